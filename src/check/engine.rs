use std::sync::Arc;

use rayon::prelude::*;

use super::attribute::AttributeJudge;
use super::classification::ClassificationJudge;
use super::entity::EntityJudge;
use super::finding::Judge;
use super::material::MaterialJudge;
use super::memo::Memo;
use super::part_of::{PartOfJudge, Searches};
use super::property::PropertyJudge;
use crate::findings::cause::{CauseData, Remedy};
use crate::ids::{Cardinality, Facet, FacetKind};
use crate::model::{Instance, Model};
use crate::schema::Relations;
use crate::{Containment, Options};

/// The options that change what a facet means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    pub containment: Containment,
    pub subtypes: bool,
}

/// Checks one model, and remembers what specifications have in common.
pub struct Engine<'m> {
    pub(super) model: &'m Model,
    pub(super) reading: Reading,
    pub(super) searches: Searches<'m>,
    /// By the numbers of the populations that they are drawn from.
    pub(super) candidates: Memo<Vec<usize>, Arc<[Instance]>>,
    /// By the reading, the populations and the meanings of the facets applied so far.
    pub(super) selections: Memo<(Reading, Vec<usize>, String), Arc<[Instance]>>,
    /// By the meanings of the applicability and of the requirement.
    pub(super) causes: Memo<(String, String, Cardinality), Vec<Arc<CauseData>>>,
}

/// Splits elements between threads. Each share sets up a judge of its own, so shares are few and large.
pub fn shares(elements: &[Instance]) -> rayon::slice::Chunks<'_, Instance> {
    const MIN_SHARE: usize = 1 << 13;
    elements.par_chunks(
        elements
            .len()
            .div_ceil(2 * rayon::current_num_threads())
            .max(MIN_SHARE),
    )
}

impl<'m> Engine<'m> {
    pub fn new(model: &'m Model, options: &Options) -> Self {
        let reading = Reading {
            containment: options.containment,
            subtypes: options.subtypes,
        };
        let (candidates, selections, causes) = Default::default();
        Self {
            model,
            reading,
            searches: Searches::new(model),
            candidates,
            selections,
            causes,
        }
    }

    pub(super) fn judge<'a>(&'a self, facet: &'a Facet, reading: Reading) -> Box<dyn Judge + 'a> {
        match &facet.kind {
            FacetKind::Entity(facet) => {
                Box::new(EntityJudge::new(self.model, facet, reading.subtypes))
            }
            FacetKind::PartOf(facet) => Box::new(PartOfJudge::new(&self.searches, facet, reading)),
            FacetKind::Attribute(facet) => Box::new(AttributeJudge::new(facet)),
            FacetKind::Property(facet) => Box::new(PropertyJudge::new(facet)),
            FacetKind::Classification(facet) => {
                Box::new(ClassificationJudge::new(self.model, facet))
            }
            FacetKind::Material(value) => Box::new(MaterialJudge::new(value.as_ref())),
        }
    }

    /// The flags that could change what a facet sees, each with the reading that it gives.
    pub(super) fn alternatives(&self, facet: &Facet) -> Vec<(Remedy, Reading)> {
        let mut alternatives = Vec::new();
        if matches!(&facet.kind, FacetKind::PartOf(part_of) if part_of.relations == Relations::CONTAINMENT)
        {
            let others = Containment::ALL
                .iter()
                .filter(|&&containment| containment != self.reading.containment);
            alternatives.extend(others.map(|&containment| {
                (
                    Remedy::Containment(containment),
                    Reading {
                        containment,
                        ..self.reading
                    },
                )
            }));
        }
        if matches!(facet.kind, FacetKind::Entity(_) | FacetKind::PartOf(_))
            && !self.reading.subtypes
        {
            alternatives.push((
                Remedy::Subtypes,
                Reading {
                    subtypes: true,
                    ..self.reading
                },
            ));
        }
        alternatives
    }
}
