//! Every facet can be said as part of one sentence.

use super::{counted, value};
use crate::check::Code;
use crate::ids::{
    Cardinality, EntityFacet, Facet, FacetKind, PartOfFacet, PropertyFacet, Specification,
};
use crate::schema::{Relations, Schema, Version, aliases};

const MAX_CLASSES: usize = 6;

/// The words of one specification, made once for all its failures.
pub struct Wording {
    /// `IfcDoor that has …`
    subject: String,
    requirements: Vec<RequirementWords>,
}

struct RequirementWords {
    /// `must be contained in an IfcBuildingStorey`
    demand: String,
    /// What a failure says was expected: `the property Pset_DoorCommon.FireRating`
    thing: String,
    /// `one of EI60, EI90`
    value: Option<String>,
    data_type: Option<String>,
}

impl Wording {
    pub fn new(schema: &Schema, specification: &Specification) -> Self {
        let entity = specification
            .applicability
            .iter()
            .position(|facet| facet.as_entity().is_some());
        let noun = entity
            .and_then(|index| specification.applicability[index].as_entity())
            .map_or_else(|| "element".to_owned(), |entity| class(schema, entity));
        let others = specification
            .applicability
            .iter()
            .enumerate()
            .filter(|&(index, _)| Some(index) != entity);
        let clauses: Vec<_> = others.map(|(_, facet)| clause(schema, facet)).collect();
        let subject = if clauses.is_empty() {
            noun
        } else {
            format!("{noun} that {}", clauses.join(" and "))
        };
        let requirements = specification.requirements.iter().map(|requirement| {
            let (verb, complement) = predicate(schema, &requirement.facet);
            let demand = match requirement.cardinality {
                Cardinality::Required => format!("must {verb} {complement}"),
                Cardinality::Optional => format!("must {verb} {complement}, or none at all"),
                Cardinality::Prohibited => format!("must not {verb} {complement}"),
            };
            let thing = match (requirement.cardinality, verb) {
                (Cardinality::Prohibited, _) => format!("it not to {verb} {complement}"),
                (_, "be") if requirement.facet.as_entity().is_none() => {
                    format!("it to be {complement}")
                }
                _ => complement,
            };
            let data_type = if let FacetKind::Property(property) = &requirement.facet.kind {
                property.data_type.as_ref().map(ToString::to_string)
            } else {
                None
            };
            RequirementWords {
                demand,
                thing,
                value: wanted_value(&requirement.facet),
                data_type,
            }
        });
        Self {
            subject,
            requirements: requirements.collect(),
        }
    }

    pub fn applicability(&self) -> String {
        format!("Every {}", self.subject)
    }

    pub fn demand(&self, requirement: usize) -> &str {
        &self.requirements[requirement].demand
    }

    /// With no requirement, the sentence of a prohibited specification.
    pub fn sentence(&self, requirement: Option<usize>) -> String {
        match requirement {
            Some(index) => match self.demand(index).strip_prefix("must not ") {
                Some(forbidden) => format!("No {} may {forbidden}.", self.subject),
                None => format!("Every {} {}.", self.subject, self.demand(index)),
            },
            None => format!("There must be no {}.", self.subject),
        }
    }

    pub fn expected(&self, requirement: Option<usize>, code: Code) -> &str {
        let Some(words) = requirement.map(|index| &self.requirements[index]) else {
            return "no such element";
        };
        match (code, &words.value) {
            (
                Code::AttributeValue
                | Code::PropertyValue
                | Code::MaterialValue
                | Code::ClassificationValue,
                Some(value),
            ) => value,
            (Code::PropertyDataType, _) if let Some(data_type) = &words.data_type => data_type,
            _ => &words.thing,
        }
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
