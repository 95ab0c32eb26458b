//! The results of a run. GitHub keeps only 5,000 of them, so their order matters.

use std::collections::VecDeque;

use super::log::{
    self, Fingerprints, Level, Location, Message, ResultProperties, SarifResult, Suppression,
};
use crate::codes::Code;
use crate::error::Error;
use crate::findings::{BaselineState, Failure, Report, Specification, WaiverTerms};
use crate::phrase;
use crate::report::format::obstacle::Obstacle;
use crate::report::words::{self, distinct};

/// An error or warning, which is a result without being a failure.
pub struct Notice {
    pub code: Code,
    level: Level,
    message: String,
    location: Location,
}

/// How much attention a failure needs.
#[derive(Clone, Copy, PartialEq)]
enum Urgency {
    New,
    Known,
    Waived,
}

/// What a baseline and the waivers make of one failure.
struct Acceptance<'r> {
    state: Option<BaselineState>,
    waiver: Option<&'r WaiverTerms>,
    is_blocking: bool,
}

/// Errors come first, and then new failures, warnings, known failures and waived ones.
pub fn most_useful_first(
    report: &Report,
    notices: Vec<Notice>,
) -> impl Iterator<Item = SarifResult<'_>> {
    let (errors, warnings): (Vec<_>, Vec<_>) = notices
        .into_iter()
        .map(Notice::into_result)
        .partition(|result| result.level == Level::Error);
    let results = errors
        .into_iter()
        .chain(failures(report, Urgency::New))
        .chain(warnings)
        .chain(failures(report, Urgency::Known))
        .chain(failures(report, Urgency::Waived));

    let is_compared = report.comparison().is_some();
    let mut specifications = report.specifications();
    let has_waivers = specifications.any(|specification| specification.waived_count() > 0);
    results.map(move |mut result| {
        if is_compared {
            result.baseline_state.get_or_insert(log::BaselineState::New);
        }
        if has_waivers {
            result.suppressions.get_or_insert_default();
        }
        result
    })
}

/// The causes take turns, so that a large one does not crowd out the others.
fn failures(report: &Report, urgency: Urgency) -> impl Iterator<Item = SarifResult<'_>> {
    let empty = report.specifications().filter(move |&specification| {
        specification.lacks_elements()
            && Acceptance::of_emptiness(specification).urgency() == urgency
    });

    let is_wanted = move |failure: &Failure| Acceptance::of_failure(*failure).urgency() == urgency;
    let causes = report.specifications().flat_map(Specification::causes);
    let mut turns: VecDeque<_> = causes
        .map(|cause| cause.failures().filter(is_wanted))
        .collect();
    let in_turn = std::iter::from_fn(move || {
        while let Some(mut of_cause) = turns.pop_front() {
            if let Some(failure) = of_cause.next() {
                turns.push_back(of_cause);
                return Some(failure);
            }
        }
        None
    });
    empty.map(of_emptiness).chain(in_turn.map(of_failure))
}

