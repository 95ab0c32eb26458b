//! Findings as words, in every format.

mod baseline;
mod fingerprint;
mod format;
pub(crate) mod inspect;
pub(crate) mod lint;
mod terminal;
mod view;
mod words;

use std::io::{self, Write};

pub use baseline::Baseline;
pub use format::Format;
pub use inspect::ViewFormat;

use crate::rules::Findings;
use crate::{Error, Input, Rules};
use view::Check;

/// The outcome of a run or of a part of it. A graver status is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Everything was checked and met.
    Pass,
    /// Something was not met.
    Fail,
    /// Something could not be checked.
    Error,
}

impl Status {
    /// 0, 1 or 2.
    pub fn exit_code(self) -> u8 {
        self as u8
    }

    fn name(self) -> &'static str {
        ["pass", "fail", "error"][self as usize]
    }

    /// A specification that could not be checked is invalid.
    fn name_for_specification(self) -> &'static str {
        if self == Self::Error {
            "invalid"
        } else {
            self.name()
        }
    }
}

/// The verdicts of every IDS on every model.
pub struct Report {
    rules: Rules,
    models: Vec<Result<Findings, Error>>,
    comparison: Option<baseline::Comparison>,
}

/// The verdict of one specification on one model. The JSON report has the details.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary<'r> {
    /// The model's name.
    pub model: &'r str,
    /// The IDS file's name.
    pub ids: &'r str,
    /// The specification's name.
    pub name: &'r str,
    /// `Error` for an invalid specification. A baseline does not change it.
    pub status: Status,
    /// How many elements it applies to.
    pub applicable: usize,
    /// The STEP ids of the elements that fail, in order.
    pub failed: Vec<u64>,
}

impl Rules {
    /// Checks each model against every IDS. A model is read once, and one that is unreadable does not stop the rest.
    pub fn check(&self, models: impl IntoIterator<Item = Input>) -> Report {
        Report {
            rules: self.clone(),
            models: models
                .into_iter()
                .map(|model| self.findings(model))
                .collect(),
            comparison: None,
        }
    }
}

impl Report {
    /// The status that decides the exit code. It follows the baseline and [`Options::deny_warnings`](crate::Options),
    /// and is `Error` if there was no model or no IDS.
    pub fn status(&self) -> Status {
        self.checks()
            .map(Check::gate_status)
            .max()
            .unwrap_or(Status::Error)
    }

    /// Why files could not be read.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        let of_ids = self
            .rules
            .files
            .iter()
            .filter_map(|file| file.as_ref().err());
        of_ids.chain(self.models.iter().filter_map(|model| model.as_ref().err()))
    }

    /// Why specifications are invalid.
    pub fn invalid(&self) -> impl Iterator<Item = Error> {
        self.rules.files.iter().flatten().flat_map(|document| {
            document.specifications.iter().flat_map(|specification| {
                view::faults(document, specification, &self.rules.options)
            })
        })
    }

    /// By model, IDS file and specification.
    pub fn summaries(&self) -> impl Iterator<Item = Summary<'_>> {
        self.checks()
            .flat_map(Check::outcomes)
            .map(|outcome| Summary {
                model: &outcome.model.name,
                ids: &outcome.document.source.name,
                name: &outcome.specification.name,
                status: outcome.status(),
                applicable: outcome.applicable(),
                failed: outcome
                    .failed()
                    .iter()
                    .map(|&element| outcome.model.element(element).id())
                    .collect(),
            })
    }

    /// Marks the failures that an earlier report holds as known, so that they no longer affect [`Report::status`].
    ///
    /// # Errors
    /// If the baseline was made with another reading of the rules.
    pub fn compare(&mut self, baseline: &Baseline) -> Result<(), Error> {
        self.comparison = Some(baseline.compare(self)?);
        Ok(())
    }

    /// Writes the report as a stream of small pieces, so give it a buffered writer.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        format.write(self, &mut out)?;
        out.flush()
    }

    fn checks(&self) -> impl Iterator<Item = Check<'_>> + Clone {
        let files = 0..self.rules.files.len();
        (0..self.models.len()).flat_map(move |model| {
            files.clone().map(move |file| Check {
                report: self,
                model,
                file,
            })
        })
    }
}
