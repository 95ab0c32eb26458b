//! The table behind CSV and XLSX: a row for each failure.
//!
//! Whatever fails or goes unchecked without an element gets a row too, so that an empty table means a pass.

use crate::report::Report;
use crate::report::view::{Item, Outcome};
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
                check.model_name(),
                check.ids_name(),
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
        for outcome in check.outcomes() {
            if let Some(code) = code_without_element(&outcome) {
                visit(without_element(
                    &outcome.specification.name,
                    code,
                    outcome.message().unwrap_or_default(),
                ))?;
            }
            let by_cause: Vec<_> = outcome
                .groups()
                .map(|group| {
                    [
                        group.sentence(),
                        group.message(),
                        group.help().unwrap_or_default(),
                    ]
                })
                .collect();
            outcome
                .items()
                .try_for_each(|item| visit(failure(item, by_cause[item.group.index].clone())))?;
        }
    }
    Ok(())
}

pub fn code_without_element(outcome: &Outcome) -> Option<&'static str> {
    outcome.faults().next().map(|fault| fault.code).or(outcome
        .is_unmet_for_lack_of_elements()
        .then_some("nothing-applies"))
}

fn failure(item: Item, [requirement, cause, help]: [String; 3]) -> Row {
    let (outcome, element, words) = (item.group.outcome, item.element(), item.words());
    let path = item.path().unwrap_or_default();
    let steps = path
        .steps
        .iter()
        .map(|step| words::step(outcome.model, step))
        .chain(path.is_truncated.then(|| "…".to_owned()));
    let text = |text: Option<std::borrow::Cow<str>>| text.unwrap_or_default().into_owned();
    [
        outcome.model.name.clone(),
        outcome.document.source.name.clone(),
        outcome.specification.name.clone(),
        requirement,
        item.group.cause.code.name().to_owned(),
        words.message(),
        cause,
        help,
        item.group.instructions().unwrap_or_default().to_owned(),
        text(element.global_id()),
        element.class_name().to_owned(),
        text(element.name()),
        text(element.tag()),
        text(element.type_name()),
        text(item.storey()),
        element.id().to_string(),
        element.line().to_string(),
        words.expected,
        words.found,
        steps.collect::<Vec<_>>().join(" > "),
        item.fingerprint(),
        item.standing_name().unwrap_or_default().to_owned(),
    ]
}
