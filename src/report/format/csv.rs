//! The table of failures as CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use super::rows::{self, FailureRow};
use super::table::{Cell, TableRow, Value};
use crate::findings::Report;
use crate::phrase::is_printable_ascii;

/// Writes CSV in which any text stays text.
pub struct CsvWriter<'w> {
    writer: csv::Writer<&'w mut dyn Write>,
}

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = CsvWriter::new(out);
    let blank = FailureRow::default();
    writer.row(blank.cells().into_iter().map(|cell| cell.heading))?;
    rows::visit(report, |row| writer.row(row.cells().into_iter().map(field)))?;
    writer.finish()
}

fn field(cell: Cell<'_>) -> Cow<'_, str> {
    match cell.value {
        Value::Name(text) | Value::Text(text) | Value::Paragraph(text) => text.into(),
        Value::Number(Some(number)) => number.to_string().into(),
        Value::Number(None) => "".into(),
    }
}

impl<'w> CsvWriter<'w> {
    pub fn new(out: &'w mut dyn Write) -> Self {
        let writer = csv::Writer::from_writer(out);
        Self { writer }
    }

    pub fn row(&mut self, fields: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        for field in fields {
            let field = inert(field.as_ref());
            self.writer.write_field(&*field).map_err(io_error)?;
        }
        // With no further fields, this ends the line.
        self.writer.write_record(None::<&str>).map_err(io_error)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// The crate's own conversion would hide a closed pipe.
fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

/// A spreadsheet would run a cell that starts like a formula, and a terminal an escape.
fn inert(text: &str) -> Cow<'_, str> {
    let is_escape = |character: char| character.is_control() && !matches!(character, '\n' | '\t');
    let mut cell = Cow::from(text);
    if !is_printable_ascii(text) && text.contains(is_escape) {
        cell = cell.replace(is_escape, "\u{FFFD}").into();
    }
    if cell.starts_with('\t') || cell.trim_start().starts_with(['=', '+', '-', '@']) {
        cell.to_mut().insert(0, '\'');
    }
    cell
}
