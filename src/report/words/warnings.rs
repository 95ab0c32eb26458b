//! The warnings of a run as a reader wants them: each once, and those of one code together.

use foldhash::HashSet;

use crate::codes::{Code, ProblemCode, WarningCode};
use crate::error::Warning;
use crate::findings::{Check, Report};
use crate::phrase::{file_name, message};

const MAX_LINES: usize = 2;
/// What a pass did not reach, and what is missing from a delivery, is told at more length.
const MAX_WEIGHTY_LINES: usize = 5;
const WEIGHTY: [Code; 9] = [
    Code::Warning(WarningCode::UncheckedSubclass),
    Code::Warning(WarningCode::NearMiss),
    Code::Warning(WarningCode::FileSkipped),
    Code::Warning(WarningCode::BaselineModelMissing),
    Code::Warning(WarningCode::WaiverExpired),
    Code::Warning(WarningCode::WaiverUnused),
    Code::Warning(WarningCode::NothingChecked),
    Code::Problem(ProblemCode::UnreachableWhole),
    Code::Problem(ProblemCode::AbstractClass),
];

/// The warnings of one code.
pub struct Kind {
    pub code: Code,
    /// How often it was seen.
    pub count: usize,
    /// The warnings that are told, each with its place.
    pub lines: Vec<String>,
    /// Whether `--all` would tell more of them.
    pub has_more_lines: bool,
}

impl Kind {
    pub fn left_out(&self) -> usize {
        self.count.saturating_sub(self.lines.len())
    }
}

/// The warnings of the checks in order of their codes' names, and then those of the run.
pub fn by_code(report: &Report) -> Vec<Kind> {
    let mut kinds = Vec::new();
    let mut seen = HashSet::default();
    for check in report.checks() {
        for warning in check.warnings() {
            let line = located(check, warning);
            // A warning about a model is in every check of that model, and so for an IDS.
            if seen.insert((&warning.file, line.clone())) {
                add(&mut kinds, report, warning.code, line, warning.count);
            }
        }
    }
    kinds.sort_by_key(|kind| kind.code.name());
    for warning in report.warnings() {
        let line = message(&warning.message);
        add(&mut kinds, report, warning.code.into(), line, 1);
    }
    kinds
}

fn add(kinds: &mut Vec<Kind>, report: &Report, code: Code, line: String, count: usize) {
    let known = kinds.iter().position(|kind| kind.code == code);
    let index = known.unwrap_or_else(|| {
        kinds.push(Kind {
            code,
            count: 0,
            lines: Vec::new(),
            has_more_lines: false,
        });
        kinds.len() - 1
    });
    let kind = &mut kinds[index];
    kind.count += count;
    let most = if WEIGHTY.contains(&code) {
        MAX_WEIGHTY_LINES
    } else {
        MAX_LINES
    };
    if report.options.all || kind.lines.len() < most {
        kind.lines.push(line);
    } else {
        kind.has_more_lines = true;
    }
}

/// `rules.ids:12: …`. With several models, a warning about one that points at the IDS names it.
fn located(check: Check, warning: &Warning) -> String {
    let mut place = format!("{}:{}", file_name(&warning.file), warning.line);
    let model = check.model().path();
    let is_about_model = matches!(warning.code, Code::Warning(_));
    if is_about_model && warning.file != model && check.report().models().len() > 1 {
        place += &format!(", on {}", file_name(model));
    }
    format!("{place}: {}", message(&warning.message))
}
