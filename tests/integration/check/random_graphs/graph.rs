//! Small random part-whole graphs, cycles and all, and the models that hold them.

use ids_partof::findings::Relation;
use proptest::prelude::*;

use crate::support::model;

/// How an element fits the whole that the tests ask for, which is an IfcSlab of type ROOF.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fit {
    Matching,
    OtherType,
    Subclass,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub part: usize,
    pub relation: Relation,
    pub whole: usize,
}

/// The position of an element is also its STEP id.
#[derive(Clone, Debug)]
pub struct Graph {
    pub elements: Vec<Fit>,
    pub edges: Vec<Edge>,
}

impl Graph {
    pub fn to_model(&self) -> String {
        let mut records = String::new();
        for (id, fit) in self.elements.iter().enumerate() {
            let record = match fit {
                Fit::Matching => "IFCSLAB(@,$,$,$,$,$,$,.ROOF.)",
                Fit::OtherType => "IFCSLAB(@,$,$,$,$,$,$,.FLOOR.)",
                Fit::Subclass => "IFCSLABSTANDARDCASE(@,$,$,$,$,$,$,.ROOF.)",
                Fit::Other => "IFCBEAM(@,$,$,$,$,$,$,$)",
            };
            records += &format!("#{id}={record};\n");
        }
        for (
            &Edge {
                part,
                relation,
                whole,
            },
            id,
        ) in self.edges.iter().zip(100..)
        {
            let ends = match relation {
                Relation::Aggregates | Relation::Nests => format!("#{whole},(#{part})"),
                Relation::AssignsToGroup => format!("(#{part}),$,#{whole}"),
                Relation::Contained | Relation::Referenced => format!("(#{part}),#{whole}"),
                _ => format!("#{whole},#{part}"),
            };
            records += &format!("#{id}={}(@,$,$,{ends});\n", relation.keyword());
        }
        model(&records)
    }

    /// The edges from an element to its direct wholes, by these relations.
    pub fn up(&self, element: usize, relations: &[Relation]) -> Vec<Edge> {
        let mut edges = self.edges.clone();
        edges.retain(|edge| edge.part == element && relations.contains(&edge.relation));
        edges
    }
}

pub fn graphs() -> impl Strategy<Value = Graph> {
    let fit = prop_oneof![
        2 => Just(Fit::Matching),
        1 => Just(Fit::OtherType),
        1 => Just(Fit::Subclass),
        3 => Just(Fit::Other),
    ];
    prop::collection::vec(fit, 2..10).prop_flat_map(|elements| {
        let edges = prop::collection::vec(edges(elements.len()), 0..20);
        edges.prop_map(move |edges| Graph {
            elements: elements.clone(),
            edges,
        })
    })
}

fn edges(element_count: usize) -> impl Strategy<Value = Edge> {
    let relation = prop_oneof![
        3 => Just(Relation::Aggregates),
        1 => Just(Relation::AssignsToGroup),
        3 => Just(Relation::Contained),
        1 => Just(Relation::Nests),
        1 => Just(Relation::Voids),
        1 => Just(Relation::Fills),
        1 => Just(Relation::Referenced),
    ];
    (0..element_count, relation, 0..element_count).prop_map(|(part, relation, whole)| Edge {
        part,
        relation,
        whole,
    })
}
