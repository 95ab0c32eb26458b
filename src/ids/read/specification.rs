//! `<specification>`, with its applicability and requirements.

use super::Reader;
use super::cardinality::OLDER_ATTRIBUTES;
use super::facet::{FACETS, Role};
use crate::codes::ProblemCode;
use crate::ids::fix::{Caveat, Fix};
use crate::ids::xml::{Attribute, Element};
use crate::ids::{Cardinality, EntityFacet, Facet, FacetKind, Level, Requirement, Specification};
use crate::schema::Version;

const ATTRIBUTES: [&str; 5] = [
    "name",
    "ifcVersion",
    "identifier",
    "description",
    "instructions",
];
const VERSION_HELP: &str = "list any of IFC2X3, IFC4 and IFC4X3_ADD2";

impl Reader<'_> {
    pub(super) fn specification(&mut self, element: &Element) -> Specification {
        if element.name != "specification" {
            return self.unknown_specification(element, &["specification"]);
        }
        self.attributes_of_any_age(element, &ATTRIBUTES, &OLDER_ATTRIBUTES);
        self.sequence(element, &["applicability", "requirements"]);
        if element.attribute("name").is_none() {
            let message = "the specification has no name";
            let help = "add name=\"…\"";
            self.flaw(ProblemCode::Missing, &element.span, message, help);
        }
        self.versions = self.versions_of(element);
        self.entities.clear();

        let mut cardinality = Cardinality::default();
        let mut applicability = Vec::new();
        if let Some(child) = self.required_child(element, "applicability") {
            cardinality =
                self.without_guessing(|reader| reader.specification_cardinality(element, child));
            applicability = self.applicability(child);
        }
        let requirements = match element.child("requirements") {
            Some(child) => self.requirements(child, cardinality),
            None => Vec::new(),
        };
        Specification {
            name: element.filled("name").unwrap_or("(unnamed)".to_owned()),
            identifier: element.filled("identifier"),
            description: element.filled("description"),
            instructions: element.filled("instructions"),
            span: element.span.clone(),
            versions: self.versions.clone(),
            cardinality,
            applicability,
            requirements,
            problems: std::mem::take(&mut self.problems),
        }
    }

    /// An unknown element may be a misspelt specification, so it must show among the verdicts.
    pub(super) fn unknown_specification(
        &mut self,
        element: &Element,
        known: &[&str],
    ) -> Specification {
        self.unknown_element(Level::Invalid, element, known);
        let name = element.filled("name");
        Specification {
            name: name.unwrap_or_else(|| format!("<{}>", element.name)),
            span: element.span.clone(),
            problems: std::mem::take(&mut self.problems),
            ..Specification::default()
        }
    }

    fn versions_of(&mut self, element: &Element) -> Vec<Version> {
        self.has_unknown_version = false;
        let Some(attribute) = element.attribute("ifcVersion") else {
            let message = "the specification has no ifcVersion";
            self.flaw(ProblemCode::Missing, &element.span, message, VERSION_HELP);
            return Vec::new();
        };
        let mut versions = Vec::new();
        for written in attribute.value.split_whitespace() {
            self.has_unknown_version |= known_version(written).is_none();
            let nearest = Version::nearest(written).map(|(version, _)| version);
            if nearest.is_none_or(|version| version.name() != written) {
                self.other_version_name(attribute, written);
            }
            if let Some(version) = nearest
                && !versions.contains(&version)
            {
                versions.push(version);
            }
        }
        versions
    }

    fn other_version_name(&mut self, attribute: &Attribute, written: &str) {
        let mut names = Vec::new();
        for name in attribute.value.split_whitespace().map(version_name) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let edit = self.editor.set_value(attribute, &names.join(" "));
        let problem = if written == "IFC4X3" {
            self.older_form(&attribute.span, "`IFC4X3`", "`IFC4X3_ADD2`")
        } else {
            let message = format!("IDS has no ifcVersion `{written}`");
            self.flaw(ProblemCode::Version, &attribute.span, message, VERSION_HELP)
        };
        if version_name(written) != written {
            problem.fixed_by(edit);
        }
    }

    fn applicability(&mut self, element: &Element) -> Vec<Facet> {
        self.attributes(element, &["minOccurs", "maxOccurs"]);
        self.only_children(element, &FACETS);
        self.order(element, &FACETS);
        if element.children.is_empty() {
            return vec![self.empty_applicability(element)];
        }
        if let Some(second) = element.children_named("entity").nth(1) {
            let message = "the applicability has a second <entity>, and an element must match both";
            let help = "list alternatives with xs:enumeration";
            self.flaw(ProblemCode::Repeated, &second.span, message, help);
        }
        // The entity is read first, as its classes decide the types of attributes.
        let mut children: Vec<_> = element.children.iter().collect();
        children.sort_by_key(|child| child.name != "entity");
        let mut facets = Vec::new();
        for child in children {
            if let Some(facet) = self.without_guessing(|reader| reader.selecting_facet(child)) {
                self.entities.extend(facet.as_entity().cloned());
                facets.push(facet);
            }
        }
        facets.sort_by_key(|facet| facet.span.start);
        facets
    }

    /// Some editors export this for "everything". Only `--lenient` checks the facet returned.
    fn empty_applicability(&mut self, element: &Element) -> Facet {
        let entity = self.entity_with_subclasses(element, "IfcElement");
        let fix = entity.map(|entity| {
            let edits = self.editor.append_child(element, &entity);
            Fix::new(edits).with_caveat(Caveat::SubclassesListed)
        });
        let code = ProblemCode::EmptyApplicability;
        let message = "the applicability is empty";
        let help = "add a facet that says which elements are meant, such as <entity>; \
                    --lenient reads it as every IfcElement";
        let problem = self.report(Level::Spelling, code, &element.span, message, help);
        if element.text.trim().is_empty() {
            problem.fix = fix;
        }
        let every_element = EntityFacet::with_subclasses("IfcElement");
        self.entities.push(every_element.clone());
        Facet::new(FacetKind::Entity(every_element), element.span.clone())
    }

    fn selecting_facet(&mut self, element: &Element) -> Option<Facet> {
        let facet = self.facet(element)?;
        self.facet_cardinality(element, Role::Applicability);
        if let Some(remark) = element.attribute("instructions") {
            let message = "a facet in an applicability has no attribute `instructions`";
            let help = "move the text to the specification's instructions";
            self.flaw(ProblemCode::UnknownAttribute, &remark.span, message, help);
        }
        Some(facet)
    }

    /// `cardinality` is the specification's.
    fn requirements(&mut self, element: &Element, cardinality: Cardinality) -> Vec<Requirement> {
        self.attributes(element, &["description"]);
        self.only_children(element, &FACETS);
        let mut requirements = Vec::new();
        for child in &element.children {
            requirements.extend(self.without_guessing(|reader| reader.requirement(child)));
        }
        if cardinality == Cardinality::Prohibited && !requirements.is_empty() {
            let code = ProblemCode::ProhibitedWithRequirements;
            let message = "a prohibited specification has requirements, which are not checked";
            let help = "move them into the applicability to forbid only the elements that meet \
                        them, or remove them to forbid all";
            self.flaw(code, &element.span, message, help);
            requirements.clear();
        }
        requirements
    }

    fn requirement(&mut self, element: &Element) -> Option<Requirement> {
        let facet = self.facet(element)?;
        let cardinality = self.facet_cardinality(element, Role::Requirement);
        if let FacetKind::Property(property) = &facet.kind
            && property.value.is_some()
            && cardinality == Cardinality::Prohibited
        {
            let attribute = element.attribute("cardinality");
            let span = attribute.map_or(&element.span, |attribute| &attribute.span);
            let message = "a prohibited property has a value, so only that value is forbidden";
            let help = "remove the value to forbid the property";
            self.doubt(ProblemCode::ProhibitedValue, span, message, help);
        }
        Some(Requirement {
            facet,
            cardinality,
            instructions: element.filled("instructions"),
        })
    }
}

/// How IDS 1.0 spells a version. The name of any other schema stays as it is.
fn version_name(written: &str) -> &str {
    known_version(written).map_or(written, |version| version.name())
}

/// The version that a word names beyond doubt. `IFC4X3_ADD2,IFC4` only starts with one.
fn known_version(written: &str) -> Option<Version> {
    let (version, is_exact) = Version::nearest(written)?;
    let is_one_name = written.to_ascii_uppercase().matches("IFC").count() == 1;
    (is_exact && is_one_name).then_some(version)
}
