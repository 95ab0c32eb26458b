//! The part of the audit that `check` needs: facets that pass only because they can never match.

use super::Objection;
use super::entity::names_only_abstract_classes;
use super::part_of::can_lead_to;
use crate::ids::{Cardinality, EntityFacet, FacetKind, Level, PartOfFacet, Problem, Specification};
use crate::options::Options;
use crate::schema::Schema;

/// The facets that nothing in a model of this schema can match, where no failure would show it:
/// those of the applicability, and prohibited and optional requirements.
pub fn never_matching(
    specification: &Specification,
    schema: &'static Schema,
    options: &Options,
) -> Vec<Problem> {
    let silent_requirements = specification
        .requirements
        .iter()
        .filter(|requirement| requirement.cardinality != Cardinality::Required)
        .map(|requirement| &requirement.facet);
    let mut problems = Vec::new();
    for facet in specification
        .applicability
        .iter()
        .chain(silent_requirements)
    {
        let objection = match &facet.kind {
            FacetKind::Entity(entity) => against_entity(entity, schema, options),
            FacetKind::PartOf(part_of) => against_part_of(part_of, schema, options),
            FacetKind::Attribute(_)
            | FacetKind::Property(_)
            | FacetKind::Classification(_)
            | FacetKind::Material(_) => None,
        };
        if let Some(objection) = objection {
            problems.push(objection.problem(Level::Doubt, &facet.span, schema.version.name()));
        }
    }
    problems
}

fn against_entity(
    entity: &EntityFacet,
    schema: &'static Schema,
    options: &Options,
) -> Option<Objection> {
    names_only_abstract_classes(entity, schema, options.subtypes)
        .then(|| Objection::abstract_classes(&entity.classes(schema, false)))
}

fn against_part_of(
    facet: &PartOfFacet,
    schema: &'static Schema,
    options: &Options,
) -> Option<Objection> {
    let whole = facet.whole.as_ref()?;
    let classes = whole.classes(schema, options.subtypes);
    let mut reachable = classes.clone();
    reachable.retain(|class| can_lead_to(facet.relations, class, options));
    if reachable.is_empty() {
        return against_entity(whole, schema, options).or_else(|| {
            Some(Objection::unreachable_whole(
                facet.relations,
                classes.first()?,
            ))
        });
    }
    let can_match =
        reachable.iter().any(|class| !class.is_abstract) || whole.aliases(schema).next().is_some();
    (!can_match).then(|| Objection::abstract_classes(&reachable))
}
