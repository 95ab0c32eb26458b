//! From an input to a whole [`Model`]: the records first, and then the indexes side by side.

use std::sync::OnceLock;

use encoding_rs::Encoding;
use ifc_step_parser::Header;

use super::classification::Classifications;
use super::graph::Graph;
use super::links::Links;
use super::needs::{Needs, Plan, SchemaChoice};
use super::predefined::PredefinedTypes;
use super::property::PropertyIndex;
use super::records::{Instance, Records};
use super::references::{End, pair_ends};
use super::unit::Units;
use super::warnings::Warnings;
use super::{IfNeeded, Model, integrity, material};
use crate::codes::WarningCode;
use crate::error::Error;
use crate::identity::Identity;
use crate::input::open::read_model;
use crate::input::{Input, refusal};
use crate::schema::Version;

/// All that is built from the records, apart from the graph.
struct Indexes {
    types: Links<Instance>,
    identities: Vec<(Instance, Identity)>,
    properties: Option<PropertyIndex>,
    associations: Associations,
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
        let name = input.name().to_owned();
        let parsed = read_model(input, needs.wants_checksum(), |header| {
            Ok(Plan {
                choice: choose_schema(&name, header)?,
                needs,
                encoding,
            })
        })?;
        let choice = parsed.filter.choice;
        let records = Records::new(name, parsed.table, choice.schema, encoding);

        let mut warnings = Warnings::default();
        warn_of_nearest(&choice, &mut warnings);
        // Adding the edges is one thread's work, so the graph starts first and the rest fills in.
        let (graph, indexes) = warnings.join(
            |warnings| Graph::build(&records, warnings),
            |warnings| Indexes::build(&records, needs, warnings),
        );
        let Indexes {
            types,
            identities,
            properties,
            associations,
        } = indexes?;
        let mut all_warnings = parsed.warnings;
        all_warnings.extend(warnings.finish(&records.file));
        Ok(Self {
            name: records.file.clone(),
            schema_name: choice.name,
            schema_line: choice.line,
            schema: choice.schema,
            populations: records.populations.clone(),
            sha256: parsed.sha256,
            graph,
            identities,
            warnings: all_warnings,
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

impl Indexes {
    fn build(records: &Records, needs: &dyn Needs, warnings: &mut Warnings) -> Result<Self, Error> {
        let types = link_types(records, warnings)?;
        let properties = |warnings: &mut Warnings| {
            let build = || PropertyIndex::build(records, &types, needs, warnings);
            needs.support().properties.then(build).transpose()
        };
        let associations =
            |warnings: &mut Warnings| Associations::build(records, &types, needs, warnings);
        let identities = |warnings: &mut Warnings| {
            let identities = integrity::identities(records);
            integrity::inspect(records, &types, &identities, warnings);
            identities
        };
        let ((properties, associations), identities) = warnings.join(
            |warnings| warnings.join(properties, associations),
            identities,
        );
        Ok(Self {
            properties: properties?,
            associations: associations?,
            identities,
            types,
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

fn choose_schema(file: &str, header: &Header) -> Result<SchemaChoice, Error> {
    let line = header.entry("FILE_SCHEMA").map_or(1, |(line, _)| line);
    let names = header.schemas();
    for name in &names {
        if let Some((version, is_exact)) = Version::nearest(name) {
            let schema = if is_exact {
                version.schema()
            } else {
                version.draft_schema()
            };
            return Ok(SchemaChoice {
                name: name.trim().to_owned(),
                line,
                schema,
                is_exact,
            });
        }
    }
    Err(refusal::of_schema(file, &names).on_line(line))
}

fn warn_of_nearest(choice: &SchemaChoice, warnings: &mut Warnings) {
    if !choice.is_exact {
        warnings.add(WarningCode::SchemaNearest, choice.line, || {
            format!(
                "there are no tables for {}, so the model is read as {}",
                choice.name,
                choice.schema.version.name()
            )
        });
    }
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
