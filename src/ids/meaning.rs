//! A canonical spelling of what a facet means.
//!
//! Fingerprints in users' baselines are made from it, so for a facet that can be written today it
//! must never change.

use super::{DataType, EntityFacet, FacetKind};
use crate::schema::Kind;
use crate::xsd::{Constraint, Limit, Literal, Restriction};

pub fn of(kind: &FacetKind) -> String {
    match kind {
        FacetKind::Entity(facet) => entity(facet),
        FacetKind::PartOf(facet) => {
            format!(
                "partOf({};{})",
                facet.relations.keywords(),
                facet.whole.as_ref().map(entity).unwrap_or_default()
            )
        }
        FacetKind::Attribute(facet) => format!(
            "attribute({};{})",
            constraint(&facet.name),
            optional(&facet.value)
        ),
        FacetKind::Property(facet) => format!(
            "property({};{};{};{})",
            constraint(&facet.set),
            constraint(&facet.name),
            facet
                .value
                .as_ref()
                .map(|value| typed_constraint(value, facet.kind))
                .unwrap_or_default(),
            facet.data_type.as_ref().map_or("", DataType::name)
        ),
        FacetKind::Classification(facet) => {
            format!(
                "classification({};{})",
                optional(&facet.system),
                optional(&facet.value)
            )
        }
        FacetKind::Material(value) => format!("material({})", optional(value)),
    }
}

fn entity(facet: &EntityFacet) -> String {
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

fn constraint(value: &Constraint) -> String {
    typed_constraint(value, None)
}

/// Where the kind is known, `1.0` means the same as `1`.
fn typed_constraint(value: &Constraint, kind: Option<Kind>) -> String {
    unordered(
        value
            .alternatives
            .iter()
            .map(|alternative| restriction(alternative, kind)),
    )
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
    let sign = |limit| match limit {
        Limit::AtLeast => ">=",
        Limit::Above => ">",
        Limit::AtMost => "<=",
        Limit::Below => "<",
        Limit::Exactly => "==",
    };
    let values = restriction
        .literals()
        .iter()
        .map(|value| format!("={}", literal(value, kind)));
    let patterns = restriction
        .patterns
        .iter()
        .map(|pattern| format!("~{}", pattern.source));
    let lengths = restriction
        .lengths
        .iter()
        .map(|length| format!("length{}{}", sign(length.limit), length.characters));
    let bounds = restriction.bounds.iter().map(|bound| {
        format!(
            "{}{}",
            sign(bound.limit),
            literal(&bound.literal, Some(Kind::Real))
        )
    });
    unordered(values.chain(patterns).chain(lengths).chain(bounds))
}

/// Each item carries its length, so that no text can pass for structure.
fn unordered(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items.dedup();
    items
        .iter()
        .map(|item| format!("{}:{item}", item.len()))
        .collect()
}
