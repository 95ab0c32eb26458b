//! Compares a run with an earlier JSON report.

use super::diff::EarlierFailures;
use super::keys;
use super::pairing::Pairing;
use super::stored::{StoredModel, StoredOptions, StoredReport, Unreadable};
use crate::codes::{ErrorCode, WarningCode};
use crate::error::Error;
use crate::findings::{BaselineDiff, Comparison, Model, Partner, Report, RunWarning};
use crate::input::Input;
use crate::options::Options;

/// An earlier JSON report, read for [`Report::compare`] or [`Report::mark_changes`].
pub struct Baseline {
    name: String,
    stored: StoredReport,
}

impl Baseline {
    /// Reads a report of any released `format_version`. It is streamed, and takes a small part of
    /// its size in memory.
    ///
    /// # Errors
    /// If the file cannot be read, or is no such report.
    pub fn load(input: Input) -> Result<Self, Error> {
        let name = input.name().to_owned();
        match StoredReport::read(input.into_text_stream()?) {
            Ok(stored) => Ok(Self { name, stored }),
            Err(unreadable) => Err(refusal(&name, unreadable)),
        }
    }

    /// Finds out, before any model is read, whether a run with these options can be compared.
    ///
    /// # Errors
    /// If the baseline was made with another reading of the rules.
    pub fn ensure_comparable(&self, options: &Options) -> Result<(), Error> {
        let now = StoredOptions {
            containment: options.containment.name().to_owned(),
            subtypes: options.subtypes,
            lenient: options.lenient,
        };
        if now == self.stored.options {
            return Ok(());
        }
        let message = format!(
            "the baseline was made with `{}`, and this run has `{}`",
            as_flags(&self.stored.options),
            as_flags(&now),
        );
        let help = "use the same flags, or make a new baseline";
        Err(self.error(ErrorCode::BaselineOptions, message, help))
    }

    /// Finds out whether a report may be stored in the baseline's place without losing a part of
    /// it. Whether the report passes is for [`Report::status`] to say.
    ///
    /// # Errors
    /// If the report leaves out specifications by [`Options::only`], or lacks a model that the
    /// baseline holds.
    pub fn ensure_replaceable_by(&self, report: &Report) -> Result<(), Error> {
        if report.options().only.is_some() {
            let message = "the baseline is not updated, as --only leaves specifications unchecked";
            let help = "update it in a run without --only";
            return Err(self.error(ErrorCode::BaselineNotUpdated, message, help));
        }
        self.ensure_none_missing(&Pairing::new(report, &self.stored.models))
    }

    /// Finds out as much of [`Baseline::ensure_replaceable_by`] as the models' paths tell, before
    /// any is read.
    ///
    /// # Errors
    /// If a run over these models is sure to lack one that the baseline holds.
    pub fn ensure_replaceable_by_models(&self, paths: &[&str]) -> Result<(), Error> {
        let pairing = Pairing::by_name(paths, &self.stored.models);
        // A model without a partner may yet turn out to be the missing one under a new name.
        if pairing.partners().contains(&None) {
            return Ok(());
        }
        self.ensure_none_missing(&pairing)
    }

    fn ensure_none_missing(&self, pairing: &Pairing) -> Result<(), Error> {
        let missing: Vec<&str> = pairing.missing().map(|model| &*model.path).collect();
        if missing.is_empty() {
            return Ok(());
        }
        let message = format!(
            "the baseline is not updated, as this run lacks {}",
            missing.join(" and ")
        );
        let help = "check the whole delivery or, if a model is gone for good, \
                    make a new baseline with -o in a run without --baseline";
        Err(self.error(ErrorCode::BaselineNotUpdated, message, help))
    }

    fn error(&self, code: ErrorCode, message: impl Into<String>, help: &str) -> Error {
        Error::new(code, &self.name, message, help)
    }

    /// The key of each of its models. Where none is stored, it is the one that it would have had.
    fn keys(&self) -> Vec<String> {
        let models = &self.stored.models;
        let paths: Vec<&str> = models.iter().map(|model| &*model.path).collect();
        let stored = models.iter().map(|model| model.key.clone());
        keys::with_inherited(&paths, stored.collect())
    }

