//! What an entity table means: classes, the part-whole graph, types, properties, units, materials
//! and classifications.

mod classification;
mod element;
mod graph;
mod integrity;
mod keep;
mod links;
mod material;
mod measure;
mod property;
mod sharing;
mod unit;
mod warnings;

use encoding_rs::Encoding;
use ifc_step_parser::{Reader, Table};

pub use classification::Classifications;
pub use element::Element;
pub use graph::{Edge, Graph, Node};
pub use keep::{Needs, Support};
pub use measure::{Content, Measured};
pub use property::Property;

use crate::codes::WarningCode;
use crate::error::Warning;
use crate::input::{open, refusal};
use crate::schema::{Class, Schema, Version};
use crate::{Error, Input};
use links::Links;
use unit::Units;
use warnings::Warnings;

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

/// The kept instances of one keyword.
pub struct ClassInstances {
    /// As the schema spells it, or in upper case if the schema lacks it.
    pub name: String,
    pub class: Option<&'static Class>,
    /// Unknown classes count as objects, since they may take part in relations.
    pub is_object: bool,
    pub instances: Vec<Instance>,
}

pub struct Model {
    pub name: String,
    /// As the file names it.
    pub schema_name: String,
    pub schema_line: u64,
    pub schema: &'static Schema,
    /// By keyword number. That order differs from run to run, so it must never show in a report.
    pub populations: Vec<ClassInstances>,
    pub graph: Graph,
    pub warnings: Vec<Warning>,
    table: Table,
    /// By instance. Denser than the table, which every step of a check would otherwise touch.
    population_numbers: Vec<u16>,
    encoding: Option<&'static Encoding>,
    types: Links,
    // Each of these is there only if it was asked for, so that a dropped record cannot pass for an absent one.
    property_sets: Option<Links>,
    materials: Option<Links>,
    classifications: Option<Classifications>,
    units: Option<Units>,
}

const NOT_LOADED: &str = "internal error: a facet reads records that were not kept";

impl Model {
    pub fn load(
        input: Input,
        needs: &dyn Needs,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let name = input.name.clone();
        let mut options = ifc_step_parser::Options::default();
        (options.threads, options.progress) =
            (rayon::current_num_threads(), Some(input.progress.clone()));
        let mut warnings = Warnings::default();
        let mut model = open::with_reader(input, |reader| {
            let (schema_name, schema_line, schema) = choose_schema(&name, &reader, &mut warnings)?;
            let table = reader
                .read(
                    &keep::Plan {
                        schema,
                        needs,
                        encoding,
                    },
                    &options,
                )
                .map_err(|error| refusal::of_step(&name, error))?;
            let (graph, types, warnings, property_sets, materials, classifications, units) =
                Default::default();
            let (name, (populations, population_numbers)) =
                (name.clone(), populations(&table, schema));
            Ok(Self {
                name,
                schema_name,
                schema_line,
                schema,
                populations,
                graph,
                warnings,
                table,
                population_numbers,
                encoding,
                types,
                property_sets,
                materials,
                classifications,
                units,
            })
        })?;
        model.index(needs, warnings)?;
        Ok(model)
    }

    fn index(&mut self, needs: &dyn Needs, mut warnings: Warnings) -> Result<(), Error> {
        let (support, model) = (needs.support(), &*self);
        let (
            mut graph,
            mut types,
            mut property_sets,
            mut materials,
            mut classifications,
            mut units,
        ) = <(_, Links, _, _, _, _)>::default();
        let mut found: [Warnings; 4] = Default::default();
        let [of_graph, of_records, of_sets, of_links] = &mut found;
        rayon::scope(|scope| {
            scope.spawn(|_| integrity::inspect(model, of_records));
            scope.spawn(|_| {
                property_sets = support
                    .properties
                    .then(|| property::link_sets(model, needs, of_sets))
            });
            scope.spawn(|_| {
                types = Links::new(&links::pairs_of_relations(
                    model,
                    ("IfcRelDefinesByType", "RelatingType"),
                    |_| true,
                    of_links,
                ));
                integrity::inspect_types(model, &types, of_links);
                materials = support.materials.then(|| material::link(model, of_links));
                classifications = support
                    .classifications
                    .then(|| Classifications::build(model, of_links));
                units = support.units.then(|| Units::build(model, of_links));
            });
            graph = Graph::build(model, of_graph);
        });
        (self.graph, self.types, self.property_sets) = (graph, types, property_sets);
        (self.materials, self.classifications, self.units) = (materials, classifications, units);
        found.into_iter().for_each(|found| warnings.append(found));
        let classified = self
            .classifications
            .as_ref()
            .map(|classifications| &classifications.links);
        for links in [
            self.property_sets.as_ref(),
            self.materials.as_ref(),
            classified,
        ]
        .into_iter()
        .flatten()
        {
            sharing::inspect_types(self, links, &mut warnings);
        }
        self.warnings = warnings.finish(&self.name)?;
        Ok(())
    }

