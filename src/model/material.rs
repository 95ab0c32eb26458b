//! Materials, and the sets, lists and usages that hold them.

use std::borrow::Cow;

use super::links::{pairs_of_relations, read_each, warn_of_any_missing};
use super::{Element, Links, Model, NOT_LOADED, Warnings};

const NAMES: [&str; 3] = ["Name", "LayerSetName", "Category"];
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

pub(super) fn link(model: &Model, warnings: &mut Warnings) -> Links {
    let materials = model.instances_where(|population| {
        population
            .class
            .is_some_and(|class| model.schema.select_admits("IfcMaterialSelect", class))
    });
    read_each::<()>(model, &materials, warnings, |material, _, warnings| {
        material
            .part_attributes()
            .for_each(|attribute| _ = warn_of_any_missing(material, attribute, warnings));
    });
    Links::new(&pairs_of_relations(
        model,
        ("IfcRelAssociatesMaterial", "RelatingMaterial"),
        |_| true,
        warnings,
    ))
}

impl<'m> Element<'m> {
    /// Its own, or else its type's.
    pub fn materials(self) -> impl Iterator<Item = Self> {
        let links = self.model.materials.as_ref().expect(NOT_LOADED);
        let owner = if links.targets(self.instance).is_empty() {
            self.type_object().unwrap_or(self)
        } else {
            self
        };
        links
            .targets(owner.instance)
            .iter()
            .map(move |&material| self.model.element(material))
    }

    /// The name and category of a material, layer, profile, constituent or set.
    pub fn material_names(self) -> impl Iterator<Item = Cow<'m, str>> {
        NAMES
            .into_iter()
            .filter_map(move |attribute| self.text(attribute))
            .filter(|name| !name.is_empty())
    }

    /// The next level down: from a usage to its set, from a set to its members, from those to a material.
    pub fn material_parts(self) -> impl Iterator<Item = Self> {
        self.part_attributes()
            .flat_map(move |attribute| self.referred(attribute))
    }

    fn part_attributes(self) -> impl Iterator<Item = &'static str> + use<> {
        self.layout()
            .iter()
            .map(|attribute| attribute.name)
            .filter(|name| PARTS.contains(name))
    }
}
