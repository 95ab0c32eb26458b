//! Gives every kept property and quantity its shape.

use foldhash::{HashMap, HashSet};
use ifc_step_parser::Text;

use super::shape::{MemberShape, MemberShapeId, ValueType};
use super::values::{Column, ValueLayouts};
use crate::codes::WarningCode;
use crate::interner::Interner;
use crate::model::interning::{NameId, NameReader, Names};
use crate::model::needs::{Needs, PROPERTIES};
use crate::model::records::{Instance, Record, Records, in_batches};
use crate::model::value::{Flaw, STRAY_UNKNOWN, unreadable_message};
use crate::model::warnings::Warnings;
use crate::phrase::quoted;
use crate::schema::Kind;

/// The position of the name in every class of property and quantity.
const NAME: usize = 0;

/// A member of a set: the record that holds its value, and its shape.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub source: Instance,
    pub shape: MemberShapeId,
}

/// Gathers the names and member shapes of a model.
pub(super) struct MemberReader<'m> {
    pub layouts: &'m ValueLayouts,
    pub names: NameReader<'m>,
    shapes: Interner<MemberShape>,
    /// The shape of each instance that is a property or quantity.
    by_instance: Vec<u32>,
}

impl<'m> MemberReader<'m> {
    /// Reads all properties and quantities. The threads only sort them by spelling, and one of each
    /// spelling is then decoded.
    pub fn new(records: &'m Records, layouts: &'m ValueLayouts, warnings: &mut Warnings) -> Self {
        let properties = records.instances_where(|population| population.is_any(PROPERTIES));
        let batches = in_batches(&properties, warnings, |batch, warnings| {
            Batch::read(records, layouts, batch, warnings)
        });
        let mut reader = Self {
            layouts,
            names: NameReader::default(),
            shapes: Interner::default(),
            by_instance: vec![0; records.len()],
        };
        let mut remaining = properties.iter();
        let mut by_spelling = HashMap::default();
        for batch in batches {
            let mut shapes = Vec::new();
            for (spelling, example) in batch.spellings {
                let shape = by_spelling.entry(spelling).or_insert_with_key(|spelling| {
                    reader.decode(spelling, records.get(example), warnings)
                });
                shapes.push(*shape);
            }
            for (number, property) in batch.numbers.into_iter().zip(remaining.by_ref()) {
                reader.by_instance[property.index()] = shapes[usize::from(number)].0;
            }
        }
        reader
    }

    fn decode(
        &mut self,
        spelling: &Spelling,
        example: Record<'m>,
        warnings: &mut Warnings,
    ) -> MemberShapeId {
        let name = match example.value_at(NAME).text() {
            Some(name) => self.names.read(example, name, warnings),
            None => self.names.names.intern(""),
        };
        self.intern(name, &spelling.types, None)
    }

    fn intern(&mut self, name: NameId, types: &SpeltTypes, attribute: Option<u8>) -> MemberShapeId {
        let types = types.first.iter().chain(&types.others);
        let types = types.map(|spelt| ValueType {
            name: spelt.name.to_ascii_uppercase().into(),
            kind: spelt.kind,
            flaw: spelt.flaw,
        });
        MemberShapeId(self.shapes.intern(MemberShape {
            name,
            types: types.collect(),
            attribute,
        }))
    }

    /// A property or quantity as a member.
    #[inline]
    pub fn listed(&self, source: Instance) -> Member {
        Member {
            source,
            shape: MemberShapeId(self.by_instance[source.index()]),
        }
    }

    /// An attribute of a predefined set as a member.
    pub fn attribute(
        &mut self,
        set: Record,
        position: u8,
        needs: &dyn Needs,
        warnings: &mut Warnings,
    ) -> Member {
        let attribute = &set.layout().attributes[usize::from(position)];
        let name = self.names.names.intern(attribute.name);
        let types = SpeltTypes::read(set, &[Column::of_attribute(set, position)]);
        if types.has_stray_unknown && needs.reads_property(attribute.name) {
            warn_of_stray_unknown(set, attribute.name, warnings);
        }
        Member {
            source: set.instance,
            shape: self.intern(name, &types, Some(position)),
        }
    }

    pub fn name_of(&self, member: Member) -> NameId {
        self.shapes.items()[member.shape.index()].name
    }

    pub fn finish(self) -> (Names, Vec<MemberShape>) {
        (self.names.names, self.shapes.into_items())
    }
}

/// No judge reads a property that has no value, so this fault is reported while the model loads.
#[cold]
fn warn_of_stray_unknown(source: Record, name: &str, warnings: &mut Warnings) {
    warnings.add(WarningCode::ValueUnreadable, source.line(), || {
        unreadable_message(&quoted(name), &source.label(), STRAY_UNKNOWN)
    });
}

/// A member's shape as the file spells it. For most members this takes no allocation.
#[derive(PartialEq, Eq, Hash)]
struct Spelling<'m> {
    name: &'m [u8],
    types: SpeltTypes<'m>,
}

/// The distinct types of a member's values, in the order that they come.
#[derive(Default, PartialEq, Eq, Hash)]
struct SpeltTypes<'m> {
    first: Option<SpeltType<'m>>,
    others: Vec<SpeltType<'m>>,
    has_stray_unknown: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SpeltType<'m> {
    name: &'m str,
    kind: Kind,
    flaw: Option<Flaw>,
}

impl<'m> SpeltTypes<'m> {
    #[inline]
    fn read(source: Record<'m>, columns: &[Column]) -> Self {
        let mut types = Self::default();
        for column in columns {
            types.has_stray_unknown |= column.read(source, |value| {
                let found = SpeltType {
                    name: value.type_name,
                    kind: value.kind,
                    flaw: value.unreadable.map(|unreadable| unreadable.flaw),
                };
                if *types.first.get_or_insert(found) != found {
                    types.others.push(found);
                }
            });
        }
        if types.others.len() > 1 {
            let mut seen = HashSet::default();
            types.others.retain(|&other| seen.insert(other));
        }
        types
    }
}

/// Some properties, sorted by their spelling.
struct Batch<'m> {
    /// Each distinct spelling, with the first property that has it.
    spellings: Vec<(Spelling<'m>, Instance)>,
    /// The position in `spellings` for each property.
    numbers: Vec<u16>,
}

impl<'m> Batch<'m> {
    fn read(
        records: &'m Records,
        layouts: &ValueLayouts,
        properties: &[Instance],
        warnings: &mut Warnings,
    ) -> Self {
        let mut number_of_spelling = HashMap::default();
        let mut examples = Vec::new();
        let mut numbers = Vec::with_capacity(properties.len());
        for &instance in properties {
            let property = records.get(instance);
            let columns = layouts.columns(property);
            for column in columns {
                column.warn_of_lost_unit(property, warnings);
            }
            let name = property.expect_text("Name", property.value_at(NAME), warnings);
            let spelling = Spelling {
                name: name.map_or(&[], Text::spelling),
                types: SpeltTypes::read(property, columns),
            };
            if spelling.types.has_stray_unknown {
                warn_of_stray_unknown(property, &property.name().unwrap_or_default(), warnings);
            }
            numbers.push(*number_of_spelling.entry(spelling).or_insert_with(|| {
                examples.push(instance);
                (examples.len() - 1) as u16
            }));
        }
        let mut spellings: Vec<_> = number_of_spelling
            .into_iter()
            .map(|(spelling, number)| (spelling, examples[usize::from(number)]))
            .collect();
        spellings.sort_unstable_by_key(|&(_, example)| example);
        Self { spellings, numbers }
    }
}
