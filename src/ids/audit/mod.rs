//! What only `lint` asks: whether a specification makes sense in every schema that it declares.

mod attribute;
mod entity;
mod part_of;

use super::{Cardinality, Facet, FacetKind, Level, Problem, PropertyFacet, Specification};
use crate::Options;
use crate::codes::ProblemCode;
use crate::schema::{Class, Schema};

struct Audit<'a> {
    schema: &'static Schema,
    options: &'a Options,
    /// The classes that the applicability can select.
    applicable: Vec<&'static Class>,
    problems: Vec<Problem>,
}

/// Stands for the schema's name in a message, so that one mistake is reported once for all schemas.
const SCHEMA: &str = "\0";

pub fn audit(specification: &Specification, options: &Options) -> Vec<Problem> {
    if specification
        .problems
        .iter()
        .any(|problem| problem.level == Level::Invalid)
    {
        return Vec::new();
    }
    let mut found: Vec<(Problem, Vec<&str>)> = Vec::new();
    for version in specification.versions_or_all() {
        let mut audit = Audit {
            schema: version.schema(),
            options,
            applicable: Vec::new(),
            problems: Vec::new(),
        };
        audit.specification(specification);
        let is_news = |problem: &Problem| {
            !specification
                .problems
                .iter()
                .any(|known| (known.code, &known.span) == (problem.code, &problem.span))
        };
        for problem in audit.problems.into_iter().filter(is_news) {
            match found.iter_mut().find(|(known, _)| *known == problem) {
                Some((_, versions)) => versions.push(version.name()),
                None => found.push((problem, vec![version.name()])),
            }
        }
    }
    let named = |(problem, versions): (Problem, Vec<&str>)| Problem {
        message: problem.message.replace(SCHEMA, &versions.join(", ")),
        ..problem
    };
    found.into_iter().map(named).collect()
}

impl Audit<'_> {
    fn specification(&mut self, specification: &Specification) {
        self.applicable = self.schema.classes.iter().collect();
        let (entities, others): (Vec<_>, Vec<_>) = specification
            .applicability
            .iter()
            .partition(|facet| facet.as_entity().is_some());
        for facet in entities.into_iter().chain(others) {
            self.facet(facet, Level::Flaw);
            self.applicable
                .retain(|class| facet.can_hold_for(self.schema, class, self.options.subtypes));
        }
        for requirement in &specification.requirements {
            // What can never hold is also never there to be forbidden: useless, but no error.
            let level = if requirement.cardinality == Cardinality::Prohibited {
                Level::Doubt
            } else {
                Level::Flaw
            };
            self.facet(&requirement.facet, level);
        }
    }

    /// `if_impossible` is how grave it is for the facet to hold for no applicable class.
    fn facet(&mut self, facet: &Facet, if_impossible: Level) {
        let problems_before = self.problems.len();
        match &facet.kind {
            FacetKind::Entity(entity) => self.entity(entity, &facet.span, Level::Doubt),
            FacetKind::PartOf(part_of) => self.part_of(part_of, &facet.span, if_impossible),
            FacetKind::Attribute(attribute) => self.attribute(attribute, &facet.span),
            FacetKind::Property(property) => self.data_type(property, facet),
            FacetKind::Classification(_) | FacetKind::Material(_) => {}
        }
        if self.problems.len() == problems_before
            && self.no_applicable_class(|class| {
                facet.can_hold_for(self.schema, class, self.options.subtypes)
            })
        {
            let message = format!(
                "in {SCHEMA}, no applicable class can meet this {} facet",
                facet.name()
            );
            self.problems.push(if_impossible.problem(
                ProblemCode::Unsatisfiable,
                &facet.span,
                message,
                "change it, or the applicability's entity",
            ));
        }
    }

    /// False when nothing is applicable at all, which has been reported where it arose.
    fn no_applicable_class(&self, test: impl Fn(&Class) -> bool) -> bool {
        !self.applicable.is_empty() && !self.applicable.iter().any(|class| test(class))
    }

    fn data_type(&mut self, property: &PropertyFacet, facet: &Facet) {
        if let Some(super::DataType::Named(name)) = &property.data_type
            && self.schema.type_named(name).is_none()
        {
            self.not_in_schema(
                &facet.span,
                format!("there is no data type {name} in {SCHEMA}"),
            );
        }
    }

    fn not_in_schema(&mut self, span: &super::Span, message: String) {
        let help = "take that version out of ifcVersion, and give it a specification of its own";
        self.problems
            .push(Level::Flaw.problem(ProblemCode::NotInSchema, span, message, help));
    }
}