    pub fn element(&self, instance: Instance) -> Element<'_> {
        Element {
            model: self,
            instance,
        }
    }

    pub fn by_id(&self, id: u64) -> Option<Element<'_>> {
        Some(self.element(Instance(self.table.position(id)? as u32)))
    }

    /// The instances of the populations that pass a test, in order of id.
    pub fn instances_where(&self, test: impl Fn(&ClassInstances) -> bool) -> Vec<Instance> {
        let is_chosen = |&number: &usize| {
            !self.populations[number].instances.is_empty() && test(&self.populations[number])
        };
        self.instances_of(
            &(0..self.populations.len())
                .filter(is_chosen)
                .collect::<Vec<_>>(),
        )
    }

    /// The instances of the populations with these numbers, in order of id.
    pub fn instances_of(&self, numbers: &[usize]) -> Vec<Instance> {
        let lists: Vec<_> = numbers
            .iter()
            .map(|&number| &self.populations[number].instances[..])
            .collect();
        let count: usize = lists.iter().map(|list| list.len()).sum();
        if lists.len() == 1 || count < self.table.len() / 16 {
            let mut instances = lists.concat();
            instances.sort();
            return instances;
        }
        // For a large share of the table, one pass without a branch beats merging.
        let mut is_chosen = vec![false; self.populations.len()];
        numbers.iter().for_each(|&number| is_chosen[number] = true);
        let (mut instances, mut next) = (vec![Instance(0); count + 1], 0);
        for (&number, position) in self.population_numbers.iter().zip(0..) {
            instances[next] = Instance(position);
            next += usize::from(is_chosen[usize::from(number)]);
        }
        instances.truncate(count);
        instances
    }

    /// The instances of a class and its subclasses, in order of id.
    fn instances_of_class(&self, class: &str) -> Vec<Instance> {
        self.instances_where(|population| population.class.is_some_and(|own| own.is_a(class)))
    }

    fn all(&self, class: &str) -> impl Iterator<Item = Element<'_>> + use<'_> {
        self.instances_of_class(class)
            .into_iter()
            .map(|instance| self.element(instance))
    }

    pub fn project_id(&self) -> Option<String> {
        Some(self.all("IfcProject").next()?.global_id()?.into_owned())
    }

    pub fn classifications(&self) -> &Classifications {
        self.classifications.as_ref().expect(NOT_LOADED)
    }

    /// The occurrences of these type objects, which must be in order.
    pub fn occurrences_of(&self, types: &[Instance]) -> impl Iterator<Item = Instance> {
        self.types
            .owners_where(|type_object| types.binary_search(&type_object).is_ok())
    }
}

fn choose_schema(
    file: &str,
    reader: &Reader,
    warnings: &mut Warnings,
) -> Result<(String, u64, &'static Schema), Error> {
    let line = reader
        .header()
        .entry("FILE_SCHEMA")
        .map_or(1, |(line, _)| line);
    let names = reader.header().schemas();
    let Some((name, (version, is_exact))) = names
        .iter()
        .find_map(|name| Some((name.trim(), Version::nearest(name)?)))
    else {
        return Err(refusal::of_schema(file, &names).on_line(line));
    };
    if !is_exact {
        warnings.add(WarningCode::SchemaNearest, line, || {
            format!(
                "there are no tables for {name}, so the model is read as {}",
                version.name()
            )
        });
    }
    Ok((name.to_owned(), line, version.schema()))
}

fn populations(table: &Table, schema: &'static Schema) -> (Vec<ClassInstances>, Vec<u16>) {
    let population = |keyword: &String| {
        let class = schema.class(keyword);
        let name = class
            .map_or(keyword.as_str(), |class| class.name)
            .to_owned();
        ClassInstances {
            name,
            class,
            is_object: class.is_none_or(|class| class.is_a("IfcObjectDefinition")),
            instances: Vec::new(),
        }
    };
    let mut populations: Vec<_> = table.keywords().iter().map(population).collect();
    let numbers: Vec<_> = table
        .records()
        .map(|record| record.keyword_number() as u16)
        .collect();
    for (&number, position) in numbers.iter().zip(0..) {
        populations[usize::from(number)]
            .instances
            .push(Instance(position));
    }
    (populations, numbers)
}
