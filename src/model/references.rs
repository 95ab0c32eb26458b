//! Follows references, and warns of those that lead nowhere or to the wrong thing.

use ifc_step_parser::Value;

use super::Model;
use super::element::Element;
use super::links::Link;
use super::records::{Instance, Record, Records, for_each_member, in_batches};
use super::sharing;
use super::warnings::Warnings;
use crate::codes::WarningCode;
use crate::error::{Error, Warning};
use crate::schema::Class;

/// One end of a relation: an attribute, and the classes that it may name.
pub(super) struct End {
    attribute: &'static str,
    /// The position of the attribute in each population that has it.
    positions: Vec<Option<usize>>,
    /// What the end should name, such as "a material".
    noun: &'static str,
    /// Whether each population is admitted. Unknown classes always are.
    admitted: Vec<bool>,
    /// Whether the end may soundly name a record that was not kept.
    admits_dropped: bool,
}

impl End {
    /// An end whose classes are all kept, so that a dropped record must be of a wrong one.
    pub fn new(
        records: &Records,
        attribute: &'static str,
        noun: &'static str,
        admits: impl Fn(&Class) -> bool,
    ) -> Self {
        let populations = records.populations.iter();
        let admitted = populations.map(|population| {
            !population.instances.is_empty() && population.class.is_none_or(&admits)
        });
        Self {
            attribute,
            positions: records.by_population(|population| population.class?.position(attribute)),
            noun,
            admitted: admitted.collect(),
            admits_dropped: false,
        }
    }

    pub fn of_objects(records: &Records, attribute: &'static str) -> Self {
        Self::new(records, attribute, "an object", |class| {
            class.is_a("IfcObjectDefinition")
        })
    }

    /// For an end that also admits classes which the check does not keep.
    pub fn admitting_dropped(self) -> Self {
        Self {
            admits_dropped: true,
            ..self
        }
    }

    /// Replaces `found` with the instances that the relation names at this end.
    pub fn read(&self, relation: Record, found: &mut Vec<Instance>, warnings: &mut Warnings) {
        found.clear();
        let value = self.value(relation).untyped();
        if is_nothing(value) {
            self.warn_of_nothing(relation, warnings);
        } else {
            self.add_members(relation, value, found, warnings);
        }
    }

    /// Like [`End::read`], for an attribute that may be left empty.
    pub fn read_optional(&self, owner: Record, found: &mut Vec<Instance>, warnings: &mut Warnings) {
        found.clear();
        let value = self.value(owner).untyped();
        if !is_nothing(value) {
            self.add_members(owner, value, found, warnings);
        }
    }

    /// The instance that the relation names at an end that is no list.
    pub fn read_one(&self, relation: Record, warnings: &mut Warnings) -> Option<Instance> {
        let Some(id) = self.value(relation).reference() else {
            self.warn_of_nothing(relation, warnings);
            return None;
        };
        self.resolve(relation, id, warnings)
    }

    #[inline(always)]
    fn value<'m>(&self, relation: Record<'m>) -> Value<'m> {
        let position = self.positions[relation.population_number()];
        position.map_or(Value::Null, |position| relation.value_at(position))
    }

    fn add_members(
        &self,
        relation: Record,
        value: Value,
        found: &mut Vec<Instance>,
        warnings: &mut Warnings,
    ) {
        let mut has_other_values = false;
        for_each_member(value, |member| match member.reference() {
            Some(id) => found.extend(self.resolve(relation, id, warnings)),
            None => has_other_values = true,
        });
        if has_other_values {
            warn_of_ignored(relation, warnings, || {
                format!("has a value that is no reference in {}", self.attribute)
            });
        }
    }

    #[inline(always)]
    fn resolve(&self, relation: Record, id: u64, warnings: &mut Warnings) -> Option<Instance> {
        match relation.records.by_id(id) {
            Some(record) if self.admitted[record.population_number()] => Some(record.instance),
            found => {
                self.warn_of_unfit(relation, id, found.is_some(), warnings);
                None
            }
        }
    }

    #[cold]
    fn warn_of_unfit(&self, relation: Record, id: u64, is_kept: bool, warnings: &mut Warnings) {
        if !relation.records.defines(id) {
            warn_of_missing(relation, id, warnings);
        } else if is_kept || !self.admits_dropped {
            warn_of_ignored(relation, warnings, || {
                format!("refers to #{id}, which is not {}", self.noun)
            });
        }
    }

    fn warn_of_nothing(&self, relation: Record, warnings: &mut Warnings) {
        warn_of_ignored(relation, warnings, || format!("has no {}", self.attribute));
    }
}

