//! SARIF 2.1.0: a rule for each requirement, and a result for each failure, error and warning.

use std::collections::BTreeMap;
use std::io::{self, Write};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use super::stream::{Stream, write_json};
use super::{TOOL, VERSION};
use crate::Error;
use crate::findings::{Check, Failure, Specification};
use crate::report::{Report, Status, words};

const ESCAPED_IN_URI: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');

#[derive(Serialize)]
struct Log<'a> {
    #[serde(rename = "$schema")]
    schema: &'static str,
    version: &'static str,
    runs: [Run<'a>; 1],
}

#[derive(Serialize)]
struct Run<'a> {
    tool: Value,
    invocations: Value,
    results: Stream<'a, Value>,
}

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let outcomes: Vec<_> = report.checks().flat_map(Check::specifications).collect();
    let mut notices: Vec<_> = report
        .errors()
        .cloned()
        .chain(report.invalid())
        .map(|error| notice(&error))
        .collect();
    let level = if report.options.deny_warnings {
        "error"
    } else {
        "warning"
    };
    let mut seen = foldhash::HashSet::default();
    for warning in report.checks().flat_map(Check::warnings).filter(|warning| {
        seen.insert((warning.file.clone(), warning.line, warning.message.clone()))
    }) {
        notices.push(result(
            warning.code.name(),
            level,
            &warning.message,
            &warning.file,
            warning.line,
        ));
    }
    let codes = notices
        .iter()
        .filter_map(|notice| notice["ruleId"].as_str());
    let mut rules: BTreeMap<_, _> = codes
        .map(|code| {
            (
                code.to_owned(),
                json!({"id": code, "shortDescription": {"text": code}}),
            )
        })
        .collect();
    for outcome in &outcomes {
        let unmet = outcome
            .causes()
            .map(|group| (group.requirement, group.sentence(), group.instructions()));
        let empty = outcome
            .lacks_elements()
            .then(|| (None, "At least one element must apply.".to_owned(), None));
        rules.extend(unmet.chain(empty).map(|(requirement, sentence, instructions)| {
            let (id, name) = (outcome.rule_key(requirement).hex(), outcome.name());
            let help = json!({"text": instructions.unwrap_or(&sentence)});
            (id.clone(), json!({"id": id, "shortDescription": {"text": name}, "fullDescription": {"text": sentence}, "help": help}))
        }));
    }
    let failures = outcomes.iter().copied().flat_map(|outcome| {
        emptiness(outcome)
            .into_iter()
            .chain(outcome.failures().map(failure))
    });
    let run = Run {
        tool: json!({"driver": {"name": TOOL, "version": VERSION, "rules": rules.into_values().collect::<Vec<_>>()}}),
        invocations: json!([{"executionSuccessful": report.status() != Status::Error, "exitCode": report.status().exit_code()}]),
        results: Stream::new(notices.into_iter().chain(failures)),
    };
    write_json(
        out,
        &Log {
            schema: "https://json.schemastore.org/sarif-2.1.0.json",
            version: "2.1.0",
            runs: [run],
        },
        4,
    )
}

fn notice(error: &Error) -> Value {
    result(
        error.code,
        "error",
        &format!("{}; {}", error.message, error.help),
        &error.file,
        error.line.unwrap_or(1),
    )
}

fn emptiness(outcome: Specification) -> Option<Value> {
    let (fingerprint, message) = (outcome.fingerprint()?, outcome.message()?);
    let found = result(
        &outcome.rule_key(None).hex(),
        "error",
        &message,
        outcome.check.model().path(),
        outcome.contents().header.schema_line,
    );
    Some(tracked(
        found,
        outcome,
        &fingerprint,
        outcome.baseline().map(|_| outcome.is_accepted()),
    ))
}

fn failure(item: Failure) -> Value {
    let (outcome, element) = (item.specification(), item.element());
    let identity = element
        .global_id()
        .map(|global_id| format!(" ({global_id})"))
        .unwrap_or_default();
    let help = item
        .cause
        .help()
        .map(|help| format!(". Help: {help}"))
        .unwrap_or_default();
    let message = format!(
        "{}{identity}: {}{help}",
        words::element(element),
        item.message()
    );
    let mut found = result(
        &outcome.rule_key(item.cause.requirement).hex(),
        "error",
        &message,
        outcome.check.model().path(),
        element.line(),
    );
    found["properties"] = json!({"code": item.code().name(), "globalId": element.global_id()});
    tracked(
        found,
        outcome,
        &item.fingerprint(),
        item.baseline()
            .map(|state| state == crate::findings::BaselineState::Known),
    )
}

fn tracked(
    mut result: Value,
    outcome: Specification,
    fingerprint: &str,
    is_known: Option<bool>,
) -> Value {
    // GitHub reads only the second key, and would otherwise hash the line, STEP ids and all.
    result["partialFingerprints"] =
        json!({"idsPartof/v1": fingerprint, "primaryLocationLineHash": fingerprint});
    result["relatedLocations"] = json!([location(&outcome.document().source.name, outcome.line())]);
    if let Some(is_known) = is_known {
        result["baselineState"] = json!(if is_known { "unchanged" } else { "new" });
        result["level"] = json!(if is_known { "note" } else { "error" });
    }
    result
}

fn result(rule: &str, level: &str, message: &str, file: &str, line: u64) -> Value {
    // Unescaped, `[text](target)` in a name would be a link.
    let text = message
        .replace('\\', r"\\")
        .replace('[', r"\[")
        .replace(']', r"\]");
    json!({"ruleId": rule, "level": level, "message": {"text": text}, "locations": [location(file, line)]})
}

fn location(file: &str, line: u64) -> Value {
    let path = file.replace('\\', "/");
    let encoded = |path| utf8_percent_encode(path, ESCAPED_IN_URI).to_string();
    let uri = match path.split_at_checked(2) {
        Some((drive, rest)) if drive.ends_with(':') && rest.starts_with('/') => {
            format!("file:///{drive}{}", encoded(rest))
        }
        _ if path.starts_with('/') => format!("file://{}", encoded(&path)),
        _ => encoded(path.trim_start_matches("./")),
    };
    json!({"physicalLocation": {"artifactLocation": {"uri": uri}, "region": {"startLine": line}}})
}
