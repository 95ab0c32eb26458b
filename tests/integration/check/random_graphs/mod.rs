//! Holds the verdicts, codes, paths and advice of partOf to a plain walk, on random graphs.

mod graph;
mod walk;

use ids_partof::Containment;
use ids_partof::findings::{self, Element, Relation, Remedy};
use proptest::prelude::*;

use self::graph::{Edge, Fit, graphs};
use self::walk::{ALL_SIX, End, Failure, Walk};
use crate::support::*;

/// Containment comes twice, since it has three readings.
const RELATIONS: &[&[Relation]] = &[
    ALL_SIX,
    &[Relation::Aggregates],
    &[Relation::AssignsToGroup],
    &[Relation::Contained],
    &[Relation::Contained],
    &[Relation::Nests],
    &[Relation::Voids, Relation::Fills],
    &[Relation::Fills],
];

fn every_element() -> String {
    entity("enumeration=IFCSLAB;enumeration=IFCSLABSTANDARDCASE;enumeration=IFCBEAM")
}

fn in_a_roof(relations: &[Relation]) -> String {
    if relations == ALL_SIX {
        return part_of("", "IFCSLAB/ROOF");
    }
    let keywords: Vec<_> = relations
        .iter()
        .map(|relation| relation.keyword())
        .collect();
    part_of(&keywords.join(" "), "IFCSLAB/ROOF")
}

fn position(element: Element) -> usize {
    element.id() as usize
}

fn in_brief(failure: findings::Failure) -> Failure {
    Failure {
        element: position(failure.element()),
        code: failure.code(),
        end: failure.whole().map(|whole| End {
            distance: failure.path().len(),
            whole: position(whole),
        }),
    }
}

fn assert_path_is_real(walk: Walk, failure: findings::Failure) {
    let mut part = position(failure.element());
    for step in failure.path() {
        let edge = Edge {
            part,
            relation: step.relation,
            whole: position(step.whole),
        };
        assert!(
            walk.graph.edges.contains(&edge),
            "{edge:?} is not in the model"
        );
        part = edge.whole;
    }
    assert_eq!(part, position(failure.whole().unwrap_or(failure.element())));
}

fn assert_advice_works(walk: Walk, failure: findings::Failure, is_prohibited: bool) {
    let element = position(failure.element());
    match failure.cause().remedy() {
        Some(Remedy::Containment(containment)) => {
            let advised = Walk {
                containment,
                ..walk
            };
            assert_eq!(advised.failure(element, is_prohibited), None);
        }
        Some(Remedy::Subtypes) => assert!(walk.nearest_of(element, Fit::Subclass).is_some()),
        Some(Remedy::AnyRelation) => {
            let advised = Walk {
                relations: ALL_SIX,
                ..walk
            };
            assert_eq!(advised.failure(element, is_prohibited), None);
        }
        _ => {}
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_requirement_agrees_with_a_plain_walk(
        graph in graphs(),
        relations in prop::sample::select(RELATIONS),
        containment in prop::sample::select(Containment::ALL),
        is_prohibited in prop::bool::weighted(0.3),
    ) {
        let walk = Walk { graph: &graph, relations, containment };
        check_requirement(walk, is_prohibited);
    }

    #[test]
    fn an_applicability_agrees_with_a_plain_walk(
        graph in graphs(),
        relations in prop::sample::select(RELATIONS),
        containment in prop::sample::select(Containment::ALL),
    ) {
        check_applicability(Walk { graph: &graph, relations, containment });
    }
}

fn check_requirement(walk: Walk, is_prohibited: bool) {
    let mut facet = in_a_roof(walk.relations);
    if is_prohibited {
        facet = prohibited(&facet);
    }
    let options = options(|options| options.containment = walk.containment);
    let report = check_with(
        walk.graph.to_model(),
        &rule(&every_element(), &facet),
        &options,
    );
    let specification = report.specifications().next().unwrap();

    let elements = 0..walk.graph.elements.len();
    let expected: Vec<_> = elements
        .filter_map(|element| walk.failure(element, is_prohibited))
        .collect();
    assert_eq!(
        specification.failures().map(in_brief).collect::<Vec<_>>(),
        expected
    );
    for failure in specification.failures() {
        assert_path_is_real(walk, failure);
        assert_advice_works(walk, failure, is_prohibited);
    }
}

fn check_applicability(walk: Walk) {
    // Among many unrelated wholes, the search takes the way that is meant for sparse results.
    let unrelated: String = (1000..1200)
        .map(|id| format!("#{id}=IFCZONE(@,$,$,$,$);#1{id}=IFCRELNESTS(@,$,$,#{id},(#999));\n"))
        .collect();
    let padding = format!("#999=IFCZONE(@,$,$,$,$);\n{unrelated}ENDSEC;END");
    let model = walk
        .graph
        .to_model()
        .replace("ENDSEC;END", &padding.replace('@', "'0',$"));

    let options = options(|options| {
        options.containment = walk.containment;
        options.all = true;
    });
    let applicability = every_element() + &in_a_roof(walk.relations);
    let report = check_with(model, &rule(&applicability, ""), &options);
    let selected = report.specifications().next().unwrap().passes().unwrap();

    let mut expected: Vec<_> = (0..walk.graph.elements.len()).collect();
    expected.retain(|&element| walk.nearest_of(element, Fit::Matching).is_some());
    assert_eq!(selected.map(position).collect::<Vec<_>>(), expected);
}
