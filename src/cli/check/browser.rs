//! Shows the HTML report, for `--open`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use ids_partof::{Format, Report};

use super::outputs::Output;
use crate::cli::console;
use crate::cli::diagnostic::Diagnostic;

/// Opens the page on the whole run. If no output is such a page, one is written for the purpose.
///
/// The verdict does not depend on a browser, so the lack of one is only a warning.
pub fn show(report: &Report, outputs: &[Output]) -> Result<()> {
    let is_page = |output: &&Output| output.format == Format::Html && output.model.is_none();
    let page = match outputs.iter().find(is_page) {
        Some(output) => output.path.clone(),
        None => write_temporary_page(report)?,
    };
    // A full path can be mistaken neither for a flag nor for a web address.
    let page = std::path::absolute(&page).unwrap_or(page);
    if let Err(error) = opener::open_browser(&page) {
        console::warning(Diagnostic::new(
            format!("cannot start a browser: {:#}", anyhow::Error::from(error)),
            format!("open {} yourself", page.display()),
        ));
    }
    Ok(())
}

/// The page outlives the run, since the browser reads it later. Only its owner may read it.
fn write_temporary_page(report: &Report) -> Result<PathBuf> {
    let path = tempfile::Builder::new()
        .prefix("ids-partof-")
        .suffix(".html")
        .tempfile()
        .and_then(|file| Ok(file.into_temp_path().keep()?))
        .context("cannot write a page to the temporary folder; name one with -o report.html")?;
    let page = Output::of_run(path, Format::Html);
    page.write(report)?;
    console::note(format!("the page is {}", page.path.display()));
    Ok(page.path)
}
