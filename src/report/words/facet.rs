//! Every facet can be said as part of one sentence.

use super::value::{self, Listing};
use crate::findings::wording::{RequirementWording, Wording};
use crate::ids::{
    Cardinality, DataType, EntityFacet, Facet, FacetKind, PartOfFacet, Requirement, Specification,
};
use crate::phrase::{counted, joined, label};
use crate::schema::{Relation, Relations, Schema, Version, aliases};
use crate::xsd::Restriction;

/// A longer list of classes is cut to [`CLASSES_OF_A_LONG_LIST`].
const MAX_CLASSES: usize = 6;
const CLASSES_OF_A_LONG_LIST: usize = 4;

/// What a facet says of an element.
pub struct Predicate {
    verb: Verb,
    complement: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
    Be,
    Have,
}

impl Verb {
    /// The verb as it follows this many subjects.
    pub fn after(self, count: usize) -> &'static str {
        match (self, count) {
            (Self::Be, 1) => "is",
            (Self::Be, _) => "are",
            (Self::Have, 1) => "has",
            (Self::Have, _) => "have",
        }
    }
}

impl Predicate {
    /// `be contained in an IfcBuildingStorey`
    pub fn infinitive(&self) -> String {
        match self.verb {
            Verb::Be => format!("be {}", self.complement),
            Verb::Have => format!("have {}", self.complement),
        }
    }
}

pub fn wording(schema: &Schema, specification: &Specification, listing: Listing) -> Wording {
    let of_requirement = |requirement| requirement_wording(schema, requirement, listing);
    Wording {
        requirements: specification
            .requirements
            .iter()
            .map(of_requirement)
            .collect(),
    }
}

/// The applicability as a noun: `IfcDoor that has …`. It always follows "an" well.
pub fn subject(schema: &Schema, applicability: &[Facet], listing: Listing) -> String {
    let mut noun = None;
    let mut clauses = Vec::new();
    for facet in applicability {
        match facet.as_entity() {
            Some(entity) if noun.is_none() => noun = Some(class(schema, entity, listing)),
            _ => clauses.push(clause_with(schema, facet, listing)),
        }
    }
    let noun = noun.unwrap_or_else(|| "element".to_owned());
    if clauses.is_empty() {
        return noun;
    }
    format!("{noun} that {}", clauses.join(" and "))
}

pub fn requirement_wording(
    schema: &Schema,
    requirement: &Requirement,
    listing: Listing,
) -> RequirementWording {
    let facet = &requirement.facet;
    let predicate = predicate(schema, facet, listing);
    let infinitive = predicate.infinitive();
    let expected = if requirement.cardinality == Cardinality::Prohibited {
        format!("it not to {infinitive}")
    } else if predicate.verb == Verb::Be && facet.as_entity().is_none() {
        format!("it to {infinitive}")
    } else {
        predicate.complement
    };
    RequirementWording {
        expected,
        value: value::of_facet(facet, listing),
        data_type: data_type(facet).map(label),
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
    clause_with(schema, facet, Listing::Brief)
}

fn clause_with(schema: &Schema, facet: &Facet, listing: Listing) -> String {
    let Predicate { verb, complement } = predicate(schema, facet, listing);
    format!("{} {complement}", verb.after(1))
}

pub fn predicate(schema: &Schema, facet: &Facet, listing: Listing) -> Predicate {
    let name = |name| value::name_with(name, listing);
    let valued = |lead: &str| match value::of_facet(facet, listing) {
        Some(value) => format!(" {lead} {value}"),
        None => String::new(),
    };
    let be = |complement| Predicate {
        verb: Verb::Be,
        complement,
    };
    let have = |complement| Predicate {
        verb: Verb::Have,
        complement,
    };
    match &facet.kind {
        FacetKind::Entity(entity) => be(format!("an {}", class(schema, entity, listing))),
        FacetKind::PartOf(part_of) => {
            let whole = whole(schema, part_of, listing);
            be(format!("{} {whole}", relations(part_of.relations)))
        }
        FacetKind::Attribute(attribute) => {
            let name = name(&attribute.name);
            have(format!("the attribute {name}{}", valued("set to")))
        }
        FacetKind::Property(property) => {
            let mut name = format!("{}.{}", name(&property.set), name(&property.name));
            if let Some(data_type) = &property.data_type {
                name += &format!(" ({})", label(data_type.name()));
            }
            have(format!("the property {name}{}", valued("set to")))
        }
        FacetKind::Classification(classification) => {
            let mut complement = format!("classified{}", valued("as"));
            if let Some(system) = &classification.system {
                complement += &format!(" in the system {}", name(system));
            }
            be(complement)
        }
        FacetKind::Material(_) => {
            have(format!("a material{}", valued("whose name or category is")))
        }
    }
}

/// The data type that a property facet demands.
pub fn data_type(facet: &Facet) -> Option<&str> {
    let FacetKind::Property(property) = &facet.kind else {
        return None;
    };
    property.data_type.as_ref().map(DataType::name)
}

pub fn only_relation(relations: Relations) -> Option<Relation> {
    let mut relations = relations.iter();
    let first = relations.next()?;
    relations.next().is_none().then_some(first)
}

pub fn relations(relations: Relations) -> &'static str {
    match only_relation(relations) {
        Some(only) => super::relation(only),
        None if relations == Relations::OPENINGS => "set in",
        None => "part of",
    }
}

/// `an IfcBuildingStorey`
pub fn whole(schema: &Schema, facet: &PartOfFacet, listing: Listing) -> String {
    match &facet.whole {
        Some(whole) => format!("an {}", class(schema, whole, listing)),
        None => "any whole".to_owned(),
    }
}

/// `IfcWall or IfcSlab of predefined type FLOOR`. It always follows "an" well.
pub fn class(schema: &Schema, entity: &EntityFacet, listing: Listing) -> String {
    let is_list = |names: &Restriction| names.is_plain_list() && !names.literals().is_empty();
    let mut words = if entity.name.alternatives.iter().all(is_list) {
        class_list(schema, entity, listing)
    } else {
        let name = value::class_name(&entity.name, listing);
        format!("instance of a class {name}")
    };
    if entity.includes_subclasses {
        words += " (or a subclass)";
    }
    if let Some(predefined_type) = &entity.predefined_type {
        let predefined_type = value::name_with(predefined_type, listing);
        words += &format!(" of predefined type {predefined_type}");
    }
    words
}

fn class_list(schema: &Schema, entity: &EntityFacet, listing: Listing) -> String {
    let count = entity.name.literals().count();
    let is_cut = count > MAX_CLASSES && listing != Listing::Complete;
    let shown = if is_cut {
        CLASSES_OF_A_LONG_LIST
    } else {
        count
    };
    let mut names = Vec::new();
    for literal in entity.name.literals().take(shown) {
        names.push(label(in_schema_case(schema, &literal.text)));
    }
    if is_cut {
        let rest = counted(count - shown, "more class", "more classes");
        names.push(format!("one of {rest}"));
    }
    joined(&names, "or")
}

/// `IfcWall` for `IFCWALL`, by the model's schema or else by any other.
pub fn in_schema_case<'a>(schema: &Schema, upper: &'a str) -> &'a str {
    if let Some(class) = schema.class(upper) {
        return class.name;
    }
    if let Some(alias) = aliases().iter().find(|alias| alias.upper == upper) {
        return alias.name;
    }
    let mut versions = Version::ALL.into_iter();
    let elsewhere = versions.find_map(|version| version.schema().class(upper));
    elsewhere.map_or(upper, |class| class.name)
}
