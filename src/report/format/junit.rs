//! A suite for each model and IDS, and a test case for each specification.

use std::io::{self, Write};

use super::xml::Xml;
use super::{TOOL, text, totals};
use crate::findings::{Check, Specification};
use crate::report::Report;
use crate::report::terminal::{MARGIN, Terminal};
use crate::report::{Status, words};

struct Case {
    name: String,
    line: u64,
    /// `failure`, `error` or `skipped`, with its message and text.
    problem: Option<(&'static str, String, String)>,
}

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let suites = report
        .checks()
        .map(|check| Ok((check, cases(check)?)))
        .collect::<io::Result<Vec<_>>>()?;
    let all = counts(suites.iter().flat_map(|(_, cases)| cases));
    Xml::document(out, "testsuites", &with_counts(TOOL, &all), |xml| {
        suites.iter().try_for_each(|(check, cases)| {
            let title = totals::title(*check);
            xml.parent(
                "testsuite",
                &with_counts(&title, &counts(cases.iter())),
                |xml| {
                    cases
                        .iter()
                        .try_for_each(|case| write_case(xml, *check, case))?;
                    let warnings = warnings(*check);
                    if warnings.is_empty() {
                        Ok(())
                    } else {
                        xml.leaf("system-err", &[], &warnings)
                    }
                },
            )
        })
    })
}

fn write_case(xml: &mut Xml<&mut dyn Write>, check: Check, case: &Case) -> io::Result<()> {
    let (class, line) = (
        format!("{}: {}", check.model().path(), check.ids().path()),
        case.line.to_string(),
    );
    let attributes = [
        ("name", case.name.as_str()),
        ("classname", &class),
        ("file", check.ids().path()),
        ("line", &line),
    ];
    match &case.problem {
        Some((kind, message, text)) => xml.parent("testcase", &attributes, |xml| {
            xml.leaf(kind, &[("message", message)], text)
        }),
        None => xml.leaf("testcase", &attributes, ""),
    }
}

fn cases(check: Check) -> io::Result<Vec<Case>> {
    let mut cases = check
        .specifications()
        .map(|outcome| case(outcome))
        .collect::<io::Result<Vec<_>>>()?;
    // Jenkins and GitLab tell cases apart by name alone.
    let mut seen = foldhash::HashSet::default();
    for case in cases.iter_mut() {
        if !seen.insert(case.name.clone()) {
            case.name = format!("{} (line {})", case.name, case.line);
        }
    }
    let mut add = |name: &str, problem| {
        cases.push(Case {
            name: name.to_owned(),
            line: 1,
            problem: Some(problem),
        })
    };
    if let Some(error) = check.error() {
        add(
            "The files can be read",
            ("error", error.message.clone(), error.to_string()),
        );
    }
    if check.report().options.deny_warnings && !check.warnings().is_empty() {
        add(
            "There are no warnings",
            (
                "failure",
                "--deny-warnings is set".to_owned(),
                warnings(check),
            ),
        );
    }
    Ok(cases)
}

fn case(outcome: Specification) -> io::Result<Case> {
    let mut details = Vec::new();
    text::details(&mut Terminal::new(&mut details, false), outcome)?;
    let details: Vec<_> = String::from_utf8_lossy(&details)
        .lines()
        .map(|line| line.get(MARGIN..).unwrap_or_default().to_owned())
        .collect();
    let problem = match outcome.status() {
        Status::Pass => None,
        Status::Fail if outcome.is_accepted() => Some((
            "skipped",
            format!("{}; the baseline knows every failure", outcome.tally()),
        )),
        Status::Fail => Some(("failure", outcome.tally())),
        Status::Error => Some(("error", "the specification is invalid".to_owned())),
    };
    let problem = problem.map(|(kind, message)| (kind, message, details.join("\n")));
    Ok(Case {
        name: words::flattened(outcome.name()),
        line: outcome.line(),
        problem,
    })
}

fn warnings(check: Check) -> String {
    check
        .warnings()
        .iter()
        .map(|warning| format!("{}:{}: {}\n", warning.file, warning.line, warning.message))
        .collect()
}

fn counts<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> [String; 4] {
    let of_kind = |wanted| {
        cases
            .clone()
            .filter(|case| {
                case.problem
                    .as_ref()
                    .is_some_and(|problem| problem.0 == wanted)
            })
            .count()
    };
    [
        cases.clone().count(),
        of_kind("failure"),
        of_kind("error"),
        of_kind("skipped"),
    ]
    .map(|count| count.to_string())
}

fn with_counts<'a>(
    name: &'a str,
    [tests, failures, errors, skipped]: &'a [String; 4],
) -> [(&'a str, &'a str); 5] {
    [
        ("name", name),
        ("tests", tests),
        ("failures", failures),
        ("errors", errors),
        ("skipped", skipped),
    ]
}
