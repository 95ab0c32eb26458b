//! What keeps a run from passing, apart from its failures.
//!
//! The formats that are lists give each obstacle a row, topic or result, so that an empty list
//! always means a pass.

use crate::codes::{Code, ErrorCode, FailureCode, WarningCode};
use crate::error::{Error, Warning};
use crate::findings::{Check, Model, Report, Specification, Status};
use crate::phrase::{self, file_name, heading};
use crate::report::words::coverage;

/// An unreadable or incomplete file, an invalid specification, a denied warning or too low a
/// coverage.
pub struct Obstacle<'r> {
    pub code: Code,
    /// The least status that it leaves the run with.
    pub status: Status,
    /// What it is, in a few words.
    pub title: String,
    /// The cause and the remedy.
    pub message: String,
    /// The file that it is about. A warning about the run has none.
    pub file: Option<&'r str>,
    pub line: Option<u64>,
}

impl<'r> Obstacle<'r> {
    /// The obstacles that belong to no model.
    pub fn of_run(report: &'r Report) -> Vec<Self> {
        let mut obstacles = Vec::new();
        if report.models().len() == 0 {
            obstacles.extend(report.errors().map(Self::of_error));
            obstacles.push(Self::nothing_checked("there is no model", None));
        }
        if report.options().deny_warnings {
            for warning in report.warnings() {
                obstacles.push(Self::denied(warning.code.into(), &warning.message));
            }
        }
        obstacles
    }

    /// That too little of a model was checked.
    pub fn of_model(model: Model<'r>) -> Option<Self> {
        if model.checks().len() == 0 {
            let file = Some(model.path());
            return Some(Self::nothing_checked("there is no IDS for it", file));
        }
        let minimum = model.report.options().min_coverage?;
        if !model.lacks_coverage() {
            return None;
        }
        let mut message = format!("--min-coverage asks for {minimum}%. ");
        message += &coverage::summary(model)?;
        Some(Self {
            code: FailureCode::CoverageLow.into(),
            status: Status::Fail,
            title: format!("Too little of {} was checked", file_name(model.path())),
            message,
            file: Some(model.path()),
            line: None,
        })
    }

    /// The error and the denied warnings of a check.
    pub fn of_check(check: Check<'r>) -> Vec<Self> {
        let mut obstacles = Vec::from_iter(check.error().map(Self::of_error));
        if check.has_denied_warnings() {
            obstacles.extend(check.warnings().iter().map(Self::of_warning));
        }
        obstacles
    }

    /// That a specification is invalid.
    pub fn of_specification(specification: Specification<'r>) -> Option<Self> {
        let errors: Vec<Error> = specification.errors().collect();
        let first = errors.first()?;
        let name = heading(specification.name());
        Some(Self {
            code: first.kind(),
            status: Status::Error,
            title: format!("The specification \"{name}\" is invalid, and was not checked"),
            message: specification.message()?,
            file: Some(specification.check().ids().path()),
            line: None,
        })
    }

    /// The message, after the file and line where it has them.
    pub fn located_message(&self) -> String {
        match (self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}:{line}: {}", self.message),
            (Some(file), None) => format!("{file}: {}", self.message),
            (None, _) => self.message.clone(),
        }
    }

    fn nothing_checked(reason: &str, file: Option<&'r str>) -> Self {
        Self {
            code: WarningCode::NothingChecked.into(),
            status: Status::Error,
            title: "Nothing was checked".to_owned(),
            message: reason.to_owned(),
            file,
            line: None,
        }
    }

    fn of_error(error: &'r Error) -> Self {
        let file = file_name(&error.file);
        let title = if error.kind() == ErrorCode::ModelIncomplete.into() {
            format!("{file} has lost records")
        } else {
            format!("{file} could not be read")
        };
        Self {
            code: error.kind(),
            status: Status::Error,
            title,
            message: phrase::message(&format!("{}; {}", error.message, error.help)),
            file: Some(&error.file),
            line: error.line,
        }
    }

    fn of_warning(warning: &'r Warning) -> Self {
        Self {
            file: Some(&warning.file),
            line: Some(warning.line),
            ..Self::denied(warning.code, &warning.message)
        }
    }

    fn denied(code: Code, message: &str) -> Self {
        Self {
            code,
            status: Status::Fail,
            title: format!("The warning {code} fails the run"),
            message: format!("{} (--deny-warnings)", phrase::message(message)),
            file: None,
            line: None,
        }
    }
}
