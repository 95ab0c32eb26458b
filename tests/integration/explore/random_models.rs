//! Holds `find` and `draft` to `check` and to a plain walk, on random graphs with cycles.

use std::collections::BTreeSet;

use ids_partof::explore::{Answer, Condition, Draft, Query};
use ids_partof::findings::Relation;
use ids_partof::{Containment, Input, Options, Status};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::support::*;

const RELATIONS: &[Relation] = &[
    Relation::Aggregates,
    Relation::AssignsToGroup,
    Relation::Contained,
    Relation::Nests,
    Relation::Voids,
    Relation::Fills,
];

/// The choices of relations that IDS 1.0 can name. With none, all six are followed.
const WRITABLE_RELATIONS: &[&[Relation]] = &[
    &[],
    &[],
    &[Relation::Aggregates],
    &[Relation::AssignsToGroup],
    &[Relation::Contained],
    &[Relation::Nests],
    &[Relation::Voids, Relation::Fills],
];

/// The nodes of a graph, as records without their ids.
const RECORDS: &[&str] = &[
    "IFCSLAB(@,'A',$,$,$,$,$,.ROOF.)",
    "IFCSLAB(@,'B',$,$,$,$,$,.FLOOR.)",
    "IFCSLABSTANDARDCASE(@,'A',$,$,$,$,$,.ROOF.)",
    "IFCBEAM(@,'B',$,$,$,$,$,$)",
    "IFCSPACE(@,'A',$,$,$,$,$,$,$,$)",
    "IFCZONE(@,'B',$,$,$)",
];

const WHOLES: &[&str] = &[
    "IfcSlab",
    "IfcBeam",
    "IfcSpace,IfcZone",
    "IfcElement",
    "IfcSlab.ROOF",
];
const SUBJECTS: &[&str] = &["IfcSlab", "IfcBeam,IfcZone", "IfcSlab.ROOF", "IfcSlab=A"];
const NODE_COUNT: usize = 8;

#[derive(Clone, Debug)]
struct Graph {
    /// The record of each node, whose STEP id is its position plus one.
    records: Vec<&'static str>,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    part: u64,
    relation: Relation,
    whole: u64,
}

impl Edge {
    fn record(self) -> String {
        let Self { part, whole, .. } = self;
        match self.relation {
            Relation::Aggregates => format!("IFCRELAGGREGATES(@,$,$,#{whole},(#{part}))"),
            Relation::AssignsToGroup => format!("IFCRELASSIGNSTOGROUP(@,$,$,(#{part}),$,#{whole})"),
            Relation::Contained => format!("{CONTAINED}(@,$,$,(#{part}),#{whole})"),
            Relation::Nests => format!("IFCRELNESTS(@,$,$,#{whole},(#{part}))"),
            Relation::Voids => format!("IFCRELVOIDSELEMENT(@,$,$,#{whole},#{part})"),
            Relation::Fills => format!("IFCRELFILLSELEMENT(@,$,$,#{whole},#{part})"),
            other => unreachable!("no graph has {other:?}"),
        }
    }
}

impl Graph {
    fn to_model(&self) -> String {
        let nodes = self.records.iter().map(|&record| record.to_owned());
        let records = nodes.chain(self.edges.iter().map(|edge| edge.record()));
        let lines = records
            .zip(1..)
            .map(|(record, id)| format!("#{id}={record};\n"));
        model(&lines.collect::<String>())
    }

    fn find(&self, query: &Query, options: &Options) -> Answer {
        let model = Input::bytes("test.ifc", self.to_model());
        query.find(model, options).unwrap()
    }

    /// The other nodes that a plain walk down from a node reaches.
    fn parts_of(&self, whole: u64, relations: &[Relation]) -> BTreeSet<u64> {
        let mut reached = BTreeSet::from([whole]);
        for _ in 0..NODE_COUNT {
            for edge in &self.edges {
                if relations.contains(&edge.relation) && reached.contains(&edge.whole) {
                    reached.insert(edge.part);
                }
            }
        }
        reached.remove(&whole);
        reached
    }

    fn ids_of(&self, keyword: &str) -> BTreeSet<u64> {
        let is_of_class = |record: &str| record.starts_with(&format!("{keyword}("));
        let numbered = self.records.iter().zip(1..);
        numbered
            .filter(|(record, _)| is_of_class(record))
            .map(|(_, id)| id)
            .collect()
    }
}

fn graphs() -> impl Strategy<Value = Graph> {
    let ids = 1..=NODE_COUNT as u64;
    let edge = (ids.clone(), select(RELATIONS), ids).prop_map(|(part, relation, whole)| Edge {
        part,
        relation,
        whole,
    });
    (vec(select(RECORDS), NODE_COUNT), vec(edge, 0..30))
        .prop_map(|(records, edges)| Graph { records, edges })
}

