//! Which elements an applicability selects, and why none if none.

use std::sync::Arc;

use rayon::prelude::*;

use super::engine::{Engine, Reading, shares};
use crate::findings::specification::{ClassCount, Emptiness, WiderSelection};
use crate::ids::{Cardinality, Facet};
use crate::model::{ClassInstances, Instance};
use crate::schema::{Class, Schema};

/// How many of the rejected elements are searched for the nearest miss.
const SAMPLE_SIZE: usize = 300;

/// Whether the instances of a class are the starting point of a selection.
pub fn can_select(applicability: &[Facet], schema: &Schema, class: &Class, subtypes: bool) -> bool {
    match applicability
        .iter()
        .find(|facet| facet.as_entity().is_some())
    {
        Some(entity) => entity.can_hold_for(schema, class, subtypes),
        None => applicability
            .iter()
            .all(|facet| facet.can_hold_for(schema, class, subtypes)),
    }
}

/// Entity facets come first, as they are the cheapest and say most.
pub fn in_order(applicability: &[Facet]) -> Vec<(usize, &Facet)> {
    let mut facets: Vec<_> = applicability.iter().enumerate().collect();
    facets.sort_by_key(|(_, facet)| facet.as_entity().is_none());
    facets
}

impl Engine<'_> {
    pub(super) fn select(&self, applicability: &[Facet], reading: Reading) -> Arc<[Instance]> {
        self.stages(applicability, reading)
            .pop()
            .unwrap_or_default()
    }

    /// The candidates, and then what is left of them after each facet.
    fn stages(&self, applicability: &[Facet], reading: Reading) -> Vec<Arc<[Instance]>> {
        let model = self.model;
        let is_candidate = |population: &ClassInstances| match (
            population.class,
            applicability.iter().find_map(Facet::as_entity),
        ) {
            _ if population.instances.is_empty() => false,
            (Some(class), _) => can_select(applicability, model.schema, class, reading.subtypes),
            (None, entity) => {
                entity.is_none_or(|entity| entity.name.matches_text(&population.name))
            }
        };
        let numbers: Vec<_> = (0..model.populations.len())
            .filter(|&number| is_candidate(&model.populations[number]))
            .collect();
        let mut stages = vec![
            self.candidates
                .get(numbers.clone(), || model.instances_of(&numbers).into()),
        ];
        let mut meanings = String::new();
        for (_, facet) in in_order(applicability) {
            meanings += &facet.meaning;
            let before = &stages[stages.len() - 1];
            let after = self
                .selections
                .get_without_waiting((reading, numbers.clone(), meanings.clone()), || {
                    self.narrow(before, facet, reading)
                });
            stages.push(after);
        }
        stages
    }

    fn narrow(&self, before: &Arc<[Instance]>, facet: &Facet, reading: Reading) -> Arc<[Instance]> {
        if before.is_empty() {
            return before.clone();
        }
        let mut shortlist = self.judge(facet, reading).shortlist();
        shortlist.iter_mut().for_each(|shortlist| {
            shortlist.retain(|instance| before.binary_search(instance).is_ok())
        });
        let narrow_share = |share: &[Instance]| {
            let mut judge = self.judge(facet, reading);
            let meets = |&instance: &Instance| {
                judge
                    .observe(self.model.element(instance))
                    .failure(Cardinality::Required)
                    .is_none()
            };
            share.iter().copied().filter(meets).collect()
        };
        let kept: Vec<Vec<_>> = shares(shortlist.as_deref().unwrap_or(before))
            .map(narrow_share)
            .collect();
        if kept.iter().map(Vec::len).sum::<usize>() == before.len() {
            before.clone()
        } else {
            kept.concat().into()
        }
    }

    pub(super) fn why_empty(&self, applicability: &[Facet]) -> Option<Emptiness> {
        let stages = self.stages(applicability, self.reading);
        let stage = stages[1..]
            .iter()
            .position(|selected| selected.is_empty())?;
        let ((index, facet), rejected) = (in_order(applicability)[stage], &stages[stage]);
        let sample: Vec<_> = rejected
            .iter()
            .copied()
            .step_by(rejected.len().div_ceil(SAMPLE_SIZE).max(1))
            .collect();
        let misses = self
            .find_causes(facet, Cardinality::Required, &sample)
            .into_iter()
            .rev();
        let mut alternatives = applicability
            .iter()
            .flat_map(|facet| self.alternatives(facet));
        Some(Emptiness {
            facet: index,
            selected_before: (stage > 0).then_some(rejected.len()),
            subclasses: if rejected.is_empty() {
                self.subclasses_named_by(facet)
            } else {
                Vec::new()
            },
            nearest_miss: misses
                .filter(|cause| cause.code.closeness() > 0)
                .max_by_key(|cause| cause.code.closeness())
                .map(|cause| cause.describe(self.model)),
            remedy: alternatives.find_map(|(remedy, reading)| {
                // Other subclasses than those of objects may have been dropped, so their number is not known.
                let selected = self.select(applicability, reading);
                let are_objects = selected
                    .iter()
                    .all(|&instance| self.model.element(instance).population().is_object);
                (are_objects && !selected.is_empty()).then_some(WiderSelection {
                    flag: remedy,
                    selected: selected.len(),
                })
            }),
        })
    }

    fn subclasses_named_by(&self, facet: &Facet) -> Vec<ClassCount> {
        let is_named = |class| {
            facet
                .as_entity()
                .is_some_and(|entity| entity.names(class, true))
        };
        let present = self
            .model
            .populations
            .iter()
            .filter(|population| population.is_object && !population.instances.is_empty());
        let named = present.filter(|population| population.class.is_some_and(is_named));
        let mut counts: Vec<_> = named
            .map(|population| ClassCount {
                class: population.name.clone(),
                count: population.instances.len(),
            })
            .collect();
        counts.sort_by(|one, other| {
            other
                .count
                .cmp(&one.count)
                .then(one.class.cmp(&other.class))
        });
        counts
    }
}
