//! Gathers the warnings of one check: about its model, its IDS, and the two together.

use crate::codes::{Code, ErrorCode, WarningCode};
use crate::error::{Error, Warning};
use crate::ids::{Document, Problem};
use crate::model::Model;
use crate::options::Options;
use crate::phrase::counted;

/// All warnings that are not allowed, in order of their codes' names. A file that could not be read
/// is `None`, and `of_judging` holds the warnings that arose while the specifications were checked.
pub fn of_check(
    model: Option<&Model>,
    document: Option<&Document>,
    of_judging: Vec<Warning>,
    options: &Options,
) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if let Some(model) = model {
        warnings.extend_from_slice(&model.warnings);
    }
    if let Some(document) = document {
        let of_specifications = document
            .specifications
            .iter()
            .flat_map(|specification| &specification.problems);
        for problem in document.problems.iter().chain(of_specifications) {
            if problem.level.is_check_warning(options.lenient) {
                warnings.push(of_problem(document, problem));
            }
        }
    }
    if let (Some(model), Some(document)) = (model, document) {
        warnings.extend(version_mismatch(model, document));
    }
    warnings.extend(of_judging);
    warnings.retain(|warning| !options.allow.contains(&warning.code));
    warnings.sort_by_key(|warning| warning.code.name());
    warnings
}

pub fn of_problem(document: &Document, problem: &Problem) -> Warning {
    Warning {
        code: problem.code.into(),
        message: format!("{}; {}", problem.message, problem.help),
        file: document.source.name.clone(),
        line: document.source.line(problem.span.start),
        count: 1,
    }
}

fn version_mismatch(model: &Model, document: &Document) -> Option<Warning> {
    let mut mismatched = document.specifications.iter().filter(|specification| {
        let versions = specification.versions_or_all();
        !versions.contains(&model.schema.version)
    });
    let first = mismatched.next()?;
    let count = 1 + mismatched.count();
    let declared: Vec<_> = first
        .versions
        .iter()
        .map(|version| version.name())
        .collect();
    let message = format!(
        "{} written for {}, and checked all the same against this {} model",
        counted(count, "specification is", "specifications are"),
        declared.join(" and "),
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

/// The error that takes the place of a pass, if the model refers to records that it lacks.
pub fn lost_records(model: &Model, of_judging: &[Warning], options: &Options) -> Option<Error> {
    let code = Code::from(WarningCode::MissingInstance);
    if options.allow.contains(&code) {
        return None;
    }
    let all = model.warnings.iter().chain(of_judging);
    let dangling = all.filter(|warning| warning.code == code);
    let first = dangling.clone().next()?;
    let count = dangling.map(|warning| warning.count).sum();
    let message = format!(
        "the model has lost records, and they may be the failing ones: {} ({} in all)",
        first.message,
        counted(count, "such reference", "such references")
    );
    let help = format!("export or fetch the model again, or accept the loss with --allow {code}");
    Some(Error::new(ErrorCode::ModelIncomplete, &model.name, message, help).on_line(first.line))
}
