//! The instances that an entity facet matches, whether it selects elements or names wholes.

use super::classes::Classes;
use super::judge::entity::EntityJudge;
use super::memo::Memo;
use super::reading::Reading;
use super::selected::Selected;
use super::value_index::{Column, ValueIndexes};
use crate::findings::element_set::ElementId;
use crate::ids::{EntityFacet, meaning};
use crate::model::Model;

pub struct Entities<'m> {
    pub classes: Classes<'m>,
    pub indexes: ValueIndexes,
    /// The key is the meaning of the facet, and the reading.
    matching: Memo<(String, Reading), Selected>,
    /// The key is the meaning of the name, whether subtypes count, and the candidates.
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
            let index = self
                .indexes
                .get(model, &of_class, Column::PredefinedType, || {
                    Box::new(new_judge())
                });
            let mut judge = new_judge();
            let matches = |element: ElementId| judge.matches(model.element(element.into()));
            of_class.narrowed_to(index.select(wanted, |_| true, matches))
        })
    }
}
