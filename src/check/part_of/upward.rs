//! The question the other way round: which instances have one of these as a part?

use foldhash::HashMap;

use super::walk::{HostDistances, Phase, Walk};
use crate::model::{Graph, Instance, Node};
use crate::options::Containment;
use crate::schema::Relations;

/// The parts from which a whole has been reached. Nothing is its own whole, so where the first is
/// the whole itself, a second is needed, and never a third.
#[derive(Clone, Copy)]
struct Origins {
    first: Node,
    has_second: bool,
}

/// Every instance that is a whole of some other instance among `parts`, in order.
pub fn wholes_of(
    graph: &Graph,
    relations: Relations,
    containment: Containment,
    parts: &[Instance],
) -> Vec<Instance> {
    let walk = Walk::new(relations, containment);
    let hosts = HostDistances::for_walk(graph, walk);
    let mut reached = HashMap::<(Node, Phase), Origins>::default();
    let mut stack = Vec::new();
    for origin in parts.iter().filter_map(|&part| graph.node(part)) {
        stack.push((origin, walk.start()));
        while let Some((node, phase)) = stack.pop() {
            for edge in graph.up(node) {
                let Some(phase) = walk.step(phase, edge, &hosts) else {
                    continue;
                };
                match reached.get_mut(&(edge.whole, phase)) {
                    Some(origins) if origins.has_second || origins.first == origin => continue,
                    Some(origins) => origins.has_second = true,
                    None => {
                        let origins = Origins {
                            first: origin,
                            has_second: false,
                        };
                        reached.insert((edge.whole, phase), origins);
                    }
                }
                stack.push((edge.whole, phase));
            }
        }
    }
    let mut wholes = Vec::new();
    for ((node, phase), origins) in reached {
        if phase == Phase::Whole && (origins.has_second || origins.first != node) {
            wholes.push(graph.instance(node));
        }
    }
    wholes.sort_unstable();
    wholes
}
