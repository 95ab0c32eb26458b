//! A mistake in an IDS, and how grave it is.

use super::Span;
use super::fix::Fix;
use crate::codes::ProblemCode;

/// How `check` and `lint` each take a problem, from the gravest down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// The meaning is unknown. `check` refuses the specification, and `lint` gives an error.
    Invalid,
    /// IDS 1.0 forbids it, though the meaning is plain. It counts as `Invalid`, but is only a
    /// warning with `--lenient`.
    Spelling,
    /// It departs from the standard and hides no verdict. `check` warns, and `lint` gives an error.
    Flaw,
    /// It is allowed, but unlikely to be meant. Both warn.
    Doubt,
    /// It was right in its day, or is in some tools. `check` says nothing, and `lint` warns.
    Dated,
}

impl Level {
    pub fn invalidates(self, lenient: bool) -> bool {
        self == Self::Invalid || (self == Self::Spelling && !lenient)
    }

    pub fn is_check_warning(self, lenient: bool) -> bool {
        self != Self::Dated && !self.invalidates(lenient)
    }

    pub fn is_lint_error(self, lenient: bool) -> bool {
        self == Self::Flaw || self.invalidates(lenient)
    }

    pub fn problem(
        self,
        code: ProblemCode,
        span: &Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Problem {
        Problem {
            level: self,
            code,
            span: span.clone(),
            message: message.into(),
            help: help.into(),
            fix: None,
        }
    }
}

/// A mistake in an IDS.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub level: Level,
    pub code: ProblemCode,
    pub span: Span,
    pub message: String,
    pub help: String,
    /// The remedy as edits, if it takes no guess at what the author meant.
    pub fix: Option<Fix>,
}

impl Problem {
    pub fn fixed_by(&mut self, fix: impl Into<Fix>) {
        self.fix = Some(fix.into());
    }
}
