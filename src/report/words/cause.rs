//! What the failures of a cause have in common, and what is known to mend them.

use super::facet::{self, Verb};
use super::{Listing, element, found, place, value};
use crate::codes::FailureCode as Code;
use crate::findings::Element;
use crate::findings::cause::{CauseData, Remedy};
use crate::findings::element::Elements;
use crate::ids::{Facet, FacetKind};
use crate::options::Containment;
use crate::phrase::{label, number, quoted};
use crate::schema::{Relations, Schema};

/// The words that the message of a cause is made of. Those that its facet lacks are empty.
#[derive(Default)]
struct Terms<'r> {
    /// What the failures share beyond their code: a class, an attribute, a set and so on.
    variant: String,
    property: String,
    set: String,
    /// `contained in`
    related: &'static str,
    /// `an IfcBuildingStorey`
    wanted_whole: String,
    allows_any_relation: bool,
    culprit: Option<Element<'r>>,
}

/// `3 are …`, or `1 is …`
pub fn cause_message(
    schema: &Schema,
    elements: &Elements,
    facet: Option<&Facet>,
    cause: &CauseData,
) -> String {
    let (verb, complement) = predicate(cause, &Terms::new(schema, elements, facet, cause));
    let count = cause.failures.len();
    format!("{} {} {complement}", number(count), verb.after(count))
}

impl<'r> Terms<'r> {
    fn new(
        schema: &Schema,
        elements: &'r Elements,
        facet: Option<&Facet>,
        cause: &CauseData,
    ) -> Self {
        let mut terms = Self {
            variant: label(&cause.variant.name()),
            culprit: cause.culprit.map(|culprit| elements.get(culprit)),
            ..Self::default()
        };
        match facet.map(|facet| &facet.kind) {
            Some(FacetKind::Property(property)) => {
                terms.property = value::name(&property.name);
                terms.set = value::name(&property.set);
            }
            Some(FacetKind::PartOf(part_of)) => {
                terms.related = facet::relations(part_of.relations);
                terms.wanted_whole = facet::whole(schema, part_of, Listing::Brief);
                terms.allows_any_relation = part_of.relations == Relations::ALL;
            }
            _ => {}
        }
        terms
    }
}

fn predicate(cause: &CauseData, terms: &Terms) -> (Verb, String) {
    let Terms {
        variant,
        property,
        set,
        related,
        ..
    } = terms;
    let are = |complement: &str| (Verb::Be, complement.to_owned());
    let have = |complement: &str| (Verb::Have, complement.to_owned());
    let in_quotes = quoted(variant);
    if let Some(culprit) = terms.culprit {
        return are(&of_culprit(cause, terms, culprit));
    }
    match cause.code {
        Code::PartOfProhibited => are(&format!("{related} an {variant}")),
        Code::PartOfPredefinedType => are(&format!(
            "{related} an {variant} of another predefined type"
        )),
        Code::PartOfSubclass => are(&format!("{related} an {variant}, which is a subclass")),
        Code::PartOfOtherRelation => are(&by_other_relations(cause.remedy, variant)),
        Code::PartOfReferencedOnly => are(&format!("referenced, not contained, in an {variant}")),
        Code::PartOfOtherWhole if terms.allows_any_relation => {
            are(&format!("part of other wholes only, up to an {variant}"))
        }
        Code::PartOfOtherWhole => are(&format!("{related} an {variant} instead")),
        Code::PartOfNoWhole => are(&format!("{related} nothing")),

        Code::EntityClass | Code::EntitySubclass => are(&format!("of the class {variant}")),
        Code::EntityPredefinedType if variant.is_empty() => have("no predefined type"),
        Code::EntityPredefinedType => have(&format!("the predefined type {in_quotes}")),
        Code::EntityProhibited => are("of the forbidden class"),

        Code::AttributeNotInClass => are(&format!(
            "of the class {variant}, which has no such attribute"
        )),
        Code::AttributeMissing => have(&format!("no {variant}")),
        Code::AttributeEmpty => have(&format!("an empty {variant}")),
        Code::AttributeValue => have(&format!("another {variant}")),
        Code::AttributeProhibited => have(&format!("the forbidden {variant}")),

        Code::PropertySetMissing => have(&format!("no property set {set}")),
        Code::PropertyMissing => have(&format!("{variant}, but no {property} in it")),
        Code::PropertyOtherSet => have(&format!("{property} in another set, {in_quotes}")),
        Code::PropertySpelling => have(&format!(
            "{in_quotes}, which differs only in case or spaces"
        )),
        Code::PropertyEmpty => have(&format!("{property} without a value")),
        Code::PropertyDataType => have(&format!("{property} as {variant}")),
        Code::PropertyValue => have(&format!("another value of {property}")),
        Code::PropertyProhibited => have(&format!("the forbidden {property}")),

        Code::ClassificationMissing => have("no classification"),
        Code::ClassificationSystem if variant.is_empty() => {
            have("a classification that belongs to no named system")
        }
        Code::ClassificationSystem => are(&format!("classified in another system, {in_quotes}")),
        Code::ClassificationValue => have("another code in that system"),
        Code::ClassificationProhibited => have("the forbidden classification"),

        Code::MaterialMissing => have("no material"),
        Code::MaterialValue => have("another material"),
        Code::MaterialProhibited => have("the forbidden material"),

        Code::ElementProhibited => are("in the model"),
        Code::NothingApplies => are("missing"),
        Code::CoverageLow => are("not checked"),
    }
}

