//! Decides which records of a model stay in memory.

use encoding_rs::Encoding;
use ifc_step_parser::{Filter, Keep, Text};

use crate::schema::{Class, Relation, Schema};

const ALWAYS: &[&str] = &["IfcObjectDefinition", "IfcRelDefinesByType"];
const PROPERTIES: &[&str] = &["IfcProperty", "IfcPhysicalQuantity"];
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
];
const CLASSIFICATIONS: &[&str] = &[
    "IfcRelAssociatesClassification",
    "IfcExternalReferenceRelationship",
    "IfcMaterialClassificationRelationship",
    "IfcClassification",
    "IfcClassificationReference",
    "IfcClassificationNotation",
    "IfcClassificationNotationFacet",
    "IfcClassificationItem",
];

/// What the facets in use read, beyond objects and their relations.
#[derive(Clone, Copy, Default)]
pub struct Support {
    pub properties: bool,
    pub units: bool,
    pub materials: bool,
    pub classifications: bool,
}

/// What a check will ask of a model.
pub trait Needs: Sync {
    fn support(&self) -> Support;
    /// Whether an applicability can select the class.
    fn selects(&self, schema: &Schema, class: &Class) -> bool;
    /// Whether a property or quantity of this name can decide or explain a verdict.
    fn reads_property(&self, name: &str) -> bool;
    /// Whether a set of this name can decide a verdict, even with no such property in it.
    fn reads_set(&self, name: &str) -> bool;
}

pub(super) struct Plan<'a> {
    pub schema: &'static Schema,
    pub needs: &'a dyn Needs,
    pub encoding: Option<&'static Encoding>,
}

impl Filter for Plan<'_> {
    fn keep(&self, keyword: &str) -> Keep {
        let Some(class) = self.schema.class(keyword) else {
            return Keep::Always;
        };
        let support = self.needs.support();
        let is_material = class.is_a("IfcRelAssociatesMaterial")
            || self.schema.select_admits("IfcMaterialSelect", class);
        if class.is_any(ALWAYS)
            || Relation::of(class).is_some()
            || (support.properties && class.is_any(PROPERTY_SETS))
            || (support.units && class.is_any(UNITS))
            || (support.materials && is_material)
            || (support.classifications && class.is_any(CLASSIFICATIONS))
            || self.needs.selects(self.schema, class)
        {
            Keep::Always
        } else if support.properties && class.is_any(PROPERTIES) {
            Keep::ByName
        } else {
            Keep::Never
        }
    }

    fn keeps_name(&self, name: Text<'_>) -> bool {
        self.needs.reads_property(&name.decode(self.encoding))
    }

    fn depth(&self, keyword: &str) -> usize {
        self.schema
            .class(keyword)
            .map_or(usize::MAX, |class| class.lineage.len())
    }
}
