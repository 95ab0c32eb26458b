//! Materials, and the sets, lists and usages that hold them.

use std::borrow::Cow;

use super::element::Element;
use super::links::Links;
use super::records::{Instance, Record, Records, in_batches};
use super::references::{End, pair_ends, warn_of_any_missing};
use super::sharing;
use super::warnings::Warnings;
use crate::error::Error;
use crate::schema::{Class, Schema};

/// The attributes that a material facet compares.
const NAMES: [&str; 3] = ["Name", "LayerSetName", "Category"];
/// The attributes that lead one level down.
const PARTS: [&str; 8] = [
    "ForLayerSet",
    "ForProfileSet",
    "ForProfileEndSet",
    "MaterialLayers",
    "MaterialProfiles",
    "MaterialConstituents",
    "Materials",
    "Material",
];

/// Whether the class is a material, or a set, list, usage or layer of materials.
pub(super) fn is_material(schema: &Schema, class: &Class) -> bool {
    schema.select_admits("IfcMaterialSelect", class)
}

/// Links each object to its own materials.
pub(super) fn link(
    records: &Records,
    types: &Links<Instance>,
    warnings: &mut Warnings,
) -> Result<Links<Instance>, Error> {
    let is_material = |class: &Class| is_material(records.schema, class);
    let materials = records.instances_where(|population| population.class.is_some_and(is_material));
    in_batches(&materials, warnings, |batch, warnings| {
        for &material in batch {
            inspect(records.get(material), warnings);
        }
    });
    let links = Links::new(&pair_ends(
        records,
        "IfcRelAssociatesMaterial",
        &End::of_objects(records, "RelatedObjects"),
        &End::new(records, "RelatingMaterial", "a material", is_material),
        warnings,
    )?);
    sharing::limit_types(records, types, &links)?;
    Ok(links)
}

fn inspect(material: Record, warnings: &mut Warnings) {
    for attribute in part_attributes(material) {
        warn_of_any_missing(material, attribute, warnings);
    }
    for attribute in NAMES {
        if let Some(name) = material.expect_text(attribute, material.value(attribute), warnings) {
            material.inspect_name(name, warnings);
        }
    }
}

fn part_attributes(material: Record) -> impl Iterator<Item = &'static str> + use<> {
    let attributes = material.layout().attributes.iter();
    attributes
        .map(|attribute| attribute.name)
        .filter(|name| PARTS.contains(name))
}

impl<'m> Element<'m> {
    /// The element's own materials, or else its type's.
    pub fn materials(self) -> impl Iterator<Item = Self> {
        let links = self.model.materials.get();
        let mut materials = links.targets(self.instance);
        if materials.is_empty()
            && let Some(type_object) = self.type_object()
        {
            materials = links.targets(type_object.instance);
        }
        materials
            .iter()
            .map(move |&material| self.model.element(material))
    }

    /// The readable name and category of a material, layer, profile, constituent or set.
    pub fn material_names(self) -> impl Iterator<Item = Cow<'m, str>> {
        let record = self.record();
        let encoding = record.records.encoding;
        NAMES
            .into_iter()
            .filter_map(move |attribute| record.value(attribute).text())
            .filter(|name| !name.has_broken_escape())
            .map(move |name| name.decode(encoding))
            .filter(|name| !name.is_empty())
    }

    /// The next level down: from a usage to its set, from a set to its members, and from those to
    /// a material.
    pub fn material_parts(self) -> impl Iterator<Item = Self> {
        let record = self.record();
        part_attributes(record)
            .flat_map(move |attribute| record.referred(attribute))
            .map(move |part| self.model.element(part.instance))
    }
}
