//! The state that the specifications of one model share.

use std::sync::{Arc, Mutex};

use foldhash::HashMap;
use rayon::prelude::*;

use super::entities::Entities;
use super::judge::Judge;
use super::judge::attribute::AttributeJudge;
use super::judge::classification::ClassificationJudge;
use super::judge::entity::EntityJudge;
use super::judge::material::MaterialJudge;
use super::judge::property::PropertyJudge;
use super::memo::{Memo, lock};
use super::miss::Missed;
use super::part_of::{PartOfJudge, Searches, Storeys};
use super::reading::{Reading, entity_in};
use super::selected::Selected;
use super::unreadable::UnreadableValues;
use crate::findings::cause::{CauseData, Remedy};
use crate::findings::element_set::ElementId;
use crate::ids::{Cardinality, Facet, FacetKind};
use crate::model::{Element, Model};
use crate::options::{Containment, Options};

/// Checks one model. It does each piece of work once, however many specifications ask for it.
pub struct Engine<'a> {
    pub(super) model: &'a Model,
    /// The reading that gives the verdicts.
    pub(super) reading: Reading,
    pub(super) entities: Arc<Entities<'a>>,
    searches: Arc<Searches<'a>>,
    pub(super) unreadable: Arc<UnreadableValues>,
    /// The judges that no thread is using. They are kept for what they remember.
    idle_judges: Mutex<HashMap<(&'a str, Reading), IdleJudges<'a>>>,
    /// What is left of a selection after a facet, which is given by its key.
    pub(super) narrowed: Memo<(Selected, &'a str, Reading), Selected>,
    pub(super) causes: Memo<Question<'a>, Vec<Arc<CauseData>>>,
    pub(super) missed_by_requirement: Memo<Question<'a>, Vec<Arc<Missed>>>,
    /// An applicability is given by the keys of its facets.
    pub(super) missed_by_applicability: Memo<Vec<&'a str>, Vec<Arc<Missed>>>,
}

type IdleJudges<'a> = Vec<Box<dyn Judge + 'a>>;

/// One requirement, put to some elements.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Question<'a> {
    pub elements: Selected,
    /// The key of the facet.
    pub facet: &'a str,
    pub cardinality: Cardinality,
}

/// A flag, and the reading that it gives.
#[derive(Clone, Copy)]
pub(super) struct Alternative {
    pub flag: Remedy,
    pub reading: Reading,
}

/// Splits elements between threads. Each chunk takes a judge of its own, so they are few and large.
pub(super) fn chunks(elements: &[ElementId]) -> rayon::slice::Chunks<'_, ElementId> {
    const MIN_LENGTH: usize = 1 << 12;
    let length = elements.len().div_ceil(4 * rayon::current_num_threads());
    elements.par_chunks(length.max(MIN_LENGTH))
}

impl<'a> Engine<'a> {
    pub fn new(model: &'a Model, options: &Options) -> Self {
        let entities = Arc::new(Entities::new(model));
        Self {
            model,
            reading: Reading::of(options),
            searches: Arc::new(Searches::new(entities.clone())),
            entities,
            unreadable: Arc::default(),
            idle_judges: Mutex::default(),
            narrowed: Memo::default(),
            causes: Memo::default(),
            missed_by_requirement: Memo::default(),
            missed_by_applicability: Memo::default(),
        }
    }

    pub fn storeys(&self) -> Storeys {
        self.searches.storeys()
    }

    pub(super) fn element(&self, element: ElementId) -> Element<'a> {
        self.model.element(element.into())
    }

    /// Lends a judge of the facet, which is one that has seen this model before if any is idle.
    pub(super) fn with_judge<T>(
        &self,
        facet: &'a Facet,
        reading: Reading,
        work: impl FnOnce(&mut dyn Judge) -> T,
    ) -> T {
        let key = (&*facet.key, reading.as_felt_by(facet));
        let idle = lock(&self.idle_judges).get_mut(&key).and_then(Vec::pop);
        let mut judge = idle.unwrap_or_else(|| self.new_judge(facet, key.1));
        let result = work(&mut *judge);
        lock(&self.idle_judges).entry(key).or_default().push(judge);
        result
    }

    pub(super) fn new_judge(&self, facet: &'a Facet, reading: Reading) -> Box<dyn Judge + 'a> {
        // What only another reading stumbles over has no bearing on a verdict, and is not reported.
        let unreadable = if reading.is_loose || reading.is_trial {
            Arc::default()
        } else {
            self.unreadable.clone()
        };
        match &facet.kind {
            FacetKind::Entity(facet) => {
                Box::new(EntityJudge::new(&self.entities.classes, facet, reading))
            }
            FacetKind::PartOf(facet) => {
                Box::new(PartOfJudge::new(self.searches.clone(), facet, reading))
            }
            FacetKind::Attribute(facet) => Box::new(AttributeJudge::new(facet, unreadable)),
            FacetKind::Property(facet) => {
                Box::new(PropertyJudge::new(self.model, facet, reading, unreadable))
            }
            FacetKind::Classification(facet) => {
                Box::new(ClassificationJudge::new(self.model, facet, reading))
            }
            FacetKind::Material(wanted) => Box::new(MaterialJudge::new(wanted.as_ref(), reading)),
        }
    }

    /// The flags that can change what any of these facets sees in this model, narrowest first.
    pub(super) fn alternatives(&self, facets: &[Facet]) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        for &containment in Containment::ALL {
            let reading = Reading {
                containment,
                ..self.reading
            };
            if self.is_other_reading(facets, reading) {
                let flag = Remedy::Containment(containment);
                alternatives.push(Alternative { flag, reading });
            }
        }
        let mut entities = facets.iter().filter_map(entity_in);
        if !self.reading.subtypes
            && entities.any(|entity| self.entities.classes.fits(entity).has_subclasses())
        {
            alternatives.push(Alternative {
                flag: Remedy::Subtypes,
                reading: Reading {
                    subtypes: true,
                    ..self.reading
                },
            });
        }
        alternatives
    }

    /// Whether any of the facets can tell a reading from the one that gives the verdicts.
    pub(super) fn is_other_reading(&self, facets: &[Facet], reading: Reading) -> bool {
        let mut facets = facets.iter();
        facets.any(|facet| reading.as_felt_by(facet) != self.reading.as_felt_by(facet))
    }
}
