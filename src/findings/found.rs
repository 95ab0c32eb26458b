//! What a facet found on an element, copied out of the model.

use std::hash::{Hash, Hasher};

use super::element_set::ElementId;
use crate::schema::Relation;

/// What an element has where a facet looked. Equal ones are stored once for a cause.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Found {
    /// The code and the element's class say all that there is.
    Nothing,
    PredefinedType(Option<PredefinedType>),
    Whole(Box<FoundWhole>),
    Attribute {
        name: &'static str,
        content: Box<Content>,
    },
    /// The name of a set that lacks the property.
    Set(String),
    Property(Box<FoundProperty>),
    Classification(Box<FoundClassification>),
    Material(Box<FoundMaterial>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PredefinedType {
    pub item: Box<str>,
    /// The name that goes with `USERDEFINED`.
    pub custom: Option<Box<str>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FoundWhole {
    pub whole: ElementId,
    /// The whole's predefined type, where that is what is wrong with it.
    pub predefined_type: Option<PredefinedType>,
    pub path: Path,
}

/// A chain of wholes, from an element upward.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path {
    pub steps: Vec<PathStep>,
    /// Whether more steps follow than these.
    pub is_truncated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PathStep {
    pub relation: Relation,
    pub whole: ElementId,
}

/// What an attribute holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Content {
    Null,
    Empty,
    /// An instance, a list or a select, which IDS cannot compare.
    Opaque,
    Simple(TypedValue),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FoundProperty {
    pub set: String,
    pub name: String,
    /// The first few values, which is all that a message shows.
    pub values: Vec<TypedValue>,
    pub value_count: usize,
    /// Whether this is a bounded value that lacks a bound.
    pub lacks_a_bound: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FoundClassification {
    pub system: Option<String>,
    pub code: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FoundMaterial {
    pub class: String,
    /// The names and categories at all its levels.
    pub names: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypedValue {
    pub value: Value,
    /// The IFC type, in upper case.
    pub data_type: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Text(String),
    Integer(i64),
    Real {
        /// The number in SI units. It is NaN if its unit cannot be converted.
        si: Real,
        /// The number in the file, if that is another.
        written: Option<Real>,
    },
    Boolean(bool),
    /// Several numbers that make one value, such as a complex number.
    Compound,
    /// A value that is not what its type promises, as the file writes it.
    Unreadable(String),
}

/// A number that is equal only to the very same number, so that it can be part of a key.
#[derive(Clone, Copy, Debug)]
pub struct Real(pub f64);

impl FoundProperty {
    pub const MAX_VALUES: usize = 10;
}

impl Found {
    pub fn whole(&self) -> Option<&FoundWhole> {
        match self {
            Self::Whole(found) => Some(found),
            _ => None,
        }
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Real {}

impl Hash for Real {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.to_bits().hash(hasher);
    }
}
