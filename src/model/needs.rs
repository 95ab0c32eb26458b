//! Decides which records of a model stay in memory.

use encoding_rs::Encoding;
use ifc_step_parser::{Filter, Keep, Text};

use super::material::is_material;
use crate::schema::{Class, Relation, Schema};

const ALWAYS: &[&str] = &["IfcObjectDefinition", "IfcRelDefinesByType"];
pub(super) const PROPERTIES: &[&str] = &["IfcProperty", "IfcPhysicalQuantity"];
const PROPERTY_SETS: &[&str] = &[
    "IfcRelDefinesByProperties",
    "IfcPropertySetDefinition",
    "IfcPropertyEnumeration",
    "IfcMaterialProperties",
    "IfcProfileProperties",
];
const UNITS: &[&str] = &[
    "IfcUnitAssignment",
    "IfcNamedUnit",
    "IfcDerivedUnit",
    "IfcDerivedUnitElement",
    "IfcMeasureWithUnit",
    "IfcProjectedCRS",
];
const CLASSIFICATIONS: &[&str] = &[
    "IfcRelAssociatesClassification",
    "IfcExternalReferenceRelationship",
    "IfcMaterialClassificationRelationship",
    "IfcClassification",
    "IfcClassificationNotation",
    "IfcClassificationNotationFacet",
    "IfcClassificationItem",
    // All that these ends of a relation may name is kept, so that a wrong class shows.
    "IfcExternalReference",
    "IfcMaterial",
];

/// The attributes of objects that only an attribute facet reads.
const UNREAD_OF_OBJECTS: [&str; 3] = ["OwnerHistory", "ObjectPlacement", "Representation"];

/// What the facets in use read, beyond objects and their relations.
#[derive(Clone, Copy, Default)]
pub struct Support {
    pub properties: bool,
    pub units: bool,
    pub materials: bool,
    pub classifications: bool,
    /// Predefined types can always be read. With this, unreadable ones are warned of.
    pub predefined_types: bool,
}

/// What a check will ask of a model.
pub trait Needs: Sync {
    fn support(&self) -> Support;
    /// Whether an applicability can select the class.
    fn selects(&self, schema: &Schema, class: &Class) -> bool;
    /// Whether a property or quantity of this name can decide or explain a verdict. The parser
    /// remembers the answer for each spelling.
    fn reads_property(&self, name: &str) -> bool;
    /// Whether a set of this name can decide a verdict, even with no such property in it.
    fn reads_set(&self, name: &str) -> bool;
    /// Whether an attribute facet can name this attribute.
    fn reads_attribute(&self, _name: &str) -> bool {
        true
    }
    /// Whether the model's SHA-256 is to be worked out while it is read.
    fn wants_checksum(&self) -> bool {
        false
    }
}

/// What `FILE_SCHEMA` says, and the schema that reads it.
pub(super) struct SchemaChoice {
    pub name: String,
    pub line: u64,
    pub schema: &'static Schema,
    /// Whether the name is the schema's own, and not only near to it.
    pub is_exact: bool,
}

/// Tells the parser what [`Needs`] asks for.
pub(super) struct Plan<'a> {
    pub choice: SchemaChoice,
    pub needs: &'a dyn Needs,
    pub encoding: Option<&'static Encoding>,
}

impl Plan<'_> {
    fn keeps_all_of(&self, class: &Class) -> bool {
        let support = self.needs.support();
        let is_about_materials =
            || class.is_a("IfcRelAssociatesMaterial") || is_material(self.choice.schema, class);
        class.is_any(ALWAYS)
            || Relation::of(class).is_some()
            || (support.properties && class.is_any(PROPERTY_SETS))
            || (support.units && class.is_any(UNITS))
            || (support.materials && is_about_materials())
            || (support.classifications && class.is_any(CLASSIFICATIONS))
            || self.needs.selects(self.choice.schema, class)
    }
}

/// The attributes that no index reads, in the classes that make up most of what is kept.
fn unread_attributes(class: &Class) -> &'static [&'static str] {
    if class.is_a("IfcRelationship") {
        &["GlobalId", "OwnerHistory", "Name", "Description"]
    } else if class.is_a("IfcPropertySetDefinition") {
        &["GlobalId", "OwnerHistory", "Description"]
    } else if class.is_any(PROPERTIES) {
        &["Description", "Specification"]
    } else {
        &[]
    }
}

impl Filter for Plan<'_> {
    fn keep(&self, keyword: &str) -> Keep {
        match self.choice.schema.class(keyword) {
            None => Keep::Always,
            Some(class) if self.keeps_all_of(class) => Keep::Always,
            Some(class) if self.needs.support().properties && class.is_any(PROPERTIES) => {
                Keep::ByName
            }
            Some(_) => Keep::Never,
        }
    }

    /// A name that cannot be decoded may be a wanted one, and so is kept to be warned of.
    fn keeps_name(&self, name: Text<'_>) -> bool {
        self.needs.reads_property(&name.decode(self.encoding)) || name.has_broken_escape()
    }

    fn keeps_attribute(&self, keyword: &str, index: usize) -> bool {
        let Some(class) = self.choice.schema.class(keyword) else {
            return true;
        };
        let Some(attribute) = class.attributes.get(index) else {
            return true;
        };
        if class.is_a("IfcObjectDefinition") && UNREAD_OF_OBJECTS.contains(&attribute.name) {
            return self.needs.reads_attribute(attribute.name);
        }
        !unread_attributes(class).contains(&attribute.name)
            || self.needs.selects(self.choice.schema, class)
    }

    fn depth(&self, keyword: &str) -> usize {
        self.choice
            .schema
            .class(keyword)
            .map_or(usize::MAX, |class| class.lineage.len())
    }
}
