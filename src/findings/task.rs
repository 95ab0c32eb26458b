//! The pieces of work that the failures of a model come down to.
//!
//! `report::tasks` works them out, the first time that they are asked for.

use std::sync::{Arc, OnceLock};

use foldhash::HashSet;

use super::cause::Cause;
use super::check::Check;
use super::element::Element;
use super::element_set::{ElementId, ElementSet};
use super::failure::Failure;
use super::model::Model;
use super::review::BaselineState;
use super::specification::Specification;
use crate::codes::FailureCode;

/// The tasks of one model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tasks {
    /// The tasks, largest first.
    pub list: Vec<TaskData>,
    /// The way from a failure to its task, by check and specification.
    pub by_specification: Vec<Vec<SpecificationTasks>>,
}

/// The tasks that the failures of one specification belong to, as indexes into [`Tasks::list`].
#[derive(Clone, Debug, Default)]
pub(crate) struct SpecificationTasks {
    pub of_emptiness: Option<usize>,
    pub by_cause: Vec<CauseTasks>,
}

#[derive(Clone, Debug)]
pub(crate) struct CauseTasks {
    pub division: Arc<Division>,
    /// The task of each portion. A portion whose failures are all waived has none.
    pub by_portion: Vec<Option<usize>>,
}

/// The failures of a cause, divided into portions that no task needs to divide further.
#[derive(Debug)]
pub(crate) struct Division {
    pub portions: Vec<Portion>,
    /// The portion of each failure. Only reports that list every failure need it.
    portion_by_position: OnceLock<Vec<u32>>,
}

/// Failures of one cause that have the same class, and the same property, attribute or whole.
#[derive(Debug)]
pub(crate) struct Portion {
    /// Their positions in the cause. `None` stands for all, which is the common case.
    pub positions: Option<Vec<u32>>,
    /// The whole that has to move for them to pass.
    pub misplaced_whole: Option<ElementId>,
}

/// The stored form of a [`Task`].
#[derive(Clone, Debug)]
pub(crate) struct TaskData {
    pub key: String,
    pub title: String,
    pub code: FailureCode,
    pub failures: usize,
    pub elements: usize,
    pub types: Vec<TypeCount>,
    pub classes: Vec<TypeCount>,
    /// The portions that it is made of, in the order of the checks and their requirements.
    pub portions: Vec<PortionPlace>,
    /// The required specifications that it is to supply with an element.
    pub lacking: Vec<SpecificationPlace>,
}

/// Where a specification is in its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SpecificationPlace {
    pub check: usize,
    pub specification: usize,
}

/// Where a portion is in its model.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PortionPlace {
    pub specification: SpecificationPlace,
    pub cause: usize,
    pub portion: usize,
}

/// One portion of a cause in one specification, of which at least one failure is open.
#[derive(Clone, Copy)]
pub(crate) struct OpenPortion<'r> {
    pub cause: Cause<'r>,
    pub portion: &'r Portion,
    /// Whether the model has waivers. If it has none, no failure needs to be asked for one.
    pub has_waivers: bool,
}

/// How many elements of a task have one type, or one class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TypeCount {
    /// The name of the type object, or of the class.
    pub name: String,
    /// How many elements have it.
    pub elements: usize,
}

/// One piece of work for a modeller, such as all that the doors lack in one property set.
///
/// Tasks reach across requirements, specifications and IDS files. Every failure that is not waived
/// belongs to exactly one.
#[derive(Clone, Copy)]
pub struct Task<'r> {
    pub(crate) model: Model<'r>,
    pub(crate) tasks: &'r Tasks,
    pub(crate) index: usize,
}

