//! The ways in which a facet can be read.

use crate::ids::{EntityFacet, Facet, FacetKind};
use crate::options::{Containment, Options};
use crate::schema::Relations;
use crate::xsd::Constraint;

/// The choices that change what a facet means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reading {
    pub containment: Containment,
    pub subtypes: bool,
    /// A loose reading overlooks the case and spaces of names, the data type, and a missing
    /// USERDEFINED. It never gives a verdict, and only serves to find near misses.
    pub is_loose: bool,
    /// Whether this is only tried, to see what else it would select.
    pub is_trial: bool,
}

impl Reading {
    pub fn of(options: &Options) -> Self {
        Self {
            containment: options.containment,
            subtypes: options.subtypes,
            is_loose: false,
            is_trial: false,
        }
    }

    /// This reading without the choices that the facet cannot feel, so that readings which are the
    /// same to it share their work.
    pub fn as_felt_by(self, facet: &Facet) -> Self {
        let mut felt = match entity_in(facet) {
            Some(entity) => self.as_felt_by_entity(entity),
            None => Self::default(),
        };
        match &facet.kind {
            FacetKind::PartOf(part_of) if part_of.relations == Relations::CONTAINMENT => {
                felt.containment = self.containment;
            }
            FacetKind::Property(_) | FacetKind::Material(Some(_)) => felt.is_loose = self.is_loose,
            FacetKind::Classification(classification) if classification.system.is_some() => {
                felt.is_loose = self.is_loose;
            }
            _ => {}
        }
        // Only these two read values that can turn out to be unreadable.
        if matches!(facet.kind, FacetKind::Attribute(_) | FacetKind::Property(_)) {
            felt.is_trial = self.is_trial;
        }
        felt
    }

    pub fn as_felt_by_entity(self, entity: &EntityFacet) -> Self {
        Self {
            containment: Containment::default(),
            subtypes: self.subtypes,
            is_loose: self.is_loose && entity.predefined_type.is_some(),
            is_trial: false,
        }
    }

    /// Whether a name in the model is one that the constraint allows.
    pub fn admits_name(self, wanted: &Constraint, name: &str) -> bool {
        wanted.matches_text(name) || (self.is_loose && spelt_otherwise(wanted, name).is_some())
    }
}

/// The facet itself if it is an entity, or the whole of a partOf.
pub fn entity_in(facet: &Facet) -> Option<&EntityFacet> {
    match &facet.kind {
        FacetKind::Entity(entity) => Some(entity),
        FacetKind::PartOf(part_of) => part_of.whole.as_ref(),
        _ => None,
    }
}

/// The listed value that differs from a name at most in letter case and spaces.
pub fn spelt_otherwise<'c>(wanted: &'c Constraint, name: &str) -> Option<&'c str> {
    let mut listed = wanted.literals().map(|literal| literal.text.as_str());
    listed.find(|listed| loose_letters(listed).eq(loose_letters(name)))
}

/// A name without its case and spaces.
pub fn loosely(name: &str) -> String {
    loose_letters(name).collect()
}

/// The letters of a name without its case and spaces.
pub fn loose_letters(name: &str) -> impl Iterator<Item = char> {
    let letters = name.chars().filter(|letter| !letter.is_whitespace());
    letters.flat_map(char::to_lowercase)
}
