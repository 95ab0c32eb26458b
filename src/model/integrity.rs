//! Faults of single records that do not stop a check.

use super::links::Links;
use super::records::{Instance, Record, Records};
use super::warnings::Warnings;
use crate::codes::WarningCode;
use crate::identity::Identity;

pub(super) fn inspect(
    records: &Records,
    types: &Links<Instance>,
    identities: &[(Instance, Identity)],
    warnings: &mut Warnings,
) {
    warn_of_unknown_classes(records, warnings);
    warn_of_attribute_counts(records, warnings);
    warn_of_repeated_global_ids(records, identities, warnings);
    warn_of_two_types(records, types, warnings);
}

fn warn_of_unknown_classes(records: &Records, warnings: &mut Warnings) {
    let mut unknown: Vec<_> = records
        .populations
        .iter()
        .filter(|population| population.class.is_none() && !population.instances.is_empty())
        .collect();
    unknown.sort_by_key(|population| population.instances[0]);
    for population in unknown {
        let first = records.get(population.instances[0]);
        warnings.add(WarningCode::UnknownClass, first.line(), || {
            format!(
                "{} has no class {} (instances: {})",
                records.schema.version.name(),
                population.name,
                population.instances.len()
            )
        });
    }
}

fn warn_of_attribute_counts(records: &Records, warnings: &mut Warnings) {
    let usual_counts = records.by_population(|population| Some(population.class?.attributes.len()));
    for index in 0..records.len() {
        let record = records.get(Instance::at(index));
        let found = record.step().attribute_count();
        // A draft may have given the class another number.
        if let Some(expected) = usual_counts[record.population_number()]
            && found != expected
            && found != record.layout().attributes.len()
        {
            warnings.add(WarningCode::AttributeCount, record.line(), || {
                let record = record.label();
                format!("{record} has {found} attributes instead of {expected}")
            });
        }
    }
}

fn warn_of_two_types(records: &Records, types: &Links<Instance>, warnings: &mut Warnings) {
    for (occurrence, type_objects) in types.iter() {
        let first = type_objects[0];
        if type_objects.iter().any(|&other| other != first) {
            let occurrence = records.get(occurrence);
            warnings.add(WarningCode::TwoTypes, occurrence.line(), || {
                format!(
                    "{} has several types, and only {} counts",
                    occurrence.label(),
                    records.get(first).label()
                )
            });
        }
    }
}

/// Looks among objects only, so that the warnings do not depend on what else an IDS has kept.
fn warn_of_repeated_global_ids(
    records: &Records,
    identities: &[(Instance, Identity)],
    warnings: &mut Warnings,
) {
    let mut first_with_id = foldhash::HashMap::default();
    for instance in objects_that_may_share_a_global_id(identities) {
        let record = records.get(instance);
        let first = *first_with_id.entry(global_id(record)).or_insert(record);
        if first.instance != instance {
            warnings.add(WarningCode::DuplicateGlobalId, record.line(), || {
                format!(
                    "{} has the GlobalId of {}, {}",
                    record.label(),
                    first.label(),
                    first.text_at(first.layout().global_id).unwrap_or_default()
                )
            });
        }
    }
}

/// The objects whose GlobalId hashes to the same slot as another's, in order of id. The slots are
/// single bits, so they fit a cache where a map of all the ids would not.
fn objects_that_may_share_a_global_id(identities: &[(Instance, Identity)]) -> Vec<Instance> {
    const SLOTS_PER_OBJECT: usize = 32;
    let slot_count = (identities.len() * SLOTS_PER_OBJECT).next_power_of_two();
    let slot_of = |identity: Identity| identity.0 as usize & (slot_count - 1);
    let mut taken = Bits::new(slot_count);
    let mut shared = Bits::new(slot_count);
    for &(_, identity) in identities {
        if taken.contains(slot_of(identity)) {
            shared.insert(slot_of(identity));
        }
        taken.insert(slot_of(identity));
    }
    let sharing = identities
        .iter()
        .filter(|&&(_, identity)| shared.contains(slot_of(identity)));
    sharing.map(|&(instance, _)| instance).collect()
}

/// The identity of each object that has a GlobalId, in order of id.
pub(super) fn identities(records: &Records) -> Vec<(Instance, Identity)> {
    let objects = records.instances_where(|population| population.is_object);
    let mut identities = Vec::with_capacity(objects.len());
    for instance in objects {
        let record = records.get(instance);
        if let Some(global_id) = record.utf8_at(record.layout().global_id)
            && !global_id.is_empty()
        {
            identities.push((instance, Identity::of_text(&global_id)));
        }
    }
    identities
}

/// The GlobalId as the file spells it, unless it is empty.
fn global_id(record: Record<'_>) -> Option<&[u8]> {
    let spelling = record.spelt_text_at(record.layout().global_id)?.spelling();
    (!spelling.is_empty()).then_some(spelling)
}

struct Bits(Vec<u64>);

impl Bits {
    fn new(count: usize) -> Self {
        Self(vec![0; count.div_ceil(64)])
    }

    fn contains(&self, bit: usize) -> bool {
        self.0[bit / 64] & (1 << (bit % 64)) != 0
    }

    fn insert(&mut self, bit: usize) {
        self.0[bit / 64] |= 1 << (bit % 64);
    }
}
