//! Reads the sets of a model, and gives each its shape.

use foldhash::{HashMap, HashSet};
use ifc_step_parser::Value;

use super::members::{Member, MemberReader};
use super::shape::{SetShape, SetShapeId};
use super::values::ValueLayouts;
use crate::error::Error;
use crate::interner::Interner;
use crate::model::interning::NameId;
use crate::model::needs::Needs;
use crate::model::records::{ClassInstances, Instance, Record, Records, in_batches};
use crate::model::references::{End, follow_id};
use crate::model::sharing;
use crate::model::warnings::Warnings;

/// In IFC2X3 this relation stands for a set with some of its properties replaced.
pub(super) const OVERRIDE: &str = "IfcRelOverridesProperties";
/// The sets that name their owner, and are given to it by no relation.
pub(super) const RESOURCE_SETS: [&str; 2] = ["IfcMaterialProperties", "IfcProfileProperties"];
/// The attribute that lists a set's members, in each class of set that has one.
const MEMBER_LISTS: [&str; 5] = [
    "HasProperties",
    "Quantities",
    "Properties",
    "ExtendedProperties",
    "OverridingProperties",
];
/// The attributes of a predefined set that are not properties.
const NOT_PROPERTIES: [&str; 6] = [
    "GlobalId",
    "OwnerHistory",
    "Name",
    "Description",
    "Material",
    "ProfileDefinition",
];

/// The position of a set among the [`Sets`].
#[derive(Clone, Copy, PartialEq)]
pub(super) struct SetNumber(u32);

impl SetNumber {
    /// This stands for no set in half the room that an `Option` takes.
    pub const NONE: Self = Self(u32::MAX);
}

pub(super) struct Set {
    instance: Instance,
    /// The set itself, or the one that it overrides.
    pub named_by: Instance,
    pub shape: SetShapeId,
    /// Where the set's members start among the sources.
    first_source: u32,
}

/// The sets that can matter to a check, in order of id.
pub(super) struct Sets {
    sets: Vec<Set>,
    /// The records that hold the members' values, set after set.
    sources: Vec<Instance>,
    pub shapes: Vec<SetShape>,
}

impl Sets {
    pub fn read<'m>(
        records: &'m Records,
        needs: &dyn Needs,
        members: &mut MemberReader<'m>,
        warnings: &mut Warnings,
    ) -> Result<Self, Error> {
        let forms = records.by_population(Form::of);
        let instances = records.instances_where(|population| Form::of(population).is_some());
        let layouts = members.layouts;
        let batches = in_batches(&instances, warnings, |batch, warnings| {
            Batch::read(records, &forms, layouts, batch, warnings)
        });
        let mut reader = SetReader {
            records,
            needs,
            forms: &forms,
            definitions: definitions(records, "RelatingPropertyDefinition"),
            members,
            warnings,
            is_name_wanted: HashMap::default(),
            override_counts: HashMap::default(),
            sets: Vec::new(),
            sources: Vec::with_capacity(batches.iter().map(|batch| batch.listed.len()).sum()),
            shapes: Interner::default(),
        };
        for batch in batches {
            reader.add_batch(&batch)?;
        }
        Ok(Self {
            sets: reader.sets,
            sources: reader.sources,
            shapes: reader.shapes.into_items(),
        })
    }

    #[inline]
    pub fn get(&self, number: SetNumber) -> &Set {
        &self.sets[number.0 as usize]
    }

    /// The records that hold the values of the set's members, and of the later sets' too.
    #[inline]
    pub fn sources(&self, set: &Set) -> &[Instance] {
        &self.sources[set.first_source as usize..]
    }

    /// Each set's record and number.
    pub fn numbers(&self) -> impl Iterator<Item = (Instance, SetNumber)> {
        let instances = self.sets.iter().map(|set| set.instance);
        instances.zip((0..).map(SetNumber))
    }
}

