//! The relationship graph: a node for each related object, and an edge from each part to its whole.

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, EdgeReference, NodeIndex};
use petgraph::visit::{EdgeFiltered, EdgeRef};

use super::records::{Instance, Record, Records, in_batches};
use super::references::{End, warn_of_ignored};
use super::warnings::Warnings;
use crate::codes::WarningCode;
use crate::schema::{Class, Relation, Relations};

pub type Node = NodeIndex<u32>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub part: Node,
    pub whole: Node,
    pub relation: Relation,
}

impl From<EdgeReference<'_, Relation>> for Edge {
    fn from(edge: EdgeReference<Relation>) -> Self {
        Self {
            part: edge.source(),
            whole: edge.target(),
            relation: *edge.weight(),
        }
    }
}

/// Wholes are numbered first, in order of id. Most nodes are only parts, and a search needs no
/// state for those.
pub struct Graph {
    all: DiGraph<Instance, Relation, u32>,
    /// The wholes alone, under the same numbers, and the edges between them. Every cycle, and every
    /// step of a path but its first, lies in here.
    among_wholes: DiGraph<(), Relation, u32>,
    /// The node of each instance, or `Node::end()`.
    nodes: Vec<Node>,
    has_cycle: bool,
}

impl Graph {
    pub(super) fn build(records: &Records, warnings: &mut Warnings) -> Self {
        let graph = Self::new(records.len(), &read_relations(records, warnings));
        graph.warn_of_two_containers(records, warnings);
        graph.warn_of_cycles(records, warnings);
        graph
    }

    fn new(instance_count: usize, batches: &[Vec<Membership>]) -> Self {
        let mut is_whole = vec![false; instance_count];
        for membership in batches.iter().flatten() {
            is_whole[membership.whole.index()] = true;
        }
        let edge_count = batches.iter().map(Vec::len).sum();
        let mut all = DiGraph::with_capacity(edge_count + 1, edge_count);
        let mut among_wholes = DiGraph::default();
        let mut nodes = vec![Node::end(); instance_count];
        for index in (0..instance_count).filter(|&index| is_whole[index]) {
            nodes[index] = all.add_node(Instance::at(index));
            among_wholes.add_node(());
        }
        for membership in batches.iter().flatten() {
            let whole = nodes[membership.whole.index()];
            let part = &mut nodes[membership.part.index()];
            if *part == Node::end() {
                *part = all.add_node(membership.part);
            }
            all.add_edge(*part, whole, membership.relation);
            if is_whole[membership.part.index()] {
                among_wholes.add_edge(*part, whole, membership.relation);
            }
        }
        // Unlike `is_cyclic_directed`, `toposort` does not recurse, so any depth is safe.
        let part_of_edges = EdgeFiltered::from_fn(&among_wholes, |edge| {
            Relations::ALL.contains(*edge.weight())
        });
        let has_cycle = toposort(&part_of_edges, None).is_err();
        Self {
            all,
            among_wholes,
            nodes,
            has_cycle,
        }
    }

    /// The node of an instance, unless no relation names it.
    pub fn node(&self, instance: Instance) -> Option<Node> {
        Some(self.nodes[instance.index()]).filter(|&node| node != Node::end())
    }

    pub fn instance(&self, node: Node) -> Instance {
        self.all[node]
    }

    pub fn whole_count(&self) -> usize {
        self.among_wholes.node_count()
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        self.all.node_indices()
    }

