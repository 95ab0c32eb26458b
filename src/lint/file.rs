//! What `lint` finds in one file.

use std::io;

use super::diagnostic::{Diagnostic, Severity, diagnose};
use super::repair::{self, Mended, Repair};
use crate::error::Error;
use crate::findings::Status;
use crate::ids::Document;
use crate::input::Input;
use crate::options::Options;

/// One IDS file and its mistakes.
#[derive(Debug)]
pub struct LintedFile {
    path: String,
    /// There is no document if the file could not be read.
    document: Option<Document>,
    diagnostics: Vec<Diagnostic>,
    repair: Option<Repair>,
    error: Option<Error>,
    options: Options,
}

impl LintedFile {
    pub(super) fn new(input: Input, options: &Options) -> Self {
        let mut file = Self {
            path: input.name().to_owned(),
            document: None,
            diagnostics: Vec::new(),
            repair: None,
            error: None,
            options: options.clone(),
        };
        match Document::read(input) {
            Ok(document) => file.set_document(document),
            Err(error) => file.error = Some(error),
        }
        file
    }

    /// Mends what has a safe fix, and hands the whole new file to `save`, in its own encoding.
    /// After that, [`diagnostics`](Self::diagnostics) are those that are left.
    ///
    /// With nothing to mend, `save` is not called. If it fails, or the file cannot be mended
    /// safely, the diagnostics stay and [`error`](Self::error) says why.
    pub fn fix(&mut self, save: impl FnOnce(&[u8]) -> io::Result<()>) {
        let Some(mut mended) = self.mend() else {
            return;
        };
        if let Err(cause) = save(&mended.bytes) {
            let message = format!("cannot write the file, which is left as it was: {cause}");
            let help = "give a file that you may write, or see the changes with --diff";
            self.error = Some(repair::not_fixed(&self.path, message, help));
            return;
        }
        mended.repair.is_saved = true;
        self.repair = Some(mended.repair);
        self.set_document(mended.document);
    }

    /// Works out the [`repair`](Self::repair) that [`fix`](Self::fix) would make.
    pub fn preview_fix(&mut self) {
        if let Some(mended) = self.mend() {
            self.repair = Some(mended.repair);
        }
    }

    /// What [`fix`](Self::fix) changed, or [`preview_fix`](Self::preview_fix) would change.
    pub fn repair(&self) -> Option<&Repair> {
        self.repair.as_ref()
    }

    /// The file, as it was named.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The mistakes, from the top of the file down.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Why the file could not be read or fixed.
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

    pub(crate) fn was_read(&self) -> bool {
        self.document.is_some()
    }

    fn set_document(&mut self, document: Document) {
        self.diagnostics = diagnose(&document, &self.options);
        self.document = Some(document);
    }

    fn mend(&mut self) -> Option<Mended> {
        repair::mend(self.document.as_ref()?, &self.options).unwrap_or_else(|error| {
            self.error = Some(error);
            None
        })
    }
}
