//! The predefined type of each instance, and the custom type names that do not count as one.

use std::borrow::Cow;

use foldhash::HashMap;
use ifc_step_parser::Text;

use super::Model;
use super::element::Element;
use super::interning::{NameId, NameReader, Names, dense_id};
use super::links::Links;
use super::records::{Instance, Record, Records};
use super::value::warn_of_wrong_type;
use super::warnings::Warnings;
use crate::interner::Interner;

const USERDEFINED: &str = "USERDEFINED";
const NOTDEFINED: &str = "NOTDEFINED";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PredefinedType<'m> {
    /// The enumeration item, in upper case.
    pub item: Cow<'m, str>,
    /// The name that goes with `USERDEFINED`.
    pub custom: Option<Cow<'m, str>>,
}

dense_id! {
    /// One of a model's [`PredefinedTypes`].
    PredefinedTypeId
}

/// The distinct predefined types of a model, and which one holds for each instance.
pub struct PredefinedTypes {
    distinct: Vec<PredefinedType<'static>>,
    by_instance: ByInstance,
}

impl PredefinedTypes {
    /// Uses no other thread, so that a thread may wait for the result.
    pub(super) fn build(
        records: &Records,
        types: &Links<Instance>,
        warnings: &mut Warnings,
    ) -> Self {
        let mut reader = PredefinedTypeReader::default();
        let mut own = ByInstance::new(records);
        let with_attribute = records.instances_where(|population| {
            let layouts = &population.layouts;
            layouts.any(|layout| layout.predefined_type.is_some())
        });
        for instance in with_attribute {
            let record = records.get(instance);
            let Some(position) = record.layout().predefined_type else {
                continue;
            };
            let value = record.value_at(position);
            if let Some(item) = value.enumeration() {
                own.set(instance, reader.read(record, item, warnings));
            } else {
                warn_of_wrong_type(record, "PredefinedType", value, warnings);
            }
        }

        let mut by_instance = own.clone();
        for (occurrence, type_objects) in types.iter() {
            let Some(of_type) = own.get(type_objects[0]) else {
                continue;
            };
            let distinct = reader.distinct.items();
            let PredefinedType { item, custom } = &distinct[of_type as usize];
            let effective = match item.as_ref() {
                NOTDEFINED => own.get(occurrence).unwrap_or(of_type),
                USERDEFINED if custom.is_none() => match own.get(occurrence) {
                    // To read this one again would repeat its warnings.
                    Some(known) if distinct[known as usize].item == USERDEFINED => known,
                    _ => reader.read(records.get(occurrence), USERDEFINED, warnings),
                },
                _ => of_type,
            };
            by_instance.set(occurrence, effective);
        }
        Self {
            distinct: reader.distinct.into_items(),
            by_instance,
        }
    }

    pub fn get(&self, id: PredefinedTypeId) -> &PredefinedType<'static> {
        &self.distinct[id.index()]
    }
}

/// A predefined type as the file spells it.
#[derive(PartialEq, Eq, Hash)]
struct Spelling<'m> {
    item: &'m str,
    custom: Option<&'m [u8]>,
}

#[derive(Default)]
struct PredefinedTypeReader<'m> {
    distinct: Interner<PredefinedType<'static>>,
    by_spelling: HashMap<Spelling<'m>, u32>,
}

impl<'m> PredefinedTypeReader<'m> {
    /// The number of `item`, together with the record's custom name if it is user-defined.
    fn read(&mut self, record: Record<'m>, item: &'m str, warnings: &mut Warnings) -> u32 {
        let custom = if item.eq_ignore_ascii_case(USERDEFINED) {
            custom_type(record, warnings)
        } else {
            None
        };
        let spelling = Spelling {
            item,
            custom: custom.map(Text::spelling),
        };
        *self.by_spelling.entry(spelling).or_insert_with(|| {
            let readable = custom.filter(|&custom| record.inspect_name(custom, warnings));
            let decode = |name: Text| name.decode(record.records.encoding).into_owned().into();
            self.distinct.intern(PredefinedType {
                item: item.to_ascii_uppercase().into(),
                custom: readable.map(decode),
            })
        })
    }
}

