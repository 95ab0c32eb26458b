//! Which edges lead from a part towards its wholes, under each reading of containment.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::Containment;
use crate::model::{Edge, Graph};
use crate::schema::{Relation, Relations};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Walk {
    relations: Relations,
    /// Always strict unless the only relation is containment.
    containment: Containment,
}

/// How a node was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// As a whole of the element.
    Whole,
    /// As the element itself or one of its hosts, on the way to a container.
    Host,
}

/// For each node, the steps to its nearest host that has a container: 0 if it has one itself.
pub type HostDistances = Arc<[u32]>;

impl Walk {
    pub fn new(relations: Relations, containment: Containment) -> Self {
        Self {
            relations,
            containment: if relations == Relations::CONTAINMENT {
                containment
            } else {
                Containment::Strict
            },
        }
    }

    pub fn goes_through_hosts(self) -> bool {
        self.containment != Containment::Strict
    }

    /// The last is the phase that a walk starts in.
    pub fn phases(self) -> &'static [Phase] {
        if self.goes_through_hosts() {
            &[Phase::Whole, Phase::Host]
        } else {
            &[Phase::Whole]
        }
    }

    /// The phase after going up an edge, if that is allowed.
    #[inline]
    pub fn step(self, phase: Phase, edge: Edge, hosts: &[u32]) -> Option<Phase> {
        let leaves_container = self.containment == Containment::Spatial
            && phase == Phase::Whole
            && edge.relation == Relation::Aggregates;
        if self.relations.contains(edge.relation) || leaves_container {
            return Some(Phase::Whole);
        }
        let is_to_nearest_host = self.goes_through_hosts()
            && Relations::HOSTING.contains(edge.relation)
            && hosts[edge.whole.index()].checked_add(1) == Some(hosts[edge.part.index()]);
        is_to_nearest_host.then_some(Phase::Host)
    }
}

pub fn host_distances(graph: &Graph) -> HostDistances {
    let has_container = |&node: &_| {
        graph
            .up(node)
            .any(|edge| edge.relation == Relation::Contained)
    };
    let mut distances: Vec<_> = graph
        .nodes()
        .map(|node| if has_container(&node) { 0 } else { u32::MAX })
        .collect();
    let mut queue: VecDeque<_> = graph
        .wholes()
        .filter(|host| distances[host.index()] == 0)
        .collect();
    while let Some(host) = queue.pop_front() {
        for edge in graph
            .down(host)
            .filter(|edge| Relations::HOSTING.contains(edge.relation))
        {
            if distances[edge.part.index()] == u32::MAX {
                distances[edge.part.index()] = distances[host.index()] + 1;
                queue.extend(graph.is_whole(edge.part).then_some(edge.part));
            }
        }
    }
    distances.into()
}
