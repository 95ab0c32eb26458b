//! Schemas that have no table, such as IFC4X1 and the release candidates of IFC4X3.

use super::class::Attribute;
use super::{Schema, Version};

/// Attributes that a draft gave a class, where the final schema has others.
struct DraftLayout {
    class: &'static str,
    /// How many of the final schema's attributes come first.
    shared: usize,
    /// The attributes after those, written as in the tables.
    rest: &'static str,
}

const DRAFT_LAYOUTS: [DraftLayout; 5] = [
    DraftLayout {
        class: "IfcAlignment",
        shared: 7,
        rest: "Axis:IfcCurve PredefinedType:IfcAlignmentTypeEnum",
    },
    DraftLayout {
        class: "IfcFacilityPart",
        shared: 9,
        rest: "",
    },
    DraftLayout {
        class: "IfcFacilityPart",
        shared: 9,
        rest: "PredefinedType:IfcFacilityPartCommonTypeEnum",
    },
    DraftLayout {
        class: "IfcFacilityPart",
        shared: 9,
        rest: "PredefinedType:IfcFacilityPartCommonTypeEnum UsageType:IfcFacilityUsageEnum",
    },
    DraftLayout {
        class: "IfcBridgePart",
        shared: 9,
        rest: "PredefinedType:IfcBridgePartTypeEnum",
    },
];

/// The nearest schema, with what it lacks taken from IFC4X3.
pub(super) fn extend(nearest: Version) -> Schema {
    let mut schema = nearest.schema().clone();
    let newest = Version::Ifc4x3.schema();
    for named in &newest.types {
        if schema.type_named(named.name).is_none() {
            schema.types.add(named.clone());
        }
    }
    for class in &newest.classes {
        if schema.class(&class.upper).is_none() {
            schema.add_class(class.clone());
        }
    }
    for class in &mut schema.classes {
        for layout in &DRAFT_LAYOUTS {
            if layout.class == class.name {
                let mut attributes = class.attributes[..layout.shared].to_vec();
                attributes.extend(Attribute::parse_all(layout.rest, &schema.types));
                class.draft_attributes.push(attributes);
            }
        }
    }
    schema
}
