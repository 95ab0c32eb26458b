//! The JSON report: the findings in the shape of [`v1`].

mod failures;
mod parameters;
pub mod v1;

use std::io::{self, Write};

use self::failures::Failures;
use super::stream::{Stream, write_json};
use super::{TOOL, VERSION};
use crate::error::{Error, Warning};
use crate::findings::model::Header;
use crate::findings::{
    Cause, Check, Coverage, Element, Model, Report, Requirement, Resolved, Specification, Status,
    Step, Task, TypeCount, WaiverTerms,
};

/// Arrays and objects are spread over lines down to the array of failures.
const SPREAD_DEPTH: usize = 6;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let warnings = report.warnings().iter().map(|warning| v1::RunWarning {
        code: warning.code.name(),
        message: &warning.message,
    });
    let document = v1::Report {
        format_version: 1,
        tool: tool(),
        options: options(report),
        status: report.status().name(),
        warnings: warnings.collect(),
        models: Stream::new(report.models().filter_map(model_summary)),
        checks: Stream::new(report.checks().map(check)),
    };
    write_json(out, &document, SPREAD_DEPTH)
}

pub fn tool() -> v1::Tool {
    v1::Tool {
        name: TOOL,
        version: VERSION,
    }
}

fn options(report: &Report) -> v1::Options<'_> {
    let options = report.options();
    let earlier_report = |accepts_known: bool| {
        let comparison = report.comparison()?;
        (comparison.accepts_known == accepts_known).then_some(comparison.path.as_str())
    };
    v1::Options {
        containment: options.containment.name(),
        subtypes: options.subtypes,
        lenient: options.lenient,
        only: options.only.as_deref(),
        baseline: earlier_report(true),
        deny_warnings: options.deny_warnings,
        only_any: &options.only_any,
        compare: earlier_report(false),
        allow: options.allow.iter().map(|code| code.name()).collect(),
        min_coverage: options.min_coverage,
        title: options.title.as_deref(),
        checksums: options.checksums,
    }
}

fn model_summary(model: Model<'_>) -> Option<v1::ModelSummary<'_>> {
    Some(v1::ModelSummary {
        path: model.path(),
        key: model.key(),
        assignee: model.assignee(),
        partner: model.partner().map(|partner| partner.path.as_str()),
        coverage: coverage(model.coverage()?),
        tasks: model.tasks().map(task).collect(),
    })
}

fn coverage(coverage: &Coverage) -> v1::Coverage<'_> {
    let classes = coverage.classes.iter().map(|class| v1::ClassCoverage {
        class: &class.class,
        elements: class.elements,
        checked: class.checked,
    });
    v1::Coverage {
        elements: coverage.elements,
        checked: coverage.checked,
        classes: classes.collect(),
    }
}

fn task(task: Task<'_>) -> v1::Task<'_> {
    let specifications = task.specifications().into_iter();
    v1::Task {
        key: task.key(),
        title: task.title(),
        failures: task.failure_count(),
        elements: task.element_count(),
        types: task.types().iter().map(type_count).collect(),
        classes: task.classes().iter().map(type_count).collect(),
        details: task.details(),
        specifications: specifications.map(Specification::name).collect(),
    }
}

fn type_count(count: &TypeCount) -> v1::TypeCount<'_> {
    v1::TypeCount {
        name: &count.name,
        elements: count.elements,
    }
}

pub fn model(header: &Header) -> v1::Model<'_> {
    v1::Model {
        path: &header.path,
        schema: Some(&header.schema_name),
        project_id: header.project_id.as_deref(),
        sha256: header.sha256.as_deref(),
    }
}

