//! Answers "which of these wholes is nearest?" for every element at once, by searching down from
//! all of them. That takes time in proportion to what is below them, and needs no stack.

use super::labels::{Labels, Way};
use super::walk::{HostDistances, Phase, Walk};
use crate::findings::found::{Path, PathStep};
use crate::model::{Edge, Graph, Instance, Node};
use crate::options::Containment;
use crate::schema::{Relation, Relations};

const MAX_PATH_STEPS: usize = 32;

/// A finished search. Only wholes have labels: any other element asks its direct wholes.
#[derive(Debug)]
pub struct Search {
    walk: Walk,
    hosts: HostDistances,
    labels: Labels,
}

/// A whole whose parts are yet to be told of a target. The order gives ties to the lowest id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Frontier {
    target: Node,
    whole: Node,
    phase: Phase,
}

impl Search {
    /// The search for these wholes, which must be in order, by one reading.
    pub fn read_as(
        graph: &Graph,
        relations: Relations,
        containment: Containment,
        wholes: &[Instance],
    ) -> Self {
        let walk = Walk::new(relations, containment);
        let nodes = wholes.iter().filter_map(|&whole| graph.node(whole));
        let targets: Vec<_> = nodes.filter(|&node| graph.is_whole(node)).collect();
        Self::new(graph, walk, HostDistances::for_walk(graph, walk), &targets)
    }

    /// The targets must be wholes, and in order.
    pub(super) fn new(graph: &Graph, walk: Walk, hosts: HostDistances, targets: &[Node]) -> Self {
        // On a cycle an element's nearest target can be itself, so there the second is kept too.
        let width = if graph.has_cycle() { 2 } else { 1 };
        let mut search = Self {
            walk,
            hosts,
            labels: Labels::new(graph.whole_count(), walk.phases().len(), width),
        };
        let mut level = Vec::new();
        for &target in targets {
            let no_way = Way {
                distance: 0,
                target,
                next: target,
                relation: Relation::Referenced,
            };
            search.labels.offer(target, Phase::Whole, no_way);
            level.push(Frontier {
                target,
                whole: target,
                phase: Phase::Whole,
            });
        }
        let mut distance = 0;
        while !level.is_empty() {
            distance += 1;
            level = search.label_parts(graph, &level, distance);
        }
        search
    }

    /// Offers each target to the wholes one step further down, and returns those that took it.
    fn label_parts(&mut self, graph: &Graph, level: &[Frontier], distance: u32) -> Vec<Frontier> {
        let mut below = Vec::new();
        for &Frontier {
            target,
            whole,
            phase,
        } in level
        {
            for edge in graph.down_to_wholes(whole) {
                let way = Way {
                    distance,
                    target,
                    next: whole,
                    relation: edge.relation,
                };
                for &part_phase in self.walk.phases() {
                    if self.walk.step(part_phase, edge, &self.hosts) == Some(phase)
                        && self.labels.offer(edge.part, part_phase, way)
                        && graph.down_to_wholes(edge.part).next().is_some()
                    {
                        below.push(Frontier {
                            target,
                            whole: edge.part,
                            phase: part_phase,
                        });
                    }
                }
            }
        }
        // The first offer wins, so the order settles ties.
        below.sort_unstable();
        below
    }

    /// The nearest target that the element is part of.
    pub fn nearest(&self, graph: &Graph, element: Instance) -> Option<Instance> {
        Some(graph.instance(self.way_from(graph, element)?.target))
    }

    /// A shortest path to [`Search::nearest`].
    pub fn path(&self, graph: &Graph, element: Instance) -> Path {
        let mut path = Path::default();
        let Some(mut node) = graph.node(element) else {
            return path;
        };
        let mut phase = self.walk.start();
        let mut way_on = self.way_up(graph, node, phase);
        while let Some(way) = way_on
            && way.distance > 0
        {
            if path.steps.len() == MAX_PATH_STEPS {
                path.is_truncated = true;
                break;
            }
            path.steps.push(PathStep {
                relation: way.relation,
                whole: graph.instance(way.next).into(),
            });
            let edge = Edge {
                part: node,
                whole: way.next,
                relation: way.relation,
            };
            let Some(next_phase) = self.walk.step(phase, edge, &self.hosts) else {
                break;
            };
            node = way.next;
            phase = next_phase;
            way_on = self
                .labels
                .of(node, phase)
                .find(|onward| onward.target == way.target);
        }
        path
    }

    #[inline]
    pub(super) fn way_from(&self, graph: &Graph, element: Instance) -> Option<Way> {
        self.way_up(graph, graph.node(element)?, self.walk.start())
    }

    /// The way to the nearest target other than the node itself.
    #[inline(always)]
    pub(super) fn way_up(&self, graph: &Graph, node: Node, phase: Phase) -> Option<Way> {
        if self.labels.is_empty() {
            return None;
        }
        let rank = |way: Way| (way.distance, way.target, way.next, way.relation);
        let mut best = None;
        for edge in graph.up(node) {
            let Some(phase) = self.walk.step(phase, edge, &self.hosts) else {
                continue;
            };
            let Some(onward) = self.labels.nearest_but(edge.whole, phase, node) else {
                continue;
            };
            let way = Way {
                distance: onward.distance + 1,
                target: onward.target,
                next: edge.whole,
                relation: edge.relation,
            };
            if best.is_none_or(|best| rank(way) < rank(best)) {
                best = Some(way);
            }
        }
        best
    }

    /// Everything that can have a way to a target, in order, unless that is more than `most`.
    pub(super) fn few_parts(&self, graph: &Graph, most: usize) -> Option<Vec<Instance>> {
        let mut parts = Vec::new();
        for edge in self
            .labels
            .few_wholes()?
            .flat_map(|whole| graph.down(whole))
        {
            if parts.len() == most {
                return None;
            }
            parts.push(graph.instance(edge.part));
        }
        parts.sort_unstable();
        parts.dedup();
        Some(parts)
    }
}
