//! The relationship graph: a node for each related object, and an edge from each part to its whole.

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::element::references;
use super::links::warn_of_missing;
use super::{Element, Instance, Model, Warnings};
use crate::schema::{Relation, Relations};

pub type Node = NodeIndex<u32>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub part: Node,
    pub whole: Node,
    pub relation: Relation,
}

/// Wholes are numbered first, in order of id. Most nodes are only parts, and a search needs no state for those.
#[derive(Default)]
pub struct Graph {
    graph: DiGraph<Instance, Relation, u32>,
    nodes: Vec<Node>,
    whole_count: usize,
    has_cycle: bool,
}

impl Graph {
    pub(super) fn build(model: &Model, warnings: &mut Warnings) -> Self {
        let kinds: Vec<_> =
            model.populations.iter().map(|population| population.class.and_then(Relation::of)).collect();
        let (mut edges, mut wholes) = (Vec::new(), Vec::new());
        for instance in model.instances_where(|population| population.class.and_then(Relation::of).is_some()) {
            let record = model.element(instance);
            let Some(relation) = kinds[record.population_number()] else { continue };
            let (_, parts, whole) = relation.layout();
            let Some(whole_id) = record.value(whole).reference() else {
                warnings.add("relation-ignored", record.line(), || format!("{} has no {whole}", record.label()));
                continue;
            };
            let whole = object(record, whole_id, warnings);
            let parts = references(record.value(parts)).filter_map(|id| object(record, id, warnings));
            edges.extend(parts.filter_map(|part| Some((part, whole?, relation))));
            wholes.extend(whole);
        }
        wholes.sort();
        wholes.dedup();
        let mut graph = Self {
            graph: DiGraph::with_capacity(wholes.len() + edges.len(), edges.len()),
            nodes: vec![Node::end(); model.table.len()],
            whole_count: wholes.len(),
            has_cycle: false,
        };
        for whole in wholes {
            graph.add_node(whole);
        }
        for (part, whole, relation) in edges {
            let (part, whole) = (graph.add_node(part), graph.add_node(whole));
            graph.graph.add_edge(part, whole, relation);
        }
        graph.has_cycle = graph.on_or_above_cycles(Relations::ALL).contains(&true);
        super::integrity::inspect_graph(model, &graph, warnings);
        graph
    }

    fn add_node(&mut self, instance: Instance) -> Node {
        let node = &mut self.nodes[instance.0 as usize];
        if *node == Node::end() {
            *node = self.graph.add_node(instance);
        }
        *node
    }

    /// `None` for an instance that no relation names.
    pub fn node(&self, instance: Instance) -> Option<Node> {
        Some(self.nodes[instance.0 as usize]).filter(|&node| node != Node::end())
    }

    pub fn instance(&self, node: Node) -> Instance {
        self.graph[node]
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        self.graph.node_indices()
    }

    /// The nodes that a relation names as its whole. Their indices start at 0.
    pub fn wholes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        self.nodes().take(self.whole_count)
    }

    pub fn is_whole(&self, node: Node) -> bool {
        node.index() < self.whole_count
    }

    /// The edges to the node's wholes.
    pub fn up(&self, node: Node) -> impl Iterator<Item = Edge> + Clone {
        self.graph.edges_directed(node, Outgoing).map(edge)
    }

    /// The edges from the node's parts.
    pub fn down(&self, node: Node) -> impl Iterator<Item = Edge> {
        self.graph.edges_directed(node, Incoming).map(edge)
    }

    /// Whether something is part of itself, by any mix of the six relations.
    pub fn has_cycle(&self) -> bool {
        self.has_cycle
    }

    /// For each whole, whether it lies on a cycle of these relations or such a cycle is part of it.
    pub(super) fn on_or_above_cycles(&self, relations: Relations) -> Vec<bool> {
        let up = |node| self.up(node).filter(move |edge| relations.contains(edge.relation));
        let mut parts_left = vec![0u32; self.whole_count];
        self.wholes().flat_map(up).for_each(|edge| parts_left[edge.whole.index()] += 1);
        let mut free: Vec<_> = self.wholes().filter(|node| parts_left[node.index()] == 0).collect();
        while let Some(node) = free.pop() {
            for edge in up(node) {
                parts_left[edge.whole.index()] -= 1;
                free.extend((parts_left[edge.whole.index()] == 0).then_some(edge.whole));
            }
        }
        parts_left.into_iter().map(|count| count > 0).collect()
    }
}

fn edge(edge: petgraph::graph::EdgeReference<Relation>) -> Edge {
    Edge { part: edge.source(), whole: edge.target(), relation: *edge.weight() }
}

fn object(relation: Element, id: u64, warnings: &mut Warnings) -> Option<Instance> {
    let found = relation.model.by_id(id).filter(|element| element.population().is_object);
    match found {
        None if relation.model.table.defines(id) => {
            warnings.add("relation-ignored", relation.line(), || {
                format!("{} refers to #{id}, which is not an object", relation.label())
            });
        }
        None => warn_of_missing(relation, id, warnings),
        Some(_) => {}
    }
    found.map(|element| element.instance)
}
