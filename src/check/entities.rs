//! The instances that an entity facet matches, whether it selects elements or names wholes.

use super::classes::Classes;
use super::judge::entity::EntityJudge;
use super::memo::Memo;
use super::reading::Reading;
use super::selected::Selected;
use super::value_index::{Column, ValueIndexes};
use crate::ids::{EntityFacet, meaning};
use crate::model::Model;

pub struct Entities<'m> {
    pub classes: Classes<'m>,
    pub indexes: ValueIndexes,
    /// The key is the meaning of the facet, and the reading.
    matching: Memo<(String, Reading), Selected>,
    /// The key is the meaning of the name, and the candidates.
    of_class: Memo<(String, bool, Selected), Selected>,
}

impl<'m> Entities<'m> {
    pub fn new(model: &'m Model) -> Self {
        Self {
            classes: Classes::new(model),
            indexes: ValueIndexes::default(),
            matching: Memo::default(),
            of_class: Memo::default(),
        }
    }

    /// The instances of the right class, whatever their predefined type.
    pub fn of_class(&self, facet: &EntityFacet, subtypes: bool) -> Selected {
        let model = self.classes.model;
        let fits = self.classes.fits(facet);
        let candidates = self.classes.candidates(&fits, subtypes);
        if !fits.has_aliases() {
            return candidates;
        }
        let key = (
            meaning::constraint(&facet.name),
            subtypes,
            candidates.clone(),
        );
        self.of_class.get(key, || {
            let mut kept = candidates.to_vec();
            kept.retain(|&element| fits.of(model.element(element.into())).matches(subtypes));
            candidates.narrowed_to(kept)
        })
    }

    pub fn matching(&self, facet: &EntityFacet, reading: Reading) -> Selected {
        let of_class = self.of_class(facet, reading.subtypes);
        let Some(wanted) = &facet.predefined_type else {
            return of_class;
        };
        let model = self.classes.model;
        let reading = reading.as_felt_by_entity(facet);
        self.matching.get((meaning::entity(facet), reading), || {
            let new_judge = || EntityJudge::new(&self.classes, facet, reading);
            let column = Column::PredefinedType;
            let mut kept = if self.indexes.pays_off(&of_class, &column) {
                let index = self
                    .indexes
                    .get(model, &of_class, column, || Box::new(new_judge()));
                index.shortlist(wanted)
            } else {
                of_class.to_vec()
            };
            let mut judge = new_judge();
            kept.retain(|&element| judge.matches(model.element(element.into())));
            of_class.narrowed_to(kept)
        })
    }
}
