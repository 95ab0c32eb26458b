//! Models by IDS files, in as many blocks of columns as the width needs.

use std::io;

use anstyle::Style;
use foldhash::HashSet;
use unicode_width::UnicodeWidthStr;

use crate::findings::{Check, Ids, Model, Report, Status};
use crate::phrase::file_name;
use crate::report::terminal::{BOLD, FAINT, PLAIN, Terminal, WARNING, WIDTH, padded, style_of};
use crate::report::words::{LabelCounts, verdict};

const GUTTER: usize = 2;

struct Column<'r> {
    heading: &'r str,
    /// One for each model.
    cells: Vec<Cell>,
    width: usize,
}

struct Cell {
    style: Style,
    text: String,
}

pub fn write(terminal: &mut Terminal, report: &Report) -> io::Result<()> {
    let models = short_names(report.models().map(Model::path));
    let first_width = widest(models.iter().copied()) + GUTTER;

    let headings = short_names(report.used_ids_files().map(Ids::path));
    let mut block = Vec::new();
    let mut used = first_width;
    for (ids, heading) in report.used_ids_files().zip(headings) {
        let column = Column::new(report, ids, heading);
        if !block.is_empty() && used + column.width > WIDTH {
            write_block(terminal, &models, first_width, &block)?;
            block.clear();
            used = first_width;
        }
        used += column.width + GUTTER;
        block.push(column);
    }
    write_block(terminal, &models, first_width, &block)
}

fn write_block(
    terminal: &mut Terminal,
    models: &[&str],
    first_width: usize,
    columns: &[Column],
) -> io::Result<()> {
    terminal.gap();
    let headings = columns.iter().map(|column| (BOLD, column.heading));
    write_row(terminal, &padded("", first_width), columns, headings)?;
    for (row, model) in models.iter().enumerate() {
        let cells = columns.iter().map(|column| &column.cells[row]);
        let cells = cells.map(|cell| (cell.style, cell.text.as_str()));
        write_row(terminal, &padded(model, first_width), columns, cells)?;
    }
    Ok(())
}

fn write_row<'a>(
    terminal: &mut Terminal,
    lead: &str,
    columns: &[Column],
    cells: impl Iterator<Item = (Style, &'a str)>,
) -> io::Result<()> {
    let mut texts = Vec::new();
    for (index, (style, text)) in cells.enumerate() {
        let is_last = index + 1 == columns.len();
        let width = if is_last {
            0
        } else {
            columns[index].width + GUTTER
        };
        texts.push((style, padded(text, width)));
    }
    let mut pieces = vec![(PLAIN, lead)];
    pieces.extend(texts.iter().map(|(style, text)| (*style, text.as_str())));
    terminal.line(&pieces)
}

impl<'r> Column<'r> {
    fn new(report: &Report, ids: Ids, heading: &'r str) -> Self {
        let cell_of = |model: Model| {
            let check = model.checks().find(|check| check.ids().index == ids.index);
            check.map_or_else(Cell::not_paired, Cell::of)
        };
        let cells: Vec<_> = report.models().map(cell_of).collect();
        let texts = cells.iter().map(|cell| cell.text.as_str());
        Self {
            heading,
            width: widest(texts.chain([heading])),
            cells,
        }
    }
}

impl Cell {
    fn of(check: Check) -> Self {
        let counts = LabelCounts::of(check.specifications());
        let is_plain = counts.passed > 0 && counts.passed == counts.judged();
        let style = match check.gate_status() {
            Status::Pass if !is_plain => WARNING,
            status => style_of(status),
        };
        Self {
            style,
            text: verdict::of_check(check),
        }
    }

    /// The model is not held to this IDS.
    fn not_paired() -> Self {
        Self {
            style: FAINT,
            text: "-".to_owned(),
        }
    }
}

fn widest<'a>(texts: impl Iterator<Item = &'a str>) -> usize {
    texts.map(UnicodeWidthStr::width).max().unwrap_or(0)
}

/// File names without their folders, unless that would make two alike.
pub fn short_names<'a>(paths: impl Iterator<Item = &'a str> + Clone) -> Vec<&'a str> {
    let names: Vec<_> = paths.clone().map(file_name).collect();
    if names.iter().collect::<HashSet<_>>().len() < names.len() {
        return paths.collect();
    }
    names
}
