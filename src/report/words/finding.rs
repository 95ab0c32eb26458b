//! What was found on one element.

use foldhash::HashSet;

use super::{facet, listed, quoted, value};
use crate::check::{Code, Failure, Subject};
use crate::ids::{Facet, FacetKind};
use crate::model::{Content, Element, Model, Property};

pub struct Finding {
    /// `FireRating is "EI30"`
    pub statement: String,
    /// `"EI30"`
    pub found: String,
}

pub struct FailureWords {
    pub statement: String,
    pub expected: String,
    pub found: String,
}

impl FailureWords {
    pub fn new(Finding { statement, found }: Finding, expected: &str) -> Self {
        Self {
            statement,
            expected: expected.to_owned(),
            found,
        }
    }

    pub fn message(&self) -> String {
        format!("{}; expected {}", self.statement, self.expected)
    }
}

fn said(lead: impl AsRef<str>, found: impl Into<String>) -> Finding {
    let found = found.into();
    Finding {
        statement: format!("{} {found}", lead.as_ref()),
        found,
    }
}

pub fn finding(model: &Model, facet: Option<&Facet>, code: Code, failure: &Failure) -> Finding {
    let element = model.element(failure.element);
    match (facet.map(|facet| &facet.kind), failure.subject) {
        (None, _) => said("it is", super::element(element)),
        (Some(FacetKind::Entity(_)), _) if code == Code::EntityPredefinedType => {
            said("its predefined type is", predefined_type(element))
        }
        (Some(FacetKind::Entity(_)), _) => said("it is an", element.class_name()),
        (Some(FacetKind::PartOf(_)), Subject::Instance(whole)) => {
            of_whole(code, model.element(whole))
        }
        (Some(FacetKind::PartOf(part_of)), _) => said(
            format!("it is {}", facet::relations(part_of.relations)),
            "nothing",
        ),
        (_, Subject::Attribute(position)) => of_attribute(element, usize::from(position)),
        (Some(FacetKind::Attribute(attribute)), _) => said(
            format!("{} has", element.class_name()),
            format!("no attribute {}", value::name(&attribute.name)),
        ),
        (_, Subject::Property(property)) => of_property(model, code, property),
        (Some(FacetKind::Property(property)), Subject::Instance(set)) => said(
            format!("{} has", model.element(set).set_name()),
            format!("no property {}", value::name(&property.name)),
        ),
        (Some(FacetKind::Property(property)), _) => said(
            "it has",
            format!("no property set {}", value::name(&property.set)),
        ),
        (_, Subject::Classification(entry)) => {
            let entry = &model.classifications().entries[entry as usize];
            let or_none = |text: &Option<String>, none: &str| {
                text.as_deref().map_or_else(|| none.to_owned(), quoted)
            };
            said(
                "its classification is",
                format!(
                    "{} in {}",
                    or_none(&entry.code, "no code"),
                    or_none(&entry.system, "no system")
                ),
            )
        }
        (Some(FacetKind::Classification(_)), _) => said("it has", "no classification"),
        (Some(FacetKind::Material(_)), Subject::Instance(material)) => {
            said("its material is", material_names(model.element(material)))
        }
        (Some(FacetKind::Material(_)), _) => said("it has", "no material"),
    }
}

pub fn predefined_type(element: Element) -> String {
    match element.predefined_type() {
        Some(found) => found.custom.map_or_else(
            || found.item.to_string(),
            |custom| format!("{} {}", found.item, quoted(&custom)),
        ),
        None => "not set".to_owned(),
    }
}

fn of_whole(code: Code, whole: Element) -> Finding {
    let name = super::element(whole);
    match code {
        Code::PartOfPredefinedType => said(
            "it is part of",
            format!(
                "{name}, whose predefined type is {}",
                predefined_type(whole)
            ),
        ),
        Code::PartOfSubclass => said("it is part of", format!("{name}, which is a subclass")),
        Code::PartOfOtherRelation => {
            said("it is part of", format!("{name} only by other relations"))
        }
        Code::PartOfReferencedOnly => {
            said("it is", format!("referenced, not contained, in {name}"))
        }
        Code::PartOfOtherWhole => said("its chain of wholes ends at", name),
        _ => said("it is part of", name),
    }
}

fn of_attribute(element: Element, position: usize) -> Finding {
    let found = match element.content(position) {
        Content::Null => "not set".to_owned(),
        Content::Empty => "empty".to_owned(),
        Content::Opaque => "an instance, a list or a select".to_owned(),
        Content::Simple(simple) => value::measured(&simple),
    };
    said(format!("{} is", element.layout()[position].name), found)
}

fn of_property(model: &Model, code: Code, property: Property) -> Finding {
    let (name, set, found) = (
        property.name(model),
        model.element(property.set).set_name(),
        property.values(model),
    );
    match (code, found.values.first()) {
        (Code::PropertyOtherSet, _) => {
            said(format!("{name} is in"), format!("the set {}", quoted(&set)))
        }
        (Code::PropertySpelling, _) => {
            said("it has", format!("{} in {}", quoted(&name), quoted(&set)))
        }
        (_, None) => said(format!("{name} has"), "no value"),
        (Code::PropertyDataType, Some(first)) => said(
            format!("{name} is"),
            format!(
                "{} {}",
                first.type_name.to_ascii_uppercase(),
                value::values(&found.values)
            ),
        ),
        _ if found.is_open => said(
            format!("{name} is"),
            format!("{}, with a bound missing", value::values(&found.values)),
        ),
        _ => said(format!("{name} is"), value::values(&found.values)),
    }
}

fn material_names(top: Element) -> String {
    const MAX_VISITED: usize = 100;
    let (mut seen, mut names, mut stack) = (HashSet::default(), Vec::new(), vec![top]);
    while let Some(material) = stack.pop().filter(|_| seen.len() < MAX_VISITED) {
        if seen.insert(material.instance) {
            names.extend(
                material
                    .material_names()
                    .map(|name| quoted(&name))
                    .filter(|name| !names.contains(name))
                    .collect::<Vec<_>>(),
            );
            stack.extend(
                material
                    .material_parts()
                    .take(MAX_VISITED)
                    .collect::<Vec<_>>()
                    .into_iter()
                    .rev(),
            );
        }
    }
    if names.is_empty() {
        format!("an unnamed {}", top.class_name())
    } else {
        listed(names, 6)
    }
}
