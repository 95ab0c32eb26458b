//! Faults of a model that do not stop a check.

use std::hash::BuildHasher;

use super::{Graph, Links, Model, Node, Warnings};
use crate::codes::WarningCode;
use crate::schema::{Relation, Relations};

pub fn inspect(model: &Model, warnings: &mut Warnings) {
    let mut populations: Vec<_> = model
        .populations
        .iter()
        .filter(|population| !population.instances.is_empty())
        .collect();
    populations.sort_by_key(|population| population.instances[0]);
    for population in populations {
        let mut elements = population
            .instances
            .iter()
            .map(|&instance| model.element(instance));
        let Some(class) = population.class else {
            let (count, version) = (population.instances.len(), model.schema.version.name());
            let message = || {
                format!(
                    "{version} has no class {} (instances: {count})",
                    population.name
                )
            };
            warnings.add(
                WarningCode::UnknownClass,
                elements.next().map_or(1, |first| first.line()),
                message,
            );
            continue;
        };
        let expected = class.attributes.len();
        for element in elements.filter(|element| element.record().attribute_count() != expected) {
            let found = element.record().attribute_count();
            warnings.add(WarningCode::AttributeCount, element.line(), || {
                format!(
                    "{} has {found} attributes instead of {expected}",
                    element.label()
                )
            });
        }
    }
    repeated_global_ids(model, warnings);
}

/// Among objects only, so that the warnings do not depend on what else an IDS has kept.
fn repeated_global_ids(model: &Model, warnings: &mut Warnings) {
    let hasher = foldhash::fast::FixedState::default();
    let global_id = |instance| {
        let element = model.element(instance);
        element
            .value_at(0)
            .text()
            .map(|id| id.spelling())
            .filter(|id| !id.is_empty() && !element.layout().is_empty())
    };
    let objects = model
        .instances_where(|population| population.is_object)
        .into_iter();
    let mut hashed: Vec<_> = objects
        .filter_map(|instance| Some((hasher.hash_one(global_id(instance)?) as u32, instance)))
        .collect();
    // Sorting only those that share a slot with another saves most of the work.
    let slots = (hashed.len() * 4).next_power_of_two();
    let (mut in_slot, slot) = (vec![0u8; slots], |hash: u32| hash as usize & (slots - 1));
    hashed
        .iter()
        .for_each(|&(hash, _)| in_slot[slot(hash)] = in_slot[slot(hash)].saturating_add(1));
    hashed.retain(|&(hash, _)| in_slot[slot(hash)] > 1);
    hashed.sort_unstable_by_key(|&(hash, _)| hash);
    let mut repeats = Vec::new();
    for alike in hashed
        .chunk_by_mut(|one, other| one.0 == other.0)
        .filter(|alike| alike.len() > 1)
    {
        alike.sort_by_key(|&(_, instance)| (global_id(instance), instance));
        for same in alike.chunk_by(|one, other| global_id(one.1) == global_id(other.1)) {
            repeats.extend(same[1..].iter().map(|repeat| (repeat.1, same[0].1)));
        }
    }
    repeats.sort();
    for (repeat, first) in repeats
        .into_iter()
        .map(|(repeat, first)| (model.element(repeat), model.element(first)))
    {
        let message = || {
            format!(
                "{} has the GlobalId of {}, {}",
                repeat.label(),
                first.label(),
                first.global_id().unwrap_or_default()
            )
        };
        warnings.add(WarningCode::DuplicateGlobalId, repeat.line(), message);
    }
}

pub fn inspect_types(model: &Model, types: &Links, warnings: &mut Warnings) {
    for (occurrence, targets) in types
        .several()
        .filter(|(_, targets)| targets.iter().any(|&other| other != targets[0]))
    {
        let [occurrence, first] = [occurrence, targets[0]].map(|instance| model.element(instance));
        warnings.add(WarningCode::TwoTypes, occurrence.line(), || {
            format!(
                "{} has several types, and only {} counts",
                occurrence.label(),
                first.label()
            )
        });
    }
}

pub fn inspect_graph(model: &Model, graph: &Graph, warnings: &mut Warnings) {
    let element = |node: Node| model.element(graph.instance(node));
    for node in graph.nodes() {
        let mut containers = graph
            .up(node)
            .filter(|edge| edge.relation == Relation::Contained)
            .map(|edge| edge.whole);
        if let Some(one) = containers.next()
            && let Some(other) = containers.find(|&other| other != one)
        {
            let [part, first, second] = [node, one.min(other), one.max(other)].map(element);
            let message = || {
                format!(
                    "{} is contained in both {} and {}",
                    part.label(),
                    first.label(),
                    second.label()
                )
            };
            warnings.add(WarningCode::TwoContainers, part.line(), message);
        }
    }
    for relation in Relation::PART_WHOLE
        .into_iter()
        .filter(|_| graph.has_cycle())
    {
        for member in one_node_of_each_cycle(graph, relation)
            .into_iter()
            .map(element)
        {
            let message = || {
                format!(
                    "{} is part of itself, through a cycle of {}",
                    member.label(),
                    relation.keyword()
                )
            };
            warnings.add(WarningCode::RelationCycle, member.line(), message);
        }
    }
}

/// Every node on or above a cycle has such a node among its parts, so going down must come round.
fn one_node_of_each_cycle(graph: &Graph, relation: Relation) -> Vec<Node> {
    let is_suspect = graph.on_or_above_cycles(Relations::of(&[relation]));
    let suspect = |node: &Node| is_suspect.get(node.index()) == Some(&true);
    let (mut first_seen_from, mut found) = (foldhash::HashMap::default(), Vec::new());
    for start in graph.wholes().filter(suspect) {
        let mut next = Some(start);
        while let Some(node) = next {
            if let Some(&from) = first_seen_from.get(&node) {
                found.extend((from == start).then_some(node));
                break;
            }
            first_seen_from.insert(node, start);
            next = graph
                .down(node)
                .filter(|edge| edge.relation == relation)
                .map(|edge| edge.part)
                .find(suspect);
        }
    }
    found
}
