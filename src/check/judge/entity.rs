//! The entity facet, which a partOf also holds its wholes to.

use std::sync::Arc;

use foldhash::HashMap;

use super::{Description, Judge, Observation, Reason, Subject, VisitValue};
use crate::check::classes::{ClassFit, ClassFits, Classes};
use crate::check::miss::Miss;
use crate::check::reading::Reading;
use crate::codes::FailureCode;
use crate::findings::cause::Variant;
use crate::findings::found::{Found, PredefinedType};
use crate::ids::EntityFacet;
use crate::model::{Element, Model, PredefinedTypeId};
use crate::xsd::{Constraint, Datum};

pub struct EntityJudge<'a> {
    fits: Arc<ClassFits>,
    predefined_type: Option<&'a Constraint>,
    reading: Reading,
    /// Whether each predefined type that has been seen matches.
    type_matches: HashMap<PredefinedTypeId, bool>,
}

impl<'a> EntityJudge<'a> {
    pub fn new(classes: &Classes, facet: &'a EntityFacet, reading: Reading) -> Self {
        Self {
            fits: classes.fits(facet),
            predefined_type: facet.predefined_type.as_ref(),
            reading,
            type_matches: HashMap::default(),
        }
    }

    pub fn matches(&mut self, element: Element) -> bool {
        self.fits.of(element).matches(self.reading.subtypes) && self.has_predefined_type(element)
    }

    /// What the check's own reading passes over in an element that this one matches.
    pub fn miss_of(&self, element: Element, is_whole: bool) -> Option<Miss> {
        if !self.reading.is_loose {
            let ClassFit::SubclassOf(named) = self.fits.of(element) else {
                return None;
            };
            return Some(Miss::subclass(element.class()?, named, is_whole));
        }
        let wanted = self.predefined_type?;
        let found = element.predefined_type_id();
        let mut names = found
            .into_iter()
            .flat_map(|id| type_names(element.model, id));
        let misspelt = names.find_map(|name| Miss::spelling("predefined type", wanted, name));
        misspelt.or_else(|| {
            Some(Miss::ObjectType(
                object_type_in(wanted, element)?.to_owned(),
            ))
        })
    }

    fn has_predefined_type(&mut self, element: Element) -> bool {
        let Some(wanted) = self.predefined_type else {
            return true;
        };
        let matches = element.predefined_type_id().is_some_and(|id| {
            *self.type_matches.entry(id).or_insert_with(|| {
                type_names(element.model, id).any(|name| self.reading.admits_name(wanted, name))
            })
        });
        matches || (self.reading.is_loose && object_type_in(wanted, element).is_some())
    }
}

/// USERDEFINED goes by both that word and its custom name.
fn type_names(model: &Model, id: PredefinedTypeId) -> impl Iterator<Item = &str> {
    let found = model.predefined_types().get(id);
    std::iter::once(found.item.as_ref()).chain(found.custom.as_deref())
}

/// The custom type names of an element that count for nothing, as it is not USERDEFINED.
fn object_types<'m>(element: Element<'m>) -> impl Iterator<Item = &'m str> {
    let names = element.model.object_type_names();
    element.object_types().map(|name| names.text(name))
}

fn object_type_in<'m>(wanted: &Constraint, element: Element<'m>) -> Option<&'m str> {
    object_types(element).find(|name| wanted.matches_text(name))
}

pub fn describe_predefined_type(element: Element) -> Option<PredefinedType> {
    let found = element.predefined_type()?;
    Some(PredefinedType {
        item: found.item.into(),
        custom: found.custom.map(Box::from),
    })
}

impl Judge for EntityJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let class = Subject::Class(element.population_number());
        let fit = self.fits.of(element);
        if !fit.matches(self.reading.subtypes) {
            let code = match fit {
                ClassFit::SubclassOf(_) => FailureCode::EntitySubclass,
                ClassFit::Named | ClassFit::Other => FailureCode::EntityClass,
            };
            return Observation::conflict(Reason::new(code, class));
        }
        if !self.has_predefined_type(element) {
            let found = Subject::PredefinedType(element.predefined_type_id());
            return Observation::conflict(Reason::new(FailureCode::EntityPredefinedType, found));
        }
        Observation::witness(Reason::bare(FailureCode::EntityProhibited))
    }

    fn describe(&mut self, element: Element, reason: Reason) -> Description {
        match reason.subject {
            Subject::Class(_) => {
                let class = Variant::Class(element.class_name().to_owned());
                Description::new(Found::Nothing, class)
            }
            Subject::PredefinedType(_) => {
                let found = describe_predefined_type(element);
                let variant = found.as_ref().map_or(Variant::None, |found| {
                    let name = found.custom.as_ref().unwrap_or(&found.item);
                    Variant::PredefinedType(name.to_string())
                });
                Description::new(Found::PredefinedType(found), variant)
            }
            _ => Description::nothing(),
        }
    }

    fn visit_values(&mut self, element: Element, visit: &mut VisitValue) {
        let found = element.predefined_type_id();
        let names = found
            .into_iter()
            .flat_map(|id| type_names(element.model, id));
        for name in names.chain(object_types(element)) {
            visit(&Datum::Text(name.into()), None);
        }
    }

    fn miss(&mut self, element: Element, _reason: Reason) -> Option<Miss> {
        self.miss_of(element, false)
    }
}
