//! The relations that lead from a part to its whole.

use super::class::Class;

/// A relation from a part to its whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Relation {
    Aggregates,
    AssignsToGroup,
    Contained,
    Nests,
    Voids,
    Fills,
    /// This one never makes a part. It is read only to explain a failure.
    Referenced,
}

impl Relation {
    pub const PART_WHOLE: [Self; 6] = [
        Self::Aggregates,
        Self::AssignsToGroup,
        Self::Contained,
        Self::Nests,
        Self::Voids,
        Self::Fills,
    ];

    /// The relation that a class stands for. Subclasses count.
    pub fn of(class: &Class) -> Option<Self> {
        Self::PART_WHOLE
            .into_iter()
            .chain([Self::Referenced])
            .find(|relation| class.is_a(relation.class_name()))
    }

    /// The class as the schemas spell it.
    pub fn class_name(self) -> &'static str {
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

    /// The class as IDS and the reports spell it.
    pub fn keyword(self) -> String {
        self.class_name().to_ascii_uppercase()
    }

    /// The attribute that names the parts.
    pub fn parts_attribute(self) -> &'static str {
        match self {
            Self::Aggregates | Self::AssignsToGroup | Self::Nests => "RelatedObjects",
            Self::Contained | Self::Referenced => "RelatedElements",
            Self::Voids => "RelatedOpeningElement",
            Self::Fills => "RelatedBuildingElement",
        }
    }

    /// The attribute that names the whole.
    pub fn whole_attribute(self) -> &'static str {
        match self {
            Self::Aggregates | Self::Nests => "RelatingObject",
            Self::AssignsToGroup => "RelatingGroup",
            Self::Contained | Self::Referenced => "RelatingStructure",
            Self::Voids => "RelatingBuildingElement",
            Self::Fills => "RelatingOpeningElement",
        }
    }

    /// Whether the schemas let the class be the whole.
    pub fn admits_whole(self, class: &Class) -> bool {
        match self {
            Self::Aggregates | Self::Nests => class.is_a("IfcObjectDefinition"),
            Self::AssignsToGroup => class.is_a("IfcGroup"),
            Self::Contained | Self::Referenced => class.is_spatial(),
            Self::Voids => class.is_a("IfcElement"),
            Self::Fills => class.is_a("IfcOpeningElement"),
        }
    }

    /// Whether the schemas let the class be the part.
    pub fn admits_part(self, class: &Class) -> bool {
        class.is_a(match self {
            Self::Aggregates | Self::Nests | Self::AssignsToGroup => "IfcObjectDefinition",
            Self::Contained | Self::Referenced => "IfcProduct",
            Self::Voids => "IfcFeatureElementSubtraction",
            Self::Fills => "IfcElement",
        })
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
