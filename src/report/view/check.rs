use std::cell::OnceCell;

use super::Outcome;
use crate::codes::WarningCode;
use crate::error::Warning;
use crate::ids::{Document, Level, Problem, Specification};
use crate::model::Model;
use crate::report::{Report, Status, words};
use crate::{Error, Options};

/// One model against one IDS.
#[derive(Clone, Copy)]
pub struct Check<'r> {
    pub report: &'r Report,
    pub model: usize,
    pub file: usize,
}

impl<'r> Check<'r> {
    pub fn model(self) -> Option<&'r Model> {
        Some(&self.report.models[self.model].as_ref().ok()?.model)
    }

    pub fn document(self) -> Option<&'r Document> {
        self.report.rules.files[self.file].as_ref().ok()
    }

    pub fn model_name(self) -> &'r str {
        self.report.models[self.model]
            .as_ref()
            .map_or_else(|error| &error.file, |findings| &findings.model.name)
    }

    pub fn ids_name(self) -> &'r str {
        self.report.rules.files[self.file]
            .as_ref()
            .map_or_else(|error| &error.file, |document| &document.source.name)
    }

    pub fn error(self) -> Option<&'r Error> {
        self.report.models[self.model]
            .as_ref()
            .err()
            .or(self.report.rules.files[self.file].as_ref().err())
    }

    pub fn outcomes(self) -> impl Iterator<Item = Outcome<'r>> {
        let readable = self.report.models[self.model]
            .as_ref()
            .ok()
            .zip(self.document());
        readable.into_iter().flat_map(move |(findings, document)| {
            document
                .specifications
                .iter()
                .enumerate()
                .map(move |(index, specification)| Outcome {
                    options: &self.report.rules.options,
                    model: &findings.model,
                    document,
                    specification,
                    verdict: findings.verdicts[self.file][index].as_ref(),
                    standing: self
                        .report
                        .comparison
                        .as_ref()
                        .map(|comparison| &comparison.standings[self.model][self.file][index]),
                    storeys: &findings.storeys,
                    wording: OnceCell::new(),
                    keys: OnceCell::new(),
                })
        })
    }

    /// True to the model, whatever a baseline knows.
    pub fn status(self) -> Status {
        let unreadable = self.error().map(|_| Status::Error);
        self.outcomes()
            .map(|outcome| outcome.status())
            .chain(unreadable)
            .max()
            .unwrap_or(Status::Pass)
    }

    /// What this check makes of the exit code.
    pub fn gate_status(self) -> Status {
        let denied = (self.report.rules.options.deny_warnings && !self.warnings().is_empty())
            .then_some(Status::Fail);
        let unreadable = self.error().map(|_| Status::Error);
        self.outcomes()
            .map(|outcome| outcome.gate_status())
            .chain(denied)
            .chain(unreadable)
            .max()
            .unwrap_or(Status::Pass)
    }

    /// Those of one code stand together.
    pub fn warnings(self) -> Vec<Warning> {
        let mut warnings = self
            .model()
            .map(|model| model.warnings.clone())
            .unwrap_or_default();
        let Some(document) = self.document() else {
            return warnings;
        };
        let lenient = self.report.rules.options.lenient;
        let problems = document.problems.iter().chain(
            document
                .specifications
                .iter()
                .flat_map(|specification| &specification.problems),
        );
        warnings.extend(
            problems
                .filter(|problem| {
                    problem.level != Level::Dated && !problem.level.invalidates(lenient)
                })
                .map(|problem| {
                    let Error {
                        message,
                        help,
                        file,
                        line,
                        ..
                    } = located(document, problem);
                    Warning {
                        code: problem.code.into(),
                        message: format!("{message}; {help}"),
                        file,
                        line: line.unwrap_or(1),
                        count: 1,
                    }
                }),
        );
        warnings.extend(
            self.model()
                .and_then(|model| version_mismatch(model, document)),
        );
        warnings.sort_by_key(|warning| warning.code.name());
        warnings
    }
}

fn version_mismatch(model: &Model, document: &Document) -> Option<Warning> {
    let mut others = document.specifications.iter().filter(|specification| {
        !specification
            .versions_or_all()
            .contains(&model.schema.version)
    });
    let first = others.next()?;
    let declared = first
        .versions
        .iter()
        .map(|version| version.name())
        .collect::<Vec<_>>()
        .join(" and ");
    let which = words::counted(1 + others.count(), "specification is", "specifications are");
    let message = format!(
        "{which} written for {declared}, and checked all the same against this {} model",
        model.schema_name
    );
    Some(Warning {
        code: WarningCode::VersionMismatch.into(),
        message,
        file: document.source.name.clone(),
        line: document.source.line(first.span.start),
        count: 1,
    })
}

fn located(document: &Document, problem: &Problem) -> Error {
    document.source.error(
        problem.code,
        problem.span.start,
        &problem.message,
        &problem.help,
    )
}

pub fn faults<'a>(
    document: &'a Document,
    specification: &'a Specification,
    options: &Options,
) -> impl Iterator<Item = Error> + use<'a> {
    specification
        .faults(options.lenient)
        .map(|problem| located(document, problem))
}
