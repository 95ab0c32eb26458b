//! What a set of specifications will read of a model.

use foldhash::HashSet;

use super::property::loosely;
use super::selection::can_select;
use crate::ids::{FacetKind, Specification};
use crate::model::{Needs, Support};
use crate::schema::{Class, Schema};
use crate::xsd::Constraint;

pub struct SpecificationNeeds<'a> {
    specifications: Vec<&'a Specification>,
    subtypes: bool,
    support: Support,
    loose_property_names: HashSet<String>,
    /// Those that are more than a list of names.
    open_property_names: Vec<&'a Constraint>,
}

impl<'a> SpecificationNeeds<'a> {
    pub fn new(specifications: Vec<&'a Specification>, subtypes: bool) -> Self {
        let (mut support, mut loose_property_names, mut open_property_names) =
            <(Support, HashSet<_>, Vec<_>)>::default();
        for facet in specifications.iter().flat_map(|specification| specification.facets()) {
            match &facet.kind {
                FacetKind::Entity(_) | FacetKind::PartOf(_) => {}
                FacetKind::Attribute(_) => support.units = true,
                FacetKind::Classification(_) => support.classifications = true,
                FacetKind::Material(_) => support.materials = true,
                FacetKind::Property(property) => {
                    (support.properties, support.units) = (true, true);
                    loose_property_names.extend(property.name.literals().map(|name| loosely(&name.text)));
                    if property.name.alternatives.iter().any(|restriction| restriction.literals().is_empty()) {
                        open_property_names.push(&property.name);
                    }
                }
            }
        }
        Self { specifications, subtypes, support, loose_property_names, open_property_names }
    }
}

impl Needs for SpecificationNeeds<'_> {
    fn support(&self) -> Support {
        self.support
    }

    fn selects(&self, schema: &Schema, class: &Class) -> bool {
        self.specifications
            .iter()
            .any(|specification| can_select(&specification.applicability, schema, class, self.subtypes))
    }

    fn reads_property(&self, name: &str) -> bool {
        self.loose_property_names.contains(&loosely(name))
            || self.open_property_names.iter().any(|open| open.matches_text(name))
    }
}
