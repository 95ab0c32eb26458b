//! Which elements an applicability selects.

use std::sync::Arc;

use rayon::prelude::*;

use super::engine::{Engine, chunks};
use super::judge::Judge;
use super::reading::Reading;
use super::selected::Selected;
use super::value_index::{Column, ValueIndex};
use crate::findings::element_set::ElementId;
use crate::ids::{Cardinality, EntityFacet, Facet};
use crate::model::Instance;

const MAX_CANDIDATES_PER_ELEMENT: usize = 4;

/// One facet of an applicability, and what it does to the selection.
pub(super) struct Stage<'a> {
    /// The position of the facet in the applicability.
    pub index: usize,
    pub facet: &'a Facet,
    pub before: Selected,
    pub after: Selected,
}

/// The facets with their positions. Entity facets come first, as they are cheapest and say most.
pub(super) fn in_order(applicability: &[Facet]) -> Vec<(usize, &Facet)> {
    let mut facets: Vec<_> = applicability.iter().enumerate().collect();
    facets.sort_by_key(|(_, facet)| facet.as_entity().is_none());
    facets
}

impl<'a> Engine<'a> {
    /// What an entity facet selects.
    pub fn matching(&self, entity: &EntityFacet) -> Arc<[Instance]> {
        let selected = self.entities.matching(entity, self.reading);
        selected.instances().collect()
    }

    pub(super) fn select(&self, applicability: &'a [Facet], reading: Reading) -> Selected {
        let last = self.stages(applicability, reading).pop();
        last.map(|stage| stage.after).unwrap_or_default()
    }

    /// Applies one facet after another. The first stage starts with all instances of the classes
    /// that can be selected.
    pub(super) fn stages(&self, applicability: &'a [Facet], reading: Reading) -> Vec<Stage<'a>> {
        let reading = Reading {
            is_trial: reading != self.reading,
            ..reading
        };
        let candidates = self.candidates(applicability, reading);
        let mut stages: Vec<Stage> = Vec::new();
        for (index, facet) in in_order(applicability) {
            let before = stages
                .last()
                .map_or(&candidates, |stage| &stage.after)
                .clone();
            let after = match facet.as_entity() {
                Some(entity) if stages.is_empty() => self.entities.matching(entity, reading),
                _ => self.narrow(&candidates, &before, facet, reading),
            };
            stages.push(Stage {
                index,
                facet,
                before,
                after,
            });
        }
        stages
    }
    /// An index of a facet's column that covers some elements. They are among the `candidates`,
    /// which many specifications share, so an index of those serves unless they are far more.
    pub(super) fn index(
        &self,
        candidates: &Selected,
        elements: &Selected,
        column: Column,
        facet: &'a Facet,
    ) -> Arc<ValueIndex> {
        let is_large_share = elements.len() * MAX_CANDIDATES_PER_ELEMENT >= candidates.len();
        let covered = if is_large_share { candidates } else { elements };
        let loose = Reading {
            is_loose: true,
            ..self.reading
        };
        let loose_judge = || self.new_judge(facet, loose);
        self.entities
            .indexes
            .get(self.model, covered, column, loose_judge)
    }

    fn candidates(&self, applicability: &[Facet], reading: Reading) -> Selected {
        if let Some(entity) = applicability.iter().find_map(Facet::as_entity) {
            return self.entities.of_class(entity, reading.subtypes);
        }
        self.entities.classes.instances_where(|_, population| {
            // Nothing is known of a class that the schema lacks, so any facet may hold for it.
            population.class.is_none_or(|class| {
                let mut facets = applicability.iter();
                facets.all(|facet| facet.can_hold_for(self.model.schema, class, reading.subtypes))
            })
        })
    }

    /// Those of `before` that meet the facet.
    fn narrow(
        &self,
        candidates: &Selected,
        before: &Selected,
        facet: &'a Facet,
        reading: Reading,
    ) -> Selected {
        if before.is_empty() {
            return before.clone();
        }
        let key = (before.clone(), &*facet.key, reading.as_felt_by(facet));
        self.narrowed.get_without_waiting(key, || {
            let is_wanted = |element| before == candidates || before.has(element);
            let kept = if let Some((column, values)) = Column::of(facet) {
                let index = self.index(candidates, before, column, facet);
                self.with_judge(facet, reading, |judge| {
                    index.select(values, is_wanted, |element| self.meets(judge, element))
                })
            } else if let Some(mut shortlist) =
                self.with_judge(facet, reading, |judge| judge.shortlist(before.len()))
            {
                shortlist.retain(|&element| is_wanted(element));
                self.those_meeting(&shortlist, facet, reading)
            } else {
                self.those_meeting(before, facet, reading)
            };
            before.narrowed_to(kept)
        })
    }

    fn those_meeting(
        &self,
        elements: &[ElementId],
        facet: &'a Facet,
        reading: Reading,
    ) -> Vec<ElementId> {
        let in_chunk = |chunk: &[ElementId]| {
            let mut kept = chunk.to_vec();
            self.with_judge(facet, reading, |judge| {
                kept.retain(|&element| self.meets(judge, element));
            });
            kept
        };
        chunks(elements).map(in_chunk).collect::<Vec<_>>().concat()
    }

    fn meets(&self, judge: &mut dyn Judge, element: ElementId) -> bool {
        judge
            .failure(self.element(element), Cardinality::Required)
            .is_none()
    }
}
