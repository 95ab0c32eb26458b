//! Finds who has each set.

use super::sets::{OVERRIDE, RESOURCE_SETS, SetNumber, Sets, definitions};
use crate::error::Error;
use crate::model::links::{Link, Links};
use crate::model::records::{Instance, Record, Records, in_batches};
use crate::model::references::{End, follow, pair_up};
use crate::model::warnings::Warnings;

/// Links each object, type object, material and profile to its own sets.
pub(super) fn link(
    records: &Records,
    sets: &Sets,
    warnings: &mut Warnings,
) -> Result<Links<SetNumber>, Error> {
    let mut numbers = vec![SetNumber::NONE; records.len()];
    for (set, number) in sets.numbers() {
        numbers[set.index()] = number;
    }
    let matters = |set: Instance| numbers[set.index()] != SetNumber::NONE;

    let mut batches = link_by_relations(records, matters, warnings)?;
    batches.extend(link_type_objects(records, warnings));
    batches.push(link_resources(records, warnings));
    let by_number = |batch: Vec<Link<Instance>>| {
        let links = batch.into_iter().filter(|link| matters(link.target));
        links
            .map(|link| Link {
                owner: link.owner,
                target: numbers[link.target.index()],
            })
            .collect()
    };
    let batches: Vec<_> = batches.into_iter().map(by_number).collect();
    Ok(Links::new(&batches))
}

fn link_by_relations(
    records: &Records,
    matters: impl Fn(Instance) -> bool + Sync,
    warnings: &mut Warnings,
) -> Result<Vec<Vec<Link<Instance>>>, Error> {
    let definitions = definitions(records, "RelatingPropertyDefinition");
    let read_sets = |relation: Record, sets: &mut Vec<Instance>, warnings: &mut Warnings| {
        if relation.class_name() == OVERRIDE {
            sets.push(relation.instance);
        } else {
            definitions.read(relation, sets, warnings);
        }
        sets.retain(|&set| matters(set));
    };
    let owners = End::of_objects(records, "RelatedObjects");
    let class = "IfcRelDefinesByProperties";
    pair_up(records, class, &owners, read_sets, warnings)
}

fn link_type_objects(records: &Records, warnings: &mut Warnings) -> Vec<Vec<Link<Instance>>> {
    let definitions = definitions(records, "HasPropertySets");
    let type_objects = records.instances_of_class("IfcTypeObject");
    in_batches(&type_objects, warnings, |batch, warnings| {
        let mut links = Vec::new();
        let mut sets = Vec::new();
        for &owner in batch {
            definitions.read_optional(records.get(owner), &mut sets, warnings);
            links.extend(sets.iter().map(|&target| Link { owner, target }));
        }
        links
    })
}

fn link_resources(records: &Records, warnings: &mut Warnings) -> Vec<Link<Instance>> {
    let mut links = Vec::new();
    for set in RESOURCE_SETS.iter().flat_map(|class| records.all(class)) {
        for attribute in ["Material", "ProfileDefinition"] {
            links.extend(follow(set, attribute, warnings).map(|owner| Link {
                owner: owner.instance,
                target: set.instance,
            }));
        }
    }
    links
}
