use std::sync::Arc;

use encoding_rs::Encoding;

use crate::check::{ModelRules, SpecificationNeeds};
use crate::codes::ErrorCode;
use crate::findings::Report;
use crate::findings::model::ModelData;
use crate::ids::{Document, Specification};
use crate::model::Model;
use crate::{Error, Input, Options};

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
    /// If [`Options::encoding`] is unknown, or [`Options::only`] matches no specification.
    pub fn load(files: impl IntoIterator<Item = Input>, options: &Options) -> Result<Self, Error> {
        let encoding = options
            .encoding
            .as_deref()
            .map(legacy_encoding)
            .transpose()?
            .flatten();
        let mut files: Vec<_> = files.into_iter().map(Document::read).collect();
        if let Some(only) = &options.only {
            let is_wanted = |specification: &Specification| {
                specification.name.contains(only)
                    || specification
                        .identifier
                        .as_ref()
                        .is_some_and(|identifier| identifier.contains(only))
            };
            files
                .iter_mut()
                .flatten()
                .for_each(|document| document.specifications.retain(is_wanted));
            if !files.is_empty()
                && files.iter().all(|file| {
                    file.as_ref()
                        .is_ok_and(|document| document.specifications.is_empty())
                })
            {
                let message = format!("no specification has `{only}` in its name or identifier");
                return Err(Error::new(
                    ErrorCode::OnlyMatchesNothing,
                    "--only",
                    message,
                    "give part of a name, in the same letter case",
                ));
            }
        }
        Ok(Self {
            files: files.into(),
            options: options.clone(),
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
        let every_file: Vec<_> = (0..self.files.len()).collect();
        let check = |model| self.check_model(model, &every_file);
        let models = models
            .into_iter()
            .flat_map(Input::models)
            .map(check)
            .collect();
        Report::new(self.options.clone(), self.files.clone(), models)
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

/// `None` for UTF-16, which is recognised by content and never hides in escapes.
fn legacy_encoding(label: &str) -> Result<Option<&'static Encoding>, Error> {
    let unknown = || {
        let help = "use a label such as shift_jis, gbk, big5, euc-kr, windows-1250 or windows-1251";
        Error::new(
            ErrorCode::UnknownEncoding,
            "--encoding",
            format!("`{label}` is no known encoding"),
            help,
        )
    };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)?;
    Ok(Some(encoding).filter(|encoding| encoding.is_ascii_compatible()))
}
