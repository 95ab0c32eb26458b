//! The relationship graph: a node for each related object, and an edge from each part to its whole.

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::links::{read_each, warn_of_missing};
use super::{Element, Instance, Model, Warnings};
use crate::codes::WarningCode;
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
        let kinds: Vec<_> = model
            .populations
            .iter()
            .map(|population| population.class.and_then(Relation::of))
            .collect();
        let records =
            model.instances_where(|population| population.class.and_then(Relation::of).is_some());
        let edges = read_each(model, &records, warnings, |record, edges, warnings| {
            let Some(relation) = kinds[record.population_number()] else {
                return;
            };
            let (_, parts, whole) = relation.layout();
            let Some(whole) = record.value(whole).reference() else {
                return warnings.add(WarningCode::RelationIgnored, record.line(), || {
                    format!("{} has no {whole}", record.label())
                });
            };
            let whole = object(record, whole, warnings);
            let mut part_ids = record.ids_in(parts).peekable();
            if part_ids.peek().is_none() {
                warnings.add(WarningCode::RelationIgnored, record.line(), || {
                    format!("{} has no {parts}", record.label())
                });
            }
            edges.extend(
                part_ids.filter_map(|id| Some((object(record, id, warnings)?, whole?, relation))),
            );
        });
        let mut graph = Self::from_edges(model.table.len(), &edges);
        graph.has_cycle = graph.on_or_above_cycles(Relations::ALL).contains(&true);
        super::integrity::inspect_graph(model, &graph, warnings);
        graph
    }

    fn from_edges(instance_count: usize, batches: &[Vec<(Instance, Instance, Relation)>]) -> Self {
        let (edges, edge_count) = (batches.iter().flatten(), batches.iter().map(Vec::len).sum());
        let mut is_whole = vec![false; instance_count];
        edges
            .clone()
            .for_each(|(_, whole, _)| is_whole[whole.0 as usize] = true);
        let (graph, nodes) = (
            DiGraph::with_capacity(edge_count + 1, edge_count),
            vec![Node::end(); instance_count],
        );
        let mut graph = Self {
            graph,
            nodes,
            ..Self::default()
        };
        for (_, position) in is_whole.iter().zip(0..).filter(|(is_whole, _)| **is_whole) {
            graph.add_node(Instance(position));
        }
        graph.whole_count = graph.graph.node_count();
        // petgraph lists a node's edges latest first, which `down_to_wholes` relies on.
        for between_wholes in [false, true] {
            for &(part, whole, relation) in edges
                .clone()
                .filter(|(part, ..)| is_whole[part.0 as usize] == between_wholes)
            {
                let (part, whole) = (graph.add_node(part), graph.add_node(whole));
                graph.graph.add_edge(part, whole, relation);
            }
        }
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

    /// The edges from those of the node's parts that are wholes too.
    pub fn down_to_wholes(&self, node: Node) -> impl Iterator<Item = Edge> {
        self.down(node).take_while(|edge| self.is_whole(edge.part))
    }

    /// Whether something is part of itself, by any mix of the six relations.
    pub fn has_cycle(&self) -> bool {
        self.has_cycle
    }

    /// For each whole, whether it lies on a cycle of these relations or such a cycle is part of it.
    pub(super) fn on_or_above_cycles(&self, relations: Relations) -> Vec<bool> {
        let up = |node| {
            self.up(node)
                .filter(move |edge| relations.contains(edge.relation))
        };
        let mut parts_left = vec![0u32; self.whole_count];
        self.wholes()
            .flat_map(up)
            .for_each(|edge| parts_left[edge.whole.index()] += 1);
        let mut free: Vec<_> = self
            .wholes()
            .filter(|node| parts_left[node.index()] == 0)
            .collect();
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
    Edge {
        part: edge.source(),
        whole: edge.target(),
        relation: *edge.weight(),
    }
}

fn object(relation: Element, id: u64, warnings: &mut Warnings) -> Option<Instance> {
    let found = relation
        .model
        .by_id(id)
        .filter(|element| element.population().is_object);
    match found {
        None if relation.model.table.defines(id) => {
            warnings.add(WarningCode::RelationIgnored, relation.line(), || {
                format!(
                    "{} refers to #{id}, which is not an object",
                    relation.label()
                )
            });
        }
        None => warn_of_missing(relation, id, warnings),
        Some(_) => {}
    }
    found.map(|element| element.instance)
}
