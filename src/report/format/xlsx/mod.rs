//! A workbook: the summary, the failures, the tasks, the coverage, and what else there is to say.

mod lists;
mod sheet;
mod summary;
mod temporary;

use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

use super::date::Date;
use super::rows::{self, FailureRow};
use super::xml;
use crate::findings::Report;
use sheet::Sheet;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let date = Date::of_run(report.options())?;
    let compressed = temporary::guarded(|| workbook(report, date)?.save_to_buffer())?;
    out.write_all(&compressed)
}

fn workbook(report: &Report, date: Date) -> Result<Workbook, XlsxError> {
    let created = ExcelDateTime::from_timestamp(date.seconds_since_1970)?;
    let mut properties = DocProperties::new().set_creation_datetime(&created);
    if let Some(title) = &report.options().title {
        properties = properties.set_title(xml::allowed(title));
    }
    let mut workbook = Workbook::new();
    workbook.set_properties(&properties);

    // Programs may find the first two sheets by position, so later ones are added at the end.
    Sheet::write(&mut workbook, "Summary", summary::rows(report))?;

    let mut failures = Sheet::start::<FailureRow>(&mut workbook, "Failures")?;
    rows::visit(report, |row| failures.push(row))?;
    failures.finish()?;

    Sheet::write(&mut workbook, "To do", lists::tasks(report))?;
    Sheet::write(&mut workbook, "Coverage", lists::coverage(report))?;
    if report.comparison().is_some() {
        Sheet::write(&mut workbook, "Resolved", lists::resolved(report))?;
    }
    let warnings = lists::warnings(report);
    if !warnings.is_empty() {
        Sheet::write(&mut workbook, "Warnings", warnings)?;
    }
    Ok(workbook)
}
