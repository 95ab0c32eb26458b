//! What was found on one element.

use super::{facet, value};
use crate::codes::FailureCode;
use crate::findings::Element;
use crate::findings::found::{
    Content, Found, FoundClassification, FoundMaterial, FoundProperty, FoundWhole, PredefinedType,
};
use crate::ids::{Facet, FacetKind};
use crate::phrase::{listed, quoted};

const MAX_MATERIAL_NAMES: usize = 6;

/// What was found, in words.
pub struct Statement {
    /// The whole statement: `FireRating is "EI30"`.
    pub sentence: String,
    /// Its end: `"EI30"`.
    pub found: String,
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
            said(format!("{set} has"), format!("no property {wanted}"))
        }
        Found::Property(property) => of_property(code, property),
        Found::Classification(classification) => of_classification(classification),
        Found::Material(material) => said("its material is", material_names(material)),
    }
}

pub fn predefined_type(found: Option<&PredefinedType>) -> String {
    let Some(PredefinedType { item, custom }) = found else {
        return "not set".to_owned();
    };
    match custom {
        Some(custom) => format!("{item} {}", quoted(custom)),
        None => item.to_string(),
    }
}

fn of_absence(element: Element, facet: &FacetKind) -> Statement {
    match facet {
        FacetKind::Entity(_) => said("it is an", element.class()),
        FacetKind::PartOf(part_of) => {
            let related = facet::relations(part_of.relations);
            said(format!("it is {related}"), "nothing")
        }
        FacetKind::Attribute(attribute) => said(
            format!("{} has", element.class()),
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
    match code {
        FailureCode::PartOfPredefinedType => {
            let found = predefined_type(found.predefined_type.as_ref());
            said(
                "it is part of",
                format!("{name}, whose predefined type is {found}"),
            )
        }
        FailureCode::PartOfSubclass => {
            said("it is part of", format!("{name}, which is a subclass"))
        }
        FailureCode::PartOfOtherRelation => {
            said("it is part of", format!("{name} only by other relations"))
        }
        FailureCode::PartOfReferencedOnly => {
            said("it is", format!("referenced, not contained, in {name}"))
        }
        FailureCode::PartOfOtherWhole => said("its chain of wholes ends at", name),
        _ => said("it is part of", name),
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
    let FoundProperty { set, name, .. } = property;
    let values = value::values(property);
    match (code, property.values.first()) {
        (FailureCode::PropertyOtherSet, _) => {
            said(format!("{name} is in"), format!("the set {}", quoted(set)))
        }
        (FailureCode::PropertySpelling, _) => {
            said("it has", format!("{} in {}", quoted(name), quoted(set)))
        }
        (_, None) => said(format!("{name} has"), "no value"),
        (FailureCode::PropertyDataType, Some(first)) => said(
            format!("{name} is"),
            format!("{} {values}", first.data_type),
        ),
        _ if property.lacks_a_bound => said(
            format!("{name} is"),
            format!("{values}, with a bound missing"),
        ),
        _ => said(format!("{name} is"), values),
    }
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
