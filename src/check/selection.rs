//! Which elements an applicability selects.

use std::sync::Arc;

use rayon::prelude::*;

use super::engine::{Engine, chunks};
use super::reading::Reading;
use super::selected::Selected;
use super::value_index::{Column, ValueIndex};
use crate::findings::element_set::ElementId;
use crate::ids::{Cardinality, EntityFacet, Facet};
use crate::model::Instance;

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

    /// The index of a facet's column over some elements.
    pub(super) fn index(
        &self,
        elements: &Selected,
        column: Column,
        facet: &'a Facet,
    ) -> Arc<ValueIndex> {
        let loose = Reading {
            is_loose: true,
            ..self.reading
        };
        let loose_judge = || self.new_judge(facet, loose);
        self.entities
            .indexes
            .get(self.model, elements, column, loose_judge)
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

    /// Those of `before` that meet the facet. They are all among the `candidates`, which many
    /// specifications share, so that is what an index covers.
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
        let key = (before.clone(), &*facet.meaning, reading.as_felt_by(facet));
        self.narrowed.get_without_waiting(key, || {
            let shortlist = match Column::of(facet) {
                Some((column, wanted)) if self.entities.indexes.pays_off(candidates, &column) => {
                    Some(self.index(candidates, column, facet).shortlist(wanted))
                }
                _ => self.with_judge(facet, reading, |judge| judge.shortlist(before.len())),
            };
            let kept = match shortlist {
                Some(mut shortlist) if shortlist.len() < before.len() => {
                    shortlist.retain(|&element| before.has(element));
                    self.those_meeting(&shortlist, facet, reading)
                }
                _ => self.those_meeting(before, facet, reading),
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
                kept.retain(|&element| {
                    let failure = judge.failure(self.element(element), Cardinality::Required);
                    failure.is_none()
                });
            });
            kept
        };
        chunks(elements).map(in_chunk).collect::<Vec<_>>().concat()
    }
}