/// An attribute that names sets.
pub(super) fn definitions(records: &Records, attribute: &'static str) -> End {
    End::new(records, attribute, "a property set", |class| {
        class.is_a("IfcPropertySetDefinition")
    })
}

/// How the sets of one class hold their members.
#[derive(Clone, Copy)]
enum Form {
    /// The attribute at this position lists them.
    List(usize),
    /// The attribute at this position lists those that replace the members of another set.
    Override(usize),
    /// The set is predefined, and its own attributes are its members.
    Attributes,
}

impl Form {
    fn of(population: &ClassInstances) -> Option<Self> {
        let is_set = population.is_any(&["IfcPropertySetDefinition", OVERRIDE])
            || population.is_any(&RESOURCE_SETS);
        let class = population.class.filter(|_| is_set)?;
        let mut attributes = class.attributes.iter();
        let list = attributes.rposition(|attribute| MEMBER_LISTS.contains(&attribute.name));
        Some(match list {
            Some(position) if class.name == OVERRIDE => Self::Override(position),
            Some(position) => Self::List(position),
            None => Self::Attributes,
        })
    }

    /// Adds the kept properties and quantities that a set lists to `listed`.
    fn read_list(
        self,
        set: Record,
        layouts: &ValueLayouts,
        listed: &mut Vec<Instance>,
        warnings: &mut Warnings,
    ) {
        let (Self::List(position) | Self::Override(position)) = self else {
            return;
        };
        for id in set.step().references_at(position) {
            if let Some(member) = follow_id(set, id, warnings)
                && layouts.is_property(member)
            {
                listed.push(member.instance);
            }
        }
    }
}

/// What the threads read of a set.
struct SpeltSet {
    instance: Instance,
    /// The position of its name among the batch's, unless it has none.
    name: Option<u16>,
    listed_count: u32,
}

struct Batch {
    sets: Vec<SpeltSet>,
    /// The first set with each spelling of a name.
    name_examples: Vec<Instance>,
    /// The members that the sets list, set after set.
    listed: Vec<Instance>,
}

impl Batch {
    fn read(
        records: &Records,
        forms: &[Option<Form>],
        layouts: &ValueLayouts,
        instances: &[Instance],
        warnings: &mut Warnings,
    ) -> Self {
        let mut sets = Vec::with_capacity(instances.len());
        let mut name_examples = Vec::new();
        let mut name_numbers = HashMap::default();
        let mut listed = Vec::new();
        for &instance in instances {
            let set = records.get(instance);
            let written = set.layout().name.map_or(Value::Null, |at| set.value_at(at));
            let name = set.expect_text("Name", written, warnings).map(|name| {
                *name_numbers.entry(name.spelling()).or_insert_with(|| {
                    name_examples.push(instance);
                    (name_examples.len() - 1) as u16
                })
            });
            let count_before = listed.len();
            if let Some(form) = forms[set.population_number()] {
                form.read_list(set, layouts, &mut listed, warnings);
            }
            sets.push(SpeltSet {
                instance,
                name,
                listed_count: (listed.len() - count_before) as u32,
            });
        }
        Self {
            sets,
            name_examples,
            listed,
        }
    }

    /// Each set, with the members that it lists.
    fn sets(&self) -> impl Iterator<Item = (&SpeltSet, &[Instance])> {
        let mut rest = self.listed.as_slice();
        self.sets.iter().map(move |set| {
            let listed;
            (listed, rest) = rest.split_at(set.listed_count as usize);
            (set, listed)
        })
    }
}

/// Completes on one thread what the batches have read.
struct SetReader<'a, 'm> {
    records: &'m Records,
    needs: &'a dyn Needs,
    forms: &'a [Option<Form>],
    definitions: End,
    members: &'a mut MemberReader<'m>,
    warnings: &'a mut Warnings,
    is_name_wanted: HashMap<NameId, bool>,
    /// How many relations have overridden each set so far.
    override_counts: HashMap<Instance, usize>,
    sets: Vec<Set>,
    sources: Vec<Instance>,
    shapes: Interner<SetShape>,
}

