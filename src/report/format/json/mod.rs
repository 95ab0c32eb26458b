pub mod v1;

use std::io::{self, Write};

use super::stream::{Stream, write_json};
use super::{TOOL, VERSION};
use crate::Error;
use crate::findings::model::Header;
use crate::findings::{Check, Failure, Specification};
use crate::findings::{Element, Step};
use crate::report::Report;

/// Down to the array of failures.
const SPREAD_DEPTH: usize = 6;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let options = &report.options;
    let document = v1::Report {
        format_version: 1,
        tool: tool(),
        options: v1::Options {
            containment: options.containment.name(),
            subtypes: options.subtypes,
            lenient: options.lenient,
            only: options.only.as_deref(),
            baseline: report
                .comparison()
                .map(|comparison| comparison.path.as_str()),
            deny_warnings: options.deny_warnings,
        },
        status: report.status().name(),
        checks: report.checks().map(check).collect(),
    };
    write_json(out, &document, SPREAD_DEPTH)
}

pub fn tool() -> v1::Tool {
    v1::Tool {
        name: TOOL,
        version: VERSION,
    }
}

pub fn model(model: &Header) -> v1::Model<'_> {
    v1::Model {
        path: &model.path,
        schema: Some(&model.schema_name),
        project_id: model.project_id.clone(),
    }
}

fn check<'a>(check: Check<'a>) -> v1::Check<'a> {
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
        model: check
            .model()
            .contents()
            .map(|contents| &contents.header)
            .map_or(
                v1::Model {
                    path: check.model().path(),
                    schema: None,
                    project_id: None,
                },
                model,
            ),
        ids: v1::Ids {
            path: check.ids().path(),
            title: check.ids().title(),
        },
        status: check.status().name(),
        error: check.error().cloned().map(error),
        warnings: check.warnings().iter().cloned().map(warning).collect(),
        specifications: check.specifications().map(specification).collect(),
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

fn specification<'a>(outcome: Specification<'a>) -> v1::Specification<'a> {
    let specification = outcome.definition();
    let requirements = specification
        .requirements
        .iter()
        .enumerate()
        .map(|(index, requirement)| v1::Requirement {
            facet: requirement.facet.name(),
            cardinality: requirement.cardinality.name(),
            description: outcome.requirement(index).description(),
            instructions: requirement.instructions.as_deref(),
        });
    let causes = outcome.causes().map(|group| v1::Cause {
        code: group.code().name(),
        count: group.count(),
        message: group.message(),
        help: group.help(),
        requirement: group.requirement,
        whole: group.whole().map(element),
    });
    v1::Specification {
        name: &specification.name,
        identifier: specification.identifier.as_deref(),
        line: outcome.line(),
        description: specification.description.as_deref(),
        instructions: specification.instructions.as_deref(),
        cardinality: specification.cardinality.name(),
        applicability: outcome.applicability(),
        status: outcome.status_name(),
        message: outcome.message(),
        errors: (outcome.status() == crate::findings::Status::Error)
            .then(|| outcome.errors().map(error).collect()),
        fingerprint: outcome.fingerprint(),
        applicable: outcome.applicable(),
        passed: outcome.passed(),
        failed: outcome.failed(),
        requirements: requirements.collect(),
        // Through an iterator of one, so that the failures are put in order only when their turn comes.
        failures: Stream::new(
            [outcome]
                .into_iter()
                .flat_map(Specification::failures)
                .map(failure),
        ),
        causes: causes.collect(),
        passes: outcome
            .passes()
            .map(|passes| Stream::new(passes.map(element))),
        baseline: outcome.baseline().map(|standing| v1::Standing {
            new: standing.new,
            known: standing.known,
            fixed: standing.fixed,
        }),
    }
}

fn failure(item: Failure<'_>) -> v1::Failure<'_> {
    v1::Failure {
        element: element(item.element()),
        line: item.element().line(),
        tag: item.element().tag().map(Into::into),
        type_name: item.element().type_name().map(Into::into),
        storey: item.element().storey().map(Into::into),
        requirement: item.cause.requirement,
        code: item.code().name(),
        message: item.message(),
        expected: item.expected().to_owned(),
        found: item.found(),
        instructions: item.cause.instructions(),
        cause: item.cause.index,
        fingerprint: item.fingerprint(),
        whole: item.whole().map(element),
        path: steps(item.path()),
        path_truncated: item.is_path_truncated().then_some(true),
        baseline: item.baseline().map(crate::findings::BaselineState::name),
    }
}

pub fn steps<'a>(path: impl Iterator<Item = Step<'a>>) -> Vec<v1::Step<'a>> {
    path.map(|step| v1::Step {
        relation: step.relation.keyword().to_string(),
        whole: element(step.whole),
    })
    .collect()
}

pub fn element(element: Element<'_>) -> v1::Element<'_> {
    v1::Element {
        id: element.id(),
        global_id: element.global_id().map(Into::into),
        class: element.class(),
        name: element.name().map(Into::into),
    }
}
