//! The table of failures behind CSV and XLSX.
//!
//! An [`Obstacle`] gets a row too, so that an empty table means a pass.

use std::borrow::Cow;

use super::obstacle::Obstacle;
use super::table::{Cell, TableRow};
use crate::codes::FailureCode;
use crate::findings::{
    BaselineState, Cause, Element, Failure, Model, Report, Specification, Task, WaiverTerms,
};
use crate::report::words::failure::{FailureWords, WordsCache};
use crate::report::words::{self, Listing, coverage};

/// One failure or obstacle.
#[derive(Clone, Default)]
pub struct FailureRow<'a> {
    model: &'a str,
    assignee: &'a str,
    coverage: &'a str,
    ids: &'a str,
    specification: &'a str,
    code: &'a str,
    message: Cow<'a, str>,
    cause: Option<&'a CauseWords<'a>>,
    element: Option<Element<'a>>,
    /// The STEP id is text, since a spreadsheet would round a large one.
    step_id: String,
    subject: String,
    expected: &'a str,
    found: &'a str,
    path: String,
    fingerprint: String,
    baseline: Option<BaselineState>,
    task: Option<Task<'a>>,
    waiver: Option<&'a WaiverTerms>,
}

/// The words that all the rows of one cause share.
struct CauseWords<'a> {
    requirement: String,
    message: String,
    help: String,
    instructions: &'a str,
}

impl TableRow for FailureRow<'_> {
    fn cells(&self) -> Vec<Cell<'_>> {
        let cause = self.cause.unwrap_or(const { &CauseWords::BLANK });
        let element = self.element;
        let waiver = self.waiver;
        let approver = waiver.and_then(|terms| terms.approved_by.as_deref());
        let last_day = waiver.and_then(|terms| terms.until.as_deref());
        vec![
            Cell::name("model", self.model),
            Cell::name("ids", self.ids),
            Cell::name("specification", self.specification),
            Cell::text("requirement", &cause.requirement),
            Cell::name("code", self.code),
            Cell::text("message", &self.message),
            Cell::text("cause", &cause.message),
            Cell::text("help", &cause.help),
            Cell::text("instructions", cause.instructions),
            optional_name("global_id", element.and_then(Element::global_id)),
            optional_name("class", element.map(Element::class)),
            optional_name("name", element.and_then(Element::name)),
            optional_name("tag", element.and_then(Element::tag)),
            optional_name("type_name", element.and_then(Element::type_name)),
            optional_name("storey", element.and_then(Element::storey)),
            Cell::name("id", &self.step_id),
            Cell::number("line", element.map(Element::line)),
            Cell::text("expected", self.expected),
            Cell::name("found", self.found),
            Cell::text("path", &self.path),
            Cell::name("fingerprint", &self.fingerprint),
            optional_name("baseline", self.baseline.map(BaselineState::name)),
            Cell::name("subject", &self.subject),
            Cell::text("task", self.task.map_or("", Task::title)),
            Cell::name("assignee", self.assignee),
            Cell::name("waived", if waiver.is_some() { "waived" } else { "" }),
            Cell::text("waiver_reason", waiver.map_or("", |terms| &terms.reason)),
            optional_name("waiver_approved_by", approver),
            optional_name("waiver_until", last_day),
            Cell::text("coverage", self.coverage),
        ]
    }
}

fn optional_name<'a>(heading: &'static str, name: Option<&'a str>) -> Cell<'a> {
    Cell::name(heading, name.unwrap_or_default())
}

/// Makes the rows one at a time, as there can be millions.
pub fn visit<E>(
    report: &Report,
    mut visitor: impl FnMut(&FailureRow) -> Result<(), E>,
) -> Result<(), E> {
    for model in report.models() {
        visit_model(model, &mut visitor)?;
    }
    for obstacle in Obstacle::of_run(report) {
        visitor(&FailureRow::default().with_obstacle(&obstacle))?;
    }
    Ok(())
}