fn check(check: Check<'_>) -> v1::Check<'_> {
    let model = check.model();
    let ids = check.ids();
    let has_checksums = check.report().options.checksums;
    v1::Check {
        model: v1::Model {
            path: model.path(),
            schema: model.schema(),
            project_id: model.project_id(),
            sha256: model.sha256(),
        },
        ids: v1::Ids {
            path: ids.path(),
            title: ids.title(),
            version: ids.version(),
            sha256: ids.sha256().filter(|_| has_checksums),
        },
        status: check.status().name(),
        error: check.error().cloned().map(error),
        warnings: check.warnings().iter().map(warning).collect(),
        specifications: Stream::new(check.specifications().map(specification)),
    }
}

pub fn error(error: Error) -> v1::Error {
    v1::Error {
        code: error.code,
        message: error.message,
        help: error.help,
        file: error.file,
        line: error.line,
    }
}

pub fn warning(warning: &Warning) -> v1::Warning {
    v1::Warning {
        code: warning.code.name(),
        message: warning.message.clone(),
        file: warning.file.clone(),
        line: warning.line,
        count: warning.count,
    }
}

fn specification(specification: Specification<'_>) -> v1::Specification<'_> {
    let is_invalid = specification.status() == Status::Error;
    let task = || specification.emptiness_task().map(Task::index);
    let diff = specification.baseline();
    let passes = specification.passes();
    v1::Specification {
        name: specification.name(),
        identifier: specification.identifier(),
        line: specification.line(),
        description: specification.description(),
        instructions: specification.instructions(),
        cardinality: specification.cardinality().name(),
        applicability: specification.applicability(),
        status: specification.status_name(),
        message: specification.message(),
        errors: is_invalid.then(|| specification.errors().map(error).collect()),
        fingerprint: specification.fingerprint(),
        task: specification.lacks_elements().then(task),
        waiver: specification.emptiness_waiver().map(waiver),
        applicable: specification.applicable(),
        passed: specification.passed(),
        failed: specification.failed(),
        requirements: specification.requirements().map(requirement).collect(),
        failures: Failures(specification),
        causes: specification.causes().map(cause).collect(),
        passes: passes.map(|passes| Stream::new(passes.map(element))),
        baseline: diff.map(|diff| v1::Baseline {
            new: diff.new,
            known: diff.known,
            fixed: diff.fixed,
            removed: diff.removed,
        }),
        resolved: diff.map(|diff| Stream::new(diff.resolved.iter().map(resolved))),
    }
}

fn requirement(requirement: Requirement<'_>) -> v1::Requirement<'_> {
    v1::Requirement {
        facet: requirement.facet(),
        cardinality: requirement.cardinality().name(),
        description: requirement.description(),
        instructions: requirement.instructions(),
        parameters: requirement.parameters().into(),
    }
}

fn cause(cause: Cause<'_>) -> v1::Cause<'_> {
    v1::Cause {
        code: cause.code().name(),
        count: cause.count(),
        message: cause.message(),
        help: cause.help(),
        requirement: cause.requirement().map(Requirement::index),
        whole: cause.whole().map(element),
    }
}

fn resolved(resolved: &Resolved) -> v1::Resolved<'_> {
    v1::Resolved {
        state: resolved.state.name(),
        fingerprint: &resolved.fingerprint,
        global_id: resolved.global_id.as_deref(),
        class: resolved.class.as_deref(),
        name: resolved.name.as_deref(),
    }
}

fn waiver(terms: &WaiverTerms) -> v1::Waiver<'_> {
    v1::Waiver {
        reason: &terms.reason,
        approved_by: terms.approved_by.as_deref(),
        until: terms.until.as_deref(),
    }
}

pub fn steps<'a>(path: impl Iterator<Item = Step<'a>>) -> Vec<v1::Step<'a>> {
    let step = |step: Step<'a>| v1::Step {
        relation: step.relation.keyword(),
        whole: element(step.whole),
    };
    path.map(step).collect()
}

pub fn element(element: Element<'_>) -> v1::Element<'_> {
    v1::Element {
        id: element.id(),
        global_id: element.global_id(),
        class: element.class(),
        name: element.name(),
    }
}
