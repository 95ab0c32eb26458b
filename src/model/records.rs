//! The entity table together with its schema: all that the indexes are built from.

use std::borrow::Cow;
use std::sync::Arc;

use encoding_rs::Encoding;
use ifc_step_parser::{Table, Text, Value};
use rayon::prelude::*;

use super::layout::{Layout, Layouts};
use super::value::warn_of_wrong_type;
use super::warnings::Warnings;
use crate::codes::WarningCode;
use crate::schema::{Class, Schema};

/// The size is fixed, so that the warnings that get listed do not depend on the number of threads.
const RECORDS_PER_BATCH: usize = 2048;

/// A kept record. Instances order as their STEP ids do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instance(u32);

impl Instance {
    /// The inverse of [`Instance::index`].
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// The position among the kept records.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A *population*: the kept instances of one keyword.
pub struct ClassInstances {
    /// The class as the schema spells it, or in upper case if the schema lacks it.
    pub name: String,
    pub class: Option<&'static Class>,
    /// Unknown classes count as objects, since they may take part in relations.
    pub is_object: bool,
    pub instances: Vec<Instance>,
    pub(super) layouts: Layouts,
}

impl ClassInstances {
    fn new(keyword: &str, instances: Vec<Instance>, schema: &'static Schema) -> Self {
        let class = schema.class(keyword);
        Self {
            name: class.map_or(keyword, |class| class.name).to_owned(),
            class,
            is_object: class.is_none_or(|class| class.is_a("IfcObjectDefinition")),
            instances,
            layouts: Layouts::new(schema, class),
        }
    }

    /// Whether the class is one of these, or a subclass of one.
    pub(super) fn is_any(&self, classes: &[&str]) -> bool {
        self.class.is_some_and(|class| class.is_any(classes))
    }
}

pub(super) struct Records {
    /// The file, as it was named.
    pub file: String,
    pub schema: &'static Schema,
    pub encoding: Option<&'static Encoding>,
    /// The populations, by keyword number.
    pub populations: Arc<[ClassInstances]>,
    table: Table,
    /// The population of each instance. This is denser than the table, which every step of a check
    /// would otherwise touch.
    population_numbers: Vec<u16>,
}

impl Records {
    pub fn new(
        file: String,
        table: Table,
        schema: &'static Schema,
        encoding: Option<&'static Encoding>,
    ) -> Self {
        let mut population_numbers = Vec::with_capacity(table.len());
        let mut instances = vec![Vec::new(); table.keywords().len()];
        for (index, record) in table.records().enumerate() {
            population_numbers.push(record.keyword_number() as u16);
            instances[record.keyword_number()].push(Instance::at(index));
        }
        let populations = std::iter::zip(table.keywords(), instances)
            .map(|(keyword, instances)| ClassInstances::new(keyword, instances, schema))
            .collect();
        Self {
            file,
            schema,
            encoding,
            populations,
            table,
            population_numbers,
        }
    }

    pub fn len(&self) -> usize {
        self.table.len()
    }

    #[inline]
    pub fn get(&self, instance: Instance) -> Record<'_> {
        Record {
            records: self,
            instance,
        }
    }

    /// The record with this id, if it was kept.
    #[inline]
    pub fn by_id(&self, id: u64) -> Option<Record<'_>> {
        Some(self.get(Instance::at(self.table.position(id)?)))
    }

    /// Whether the file has a record with this id, kept or not.
    pub fn defines(&self, id: u64) -> bool {
        self.table.defines(id)
    }

    /// The records of a class and its subclasses, in order of id.
    pub fn all(&self, class: &str) -> impl Iterator<Item = Record<'_>> + use<'_> {
        let instances = self.instances_of_class(class);
        instances.into_iter().map(|instance| self.get(instance))
    }

    /// The instances of a class and its subclasses, in order of id.
    pub fn instances_of_class(&self, class: &str) -> Vec<Instance> {
        self.instances_where(|population| population.is_any(&[class]))
    }

    /// The instances of the populations that pass a test, in order of id.
    pub fn instances_where(&self, test: impl Fn(&ClassInstances) -> bool) -> Vec<Instance> {
        let mut numbers = Vec::new();
        for (number, population) in self.populations.iter().enumerate() {
            if !population.instances.is_empty() && test(population) {
                numbers.push(number);
            }
        }
        self.instances_of(&numbers)
    }

    /// The instances of the populations with these numbers, in order of id.
    pub fn instances_of(&self, numbers: &[usize]) -> Vec<Instance> {
        let lists: Vec<_> = numbers
            .iter()
            .map(|&number| self.populations[number].instances.as_slice())
            .collect();
        let count: usize = lists.iter().map(|list| list.len()).sum();
        if lists.len() == 1 || count < self.len() / 16 {
            let mut instances = lists.concat();
            instances.sort();
            return instances;
        }
        // For a large share of the table, one pass without a branch beats merging: every instance
        // is written, and the next one overwrites it unless it is chosen.
        let mut is_chosen = vec![false; self.populations.len()];
        for &number in numbers {
            is_chosen[number] = true;
        }
        let mut instances = vec![Instance(0); count + 1];
        let mut filled = 0;
        for (index, &number) in self.population_numbers.iter().enumerate() {
            instances[filled] = Instance::at(index);
            filled += usize::from(is_chosen[usize::from(number)]);
        }
        instances.truncate(count);
        instances
    }

    /// A fact about each population that has instances, by population number.
    pub fn by_population<T>(&self, fact: impl Fn(&ClassInstances) -> Option<T>) -> Vec<Option<T>> {
        let if_present = |population: &ClassInstances| {
            if population.instances.is_empty() {
                None
            } else {
                fact(population)
            }
        };
        self.populations.iter().map(if_present).collect()
    }
}