fn of_culprit(cause: &CauseData, terms: &Terms, culprit: Element) -> String {
    let culprit = element(culprit);
    let related = terms.related;
    if cause.code == Code::PartOfPredefinedType {
        let found = cause.found[0].whole();
        let found = found::predefined_type(found.and_then(|whole| whole.predefined_type.as_ref()));
        format!("{related} {culprit}, whose predefined type is {found}")
    } else if cause.code == Code::PartOfProhibited {
        format!("part of {culprit}, which is {related} an {}", terms.variant)
    } else if cause.code == Code::PartOfNoWhole {
        format!("part of {culprit}, which is contained in nothing")
    } else {
        let wanted = &terms.wanted_whole;
        format!("part of {culprit}, which is not {related} {wanted}")
    }
}

fn by_other_relations(remedy: Option<Remedy>, class: &str) -> String {
    match remedy {
        Some(Remedy::Containment(Containment::Inherited)) => {
            format!("in an {class} only through a host element")
        }
        Some(Remedy::Containment(Containment::Spatial)) => {
            format!("in an {class} only through a space or other part of it")
        }
        _ => format!("part of an {class} only by other relations"),
    }
}

/// Only advice that was tried on these failures, or that follows from the path they share.
pub fn cause_help(
    schema: &Schema,
    elements: &Elements,
    facet: &Facet,
    cause: &CauseData,
) -> Option<String> {
    let these = match cause.failures.len() {
        1 => "this one".to_owned(),
        count => format!("these {}", number(count)),
    };
    if let Some(remedy) = cause.remedy {
        return Some(match remedy {
            Remedy::AnyRelation => format!("without its relation, the facet accepts {these}"),
            Remedy::Subtypes if let Some(supertype) = named_supertype(schema, facet, cause) => {
                let class = cause.variant.name();
                format!("{class} is a subclass of {supertype}; list it, or use --subtypes")
            }
            Remedy::Containment(Containment::Inherited) => {
                format!("{} accepts {these}, as ifctester does", flag(remedy))
            }
            Remedy::Subtypes | Remedy::Containment(_) => {
                format!("{} accepts {these}", flag(remedy))
            }
        });
    }
    let terms = Terms::new(schema, elements, Some(facet), cause);
    let whole = format!("that one whole ({})", place(terms.culprit?));
    if cause.code == Code::PartOfPredefinedType {
        return Some(format!(
            "the right predefined type for {whole} fixes {these}"
        ));
    }
    if cause.code == Code::PartOfProhibited {
        return None;
    }
    let wanted = format!("{} {}", terms.related, terms.wanted_whole);
    Some(format!("once {whole} is {wanted}, {these} pass"))
}

fn named_supertype(schema: &Schema, facet: &Facet, cause: &CauseData) -> Option<String> {
    if !matches!(cause.code, Code::PartOfSubclass | Code::EntitySubclass) {
        return None;
    }
    let entity = match &facet.kind {
        FacetKind::PartOf(part_of) => part_of.whole.as_ref()?,
        _ => facet.as_entity()?,
    };
    entity.named_supertype(schema.class(&cause.variant.name())?)
}

pub fn flag(remedy: Remedy) -> String {
    match remedy {
        Remedy::Containment(containment) => format!("--containment {}", containment.name()),
        Remedy::Subtypes => "--subtypes".to_owned(),
        Remedy::AnyRelation => "a partOf with no relation".to_owned(),
    }
}
