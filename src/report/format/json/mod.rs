pub mod v1;

use std::io::{self, Write};

use super::stream::{Stream, write_json};
use super::{TOOL, VERSION};
use crate::Error;
use crate::check::Path;
use crate::model::{Element, Model};
use crate::report::Report;
use crate::report::view::{Check, Item, Outcome};

/// Down to the array of failures.
const SPREAD_DEPTH: usize = 6;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let options = &report.rules.options;
    let outcomes: Vec<Vec<_>> = report
        .checks()
        .map(|check| check.outcomes().collect())
        .collect();
    let document = v1::Report {
        format_version: 1,
        tool: tool(),
        options: v1::Options {
            containment: options.containment.name(),
            subtypes: options.subtypes,
            lenient: options.lenient,
            only: options.only.as_deref(),
            baseline: report
                .comparison
                .as_ref()
                .map(|comparison| comparison.name.as_str()),
            deny_warnings: options.deny_warnings,
        },
        status: report.status().name(),
        checks: report
            .checks()
            .zip(&outcomes)
            .map(|(one, outcomes)| check(one, outcomes))
            .collect(),
    };
    write_json(out, &document, SPREAD_DEPTH)
}

pub fn tool() -> v1::Tool {
    v1::Tool {
        name: TOOL,
        version: VERSION,
    }
}

pub fn model(model: &Model) -> v1::Model<'_> {
    v1::Model {
        path: &model.name,
        schema: Some(&model.schema_name),
        project_id: model.project_id(),
    }
}

fn check<'a>(check: Check<'a>, outcomes: &'a [Outcome<'a>]) -> v1::Check<'a> {
    let warning = |warning: crate::error::Warning| {
        let crate::error::Warning {
            code,
            message,
            file,
            line,
            count,
        } = warning;
        v1::Warning {
            code: code.name(),
            message,
            file,
            line,
            count,
        }
    };
    v1::Check {
        model: check.model().map_or(
            v1::Model {
                path: check.model_name(),
                schema: None,
                project_id: None,
            },
            model,
        ),
        ids: v1::Ids {
            path: check.ids_name(),
            title: check
                .document()
                .and_then(|document| document.title.as_deref()),
        },
        status: check.status().name(),
        error: check.error().cloned().map(error),
        warnings: check.warnings().into_iter().map(warning).collect(),
        specifications: outcomes.iter().map(specification).collect(),
    }
}

pub fn error(
    Error {
        code,
        message,
        help,
        file,
        line,
        ..
    }: Error,
) -> v1::Error {
    v1::Error {
        code,
        message,
        help,
        file,
        line,
    }
}

fn specification<'a>(outcome: &'a Outcome<'a>) -> v1::Specification<'a> {
    let specification = outcome.specification;
    let requirements = specification
        .requirements
        .iter()
        .enumerate()
        .map(|(index, requirement)| v1::Requirement {
            facet: requirement.facet.name(),
            cardinality: requirement.cardinality.name(),
            description: outcome.wording().sentence(Some(index)),
            instructions: requirement.instructions.as_deref(),
        });
    let causes = outcome.groups().map(|group| v1::Cause {
        code: group.cause.code.name(),
        count: group.len(),
        message: group.message(),
        help: group.help(),
        requirement: group.requirement,
        whole: group
            .cause
            .culprit
            .map(|whole| element(outcome.model.element(whole))),
    });
    v1::Specification {
        name: &specification.name,
        identifier: specification.identifier.as_deref(),
        line: outcome.line(),
        description: specification.description.as_deref(),
        instructions: specification.instructions.as_deref(),
        cardinality: specification.cardinality.name(),
        applicability: outcome.wording().applicability(),
        status: outcome.status_name(),
        message: outcome.message(),
        errors: outcome
            .verdict
            .is_none()
            .then(|| outcome.faults().map(error).collect()),
        fingerprint: outcome.own_fingerprint(),
        applicable: outcome.applicable(),
        passed: outcome.passed_count(),
        failed: outcome.failed().len(),
        requirements: requirements.collect(),
        // Through an iterator of one, so that the failures are put in order only when their turn comes.
        failures: Stream::new([outcome].into_iter().flat_map(Outcome::items).map(failure)),
        causes: causes.collect(),
        passes: outcome
            .options
            .all
            .then(|| Stream::new(outcome.passed().map(element))),
        baseline: outcome.standing.map(|standing| v1::Standing {
            new: standing.new,
            known: standing.known,
            fixed: standing.fixed,
        }),
    }
}

fn failure(item: Item<'_>) -> v1::Failure<'_> {
    let (words, path) = (item.words(), item.path().unwrap_or_default());
    v1::Failure {
        element: element(item.element()),
        line: item.element().line(),
        tag: item.element().tag(),
        type_name: item.element().type_name(),
        storey: item.storey(),
        requirement: item.group.requirement,
        code: item.group.cause.code.name(),
        message: words.message(),
        expected: words.expected,
        found: words.found,
        instructions: item.group.instructions(),
        cause: item.group.index,
        fingerprint: item.fingerprint(),
        whole: item.whole().map(element),
        path: steps(item.group.outcome.model, &path),
        path_truncated: path.is_truncated.then_some(true),
        baseline: item.standing_name(),
    }
}

pub fn steps<'a>(model: &'a Model, path: &Path) -> Vec<v1::Step<'a>> {
    path.steps
        .iter()
        .map(|step| v1::Step {
            relation: step.relation.keyword(),
            whole: element(model.element(step.whole)),
        })
        .collect()
}

pub fn element(element: Element<'_>) -> v1::Element<'_> {
    v1::Element {
        id: element.id(),
        global_id: element.global_id(),
        class: element.class_name(),
        name: element.name(),
    }
}
