//! Every facet can be said as part of one sentence.

use super::{counted, value};
use crate::findings::wording::{RequirementWording, Wording};
use crate::ids::{
    Cardinality, EntityFacet, Facet, FacetKind, PartOfFacet, PropertyFacet, Specification,
};
use crate::schema::{Relations, Schema, Version, aliases};

const MAX_CLASSES: usize = 6;

pub fn wording(schema: &Schema, specification: &Specification) -> Wording {
    let requirements = specification.requirements.iter();
    Wording {
        subject: subject(schema, &specification.applicability),
        requirements: requirements
            .map(|requirement| requirement_wording(schema, requirement))
            .collect(),
    }
}

/// The applicability as a noun: `IfcDoor that has …`.
fn subject(schema: &Schema, applicability: &[Facet]) -> String {
    let mut noun = None;
    let mut clauses = Vec::new();
    for facet in applicability {
        match facet.as_entity() {
            Some(entity) if noun.is_none() => noun = Some(class(schema, entity)),
            _ => clauses.push(clause(schema, facet)),
        }
    }
    let noun = noun.unwrap_or_else(|| "element".to_owned());
    if clauses.is_empty() {
        return noun;
    }
    format!("{noun} that {}", clauses.join(" and "))
}

fn requirement_wording(
    schema: &Schema,
    requirement: &crate::ids::Requirement,
) -> RequirementWording {
    let facet = &requirement.facet;
    let (verb, complement) = predicate(schema, facet);
    let predicate = format!("{verb} {complement}");
    let thing = match (requirement.cardinality, verb) {
        (Cardinality::Prohibited, _) => format!("it not to {predicate}"),
        (_, "be") if facet.as_entity().is_none() => format!("it to {predicate}"),
        _ => complement,
    };
    let data_type = match &facet.kind {
        FacetKind::Property(property) => property.data_type.as_ref().map(ToString::to_string),
        _ => None,
    };
    RequirementWording {
        predicate,
        thing,
        value: wanted_value(facet),
        data_type,
    }
}

/// `must be contained in an IfcBuildingStorey`
pub fn demand(cardinality: Cardinality, predicate: &str) -> String {
    match cardinality {
        Cardinality::Required => format!("must {predicate}"),
        Cardinality::Optional => format!("must {predicate}, or none at all"),
        Cardinality::Prohibited => format!("must not {predicate}"),
    }
}

/// `is contained in an IfcSpace`
pub fn clause(schema: &Schema, facet: &Facet) -> String {
    let (verb, complement) = predicate(schema, facet);
    format!("{} {complement}", if verb == "be" { "is" } else { "has" })
}

/// "be" or "have", and what follows.
fn predicate(schema: &Schema, facet: &Facet) -> (&'static str, String) {
    let valued = |word: &str| {
        wanted_value(facet)
            .map(|value| format!(" {word} {value}"))
            .unwrap_or_default()
    };
    match &facet.kind {
        FacetKind::Entity(entity) => ("be", format!("an {}", class(schema, entity))),
        FacetKind::PartOf(part_of) => (
            "be",
            format!(
                "{} {}",
                relations(part_of.relations),
                whole(schema, part_of)
            ),
        ),
        FacetKind::Attribute(attribute) => (
            "have",
            format!(
                "the attribute {}{}",
                value::name(&attribute.name),
                valued("set to")
            ),
        ),
        FacetKind::Property(property) => {
            let data_type = property
                .data_type
                .as_ref()
                .map(|name| format!(" ({name})"))
                .unwrap_or_default();
            (
                "have",
                format!(
                    "the property {}{data_type}{}",
                    property_name(property),
                    valued("set to")
                ),
            )
        }
        FacetKind::Classification(classification) => {
            let system = classification
                .system
                .as_ref()
                .map(|system| format!(" in the system {}", value::name(system)));
            (
                "be",
                format!("classified{}{}", valued("as"), system.unwrap_or_default()),
            )
        }
        FacetKind::Material(_) => (
            "have",
            format!("a material{}", valued("whose name or category is")),
        ),
    }
}

fn wanted_value(facet: &Facet) -> Option<String> {
    let (wanted, unit) = match &facet.kind {
        FacetKind::Entity(_) | FacetKind::PartOf(_) => return None,
        FacetKind::Attribute(attribute) => (&attribute.value, ""),
        FacetKind::Property(property) => (
            &property.value,
            property
                .data_type
                .as_ref()
                .map_or("", |data_type| value::unit(data_type.name())),
        ),
        FacetKind::Classification(classification) => (&classification.value, ""),
        FacetKind::Material(material) => (material, ""),
    };
    Some(value::constraint(wanted.as_ref()?, unit))
}

pub fn property_name(property: &PropertyFacet) -> String {
    format!(
        "{}.{}",
        value::name(&property.set),
        value::name(&property.name)
    )
}

pub fn relations(relations: Relations) -> &'static str {
    match relations.iter().next() {
        Some(only) if relations.iter().count() == 1 => super::relation(only),
        _ if relations == Relations::OPENINGS => "set in",
        _ => "part of",
    }
}

/// `an IfcBuildingStorey`
pub fn whole(schema: &Schema, facet: &PartOfFacet) -> String {
    facet.whole.as_ref().map_or_else(
        || "any whole".to_owned(),
        |whole| format!("an {}", class(schema, whole)),
    )
}

/// `IfcWall or IfcSlab of predefined type "FLOOR"`. It always follows "an" well.
pub fn class(schema: &Schema, entity: &EntityFacet) -> String {
    let mut words = if entity
        .name
        .alternatives
        .iter()
        .all(|alternative| alternative.is_plain_list() && !alternative.literals().is_empty())
    {
        let count = entity.name.literals().count();
        let shown = if count > MAX_CLASSES {
            MAX_CLASSES - 2
        } else {
            count
        };
        let mut names: Vec<_> = entity
            .name
            .literals()
            .take(shown)
            .map(|literal| in_schema_case(schema, &literal.text).to_owned())
            .collect();
        names.extend((count > shown).then(|| {
            format!(
                "one of {}",
                counted(count - shown, "more class", "more classes")
            )
        }));
        match names.split_last() {
            Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
            _ => names.concat(),
        }
    } else {
        format!(
            "instance of a class {}",
            value::constraint(&entity.name, "").trim_start_matches("text ")
        )
    };
    if let Some(predefined_type) = &entity.predefined_type {
        words += &format!(" of predefined type {}", value::name(predefined_type));
    }
    words
}

fn in_schema_case<'a>(schema: &Schema, upper: &'a str) -> &'a str {
    let alias = || {
        aliases()
            .iter()
            .find(|alias| alias.upper == upper)
            .map(|alias| alias.name)
    };
    let elsewhere = || {
        Version::ALL
            .into_iter()
            .find_map(|version| Some(version.schema().class(upper)?.name))
    };
    schema
        .class(upper)
        .map(|class| class.name)
        .or_else(alias)
        .or_else(elsewhere)
        .unwrap_or(upper)
}
