use std::sync::Arc;

use super::part_of::Search;
pub use crate::codes::FailureCode as Code;
use crate::ids::Cardinality;
use crate::model::{Element, Instance, Property};

impl Code {
    /// How near the element came to meeting the facet. 0 is not at all.
    pub(super) fn closeness(self) -> u8 {
        use Code::*;
        match self {
            EntitySubclass | PartOfSubclass | PropertySpelling | PropertyOtherSet
            | PropertyDataType => 3,
            EntityPredefinedType | PartOfPredefinedType | PartOfOtherRelation
            | PartOfReferencedOnly => 3,
            AttributeValue | PropertyValue | ClassificationValue | MaterialValue => 2,
            PropertyEmpty | ClassificationSystem => 1,
            _ => 0,
        }
    }

    pub(super) fn about(self, subject: Subject) -> Reason {
        Reason {
            code: self,
            subject,
        }
    }

    pub(super) fn alone(self) -> Reason {
        self.about(Subject::Nothing)
    }
}

/// The thing in the model that a reason points at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Nothing,
    /// A whole, a property set or a material.
    Instance(Instance),
    /// The position of one of the element's attributes.
    Attribute(u8),
    Property(Property),
    /// An index into the model's classification entries.
    Classification(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reason {
    pub code: Code,
    pub subject: Subject,
}

#[derive(Clone, Copy, Debug)]
pub struct Failure {
    pub element: Instance,
    pub subject: Subject,
}

/// What a facet sees on one element, whatever its cardinality. A facet that matches several
/// properties can see all three at once.
#[derive(Clone, Copy, Debug, Default)]
pub struct Observation {
    /// Something that complies.
    pub witness: Option<Reason>,
    /// Something that is asked for and absent.
    pub gap: Option<Reason>,
    /// Something that is there and does not comply.
    pub conflict: Option<Reason>,
}

impl Observation {
    pub fn witness(reason: Reason) -> Self {
        Self {
            witness: Some(reason),
            ..Self::default()
        }
    }

    pub fn gap(reason: Reason) -> Self {
        Self {
            gap: Some(reason),
            ..Self::default()
        }
    }

    pub fn conflict(reason: Reason) -> Self {
        Self {
            conflict: Some(reason),
            ..Self::default()
        }
    }

    /// Keeps the first of each kind.
    pub fn and(self, other: Self) -> Self {
        Self {
            witness: self.witness.or(other.witness),
            gap: self.gap.or(other.gap),
            conflict: self.conflict.or(other.conflict),
        }
    }

    /// Why the element fails, if it does. An applicability asks as `Required`.
    pub fn failure(self, cardinality: Cardinality) -> Option<Reason> {
        match cardinality {
            Cardinality::Required => self.conflict.or(self.gap),
            Cardinality::Optional => self.conflict,
            Cardinality::Prohibited => self.witness,
        }
    }
}

/// One facet, set up for one model. It serves both applicability and requirements.
pub trait Judge {
    fn observe(&mut self, element: Element) -> Observation;

    /// Looks for a near miss. Only failures pay for it.
    fn refine(&mut self, _element: Element, reason: Reason) -> Reason {
        reason
    }

    /// The search that gives the path for a reason, if it has a path.
    fn search_behind(&self, _reason: Reason) -> Option<&Arc<Search>> {
        None
    }

    /// Every instance that could meet the facet, in order, if that is quicker to list than to test for.
    fn shortlist(&mut self) -> Option<Vec<Instance>> {
        None
    }
}
