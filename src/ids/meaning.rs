//! A canonical spelling of what a facet means.
//!
//! Fingerprints in users' baselines are made from it, so for a facet that can be written today it
//! must never change.

use std::fmt::Write;

use super::{DataType, EntityFacet, FacetKind, PropertyFacet};
use crate::schema::Kind;
use crate::xsd::{Constraint, Limit, Literal, Restriction};

pub fn of(kind: &FacetKind) -> String {
    match kind {
        FacetKind::Entity(facet) => entity(facet),
        FacetKind::PartOf(facet) => {
            let whole = facet.whole.as_ref().map(entity).unwrap_or_default();
            format!("partOf({};{whole})", facet.relations.keywords())
        }
        FacetKind::Attribute(facet) => {
            let name = constraint(&facet.name);
            format!("attribute({name};{})", optional(&facet.value))
        }
        FacetKind::Property(facet) => property(facet),
        FacetKind::Classification(facet) => {
            let system = optional(&facet.system);
            format!("classification({system};{})", optional(&facet.value))
        }
        FacetKind::Material(value) => format!("material({})", optional(value)),
    }
}

/// A meaning rounds very large numbers, and spells `30.0` as `30` although only one equals the text
/// "30". This tells such facets apart.
pub fn with_written_values(meaning: &str, kind: &FacetKind) -> String {
    let value = match kind {
        FacetKind::Attribute(facet) => facet.value.as_ref(),
        FacetKind::Property(facet) => facet.value.as_ref(),
        _ => None,
    };
    let mut key = meaning.to_owned();
    for restriction in value.iter().flat_map(|value| &value.alternatives) {
        let bounds = restriction.bounds.iter().map(|bound| &bound.literal);
        for literal in restriction.literals().iter().chain(bounds) {
            key += &format!("{:?}", literal.text);
        }
    }
    key
}

fn property(facet: &PropertyFacet) -> String {
    let set = constraint(&facet.set);
    let name = constraint(&facet.name);
    let value = match &facet.value {
        Some(value) => typed_constraint(value, facet.kind),
        None => String::new(),
    };
    let data_type = facet.data_type.as_ref().map_or("", DataType::name);
    format!("property({set};{name};{value};{data_type})")
}

pub fn entity(facet: &EntityFacet) -> String {
    let subclasses = if facet.includes_subclasses { "+" } else { "" };
    format!(
        "entity{subclasses}({};{})",
        constraint(&facet.name),
        optional(&facet.predefined_type)
    )
}

fn optional(value: &Option<Constraint>) -> String {
    value.as_ref().map(constraint).unwrap_or_default()
}

pub fn constraint(value: &Constraint) -> String {
    match value.as_simple() {
        Some(text) => simple_value(text),
        None => typed_constraint(value, None),
    }
}

/// What `typed_constraint` gives for one text. Nearly every name is one, and this is far quicker.
fn simple_value(text: &str) -> String {
    let item_length = "=".len() + text.len();
    let digits = item_length.ilog10() as usize + 1;
    let restriction_length = digits + ":".len() + item_length;
    let mut meaning = String::with_capacity(restriction_length + 8);
    // Writing to a string cannot fail.
    let _ = write!(meaning, "{restriction_length}:{item_length}:={text}");
    meaning
}

/// Where the kind is known, `1.0` means the same as `1`.
fn typed_constraint(value: &Constraint, kind: Option<Kind>) -> String {
    let alternatives = value.alternatives.iter();
    unordered(alternatives.map(|one| restriction(one, kind)).collect())
}

fn literal(literal: &Literal, kind: Option<Kind>) -> String {
    let canonical = match kind {
        Some(Kind::Boolean | Kind::Logical) => literal.boolean().map(|boolean| boolean.to_string()),
        Some(Kind::Integer) => literal.integer().map(|integer| integer.to_string()),
        Some(Kind::Real | Kind::Number) => literal.number().map(|number| number.to_string()),
        _ => None,
    };
    canonical.unwrap_or_else(|| literal.text.clone())
}

fn restriction(restriction: &Restriction, kind: Option<Kind>) -> String {
    let mut items = Vec::new();
    for value in restriction.literals() {
        items.push(format!("={}", literal(value, kind)));
    }
    for pattern in &restriction.patterns {
        items.push(format!("~{}", pattern.source));
    }
    for length in &restriction.lengths {
        items.push(format!("length{}{}", sign(length.limit), length.characters));
    }
    for bound in &restriction.bounds {
        let number = literal(&bound.literal, Some(Kind::Real));
        items.push(format!("{}{number}", sign(bound.limit)));
    }
    unordered(items)
}

fn sign(limit: Limit) -> &'static str {
    match limit {
        Limit::AtLeast => ">=",
        Limit::Above => ">",
        Limit::AtMost => "<=",
        Limit::Below => "<",
        Limit::Exactly => "==",
    }
}

/// Each item carries its length, so that no text can pass for structure.
fn unordered(mut items: Vec<String>) -> String {
    items.sort();
    items.dedup();
    let mut joined = String::new();
    for item in items {
        joined += &item.len().to_string();
        joined.push(':');
        joined += &item;
    }
    joined
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_way_spells_a_simple_value_as_the_general_one_does() {
        assert_eq!(constraint(&Constraint::simple("IFCWALL")), "10:8:=IFCWALL");
        for length in 0..120 {
            let value = Constraint::simple("é".to_owned() + &"a".repeat(length));
            assert_eq!(constraint(&value), typed_constraint(&value, None));
        }
    }
}
