//! What an entity table means: classes, the part-whole graph, types, properties, units, materials
//! and classifications.

mod archive;
mod classification;
mod element;
mod graph;
mod integrity;
mod keep;
mod links;
mod material;
mod measure;
mod open;
mod property;
mod refusal;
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

use crate::error::Warning;
use crate::schema::{Class, Schema, Version};
use crate::{Error, Input};
use links::Links;
use unit::Units;
use warnings::Warnings;

/// A kept record. Instances order as their STEP ids do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instance(u32);

/// The kept instances of one keyword.
pub struct Population {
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
    pub populations: Vec<Population>,
    pub graph: Graph,
    pub warnings: Vec<Warning>,
    table: Table,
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
    pub fn load(input: Input, needs: &dyn Needs, encoding: Option<&'static Encoding>) -> Result<Self, Error> {
        let name = input.name.clone();
        let mut options = ifc_step_parser::Options::default();
        (options.threads, options.progress) = (rayon::current_num_threads(), Some(input.progress.clone()));
        let mut warnings = Warnings::default();
        let mut model = open::with_reader(input, |reader| {
            let (schema_name, schema_line, schema) = choose_schema(&name, &reader, &mut warnings)?;
            let table = reader
                .read(&keep::Plan { schema, needs, encoding }, &options)
                .map_err(|error| refusal::of_step(&name, error))?;
            let (graph, types, warnings, property_sets, materials, classifications, units) = Default::default();
            let (name, populations) = (name.clone(), populations(&table, schema));
            Ok(Self {
                name,
                schema_name,
                schema_line,
                schema,
                populations,
                graph,
                warnings,
                table,
                encoding,
                types,
                property_sets,
                materials,
                classifications,
                units,
            })
        })?;
        model.index(needs.support(), warnings);
        Ok(model)
    }

    fn index(&mut self, support: Support, mut warnings: Warnings) {
        let (mut graph_warnings, mut link_warnings) = Default::default();
        let build_graph = || Graph::build(self, &mut graph_warnings);
        let build_links = || {
            let warnings = &mut link_warnings;
            integrity::inspect(self, warnings);
            (
                Links::from_relations(self, "IfcRelDefinesByType", "RelatingType", warnings).sorted(),
                support.properties.then(|| property::link_sets(self, warnings)),
                support.materials.then(|| material::link(self, warnings)),
                support.classifications.then(|| Classifications::build(self, warnings)),
                support.units.then(|| Units::build(self, warnings)),
            )
        };
        (self.graph, (self.types, self.property_sets, self.materials, self.classifications, self.units)) =
            rayon::join(build_graph, build_links);
        warnings.append(graph_warnings);
        warnings.append(link_warnings);
        self.warnings = warnings.finish(&self.name);
    }

    pub fn element(&self, instance: Instance) -> Element<'_> {
        Element { model: self, instance }
    }

    pub fn by_id(&self, id: u64) -> Option<Element<'_>> {
        Some(self.element(Instance(self.table.position(id)? as u32)))
    }

    /// The instances of the populations that pass a test, in order of id.
    pub fn instances_where(&self, test: impl Fn(&Population) -> bool) -> Vec<Instance> {
        let is_chosen =
            |&number: &usize| !self.populations[number].instances.is_empty() && test(&self.populations[number]);
        self.instances_of(&(0..self.populations.len()).filter(is_chosen).collect::<Vec<_>>())
    }

    /// The instances of the populations with these numbers, in order of id.
    pub fn instances_of(&self, numbers: &[usize]) -> Vec<Instance> {
        let mut instances =
            numbers.iter().map(|&number| &self.populations[number].instances[..]).collect::<Vec<_>>().concat();
        instances.sort();
        instances
    }

    /// The instances of a class and its subclasses, in order of id.
    pub fn all(&self, class: &str) -> impl Iterator<Item = Element<'_>> + use<'_> {
        let instances = self.instances_where(|population| population.class.is_some_and(|own| own.is_a(class)));
        instances.into_iter().map(|instance| self.element(instance))
    }

    pub fn project_id(&self) -> Option<String> {
        Some(self.all("IfcProject").next()?.global_id()?.into_owned())
    }

    pub fn classifications(&self) -> &Classifications {
        self.classifications.as_ref().expect(NOT_LOADED)
    }

    /// Each occurrence that has a type object, with that type.
    pub fn typed_occurrences(&self) -> &[(Instance, Instance)] {
        self.types.pairs()
    }
}

fn choose_schema(
    file: &str,
    reader: &Reader,
    warnings: &mut Warnings,
) -> Result<(String, u64, &'static Schema), Error> {
    let line = reader.header().entry("FILE_SCHEMA").map_or(1, |(line, _)| line);
    let names = reader.header().schemas();
    let Some((name, (version, is_exact))) = names.iter().find_map(|name| Some((name.trim(), Version::nearest(name)?)))
    else {
        return Err(refusal::of_schema(file, &names).on_line(line));
    };
    if !is_exact {
        warnings.add("schema-nearest", line, || {
            format!("there are no tables for {name}, so the model is read as {}", version.name())
        });
    }
    Ok((name.to_owned(), line, version.schema()))
}

fn populations(table: &Table, schema: &'static Schema) -> Vec<Population> {
    let population = |keyword: &String| {
        let class = schema.class(keyword);
        let name = class.map_or(keyword.as_str(), |class| class.name).to_owned();
        Population {
            name,
            class,
            is_object: class.is_none_or(|class| class.is_a("IfcObjectDefinition")),
            instances: Vec::new(),
        }
    };
    let mut populations: Vec<_> = table.keywords().iter().map(population).collect();
    for (record, position) in table.records().zip(0..) {
        populations[record.keyword_number()].instances.push(Instance(position));
    }
    populations
}
