//! What a group of failures has in common, and what is known to fix it.

use super::found;
use super::{element, facet, number, place, quoted, value};
use crate::Containment;
use crate::codes::FailureCode as Code;
use crate::findings::cause::{CauseData, Remedy};
use crate::findings::element::Elements;
use crate::ids::{EntityFacet, Facet, FacetKind, PartOfFacet};
use crate::schema::Relations;
use crate::schema::Schema;

/// "3 are …", or "1 is …"
pub fn cause_message(
    schema: &Schema,
    elements: &Elements,
    facet: Option<&Facet>,
    cause: &CauseData,
) -> String {
    let (verb, rest) = match facet.map(|facet| &facet.kind) {
        Some(FacetKind::PartOf(part_of)) => ("are", of_part_of(schema, elements, part_of, cause)),
        Some(FacetKind::Property(property)) => (
            "have",
            of_property(
                &value::name(&property.name),
                &value::name(&property.set),
                cause,
            ),
        ),
        _ => of_simple_facet(cause),
    };
    match (cause.failures.len(), verb) {
        (1, "are") => format!("1 is {rest}"),
        (1, _) => format!("1 has {rest}"),
        (count, _) => format!("{} {verb} {rest}", number(count)),
    }
}

fn of_simple_facet(cause: &CauseData) -> (&'static str, String) {
    let variant = &cause.variant.name();
    match cause.code {
        Code::EntityClass | Code::EntitySubclass => ("are", format!("of the class {variant}")),
        Code::EntityPredefinedType if variant.is_empty() => ("have", "no predefined type".into()),
        Code::EntityPredefinedType => ("have", format!("the predefined type {}", quoted(variant))),
        Code::EntityProhibited => ("are", "of the forbidden class".into()),
        Code::AttributeNotInClass => (
            "are",
            format!("of the class {variant}, which has no such attribute"),
        ),
        Code::AttributeMissing => ("have", format!("no {variant}")),
        Code::AttributeEmpty => ("have", format!("an empty {variant}")),
        Code::AttributeValue => ("have", format!("another {variant}")),
        Code::AttributeProhibited => ("have", format!("the forbidden {variant}")),
        Code::ClassificationMissing => ("have", "no classification".into()),
        Code::ClassificationSystem if variant.is_empty() => (
            "have",
            "a classification that belongs to no named system".into(),
        ),
        Code::ClassificationSystem => (
            "are",
            format!("classified in another system, {}", quoted(variant)),
        ),
        Code::ClassificationValue => ("have", "another code in that system".into()),
        Code::ClassificationProhibited => ("have", "the forbidden classification".into()),
        Code::MaterialMissing => ("have", "no material".into()),
        Code::MaterialValue => ("have", "another material".into()),
        Code::MaterialProhibited => ("have", "the forbidden material".into()),
        _ => ("are", "in the model".into()),
    }
}

fn of_property(name: &str, set: &str, cause: &CauseData) -> String {
    let variant = &cause.variant.name();
    match cause.code {
        Code::PropertySetMissing => format!("no property set {set}"),
        Code::PropertyMissing => format!("{variant}, but no {name} in it"),
        Code::PropertyOtherSet => format!("{name} in another set, {}", quoted(variant)),
        Code::PropertySpelling => {
            format!("{}, which differs only in case or spaces", quoted(variant))
        }
        Code::PropertyEmpty => format!("{name} without a value"),
        Code::PropertyDataType => format!("{name} as {variant}"),
        Code::PropertyValue => format!("another value of {name}"),
        _ => format!("the forbidden {name}"),
    }
}

