//! An IDS's own mistakes, found without a model, and their repair.
//!
//! ```
//! use ids_partof::{Input, Lint, Options};
//!
//! let older = Input::file("fixtures/cases/partof/draft-0.9.ids");
//! let mut lint = Lint::new([older], &Options::default());
//! let file = &mut lint.files_mut()[0];
//! assert!(file.diagnostics().iter().all(|diagnostic| diagnostic.is_fixable()));
//!
//! let mut mended = Vec::new();
//! file.fix(|bytes| std::io::Write::write_all(&mut mended, bytes));
//! assert!(file.diagnostics().is_empty());
//! assert!(String::from_utf8(mended)?.contains(r#"<partOf relation="IFCRELNESTS">"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diagnostic;
mod file;
mod repair;

pub use diagnostic::{Diagnostic, Severity};
pub use file::LintedFile;
pub use repair::{Note, Repair};

use crate::error::Error;
use crate::findings::Status;
use crate::input::Input;
use crate::options::Options;

/// The mistakes in some IDS files, found without a model.
#[derive(Debug)]
pub struct Lint {
    files: Vec<LintedFile>,
    /// Whether text shows each diagnostic, rather than each kind once.
    pub(crate) shows_all: bool,
}

impl Lint {
    /// Reads the files as [`Rules::load`](crate::Rules::load) does, and also holds each
    /// specification to every schema that it declares.
    pub fn new(files: impl IntoIterator<Item = Input>, options: &Options) -> Self {
        let files = files.into_iter();
        Self {
            files: files.map(|file| LintedFile::new(file, options)).collect(),
            shows_all: options.all,
        }
    }

    /// The files, in the order in which they were given.
    pub fn files(&self) -> &[LintedFile] {
        &self.files
    }

    /// The files, to [fix](LintedFile::fix) them or to [preview](LintedFile::preview_fix) that.
    pub fn files_mut(&mut self) -> &mut [LintedFile] {
        &mut self.files
    }

    /// `Fail` if an error was found, and `Error` if a file could not be read or fixed.
    pub fn status(&self) -> Status {
        let statuses = self.files.iter().map(LintedFile::status);
        statuses.max().unwrap_or(Status::Error)
    }

    /// Why files could not be read or fixed.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        self.files.iter().filter_map(LintedFile::error)
    }
}
