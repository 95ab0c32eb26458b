//! Holds each value to the type that it will be compared with.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::{AttributeFacet, FacetKind, Level, Problem, Span, Specification};
use crate::schema::Kind;
use crate::xsd::{Constraint, Literal, Moment};

impl Reader {
    pub(super) fn literal_types(&mut self, specification: &Specification) {
        for facet in specification.facets() {
            match &facet.kind {
                FacetKind::Attribute(
                    attribute @ AttributeFacet {
                        value: Some(value), ..
                    },
                ) => {
                    self.value_of_kinds(
                        value,
                        &attribute_kinds(specification, attribute),
                        &facet.span,
                    );
                }
                FacetKind::Property(property) if let Some(value) = &property.value => {
                    match &property.data_type {
                        Some(_) => {
                            self.value_of_kinds(value, property.kind.as_slice(), &facet.span)
                        }
                        // As text it would match no boolean, and so could select nothing and pass.
                        None => self.problems.extend(
                            value
                                .literals()
                                .filter(|literal| literal.is_miscased_boolean())
                                .map(|literal| {
                                    let mut problem = Problem::spelling(
                                        &facet.span,
                                        &literal.text,
                                        &literal.text.to_ascii_lowercase(),
                                    );
                                    problem.help +=
                                        ", or give a dataType such as IFCLABEL if it is text";
                                    problem
                                }),
                        ),
                    }
                }
                _ => {}
            }
        }
    }

    /// A value is wrong only if it is wrong for every kind that it might meet.
    fn value_of_kinds(&mut self, value: &Constraint, kinds: &[Kind], span: &Span) {
        for literal in value.literals() {
            let problems: Option<Vec<_>> = kinds
                .iter()
                .map(|&kind| literal_problem(literal, kind, span))
                .collect();
            self.problems.extend(
                problems
                    .into_iter()
                    .flatten()
                    .max_by_key(|problem| problem.level as u8),
            );
        }
        let none_is = |test: fn(Kind) -> bool| {
            !kinds.is_empty() && !kinds.iter().any(|&kind| test(kind) || kind == Kind::Select)
        };
        for restriction in &value.alternatives {
            let (message, help) = if restriction.needs_text()
                && none_is(Kind::is_textual)
                && (!restriction.lengths.is_empty()
                    || none_is(|kind| matches!(kind, Kind::Boolean | Kind::Logical)))
            {
                (
                    "a pattern or length never matches here, as the value is not text",
                    "use xs:enumeration or bounds",
                )
            } else if !restriction.bounds.is_empty()
                && none_is(|kind| kind.is_numeric() || kind.is_temporal())
            {
                (
                    "a bound never matches here, as the value is no number, date or time",
                    "use xs:enumeration or xs:pattern",
                )
            } else {
                continue;
            };
            self.report(Level::Flaw, ProblemCode::ValueType, span, message, help);
        }
    }
}

fn attribute_kinds(specification: &Specification, facet: &AttributeFacet) -> Vec<Kind> {
    let mut kinds = Vec::new();
    for schema in specification
        .versions_or_all()
        .iter()
        .map(|version| version.schema())
    {
        let entities = specification
            .applicability
            .iter()
            .filter(|facet| facet.as_entity().is_some());
        let classes = schema.classes.iter().filter(|class| {
            entities
                .clone()
                .all(|entity| entity.can_hold_for(schema, class, false))
        });
        for attribute in classes
            .flat_map(|class| &class.attributes)
            .filter(|attribute| facet.name.matches_text(attribute.name))
        {
            let kind = schema.kind(attribute.type_name);
            kinds.extend(Some(kind).filter(|kind| !kinds.contains(kind)));
        }
    }
    kinds
}

fn literal_problem(literal: &Literal, kind: Kind, span: &Span) -> Option<Problem> {
    let text = &literal.text;
    let (level, what, help) = match kind {
        Kind::Boolean | Kind::Logical if literal.is_miscased_boolean() => {
            return Some(Problem::spelling(span, text, &text.to_ascii_lowercase()));
        }
        Kind::Integer
            if !literal.is_spelt_as_integer()
                && let Some(whole) = literal.integer() =>
        {
            return Some(Problem::spelling(span, text, &whole.to_string()));
        }
        Kind::Logical if text.eq_ignore_ascii_case("unknown") => (
            Level::Doubt,
            "a value",
            "remove it: UNKNOWN counts as no value",
        ),
        Kind::Boolean | Kind::Logical if literal.boolean().is_none() => {
            (Level::Invalid, "a boolean", "write true or false")
        }
        Kind::Integer if !literal.is_spelt_as_integer() => (
            Level::Invalid,
            "an integer",
            "write digits only, such as 42",
        ),
        Kind::Real | Kind::Number if literal.number().is_none() => (
            Level::Invalid,
            "a number",
            "write it like 1234.5, in SI units",
        ),
        _ if kind.is_temporal() && Moment::parse(kind, text).is_none() => (
            Level::Flaw,
            "a value of this type",
            "write it as XML Schema does: 2026-01-31, 08:30:00 or PT2H",
        ),
        _ => return None,
    };
    Some(level.problem(
        ProblemCode::ValueType,
        span,
        format!("`{text}` is not {what}"),
        help,
    ))
}
