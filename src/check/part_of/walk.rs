//! Which edges lead from a part towards its wholes, under each reading of containment.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::model::{Edge, Graph, Node};
use crate::options::Containment;
use crate::schema::{Relation, Relations};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Walk {
    relations: Relations,
    /// The reading is strict unless the only relation is containment.
    containment: Containment,
}

/// How a node was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Phase {
    /// It is a whole of the element.
    Whole,
    /// It is the element itself or one of its hosts, on the way to a container.
    Host,
}

/// For each node, the steps to its nearest host that has a container: 0 if it has one itself.
#[derive(Clone, Debug, Default)]
pub struct HostDistances(Arc<[u32]>);

impl Walk {
    pub fn new(relations: Relations, containment: Containment) -> Self {
        let is_containment = relations == Relations::CONTAINMENT;
        Self {
            relations,
            containment: if is_containment {
                containment
            } else {
                Containment::Strict
            },
        }
    }

    pub fn goes_through_hosts(self) -> bool {
        self.containment != Containment::Strict
    }

    /// Whether a place that is aggregated in another is part of it.
    pub fn follows_aggregation(self) -> bool {
        self.relations.contains(Relation::Aggregates) || self.containment == Containment::Spatial
    }

    /// The phases that a node can be in.
    pub fn phases(self) -> &'static [Phase] {
        if self.goes_through_hosts() {
            &[Phase::Whole, Phase::Host]
        } else {
            &[Phase::Whole]
        }
    }

    /// The phase of the element that a walk starts from.
    pub fn start(self) -> Phase {
        if self.goes_through_hosts() {
            Phase::Host
        } else {
            Phase::Whole
        }
    }

    /// The phase after going up an edge, if that is allowed.
    #[inline]
    pub fn step(self, phase: Phase, edge: Edge, hosts: &HostDistances) -> Option<Phase> {
        let leaves_container = self.containment == Containment::Spatial
            && phase == Phase::Whole
            && edge.relation == Relation::Aggregates;
        if self.relations.contains(edge.relation) || leaves_container {
            return Some(Phase::Whole);
        }
        (self.goes_through_hosts() && hosts.leads_to_nearest(edge)).then_some(Phase::Host)
    }
}

impl HostDistances {
    const UNREACHED: u32 = u32::MAX;

    /// The distances, if the walk needs them.
    pub fn for_walk(graph: &Graph, walk: Walk) -> Self {
        if walk.goes_through_hosts() {
            Self::new(graph)
        } else {
            Self::default()
        }
    }

    pub fn new(graph: &Graph) -> Self {
        let own_distance = |node: Node| {
            let has_container = graph
                .up(node)
                .any(|edge| edge.relation == Relation::Contained);
            if has_container { 0 } else { Self::UNREACHED }
        };
        let mut distances: Vec<_> = graph.nodes().map(own_distance).collect();
        let contained = graph.wholes().filter(|host| distances[host.index()] == 0);
        let mut queue: VecDeque<_> = contained.collect();
        while let Some(host) = queue.pop_front() {
            for edge in graph.down(host) {
                let is_new = distances[edge.part.index()] == Self::UNREACHED;
                if is_new && Relations::HOSTING.contains(edge.relation) {
                    distances[edge.part.index()] = distances[host.index()] + 1;
                    if graph.is_whole(edge.part) {
                        queue.push_back(edge.part);
                    }
                }
            }
        }
        Self(distances.into())
    }

    /// Whether the edge is on a shortest way from its part to a host with a container.
    fn leads_to_nearest(&self, edge: Edge) -> bool {
        Relations::HOSTING.contains(edge.relation)
            && self.0[edge.whole.index()].checked_add(1) == Some(self.0[edge.part.index()])
    }
}
