use super::Reader;
use super::facet::FACETS;
use crate::codes::ProblemCode;
use crate::ids::xml::Element;
use crate::ids::{Cardinality, Facet, FacetKind, Level, Requirement, Specification};
use crate::schema::Version;

const ATTRIBUTES: [&str; 8] = [
    "name",
    "ifcVersion",
    "identifier",
    "description",
    "instructions",
    "use",
    "minOccurs",
    "maxOccurs",
];

impl Reader {
    pub(super) fn specification(&mut self, element: &Element) -> Specification {
        if element.name != "specification" {
            return self.unknown_in_place_of_specification(element, &["specification"]);
        }
        self.attributes(element, &ATTRIBUTES);
        self.sequence(element, &["applicability", "requirements"]);
        if element.attribute("name").is_none() {
            self.report(
                Level::Flaw,
                ProblemCode::Missing,
                &element.span,
                "the specification has no name",
                "add name=\"…\"",
            );
        }
        self.versions = self.declared_versions(element);
        let mut specification = Specification {
            name: element
                .filled("name")
                .unwrap_or_else(|| "(unnamed)".to_owned()),
            identifier: element.filled("identifier"),
            description: element.filled("description"),
            instructions: element.filled("instructions"),
            span: element.span.clone(),
            versions: self.versions.clone(),
            ..Specification::default()
        };
        if let Some(applicability) = self.required_child(element, "applicability") {
            specification.cardinality = self.specification_cardinality(element, applicability);
            specification.applicability = self.applicability(applicability);
        }
        if let Some(requirements) = element.child("requirements") {
            specification.requirements = self.requirements(requirements);
            if specification.cardinality == Cardinality::Prohibited
                && !specification.requirements.is_empty()
            {
                let message = "a prohibited specification has requirements, which are not checked";
                let help = "move them into the applicability, or make the specification optional";
                self.report(
                    Level::Flaw,
                    ProblemCode::ProhibitedWithRequirements,
                    &requirements.span,
                    message,
                    help,
                );
                specification.requirements.clear();
            }
        }
        self.literal_types(&specification);
        specification.problems = std::mem::take(&mut self.problems);
        specification
    }

    fn declared_versions(&mut self, element: &Element) -> Vec<Version> {
        let help = "list any of IFC2X3, IFC4 and IFC4X3_ADD2";
        let Some(attribute) = element.attribute("ifcVersion") else {
            self.report(
                Level::Flaw,
                ProblemCode::Missing,
                &element.span,
                "the specification has no ifcVersion",
                help,
            );
            return Vec::new();
        };
        let mut versions = Vec::new();
        for name in attribute.value.split_whitespace() {
            let version = Version::nearest(name).map(|(version, _)| version);
            if name == "IFC4X3" {
                self.older_form(&attribute.span, "`IFC4X3`", "`IFC4X3_ADD2`");
            } else if version.is_none_or(|version| version.name() != name) {
                self.report(
                    Level::Flaw,
                    ProblemCode::Version,
                    &attribute.span,
                    format!("IDS has no ifcVersion `{name}`"),
                    help,
                );
            }
            versions.extend(version.filter(|version| !versions.contains(version)));
        }
        versions
    }

    fn applicability(&mut self, element: &Element) -> Vec<Facet> {
        self.attributes(element, &["minOccurs", "maxOccurs"]);
        self.only_children(element, &FACETS);
        self.order(element, &FACETS);
        if element.children.is_empty() {
            let help = "add a facet that says which elements are meant, such as <entity>";
            self.report(
                Level::Invalid,
                ProblemCode::EmptyApplicability,
                &element.span,
                "the applicability is empty",
                help,
            );
        }
        if let Some(second) = element
            .children
            .iter()
            .filter(|child| child.name == "entity")
            .nth(1)
        {
            let message = "the applicability has a second <entity>, and an element must match both";
            self.report(
                Level::Flaw,
                ProblemCode::Repeated,
                &second.span,
                message,
                "list alternatives with xs:enumeration",
            );
        }
        let mut facets = Vec::new();
        for child in &element.children {
            let Some(facet) = self.facet(child) else {
                continue;
            };
            let level = if self.facet_cardinality(child) == Cardinality::Required {
                Level::Flaw
            } else {
                Level::Invalid
            };
            if level == Level::Invalid || child.attribute("cardinality").is_some() {
                let message = "a facet in an applicability selects, and has no cardinality";
                self.report(
                    level,
                    ProblemCode::Cardinality,
                    &child.span,
                    message,
                    "remove it, or move the facet to the requirements",
                );
            }
            for remark in ["instructions", "uri"]
                .into_iter()
                .filter_map(|name| child.attribute(name))
            {
                let message = format!(
                    "a facet in an applicability has no attribute `{}`",
                    remark.name
                );
                self.report(
                    Level::Flaw,
                    ProblemCode::UnknownAttribute,
                    &remark.span,
                    message,
                    "remove it",
                );
            }
            facets.push(facet);
        }
        facets
    }

    fn requirements(&mut self, element: &Element) -> Vec<Requirement> {
        self.attributes(element, &["description"]);
        self.only_children(element, &FACETS);
        element
            .children
            .iter()
            .filter_map(|child| self.requirement(child))
            .collect()
    }

    fn requirement(&mut self, element: &Element) -> Option<Requirement> {
        let facet = self.facet(element)?;
        let cardinality = self.facet_cardinality(element);
        let span = element
            .attribute("cardinality")
            .map_or(&element.span, |attribute| &attribute.span);
        match (&facet.kind, cardinality) {
            (FacetKind::PartOf(_) | FacetKind::Entity(_), Cardinality::Optional) => {
                let message = format!("the {} facet cannot be optional", facet.name());
                self.report(
                    Level::Invalid,
                    ProblemCode::Cardinality,
                    span,
                    message,
                    "make it required, or remove the facet",
                );
            }
            (FacetKind::Entity(_), _) if element.attribute("cardinality").is_some() => {
                self.report(
                    Level::Flaw,
                    ProblemCode::Cardinality,
                    span,
                    "an entity facet has no cardinality in IDS 1.0",
                    "remove it",
                );
            }
            (FacetKind::Property(property), Cardinality::Prohibited)
                if property.value.is_some() =>
            {
                let message = "a prohibited property has a value, so only that value is forbidden";
                self.report(
                    Level::Doubt,
                    ProblemCode::ProhibitedValue,
                    span,
                    message,
                    "remove the value to forbid the property",
                );
            }
            _ => {}
        }
        Some(Requirement {
            facet,
            cardinality,
            instructions: element.filled("instructions"),
        })
    }
}