/// The record's `ObjectType`, `ElementType` or the like, unless that is empty.
fn custom_type<'m>(record: Record<'m>, warnings: &mut Warnings) -> Option<Text<'m>> {
    let layout = record.layout();
    for &position in &layout.custom_types {
        let attribute = layout.attributes[position].name;
        if let Some(name) = record.expect_text(attribute, record.value_at(position), warnings)
            && !name.spelling().is_empty()
        {
            return Some(name);
        }
    }
    None
}

/// The custom type name of each object, whether or not it is user-defined.
pub(super) struct ObjectTypes {
    names: Names,
    by_instance: ByInstance,
}

impl ObjectTypes {
    /// Uses no other thread, so that a thread may wait for the result.
    fn build(records: &Records) -> Self {
        let mut reader = NameReader::default();
        let mut by_instance = ByInstance::new(records);
        // No verdict depends on these names, so their faults are not reported.
        let mut unreported = Warnings::default();
        for instance in records.instances_where(|population| population.is_object) {
            let record = records.get(instance);
            if let Some(name) = custom_type(record, &mut unreported) {
                by_instance.set(instance, reader.read(record, name, &mut unreported).0);
            }
        }
        Self {
            names: reader.names,
            by_instance,
        }
    }
}

/// A number for some of the instances. Each is stored plus one, so that memory which is never
/// written means "none" and costs nothing.
#[derive(Clone)]
struct ByInstance(Vec<u32>);

impl ByInstance {
    fn new(records: &Records) -> Self {
        Self(vec![0; records.len()])
    }

    fn get(&self, instance: Instance) -> Option<u32> {
        self.0[instance.index()].checked_sub(1)
    }

    fn set(&mut self, instance: Instance, number: u32) {
        self.0[instance.index()] = number + 1;
    }
}

impl Model {
    pub fn predefined_types(&self) -> &PredefinedTypes {
        self.predefined_types.get_or_init(|| {
            // No facet asked for these, so their faults are not reported.
            PredefinedTypes::build(&self.records, &self.types, &mut Warnings::default())
        })
    }

    /// The texts of what [`Element::object_types`] gives.
    pub fn object_type_names(&self) -> &Names {
        &self.object_types().names
    }

    fn object_types(&self) -> &ObjectTypes {
        self.object_types
            .get_or_init(|| ObjectTypes::build(&self.records))
    }
}

impl<'m> Element<'m> {
    /// The type object's predefined type, unless that is absent or NOTDEFINED, and then its own.
    pub fn predefined_type_id(self) -> Option<PredefinedTypeId> {
        let by_instance = &self.model.predefined_types().by_instance;
        by_instance.get(self.instance).map(PredefinedTypeId)
    }

    pub fn predefined_type(self) -> Option<PredefinedType<'m>> {
        let id = self.predefined_type_id()?;
        let PredefinedType { item, custom } = self.model.predefined_types().get(id);
        Some(PredefinedType {
            item: item.as_ref().into(),
            custom: custom.as_deref().map(Cow::from),
        })
    }

    /// The type object's and the element's own custom type names, where they do not count because
    /// the predefined type is not USERDEFINED.
    pub fn object_types(self) -> impl Iterator<Item = NameId> {
        let is_user_defined = self
            .predefined_type()
            .is_some_and(|found| found.item == USERDEFINED);
        let by_instance = &self.model.object_types().by_instance;
        [self.type_object(), Some(self)]
            .into_iter()
            .flatten()
            .filter(move |_| !is_user_defined)
            .filter_map(|owner| by_instance.get(owner.instance).map(NameId))
    }
}
