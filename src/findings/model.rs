//! One model of a run, and what is kept of it once it has been checked.

use std::sync::{Arc, OnceLock};

use super::check::{Check, CheckData};
use super::coverage::Coverage;
use super::element::Elements;
use super::fingerprint::Identities;
use super::report::Report;
use super::review::ModelReview;
use super::specification::Specification;
use super::task::Tasks;
use super::tree::Tree;
use crate::error::Error;
use crate::schema::Schema;

/// One model in a report: what checking found, and what has been made of that since.
#[derive(Clone)]
pub(crate) struct ModelEntry {
    pub data: Arc<ModelData>,
    pub review: ModelReview,
    /// The tasks are worked out when they are first asked for, and again if the review changes.
    pub tasks: OnceLock<Tasks>,
}

/// The stored form of a [`Model`]. It never changes.
pub(crate) struct ModelData {
    pub contents: Result<Contents, Error>,
    pub checks: Vec<CheckData>,
}

/// What is kept of a model that could be read.
pub(crate) struct Contents {
    pub header: Header,
    pub elements: Elements,
    /// The identity of every element that a specification applies to.
    pub identities: Identities,
    /// How many elements fail, each counted once however many specifications it fails.
    pub failing: usize,
    pub coverage: Coverage,
    pub tree: Tree,
    /// The error that takes the place of a pass, if the model has lost records.
    pub incomplete: Option<Error>,
}

/// What a model says about itself.
#[derive(Clone)]
pub(crate) struct Header {
    pub path: String,
    /// The schema as the file names it.
    pub schema_name: String,
    pub schema_line: u64,
    /// The schema that it was read by.
    pub schema: &'static Schema,
    pub project_id: Option<String>,
    pub sha256: Option<String>,
}

/// One model of a run.
#[derive(Clone, Copy)]
pub struct Model<'r> {
    pub(crate) report: &'r Report,
    /// Its position in [`Report::models`].
    pub(crate) index: usize,
}

impl<'r> Model<'r> {
    /// The file, as it was named.
    pub fn path(self) -> &'r str {
        match &self.data().contents {
            Ok(contents) => &contents.header.path,
            Err(error) => &error.file,
        }
    }

    /// Why it could not be read. The other accessors then give nothing.
    pub fn error(self) -> Option<&'r Error> {
        self.data().contents.as_ref().err()
    }

    /// The schema as the file names it, such as `IFC4`.
    pub fn schema(self) -> Option<&'r str> {
        Some(&self.contents()?.header.schema_name)
    }

    /// The GlobalId of its IfcProject.
    pub fn project_id(self) -> Option<&'r str> {
        self.contents()?.header.project_id.as_deref()
    }

    /// The SHA-256 of the file in hexadecimal, with
    /// [`Options::checksums`](crate::Options::checksums).
    pub fn sha256(self) -> Option<&'r str> {
        self.contents()?.header.sha256.as_deref()
    }

    /// How many of its elements the specifications reached, over all its IDS files.
    pub fn coverage(self) -> Option<&'r Coverage> {
        Some(&self.contents()?.coverage)
    }

    /// Its sites, buildings, storeys and groups, with counts.
    pub fn tree(self) -> Option<&'r Tree> {
        Some(&self.contents()?.tree)
    }

    /// How many of its elements fail, each counted once however many specifications it fails.
    pub fn failed(self) -> usize {
        self.contents().map_or(0, |contents| contents.failing)
    }

    /// One check for each IDS that it was held to.
    pub fn checks(self) -> impl ExactSizeIterator<Item = Check<'r>> + Clone {
        (0..self.data().checks.len()).map(move |index| Check { model: self, index })
    }

    /// The specifications of all its checks.
    pub fn specifications(self) -> impl Iterator<Item = Specification<'r>> + Clone {
        self.checks().flat_map(Check::specifications)
    }

    pub(crate) fn entry(self) -> &'r ModelEntry {
        &self.report.models[self.index]
    }

    pub(crate) fn data(self) -> &'r ModelData {
        &self.entry().data
    }

    pub(crate) fn contents(self) -> Option<&'r Contents> {
        self.data().contents.as_ref().ok()
    }
}
