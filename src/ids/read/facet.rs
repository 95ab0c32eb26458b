//! What all facets share, and the three that are short: entity, classification and material.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::fix::{Caveat, Fix};
use crate::ids::xml::Element;
use crate::ids::{ClassificationFacet, EntityFacet, Facet, FacetKind};

/// The facets, in the order in which an applicability lists them.
pub const FACETS: [&str; 6] = [
    "entity",
    "partOf",
    "classification",
    "attribute",
    "property",
    "material",
];
/// The attributes that any facet could have before IDS 1.0.
const OLDER_ATTRIBUTES: [&str; 4] = ["use", "minOccurs", "maxOccurs", "location"];

/// The half of a specification that a facet stands in.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Applicability,
    Requirement,
}

impl Reader<'_> {
    /// `None` for an element that is no facet, and for a facet whose problem has been reported.
    pub(super) fn facet(&mut self, element: &Element) -> Option<Facet> {
        let kind = match element.name {
            "entity" => self.entity(element).map(FacetKind::Entity),
            "partOf" => self.part_of(element).map(FacetKind::PartOf),
            "attribute" => self.attribute(element).map(FacetKind::Attribute),
            "property" => self.property(element).map(FacetKind::Property),
            "classification" => Some(FacetKind::Classification(self.classification(element))),
            "material" => {
                self.sequence(element, &["value"]);
                Some(FacetKind::Material(self.text_parameter(element, "value")))
            }
            _ => return None,
        };
        if !element.attributes.is_empty() {
            self.facet_attributes(element);
        }
        Some(Facet::new(kind?, element.span.clone()))
    }

    fn facet_attributes(&mut self, element: &Element) {
        let mut current = vec!["cardinality", "instructions"];
        let mut older = OLDER_ATTRIBUTES.to_vec();
        match element.name {
            "partOf" => {
                current.push("relation");
                older.push("entity");
            }
            "property" => {
                current.extend(["dataType", "uri"]);
                older.extend(["datatype", "measure"]);
            }
            "classification" | "material" => current.push("uri"),
            _ => {}
        }
        self.attributes_of_any_age(element, &current, &older);

        if let Some(location) = element.attribute("location") {
            self.is_old = true;
            let mut fix = Fix::from(self.editor.remove_attribute(location));
            if location.value != "any" {
                fix = fix.with_caveat(Caveat::LocationDropped);
            }
            let message =
                "`location` of IDS 0.5 is ignored: both the occurrence and its type count";
            self.doubt(ProblemCode::Location, &location.span, message, "remove it")
                .fixed_by(fix);
        }
    }

    pub(super) fn entity(&mut self, element: &Element) -> Option<EntityFacet> {
        self.sequence(element, &["name", "predefinedType"]);
        let predefined_type = self.text_parameter(element, "predefinedType");
        let name = self.required_child(element, "name")?;
        Some(EntityFacet {
            name: self.class_names(name)?,
            predefined_type,
            includes_subclasses: false,
        })
    }

    fn classification(&mut self, element: &Element) -> ClassificationFacet {
        self.sequence(element, &["value", "system"]);
        let system = element.child("system");
        if system.is_none() {
            let editor = self.editor;
            let any = editor.element(element, "system", editor.restriction("pattern", &[".*"]));
            let fix = Fix::new(editor.append_child(element, &any));
            let what = "a classification with no system";
            self.older_form(&element.span, what, "a <system> with the pattern `.*`")
                .fixed_by(fix.with_caveat(Caveat::OnlyNamedSystems));
        }
        ClassificationFacet {
            value: self.text_parameter(element, "value"),
            system: system.and_then(|system| self.name(system, "classification system")),
        }
    }
}
