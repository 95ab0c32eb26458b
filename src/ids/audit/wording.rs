//! What is doubtful in any schema: a rule that asks for nothing, and space around a name.

use crate::codes::ProblemCode;
use crate::ids::{Cardinality, Facet, FacetKind, Level, Problem, Requirement, Specification};
use crate::xsd::Constraint;

pub fn problems(specification: &Specification) -> Vec<Problem> {
    let mut problems = Vec::new();
    if specification.cardinality == Cardinality::Optional && specification.requirements.is_empty() {
        let code = ProblemCode::NothingRequired;
        let message = "this optional specification has no requirement, so nothing can fail it";
        let help = "add a requirement, or make it required (minOccurs=\"1\") or prohibited \
                    (maxOccurs=\"0\")";
        problems.push(Level::Doubt.problem(code, &specification.span, message, help));
    }
    problems.extend(specification.requirements.iter().filter_map(idle_optional));
    problems.extend(specification.facets().flat_map(padded_names));
    problems
}

fn idle_optional(requirement: &Requirement) -> Option<Problem> {
    let facet = &requirement.facet;
    let lacking = match &facet.kind {
        _ if requirement.cardinality != Cardinality::Optional => return None,
        FacetKind::Property(property)
            if property.value.is_none() && property.data_type.is_none() =>
        {
            "value or dataType"
        }
        FacetKind::Attribute(attribute) if attribute.value.is_none() => "value",
        FacetKind::Classification(classification) if classification.value.is_none() => "value",
        FacetKind::Material(None) => "value",
        _ => return None,
    };
    let code = ProblemCode::NothingRequired;
    let name = facet.name();
    let message = format!("this optional {name} has no {lacking}, so it has nothing to require");
    let help = format!("add a {lacking}, or make the facet required");
    Some(Level::Doubt.problem(code, &facet.span, message, help))
}

/// Names compare exactly, and some exporters do pad theirs, so this has no fix.
fn padded_names(facet: &Facet) -> Vec<Problem> {
    let mut problems = Vec::new();
    for literal in names_in(facet).into_iter().flat_map(Constraint::literals) {
        let name = literal.text.trim();
        if name != literal.text && !name.is_empty() {
            let message = format!("there is space around `{name}`, and it is part of the name");
            let help = "remove the space, unless the models have it too";
            let code = ProblemCode::PaddedName;
            problems.push(Level::Doubt.problem(code, &facet.span, message, help));
        }
    }
    problems
}

/// The parameters that hold names. Those of classes are left out, as their space is dropped.
fn names_in(facet: &Facet) -> Vec<&Constraint> {
    match &facet.kind {
        FacetKind::Entity(entity) => entity.predefined_type.iter().collect(),
        FacetKind::PartOf(part_of) => {
            let wholes = part_of.whole.iter();
            wholes.flat_map(|whole| &whole.predefined_type).collect()
        }
        FacetKind::Attribute(attribute) => vec![&attribute.name],
        FacetKind::Property(property) => vec![&property.set, &property.name],
        FacetKind::Classification(classification) => classification.system.iter().collect(),
        FacetKind::Material(name) => name.iter().collect(),
    }
}
