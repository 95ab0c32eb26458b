//! An IDS's own mistakes, found without a model.

mod diagnostic;
mod file;

pub use diagnostic::{Diagnostic, Severity};
pub use file::LintedFile;

use crate::error::Error;
use crate::findings::Status;
use crate::input::Input;
use crate::options::Options;

/// The mistakes in some IDS files, found without a model.
#[derive(Debug)]
pub struct Lint {
    files: Vec<LintedFile>,
}

impl Lint {
    /// Reads the files as [`Rules::load`](crate::Rules::load) does, and also holds each
    /// specification to every schema that it declares.
    pub fn new(files: impl IntoIterator<Item = Input>, options: &Options) -> Self {
        let files = files.into_iter();
        Self {
            files: files.map(|file| LintedFile::new(file, options)).collect(),
        }
    }

    /// The files, in the order in which they were given.
    pub fn files(&self) -> &[LintedFile] {
        &self.files
    }

    /// `Fail` if an error was found, and `Error` if a file could not be read.
    pub fn status(&self) -> Status {
        let statuses = self.files.iter().map(LintedFile::status);
        statuses.max().unwrap_or(Status::Error)
    }

    /// Why files could not be read.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        self.files.iter().filter_map(LintedFile::error)
    }
}
