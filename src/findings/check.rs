//! One model against one IDS.

use super::model::Model;
use super::report::Report;
use super::specification::{Specification, SpecificationData};
use crate::error::{Error, Warning};
use crate::ids::{self, Document, Problem};

/// The stored form of a [`Check`].
#[derive(Debug)]
pub(crate) struct CheckData {
    /// An index into the report's IDS files.
    pub ids: usize,
    /// The warnings, with those of one code together.
    pub warnings: Vec<Warning>,
    /// One for each specification of the IDS, or none if either file could not be read.
    pub specifications: Vec<SpecificationData>,
}

/// One model against one IDS.
#[derive(Clone, Copy)]
pub struct Check<'r> {
    pub(crate) model: Model<'r>,
    /// Its position among the checks of its model.
    pub(crate) index: usize,
}

/// An IDS file of the run.
#[derive(Clone, Copy)]
pub struct Ids<'r> {
    /// Its position in [`Report::ids_files`].
    pub(crate) index: usize,
    pub(crate) file: &'r Result<Document, Error>,
}

impl<'r> Check<'r> {
    /// The model that was checked.
    pub fn model(self) -> Model<'r> {
        self.model
    }

    /// The IDS that it was checked against.
    pub fn ids(self) -> Ids<'r> {
        self.report().ids_file(self.data().ids)
    }

    /// The specifications in the order of the IDS, invalid ones included. There are none if a file
    /// could not be read.
    pub fn specifications(self) -> impl ExactSizeIterator<Item = Specification<'r>> + Clone {
        let count = self.data().specifications.len();
        (0..count).map(move |index| Specification { check: self, index })
    }

    /// The warnings about the model, the IDS and the two together, in order of their codes' names.
    pub fn warnings(self) -> &'r [Warning] {
        &self.data().warnings
    }

    /// Why the model, or else the IDS, could not be read.
    pub(crate) fn unreadable(self) -> Option<&'r Error> {
        self.model.error().or(self.ids().error())
    }

    pub(crate) fn report(self) -> &'r Report {
        self.model.report
    }

    pub(crate) fn data(self) -> &'r CheckData {
        &self.model.data().checks[self.index]
    }
}

impl<'r> Ids<'r> {
    /// The file, as it was named.
    pub fn path(self) -> &'r str {
        match self.file {
            Ok(document) => &document.source.name,
            Err(error) => &error.file,
        }
    }

    /// The title in its `<info>`.
    pub fn title(self) -> Option<&'r str> {
        self.document()?.title.as_deref()
    }

    /// The version in its `<info>`.
    pub fn version(self) -> Option<&'r str> {
        self.document()?.version.as_deref()
    }

    /// The SHA-256 of the file in hexadecimal.
    pub fn sha256(self) -> Option<&'r str> {
        Some(&self.document()?.source.sha256)
    }

    /// Why it could not be read.
    pub fn error(self) -> Option<&'r Error> {
        self.file.as_ref().err()
    }

    pub(crate) fn document(self) -> Option<&'r Document> {
        self.file.as_ref().ok()
    }
}

/// The problems that make a specification invalid, each with its file and line.
pub(crate) fn errors_of<'a>(
    document: &'a Document,
    specification: &'a ids::Specification,
    lenient: bool,
) -> impl Iterator<Item = Error> + use<'a> {
    let located = |problem: &Problem| {
        let offset = problem.span.start;
        let source = &document.source;
        source.error(problem.code, offset, &problem.message, &problem.help)
    };
    specification.faults(lenient).map(located)
}
