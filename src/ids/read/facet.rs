use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::DataType;
use crate::ids::xml::{Attribute, Element};
use crate::ids::{
    AttributeFacet, ClassificationFacet, EntityFacet, Facet, FacetKind, Level, PropertyFacet,
    suggest,
};
use crate::schema::Kind;

/// In the order that an applicability lists them.
pub const FACETS: [&str; 6] = [
    "entity",
    "partOf",
    "classification",
    "attribute",
    "property",
    "material",
];
const COMMON_ATTRIBUTES: [&str; 6] = [
    "cardinality",
    "instructions",
    "use",
    "minOccurs",
    "maxOccurs",
    "location",
];
/// Looking for the nearest name is slow, and after this many the author has the idea.
pub const MAX_SUGGESTIONS: usize = 20;
/// The measures of IDS 0.6 that are not named as their IFC type is.
const RENAMED_MEASURES: [(&str, &str); 4] = [
    ("HEATING", "HEATINGVALUE"),
    ("SPEED", "LINEARVELOCITY"),
    ("ANGLE", "PLANEANGLE"),
    ("TEMPERATURE", "THERMODYNAMICTEMPERATURE"),
];

impl Reader {
    /// `None` for an element that is no facet, and for a facet whose problem has been reported.
    pub(super) fn facet(&mut self, element: &Element) -> Option<Facet> {
        let (own_attributes, kind): (&[&str], _) = match element.name.as_str() {
            "entity" => (&[], self.entity(element).map(FacetKind::Entity)),
            "partOf" => (
                &["relation", "entity"],
                self.part_of(element).map(FacetKind::PartOf),
            ),
            "attribute" => (&[], self.attribute(element).map(FacetKind::Attribute)),
            "property" => (
                &["uri", "dataType", "datatype", "measure"],
                self.property(element).map(FacetKind::Property),
            ),
            "classification" => (
                &["uri"],
                Some(FacetKind::Classification(self.classification(element))),
            ),
            "material" => {
                self.sequence(element, &["value"]);
                (
                    &["uri"],
                    Some(FacetKind::Material(
                        self.optional_parameter(element, "value"),
                    )),
                )
            }
            _ => return None,
        };
        self.attributes(element, &[own_attributes, &COMMON_ATTRIBUTES].concat());
        if let Some(location) = element.attribute("location") {
            self.is_old = true;
            let message =
                "`location` of IDS 0.5 is ignored: both the occurrence and its type count";
            self.report(
                Level::Doubt,
                ProblemCode::Location,
                &location.span,
                message,
                "remove it",
            );
        }
        Some(Facet::new(kind?, element.span.clone()))
    }

    pub(super) fn entity(&mut self, element: &Element) -> Option<EntityFacet> {
        self.sequence(element, &["name", "predefinedType"]);
        let predefined_type = self.optional_parameter(element, "predefinedType");
        let name = self.required_child(element, "name")?;
        Some(EntityFacet {
            name: self.class_names(name)?,
            predefined_type,
            includes_subclasses: false,
        })
    }

    fn attribute(&mut self, element: &Element) -> Option<AttributeFacet> {
        self.sequence(element, &["name", "value"]);
        let value = self.optional_parameter(element, "value");
        let name = self.required_parameter(element, "name")?;
        let known = || {
            self.schemas()
                .flat_map(|version| &version.schema().classes)
                .flat_map(|class| &class.attributes)
                .map(|known| known.name)
        };
        // As an optional or prohibited facet, a misspelt name would pass every element.
        let unknown = name.literals().filter(|literal| !known().any(|known| known == literal.text)).map(|literal| {
            let help = suggest::remedy(
                &literal.text,
                known(),
                "name an explicit attribute; for a relation use partOf, and for a property its own facet",
            );
            Level::Flaw.problem(
                ProblemCode::Attribute,
                &element.span,
                format!("no IFC class stores an attribute `{}`", literal.text),
                help,
            )
        });
        let unknown: Vec<_> = unknown.take(MAX_SUGGESTIONS).collect();
        self.problems.extend(unknown);
        Some(AttributeFacet { name, value })
    }

    fn classification(&mut self, element: &Element) -> ClassificationFacet {
        self.sequence(element, &["value", "system"]);
        if element.child("system").is_none() {
            self.older_form(
                &element.span,
                "a classification with no system",
                "a <system> with the pattern `.*`",
            );
        }
        ClassificationFacet {
            value: self.optional_parameter(element, "value"),
            system: self.optional_parameter(element, "system"),
        }
    }

