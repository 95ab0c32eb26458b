//! What `lint` finds in one file.

use super::{Diagnostic, Severity};
use crate::error::Error;
use crate::findings::Status;
use crate::ids::{self, Document};
use crate::input::Input;
use crate::options::Options;

/// One IDS file and its mistakes.
#[derive(Debug)]
pub struct LintedFile {
    path: String,
    diagnostics: Vec<Diagnostic>,
    error: Option<Error>,
    options: Options,
}

impl LintedFile {
    pub(super) fn new(input: Input, options: &Options) -> Self {
        let mut file = Self {
            path: input.name().to_owned(),
            diagnostics: Vec::new(),
            error: None,
            options: options.clone(),
        };
        match Document::read(input) {
            Ok(document) => file.diagnostics = diagnose(&document, options),
            Err(error) => file.error = Some(error),
        }
        file
    }

    /// The file, as it was named.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The mistakes, from the top of the file down.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Why the file could not be read.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// `Fail` if the file has an error, or a warning under [`Options::deny_warnings`].
    pub fn status(&self) -> Status {
        let fails = |diagnostic: &Diagnostic| {
            self.options.deny_warnings || diagnostic.severity() == Severity::Error
        };
        if self.error.is_some() {
            Status::Error
        } else if self.diagnostics.iter().any(fails) {
            Status::Fail
        } else {
            Status::Pass
        }
    }
}

fn diagnose(document: &Document, options: &Options) -> Vec<Diagnostic> {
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
