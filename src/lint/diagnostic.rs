//! One mistake, with its place in the source.

use crate::codes::ProblemCode;
use crate::ids::{self, Document, Problem, SourceText, Span};
use crate::options::Options;

/// The most of a line that is kept on either side of a mistake. Some files are a single line.
const MAX_CONTEXT_BYTES: usize = 200;

/// How `lint` takes a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The file is allowed, but is dated or unlikely to do what was meant.
    Warning,
    /// The file breaks the standard.
    Error,
}

impl Severity {
    /// The name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// A mistake in an IDS.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    problem: Problem,
    severity: Severity,
    line: u64,
    excerpt: Excerpt,
}

/// The line that a mistake starts on, in three parts.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub before: String,
    pub marked: String,
    pub after: String,
}

/// The mistakes of a document, from the top down.
pub(super) fn diagnose(document: &Document, options: &Options) -> Vec<Diagnostic> {
    let mut problems = document.problems.clone();
    for specification in &document.specifications {
        problems.extend(ids::audit(specification, options));
        problems.extend_from_slice(&specification.problems);
    }
    problems.sort_by_key(|problem| problem.span.start);
    problems
        .into_iter()
        .map(|problem| Diagnostic::new(problem, &document.source, options.lenient))
        .collect()
}

impl Diagnostic {
    fn new(problem: Problem, source: &SourceText, lenient: bool) -> Self {
        let severity = if problem.level.is_lint_error(lenient) {
            Severity::Error
        } else {
            Severity::Warning
        };
        Self {
            severity,
            line: source.line(problem.span.start),
            excerpt: Excerpt::new(source, &problem.span),
            problem,
        }
    }

    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The kind of mistake.
    pub fn code(&self) -> ProblemCode {
        self.problem.code
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.problem.message
    }

    /// What to do about it.
    pub fn help(&self) -> &str {
        &self.problem.help
    }

    /// The line that the mistake starts on, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether [`LintedFile::fix`](super::LintedFile::fix) mends this.
    pub fn is_fixable(&self) -> bool {
        self.problem.fix.is_some()
    }

    pub(crate) fn excerpt(&self) -> &Excerpt {
        &self.excerpt
    }
}

impl Excerpt {
    fn new(source: &SourceText, span: &Span) -> Self {
        let text = &source.text;
        let line = source.line_span(span.start);
        let start = text.floor_char_boundary(span.start);
        let end = span.end.min(line.end).min(start + MAX_CONTEXT_BYTES);
        let end = text.floor_char_boundary(end).max(start);
        let first = line.start.max(start.saturating_sub(MAX_CONTEXT_BYTES));
        let last = line.end.min(end + MAX_CONTEXT_BYTES).max(end);
        Self {
            before: text[text.ceil_char_boundary(first)..start].to_owned(),
            marked: text[start..end].to_owned(),
            after: text[end..text.floor_char_boundary(last)].to_owned(),
        }
    }
}
