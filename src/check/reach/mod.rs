//! What a pass did not reach. Each miss is found by trying the other reading.
//!
//! A required facet shows its near miss by failing, so this concerns only an applicability, and
//! prohibited and optional requirements.

mod message;
mod warnings;

use std::slice;
use std::sync::Arc;

use foldhash::HashMap;

pub use message::unchecked_subclass_message;
pub(super) use warnings::warnings;

use super::engine::{Engine, Question};
use super::judge::{Judge, Reason};
use super::miss::{Miss, Missed};
use super::needs::keeps_subclasses_of;
use super::reading::Reading;
use super::selected::Selected;
use crate::findings::element_set::{ElementId, ElementSet};
use crate::ids::{Cardinality, Facet, Requirement, Specification};

/// The missed elements by their miss, in the order that each miss is first seen.
#[derive(Default)]
struct Misses {
    missed: Vec<Missed>,
    positions: HashMap<Miss, usize>,
    /// The elements that a narrower reading of containment has already reached.
    reached_by_containment: ElementSet,
}

impl<'a> Engine<'a> {
    pub(super) fn missed_by(
        &self,
        specification: &'a Specification,
        applicable: &Selected,
    ) -> Vec<Arc<Missed>> {
        let applicability = &specification.applicability;
        let keys = applicability.iter().map(|facet| &*facet.key).collect();
        let mut missed = self
            .missed_by_applicability
            .get_without_waiting(keys, || self.find_unselected(applicability, applicable));
        for requirement in &specification.requirements {
            if requirement.cardinality == Cardinality::Required || applicable.is_empty() {
                continue;
            }
            let question = Question {
                elements: applicable.clone(),
                facet: &requirement.facet.key,
                cardinality: requirement.cardinality,
            };
            let find = || self.find_unfailed(requirement, applicable);
            missed.extend(
                self.missed_by_requirement
                    .get_without_waiting(question, find),
            );
        }
        missed
    }

    /// The elements that another reading of an applicability selects, and the check's does not.
    fn find_unselected(
        &self,
        applicability: &'a [Facet],
        applicable: &Selected,
    ) -> Vec<Arc<Missed>> {
        let mut misses = Misses::default();
        for reading in self.other_readings(applicability) {
            let wider = self.select(applicability, reading);
            let unselected = without(&wider, applicable);
            for facet in applicability {
                if unselected.is_empty() || !self.is_other_reading(slice::from_ref(facet), reading)
                {
                    continue;
                }
                // An element that this facet rejects, and meets by the other reading, is one that
                // the facet would fail only by that reading if it were prohibited.
                self.compare(
                    facet,
                    Cardinality::Prohibited,
                    reading,
                    &unselected,
                    &mut misses,
                );
            }
        }
        misses.finish()
    }

    /// The elements that meet a requirement, and fail it by another reading.
    fn find_unfailed(
        &self,
        requirement: &'a Requirement,
        applicable: &Selected,
    ) -> Vec<Arc<Missed>> {
        let facet = &requirement.facet;
        let mut misses = Misses::default();
        for reading in self.other_readings(slice::from_ref(facet)) {
            self.compare(
                facet,
                requirement.cardinality,
                reading,
                applicable,
                &mut misses,
            );
        }
        misses.finish()
    }

    /// Notes the elements that fail by the other reading and not by the check's.
    fn compare(
        &self,
        facet: &'a Facet,
        cardinality: Cardinality,
        other_reading: Reading,
        elements: &[ElementId],
        misses: &mut Misses,
    ) {
        self.with_judge(facet, self.reading, |judge| {
            self.with_judge(facet, other_reading, |other_judge| {
                for &id in elements {
                    let element = self.element(id);
                    if let Some(reason) = other_judge.failure(element, cardinality)
                        && judge.failure(element, cardinality).is_none()
                        && let Some(miss) = self.miss(other_judge, other_reading, id, reason)
                    {
                        misses.add(miss, id);
                    }
                }
            });
        });
    }

    fn miss(
        &self,
        other_judge: &mut dyn Judge,
        other_reading: Reading,
        element: ElementId,
        reason: Reason,
    ) -> Option<Miss> {
        let element = self.element(element);
        if other_reading.containment != self.reading.containment {
            return Some(Miss::Containment(other_reading.containment));
        }
        let miss = other_judge.miss(element, reason)?;
        if let Miss::Subclass { named, .. } = miss {
            // Whether the others were kept depends on the rest of the rules.
            let named = self.model.schema.class(named)?;
            let is_always_kept = element.population().is_object || keeps_subclasses_of(named);
            return is_always_kept.then_some(miss);
        }
        Some(miss)
    }

    /// The readings that differ from the check's in one way that these facets can feel.
    fn other_readings(&self, facets: &[Facet]) -> Vec<Reading> {
        let by_flags = self.alternatives(facets).into_iter();
        let mut readings: Vec<_> = by_flags.map(|alternative| alternative.reading).collect();
        let loose = Reading {
            is_loose: true,
            ..self.reading
        };
        if self.is_other_reading(facets, loose) {
            readings.push(loose);
        }
        readings
    }
}

/// The elements of one selection that another lacks.
fn without(all: &Selected, some: &Selected) -> Vec<ElementId> {
    if all == some {
        return Vec::new();
    }
    let mut rest = some.iter().peekable();
    let mut lacking = Vec::new();
    for element in all.iter() {
        while rest.next_if(|&other| other < element).is_some() {}
        if rest.peek() != Some(&element) {
            lacking.push(*element);
        }
    }
    lacking
}

impl Misses {
    fn add(&mut self, miss: Miss, element: ElementId) {
        if let Miss::Containment(_) = miss {
            if self.reached_by_containment.contains(element) {
                return;
            }
            self.reached_by_containment.insert(element);
        }
        let position = *self.positions.entry(miss).or_insert_with_key(|miss| {
            self.missed.push(Missed {
                miss: miss.clone(),
                elements: Vec::new(),
            });
            self.missed.len() - 1
        });
        self.missed[position].elements.push(element);
    }

    fn finish(self) -> Vec<Arc<Missed>> {
        self.missed.into_iter().map(Arc::new).collect()
    }
}