    fn property(&mut self, element: &Element) -> Option<PropertyFacet> {
        let older_name = element
            .child("name")
            .filter(|_| element.child("baseName").is_none());
        if let Some(name) = older_name {
            self.older_form(&name.span, "<name> in a property", "<baseName>");
        }
        let name_element = if older_name.is_some() {
            "name"
        } else {
            "baseName"
        };
        self.sequence(element, &["propertySet", name_element, "value"]);
        let (set, name) = (
            self.required_parameter(element, "propertySet"),
            self.required_parameter(element, name_element),
        );
        let value = self.optional_parameter(element, "value");
        let mut declared = ["dataType", "datatype", "measure"]
            .into_iter()
            .filter_map(|name| element.attribute(name));
        let data_type = declared
            .next()
            .and_then(|attribute| self.data_type(attribute));
        if let Some(second) = declared.next() {
            self.report(
                Level::Invalid,
                ProblemCode::Repeated,
                &second.span,
                "the data type is given twice",
                "keep dataType",
            );
        }
        if value.is_some() && data_type.is_none() {
            let message = "the property has a value but no dataType, so any type is accepted";
            self.report(
                Level::Doubt,
                ProblemCode::NoDataType,
                &element.span,
                message,
                "add one, such as dataType=\"IFCLABEL\"",
            );
        }
        let kind = data_type.as_ref().and_then(|data_type| match data_type {
            DataType::AnyText => Some(Kind::Text),
            DataType::AnyNumber => Some(Kind::Number),
            DataType::Named(name) => self.data_type_kind(name),
        });
        Some(PropertyFacet {
            set: set?,
            name: name?,
            value,
            data_type,
            kind,
        })
    }

    fn data_type(&mut self, attribute: &Attribute) -> Option<DataType> {
        let (written, span) = (attribute.value.trim(), &attribute.span);
        let mut name = written.to_ascii_uppercase();
        let family = [DataType::AnyText, DataType::AnyNumber]
            .into_iter()
            .find(|family| family.name().eq_ignore_ascii_case(written));
        if let Some(family) = family.filter(|_| attribute.name == "measure") {
            self.older_form(
                span,
                "`measure`",
                "one type, such as dataType=\"IFCLABEL\" or dataType=\"IFCREAL\"",
            );
            return Some(family);
        }
        if attribute.name == "measure" && !name.starts_with("IFC") && !name.is_empty() {
            let renamed = RENAMED_MEASURES
                .iter()
                .find(|(old, _)| *old == name)
                .map(|(_, new)| *new);
            let (measure, plain) = (
                format!("IFC{}MEASURE", renamed.unwrap_or(&name)),
                format!("IFC{name}"),
            );
            name = if self.data_type_kind(&measure).is_none()
                && self.data_type_kind(&plain).is_some()
            {
                plain
            } else {
                measure
            };
        }
        if attribute.name != "dataType" {
            let successor = if name.is_empty() {
                "no empty dataType".to_owned()
            } else {
                format!("dataType=\"{name}\"")
            };
            self.older_form(span, &format!("`{}`", attribute.name), &successor);
        } else if name.is_empty() {
            self.report(
                Level::Flaw,
                ProblemCode::UnknownDataType,
                span,
                "the dataType is empty",
                "name a type, or remove the attribute",
            );
        } else {
            self.spelling(span, written, &name);
        }
        if !name.is_empty() && self.data_type_kind(&name).is_none() {
            let types: Vec<_> = self
                .schemas()
                .flat_map(|version| &version.schema().types)
                .map(|known| known.name.to_ascii_uppercase())
                .collect();
            let help = suggest::remedy(
                &name,
                types.iter().map(String::as_str),
                "name an IFC type such as IFCLABEL",
            );
            self.report(
                Level::Invalid,
                ProblemCode::UnknownDataType,
                span,
                format!("no IFC schema has a data type `{written}`"),
                help,
            );
        }
        (!name.is_empty()).then_some(DataType::Named(name))
    }

    fn data_type_kind(&self, name: &str) -> Option<Kind> {
        self.schemas()
            .map(|version| version.schema())
            .find_map(|schema| Some(schema.kind_of(schema.type_named(name)?)))
    }
}
