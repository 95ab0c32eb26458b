//! The IDS files of a run, and the way from them to a report.

use std::sync::Arc;

use encoding_rs::Encoding;

use crate::check::{ModelRules, SpecificationNeeds};
use crate::codes::ErrorCode;
use crate::error::Error;
use crate::findings::Report;
use crate::findings::model::ModelData;
use crate::gate::Assignment;
use crate::ids::{Document, Specification};
use crate::input::Input;
use crate::model::Model;
use crate::options::Options;

/// IDS files, read and ready to check any number of models. Cheap to clone.
#[derive(Clone)]
pub struct Rules {
    /// A file that could not be read stays, so that every report shows it.
    pub(crate) files: Arc<[Result<Document, Error>]>,
    pub(crate) options: Options,
    encoding: Option<&'static Encoding>,
}

impl Rules {
    /// Reads IDS files. One that is unreadable or invalid does not stop the others; it gives every
    /// report the status [`Error`](crate::Status::Error).
    ///
    /// # Errors
    /// If [`Options::encoding`] is unknown, or a text of [`Options::only`] or
    /// [`Options::only_any`] matches no specification.
    pub fn load(files: impl IntoIterator<Item = Input>, options: &Options) -> Result<Self, Error> {
        let options = options.normalised();
        let encoding = match &options.encoding {
            Some(label) => legacy_encoding(label)?,
            None => None,
        };
        let mut files: Vec<_> = files.into_iter().map(Document::read).collect();
        if !options.only_any.is_empty() {
            keep_only(&options.only_any, &mut files)?;
        }
        Ok(Self {
            files: files.into(),
            options,
            encoding,
        })
    }

    pub(crate) fn specifications(&self) -> impl Iterator<Item = &Specification> {
        self.files
            .iter()
            .flatten()
            .flat_map(|document| &document.specifications)
    }

    pub(crate) fn is_valid(&self, specification: &Specification) -> bool {
        specification.faults(self.options.lenient).next().is_none()
    }

    /// Keeps what these rules will read, and so must be checked against no others.
    pub(crate) fn load_model(&self, input: Input) -> Result<Model, Error> {
        let valid = self
            .specifications()
            .filter(|specification| self.is_valid(specification));
        Model::load(
            input,
            &SpecificationNeeds::new(valid.collect(), self.options.subtypes),
            self.encoding,
        )
    }

    /// Checks each model against every IDS. A model is read once and dropped before the next, and
    /// one that is unreadable does not stop the rest.
    pub fn check(&self, models: impl IntoIterator<Item = Input>) -> Report {
        let with_every_file = |model| Assignment::new(model, 0..self.files.len());
        self.check_assigned(models.into_iter().map(with_every_file))
    }

    /// As [`Rules::check`], but each model meets only the IDS files that are assigned to it. One
    /// that is assigned none gives the report the status [`Error`](crate::Status::Error).
    ///
    /// # Panics
    /// If an assignment has a position beyond the last IDS file.
    pub fn check_assigned(&self, assignments: impl IntoIterator<Item = Assignment>) -> Report {
        let mut models = Vec::new();
        let mut assignees = Vec::new();
        for assignment in assignments {
            let mut files = assignment.ids;
            files.sort_unstable();
            files.dedup();
            for model in assignment.model.models() {
                models.push(self.check_model(model, &files));
                assignees.push(assignment.assignee.clone());
            }
        }
        let mut report = Report::new(self.options.clone(), self.files.clone(), models);
        report.label_models(assignees);
        report
    }

    /// Checks one model against the IDS files with these indices.
    fn check_model(&self, input: Input, files: &[usize]) -> ModelData {
        let rules = ModelRules::new(&self.files, files, &self.options);
        match Model::load(input, &rules.needs(), self.encoding) {
            Ok(model) => rules.check(&model),
            Err(error) => rules.unreadable(error),
        }
    }
}

/// Drops the specifications that hold none of the texts in their name or identifier.
fn keep_only(texts: &[String], files: &mut [Result<Document, Error>]) -> Result<(), Error> {
    let holds = |specification: &Specification, text: &str| {
        let identifier = specification.identifier.as_ref();
        specification.name.contains(text) || identifier.is_some_and(|id| id.contains(text))
    };
    for document in files.iter_mut().flatten() {
        let specifications = &mut document.specifications;
        specifications.retain(|specification| texts.iter().any(|text| holds(specification, text)));
    }

    // A file that could not be read may have the specification, and its own error says more.
    if files.is_empty() || files.iter().any(Result::is_err) {
        return Ok(());
    }
    for text in texts {
        let documents = files.iter().flatten();
        let mut kept = documents.flat_map(|document| &document.specifications);
        if !kept.any(|specification| holds(specification, text)) {
            return Err(Error::new(
                ErrorCode::OnlyMatchesNothing,
                "--only",
                format!("no specification has `{text}` in its name or identifier"),
                "give part of a name, in the same letter case",
            ));
        }
    }
    Ok(())
}

/// The encoding of a label. There is none for UTF-16, which is recognised by content and never
/// hides in escapes.
fn legacy_encoding(label: &str) -> Result<Option<&'static Encoding>, Error> {
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        Some(encoding) => Ok(encoding.is_ascii_compatible().then_some(encoding)),
        None => Err(Error::new(
            ErrorCode::UnknownEncoding,
            "--encoding",
            format!("`{label}` is no known encoding"),
            "use a label such as shift_jis, gbk, big5, euc-kr, windows-1250 or windows-1251",
        )),
    }
}
