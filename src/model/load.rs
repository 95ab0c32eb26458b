//! From an input to a whole [`Model`]: the records first, and then the indexes side by side.

use std::sync::OnceLock;

use encoding_rs::Encoding;
use ifc_step_parser::Reader;

use super::classification::Classifications;
use super::graph::Graph;
use super::links::Links;
use super::needs::{Needs, Plan};
use super::predefined::PredefinedTypes;
use super::property::PropertyIndex;
use super::records::{Instance, Records};
use super::references::{End, pair_ends};
use super::unit::Units;
use super::warnings::Warnings;
use super::{IfNeeded, Model, integrity, material};
use crate::codes::WarningCode;
use crate::error::Error;
use crate::input::{Input, open, refusal};
use crate::schema::{Schema, Version};

/// What `FILE_SCHEMA` says, and the schema that reads it.
struct SchemaChoice {
    name: String,
    line: u64,
    schema: &'static Schema,
}

/// The small indexes, which one thread builds in turn.
struct Associations {
    materials: Option<Links<Instance>>,
    classifications: Option<Classifications>,
    units: Option<Units>,
    predefined_types: Option<PredefinedTypes>,
}

impl Model {
    /// Reads a model, and keeps only what `needs` asks for.
    pub fn load(
        input: Input,
        needs: &dyn Needs,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let name = input.name.clone();
        let mut options = ifc_step_parser::Options::default();
        options.threads = rayon::current_num_threads();
        options.progress = Some(input.progress.clone());
        let mut warnings = Warnings::default();
        let (choice, table) = open::with_reader(input, |reader| {
            let choice = choose_schema(&name, &reader, &mut warnings)?;
            let plan = Plan {
                schema: choice.schema,
                needs,
                encoding,
            };
            let table = reader
                .read(&plan, &options)
                .map_err(|error| refusal::of_step(&name, error))?;
            Ok((choice, table))
        })?;
        let records = Records::new(name, table, choice.schema, encoding);
        Self::index(records, choice, needs, warnings)
    }

    fn index(
        records: Records,
        choice: SchemaChoice,
        needs: &dyn Needs,
        mut warnings: Warnings,
    ) -> Result<Self, Error> {
        let types = link_types(&records, &mut warnings)?;
        let ((graph, ()), (properties, associations)) = warnings.join(
            |warnings| {
                warnings.join(
                    |warnings| Graph::build(&records, warnings),
                    |warnings| integrity::inspect(&records, &types, warnings),
                )
            },
            |warnings| {
                warnings.join(
                    |warnings| {
                        let build = || PropertyIndex::build(&records, &types, needs, warnings);
                        needs.support().properties.then(build).transpose()
                    },
                    |warnings| Associations::build(&records, &types, needs, warnings),
                )
            },
        );
        let properties = properties?;
        let associations = associations?;
        Ok(Self {
            name: records.file.clone(),
            schema_name: choice.name,
            schema_line: choice.line,
            schema: choice.schema,
            populations: records.populations.clone(),
            graph,
            warnings: warnings.finish(&records.file),
            records,
            types,
            properties: IfNeeded(properties),
            materials: IfNeeded(associations.materials),
            classifications: IfNeeded(associations.classifications),
            units: IfNeeded(associations.units),
            predefined_types: associations
                .predefined_types
                .map_or_else(OnceLock::new, OnceLock::from),
            object_types: OnceLock::new(),
        })
    }
}

impl Associations {
    fn build(
        records: &Records,
        types: &Links<Instance>,
        needs: &dyn Needs,
        warnings: &mut Warnings,
    ) -> Result<Self, Error> {
        let support = needs.support();
        Ok(Self {
            materials: support
                .materials
                .then(|| material::link(records, types, warnings))
                .transpose()?,
            classifications: support
                .classifications
                .then(|| Classifications::build(records, types, warnings))
                .transpose()?,
            units: support
                .units
                .then(|| Units::build(records, support, warnings)),
            predefined_types: support
                .predefined_types
                .then(|| PredefinedTypes::build(records, types, warnings)),
        })
    }
}

fn choose_schema(
    file: &str,
    reader: &Reader,
    warnings: &mut Warnings,
) -> Result<SchemaChoice, Error> {
    let header = reader.header();
    let line = header.entry("FILE_SCHEMA").map_or(1, |(line, _)| line);
    let names = header.schemas();
    for name in &names {
        let name = name.trim();
        let Some((version, is_exact)) = Version::nearest(name) else {
            continue;
        };
        let schema = if is_exact {
            version.schema()
        } else {
            warnings.add(WarningCode::SchemaNearest, line, || {
                let nearest = version.name();
                format!("there are no tables for {name}, so the model is read as {nearest}")
            });
            version.draft_schema()
        };
        return Ok(SchemaChoice {
            name: name.to_owned(),
            line,
            schema,
        });
    }
    Err(refusal::of_schema(file, &names).on_line(line))
}

fn link_types(records: &Records, warnings: &mut Warnings) -> Result<Links<Instance>, Error> {
    let pairs = pair_ends(
        records,
        "IfcRelDefinesByType",
        &End::of_objects(records, "RelatedObjects"),
        &End::new(records, "RelatingType", "a type object", |class| {
            class.is_a("IfcTypeObject")
        }),
        warnings,
    )?;
    Ok(Links::new(&pairs))
}
