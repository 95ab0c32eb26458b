//! A suite for each model and IDS, and a test case for each specification.

use std::io::{self, Write};

use foldhash::HashSet;

use super::TOOL;
use super::text::specification::write_details;
use super::xml::Xml;
use crate::findings::{Check, Report, Specification};
use crate::phrase::{self, number};
use crate::report::terminal::Terminal;
use crate::report::words::{self, Label, coverage};

struct Suite {
    name: String,
    class_name: String,
    file: String,
    cases: Vec<Case>,
    /// The warnings, a line each.
    warnings: String,
    coverage: String,
}

struct Case {
    name: String,
    line: u64,
    /// A case that passes has none.
    problem: Option<Problem>,
}

struct Problem {
    kind: ProblemKind,
    message: String,
    text: String,
}

#[derive(Clone, Copy, PartialEq)]
enum ProblemKind {
    Failure,
    Error,
    Skipped,
}

/// The attributes that count the cases of a suite, or of all suites.
struct Counts {
    tests: String,
    failures: String,
    errors: String,
    skipped: String,
}

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut suites = Vec::new();
    for check in report.checks() {
        suites.push(suite_of_check(check)?);
    }
    suites.extend(suite_of_run(report));
    tell_apart(&mut suites);

    let counts = Counts::of(suites.iter().flat_map(|suite| &suite.cases));
    Xml::document(out, "testsuites", &counts.attributes(TOOL), |xml| {
        for suite in &suites {
            let counts = Counts::of(suite.cases.iter());
            let attributes = counts.attributes(&suite.name);
            xml.parent("testsuite", &attributes, |xml| write_suite(xml, suite))?;
        }
        Ok(())
    })
}

fn write_suite(xml: &mut Xml<&mut dyn Write>, suite: &Suite) -> io::Result<()> {
    for case in &suite.cases {
        let line = case.line.to_string();
        let attributes = [
            ("name", case.name.as_str()),
            ("classname", &suite.class_name),
            ("file", &suite.file),
            ("line", &line),
        ];
        let Some(problem) = &case.problem else {
            xml.leaf("testcase", &attributes, "")?;
            continue;
        };
        xml.parent("testcase", &attributes, |xml| {
            let attributes = [("message", problem.message.as_str())];
            xml.leaf(problem.kind.element(), &attributes, &problem.text)
        })?;
    }
    if !suite.coverage.is_empty() {
        xml.leaf("system-out", &[], &suite.coverage)?;
    }
    if !suite.warnings.is_empty() {
        xml.leaf("system-err", &[], &suite.warnings)?;
    }
    Ok(())
}

fn suite_of_check(check: Check) -> io::Result<Suite> {
    let mut warnings = String::new();
    for warning in check.warnings() {
        let message = phrase::message(&warning.message);
        let place = format!("{}:{}", warning.file, warning.line);
        warnings += &format!("{place}: {message} [{}]\n", warning.code);
    }
    let mut cases = Vec::new();
    for specification in check.specifications() {
        cases.push(case_of_specification(specification)?);
    }
    if let Some(error) = check.error() {
        let name = if check.is_incomplete() {
            "The model is complete"
        } else {
            "The files can be read"
        };
        let message = phrase::message(&error.message);
        let text = phrase::message(&error.summary());
        cases.push(Case::extra(name, ProblemKind::Error, message, text));
    }
    if check.has_denied_warnings() {
        cases.push(Case::of_denied(&warnings));
    }
    Ok(Suite {
        name: words::check_title(check),
        class_name: format!("{}: {}", check.model().path(), check.ids().path()),
        file: check.ids().path().to_owned(),
        cases,
        warnings,
        coverage: coverage::summary(check.model()).unwrap_or_default(),
    })
}

