//! What a requirement asks for, as data.

use super::specification::Requirement;
use crate::ids::{DataType, EntityFacet, FacetKind};
use crate::schema::Relation;
use crate::xsd::{self, Constraint, Restriction};

/// The parameters of a facet, named as in IDS 1.0. One that is `None` allows anything.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameters<'r> {
    /// An entity facet.
    Entity(EntityParameters<'r>),
    /// A partOf facet.
    #[non_exhaustive]
    PartOf {
        /// The relations that may lead to the whole. A facet that names none allows all six.
        relations: Vec<Relation>,
        /// The whole.
        entity: Option<EntityParameters<'r>>,
    },
    /// An attribute facet.
    #[non_exhaustive]
    Attribute {
        /// The attribute's name.
        name: Allowed<'r>,
        /// Its value.
        value: Option<Allowed<'r>>,
    },
    /// A property facet.
    #[non_exhaustive]
    Property {
        /// The set's name.
        property_set: Allowed<'r>,
        /// The property's name.
        base_name: Allowed<'r>,
        /// Its data type, such as `IFCLABEL`.
        data_type: Option<&'r str>,
        /// Its value, in SI units.
        value: Option<Allowed<'r>>,
    },
    /// A classification facet.
    #[non_exhaustive]
    Classification {
        /// The system's name.
        system: Option<Allowed<'r>>,
        /// The code.
        value: Option<Allowed<'r>>,
    },
    /// A material facet.
    #[non_exhaustive]
    Material {
        /// The material's name or category.
        value: Option<Allowed<'r>>,
    },
}

/// The parameters of an entity facet, or of the whole in a partOf.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EntityParameters<'r> {
    /// The class, in upper case.
    pub name: Allowed<'r>,
    /// The predefined type.
    pub predefined_type: Option<Allowed<'r>>,
    /// Whether the facet itself admits subclasses, as a partOf of IDS 0.6 does.
    pub includes_subclasses: bool,
}

/// What one parameter allows. Each list that is not empty must be met.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Allowed<'r> {
    /// The value must be one of these. A simple value is a list of one.
    pub values: Vec<&'r str>,
    /// It must match one of these XML Schema patterns.
    pub patterns: Vec<&'r str>,
    /// It must keep all of these limits.
    pub limits: Vec<Limit>,
    /// What it may meet instead. Only before IDS 1.0 could a parameter have several restrictions.
    pub alternatives: Vec<Allowed<'r>>,
}

/// A limit on a value, or on its length.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// What is limited, and on which side.
    pub kind: LimitKind,
    /// The number, date or duration, as the IDS writes it.
    pub value: String,
}

/// The kinds of limit that XML Schema has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LimitKind {
    /// The value is at least the limit.
    MinInclusive,
    /// The value is above the limit.
    MinExclusive,
    /// The value is at most the limit.
    MaxInclusive,
    /// The value is below the limit.
    MaxExclusive,
    /// The text has exactly this many characters.
    Length,
    /// The text has at least this many characters.
    MinLength,
    /// The text has at most this many characters.
    MaxLength,
}

impl LimitKind {
    /// The name in XML Schema and in reports, such as `minInclusive`.
    pub fn name(self) -> &'static str {
        match self {
            Self::MinInclusive => "minInclusive",
            Self::MinExclusive => "minExclusive",
            Self::MaxInclusive => "maxInclusive",
            Self::MaxExclusive => "maxExclusive",
            Self::Length => "length",
            Self::MinLength => "minLength",
            Self::MaxLength => "maxLength",
        }
    }

    /// An exact bound is a limit on each side.
    fn of_bound(limit: xsd::Limit) -> &'static [Self] {
        match limit {
            xsd::Limit::AtLeast => &[Self::MinInclusive],
            xsd::Limit::Above => &[Self::MinExclusive],
            xsd::Limit::AtMost => &[Self::MaxInclusive],
            xsd::Limit::Below => &[Self::MaxExclusive],
            xsd::Limit::Exactly => &[Self::MinInclusive, Self::MaxInclusive],
        }
    }

    /// XML Schema has no exclusive limit on a length.
    fn of_length(limit: xsd::Limit) -> Self {
        match limit {
            xsd::Limit::AtLeast | xsd::Limit::Above => Self::MinLength,
            xsd::Limit::AtMost | xsd::Limit::Below => Self::MaxLength,
            xsd::Limit::Exactly => Self::Length,
        }
    }
}

impl<'r> Requirement<'r> {
    /// Its facet as data, with every allowed value.
    pub fn parameters(self) -> Parameters<'r> {
        match &self.facet_data().kind {
            FacetKind::Entity(facet) => Parameters::Entity(entity(facet)),
            FacetKind::PartOf(facet) => Parameters::PartOf {
                relations: facet.relations.iter().collect(),
                entity: facet.whole.as_ref().map(entity),
            },
            FacetKind::Attribute(facet) => Parameters::Attribute {
                name: allowed(&facet.name),
                value: facet.value.as_ref().map(allowed),
            },
            FacetKind::Property(facet) => Parameters::Property {
                property_set: allowed(&facet.set),
                base_name: allowed(&facet.name),
                data_type: facet.data_type.as_ref().map(DataType::name),
                value: facet.value.as_ref().map(allowed),
            },
            FacetKind::Classification(facet) => Parameters::Classification {
                system: facet.system.as_ref().map(allowed),
                value: facet.value.as_ref().map(allowed),
            },
            FacetKind::Material(value) => Parameters::Material {
                value: value.as_ref().map(allowed),
            },
        }
    }
}

fn entity(facet: &EntityFacet) -> EntityParameters<'_> {
    EntityParameters {
        name: allowed(&facet.name),
        predefined_type: facet.predefined_type.as_ref().map(allowed),
        includes_subclasses: facet.includes_subclasses,
    }
}

fn allowed(constraint: &Constraint) -> Allowed<'_> {
    let mut alternatives = constraint.alternatives.iter().map(allowed_by);
    let first = alternatives.next().unwrap_or_default();
    Allowed {
        alternatives: alternatives.collect(),
        ..first
    }
}

fn allowed_by(restriction: &Restriction) -> Allowed<'_> {
    let mut allowed = Allowed::default();
    for literal in restriction.literals() {
        allowed.values.push(&literal.text);
    }
    for pattern in &restriction.patterns {
        allowed.patterns.push(&pattern.source);
    }
    for bound in &restriction.bounds {
        for &kind in LimitKind::of_bound(bound.limit) {
            let value = bound.literal.text.clone();
            allowed.limits.push(Limit { kind, value });
        }
    }
    for length in &restriction.lengths {
        allowed.limits.push(Limit {
            kind: LimitKind::of_length(length.limit),
            value: length.characters.to_string(),
        });
    }
    allowed
}