fn visit_model<E>(
    model: Model,
    visitor: &mut impl FnMut(&FailureRow) -> Result<(), E>,
) -> Result<(), E> {
    let coverage = coverage::checked(model).unwrap_or_default();
    let model_row = FailureRow {
        model: model.path(),
        assignee: model.assignee().unwrap_or_default(),
        coverage: &coverage,
        ..FailureRow::default()
    };
    for check in model.checks() {
        let check_row = FailureRow {
            ids: check.ids().path(),
            ..model_row.clone()
        };
        for obstacle in Obstacle::of_check(check) {
            visitor(&check_row.with_obstacle(&obstacle))?;
        }
        for specification in check.specifications() {
            visit_specification(specification, &check_row, visitor)?;
        }
    }
    if let Some(obstacle) = Obstacle::of_model(model) {
        visitor(&model_row.with_obstacle(&obstacle))?;
    }
    Ok(())
}

fn visit_specification<E>(
    specification: Specification,
    check_row: &FailureRow,
    visitor: &mut impl FnMut(&FailureRow) -> Result<(), E>,
) -> Result<(), E> {
    let row = FailureRow {
        specification: specification.name(),
        ..check_row.clone()
    };
    if let Some(obstacle) = Obstacle::of_specification(specification) {
        return visitor(&FailureRow {
            code: obstacle.code.name(),
            message: obstacle.message.into(),
            ..row
        });
    }
    if specification.lacks_elements() {
        let words = CauseWords::of_emptiness(specification);
        return visitor(&row.with_emptiness(specification, &words));
    }
    let causes: Vec<_> = specification.causes().map(CauseWords::of).collect();
    let mut cache = WordsCache::default();
    for failure in specification.failures() {
        let cause = &causes[failure.cause().index()];
        visitor(&row.with_failure(failure, cause, &cache.get(failure)))?;
    }
    Ok(())
}

impl<'a> FailureRow<'a> {
    fn with_obstacle(&self, obstacle: &Obstacle) -> Self {
        Self {
            code: obstacle.code.name(),
            message: obstacle.located_message().into(),
            ..self.clone()
        }
    }

    fn with_emptiness(&self, specification: Specification<'a>, cause: &'a CauseWords) -> Self {
        Self {
            cause: Some(cause),
            code: FailureCode::NothingApplies.name(),
            message: specification.message().unwrap_or_default().into(),
            fingerprint: specification.fingerprint().unwrap_or_default(),
            baseline: specification.emptiness_state(),
            task: specification.emptiness_task(),
            waiver: specification.emptiness_waiver(),
            ..self.clone()
        }
    }

    fn with_failure(
        &self,
        failure: Failure<'a>,
        cause: &'a CauseWords,
        texts: &'a FailureWords,
    ) -> Self {
        let mut steps: Vec<_> = failure.path().map(words::step).collect();
        if failure.is_path_truncated() {
            steps.push("…".to_owned());
        }
        Self {
            code: failure.code().name(),
            message: Cow::from(&texts.message),
            cause: Some(cause),
            element: Some(failure.element()),
            step_id: failure.element().id().to_string(),
            subject: failure.subject().unwrap_or_default(),
            expected: &texts.expected,
            found: &texts.found,
            path: steps.join(" > "),
            fingerprint: failure.fingerprint(),
            baseline: failure.baseline(),
            task: failure.task(),
            waiver: failure.waiver(),
            ..self.clone()
        }
    }
}

impl<'a> CauseWords<'a> {
    const BLANK: Self = Self {
        requirement: String::new(),
        message: String::new(),
        help: String::new(),
        instructions: "",
    };

    fn of_emptiness(specification: Specification<'a>) -> Self {
        Self {
            requirement: specification.existence_rule(Listing::Brief),
            instructions: specification.instructions().unwrap_or_default(),
            ..Self::BLANK
        }
    }

    fn of(cause: Cause<'a>) -> Self {
        Self {
            requirement: cause.sentence(),
            message: cause.message(),
            help: cause.help().unwrap_or_default(),
            instructions: cause.instructions().unwrap_or_default(),
        }
    }
}