/// Reads many instances in batches on all threads. Results and warnings keep their order.
pub(super) fn in_batches<T: Send>(
    instances: &[Instance],
    warnings: &mut Warnings,
    read: impl Fn(&[Instance], &mut Warnings) -> T + Sync,
) -> Vec<T> {
    let read_batch = |batch| {
        let mut warnings = Warnings::default();
        (read(batch, &mut warnings), warnings)
    };
    let (results, batch_warnings): (Vec<_>, Vec<_>) = instances
        .par_chunks(RECORDS_PER_BATCH)
        .map(read_batch)
        .unzip();
    for of_batch in batch_warnings {
        warnings.append(of_batch);
    }
    results
}

/// An instance, with the records among which it lies.
#[derive(Clone, Copy)]
pub(super) struct Record<'m> {
    pub records: &'m Records,
    pub instance: Instance,
}

impl<'m> Record<'m> {
    /// The record as the parser has it.
    #[inline]
    pub fn step(self) -> ifc_step_parser::Record<'m> {
        self.records.table.record(self.instance.index())
    }

    pub fn line(self) -> u64 {
        self.step().line()
    }

    #[inline]
    pub fn population_number(self) -> usize {
        usize::from(self.records.population_numbers[self.instance.index()])
    }

    #[inline]
    pub fn population(self) -> &'m ClassInstances {
        &self.records.populations[self.population_number()]
    }

    pub fn class_name(self) -> &'m str {
        &self.population().name
    }

    pub fn is_a(self, class: &str) -> bool {
        self.population().is_any(&[class])
    }

    #[inline(always)]
    pub fn layout(self) -> &'m Layout {
        self.population().layouts.of(self.step())
    }

    #[inline]
    pub fn value_at(self, position: usize) -> Value<'m> {
        self.step().attribute(position)
    }

    /// The value of an attribute, which is null if the class has none of this name.
    pub fn value(self, attribute: &str) -> Value<'m> {
        let position = self.layout().position(attribute);
        position.map_or(Value::Null, |position| self.value_at(position))
    }

    /// The string at a position of the [`Layout`], as the file spells it.
    #[inline(always)]
    pub fn spelt_text_at(self, position: Option<usize>) -> Option<Text<'m>> {
        self.step().attribute(position?).text()
    }

    pub fn text_at(self, position: Option<usize>) -> Option<Cow<'m, str>> {
        Some(self.spelt_text_at(position)?.decode(self.records.encoding))
    }

    /// As [`Record::text_at`], for a caller that needs only the bytes, of very many records.
    #[inline(always)]
    pub fn utf8_at(self, position: Option<usize>) -> Option<Cow<'m, [u8]>> {
        let text = self.spelt_text_at(position)?;
        Some(text.decode_to_bytes(self.records.encoding))
    }

    pub fn name(self) -> Option<Cow<'m, str>> {
        self.text_at(self.layout().name)
    }

    /// Warns if a name that the check compares cannot be decoded. Returns whether it can.
    pub fn inspect_name(self, name: Text, warnings: &mut Warnings) -> bool {
        let encoding = self.records.encoding;
        let is_readable = !name.has_broken_escape();
        if !is_readable {
            warnings.add(WarningCode::ValueUnreadable, self.line(), || {
                format!(
                    "{} has the name '{}', with an escape that cannot be decoded",
                    self.label(),
                    name.decode(encoding)
                )
            });
        }
        is_readable
    }

    /// The string that a value of this attribute should be, with a warning if it is another thing.
    #[inline]
    pub fn expect_text(
        self,
        attribute: &str,
        value: Value<'m>,
        warnings: &mut Warnings,
    ) -> Option<Text<'m>> {
        let text = value.text();
        if text.is_none() {
            warn_of_wrong_type(self, attribute, value, warnings);
        }
        text
    }

    /// The text of an attribute that the check compares. One that cannot be read is absent.
    pub fn readable_text(self, attribute: &str, warnings: &mut Warnings) -> Option<Cow<'m, str>> {
        let text = self.expect_text(attribute, self.value(attribute), warnings)?;
        self.inspect_name(text, warnings)
            .then(|| text.decode(self.records.encoding))
    }

    /// The enumeration item of an attribute, in upper case.
    pub fn item(self, attribute: &str) -> Option<Cow<'m, str>> {
        self.value(attribute).enumeration().map(upper_case)
    }

    /// The ids that an attribute refers to, kept or not, whether it is one reference or a list.
    pub fn ids_in(self, attribute: &str) -> impl Iterator<Item = u64> + use<'m> {
        let position = self.layout().position(attribute);
        self.step().references_at(position.unwrap_or(usize::MAX))
    }

    /// The kept records that an attribute refers to.
    pub fn referred(self, attribute: &str) -> impl Iterator<Item = Self> + use<'m> {
        self.ids_in(attribute)
            .filter_map(move |id| self.records.by_id(id))
    }

    /// How messages name the record: `#12 IfcWall`.
    pub fn label(self) -> String {
        format!("#{} {}", self.step().id(), self.class_name())
    }
}

pub(super) fn upper_case(word: &str) -> Cow<'_, str> {
    if word.bytes().any(|byte| byte.is_ascii_lowercase()) {
        word.to_ascii_uppercase().into()
    } else {
        word.into()
    }
}

/// Visits the members of a list, or the value itself if it is no list.
#[inline(always)]
pub(super) fn for_each_member<'m>(value: Value<'m>, mut visit: impl FnMut(Value<'m>)) {
    match value {
        Value::List(list) => {
            for member in list.iter() {
                visit(member);
            }
        }
        single => visit(single),
    }
}
