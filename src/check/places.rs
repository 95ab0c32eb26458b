//! The place in a model's outline that each element is in.

use crate::model::{ClassInstances, Edge, Instance, Model, Node};
use crate::schema::{Class, Relation, Relations};

/// Follows one chain of wholes up from each element, and remembers where each whole's chain leads.
pub struct Places<'m> {
    model: &'m Model,
    /// Whether each population is of places.
    is_place: Vec<bool>,
    /// The place of each whole, which is itself if it is one.
    by_whole: Vec<Answer>,
    /// This is only room to work in.
    chain: Vec<Node>,
}

#[derive(Clone, Copy)]
enum Answer {
    NotAsked,
    In(Instance),
    Nowhere,
}

/// Spaces and zones are too many for an outline, and count as elements of their storey.
pub fn is_place(instances: &ClassInstances) -> bool {
    let is_place = |class: &Class| {
        let is_too_fine = class.is_any(&["IfcSpace", "IfcSpatialZone"]);
        class.is_a("IfcProject") || (class.is_spatial() && !is_too_fine)
    };
    instances.class.is_some_and(is_place)
}

impl<'m> Places<'m> {
    pub fn new(model: &'m Model) -> Self {
        Self {
            model,
            is_place: model.populations.iter().map(is_place).collect(),
            by_whole: vec![Answer::NotAsked; model.graph.whole_count()],
            chain: Vec::new(),
        }
    }

    /// The first place above an element.
    pub fn above(&mut self, element: Instance) -> Option<Instance> {
        let graph = &self.model.graph;
        let mut next = self.next_whole(graph.node(element)?);
        let mut answer = Answer::Nowhere;
        while let Some(whole) = next {
            if let known @ (Answer::In(_) | Answer::Nowhere) = self.by_whole[whole.index()] {
                answer = known;
                break;
            }
            // If the chain comes round to this whole again, it leads nowhere.
            self.by_whole[whole.index()] = Answer::Nowhere;
            self.chain.push(whole);
            let instance = graph.instance(whole);
            if self.is_place[self.model.element(instance).population_number()] {
                answer = Answer::In(instance);
                break;
            }
            next = self.next_whole(whole);
        }
        for whole in self.chain.drain(..) {
            self.by_whole[whole.index()] = answer;
        }
        match answer {
            Answer::In(place) => Some(place),
            Answer::NotAsked | Answer::Nowhere => None,
        }
    }

    /// The container, or else a host. Of several, it is the one with the lowest id.
    #[inline]
    fn next_whole(&self, part: Node) -> Option<Node> {
        let is_host = |edge: &Edge| Relations::HOSTING.contains(edge.relation);
        let edges = self.model.graph.up(part);
        let placing = edges.filter(|edge| edge.relation == Relation::Contained || is_host(edge));
        Some(
            placing
                .min_by_key(|edge| (is_host(edge), edge.whole))?
                .whole,
        )
    }
}
