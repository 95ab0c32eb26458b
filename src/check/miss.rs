//! Why a facet passes over an element that another reading of it would reach.

use crate::findings::element_set::ElementId;
use crate::options::Containment;
use crate::schema::Class;
use crate::xsd::Constraint;

use super::reading::spelt_otherwise;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Miss {
    /// The element, or its whole, is of a subclass of the class that the facet names.
    Subclass {
        subclass: &'static str,
        named: &'static str,
        is_of_whole: bool,
    },
    /// The whole is reached only by this reading.
    Containment(Containment),
    /// A name differs only in letter case or spaces.
    Spelling {
        /// What is named, such as `property set`.
        noun: &'static str,
        found: String,
        wanted: String,
    },
    DataType {
        /// The set and the property, as `Set.Name`.
        property: String,
        found: String,
        wanted: String,
    },
    /// This `ObjectType` would be the predefined type if that were USERDEFINED.
    ObjectType(String),
}

impl Miss {
    pub fn subclass(class: &Class, named: &'static str, is_of_whole: bool) -> Self {
        Self::Subclass {
            subclass: class.name,
            named,
            is_of_whole,
        }
    }

    /// The miss of a name that the constraint would allow but for its case and spaces.
    pub fn spelling(noun: &'static str, wanted: &Constraint, found: &str) -> Option<Self> {
        if wanted.matches_text(found) {
            return None;
        }
        Some(Self::Spelling {
            noun,
            found: found.to_owned(),
            wanted: spelt_otherwise(wanted, found)?.to_owned(),
        })
    }
}

/// The elements that one facet passes over for one reason.
#[derive(Debug)]
pub struct Missed {
    pub miss: Miss,
    pub elements: Vec<ElementId>,
}
