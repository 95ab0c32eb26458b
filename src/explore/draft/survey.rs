//! Counts which kinds of whole lie above the elements of each kind.

use std::collections::VecDeque;

use foldhash::HashMap;
use rayon::prelude::*;

use super::kinds::{KindId, Kinds};
use crate::model::{Graph, Instance, Model, Node};
use crate::schema::{Relation, Relations, Version};

/// What the `relation` of a partOf can say in IDS 1.0, in the order that a draft has its rules.
pub const RELATION_CHOICES: [Relations; 6] = [
    Relations::of(&[Relation::Aggregates]),
    Relations::CONTAINMENT,
    Relations::OPENINGS,
    Relations::of(&[Relation::Nests]),
    Relations::of(&[Relation::AssignsToGroup]),
    Relations::ALL,
];

/// A kind of whole, and the steps up to the nearest whole of that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Above {
    pub kind: KindId,
    pub steps: u32,
}

/// All the kinds above an element, each once.
pub type Ancestry = Vec<Above>;

/// How many elements have each ancestry. Even a large model has few different ones.
pub type Tally = HashMap<Ancestry, usize>;

#[derive(Default)]
pub struct Survey {
    pub kinds: Kinds,
    /// The schemas that the models were read by.
    pub versions: Vec<Version>,
    /// The tallies by the name that the elements go by, and the relations that were followed.
    tallies: HashMap<(&'static str, Relations), Tally>,
}

impl Survey {
    pub fn add(&mut self, model: &Model) {
        if !self.versions.contains(&model.schema.version) {
            self.versions.push(model.schema.version);
        }
        let mut kind_by_class = Vec::new();
        let mut elements_by_name = occurrences_by_alias(model);
        for class in model.populations.iter() {
            let known = class.class.filter(|_| !class.instances.is_empty());
            let kind = known.and_then(|known| self.kinds.add(known, model.schema));
            if let Some(kind) = kind {
                let elements = elements_by_name.entry(self.kinds[kind].class.name);
                elements.or_default().extend(class.instances.iter());
            }
            kind_by_class.push(kind);
        }

        let tally_each_name = |&relations: &Relations| {
            let ancestries = Ancestries::new(model, &kind_by_class, relations);
            let mut tallies = Vec::new();
            for (&name, elements) in &elements_by_name {
                tallies.push(((name, relations), ancestries.tally(elements)));
            }
            tallies
        };
        let tallies: Vec<_> = RELATION_CHOICES.par_iter().map(tally_each_name).collect();
        for (key, tally) in tallies.into_iter().flatten() {
            let total = self.tallies.entry(key).or_default();
            for (ancestry, count) in tally {
                *total.entry(ancestry).or_default() += count;
            }
        }
    }

    pub fn tally(&self, part: KindId, relations: Relations) -> &Tally {
        &self.tallies[&(self.kinds[part].class.name, relations)]
    }
}

/// An IFC2X3 occurrence also goes by a name that its type gives it. A rule that another model
/// suggests for that name will apply to the occurrence, so the occurrence must count.
fn occurrences_by_alias(model: &Model) -> HashMap<&'static str, Vec<Instance>> {
    let mut occurrences = HashMap::<_, Vec<_>>::default();
    for class in model.populations.iter() {
        let Some(known) = class.class else { continue };
        let aliases = model.schema.aliases().iter();
        let aliases: Vec<_> = aliases.filter(|alias| alias.is_for(known)).collect();
        if aliases.is_empty() {
            continue;
        }
        for &instance in class.instances.iter() {
            let Some(type_object) = model.element(instance).type_object() else {
                continue;
            };
            for alias in &aliases {
                if type_object.is_a(alias.type_class) {
                    occurrences.entry(alias.name).or_default().push(instance);
                }
            }
        }
    }
    occurrences
}

/// What lies above each whole of one model by some relations.
struct Ancestries<'m> {
    graph: &'m Graph,
    relations: Relations,
    /// The ancestry of each whole, by its node. It includes the whole itself, at no steps.
    of_wholes: Vec<Ancestry>,
}

impl<'m> Ancestries<'m> {
    /// Searches down from all wholes at once, breadth first, so that each kind arrives at a node by
    /// a shortest way. A kind that has arrived already goes no further, which also ends a cycle.
    fn new(model: &'m Model, kind_by_class: &[Option<KindId>], relations: Relations) -> Self {
        let graph = &model.graph;
        let mut of_wholes = vec![Ancestry::new(); graph.wholes().len()];
        let mut queue = VecDeque::<(Node, Above)>::new();
        for whole in graph.wholes() {
            let class = model.element(graph.instance(whole)).population_number();
            let mut edges = graph.down(whole);
            if let Some(kind) = kind_by_class[class]
                && edges.any(|edge| relations.contains(edge.relation))
            {
                queue.push_back((whole, Above { kind, steps: 0 }));
            }
        }
        while let Some((node, above)) = queue.pop_front() {
            let ancestry = &mut of_wholes[node.index()];
            if ancestry.iter().any(|known| known.kind == above.kind) {
                continue;
            }
            ancestry.push(above);
            for edge in graph.down_to_wholes(node) {
                if relations.contains(edge.relation) {
                    queue.push_back((edge.part, above.seen_from_a_part()));
                }
            }
        }
        Self {
            graph,
            relations,
            of_wholes,
        }
    }

    fn tally(&self, elements: &[Instance]) -> Tally {
        let mut tally = Tally::default();
        let mut ancestry = Ancestry::new();
        for &element in elements {
            self.read_into(&mut ancestry, element);
            match tally.get_mut(&ancestry) {
                Some(count) => *count += 1,
                None => {
                    tally.insert(ancestry.clone(), 1);
                }
            }
        }
        tally
    }

    fn read_into(&self, ancestry: &mut Ancestry, element: Instance) {
        ancestry.clear();
        let Some(node) = self.graph.node(element) else {
            return;
        };
        for edge in self.graph.up(node) {
            if self.relations.contains(edge.relation) {
                let of_whole = self.of_wholes[edge.whole.index()].iter();
                ancestry.extend(of_whole.map(|above| above.seen_from_a_part()));
            }
        }
        // Of the ways to one kind, this keeps the shortest.
        ancestry.sort_unstable();
        ancestry.dedup_by_key(|above| above.kind);
    }
}

impl Above {
    fn seen_from_a_part(self) -> Self {
        Self {
            kind: self.kind,
            steps: self.steps + 1,
        }
    }
}
