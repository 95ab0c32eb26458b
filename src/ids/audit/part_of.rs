use super::{Audit, SCHEMA};
use crate::Containment;
use crate::codes::ProblemCode;
use crate::ids::{Level, PartOfFacet, Span};
use crate::schema::{Class, Relation, Relations};

impl Audit<'_> {
    pub(super) fn part_of(&mut self, facet: &PartOfFacet, span: &Span, if_impossible: Level) {
        let by_reading = |reading| {
            facet.relations == Relations::CONTAINMENT && self.options.containment == reading
        };
        let (is_spatial, is_inherited) = (
            by_reading(Containment::Spatial),
            by_reading(Containment::Inherited),
        );
        let relations = if facet.relations == Relations::ALL {
            "any relation".to_owned()
        } else {
            facet.relations.keywords()
        };
        if !is_spatial
            && !is_inherited
            && self.no_applicable_class(|class| {
                facet
                    .relations
                    .iter()
                    .any(|relation| relation.admits_part(class))
            })
        {
            let message = format!("in {SCHEMA}, no applicable class can be a part by {relations}");
            self.problems.push(if_impossible.problem(
                ProblemCode::Unsatisfiable,
                span,
                message,
                "change the relation, or the applicability's entity",
            ));
        }
        let Some(whole) = &facet.whole else { return };
        self.entity(whole, span, Level::Flaw);
        let classes = self.classes_named(whole);
        let is_reachable = |class: &Class| {
            facet
                .relations
                .iter()
                .any(|relation| relation.admits_whole(class))
                || (is_spatial && class.is_a("IfcProject"))
        };
        let (level, unreachable): (_, Vec<_>) =
            match classes.iter().any(|class| is_reachable(class)) {
                false => (if_impossible, classes),
                true => {
                    let listed = whole
                        .name
                        .literals()
                        .filter_map(|literal| self.schema.class(&literal.text));
                    (
                        Level::Doubt,
                        listed
                            .filter(|class| !class.is_abstract && !is_reachable(class))
                            .collect(),
                    )
                }
            };
        let Some(first) = unreachable.first() else {
            return;
        };
        let others: Vec<_> = Relation::PART_WHOLE
            .into_iter()
            .filter(|relation| relation.admits_whole(first))
            .map(Relation::keyword)
            .collect();
        let help = match others.is_empty() {
            true => "name a subclass of IFCOBJECTDEFINITION".to_owned(),
            false => format!(
                "it can be the whole of {}; use one of these, or no relation",
                others.join(", ")
            ),
        };
        let message = format!("{relations} can never lead to {} in {SCHEMA}", first.upper);
        self.problems
            .push(level.problem(ProblemCode::UnreachableWhole, span, message, help));
    }
}
