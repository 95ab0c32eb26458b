//! The sheet with a row for each specification, and for whatever else decides the exit code.

use crate::findings::{BaselineDiff, Cause, Check, Report, Specification};
use crate::report::format::obstacle::Obstacle;
use crate::report::format::table::{Cell, TableRow};
use crate::report::words::Label;

/// The message of a failing specification names this many of its causes.
const MAX_CAUSES: usize = 5;

#[derive(Default)]
pub struct SummaryRow<'r> {
    model: &'r str,
    ids: &'r str,
    specification: Option<Specification<'r>>,
    status: &'static str,
    message: String,
}

impl TableRow for SummaryRow<'_> {
    fn cells(&self) -> Vec<Cell<'_>> {
        let specification = self.specification;
        let diff: Option<&BaselineDiff> = specification.and_then(Specification::baseline);
        let name = specification.map_or("", Specification::name);
        vec![
            Cell::name("model", self.model),
            Cell::name("ids", self.ids),
            Cell::name("specification", name),
            Cell::name("status", self.status),
            Cell::count("applicable", specification.map(Specification::applicable)),
            Cell::count("passed", specification.map(Specification::passed)),
            Cell::count("failed", specification.map(Specification::failed)),
            Cell::count("new", diff.map(|diff| diff.new)),
            Cell::count("known", diff.map(|diff| diff.known)),
            Cell::count("fixed", diff.map(|diff| diff.fixed)),
            Cell::text("message", &self.message),
            Cell::count("removed", diff.map(|diff| diff.removed)),
            Cell::count("waived", specification.map(Specification::waived_count)),
        ]
    }
}

pub fn rows(report: &Report) -> Vec<SummaryRow<'_>> {
    let mut rows = Vec::new();
    for model in report.models() {
        for check in model.checks() {
            for obstacle in Obstacle::of_check(check) {
                rows.push(SummaryRow::of_obstacle(&obstacle).in_check(check));
            }
            for specification in check.specifications() {
                rows.push(SummaryRow::of_specification(specification).in_check(check));
            }
        }
        if let Some(obstacle) = Obstacle::of_model(model) {
            rows.push(SummaryRow {
                model: model.path(),
                ..SummaryRow::of_obstacle(&obstacle)
            });
        }
    }
    rows.extend(Obstacle::of_run(report).iter().map(SummaryRow::of_obstacle));
    rows
}

impl<'r> SummaryRow<'r> {
    fn of_specification(specification: Specification<'r>) -> Self {
        let status = match specification.label() {
            // As in the JSON report, a baseline does not change a specification's status.
            Label::Known => Label::Fail,
            label => label,
        };
        let message = specification.message().unwrap_or_else(|| {
            let largest = specification.causes().take(MAX_CAUSES);
            largest.map(Cause::message).collect::<Vec<_>>().join("; ")
        });
        Self {
            specification: Some(specification),
            status: status.name(),
            message,
            ..Self::default()
        }
    }

    fn of_obstacle(obstacle: &Obstacle) -> Self {
        Self {
            status: obstacle.status.name(),
            message: obstacle.located_message(),
            ..Self::default()
        }
    }

    fn in_check(self, check: Check<'r>) -> Self {
        Self {
            model: check.model().path(),
            ids: check.ids().path(),
            ..self
        }
    }
}