fn of_emptiness(specification: Specification<'_>) -> SarifResult<'_> {
    let result = SarifResult::new(
        specification.rule_key(None).hex(),
        &specification.message().unwrap_or_default(),
        in_model(specification, specification.contents().header.schema_line),
    );
    let fingerprint = specification.fingerprint().unwrap_or_default();
    Acceptance::of_emptiness(specification).mark(result, specification, fingerprint)
}

fn of_failure(failure: Failure<'_>) -> SarifResult<'_> {
    let specification = failure.specification();
    let element = failure.element();
    let mut message = words::element(element);
    if let Some(global_id) = element.global_id() {
        message += &format!(" ({})", phrase::label(global_id));
    }
    message += &format!(": {}", failure.message());
    if let Some(help) = failure.cause().help() {
        message += &format!(". Help: {help}");
    }
    let mut result = SarifResult::new(
        specification.rule_key(failure.cause().requirement).hex(),
        &message,
        in_model(specification, element.line()),
    );
    result.properties = Some(ResultProperties {
        code: failure.code().name(),
        global_id: element.global_id(),
    });
    Acceptance::of_failure(failure).mark(result, specification, failure.fingerprint())
}

fn in_model(specification: Specification, line: u64) -> Location {
    Location::new(specification.check().model().path(), line)
}

impl SarifResult<'_> {
    fn new(rule_id: String, message: &str, location: Location) -> Self {
        Self {
            rule_id,
            level: Level::Error,
            message: Message::new(message),
            locations: [location],
            related_locations: Vec::new(),
            partial_fingerprints: None,
            baseline_state: None,
            suppressions: None,
            properties: None,
        }
    }
}

impl<'r> Acceptance<'r> {
    fn of_failure(failure: Failure<'r>) -> Self {
        Self {
            state: failure.baseline(),
            waiver: failure.waiver(),
            is_blocking: failure.is_blocking(),
        }
    }

    fn of_emptiness(specification: Specification<'r>) -> Self {
        Self {
            state: specification.emptiness_state(),
            waiver: specification.emptiness_waiver(),
            is_blocking: !specification.is_accepted(),
        }
    }

    fn is_known(&self) -> bool {
        self.state == Some(BaselineState::Known)
    }

    fn urgency(&self) -> Urgency {
        if self.waiver.is_some() {
            Urgency::Waived
        } else if self.is_known() {
            Urgency::Known
        } else {
            Urgency::New
        }
    }

    /// Adds what lets a reader follow the failure from run to run.
    fn mark(
        &self,
        mut result: SarifResult<'r>,
        specification: Specification,
        fingerprint: String,
    ) -> SarifResult<'r> {
        let ids = specification.check().ids().path();
        result.related_locations = vec![Location::new(ids, specification.line())];
        result.partial_fingerprints = Some(Fingerprints {
            own: fingerprint.clone(),
            line_hash: fingerprint,
        });
        // Some readers ignore baselines and suppressions, and go by the level alone.
        if !self.is_blocking {
            result.level = Level::Note;
        }
        if self.is_known() {
            result.baseline_state = Some(log::BaselineState::Unchanged);
        }
        if let Some(terms) = self.waiver {
            result.suppressions = Some(vec![Suppression {
                kind: "external",
                status: "accepted",
                justification: words::waiver(terms),
            }]);
        }
        result
    }
}

impl Notice {
    pub fn all(report: &Report) -> Vec<Self> {
        let mut notices: Vec<_> = report.errors().map(Self::of_error).collect();
        notices.extend(report.invalid().map(|error| Self::of_error(&error)));

        // Code scanning needs a location even for what is about no file.
        let first_ids = report.ids_files().next().map_or(".", |ids| ids.path());
        let mut obstacles = Obstacle::of_run(report);
        obstacles.retain(|obstacle| obstacle.file.is_none());
        obstacles.extend(report.models().filter_map(Obstacle::of_model));
        for obstacle in obstacles {
            notices.push(Self {
                code: obstacle.code,
                level: Level::Error,
                message: obstacle.message,
                location: Location::new(obstacle.file.unwrap_or(first_ids), 1),
            });
        }

        let level = if report.options().deny_warnings {
            Level::Error
        } else {
            Level::Warning
        };
        for warning in distinct::warnings(report.checks()) {
            notices.push(Self {
                code: warning.code,
                level,
                message: warning.message.clone(),
                location: Location::new(&warning.file, warning.line),
            });
        }
        notices
    }

    fn of_error(error: &Error) -> Self {
        Self {
            code: error.kind(),
            level: Level::Error,
            message: format!("{}; {}", error.message, error.help),
            location: Location::new(&error.file, error.line.unwrap_or(1)),
        }
    }

    fn into_result<'r>(self) -> SarifResult<'r> {
        let message = phrase::message(&self.message);
        SarifResult {
            level: self.level,
            ..SarifResult::new(self.code.name().to_owned(), &message, self.location)
        }
    }
}
