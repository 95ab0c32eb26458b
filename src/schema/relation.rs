//! The relations that lead from a part to its whole.

use super::class::Class;

/// A relation from a part to its whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Relation {
    /// `IfcRelAggregates`: a member of an assembly, or a storey of a building.
    Aggregates,
    /// `IfcRelAssignsToGroup`: a member of a system, zone or other group.
    AssignsToGroup,
    /// `IfcRelContainedInSpatialStructure`: an element in its storey or space.
    Contained,
    /// `IfcRelNests`: a port or a fitting on its host.
    Nests,
    /// `IfcRelVoidsElement`: an opening in what it cuts.
    Voids,
    /// `IfcRelFillsElement`: a door or window in its opening.
    Fills,
    /// `IfcRelReferencedInSpatialStructure`, which never makes a part. It is read only to explain
    /// a failure.
    Referenced,
}

impl Relation {
    pub(crate) const PART_WHOLE: [Self; 6] = [
        Self::Aggregates,
        Self::AssignsToGroup,
        Self::Contained,
        Self::Nests,
        Self::Voids,
        Self::Fills,
    ];

    /// The relation that a class stands for. Subclasses count.
    pub(crate) fn of(class: &Class) -> Option<Self> {
        Self::PART_WHOLE
            .into_iter()
            .chain([Self::Referenced])
            .find(|relation| class.is_a(relation.class_name()))
    }

    /// The class as the schemas spell it.
    pub(crate) fn class_name(self) -> &'static str {
        match self {
            Self::Aggregates => "IfcRelAggregates",
            Self::AssignsToGroup => "IfcRelAssignsToGroup",
            Self::Contained => "IfcRelContainedInSpatialStructure",
            Self::Nests => "IfcRelNests",
            Self::Voids => "IfcRelVoidsElement",
            Self::Fills => "IfcRelFillsElement",
            Self::Referenced => "IfcRelReferencedInSpatialStructure",
        }
    }

    /// The class as IDS and the reports spell it, such as `IFCRELAGGREGATES`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Aggregates => "IFCRELAGGREGATES",
            Self::AssignsToGroup => "IFCRELASSIGNSTOGROUP",
            Self::Contained => "IFCRELCONTAINEDINSPATIALSTRUCTURE",
            Self::Nests => "IFCRELNESTS",
            Self::Voids => "IFCRELVOIDSELEMENT",
            Self::Fills => "IFCRELFILLSELEMENT",
            Self::Referenced => "IFCRELREFERENCEDINSPATIALSTRUCTURE",
        }
    }

    /// The attribute that names the parts.
    pub(crate) fn parts_attribute(self) -> &'static str {
        match self {
            Self::Aggregates | Self::AssignsToGroup | Self::Nests => "RelatedObjects",
            Self::Contained | Self::Referenced => "RelatedElements",
            Self::Voids => "RelatedOpeningElement",
            Self::Fills => "RelatedBuildingElement",
        }
    }

    /// The attribute that names the whole.
    pub(crate) fn whole_attribute(self) -> &'static str {
        match self {
            Self::Aggregates | Self::Nests => "RelatingObject",
            Self::AssignsToGroup => "RelatingGroup",
            Self::Contained | Self::Referenced => "RelatingStructure",
            Self::Voids => "RelatingBuildingElement",
            Self::Fills => "RelatingOpeningElement",
        }
    }

    /// Whether the schemas let the class be the whole.
    pub(crate) fn admits_whole(self, class: &Class) -> bool {
        match self {
            Self::Aggregates | Self::Nests => class.is_a("IfcObjectDefinition"),
            Self::AssignsToGroup => class.is_a("IfcGroup"),
            Self::Contained | Self::Referenced => class.is_spatial(),
            Self::Voids => class.is_a("IfcElement"),
            Self::Fills => class.is_a("IfcOpeningElement"),
        }
    }

    /// Whether the schemas let the class be the part.
    pub(crate) fn admits_part(self, class: &Class) -> bool {
        match self {
            Self::Aggregates | Self::Nests | Self::AssignsToGroup => {
                class.is_a("IfcObjectDefinition")
            }
            Self::Contained => class.is_a("IfcProduct"),
            Self::Referenced => class.is_any(&["IfcProduct", "IfcGroup"]),
            Self::Voids => class.is_a("IfcFeatureElementSubtraction"),
            Self::Fills => class.is_a("IfcElement"),
        }
    }

    const fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// A set of the six part-whole relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relations(u8);

impl Relations {
    pub const ALL: Self = Self::of(&Relation::PART_WHOLE);
    pub const CONTAINMENT: Self = Self::of(&[Relation::Contained]);
    pub const OPENINGS: Self = Self::of(&[Relation::Voids, Relation::Fills]);
    /// The relations through which an element takes its host's container.
    pub const HOSTING: Self = Self::of(&[
        Relation::Aggregates,
        Relation::Nests,
        Relation::Voids,
        Relation::Fills,
    ]);

    pub const fn of(relations: &[Relation]) -> Self {
        match relations {
            [] => Self(0),
            [first, rest @ ..] => Self(first.bit() | Self::of(rest).0),
        }
    }

    pub fn contains(self, relation: Relation) -> bool {
        self.0 & relation.bit() != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Relation> {
        Relation::PART_WHOLE
            .into_iter()
            .filter(move |&relation| self.contains(relation))
    }

    /// The set as the `relation` attribute of a `partOf` spells it.
    pub fn keywords(self) -> String {
        self.iter()
            .map(Relation::keyword)
            .collect::<Vec<_>>()
            .join(" ")
    }
}
