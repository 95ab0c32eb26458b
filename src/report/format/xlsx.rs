//! A workbook with a summary sheet and a sheet of failures. Names are written as strings, never as formulas.

use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::{rows, xml};
use crate::report::Report;
use crate::report::words::clipped;

/// Excel's limits. Further failures go on further sheets.
const MAX_ROWS: u32 = 1_048_575;
const MAX_CELL_CHARACTERS: usize = 16_000;
const SUMMARY: [&str; 11] = [
    "model",
    "ids",
    "specification",
    "status",
    "applicable",
    "passed",
    "failed",
    "new",
    "known",
    "fixed",
    "message",
];

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&workbook(report, super::timestamp()?).map_err(io::Error::other)?)
}

fn workbook(report: &Report, timestamp: i64) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_timestamp(timestamp)?),
    );
    summary(workbook.add_worksheet(), report)?;
    let (mut sheets, mut last_row) = (1, 0);
    start(
        workbook.add_worksheet_with_constant_memory()?,
        "Failures",
        &rows::COLUMNS,
    )?;
    rows::for_each(report, |row| {
        if last_row == MAX_ROWS {
            (sheets, last_row) = (sheets + 1, 0);
            start(
                workbook.add_worksheet_with_constant_memory()?,
                &format!("Failures {sheets}"),
                &rows::COLUMNS,
            )?;
        }
        last_row += 1;
        write_row(
            workbook.worksheet_from_index(sheets)?,
            last_row,
            &rows::COLUMNS,
            &row,
        )
    })?;
    for index in 1..=sheets {
        let rows = if index == sheets { last_row } else { MAX_ROWS };
        workbook.worksheet_from_index(index)?.autofilter(
            0,
            0,
            rows,
            rows::COLUMNS.len() as u16 - 1,
        )?;
    }
    workbook.save_to_buffer()
}

fn summary(sheet: &mut Worksheet, report: &Report) -> Result<(), XlsxError> {
    start(sheet, "Summary", &SUMMARY)?;
    let mut last_row = 0;
    for check in report.checks() {
        let mut add = |name: &str, status: &str, counts: [Option<usize>; 6], message: String| {
            let cells = [check.model().path(), check.ids().path(), name, status]
                .map(str::to_owned)
                .into_iter();
            let counts =
                counts.map(|count| count.map(|count| count.to_string()).unwrap_or_default());
            last_row += 1;
            write_row(
                sheet,
                last_row,
                &SUMMARY,
                &cells.chain(counts).chain([message]).collect::<Vec<_>>(),
            )
        };
        if let Some(error) = check.error() {
            add("", "error", [None; 6], error.to_string())?;
        }
        for outcome in check.specifications() {
            let (applicable, failed) = (outcome.applicable(), outcome.failed());
            let [new, known, fixed] = outcome.baseline().map_or([None; 3], |standing| {
                [standing.new, standing.known, standing.fixed].map(Some)
            });
            let message = outcome.message().unwrap_or_else(|| {
                outcome
                    .causes()
                    .take(5)
                    .map(|group| group.message())
                    .collect::<Vec<_>>()
                    .join("; ")
            });
            let counts = [
                Some(applicable),
                Some(outcome.passed()),
                Some(failed),
                new,
                known,
                fixed,
            ];
            add(outcome.name(), outcome.status_name(), counts, message)?;
        }
    }
    sheet
        .autofilter(0, 0, last_row, SUMMARY.len() as u16 - 1)
        .map(drop)
}

fn is_numeric(column: &str) -> bool {
    SUMMARY[4..10].contains(&column) || column == "line"
}

fn start(sheet: &mut Worksheet, name: &str, columns: &[&str]) -> Result<(), XlsxError> {
    sheet.set_name(name)?.set_freeze_panes(1, 0)?;
    for (&title, column) in columns.iter().zip(0..) {
        let width = match title {
            "specification" | "requirement" | "message" | "cause" | "path" => 50,
            _ if is_numeric(title) || ["id", "status", "baseline"].contains(&title) => 12,
            _ => 26,
        };
        sheet
            .set_column_width(column, width)?
            .write_string_with_format(0, column, title, &Format::new().set_bold())?;
    }
    Ok(())
}

fn write_row(
    sheet: &mut Worksheet,
    row: u32,
    columns: &[&str],
    cells: &[String],
) -> Result<(), XlsxError> {
    for ((cell, title), column) in cells
        .iter()
        .zip(columns)
        .zip(0..)
        .filter(|((cell, _), _)| !cell.is_empty())
    {
        match cell.parse::<f64>() {
            Ok(number) if is_numeric(title) => sheet.write_number(row, column, number)?,
            _ => sheet.write_string(
                row,
                column,
                xml::allowed(&clipped(cell, MAX_CELL_CHARACTERS)),
            )?,
        };
    }
    Ok(())
}
