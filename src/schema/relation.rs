use super::Class;

/// A relation from a part to its whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Relation {
    Aggregates,
    AssignsToGroup,
    Contained,
    Nests,
    Voids,
    Fills,
    /// Never makes a part. It is read only to explain a failure.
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
            .find(|relation| class.is_a(relation.layout().0))
    }

    /// The class, and its attributes for the parts and for the whole.
    pub fn layout(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Aggregates => ("IfcRelAggregates", "RelatedObjects", "RelatingObject"),
            Self::AssignsToGroup => ("IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup"),
            Self::Contained => (
                "IfcRelContainedInSpatialStructure",
                "RelatedElements",
                "RelatingStructure",
            ),
            Self::Nests => ("IfcRelNests", "RelatedObjects", "RelatingObject"),
            Self::Voids => (
                "IfcRelVoidsElement",
                "RelatedOpeningElement",
                "RelatingBuildingElement",
            ),
            Self::Fills => (
                "IfcRelFillsElement",
                "RelatedBuildingElement",
                "RelatingOpeningElement",
            ),
            Self::Referenced => (
                "IfcRelReferencedInSpatialStructure",
                "RelatedElements",
                "RelatingStructure",
            ),
        }
    }

    /// As IDS and the reports spell it.
    pub fn keyword(self) -> String {
        self.layout().0.to_ascii_uppercase()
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
}

/// A set of the six part-whole relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relations(u8);

impl Relations {
    pub const ALL: Self = Self::of(&Relation::PART_WHOLE);
    pub const CONTAINMENT: Self = Self::of(&[Relation::Contained]);
    pub const OPENINGS: Self = Self::of(&[Relation::Voids, Relation::Fills]);
    /// Those through which an element takes its host's container.
    pub const HOSTING: Self = Self::of(&[
        Relation::Aggregates,
        Relation::Nests,
        Relation::Voids,
        Relation::Fills,
    ]);

    pub const fn of(relations: &[Relation]) -> Self {
        match relations {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u8 | Self::of(rest).0),
        }
    }

    pub fn contains(self, relation: Relation) -> bool {
        self.0 >> relation as u8 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Relation> {
        Relation::PART_WHOLE
            .into_iter()
            .filter(move |&relation| self.contains(relation))
    }

    /// As the `relation` attribute of a `partOf` spells the set.
    pub fn keywords(self) -> String {
        self.iter()
            .map(Relation::keyword)
            .collect::<Vec<_>>()
            .join(" ")
    }
}
