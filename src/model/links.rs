//! Inverse attributes: from an object to what relations attach to it.

use rayon::prelude::*;

use super::{Element, Instance, Model, Warnings, sharing};
use crate::codes::WarningCode;

/// Fixed, so that the warnings that get listed do not depend on the number of threads.
const RELATIONS_PER_TASK: usize = 2048;

/// An owner and a target.
pub type Pair = (Instance, Instance);

/// The targets of each owner, in the order that they were given.
#[derive(Default)]
pub struct Links {
    /// By instance, where its targets end.
    ends: Vec<u32>,
    targets: Vec<Instance>,
}

impl Links {
    pub fn new(batches: &[Vec<Pair>]) -> Self {
        let pairs = || batches.iter().flatten();
        let mut ends = vec![
            0;
            pairs()
                .map(|(owner, _)| owner.0 as usize + 1)
                .max()
                .unwrap_or(0)
        ];
        pairs().for_each(|(owner, _)| ends[owner.0 as usize] += 1);
        // Each entry now becomes its owner's start, and moves to the end as the targets are filed.
        let total = ends
            .iter_mut()
            .fold(0, |start, count| start + std::mem::replace(count, start));
        let mut targets = vec![Instance(0); total as usize];
        for &(owner, target) in pairs() {
            let end = &mut ends[owner.0 as usize];
            targets[*end as usize] = target;
            *end += 1;
        }
        Self { ends, targets }
    }

    pub fn targets(&self, owner: Instance) -> &[Instance] {
        let index = owner.0 as usize;
        let Some(&end) = self.ends.get(index) else {
            return &[];
        };
        &self.targets
            [index.checked_sub(1).map_or(0, |before| self.ends[before]) as usize..end as usize]
    }

    pub fn all_targets(&self) -> &[Instance] {
        &self.targets
    }

    /// Each owner that has more than one target, with its targets.
    pub fn several(&self) -> impl Iterator<Item = (Instance, &[Instance])> {
        (0..self.ends.len() as u32)
            .map(|owner| (Instance(owner), self.targets(Instance(owner))))
            .filter(|(_, targets)| targets.len() > 1)
    }

    /// The owners with a target that passes the test, in order.
    pub fn owners_where(&self, test: impl Fn(Instance) -> bool) -> impl Iterator<Item = Instance> {
        let positions = self
            .targets
            .iter()
            .zip(0..)
            .filter(move |&(&target, _)| test(target));
        positions
            .map(|(_, position)| Instance(self.ends.partition_point(|&end| end <= position) as u32))
    }
}

/// Reads many records on all threads, and keeps their order.
pub fn read_each<T: Send>(
    model: &Model,
    records: &[Instance],
    warnings: &mut Warnings,
    read: impl Fn(Element, &mut Vec<T>, &mut Warnings) + Sync,
) -> Vec<Vec<T>> {
    let read_batch = |batch: &[Instance]| {
        let (mut found, mut warnings) = Default::default();
        batch
            .iter()
            .for_each(|&record| read(model.element(record), &mut found, &mut warnings));
        (found, warnings)
    };
    let (batches, batch_warnings): (_, Vec<_>) = records
        .par_chunks(RELATIONS_PER_TASK)
        .map(read_batch)
        .unzip();
    batch_warnings
        .into_iter()
        .for_each(|batch| warnings.append(batch));
    batches
}

/// From the `RelatedObjects` of every relation of a class to the wanted ones of what `relating` names.
pub fn pairs_of_relations(
    model: &Model,
    (class, relating): (&str, &str),
    is_wanted: impl Fn(Element) -> bool + Sync,
    warnings: &mut Warnings,
) -> Vec<Vec<Pair>> {
    read_each(
        model,
        &model.instances_of_class(class),
        warnings,
        |relation, pairs, warnings| {
            let targets: Vec<_> = match relation.class_name() {
                // It stands for a set of its own.
                "IfcRelOverridesProperties" => vec![relation],
                _ => related(relation, relating, warnings)
                    .filter(|&target| is_wanted(target))
                    .collect(),
            };
            if !targets.is_empty() {
                sharing::pair_up(relation, "RelatedObjects", &targets, pairs, warnings);
            }
        },
    )
}

/// The kept instances that a relation's attribute names, with a warning for each that the file lacks.
pub fn related<'m>(
    relation: Element<'m>,
    attribute: &str,
    warnings: &mut Warnings,
) -> impl Iterator<Item = Element<'m>> {
    relation.ids_in(attribute).filter_map(move |id| {
        let found = relation.model.by_id(id);
        if found.is_none() && !relation.model.table.defines(id) {
            warn_of_missing(relation, id, warnings);
        }
        found
    })
}

/// Returns whether the attribute refers to anything that the file lacks.
pub fn warn_of_any_missing(owner: Element, attribute: &str, warnings: &mut Warnings) -> bool {
    let missing = owner
        .ids_in(attribute)
        .filter(|&id| !owner.model.table.defines(id));
    missing
        .map(|id| warn_of_missing(owner, id, warnings))
        .count()
        > 0
}

#[cold]
pub fn warn_of_missing(relation: Element, id: u64, warnings: &mut Warnings) {
    warnings.add(WarningCode::MissingInstance, relation.line(), || {
        format!(
            "{} refers to #{id}, which the file does not have",
            relation.label()
        )
    });
}
