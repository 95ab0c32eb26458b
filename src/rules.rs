use std::sync::Arc;

use encoding_rs::Encoding;
use rayon::prelude::*;

use crate::check::{Engine, SpecificationNeeds, Storeys, Verdict};
use crate::codes::ErrorCode;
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

/// What the rules find in one model.
pub(crate) struct Findings {
    pub model: Model,
    pub storeys: Storeys,
    /// By file and specification. `None` for a specification that is invalid.
    pub verdicts: Vec<Vec<Option<Verdict>>>,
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

    pub(crate) fn findings(&self, input: Input) -> Result<Findings, Error> {
        let model = self.load_model(input)?;
        let engine = Engine::new(&model, &self.options);
        let check_file = |file: &Result<Document, Error>| {
            let specifications = file
                .as_ref()
                .map_or(&[][..], |document| &document.specifications)
                .par_iter()
                .with_max_len(1);
            specifications
                .map(|specification| {
                    self.is_valid(specification)
                        .then(|| engine.check(specification))
                })
                .collect()
        };
        let (verdicts, storeys) = rayon::join(
            || self.files.iter().map(check_file).collect(),
            || engine.storeys(),
        );
        drop(engine);
        Ok(Findings {
            model,
            storeys,
            verdicts,
        })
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
