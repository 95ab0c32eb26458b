//! What the findings make of the exit code.

use crate::error::Error;
use crate::findings::{Check, Model, Report, Specification, Status};

impl Report {
    /// The status that decides the exit code. It follows the baseline, the waivers,
    /// [`Options::deny_warnings`](crate::Options::deny_warnings) and
    /// [`Options::min_coverage`](crate::Options::min_coverage), and is `Error` if there was no
    /// model, or a model had no IDS.
    pub fn status(&self) -> Status {
        let of_model = |model: Model| {
            let statuses = model.checks().map(Check::gate_status);
            statuses.max().unwrap_or(Status::Error)
        };
        let gravest = self.models().map(of_model).max().unwrap_or(Status::Error);
        let denies_warning = self.options.deny_warnings && !self.warnings().is_empty();
        if denies_warning || self.models().any(Model::lacks_coverage) {
            return gravest.max(Status::Fail);
        }
        gravest
    }

    /// Why files could not be read, and which models would pass but have lost records.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        let models = self.models();
        let incomplete = models.filter(|model| model.checks().any(Check::is_incomplete));
        self.unreadable()
            .chain(incomplete.filter_map(Model::lost_records))
    }
}

impl<'r> Model<'r> {
    /// Whether less of it was checked than
    /// [`Options::min_coverage`](crate::Options::min_coverage) demands.
    pub fn lacks_coverage(self) -> bool {
        match (self.coverage(), self.report.options.min_coverage) {
            (Some(coverage), Some(minimum)) => coverage.percent() < minimum,
            _ => false,
        }
    }

    pub(super) fn lost_records(self) -> Option<&'r Error> {
        self.contents()?.incomplete.as_ref()
    }
}

impl<'r> Check<'r> {
    /// The gravest verdict of its specifications, whatever a baseline or waiver accepts, or `Error`
    /// if it has an [error](Self::error).
    pub fn status(self) -> Status {
        if self.error().is_some() {
            return Status::Error;
        }
        let statuses = self.specifications().map(Specification::status);
        statuses.max().unwrap_or(Status::Pass)
    }

    /// Why a file could not be read, or why a model that has lost records cannot pass.
    pub fn error(self) -> Option<&'r Error> {
        if self.is_incomplete() {
            return self.model.lost_records();
        }
        self.unreadable()
    }

    /// What this check makes of the exit code, after the baseline and the waivers.
    pub fn gate_status(self) -> Status {
        if self.is_incomplete() {
            return Status::Error;
        }
        self.status_if_complete()
    }

    /// Whether it would pass, but the records that its model has lost may be the failing ones.
    pub(crate) fn is_incomplete(self) -> bool {
        self.model.lost_records().is_some() && self.status_if_complete() == Status::Pass
    }

    /// Whether it has warnings, and they fail the run.
    pub(crate) fn has_denied_warnings(self) -> bool {
        self.report().options.deny_warnings && !self.warnings().is_empty()
    }

    fn status_if_complete(self) -> Status {
        if self.unreadable().is_some() {
            return Status::Error;
        }
        let statuses = self.specifications().map(Specification::gate_status);
        let gravest = statuses.max().unwrap_or(Status::Pass);
        if self.has_denied_warnings() {
            return gravest.max(Status::Fail);
        }
        gravest
    }
}

impl Specification<'_> {
    /// What it makes of the exit code, after the baseline and the waivers.
    pub fn gate_status(self) -> Status {
        if self.is_accepted() {
            return Status::Pass;
        }
        self.status()
    }

    /// Whether it fails, and only in ways that the baseline or a waiver accepts.
    pub fn is_accepted(self) -> bool {
        self.status() == Status::Fail && self.blocking_count() == 0
    }
}
