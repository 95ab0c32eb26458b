//! What a run or a check comes to, in a few words and in sentences.

use super::progress::Progress;
use super::{LabelCounts, MarkUp};
use crate::findings::{Check, Model, Report, Status};
use crate::phrase::{counted, file_name, listed, number};

const MAX_NAMED_MODELS: usize = 3;

/// The run in a few words. It is a bare `pass` only if something was checked and nothing fails.
pub fn of_run(report: &Report) -> String {
    if report.status() != Status::Pass || is_plain_pass(report) {
        return report.status().name().to_owned();
    }
    let progress = Progress::of(report.specifications());
    if progress.open > 0 {
        format!("no new failures; {} open", number(progress.open))
    } else if progress.waived > 0 {
        format!("pass; {} waived", number(progress.waived))
    } else {
        "nothing checked".to_owned()
    }
}

/// Whether the run passes on its own merits, with nothing known or waived.
pub fn is_plain_pass(report: &Report) -> bool {
    let counts = LabelCounts::of(report.specifications());
    report.status() == Status::Pass && counts.passed > 0 && counts.passed == counts.judged()
}

/// `1 of 2 specifications failed, on 3 elements.` and whatever else bears on the exit code.
pub fn sentences(report: &Report) -> Vec<String> {
    sentences_with(report, str::to_owned)
}

/// The same, with each name from a file passed through `mark_up`.
pub fn sentences_with(report: &Report, mark_up: MarkUp) -> Vec<String> {
    let mut sentences = about_specifications(report);
    sentences.extend(about_files(report));
    sentences.extend(about_gates(report, mark_up));
    sentences.extend(about_review(report, mark_up));
    sentences
}

fn about_specifications(report: &Report) -> Vec<String> {
    let counts = LabelCounts::of(report.specifications());
    let all = counted(counts.all(), "specification", "specifications");
    let failing = counts.failed + counts.known + counts.waived;
    let elements: usize = report.models().map(Model::failed).sum();
    let mut sentences = Vec::new();
    if failing > 0 && elements > 0 {
        let elements = counted(elements, "element", "elements");
        sentences.push(format!(
            "{} of {all} failed, on {elements}.",
            number(failing)
        ));
    } else if failing > 0 {
        sentences.push(format!("{} of {all} failed.", number(failing)));
    } else if counts.passed > 0 {
        sentences.push(format!("{} of {all} passed.", number(counts.passed)));
    } else if counts.all() > 0 {
        sentences.push("Nothing was checked.".to_owned());
    }

    // After "Nothing was checked" the counts need their noun.
    let some = |count| match counts.judged() {
        0 => counted(count, "specification", "specifications"),
        _ => number(count),
    };
    match counts.unused {
        0 => {}
        1 => sentences.push(format!("{} is optional and applies to nothing.", some(1))),
        count => sentences.push(format!(
            "{} are optional and apply to nothing.",
            some(count)
        )),
    }
    match counts.invalid {
        0 => {}
        1 => sentences.push(format!("{} is invalid and was not checked.", some(1))),
        count => sentences.push(format!("{} are invalid and were not checked.", some(count))),
    }
    sentences
}

fn about_files(report: &Report) -> Vec<String> {
    let mut sentences = Vec::new();
    let unreadable = report.unreadable().count();
    if unreadable > 0 {
        let files = counted(unreadable, "file", "files");
        sentences.push(format!("{files} could not be read."));
    }
    let is_incomplete = |model: &Model| model.checks().any(Check::is_incomplete);
    let incomplete = report.models().filter(is_incomplete).count();
    if incomplete > 0 {
        let models = counted(incomplete, "model has", "models have");
        sentences.push(format!("{models} lost records, and so cannot pass."));
    }
    sentences
}

fn about_review(report: &Report, mark_up: MarkUp) -> Vec<String> {
    let progress = Progress::of(report.specifications());
    let mut sentences = Vec::new();
    if progress.waived > 0 {
        let failures = counted(progress.waived, "failure is", "failures are");
        let rest = if progress.open == 0 {
            ", and none is open"
        } else {
            ""
        };
        sentences.push(format!("{failures} waived{rest}."));
    }
    let Some(comparison) = report.comparison() else {
        return sentences;
    };
    if comparison.accepts_known {
        sentences.push(format!("Against the baseline: {}.", progress.changes()));
    } else {
        let earlier = mark_up(file_name(&comparison.path));
        sentences.push(format!("Since {earlier}: {}.", progress.changes()));
    }
    let is_unpaired = |model: &Model| model.error().is_none() && model.partner().is_none();
    let unpaired = report.models().filter(is_unpaired).count();
    if unpaired > 0 {
        let models = counted(unpaired, "model is", "models are");
        sentences.push(format!("{models} not in it, by path, name or project."));
    }
    if comparison.accepts_known && progress.new == 0 && progress.open > 0 {
        sentences.push(format!("No new failures; {} open.", number(progress.open)));
    }
    sentences
}

fn about_gates(report: &Report, mark_up: MarkUp) -> Vec<String> {
    let mut sentences = Vec::new();
    let lacking: Vec<_> = report
        .models()
        .filter(|model| model.lacks_coverage())
        .collect();
    if let Some(minimum) = report.options.min_coverage
        && !lacking.is_empty()
    {
        let names = lacking.iter().map(|model| mark_up(file_name(model.path())));
        sentences.push(format!(
            "Less of {} was checked than the {minimum}% that --min-coverage demands.",
            listed(names, MAX_NAMED_MODELS)
        ));
    }
    let warns = !report.warnings().is_empty() || report.checks().any(Check::has_denied_warnings);
    if report.options.deny_warnings && warns {
        let sentence = "There are warnings, and --deny-warnings makes them fail the run.";
        sentences.push(sentence.to_owned());
    }
    sentences
}

/// A check in a few words, for a cell of the matrix: `pass`, `2 of 9 fail`.
pub fn of_check(check: Check) -> String {
    if check.is_incomplete() {
        return "incomplete".to_owned();
    }
    if check.error().is_some() {
        return "unreadable".to_owned();
    }
    let counts = LabelCounts::of(check.specifications());
    let failing = counts.failed + counts.known;
    if counts.invalid > 0 && counts.failed > 0 {
        format!(
            "{} fail, {} invalid",
            number(failing),
            number(counts.invalid)
        )
    } else if counts.invalid > 0 {
        format!("{} invalid", number(counts.invalid))
    } else if counts.failed > 0 {
        format!("{} of {} fail", number(failing), number(counts.judged()))
    } else if check.has_denied_warnings() {
        "warnings".to_owned()
    } else if counts.known > 0 {
        format!("{} open", number(Progress::of(check.specifications()).open))
    } else if counts.waived > 0 {
        format!(
            "{} waived",
            number(Progress::of(check.specifications()).waived)
        )
    } else if counts.passed > 0 {
        "pass".to_owned()
    } else if counts.unused > 0 {
        "unused".to_owned()
    } else {
        "left out".to_owned()
    }
}
