use std::io::{self, Write};

use super::rows;
use crate::report::Report;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    // The crate's own conversion would hide a closed pipe.
    let io_error = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    writer.write_record(rows::COLUMNS).map_err(io_error)?;
    rows::for_each(report, |row| writer.write_record(row.map(inert))).map_err(io_error)?;
    writer.flush()
}

/// A spreadsheet would run a cell that starts like a formula, and a terminal an escape.
fn inert(cell: String) -> String {
    let is_escape = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    let cell = if cell.contains(is_escape) {
        cell.replace(is_escape, "\u{FFFD}")
    } else {
        cell
    };
    if cell.starts_with('\t') || cell.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{cell}")
    } else {
        cell
    }
}
