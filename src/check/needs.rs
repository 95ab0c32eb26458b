//! What a set of specifications will read of a model.

use foldhash::HashSet;

use super::reading::{entity_in, loosely};
use crate::ids::{Facet, FacetKind, Specification, meaning};
use crate::model::{Needs, Support};
use crate::schema::{Class, Schema};
use crate::xsd::Constraint;

#[derive(Default)]
pub struct SpecificationNeeds<'a> {
    /// For each distinct applicability, the facets that settle which classes it can select.
    selectors: Vec<&'a [Facet]>,
    subtypes: bool,
    support: Support,
    /// The listed names are without case and spaces, so that near misses are kept.
    properties: Names<'a>,
    sets: Names<'a>,
    attributes: Names<'a>,
    wants_checksum: bool,
}

/// The names that any of several constraints allows.
#[derive(Default)]
struct Names<'a> {
    listed: HashSet<String>,
    /// The constraints that are more than a list.
    open: Vec<&'a Constraint>,
}

impl<'a> Names<'a> {
    fn add(&mut self, names: &'a Constraint, spelling: fn(&str) -> String) {
        self.listed
            .extend(names.literals().map(|name| spelling(&name.text)));
        let mut alternatives = names.alternatives.iter();
        if alternatives.any(|alternative| alternative.literals().is_empty()) {
            self.open.push(names);
        }
    }

    fn admit(&self, name: &str, as_listed: &str) -> bool {
        self.listed.contains(as_listed) || self.open.iter().any(|open| open.matches_text(name))
    }
}

impl<'a> SpecificationNeeds<'a> {
    pub fn new(specifications: Vec<&'a Specification>, subtypes: bool) -> Self {
        let mut needs = Self {
            subtypes,
            ..Self::default()
        };
        // A catalogue repeats a few facets and classes hundreds of times.
        let mut seen_facets = HashSet::default();
        let mut seen_classes = HashSet::default();
        for specification in specifications {
            for facet in specification.facets() {
                if seen_facets.insert(&facet.meaning) {
                    needs.add(facet);
                }
            }
            let applicability = &specification.applicability;
            let entity = applicability
                .iter()
                .find_map(|facet| Some((facet, facet.as_entity()?)));
            match entity {
                Some((facet, entity)) => {
                    let classes = (
                        meaning::constraint(&entity.name),
                        entity.includes_subclasses,
                    );
                    if seen_classes.insert(classes) {
                        needs.selectors.push(std::slice::from_ref(facet));
                    }
                }
                None => needs.selectors.push(applicability),
            }
        }
        needs
    }

    /// Also asks for the SHA-256 of the file, if that is wanted.
    pub fn with_checksum(self, wants_checksum: bool) -> Self {
        Self {
            wants_checksum,
            ..self
        }
    }

    fn add(&mut self, facet: &'a Facet) {
        match &facet.kind {
            FacetKind::Entity(_) | FacetKind::PartOf(_) => {
                if entity_in(facet).is_some_and(|entity| entity.predefined_type.is_some()) {
                    self.support.predefined_types = true;
                }
            }
            FacetKind::Attribute(attribute) => {
                self.support.units = true;
                self.attributes.add(&attribute.name, str::to_owned);
            }
            FacetKind::Classification(_) => self.support.classifications = true,
            FacetKind::Material(_) => self.support.materials = true,
            FacetKind::Property(property) => {
                self.support.properties = true;
                self.support.units = true;
                self.properties.add(&property.name, loosely);
                self.sets.add(&property.set, str::to_owned);
            }
        }
    }
}

/// Whether the subclasses of a named class are kept, to be warned of, even if they are no objects.
/// Those of an abstract class can be most of the geometry, and naming one has its own warning.
pub fn keeps_subclasses_of(named: &Class) -> bool {
    !named.is_abstract
}

impl Needs for SpecificationNeeds<'_> {
    fn support(&self) -> Support {
        self.support
    }

    fn selects(&self, schema: &Schema, class: &Class) -> bool {
        let is_passed_over = |facet: &Facet| {
            let named = facet
                .as_entity()
                .and_then(|entity| entity.named_supertype(class));
            named
                .and_then(|named| schema.class(&named))
                .is_some_and(keeps_subclasses_of)
        };
        let can_hold = |facet: &Facet| {
            facet.can_hold_for(schema, class, self.subtypes) || is_passed_over(facet)
        };
        self.selectors
            .iter()
            .any(|facets| facets.iter().all(can_hold))
    }

    fn reads_property(&self, name: &str) -> bool {
        self.properties.admit(name, &loosely(name))
    }

    fn reads_set(&self, name: &str) -> bool {
        self.sets.admit(name, name)
    }

    fn reads_attribute(&self, name: &str) -> bool {
        self.attributes.admit(name, name)
    }

    fn wants_checksum(&self) -> bool {
        self.wants_checksum
    }
}
