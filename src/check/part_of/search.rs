//! Answers "which of these wholes is nearest?" for every element at once, by searching down from
//! all of them: O(nodes + edges), with no recursion.

use super::walk::{HostDistances, Phase, Walk};
use crate::model::{Edge, Graph, Instance, Node};
use crate::schema::Relation;

const MAX_PATH_STEPS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub relation: Relation,
    pub whole: Instance,
}

/// From an element upward.
#[derive(Debug, Default)]
pub struct Path {
    pub steps: Vec<Step>,
    /// Whether more steps follow than these.
    pub is_truncated: bool,
}

impl Path {
    pub fn referenced_in(whole: Instance) -> Self {
        Self {
            steps: vec![Step {
                relation: Relation::Referenced,
                whole,
            }],
            is_truncated: false,
        }
    }
}

/// The way from a node to one target.
#[derive(Clone, Copy, Debug)]
struct Label {
    distance: u32,
    target: Node,
    /// The first step, unless the node is the target.
    next: Node,
    relation: Relation,
}

#[derive(Debug)]
pub struct Search {
    walk: Walk,
    hosts: HostDistances,
    /// `width` slots for each whole and phase, nearest first. Empty if there is no target.
    labels: Vec<Option<Label>>,
    /// On a cycle an element's nearest target can be itself, so there the second nearest is kept too.
    width: usize,
}

impl Search {
    /// The search for these wholes, which must be in order, along these relations.
    pub fn towards(
        graph: &Graph,
        relations: crate::schema::Relations,
        wholes: &[Instance],
    ) -> Self {
        let nodes = wholes.iter().filter_map(|&whole| graph.node(whole));
        let targets: Vec<_> = nodes.filter(|&node| graph.is_whole(node)).collect();
        let walk = Walk::new(relations, crate::options::Containment::Strict);
        Self::new(graph, walk, HostDistances::default(), &targets)
    }

    /// `targets` must be in order.
    pub fn new(graph: &Graph, walk: Walk, hosts: HostDistances, targets: &[Node]) -> Self {
        let width = if graph.has_cycle() { 2 } else { 1 };
        let size = if targets.is_empty() {
            0
        } else {
            graph.wholes().len() * walk.phases().len() * width
        };
        let mut search = Self {
            walk,
            hosts,
            labels: vec![None; size],
            width,
        };
        let mut level: Vec<_> = targets
            .iter()
            .map(|&target| (target, target, Phase::Whole))
            .collect();
        for &target in targets {
            search.offer(
                target,
                Phase::Whole,
                Label {
                    distance: 0,
                    target,
                    next: target,
                    relation: Relation::Referenced,
                },
            );
        }
        let (mut below, mut distance) = (Vec::new(), 0);
        while !level.is_empty() {
            distance += 1;
            for (target, node, phase) in level.drain(..) {
                for edge in graph.down_to_wholes(node) {
                    for &before in walk.phases() {
                        let label = Label {
                            distance,
                            target,
                            next: node,
                            relation: edge.relation,
                        };
                        if walk.step(before, edge, &search.hosts) == Some(phase)
                            && search.offer(edge.part, before, label)
                            && graph.down_to_wholes(edge.part).next().is_some()
                        {
                            below.push((target, edge.part, before));
                        }
                    }
                }
            }
            // The first offer wins, so this gives ties to the lowest id.
            below.sort_unstable();
            std::mem::swap(&mut level, &mut below);
        }
        search
    }

    fn slots(&self, node: Node, phase: Phase) -> std::ops::Range<usize> {
        let first = (node.index() * self.walk.phases().len() + phase as usize) * self.width;
        first..first + self.width
    }

    fn offer(&mut self, node: Node, phase: Phase, label: Label) -> bool {
        let slots = self.slots(node, phase);
        let slot = self.labels[slots]
            .iter_mut()
            .find(|slot| slot.is_none_or(|held| held.target == label.target));
        slot.filter(|slot| slot.is_none())
            .map(|slot| *slot = Some(label))
            .is_some()
    }

    fn labels(&self, node: Node, phase: Phase) -> impl Iterator<Item = &Label> {
        self.labels[self.slots(node, phase)].iter().flatten()
    }

    /// The way to the nearest target other than the node itself.
    #[inline]
    fn way_up(&self, graph: &Graph, node: Node, phase: Phase) -> Option<Label> {
        let rank = |way: &Label| (way.distance, way.target, way.next, way.relation);
        let mut best: Option<Label> = None;
        for edge in graph.up(node) {
            let Some(phase) = self.walk.step(phase, edge, &self.hosts) else {
                continue;
            };
            let Some(onward) = self
                .labels(edge.whole, phase)
                .find(|label| label.target != node)
            else {
                continue;
            };
            let way = Label {
                distance: onward.distance + 1,
                target: onward.target,
                next: edge.whole,
                relation: edge.relation,
            };
            if best.is_none_or(|best| rank(&way) < rank(&best)) {
                best = Some(way);
            }
        }
        best
    }

    /// Whether there is no target at all.
    pub fn is_empty(&self) -> bool {
        self.labels.is_empty()
    }

    pub fn is_target(&self, graph: &Graph, whole: Instance) -> bool {
        let node = graph
            .node(whole)
            .filter(|&node| graph.is_whole(node) && !self.is_empty());
        node.is_some_and(|node| {
            self.labels(node, Phase::Whole)
                .any(|label| label.distance == 0)
        })
    }

    fn start(&self) -> Phase {
        self.walk.phases()[self.walk.phases().len() - 1]
    }

    pub fn nearest(&self, graph: &Graph, element: Instance) -> Option<Instance> {
        self.nearest_from(graph, element, self.start())
    }

    pub fn nearest_from(&self, graph: &Graph, element: Instance, phase: Phase) -> Option<Instance> {
        if self.is_empty() {
            return None;
        }
        Some(graph.instance(self.way_up(graph, graph.node(element)?, phase)?.target))
    }

    /// A shortest path to [`Search::nearest`].
    pub fn path(&self, graph: &Graph, element: Instance) -> Path {
        let (mut path, mut phase) = (Path::default(), Some(self.start()));
        let Some(mut node) = graph.node(element).filter(|_| !self.is_empty()) else {
            return path;
        };
        let mut way = self.way_up(graph, node, self.start());
        while let Some(Label {
            distance: 1..,
            target,
            next,
            relation,
        }) = way
        {
            if path.steps.len() == MAX_PATH_STEPS {
                path.is_truncated = true;
                break;
            }
            path.steps.push(Step {
                relation,
                whole: graph.instance(next),
            });
            phase = phase.and_then(|phase| {
                self.walk.step(
                    phase,
                    Edge {
                        part: node,
                        whole: next,
                        relation,
                    },
                    &self.hosts,
                )
            });
            way = phase
                .and_then(|phase| {
                    self.labels(next, phase)
                        .find(|label| label.target == target)
                })
                .copied();
            node = next;
        }
        path
    }
}