fn queries_for_wholes() -> impl Strategy<Value = Query> {
    let condition = prop_oneof![
        select(WHOLES).prop_map(|whole| Condition::In(whole.into())),
        select(WHOLES).prop_map(|whole| Condition::NotIn(whole.into())),
    ];
    let what = proptest::option::weighted(0.9, select(SUBJECTS));
    (what, vec(condition, 0..4), select(WRITABLE_RELATIONS))
        .prop_map(|(what, conditions, relations)| query(what, conditions, relations))
}

fn query(what: Option<&str>, conditions: Vec<Condition>, relations: &[Relation]) -> Query {
    let mut query = Query::default();
    query.what = what.map(str::to_owned);
    query.conditions = conditions;
    query.relations = relations.to_vec();
    query
}

fn found(answer: &Answer) -> Vec<u64> {
    answer.matches().map(|one| one.element().id()).collect()
}

fn failing(graph: &Graph, ids: &str, options: &Options) -> Vec<u64> {
    let report = check_with(graph.to_model(), ids, options);
    assert_ne!(report.status(), Status::Error, "{ids}");
    report.summaries().next().unwrap().failed
}

/// One facet cannot hold wholes with and without a predefined type.
fn mixes_predefined_types(query: &Query) -> bool {
    let mut has_type = BTreeSet::new();
    for condition in &query.conditions {
        if let Condition::NotIn(whole) = condition {
            has_type.insert(whole.contains('.'));
        }
    }
    has_type.len() > 1
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn check_on_the_written_ids_fails_what_find_found(
        graph in graphs(),
        query in queries_for_wholes(),
        subtypes: bool,
    ) {
        let answer = graph.find(&query, &options(|options| options.subtypes = subtypes));
        match answer.to_ids() {
            Ok(ids) => prop_assert_eq!(failing(&graph, &ids, &Options::default()), found(&answer)),
            Err(refusal) => prop_assert!(mixes_predefined_types(&query), "{refusal}"),
        }
    }

    #[test]
    fn find_reads_containment_as_check_does(
        graph in graphs(),
        containment in select(Containment::ALL),
    ) {
        let conditions = vec![Condition::NotIn("IfcSpace".into())];
        let query = query(None, conditions, &[Relation::Contained]);
        let ids = graph.find(&query, &Options::default()).to_ids().unwrap();
        let options = options(|options| options.containment = containment);
        prop_assert_eq!(found(&graph.find(&query, &options)), failing(&graph, &ids, &options));
    }

    #[test]
    fn has_and_has_no_agree_with_a_plain_walk_down(
        graph in graphs(),
        relations in subsequence(RELATIONS, 1..=6),
        part in select(&["IFCSLAB", "IFCBEAM"][..]),
    ) {
        let parts = graph.ids_of(part);
        let has_part = |&slab: &u64| !graph.parts_of(slab, &relations).is_disjoint(&parts);
        let (with, without): (Vec<_>, Vec<_>) =
            graph.ids_of("IFCSLAB").into_iter().partition(has_part);

        let slabs_where = |condition| {
            let query = query(Some("IfcSlab"), vec![condition], &relations);
            found(&graph.find(&query, &Options::default()))
        };
        prop_assert_eq!(slabs_where(Condition::Has(part.into())), with);
        prop_assert_eq!(slabs_where(Condition::HasNo(part.into())), without);
    }

    #[test]
    fn each_path_is_made_of_the_models_edges_and_ends_at_the_whole(
        graph in graphs(),
        query in queries_for_wholes(),
    ) {
        for one in graph.find(&query, &Options::default()).matches() {
            let mut part = one.element().id();
            for step in one.path() {
                let whole = step.whole.id();
                let is_step = |edge: &Edge| {
                    edge.part == part && edge.relation == step.relation && edge.whole == whole
                };
                prop_assert!(graph.edges.iter().any(is_step));
                part = whole;
            }
            prop_assert_eq!(one.whole().unwrap_or(one.element()).id(), part);
        }
    }

    #[test]
    fn check_confirms_the_counts_of_every_drafted_rule(
        graph in graphs(),
        share in select(&[50.0, 100.0][..]),
    ) {
        let model = Input::bytes("test.ifc", graph.to_model());
        let draft = Draft::new([model], share, &Options::default()).unwrap();
        prop_assume!(!draft.rules().is_empty());
        let report = check(graph.to_model(), &draft.to_ids().unwrap());
        for (rule, checked) in draft.rules().iter().zip(report.specifications()) {
            prop_assert_eq!(checked.applicable(), rule.parts.count);
            prop_assert_eq!(checked.passed(), rule.followed());
            prop_assert!(checked.passed() as f64 * 100.0 >= share * checked.applicable() as f64);
        }
    }
}
