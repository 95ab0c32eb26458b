//! What a set of specifications will read of a model.

use foldhash::HashSet;

use super::property::loosely;
use super::selection::can_select;
use crate::ids::{FacetKind, Specification};
use crate::model::{Needs, Support};
use crate::schema::{Class, Schema};
use crate::xsd::Constraint;

#[derive(Default)]
pub struct SpecificationNeeds<'a> {
    specifications: Vec<&'a Specification>,
    subtypes: bool,
    support: Support,
    /// Without case and spaces, so that near misses are kept.
    properties: Names<'a>,
    sets: Names<'a>,
}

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
        self.open.extend(
            names
                .alternatives
                .iter()
                .any(|restriction| restriction.literals().is_empty())
                .then_some(names),
        );
    }

    fn admit(&self, name: &str, as_listed: &str) -> bool {
        self.listed.contains(as_listed) || self.open.iter().any(|open| open.matches_text(name))
    }
}

impl<'a> SpecificationNeeds<'a> {
    pub fn new(specifications: Vec<&'a Specification>, subtypes: bool) -> Self {
        let mut needs = Self {
            specifications: specifications.clone(),
            subtypes,
            ..Self::default()
        };
        for facet in specifications.into_iter().flat_map(Specification::facets) {
            match &facet.kind {
                FacetKind::Entity(_) | FacetKind::PartOf(_) => {}
                FacetKind::Attribute(_) => needs.support.units = true,
                FacetKind::Classification(_) => needs.support.classifications = true,
                FacetKind::Material(_) => needs.support.materials = true,
                FacetKind::Property(property) => {
                    (needs.support.properties, needs.support.units) = (true, true);
                    needs.properties.add(&property.name, loosely);
                    needs.sets.add(&property.set, str::to_owned);
                }
            }
        }
        needs
    }
}

impl Needs for SpecificationNeeds<'_> {
    fn support(&self) -> Support {
        self.support
    }

    fn selects(&self, schema: &Schema, class: &Class) -> bool {
        self.specifications.iter().any(|specification| {
            can_select(&specification.applicability, schema, class, self.subtypes)
        })
    }

    fn reads_property(&self, name: &str) -> bool {
        self.properties.admit(name, &loosely(name))
    }

    fn reads_set(&self, name: &str) -> bool {
        self.sets.admit(name, name)
    }
}
