//! The table behind CSV and XLSX: a row for each failure.
//!
//! Whatever fails or goes unchecked without an element gets a row too, so that an empty table means a pass.

use crate::findings::{Failure, Specification};
use crate::report::Report;
use crate::report::words;

pub const COLUMNS: [&str; 22] = [
    "model",
    "ids",
    "specification",
    "requirement",
    "code",
    "message",
    "cause",
    "help",
    "instructions",
    "global_id",
    "class",
    "name",
    "tag",
    "type_name",
    "storey",
    "id",
    "line",
    "expected",
    "found",
    "path",
    "fingerprint",
    "baseline",
];

pub type Row = [String; COLUMNS.len()];

pub fn for_each<E>(report: &Report, mut visit: impl FnMut(Row) -> Result<(), E>) -> Result<(), E> {
    for check in report.checks() {
        let without_element = |specification: &str, code: &str, message: String| {
            let known = [
                check.model().path(),
                check.ids().path(),
                specification,
                "",
                code,
                &message,
            ];
            std::array::from_fn(|column| known.get(column).copied().unwrap_or_default().to_owned())
        };
        if let Some(error) = check.error() {
            visit(without_element("", error.code, error.summary()))?;
        }
        for outcome in check.specifications() {
            if let Some(code) = code_without_element(outcome) {
                visit(without_element(
                    outcome.name(),
                    code,
                    outcome.message().unwrap_or_default(),
                ))?;
            }
            let by_cause: Vec<_> = outcome
                .causes()
                .map(|group| {
                    [
                        group.sentence(),
                        group.message(),
                        group.help().unwrap_or_default(),
                    ]
                })
                .collect();
            outcome
                .failures()
                .try_for_each(|item| visit(failure(item, by_cause[item.cause.index].clone())))?;
        }
    }
    Ok(())
}

pub fn code_without_element(outcome: Specification) -> Option<&'static str> {
    outcome
        .errors()
        .next()
        .map(|fault| fault.code)
        .or(outcome.lacks_elements().then_some("nothing-applies"))
}

fn failure(item: Failure, [requirement, cause, help]: [String; 3]) -> Row {
    let outcome = item.specification();
    let element = item.element();
    let steps = item
        .path()
        .map(words::step)
        .chain(item.is_path_truncated().then(|| "…".to_owned()));
    let text = |text: Option<&str>| text.unwrap_or_default().to_owned();
    [
        outcome.check.model().path().to_owned(),
        outcome.document().source.name.clone(),
        outcome.name().to_owned(),
        requirement,
        item.code().name().to_owned(),
        item.message(),
        cause,
        help,
        item.cause.instructions().unwrap_or_default().to_owned(),
        text(element.global_id()),
        element.class().to_owned(),
        text(element.name()),
        text(element.tag()),
        text(element.type_name()),
        text(item.element().storey()),
        element.id().to_string(),
        element.line().to_string(),
        item.expected().to_owned(),
        item.found(),
        steps.collect::<Vec<_>>().join(" > "),
        item.fingerprint(),
        item.baseline()
            .map(crate::findings::BaselineState::name)
            .unwrap_or_default()
            .to_owned(),
    ]
}