fn is_nothing(value: Value) -> bool {
    match value {
        Value::Null | Value::Derived => true,
        Value::List(list) => list.is_empty(),
        _ => false,
    }
}

/// Links each owner to each target, in every relation of a class.
pub(super) fn pair_ends(
    records: &Records,
    class: &str,
    owners: &End,
    targets: &End,
    warnings: &mut Warnings,
) -> Result<Vec<Vec<Link<Instance>>>, Error> {
    let read_targets = |relation: Record, found: &mut Vec<Instance>, warnings: &mut Warnings| {
        targets.read(relation, found, warnings);
    };
    pair_up(records, class, owners, read_targets, warnings)
}

/// Like [`pair_ends`], where `read_targets` fills an empty list with the targets of a relation.
/// The owners of a relation with no target are not read.
pub(super) fn pair_up(
    records: &Records,
    class: &str,
    owners: &End,
    read_targets: impl Fn(Record, &mut Vec<Instance>, &mut Warnings) + Sync,
    warnings: &mut Warnings,
) -> Result<Vec<Vec<Link<Instance>>>, Error> {
    let relations = records.instances_of_class(class);
    let batches = in_batches(&relations, warnings, |batch, warnings| {
        let mut links = Vec::new();
        let mut found_targets = Vec::new();
        let mut found_owners = Vec::new();
        for &relation in batch {
            let relation = records.get(relation);
            found_targets.clear();
            read_targets(relation, &mut found_targets, warnings);
            if found_targets.is_empty() {
                continue;
            }
            owners.read(relation, &mut found_owners, warnings);
            sharing::limit(relation, found_targets.len(), found_owners.len())?;
            for &owner in &found_owners {
                links.extend(found_targets.iter().map(|&target| Link { owner, target }));
            }
        }
        Ok(links)
    });
    batches.into_iter().collect()
}

/// The kept records that an attribute names, with a warning for each id that the file lacks.
pub(super) fn follow<'m>(
    owner: Record<'m>,
    attribute: &str,
    warnings: &mut Warnings,
) -> impl Iterator<Item = Record<'m>> {
    owner
        .ids_in(attribute)
        .filter_map(move |id| follow_id(owner, id, warnings))
}

/// The record that `owner` refers to by `id` if it was kept, with a warning if the file lacks it.
#[inline(always)]
pub(super) fn follow_id<'m>(
    owner: Record<'m>,
    id: u64,
    warnings: &mut Warnings,
) -> Option<Record<'m>> {
    let found = owner.records.by_id(id);
    if found.is_none() && !owner.records.defines(id) {
        warn_of_missing(owner, id, warnings);
    }
    found
}

/// Returns whether the attribute refers to anything that the file lacks.
pub(super) fn warn_of_any_missing(owner: Record, attribute: &str, warnings: &mut Warnings) -> bool {
    let mut lacks_any = false;
    for id in owner.ids_in(attribute) {
        if !owner.records.defines(id) {
            warn_of_missing(owner, id, warnings);
            lacks_any = true;
        }
    }
    lacks_any
}

/// A reference to a record that the file lacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LostReference {
    owner: Instance,
    id: u64,
}

impl Element<'_> {
    /// What the attribute at a position of [`Element::layout`] refers to and the file lacks.
    pub fn lost_references(self, position: usize) -> impl Iterator<Item = LostReference> {
        let ids = self.record().step().references_at(position);
        ids.filter(move |&id| !self.model.records.defines(id))
            .map(move |id| LostReference {
                owner: self.instance,
                id,
            })
    }
}

impl Model {
    /// The warnings for references that were found lost after loading, without those that loading
    /// has given.
    pub fn warnings_of_lost(&self, lost: impl Iterator<Item = LostReference>) -> Vec<Warning> {
        let mut warnings = Warnings::default();
        for LostReference { owner, id } in lost {
            warn_of_missing(self.records.get(owner), id, &mut warnings);
        }
        let mut warnings = warnings.finish(&self.name);
        warnings.retain(|new| {
            self.warnings
                .iter()
                .all(|given| given.message != new.message)
        });
        warnings
    }
}

#[cold]
fn warn_of_missing(owner: Record, id: u64, warnings: &mut Warnings) {
    warnings.add(WarningCode::MissingInstance, owner.line(), || {
        let owner = owner.label();
        format!("{owner} refers to #{id}, which the file does not have")
    });
}

/// `fault` continues a sentence whose subject is the relation.
#[cold]
pub(super) fn warn_of_ignored(
    relation: Record,
    warnings: &mut Warnings,
    fault: impl FnOnce() -> String,
) {
    warnings.add(WarningCode::RelationIgnored, relation.line(), || {
        format!("{} {}", relation.label(), fault())
    });
}
