//! The spatial hierarchy, from a project down to a space.

use super::Class;

/// The kinds of place, from the outermost in. A place belongs in one of an earlier kind.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Project,
    Site,
    /// A building, or another facility such as a road.
    Building,
    /// A storey, or a part of another facility.
    Storey,
    /// A space, or any other spatial element.
    Space,
}

impl Place {
    pub fn of(class: &Class) -> Option<Self> {
        if class.is_a("IfcProject") {
            Some(Self::Project)
        } else if class.is_a("IfcSite") {
            Some(Self::Site)
        } else if class.is_any(&["IfcBuilding", "IfcFacility"]) {
            Some(Self::Building)
        } else if class.is_any(&["IfcBuildingStorey", "IfcFacilityPart"]) {
            Some(Self::Storey)
        } else {
            class.is_spatial().then_some(Self::Space)
        }
    }
}
