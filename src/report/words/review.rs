//! The failures of a specification that are waived, fixed or removed, in words.

use foldhash::{HashMap, HashSet};

use super::{element, waiver};
use crate::findings::task::distinct_elements;
use crate::findings::{BaselineState, Cause, Element, Resolved, Specification, WaiverTerms};
use crate::phrase::{label, listed_lazily, quoted};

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
}

/// A note for each waiver, one for the fixed and one for the removed. Each names `most` elements.
pub fn notes(specification: Specification, most: usize) -> Vec<Note> {
    let mut notes = waived(specification, most);
    for state in [BaselineState::Fixed, BaselineState::Removed] {
        notes.extend(resolved(specification, state, most));
    }
    notes
}

fn waived(specification: Specification, most: usize) -> Vec<Note> {
    let note = |what: &str, terms: &WaiverTerms| Note {
        label: "waived",
        text: format!("{what}: {}", waiver(terms)),
    };
    if let Some(terms) = specification.emptiness_waiver() {
        return vec![note("the lack of elements", terms)];
    }
    let count = specification.waived_count();
    if count == 0 {
        return Vec::new();
    }
    let failures = || specification.causes().flat_map(Cause::failures);
    let mut waivers = Vec::new();
    for terms in failures().filter_map(|failure| failure.waiver()) {
        if !waivers.contains(&terms) {
            waivers.push(terms);
        }
    }
    let mut notes = Vec::new();
    for terms in waivers {
        let own = failures().filter(|failure| failure.waiver() == Some(terms));
        let keys = distinct_elements(own, count).into_iter();
        let names = keys.map(|key| element(specification.element(key)));
        notes.push(note(&listed_lazily(names, most), terms));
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
        return "the lack of elements".to_owned();
    };
    let name = failure.name.as_deref().filter(|name| !name.is_empty());
    match (name, &failure.global_id) {
        (Some(name), _) => format!("{class} {}", quoted(name)),
        (None, Some(global_id)) => format!("{class} {}", label(global_id)),
        (None, None) => class,
    }
}
