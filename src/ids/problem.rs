use super::Span;
use crate::codes::ProblemCode;

/// How `check` and `lint` each take a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The meaning is unknown. `check` refuses the specification; a `lint` error.
    Invalid,
    /// A spelling that IDS 1.0 forbids. As `Invalid`, but only a warning with `--lenient`.
    Spelling,
    /// A departure from the standard whose meaning is plain. `check` warns; a `lint` error.
    Flaw,
    /// Allowed, but unlikely to be meant. Both warn.
    Doubt,
    /// Right in its day, or in another tool. `check` says nothing; `lint` warns.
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
}

impl Problem {
    pub fn spelling(span: &Span, written: &str, proper: &str) -> Self {
        let message = format!("IDS 1.0 does not allow the spelling `{written}`");
        Level::Spelling.problem(
            ProblemCode::Spelling,
            span,
            message,
            format!("write `{proper}`"),
        )
    }
}