/// What belongs to no one check: the coverage that is demanded, and the warnings about the run.
fn suite_of_run(report: &Report) -> Option<Suite> {
    let mut cases = Vec::new();
    if let Some(minimum) = report.options.min_coverage {
        for model in report.models().filter(|model| model.error().is_none()) {
            let problem = model.lacks_coverage().then(|| Problem {
                kind: ProblemKind::Failure,
                message: format!("--min-coverage demands {minimum}%"),
                text: coverage::summary(model).unwrap_or_default(),
            });
            cases.push(Case {
                name: format!("Enough of {} is checked", model.path()),
                line: 1,
                problem,
            });
        }
    }
    let mut warnings = String::new();
    for warning in report.warnings() {
        warnings += &format!("{} [{}]\n", phrase::message(&warning.message), warning.code);
    }
    if report.options.deny_warnings && !warnings.is_empty() {
        cases.push(Case::of_denied(&warnings));
    }
    if cases.is_empty() && warnings.is_empty() {
        return None;
    }
    Some(Suite {
        name: "The run as a whole".to_owned(),
        class_name: TOOL.to_owned(),
        file: String::new(),
        cases,
        warnings,
        coverage: String::new(),
    })
}

fn case_of_specification(specification: Specification) -> io::Result<Case> {
    let mut case = Case {
        name: phrase::heading(specification.name()),
        line: specification.line(),
        problem: None,
    };
    let tally = specification.tally();
    let (kind, message) = match specification.label() {
        Label::Pass => return Ok(case),
        Label::Fail => (ProblemKind::Failure, tally),
        Label::Invalid => (ProblemKind::Error, "the specification is invalid".into()),
        Label::Unused => (ProblemKind::Skipped, "optional, and none applies".into()),
        Label::Known => {
            let open = number(specification.open_count());
            let message = format!("{tally}; no new failures; {open} open");
            (ProblemKind::Skipped, message)
        }
        Label::Waived => {
            let message = format!("{tally}; waived: {}", first_waiver(specification));
            (ProblemKind::Skipped, message)
        }
    };
    let mut details = Vec::new();
    write_details(&mut Terminal::without_margin(&mut details), specification)?;
    case.problem = Some(Problem {
        kind,
        message,
        text: String::from_utf8_lossy(&details).into_owned(),
    });
    Ok(case)
}

fn first_waiver(specification: Specification) -> String {
    let mut failures = specification.causes().flat_map(|cause| cause.failures());
    let of_failure = failures.find_map(|failure| failure.waiver());
    let terms = specification.emptiness_waiver().or(of_failure);
    terms.map(words::waiver).unwrap_or_default()
}

/// Jenkins and GitLab know a case by its name and class name, and keep only one of two alike.
fn tell_apart(suites: &mut [Suite]) {
    let mut taken = HashSet::default();
    for suite in suites {
        for case in &mut suite.cases {
            let mut name = case.name.clone();
            let mut attempt = 1;
            while !taken.insert((suite.class_name.clone(), name.clone())) {
                name = match attempt {
                    1 => format!("{} (line {})", case.name, case.line),
                    _ => format!("{} (line {}, {attempt})", case.name, case.line),
                };
                attempt += 1;
            }
            case.name = name;
        }
    }
}

impl Case {
    /// A case that stands for no specification.
    fn extra(name: &str, kind: ProblemKind, message: String, text: String) -> Self {
        Self {
            name: name.to_owned(),
            line: 1,
            problem: Some(Problem {
                kind,
                message,
                text,
            }),
        }
    }

    fn of_denied(warnings: &str) -> Self {
        let message = "--deny-warnings is set".to_owned();
        let kind = ProblemKind::Failure;
        Self::extra("There are no warnings", kind, message, warnings.to_owned())
    }
}

impl ProblemKind {
    fn element(self) -> &'static str {
        match self {
            Self::Failure => "failure",
            Self::Error => "error",
            Self::Skipped => "skipped",
        }
    }
}

impl Counts {
    fn of<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> Self {
        let problems = cases.clone().filter_map(|case| case.problem.as_ref());
        let count = |kind| {
            problems
                .clone()
                .filter(|problem| problem.kind == kind)
                .count()
        };
        Self {
            tests: cases.count().to_string(),
            failures: count(ProblemKind::Failure).to_string(),
            errors: count(ProblemKind::Error).to_string(),
            skipped: count(ProblemKind::Skipped).to_string(),
        }
    }

    fn attributes<'a>(&'a self, name: &'a str) -> [(&'a str, &'a str); 5] {
        [
            ("name", name),
            ("tests", &self.tests),
            ("failures", &self.failures),
            ("errors", &self.errors),
            ("skipped", &self.skipped),
        ]
    }
}
