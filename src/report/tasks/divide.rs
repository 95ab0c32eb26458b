//! Divides the failures of a cause by everything that could put them in different tasks.

use std::sync::Arc;

use foldhash::HashMap;

use super::kinds::Kinds;
use crate::codes::FailureCode;
use crate::findings::cause::{CauseData, FailureData};
use crate::findings::element_set::{ElementId, ElementSet};
use crate::findings::found::Found;
use crate::findings::task::{Division, Portion};
use crate::findings::{Model, Specification};

pub struct Divider {
    /// The wholes that some part fails because of.
    misplaced: ElementSet,
    /// Specifications share causes, and each is divided once. The key is its address.
    divisions: HashMap<*const CauseData, Arc<Division>>,
}

/// What the failures of a portion have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Traits {
    family: u32,
    subject: u32,
    misplaced_whole: Option<ElementId>,
}

/// The attribute or property that was found. A pattern can match several within one cause.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Subject<'r> {
    set: &'r str,
    name: &'r str,
}

impl Divider {
    pub fn new(model: Model) -> Self {
        let mut misplaced = ElementSet::default();
        for cause in model.specifications().flat_map(Specification::causes) {
            if is_about_place(cause.data) {
                let failures = cause.data.failures.iter();
                misplaced.extend(failures.filter_map(|&failure| cause.data.culprit_of(failure)));
            }
        }
        Self {
            misplaced,
            divisions: HashMap::default(),
        }
    }

    pub fn divide(&mut self, cause: &CauseData, kinds: &Kinds) -> &Arc<Division> {
        let division = self.divisions.entry(std::ptr::from_ref(cause));
        division.or_insert_with(|| Arc::new(Division::new(portions(cause, &self.misplaced, kinds))))
    }
}

fn portions(cause: &CauseData, misplaced: &ElementSet, kinds: &Kinds) -> Vec<Portion> {
    let subjects = subject_numbers(cause);
    let is_about_place = is_about_place(cause);
    let traits_of = |failure: FailureData| {
        let mut misplaced_whole = None;
        if is_about_place {
            // A misplaced whole that fails too is mended by the same edit as its parts.
            let itself = Some(failure.element).filter(|&element| misplaced.contains(element));
            misplaced_whole = cause.culprit_of(failure).or(itself);
        }
        Traits {
            family: kinds.family(failure.element),
            subject: subjects[failure.found as usize],
            misplaced_whole,
        }
    };

    let first = traits_of(cause.failures[0]);
    if cause
        .failures
        .iter()
        .all(|&failure| traits_of(failure) == first)
    {
        return vec![Portion {
            positions: None,
            misplaced_whole: first.misplaced_whole,
        }];
    }

    let mut portions = Vec::new();
    let mut index_by_traits = HashMap::default();
    for (&failure, position) in cause.failures.iter().zip(0..) {
        let traits = traits_of(failure);
        let index = *index_by_traits.entry(traits).or_insert_with(|| {
            portions.push(Portion {
                positions: None,
                misplaced_whole: traits.misplaced_whole,
            });
            portions.len() - 1
        });
        let positions = portions[index].positions.get_or_insert_default();
        positions.push(position);
    }
    portions
}

/// Whether moving a whole could mend the failures. Where a flag mends them, nothing is misplaced.
fn is_about_place(cause: &CauseData) -> bool {
    cause.code.is_part_of()
        && cause.code != FailureCode::PartOfPredefinedType
        && cause.remedy.is_none()
}

/// A number for each of [`CauseData::found`], which is the same for those of one subject.
fn subject_numbers(cause: &CauseData) -> Vec<u32> {
    let first = subject(&cause.found[0]);
    if cause.found.iter().all(|found| subject(found) == first) {
        return vec![0; cause.found.len()];
    }
    let mut numbers = HashMap::default();
    let number_of = |found| {
        let next = numbers.len() as u32;
        *numbers.entry(subject(found)).or_insert(next)
    };
    cause.found.iter().map(number_of).collect()
}

fn subject(found: &Found) -> Option<Subject<'_>> {
    match found {
        Found::Attribute { name, .. } => Some(Subject { set: "", name }),
        Found::Set(set) => Some(Subject { set, name: "" }),
        Found::Property(property) => Some(Subject {
            set: &property.set,
            name: &property.name,
        }),
        Found::Nothing
        | Found::PredefinedType(_)
        | Found::Whole(_)
        | Found::Classification(_)
        | Found::Material(_) => None,
    }
}
