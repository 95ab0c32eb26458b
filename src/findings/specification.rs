//! What one specification finds in one model.

use std::sync::{Arc, OnceLock};

use super::cause::{Cause, CauseData, Remedy};
use super::check::Check;
use super::element::Element;
use super::element_set::{ElementId, ElementSet};
use super::failure::Failure;
use super::fingerprint::{self, RuleKey};
use super::model::Contents;
use super::status::Status;
use super::wording::Wording;
use crate::error::Error;
use crate::identity::Identity;
use crate::ids::{self, Cardinality, Document, Facet};

/// The stored form of a [`Specification`]. That of an invalid one is empty.
#[derive(Debug, Default)]
pub(crate) struct SpecificationData {
    pub is_valid: bool,
    /// The applicable elements, in order of id.
    pub applicable: Arc<[ElementId]>,
    /// How many of them have at least one failure.
    pub failed: usize,
    /// The causes, largest first.
    pub causes: Vec<RequirementCause>,
    pub emptiness: Option<Emptiness>,
    pub rule_keys: OnceLock<Vec<RuleKey>>,
    pub wording: OnceLock<Wording>,
}

/// A cause, and the requirement that it belongs to in one specification.
#[derive(Debug)]
pub(crate) struct RequirementCause {
    /// A prohibited specification has no requirement.
    pub requirement: Option<usize>,
    pub cause: Arc<CauseData>,
}

/// Why an applicability selects nothing.
#[derive(Debug)]
pub(crate) struct Emptiness {
    /// The index in the applicability of the facet that left nothing.
    pub facet: usize,
    /// How many elements the facets before it had selected, if there were any such facets.
    pub selected_before: Option<usize>,
    /// The subclasses that the model has of a class that it lacks, most numerous first.
    pub subclasses: Vec<ClassCount>,
    /// The rejected elements that came closest.
    pub nearest_miss: Option<CauseData>,
    pub remedy: Option<WiderSelection>,
}

#[derive(Debug)]
pub(crate) struct ClassCount {
    pub class: String,
    pub count: usize,
}

/// A flag under which an empty applicability selects something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WiderSelection {
    pub flag: Remedy,
    pub selected: usize,
}

/// One specification of an IDS, and what it finds in one model.
#[derive(Clone, Copy)]
pub struct Specification<'r> {
    pub(crate) check: Check<'r>,
    /// Its position in the check.
    pub(crate) index: usize,
}

/// One requirement of a specification.
#[derive(Clone, Copy)]
pub struct Requirement<'r> {
    pub(crate) specification: Specification<'r>,
    index: usize,
}

