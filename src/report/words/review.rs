//! The failures of a specification that are waived, fixed or removed, in words.

use foldhash::{HashMap, HashSet};

use super::{element, waiver};
use crate::findings::{BaselineState, Element, Resolved, Specification, WaiverTerms};
use crate::phrase::{label, listed_lazily, quoted};

/// The failure of a required specification that applies to nothing.
const LACK_OF_ELEMENTS: &str = "the lack of elements";

/// One line about the failures that are waived, fixed or removed.
pub struct Note {
    /// `waived`, `fixed` or `removed`
    pub label: &'static str,
    pub text: String,
}

/// What one waiver accepts of one specification.
pub struct WaivedFailures<'r> {
    pub specification: Specification<'r>,
    pub terms: &'r WaiverTerms,
    /// The elements, each once. There are none if the failure is that nothing applies.
    pub elements: Vec<Element<'r>>,
}

impl<'r> WaivedFailures<'r> {
    /// One for each waiver that accepts a failure of the specification.
    pub fn of(specification: Specification<'r>) -> Vec<Self> {
        let without_elements = |terms| Self {
            specification,
            terms,
            elements: Vec::new(),
        };
        let mut all = Vec::from_iter(specification.emptiness_waiver().map(without_elements));
        if specification.waived_count() == 0 {
            return all;
        }
        let mut positions = HashMap::default();
        for failure in specification.failures() {
            let Some(terms) = failure.waiver() else {
                continue;
            };
            let key = (&terms.reason, &terms.approved_by, &terms.until);
            let position = *positions.entry(key).or_insert(all.len());
            if position == all.len() {
                all.push(without_elements(terms));
            }
            // The failures of one element follow each other.
            let elements = &mut all[position].elements;
            let element = failure.element();
            if elements.last().is_none_or(|last| last.id() != element.id()) {
                elements.push(element);
            }
        }
        all
    }

    fn note(&self, most: usize) -> Note {
        let what = if self.elements.is_empty() {
            LACK_OF_ELEMENTS.to_owned()
        } else {
            listed_lazily(self.elements.iter().copied().map(element), most)
        };
        Note {
            label: "waived",
            text: format!("{what}: {}", waiver(self.terms)),
        }
    }
}

/// A note for each waiver, one for the fixed and one for the removed. Each names `most` elements.
pub fn notes(specification: Specification, most: usize) -> Vec<Note> {
    let mut notes = Vec::new();
    for waived in WaivedFailures::of(specification) {
        notes.push(waived.note(most));
    }
    for state in [BaselineState::Fixed, BaselineState::Removed] {
        notes.extend(resolved(specification, state, most));
    }
    notes
}

fn resolved(specification: Specification, state: BaselineState, most: usize) -> Option<Note> {
    let mut seen = HashSet::default();
    let mut elements = Vec::new();
    for failure in &specification.baseline()?.resolved {
        if failure.state == state && seen.insert((&failure.global_id, &failure.name)) {
            elements.push(failure);
        }
    }
    if elements.is_empty() {
        return None;
    }
    Some(Note {
        label: state.name(),
        text: listed_lazily(elements.into_iter().map(earlier_element), most),
    })
}

fn earlier_element(failure: &Resolved) -> String {
    let Some(class) = failure.class.as_deref().map(label) else {
        return LACK_OF_ELEMENTS.to_owned();
    };
    let name = failure.name.as_deref().filter(|name| !name.is_empty());
    match (name, &failure.global_id) {
        (Some(name), _) => format!("{class} {}", quoted(name)),
        (None, Some(global_id)) => format!("{class} {}", label(global_id)),
        (None, None) => class,
    }
}