impl<'r> Task<'r> {
    /// The model that is to be changed.
    pub fn model(self) -> Model<'r> {
        self.model
    }

    /// Its position in [`Model::tasks`].
    pub fn index(self) -> usize {
        self.index
    }

    /// A name that it keeps from one delivery to the next, whichever elements are left in it.
    pub fn key(self) -> &'r str {
        &self.data().key
    }

    /// The instruction, on one line. No other task of the model has the same.
    pub fn title(self) -> &'r str {
        &self.data().title
    }

    /// The code that most of its failures have.
    pub fn code(self) -> FailureCode {
        self.data().code
    }

    /// How many failures it mends. Supplying a required specification with an element mends none.
    pub fn failure_count(self) -> usize {
        self.data().failures
    }

    /// How many elements those failures are of.
    pub fn element_count(self) -> usize {
        self.data().elements
    }

    /// How many of its failures the earlier report lacks, or all if there is no such report. A
    /// specification that lacks elements counts as one.
    pub fn new_count(self) -> usize {
        let is_new = |state| state != Some(BaselineState::Known);
        let lacking = self
            .lacking()
            .filter(|lacking| is_new(lacking.emptiness_state()));
        if self.model.report.comparison().is_none() {
            return lacking.count() + self.failure_count();
        }
        let new = self.failures().filter(|failure| is_new(failure.baseline()));
        lacking.count() + new.count()
    }

    /// How many of its failures fail the run. A specification that lacks elements counts as one.
    pub fn blocking_count(self) -> usize {
        match self.model.report.comparison() {
            Some(comparison) if comparison.accepts_known => self.new_count(),
            _ => self.lacking().count() + self.failure_count(),
        }
    }

    /// The types of its elements, largest first. An element with no type object is in none.
    pub fn types(self) -> &'r [TypeCount] {
        &self.data().types
    }

    /// The classes of its elements, largest first.
    pub fn classes(self) -> &'r [TypeCount] {
        &self.data().classes
    }

    /// The specifications that ask for it, each once.
    pub fn specifications(self) -> Vec<Specification<'r>> {
        let data = self.data();
        let mut places = data.lacking.clone();
        places.extend(data.portions.iter().map(|place| place.specification));
        places.dedup();
        let places = places.into_iter();
        places.map(|place| place.find(self.model)).collect()
    }

    /// The IDS authors' instructions for it, each once.
    pub fn instructions(self) -> Vec<&'r str> {
        let of_lacking = self.lacking().filter_map(Specification::instructions);
        let all = of_lacking.chain(self.causes().filter_map(Cause::instructions));
        let mut seen = HashSet::default();
        all.filter(|&text| seen.insert(text)).collect()
    }

    /// The causes of its failures. A cause with several classes can be in several tasks.
    pub fn causes(self) -> impl Iterator<Item = Cause<'r>> + Clone {
        let is_same_cause = |one: &PortionPlace, other: &PortionPlace| {
            one.specification == other.specification && one.cause == other.cause
        };
        let by_cause = self.data().portions.chunk_by(is_same_cause);
        by_cause.map(move |places| places[0].cause(self.model))
    }

    /// Its failures, cause by cause.
    pub fn failures(self) -> impl Iterator<Item = Failure<'r>> + Clone {
        self.portions().flat_map(OpenPortion::failures)
    }

    /// The elements that fail, each once, in order of STEP id.
    pub fn elements(self) -> impl ExactSizeIterator<Item = Element<'r>> {
        let keys = distinct_elements(self.failures(), self.failure_count());
        keys.into_iter().map(move |key| self.element(key))
    }

    /// The wholes to edit in place of the elements: a misplaced one, or those of another predefined
    /// type. Most tasks have none.
    pub fn wholes(self) -> Vec<Element<'r>> {
        let mut keys = Vec::new();
        for portion in self.portions() {
            portion.add_wholes_to(&mut keys);
        }
        keys.sort_unstable();
        keys.dedup();
        keys.into_iter().map(|key| self.element(key)).collect()
    }

    pub(crate) fn lacking(self) -> impl Iterator<Item = Specification<'r>> + Clone {
        let places = self.data().lacking.iter();
        places.map(move |place| place.find(self.model))
    }

    pub(crate) fn portions(self) -> impl Iterator<Item = OpenPortion<'r>> + Clone {
        self.data().portions.iter().map(move |place| {
            let of_cause = &self.tasks.of(place.specification).by_cause[place.cause];
            let portion = &of_cause.division.portions[place.portion];
            OpenPortion::new(place.cause(self.model), portion)
        })
    }

    pub(crate) fn element(self, key: ElementId) -> Element<'r> {
        let contents = self.model.contents();
        let contents = contents.expect("only a model that was read has tasks");
        contents.elements.get(key)
    }

    fn data(self) -> &'r TaskData {
        &self.tasks.list[self.index]
    }
}

