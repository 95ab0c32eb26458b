//! All that a run found.

use std::sync::{Arc, OnceLock};

use super::check::{Check, Ids, errors_of};
use super::element::Element;
use super::model::{Model, ModelData, ModelEntry};
use super::review::{ModelReview, Review};
use super::specification::Specification;
use super::status::Status;
use crate::error::Error;
use crate::ids::Document;
use crate::options::Options;

/// The verdicts of every IDS on every model. See [`findings`](crate::findings) for its parts.
pub struct Report {
    pub(crate) options: Options,
    pub(crate) ids_files: Arc<[Result<Document, Error>]>,
    pub(crate) models: Vec<ModelEntry>,
    pub(crate) review: Review,
}

/// The verdict of one specification on one model, in brief. A [`Specification`] has the details.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary<'r> {
    /// The model's name.
    pub model: &'r str,
    /// The IDS file's name.
    pub ids: &'r str,
    /// The specification's name.
    pub name: &'r str,
    /// The verdict, which is `Error` for an invalid specification. A baseline does not change it.
    pub status: Status,
    /// How many elements it applies to.
    pub applicable: usize,
    /// The STEP ids of the elements that fail, in order.
    pub failed: Vec<u64>,
}

impl Report {
    pub(crate) fn new(
        options: Options,
        ids_files: Arc<[Result<Document, Error>]>,
        models: Vec<ModelData>,
    ) -> Self {
        let entry = |data| ModelEntry {
            data: Arc::new(data),
            review: ModelReview::default(),
            tasks: OnceLock::new(),
        };
        Self {
            options,
            ids_files,
            models: models.into_iter().map(entry).collect(),
            review: Review::default(),
        }
    }

    /// The settings of the run.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The models in the order given, unreadable ones included.
    pub fn models(&self) -> impl ExactSizeIterator<Item = Model<'_>> + Clone {
        (0..self.models.len()).map(|index| Model {
            report: self,
            index,
        })
    }

    /// The IDS files in the order given, unreadable ones included.
    pub fn ids_files(&self) -> impl ExactSizeIterator<Item = Ids<'_>> + Clone {
        (0..self.ids_files.len()).map(|index| self.ids_file(index))
    }

    /// One check for each model and each of its IDS files.
    pub fn checks(&self) -> impl Iterator<Item = Check<'_>> + Clone {
        self.models().flat_map(Model::checks)
    }

    /// The specifications of all checks.
    pub fn specifications(&self) -> impl Iterator<Item = Specification<'_>> + Clone {
        self.checks().flat_map(Check::specifications)
    }

    /// A summary of each of [`Report::specifications`].
    pub fn summaries(&self) -> impl Iterator<Item = Summary<'_>> {
        self.specifications().map(|specification| Summary {
            model: specification.check().model().path(),
            ids: specification.check().ids().path(),
            name: specification.name(),
            status: specification.status(),
            applicable: specification.applicable(),
            failed: specification.failing_elements().map(Element::id).collect(),
        })
    }

    /// Why specifications are invalid.
    pub fn invalid(&self) -> impl Iterator<Item = Error> {
        let documents = self.used_ids_files().filter_map(Ids::document);
        documents.flat_map(|document| {
            let errors = |specification| errors_of(document, specification, self.options.lenient);
            document.specifications.iter().flat_map(errors)
        })
    }

    /// A report on one of [`Report::models`] alone, which shares this one's findings. Of
    /// [`Report::warnings`], it has only those that can concern the model.
    pub fn for_model(&self, index: usize) -> Option<Self> {
        let model = self.models().nth(index)?;
        Some(Self {
            options: self.options.clone(),
            ids_files: self.ids_files.clone(),
            models: vec![model.entry().clone()],
            review: self.review.for_model(model.path()),
        })
    }

    /// Why IDS files and models could not be read.
    pub(crate) fn unreadable(&self) -> impl Iterator<Item = &Error> {
        let of_ids = self.used_ids_files().filter_map(Ids::error);
        of_ids.chain(self.models().filter_map(Model::error))
    }

    /// The IDS files that a model was held to, or all of them if there is no model.
    pub(crate) fn used_ids_files(&self) -> impl Iterator<Item = Ids<'_>> + Clone {
        self.ids_files().filter(|ids| {
            self.models.is_empty() || self.checks().any(|check| check.data().ids == ids.index)
        })
    }

    pub(crate) fn ids_file(&self, index: usize) -> Ids<'_> {
        Ids {
            index,
            file: &self.ids_files[index],
        }
    }
}