impl<'r> Specification<'r> {
    /// The check that it belongs to.
    pub fn check(self) -> Check<'r> {
        self.check
    }

    /// Its name in the IDS.
    pub fn name(self) -> &'r str {
        &self.definition().name
    }

    /// Its identifier in the IDS.
    pub fn identifier(self) -> Option<&'r str> {
        self.definition().identifier.as_deref()
    }

    /// The IDS author's description.
    pub fn description(self) -> Option<&'r str> {
        self.definition().description.as_deref()
    }

    /// The IDS author's instructions.
    pub fn instructions(self) -> Option<&'r str> {
        self.definition().instructions.as_deref()
    }

    /// The line of the IDS that it starts on.
    pub fn line(self) -> u64 {
        self.document().source.line(self.definition().span.start)
    }

    /// Whether elements must, may or must not apply.
    pub fn cardinality(self) -> Cardinality {
        self.definition().cardinality
    }

    /// Its requirements, in the order of the IDS.
    pub fn requirements(self) -> impl ExactSizeIterator<Item = Requirement<'r>> + Clone {
        (0..self.definition().requirements.len()).map(move |index| self.requirement(index))
    }

    /// The verdict, whatever a baseline or waiver accepts. An invalid specification has `Error`.
    pub fn status(self) -> Status {
        if !self.data().is_valid {
            Status::Error
        } else if self.failed() > 0 || self.lacks_elements() {
            Status::Fail
        } else {
            Status::Pass
        }
    }

    /// Whether it is optional and applies to nothing. It then has the status `Pass`, but has
    /// checked nothing.
    pub fn is_unused(self) -> bool {
        self.selects_nothing() && self.cardinality() == Cardinality::Optional
    }

    /// Whether it is required and fails because it applies to nothing.
    pub fn lacks_elements(self) -> bool {
        self.selects_nothing() && self.cardinality() == Cardinality::Required
    }

    /// Why it is invalid. A valid specification has no errors.
    pub fn errors(self) -> impl Iterator<Item = Error> + use<'r> {
        let lenient = self.check.report().options.lenient;
        super::check::errors_of(self.document(), self.definition(), lenient)
    }

    /// How many elements it applies to.
    pub fn applicable(self) -> usize {
        self.data().applicable.len()
    }

    /// How many elements meet it.
    pub fn passed(self) -> usize {
        self.applicable() - self.failed()
    }

    /// How many elements have at least one failure.
    pub fn failed(self) -> usize {
        self.data().failed
    }

    /// The causes of its failures, largest first.
    pub fn causes(self) -> impl ExactSizeIterator<Item = Cause<'r>> + Clone {
        (0..self.data().causes.len()).map(move |index| self.cause(index))
    }

    /// Its failures, in order of STEP id and then of requirement.
    pub fn failures(self) -> impl ExactSizeIterator<Item = Failure<'r>> {
        struct Place {
            element: ElementId,
            cause: u32,
            position: u32,
        }
        let mut causes: Vec<_> = self.causes().collect();
        causes.sort_by_key(|cause| cause.requirement);
        let mut places = Vec::new();
        for cause in causes {
            let cause_index = cause.index as u32;
            for (element, position) in cause.data.elements().zip(0..) {
                places.push(Place {
                    element,
                    cause: cause_index,
                    position,
                });
            }
        }
        // The sort is stable, so the requirements of one element stay in order.
        places.sort_by_key(|place| place.element);
        places.into_iter().map(move |place| {
            self.cause(place.cause as usize)
                .failure(place.position as usize)
        })
    }

    /// The elements that fail, each once, in order of STEP id.
    pub fn failing_elements(self) -> impl ExactSizeIterator<Item = Element<'r>> {
        let failing = self.failing_set().to_vec();
        failing.into_iter().map(move |key| self.element(key))
    }

    /// The elements that meet it, in order of STEP id. They are kept only with
    /// [`Options::all`](crate::Options::all).
    pub fn passes(self) -> Option<impl Iterator<Item = Element<'r>>> {
        if !self.check.report().options.all {
            return None;
        }
        let failing = self.failing_set();
        let applicable = self.data().applicable.iter().copied();
        let passing = applicable.filter(move |&key| !failing.contains(key));
        Some(passing.map(move |key| self.element(key)))
    }

    /// If it [lacks elements](Self::lacks_elements), the fingerprint of that failure.
    pub fn fingerprint(self) -> Option<String> {
        self.lacks_elements()
            .then(|| self.rule_key(None).fingerprint(None))
    }

    pub(crate) fn data(self) -> &'r SpecificationData {
        &self.check.data().specifications[self.index]
    }

    /// The specification as the IDS writes it.
    pub(crate) fn definition(self) -> &'r ids::Specification {
        &self.document().specifications[self.index]
    }

    pub(crate) fn document(self) -> &'r Document {
        let document = self.check.ids().document();
        document.expect("only an IDS that was read has specifications")
    }

    /// What was kept of the model.
    pub(crate) fn contents(self) -> &'r Contents {
        let contents = self.check.model().contents();
        contents.expect("only a model that was read has specifications")
    }

    pub(crate) fn element(self, key: ElementId) -> Element<'r> {
        self.contents().elements.get(key)
    }

    pub(crate) fn requirement(self, index: usize) -> Requirement<'r> {
        Requirement {
            specification: self,
            index,
        }
    }

    pub(crate) fn cause(self, index: usize) -> Cause<'r> {
        let stored = &self.data().causes[index];
        Cause {
            specification: self,
            index,
            requirement: stored.requirement,
            data: &stored.cause,
        }
    }

    /// The key of a requirement or, with none, of the specification as a whole.
    pub(crate) fn rule_key(self, requirement: Option<usize>) -> RuleKey {
        let keys = &self.data().rule_keys;
        let keys = keys.get_or_init(|| fingerprint::rule_keys(self.definition()));
        keys[requirement.map_or(0, |index| index + 1)]
    }

    /// The identities of the applicable elements, which tell a fixed failure from a removed one.
    pub(crate) fn applicable_identities(self) -> impl Iterator<Item = Identity> {
        let identities = &self.contents().identities;
        let applicable = self.data().applicable.iter();
        applicable.map(|&key| identities.get(key))
    }

    fn selects_nothing(self) -> bool {
        self.data().is_valid && self.applicable() == 0
    }

    fn failing_set(self) -> ElementSet {
        self.causes()
            .flat_map(|cause| cause.data.elements())
            .collect()
    }
}

impl<'r> Requirement<'r> {
    /// Its position in [`Specification::requirements`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The name of its facet in IDS, such as `partOf`.
    pub fn facet(self) -> &'static str {
        self.facet_data().name()
    }

    /// Whether the facet must, may or must not hold.
    pub fn cardinality(self) -> Cardinality {
        self.definition().cardinality
    }

    /// The IDS author's instructions.
    pub fn instructions(self) -> Option<&'r str> {
        self.definition().instructions.as_deref()
    }

    pub(crate) fn facet_data(self) -> &'r Facet {
        &self.definition().facet
    }

    fn definition(self) -> &'r ids::Requirement {
        &self.specification.definition().requirements[self.index]
    }
}