/// The elements of about `count` failures, each once and in order.
pub(crate) fn distinct_elements<'r>(
    failures: impl Iterator<Item = Failure<'r>>,
    count: usize,
) -> Vec<ElementId> {
    // A set has a bit for every instance of the model, which pays only for many failures.
    const MAX_SORTED: usize = 4096;
    let keys = failures.map(|failure| failure.data().element);
    if count > MAX_SORTED {
        return keys.collect::<ElementSet>().to_vec();
    }
    let mut keys: Vec<_> = keys.collect();
    keys.sort_unstable();
    keys.dedup();
    keys
}

impl Tasks {
    pub fn of(&self, place: SpecificationPlace) -> &SpecificationTasks {
        &self.by_specification[place.check][place.specification]
    }
}

impl SpecificationPlace {
    pub fn of(specification: Specification) -> Self {
        Self {
            check: specification.check.index,
            specification: specification.index,
        }
    }

    pub fn find(self, model: Model<'_>) -> Specification<'_> {
        Specification {
            check: Check {
                model,
                index: self.check,
            },
            index: self.specification,
        }
    }
}

impl PortionPlace {
    pub fn cause(self, model: Model<'_>) -> Cause<'_> {
        self.specification.find(model).cause(self.cause)
    }
}

impl Division {
    pub fn new(portions: Vec<Portion>) -> Self {
        Self {
            portions,
            portion_by_position: OnceLock::new(),
        }
    }

    /// The index of the portion that holds a failure of the divided cause.
    pub fn portion_of(&self, failure: Failure) -> usize {
        if self.portions.len() == 1 {
            return 0;
        }
        let by_position = self.portion_by_position.get_or_init(|| {
            let mut by_position = vec![0; failure.cause.count()];
            for (portion, index) in self.portions.iter().zip(0..) {
                for &position in portion.positions.iter().flatten() {
                    by_position[position as usize] = index;
                }
            }
            by_position
        });
        by_position[failure.position] as usize
    }
}

impl<'r> OpenPortion<'r> {
    pub fn new(cause: Cause<'r>, portion: &'r Portion) -> Self {
        let review = &cause.specification.check.model.entry().review;
        Self {
            cause,
            portion,
            has_waivers: !review.waived.is_empty(),
        }
    }

    /// The failures that are not waived.
    pub fn failures(self) -> impl Iterator<Item = Failure<'r>> + Clone {
        let positions = self.portion.positions.as_deref();
        let all = (0..self.size()).map(move |index| {
            let position = positions.map_or(index, |positions| positions[index] as usize);
            self.cause.failure(position)
        });
        all.filter(move |failure| !self.has_waivers || failure.waiver().is_none())
    }

    /// How many failures are not waived.
    pub fn count(self) -> usize {
        if self.has_waivers {
            return self.failures().count();
        }
        self.size()
    }

    /// A failure that stands for all, as they have the same class and subject.
    pub fn sample(self) -> Failure<'r> {
        let positions = self.portion.positions.as_deref();
        let first = positions.map_or(0, |positions| positions[0]);
        self.cause.failure(first as usize)
    }

    /// Adds the wholes that have to be edited for its failures to go away.
    pub fn add_wholes_to(self, wholes: &mut Vec<ElementId>) {
        wholes.extend(self.portion.misplaced_whole);
        if self.cause.code() == FailureCode::PartOfPredefinedType {
            let found = self
                .failures()
                .filter_map(|failure| failure.found_data().whole());
            wholes.extend(found.map(|found| found.whole));
        }
    }

    fn size(self) -> usize {
        let positions = self.portion.positions.as_ref();
        positions.map_or(self.cause.count(), Vec::len)
    }
}