    /// The nodes that a relation names as its whole. Their indices start at 0.
    pub fn wholes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        self.among_wholes.node_indices()
    }

    pub fn is_whole(&self, node: Node) -> bool {
        node.index() < self.whole_count()
    }

    /// The edges to the node's wholes.
    pub fn up(&self, node: Node) -> impl Iterator<Item = Edge> + Clone {
        self.all.edges_directed(node, Outgoing).map(Edge::from)
    }

    /// The edges from the node's parts.
    pub fn down(&self, node: Node) -> impl Iterator<Item = Edge> {
        self.all.edges_directed(node, Incoming).map(Edge::from)
    }

    /// The edges from those of the node's parts that are wholes too.
    pub fn down_to_wholes(&self, node: Node) -> impl Iterator<Item = Edge> {
        self.among_wholes
            .edges_directed(node, Incoming)
            .map(Edge::from)
    }

    /// Whether something is part of itself, by any mix of the six relations.
    pub fn has_cycle(&self) -> bool {
        self.has_cycle
    }

    fn warn_of_two_containers(&self, records: &Records, warnings: &mut Warnings) {
        let record = |node| records.get(self.instance(node));
        for node in self.nodes() {
            let mut containers = self
                .up(node)
                .filter(|edge| edge.relation == Relation::Contained)
                .map(|edge| edge.whole);
            if let Some(one) = containers.next()
                && let Some(other) = containers.find(|&other| other != one)
            {
                warnings.add(WarningCode::TwoContainers, record(node).line(), || {
                    format!(
                        "{} is contained in both {} and {}",
                        record(node).label(),
                        record(one.min(other)).label(),
                        record(one.max(other)).label()
                    )
                });
            }
        }
    }

    fn warn_of_cycles(&self, records: &Records, warnings: &mut Warnings) {
        if !self.has_cycle {
            return;
        }
        for relation in Relation::PART_WHOLE {
            for node in self.first_node_of_each_cycle(relation) {
                let member = records.get(self.instance(node));
                warnings.add(WarningCode::RelationCycle, member.line(), || {
                    format!(
                        "{} is part of itself, through a cycle of {}",
                        member.label(),
                        relation.keyword()
                    )
                });
            }
        }
    }

    /// Cycles that share a node count as one.
    fn first_node_of_each_cycle(&self, relation: Relation) -> Vec<Node> {
        let edges = EdgeFiltered::from_fn(&self.among_wholes, |edge| *edge.weight() == relation);
        let is_its_own_whole = |node| {
            self.up(node)
                .any(|edge| edge.whole == node && edge.relation == relation)
        };
        // Unlike `tarjan_scc`, `kosaraju_scc` does not recurse.
        let mut firsts: Vec<_> = kosaraju_scc(&edges)
            .into_iter()
            .filter(|component| component.len() > 1 || is_its_own_whole(component[0]))
            .filter_map(|component| component.into_iter().min())
            .collect();
        firsts.sort();
        firsts
    }
}

/// An edge as a relation states it, before the instances have nodes.
struct Membership {
    part: Instance,
    whole: Instance,
    relation: Relation,
}

/// Reads the records of one class of relation.
struct RelationReader {
    relation: Relation,
    parts: End,
    whole: End,
    /// Whether the schema forbids each population to be a part.
    is_odd_part: Vec<bool>,
    /// Whether the schema forbids each population to be the whole.
    is_odd_whole: Vec<bool>,
}

impl RelationReader {
    fn new(records: &Records, relation: Relation) -> Self {
        let forbidden = |admits: fn(Relation, &Class) -> bool| {
            let classes = records
                .populations
                .iter()
                .map(|population| population.class);
            classes
                .map(|class| class.is_some_and(|class| !admits(relation, class)))
                .collect()
        };
        Self {
            relation,
            parts: End::of_objects(records, relation.parts_attribute()),
            whole: End::of_objects(records, relation.whole_attribute()),
            is_odd_part: forbidden(Relation::admits_part),
            is_odd_whole: forbidden(Relation::admits_whole),
        }
    }

    /// `parts` is only room to work in.
    fn read(
        &self,
        record: Record,
        parts: &mut Vec<Instance>,
        memberships: &mut Vec<Membership>,
        warnings: &mut Warnings,
    ) {
        let whole = self.whole.read_one(record, warnings);
        self.parts.read(record, parts, warnings);
        let Some(whole) = whole else {
            return;
        };
        memberships.extend(parts.iter().map(|&part| Membership {
            part,
            whole,
            relation: self.relation,
        }));
        // The meaning of a relation between the wrong kinds of object is still plain.
        let records = record.records;
        let odd_whole =
            Some(records.get(whole)).filter(|whole| self.is_odd_whole[whole.population_number()]);
        let mut odd_parts = parts
            .iter()
            .map(|&part| records.get(part))
            .filter(|part| self.is_odd_part[part.population_number()]);
        if let Some(odd) = odd_whole.or_else(|| odd_parts.next()) {
            warn_of_ignored(record, warnings, || {
                let odd = odd.label();
                format!("refers to {odd}, a class that IFC forbids there, but is still followed")
            });
        }
    }
}

fn read_relations(records: &Records, warnings: &mut Warnings) -> Vec<Vec<Membership>> {
    let readers = records.by_population(|population| {
        let relation = Relation::of(population.class?)?;
        Some(RelationReader::new(records, relation))
    });
    let relations =
        records.instances_where(|population| population.class.and_then(Relation::of).is_some());
    in_batches(&relations, warnings, |batch, warnings| {
        let mut memberships = Vec::new();
        let mut parts = Vec::new();
        for &instance in batch {
            let record = records.get(instance);
            if let Some(reader) = &readers[record.population_number()] {
                reader.read(record, &mut parts, &mut memberships, warnings);
            }
        }
        memberships
    })
}
