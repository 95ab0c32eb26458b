//! Reads the sets of a model, and finds who has them.

use foldhash::{HashMap, HashSet};
use ifc_step_parser::{Text, Value};

use super::members::{Member, MemberReader};
use super::shape::{SetShape, SetShapeId};
use super::values::ValueLayouts;
use crate::error::Error;
use crate::model::interning::{Interner, NameId};
use crate::model::links::{Link, Links};
use crate::model::needs::Needs;
use crate::model::records::{ClassInstances, Instance, Record, Records, in_batches};
use crate::model::references::{End, follow, follow_id, pair_up};
use crate::model::sharing;
use crate::model::warnings::Warnings;

/// In IFC2X3 this relation stands for a set with some of its properties replaced.
const OVERRIDE: &str = "IfcRelOverridesProperties";
/// The sets that name their owner, and are given to it by no relation.
const RESOURCE_SETS: [&str; 2] = ["IfcMaterialProperties", "IfcProfileProperties"];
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
#[derive(Clone, Copy)]
pub(super) struct SetNumber(u32);

pub(super) struct Set {
    pub instance: Instance,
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
        };
        let mut sets = Vec::new();
        let mut sources = Vec::with_capacity(batches.iter().map(|batch| batch.listed.len()).sum());
        let mut shapes = Interner::default();
        let mut found = Vec::new();
        for batch in batches {
            for (spelt, listed) in batch.sets() {
                let Some(heading) = reader.complete(spelt, listed, &mut found)? else {
                    continue;
                };
                let shape = SetShape {
                    name: heading.name,
                    members: found.iter().map(|member| member.shape).collect(),
                };
                sets.push(Set {
                    instance: spelt.instance,
                    named_by: heading.named_by,
                    shape: SetShapeId(shapes.intern(shape)),
                    first_source: sources.len() as u32,
                });
                sources.extend(found.iter().map(|member| member.source));
            }
        }
        Ok(Self {
            sets,
            sources,
            shapes: shapes.into_items(),
        })
    }

    #[inline]
    pub fn get(&self, number: SetNumber) -> &Set {
        &self.sets[number.0 as usize]
    }

    pub fn find(&self, instance: Instance) -> Option<SetNumber> {
        let position = self
            .sets
            .binary_search_by_key(&instance, |set| set.instance);
        Some(SetNumber(position.ok()? as u32))
    }

    /// The records that hold the values of the set's members, and of the later sets' too.
    #[inline]
    pub fn sources(&self, set: &Set) -> &[Instance] {
        &self.sources[set.first_source as usize..]
    }

    /// Links each object, type object, material and profile to its own sets.
    pub fn link_to_owners(
        &self,
        records: &Records,
        warnings: &mut Warnings,
    ) -> Result<Links<SetNumber>, Error> {
        // A set's number is stored plus one, so that zeroed memory stands for none.
        let mut numbers = vec![0; records.len()];
        for (set, number) in self.sets.iter().zip(1..) {
            numbers[set.instance.index()] = number;
        }
        let number = |set: Instance| u32::checked_sub(numbers[set.index()], 1).map(SetNumber);

        let mut batches = link_by_relations(records, |set| number(set).is_some(), warnings)?;
        batches.extend(link_type_objects(records, warnings));
        batches.push(link_resources(records, warnings));
        let to_numbers = |batch: Vec<Link<Instance>>| {
            let numbered = |link: Link<Instance>| {
                Some(Link {
                    owner: link.owner,
                    target: number(link.target)?,
                })
            };
            batch.into_iter().filter_map(numbered).collect()
        };
        let batches: Vec<_> = batches.into_iter().map(to_numbers).collect();
        Ok(Links::new(&batches))
    }
}

fn definitions(records: &Records, attribute: &'static str) -> End {
    End::new(records, attribute, "a property set", |class| {
        class.is_a("IfcPropertySetDefinition")
    })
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
        for id in set.step().attributes().references_at(position) {
            if let Some(member) = follow_id(set, id, warnings)
                && layouts.is_property(member)
            {
                listed.push(member.instance);
            }
        }
    }
}

/// What the threads read of a set.
struct SpeltSet<'m> {
    instance: Instance,
    form: Form,
    name: Option<Text<'m>>,
    listed_count: usize,
}

struct Batch<'m> {
    sets: Vec<SpeltSet<'m>>,
    /// The members that the sets list, set after set.
    listed: Vec<Instance>,
}

impl<'m> Batch<'m> {
    fn read(
        records: &'m Records,
        forms: &[Option<Form>],
        layouts: &ValueLayouts,
        instances: &[Instance],
        warnings: &mut Warnings,
    ) -> Self {
        let mut sets = Vec::with_capacity(instances.len());
        let mut listed = Vec::new();
        for &instance in instances {
            let set = records.get(instance);
            let Some(form) = forms[set.population_number()] else {
                continue;
            };
            let count_before = listed.len();
            form.read_list(set, layouts, &mut listed, warnings);
            sets.push(SpeltSet {
                instance,
                form,
                name: set.spelt_text_at(set.layout().name),
                listed_count: listed.len() - count_before,
            });
        }
        Self { sets, listed }
    }

    /// Each set, with the members that it lists.
    fn sets(&self) -> impl Iterator<Item = (&SpeltSet<'m>, &[Instance])> {
        let mut rest = self.listed.as_slice();
        self.sets.iter().map(move |set| {
            let listed;
            (listed, rest) = rest.split_at(set.listed_count);
            (set, listed)
        })
    }
}

/// The name of a set, and the record that has that name.
struct Heading {
    name: NameId,
    named_by: Instance,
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
}

impl<'m> SetReader<'_, 'm> {
    /// Replaces `found` with the members of a set. Returns `None` for a set that cannot matter.
    fn complete(
        &mut self,
        spelt: &SpeltSet<'m>,
        listed: &[Instance],
        found: &mut Vec<Member>,
    ) -> Result<Option<Heading>, Error> {
        let mut set = self.records.get(spelt.instance);
        let mut spelt_name = spelt.name;
        found.clear();
        found.extend(listed.iter().map(|&source| self.members.listed(source)));
        match spelt.form {
            Form::List(_) => {}
            Form::Attributes => self.add_attributes(set, found),
            Form::Override(_) => {
                let Some(overridden) = self.definitions.read_one(set, self.warnings) else {
                    return Ok(None);
                };
                set = self.records.get(overridden);
                spelt_name = set.spelt_text_at(set.layout().name);
                self.add_unreplaced(set, found)?;
            }
        }
        let name = match spelt_name {
            Some(name) => self.members.names.read(set, name, self.warnings),
            None => self.members.names.names.intern(set.class_name()),
        };
        let heading = Heading {
            name,
            named_by: set.instance,
        };
        Ok((!found.is_empty() || self.is_wanted(name)).then_some(heading))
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
                found.push(self.members.attribute(set, position));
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