impl<'m> SetReader<'_, 'm> {
    /// Adds the sets of a batch that can matter: those with a kept member or a wanted name.
    fn add_batch(&mut self, batch: &Batch) -> Result<(), Error> {
        let records = self.records;
        let examples = batch.name_examples.iter();
        let names: Vec<_> = examples.map(|&set| self.name(records.get(set))).collect();
        let mut members = Vec::new();
        for (spelt, listed) in batch.sets() {
            let mut named_by = records.get(spelt.instance);
            let mut name = spelt.name.map(|number| names[usize::from(number)]);
            members.clear();
            members.extend(listed.iter().map(|&source| self.members.listed(source)));
            match self.forms[named_by.population_number()] {
                Some(Form::List(_)) | None => {}
                Some(Form::Attributes) => self.add_attributes(named_by, &mut members),
                Some(Form::Override(_)) => {
                    let Some(overridden) = self.definitions.read_one(named_by, self.warnings)
                    else {
                        continue;
                    };
                    named_by = records.get(overridden);
                    name = None;
                    self.add_unreplaced(named_by, &mut members)?;
                }
            }
            let name = name.unwrap_or_else(|| self.name(named_by));
            if members.is_empty() && !self.is_wanted(name) {
                continue;
            }
            let shape = SetShape {
                name,
                members: members.iter().map(|member| member.shape).collect(),
            };
            self.sets.push(Set {
                instance: spelt.instance,
                named_by: named_by.instance,
                shape: SetShapeId(self.shapes.intern(shape)),
                first_source: self.sources.len() as u32,
            });
            self.sources
                .extend(members.iter().map(|member| member.source));
        }
        Ok(())
    }

    /// A set without a name goes by its class, as the material properties of IFC2X3 must.
    fn name(&mut self, set: Record<'m>) -> NameId {
        match set.spelt_text_at(set.layout().name) {
            Some(name) => self.members.names.read(set, name, self.warnings),
            None => self.members.names.names.intern(set.class_name()),
        }
    }

    fn is_wanted(&mut self, name: NameId) -> bool {
        let names = &self.members.names.names;
        *self
            .is_name_wanted
            .entry(name)
            .or_insert_with(|| self.needs.reads_set(names.text(name)))
    }

    /// Adds the attributes of a predefined set that are properties and not null.
    fn add_attributes(&mut self, set: Record, found: &mut Vec<Member>) {
        let values = set.step().attributes().iter();
        for ((attribute, value), position) in set.layout().attributes.iter().zip(values).zip(0..) {
            if !NOT_PROPERTIES.contains(&attribute.name) && !matches!(value, Value::Null) {
                found.push(
                    self.members
                        .attribute(set, position, self.needs, self.warnings),
                );
            }
        }
    }

    /// Adds the members of an overridden set that have no namesake in `found`.
    fn add_unreplaced(&mut self, set: Record, found: &mut Vec<Member>) -> Result<(), Error> {
        let mut original = Vec::new();
        match self.forms[set.population_number()] {
            Some(Form::Attributes) => self.add_attributes(set, &mut original),
            Some(form) => {
                // The set's own faults are reported where it is read for itself.
                let mut unreported = Warnings::default();
                let mut listed = Vec::new();
                form.read_list(set, self.members.layouts, &mut listed, &mut unreported);
                original.extend(listed.into_iter().map(|source| self.members.listed(source)));
            }
            None => {}
        }
        let override_count = self.override_counts.entry(set.instance).or_default();
        *override_count += 1;
        sharing::limit(set, original.len(), *override_count)?;

        let name_of = |member: &Member| self.members.name_of(*member);
        let replaced: HashSet<_> = found.iter().map(name_of).collect();
        original.retain(|member| !replaced.contains(&name_of(member)));
        found.extend(original);
        Ok(())
    }
}
