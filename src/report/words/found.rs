//! What was found on one element.

use super::nearest::FoundValue;
use super::{facet, value};
use crate::codes::FailureCode;
use crate::findings::Element;
use crate::findings::found::{
    Content, Found, FoundClassification, FoundMaterial, FoundProperty, FoundWhole, PredefinedType,
    Real, TypedValue, Value,
};
use crate::ids::{Facet, FacetKind};
use crate::phrase::{label, listed, quoted};

const MAX_MATERIAL_NAMES: usize = 6;

/// What was found, in words.
pub struct Statement {
    /// The whole statement: `FireRating is "EI30"`.
    pub sentence: String,
    /// Its end: `"EI30"`.
    pub found: String,
}

impl Statement {
    /// The message of a failure.
    pub fn message(&self, expected: &str) -> String {
        format!("{}; expected {expected}", self.sentence)
    }
}

fn said(lead: impl AsRef<str>, found: impl Into<String>) -> Statement {
    let found = found.into();
    Statement {
        sentence: format!("{} {found}", lead.as_ref()),
        found,
    }
}

/// There is no facet where a prohibited specification applies to the element.
pub fn statement(
    element: Element,
    facet: Option<&Facet>,
    code: FailureCode,
    found: &Found,
) -> Statement {
    let Some(facet) = facet else {
        return said("it is", super::element(element));
    };
    match found {
        Found::Nothing => of_absence(element, &facet.kind),
        Found::PredefinedType(found) => {
            said("its predefined type is", predefined_type(found.as_ref()))
        }
        Found::Whole(found) => of_whole(code, element.elements.get(found.whole), found),
        Found::Attribute { name, content } => of_attribute(name, content),
        Found::Set(set) => {
            let wanted = match &facet.kind {
                FacetKind::Property(property) => value::name(&property.name),
                _ => String::new(),
            };
            said(
                format!("{} has", label(set)),
                format!("no property {wanted}"),
            )
        }
        Found::Property(property) => of_property(code, property),
        Found::Classification(classification) => of_classification(classification),
        Found::Material(material) => said("its material is", material_names(material)),
    }
}

/// The first value that was found, to hold the allowed ones against.
pub fn first_value(found: &Found) -> Option<FoundValue<'_>> {
    match found {
        Found::Attribute { content, .. } => match &**content {
            Content::Simple(simple) => comparable(simple),
            Content::Null | Content::Empty | Content::Opaque => None,
        },
        Found::Property(property) => comparable(property.values.first()?),
        Found::Classification(found) => found.code.as_deref().map(FoundValue::Text),
        Found::Material(material) => Some(FoundValue::Text(material.names.first()?)),
        Found::PredefinedType(found) => Some(found.as_ref()?.value()),
        Found::Whole(found) => Some(found.predefined_type.as_ref()?.value()),
        Found::Nothing | Found::Set(_) => None,
    }
}

fn comparable(typed: &TypedValue) -> Option<FoundValue<'_>> {
    match typed.value {
        Value::Text(ref text) => Some(FoundValue::Text(text)),
        Value::Integer(integer) => Some(FoundValue::Number(integer as f64)),
        Value::Real { si: Real(si), .. } => Some(FoundValue::Number(si)),
        Value::Boolean(_) | Value::Compound | Value::Unreadable(_) => None,
    }
}

impl PredefinedType {
    fn value(&self) -> FoundValue<'_> {
        FoundValue::Text(self.custom.as_ref().unwrap_or(&self.item))
    }
}

pub fn predefined_type(found: Option<&PredefinedType>) -> String {
    let Some(PredefinedType { item, custom }) = found else {
        return "not set".to_owned();
    };
    match custom {
        Some(custom) => format!("{} {}", label(item), quoted(custom)),
        None => label(item),
    }
}

fn of_absence(element: Element, facet: &FacetKind) -> Statement {
    match facet {
        FacetKind::Entity(_) => said("it is an", label(element.class())),
        FacetKind::PartOf(part_of) => {
            let related = facet::relations(part_of.relations);
            said(format!("it is {related}"), "nothing")
        }
        FacetKind::Attribute(attribute) => said(
            format!("{} has", label(element.class())),
            format!("no attribute {}", value::name(&attribute.name)),
        ),
        FacetKind::Property(property) => {
            let set = value::name(&property.set);
            said("it has", format!("no property set {set}"))
        }
        FacetKind::Classification(_) => said("it has", "no classification"),
        FacetKind::Material(_) => said("it has", "no material"),
    }
}

fn of_whole(code: FailureCode, whole: Element, found: &FoundWhole) -> Statement {
    let name = super::element(whole);
    if code == FailureCode::PartOfPredefinedType {
        let found = predefined_type(found.predefined_type.as_ref());
        let whole = format!("{name}, whose predefined type is {found}");
        said("it is part of", whole)
    } else if code == FailureCode::PartOfSubclass {
        said("it is part of", format!("{name}, which is a subclass"))
    } else if code == FailureCode::PartOfOtherRelation {
        said("it is part of", format!("{name} only by other relations"))
    } else if code == FailureCode::PartOfReferencedOnly {
        said("it is", format!("referenced, not contained, in {name}"))
    } else if code == FailureCode::PartOfOtherWhole {
        said("its chain of wholes ends at", name)
    } else {
        said("it is part of", name)
    }
}

fn of_attribute(name: &str, content: &Content) -> Statement {
    let found = match content {
        Content::Null => "not set".to_owned(),
        Content::Empty => "empty".to_owned(),
        Content::Opaque => "an instance, a list or a select".to_owned(),
        Content::Simple(simple) => value::typed(simple),
    };
    said(format!("{name} is"), found)
}

fn of_property(code: FailureCode, property: &FoundProperty) -> Statement {
    let name = label(&property.name);
    let set = quoted(&property.set);
    if code == FailureCode::PropertyOtherSet {
        return said(format!("{name} is in"), format!("the set {set}"));
    }
    if code == FailureCode::PropertySpelling {
        return said("it has", format!("{} in {set}", quoted(&property.name)));
    }
    let Some(first) = property.values.first() else {
        return said(format!("{name} has"), "no value");
    };
    let mut values = value::values(property);
    if code == FailureCode::PropertyDataType {
        values = format!("{} {values}", label(&first.data_type));
    } else if property.lacks_a_bound {
        values += ", with a bound missing";
    }
    said(format!("{name} is"), values)
}

fn of_classification(found: &FoundClassification) -> Statement {
    let code = found.code.as_deref().map_or("no code".to_owned(), quoted);
    let system = found
        .system
        .as_deref()
        .map_or("no system".to_owned(), quoted);
    said("its classification is", format!("{code} in {system}"))
}

fn material_names(material: &FoundMaterial) -> String {
    if material.names.is_empty() {
        return format!("an unnamed {}", material.class);
    }
    let names = material.names.iter().map(|name| quoted(name));
    listed(names, MAX_MATERIAL_NAMES)
}
