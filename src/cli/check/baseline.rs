//! The earlier report of `--baseline` and `--compare`, and `--update-baseline`.

use std::path::Path;

use anyhow::{Result, bail};
use ids_partof::{Baseline, Format, Input, Report, Status};

use super::arguments::CheckArguments;
use super::outputs::Output;
use crate::cli::diagnostic::Diagnostic;
use crate::cli::project::Project;

pub fn load(path: &Path) -> Result<Baseline> {
    if !path.exists() {
        bail!(Diagnostic::new(
            format!("{}: there is no such file", path.display()),
            "check the path; a first report to compare with is made with -o REPORT.json",
        ));
    }
    Ok(Baseline::load(Input::file(path))?)
}

/// Either flag may come from the project file, so the parser of the command line cannot tell.
pub fn refuse_unfit_update(
    arguments: &CheckArguments,
    project: Option<&Project>,
) -> Result<(), Diagnostic> {
    let mistake = match &arguments.baseline {
        None => Diagnostic::new(
            "--update-baseline has no baseline to update",
            "name it with --baseline; a first one is made with -o known.json",
        ),
        Some(baseline) if !arguments.only.is_empty() => Diagnostic::new(
            format!(
                "{}: --update-baseline would lose the specifications that --only leaves out",
                baseline.display()
            ),
            "update the baseline in a run without --only",
        ),
        Some(_) => return Ok(()),
    };
    match project.and_then(|project| project.place_of("update-baseline")) {
        Some(place) => Err(mistake.at(place)),
        None => Err(mistake),
    }
}

/// Writes a passing run over the baseline, and returns the words for what became of the baseline.
pub fn update(path: &Path, report: &Report, status: Status) -> Result<String> {
    if status != Status::Pass {
        return Ok("is not updated, as this run does not pass".to_owned());
    }
    Output::of_run(path.to_owned(), Format::Json).write(report)?;

    // A dropped failure would be new if its rule came back.
    let partners = report.models().filter_map(|model| model.partner());
    let dropped: usize = partners.map(|partner| partner.unchecked_failures).sum();
    Ok(match dropped {
        0 => "now holds this run".to_owned(),
        1 => "now holds this run; 1 earlier failure is dropped, \
              as its rule was not checked again"
            .to_owned(),
        _ => format!(
            "now holds this run; {dropped} earlier failures are dropped, \
             as their rules were not checked again"
        ),
    })
}