fn of_part_of(
    schema: &Schema,
    elements: &Elements,
    facet: &PartOfFacet,
    cause: &CauseData,
) -> String {
    let (related, wanted, class) = (
        facet::relations(facet.relations),
        facet::whole(schema, facet),
        &cause.variant.name(),
    );
    match (
        cause.code,
        cause.culprit.map(|culprit| elements.get(culprit)),
    ) {
        (Code::PartOfPredefinedType, Some(whole)) => {
            format!(
                "{related} {}, whose predefined type is {}",
                element(whole),
                found::predefined_type(
                    cause.found[0]
                        .whole()
                        .and_then(|found| found.predefined_type.as_ref())
                )
            )
        }
        (Code::PartOfProhibited, Some(whole)) => {
            format!("part of {}, which is {related} an {class}", element(whole))
        }
        (Code::PartOfNoWhole, Some(host)) => {
            format!("part of {}, which is contained in nothing", element(host))
        }
        (_, Some(whole)) => format!(
            "part of {}, which is not {related} {wanted}",
            element(whole)
        ),
        (Code::PartOfProhibited, _) => format!("{related} an {class}"),
        (Code::PartOfPredefinedType, _) => {
            format!("{related} an {class} of another predefined type")
        }
        (Code::PartOfSubclass, _) => format!("{related} an {class}, which is a subclass"),
        (Code::PartOfOtherRelation, _) => match cause.remedy {
            Some(Remedy::Containment(Containment::Inherited)) => {
                format!("in an {class} only through a host element")
            }
            Some(Remedy::Containment(Containment::Spatial)) => {
                format!("in an {class} only through a space or other part of it")
            }
            _ => format!("part of an {class} only by other relations"),
        },
        (Code::PartOfReferencedOnly, _) => format!("referenced, not contained, in an {class}"),
        (Code::PartOfOtherWhole, _) if facet.relations == Relations::ALL => {
            format!("part of other wholes only, up to an {class}")
        }
        (Code::PartOfOtherWhole, _) => format!("{related} an {class} instead"),
        _ => format!("{related} nothing"),
    }
}

/// Only advice that was tried on these failures, or that follows from the path they share.
pub fn cause_help(
    schema: &Schema,
    elements: &Elements,
    facet: &Facet,
    cause: &CauseData,
) -> Option<String> {
    let these = if cause.failures.len() == 1 {
        "this one".to_owned()
    } else {
        format!("these {}", number(cause.failures.len()))
    };
    let entity = if let FacetKind::PartOf(part_of) = &facet.kind {
        part_of.whole.as_ref()
    } else {
        facet.as_entity()
    };
    Some(
        match (
            cause.remedy,
            cause.culprit.map(|culprit| elements.get(culprit)),
            &facet.kind,
        ) {
            (Some(Remedy::AnyRelation), ..) => {
                format!("without its relation, the facet accepts {these}")
            }
            (Some(Remedy::Subtypes), ..)
                if let Some(supertype) = named_supertype(schema, entity, cause) =>
            {
                format!(
                    "{} is a subclass of {supertype}; list it, or use --subtypes",
                    cause.variant.name()
                )
            }
            (Some(remedy @ Remedy::Containment(Containment::Inherited)), ..) => {
                format!("{} accepts {these}, as ifctester does", flag(remedy))
            }
            (Some(remedy), ..) => format!("{} accepts {these}", flag(remedy)),
            (None, Some(whole), _) if cause.code == Code::PartOfPredefinedType => {
                format!(
                    "the right predefined type for that one whole ({}) fixes {these}",
                    place(whole)
                )
            }
            (None, Some(whole), FacetKind::PartOf(part_of))
                if cause.code != Code::PartOfProhibited =>
            {
                let (related, wanted) = (
                    facet::relations(part_of.relations),
                    facet::whole(schema, part_of),
                );
                format!(
                    "once that one whole ({}) is {related} {wanted}, {these} pass",
                    place(whole)
                )
            }
            _ => return None,
        },
    )
}

fn named_supertype(
    schema: &Schema,
    entity: Option<&EntityFacet>,
    cause: &CauseData,
) -> Option<String> {
    let is_subclass = matches!(cause.code, Code::PartOfSubclass | Code::EntitySubclass);
    entity
        .filter(|_| is_subclass)?
        .named_supertype(schema.class(&cause.variant.name())?)
}

pub fn flag(remedy: Remedy) -> String {
    match remedy {
        Remedy::Containment(containment) => format!("--containment {}", containment.name()),
        Remedy::Subtypes => "--subtypes".to_owned(),
        Remedy::AnyRelation => "a partOf with no relation".to_owned(),
    }
}
