//! The sheets for people, with plain headings: tasks, coverage, resolved failures and warnings.

use crate::findings::{Model, Report, Task};
use crate::phrase::{self, number, prose};
use crate::report::format::table::{Cell, TableRow};
use crate::report::words::distinct;
use crate::report::words::task::{specification_line, type_line};

/// A cell lists this many things, which is enough for the properties of a large set.
const MAX_LINES: usize = 100;

#[derive(Default)]
pub struct TaskRow<'r> {
    model: &'r str,
    assignee: &'r str,
    title: &'r str,
    elements: usize,
    failures: usize,
    /// How many of the failures are new, if there is an earlier report.
    new: Option<usize>,
    details: String,
    types: String,
    specifications: String,
    instructions: String,
    help: String,
}

#[derive(Default)]
pub struct CoverageRow<'r> {
    model: &'r str,
    class: &'r str,
    elements: usize,
    checked: usize,
}

#[derive(Default)]
pub struct ResolvedRow<'r> {
    model: &'r str,
    state: &'r str,
    specification: &'r str,
    class: &'r str,
    name: &'r str,
    global_id: &'r str,
    fingerprint: &'r str,
}

#[derive(Default)]
pub struct WarningRow<'r> {
    model: &'r str,
    file: &'r str,
    line: Option<u64>,
    code: &'r str,
    message: String,
    count: usize,
}

impl TableRow for TaskRow<'_> {
    fn cells(&self) -> Vec<Cell<'_>> {
        vec![
            Cell::name("Model", self.model),
            Cell::paragraph("Task", self.title),
            Cell::count("Elements", self.elements),
            Cell::count("Failures", self.failures),
            Cell::count("New failures", self.new),
            Cell::paragraph("What to do", &self.details),
            Cell::paragraph("Types", &self.types),
            Cell::paragraph("Asked for by", &self.specifications),
            Cell::paragraph("Instructions", &self.instructions),
            Cell::paragraph("Help", &self.help),
            Cell::name("Assigned to", self.assignee),
        ]
    }
}

impl TableRow for CoverageRow<'_> {
    fn cells(&self) -> Vec<Cell<'_>> {
        vec![
            Cell::name("Model", self.model),
            Cell::name("Class", self.class),
            Cell::count("Elements", self.elements),
            Cell::count("Checked", self.checked),
            Cell::count("Not checked", self.elements - self.checked),
        ]
    }
}

impl TableRow for ResolvedRow<'_> {
    fn cells(&self) -> Vec<Cell<'_>> {
        vec![
            Cell::name("Model", self.model),
            Cell::name("Fixed or removed", self.state),
            Cell::name("Specification", self.specification),
            Cell::name("Class", self.class),
            Cell::name("Name", self.name),
            Cell::name("GlobalId", self.global_id),
            Cell::name("Fingerprint", self.fingerprint),
        ]
    }
}

impl TableRow for WarningRow<'_> {
    fn cells(&self) -> Vec<Cell<'_>> {
        vec![
            Cell::name("Model", self.model),
            Cell::name("File", self.file),
            Cell::number("Line", self.line),
            Cell::name("Code", self.code),
            Cell::paragraph("Warning", &self.message),
            Cell::count("Times", self.count),
        ]
    }
}

/// Each model's tasks, largest first.
pub fn tasks(report: &Report) -> impl Iterator<Item = TaskRow<'_>> {
    report.models().flat_map(Model::tasks).map(task_row)
}

fn task_row(task: Task<'_>) -> TaskRow<'_> {
    let model = task.model();
    TaskRow {
        model: model.path(),
        assignee: model.assignee().unwrap_or_default(),
        title: task.title(),
        elements: task.element_count(),
        failures: task.failure_count(),
        new: model.report.comparison().map(|_| task.new_count()),
        details: lines(task.details()),
        types: lines(task.types().iter().map(type_line)),
        specifications: lines(task.specifications().into_iter().map(specification_line)),
        instructions: lines(task.instructions().into_iter().map(prose)),
        help: lines(task.help()),
    }
}

fn lines(all: impl IntoIterator<Item = String>) -> String {
    let mut all = all.into_iter();
    let mut shown: Vec<_> = all.by_ref().take(MAX_LINES).collect();
    let left_out = all.count();
    if left_out > 0 {
        shown.push(format!("and {} more", number(left_out)));
    }
    shown.join("\n")
}

/// Each model as a whole, and then its classes.
pub fn coverage(report: &Report) -> Vec<CoverageRow<'_>> {
    let mut rows = Vec::new();
    for model in report.models() {
        let Some(coverage) = model.coverage() else {
            continue;
        };
        rows.push(CoverageRow {
            model: model.path(),
            class: "All classes",
            elements: coverage.elements,
            checked: coverage.checked,
        });
        for class in &coverage.classes {
            rows.push(CoverageRow {
                model: model.path(),
                class: &class.class,
                elements: class.elements,
                checked: class.checked,
            });
        }
    }
    rows
}

/// The failures of the earlier report that were fixed or removed.
pub fn resolved(report: &Report) -> impl Iterator<Item = ResolvedRow<'_>> {
    report.specifications().flat_map(|specification| {
        let diff = specification.baseline();
        let resolved = diff.map_or(&[][..], |diff| &diff.resolved);
        resolved.iter().map(move |failure| ResolvedRow {
            model: specification.check().model().path(),
            state: failure.state.name(),
            specification: specification.name(),
            class: failure.class.as_deref().unwrap_or_default(),
            name: failure.name.as_deref().unwrap_or_default(),
            global_id: failure.global_id.as_deref().unwrap_or_default(),
            fingerprint: &failure.fingerprint,
        })
    })
}

/// The warnings about the run, and then those of each model.
pub fn warnings(report: &Report) -> Vec<WarningRow<'_>> {
    let mut rows = Vec::new();
    for warning in report.warnings() {
        rows.push(WarningRow {
            code: warning.code.name(),
            message: phrase::message(&warning.message),
            count: 1,
            ..WarningRow::default()
        });
    }
    for model in report.models() {
        for warning in distinct::warnings(model.checks()) {
            rows.push(WarningRow {
                model: model.path(),
                file: &warning.file,
                line: Some(warning.line),
                code: warning.code.name(),
                message: phrase::message(&warning.message),
                count: warning.count,
            });
        }
    }
    rows
}