    /// It concerns the models without a partner, as one of them may be this one under a new name.
    fn missing_model_warning(&self, model: &StoredModel, report: &Report) -> RunWarning {
        let unpaired = report.models().filter(|model| model.partner().is_none());
        RunWarning {
            code: WarningCode::BaselineModelMissing,
            message: format!(
                "{} is in {} but not in this run, so it was not checked; \
                 ask for it, or if it was renamed give it its earlier file name",
                model.path, self.name,
            ),
            models: unpaired.map(|model| model.path().to_owned()).collect(),
        }
    }
}

impl Report {
    /// Marks the failures that an earlier report holds as known, so that they no longer affect
    /// [`Report::status`], and lists those that are fixed or removed. This is `--baseline`.
    ///
    /// A failure that was stored with a waiver is never known. The comparison takes the place of
    /// any earlier one.
    ///
    /// # Errors
    /// If the baseline was made with another reading of the rules.
    pub fn compare(&mut self, baseline: &Baseline) -> Result<(), Error> {
        let comparison = Comparison {
            path: baseline.name.clone(),
            accepts_known: true,
        };
        self.review_against(baseline, comparison)
    }

    /// As [`Report::compare`], but a known failure still fails the run. This is `--compare`.
    ///
    /// # Errors
    /// If the earlier report was made with another reading of the rules.
    pub fn mark_changes(&mut self, earlier: &Baseline) -> Result<(), Error> {
        let comparison = Comparison {
            path: earlier.name.clone(),
            accepts_known: false,
        };
        self.review_against(earlier, comparison)
    }

    fn review_against(&mut self, baseline: &Baseline, comparison: Comparison) -> Result<(), Error> {
        baseline.ensure_comparable(&self.options)?;
        let earlier_models = &baseline.stored.models;
        let pairing = Pairing::new(self, earlier_models);

        let earlier_keys = baseline.keys();
        let key_of = |partner: &Option<usize>| partner.map(|index| earlier_keys[index].clone());
        let inherited = pairing.partners().iter().map(key_of);
        let paths: Vec<&str> = self.models().map(Model::path).collect();
        let keys = keys::with_inherited(&paths, inherited.collect());

        for (index, key) in keys.into_iter().enumerate() {
            let partner = pairing.partners()[index].map(|partner| &earlier_models[partner]);
            let mut earlier = EarlierFailures::new(partner, comparison.accepts_known);
            let model = Model {
                report: self,
                index,
            };
            let diffs = diffs_of(model, &mut earlier);

            let review = self.review_mut(index);
            review.key = key;
            review.diffs = diffs;
            review.partner = partner.map(|partner| Partner {
                path: partner.path.clone(),
                tasks: earlier.rechecked_tasks(),
                unchecked_failures: earlier.unchecked().count(),
            });
        }

        let warnings = &mut self.review.warnings;
        warnings.retain(|warning| warning.code != WarningCode::BaselineModelMissing);
        for model in pairing.missing() {
            let warning = baseline.missing_model_warning(model, self);
            self.warn(warning);
        }
        self.review.comparison = Some(comparison);
        Ok(())
    }
}

/// The difference for each check and specification of a model.
fn diffs_of(model: Model, earlier: &mut EarlierFailures) -> Vec<Vec<BaselineDiff>> {
    let mut diffs = Vec::new();
    for check in model.checks() {
        let specifications = check.specifications();
        let of_check = specifications.map(|specification| earlier.diff(specification));
        diffs.push(of_check.collect());
    }
    diffs
}

fn as_flags(options: &StoredOptions) -> String {
    let mut flags = format!("--containment {}", options.containment);
    if options.subtypes {
        flags.push_str(" --subtypes");
    }
    if options.lenient {
        flags.push_str(" --lenient");
    }
    flags
}

fn refusal(name: &str, unreadable: Unreadable) -> Error {
    let code = ErrorCode::BaselineUnreadable;
    match unreadable {
        Unreadable::Version(version) => {
            let message = format!("format_version {version} is unknown");
            Error::new(code, name, message, "use a newer ids-partof")
        }
        Unreadable::Json(error) if error.is_io() => Error::unreadable(name, &error.into()),
        Unreadable::Json(error) => {
            let message = format!("this is no JSON report of ids-partof: {error}");
            let help = "make one with `-o baseline.json`";
            Error::new(code, name, message, help).on_line(error.line() as u64)
        }
    }
}
