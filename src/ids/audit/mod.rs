//! Holds a specification to an IFC schema: for `lint`, to every schema that it declares.

mod attribute;
mod entity;
mod never_matching;
mod objection;
mod part_of;
mod standard_sets;
mod wording;

pub use never_matching::never_matching;
use objection::Objection;

use super::{
    Cardinality, DataType, Facet, FacetKind, Level, Problem, PropertyFacet, Span, Specification,
};
use crate::options::Options;
use crate::schema::{Class, Schema};

/// One specification, as one schema sees it.
struct Audit<'a> {
    schema: &'static Schema,
    options: &'a Options,
    /// The classes that the applicability can select.
    applicable: Vec<&'static Class>,
    raised: Vec<Raised>,
}

/// An objection, with its place and its gravity.
#[derive(PartialEq)]
struct Raised {
    objection: Objection,
    level: Level,
    span: Span,
}

/// An objection, and the names of all the schemas that raise it.
struct Shared {
    raised: Raised,
    schemas: Vec<&'static str>,
}

/// The problems that only `lint` looks for.
pub fn audit(specification: &Specification, options: &Options) -> Vec<Problem> {
    if specification.faults(true).next().is_some() {
        return Vec::new();
    }
    let mut problems = objections(specification, options);
    problems.extend(wording::problems(specification));
    let versions = specification.versions_or_all();
    for facet in specification.facets() {
        if let FacetKind::Property(property) = &facet.kind {
            problems.extend(standard_sets::problems(property, &facet.span, versions));
        }
    }
    problems
}

fn objections(specification: &Specification, options: &Options) -> Vec<Problem> {
    let is_reported = |raised: &Raised| {
        let mut known = specification.problems.iter();
        known.any(|known| known.code == raised.objection.code() && known.span == raised.span)
    };
    let mut found: Vec<Shared> = Vec::new();
    for version in specification.versions_or_all() {
        for raised in Audit::run(specification, version.schema(), options) {
            if is_reported(&raised) {
                continue;
            }
            match found.iter_mut().find(|shared| shared.raised == raised) {
                Some(shared) => shared.schemas.push(version.name()),
                None => found.push(Shared {
                    raised,
                    schemas: vec![version.name()],
                }),
            }
        }
    }
    found.iter().map(Shared::problem).collect()
}

impl Shared {
    fn problem(&self) -> Problem {
        let raised = &self.raised;
        let schemas = self.schemas.join(", ");
        raised
            .objection
            .problem(raised.level, &raised.span, &schemas)
    }
}

impl<'a> Audit<'a> {
    fn run(
        specification: &Specification,
        schema: &'static Schema,
        options: &'a Options,
    ) -> Vec<Raised> {
        let mut audit = Self {
            schema,
            options,
            applicable: schema.classes.iter().collect(),
            raised: Vec::new(),
        };
        // The entity goes first, so that every other facet is held to its classes.
        let mut applicability: Vec<_> = specification.applicability.iter().collect();
        applicability.sort_by_key(|facet| facet.as_entity().is_none());
        for facet in applicability {
            audit.facet(facet, Level::Flaw);
            audit
                .applicable
                .retain(|class| facet.can_hold_for(schema, class, options.subtypes));
        }
        for requirement in &specification.requirements {
            // What can never hold is also never there to be forbidden: useless, but no error.
            let if_impossible = match requirement.cardinality {
                Cardinality::Prohibited => Level::Doubt,
                Cardinality::Required | Cardinality::Optional => Level::Flaw,
            };
            audit.facet(&requirement.facet, if_impossible);
        }
        audit.raised
    }

    /// `if_impossible` is how grave it is for the facet to hold for no applicable class.
    fn facet(&mut self, facet: &Facet, if_impossible: Level) {
        let raised_before = self.raised.len();
        match &facet.kind {
            FacetKind::Entity(entity) => self.entity(entity, &facet.span, Level::Doubt),
            FacetKind::PartOf(part_of) => self.part_of(part_of, &facet.span, if_impossible),
            FacetKind::Attribute(attribute) => self.attribute(attribute, &facet.span),
            FacetKind::Property(property) => self.data_type(property, &facet.span),
            FacetKind::Classification(_) | FacetKind::Material(_) => {}
        }
        let is_explained = self.raised.len() > raised_before;
        let can_hold =
            |class: &Class| facet.can_hold_for(self.schema, class, self.options.subtypes);
        if !is_explained && self.no_applicable_class(can_hold) {
            let objection = Objection::NoClassMeets {
                facet: facet.name(),
            };
            self.raise(objection, if_impossible, &facet.span);
        }
    }

    /// False when nothing is applicable at all, which has been reported where it arose.
    fn no_applicable_class(&self, test: impl Fn(&Class) -> bool) -> bool {
        !self.applicable.is_empty() && !self.applicable.iter().any(|class| test(class))
    }

    fn data_type(&mut self, property: &PropertyFacet, span: &Span) {
        if let Some(DataType::Named(name)) = &property.data_type
            && self.schema.type_named(name).is_none()
        {
            self.raise(Objection::DataTypeAbsent(name.clone()), Level::Flaw, span);
        }
    }

    fn raise(&mut self, objection: Objection, level: Level, span: &Span) {
        self.raised.push(Raised {
            objection,
            level,
            span: span.clone(),
        });
    }
}
