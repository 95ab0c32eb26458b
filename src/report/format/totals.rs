//! The closing words of a report.

use crate::findings::Check;
use crate::report::words::{counted, number};
use crate::report::{Report, Status};

/// "1 of 2 specifications failed, on 3 elements." and whatever else bears on the exit code.
pub fn sentences(report: &Report) -> Vec<String> {
    let outcomes = || report.checks().flat_map(Check::specifications);
    let count = |status| {
        outcomes()
            .filter(|outcome| outcome.status() == status)
            .count()
    };
    let (failed, invalid, all) = (
        count(Status::Fail),
        count(Status::Error),
        outcomes().count(),
    );
    let specifications = counted(all, "specification", "specifications");
    let mut sentences = Vec::new();
    match (
        failed,
        report.models().map(|model| model.failed()).sum::<usize>(),
    ) {
        _ if all == 0 => {}
        (0, _) => sentences.push(format!(
            "{} of {specifications} passed.",
            number(all - invalid)
        )),
        (_, 0) => sentences.push(format!("{} of {specifications} failed.", number(failed))),
        (_, elements) => sentences.push(format!(
            "{} of {specifications} failed, on {}.",
            number(failed),
            counted(elements, "element", "elements")
        )),
    }
    if invalid > 0 {
        sentences.push(format!(
            "{} not checked.",
            counted(invalid, "is invalid and was", "are invalid and were")
        ));
    }
    if report.unreadable().next().is_some() {
        sentences.push(format!(
            "{} could not be read.",
            counted(report.unreadable().count(), "file", "files")
        ));
    }
    if report.comparison().is_some() {
        let unpaired = report
            .models()
            .filter(|model| model.partner().is_none())
            .count();
        let sum = |part: fn(&crate::findings::BaselineDiff) -> usize| {
            number(
                outcomes()
                    .filter_map(|outcome| outcome.baseline())
                    .map(part)
                    .sum(),
            )
        };
        let (new, known, fixed) = (
            sum(|standing| standing.new),
            sum(|standing| standing.known),
            sum(|standing| standing.fixed),
        );
        sentences.push(format!(
            "Against the baseline: {new} new, {known} known, {fixed} fixed."
        ));
        if unpaired > 0 {
            sentences.push(format!(
                "{} not in it, by path or by project.",
                counted(unpaired, "model is", "models are")
            ));
        }
    }
    if report.options.deny_warnings && report.checks().any(|check| !check.warnings().is_empty()) {
        sentences
            .push("There are warnings, and --deny-warnings makes them fail the run.".to_owned());
    }
    sentences
}

/// One cell of the matrix of models by IDS files: "pass", "2 of 9 fail".
pub fn cell(check: Check) -> String {
    let count = |status| {
        check
            .specifications()
            .filter(|outcome| outcome.status() == status)
            .count()
    };
    match check.status() {
        Status::Error if check.error().is_some() => "unreadable".to_owned(),
        Status::Error => format!("{} invalid", count(Status::Error)),
        Status::Fail if check.gate_status() == Status::Pass => "known".to_owned(),
        Status::Fail => format!(
            "{} of {} fail",
            count(Status::Fail),
            check.specifications().count()
        ),
        Status::Pass if check.specifications().next().is_none() => "left out".to_owned(),
        Status::Pass => "pass".to_owned(),
    }
}

/// "office.ifc (IFC4) against rules.ids"
pub fn title(check: Check) -> String {
    let schema = check
        .model()
        .schema()
        .map(|schema| format!(" ({schema})"))
        .unwrap_or_default();
    format!(
        "{}{schema} against {}",
        check.model().path(),
        check.ids().path()
    )
}
