//! A judge for each facet. It says what it sees on an element, whatever the facet's cardinality.

pub mod attribute;
pub mod classification;
pub mod entity;
pub mod material;
pub mod property;
mod value;

use super::miss::Miss;
use crate::codes::FailureCode;
use crate::findings::cause::{Aside, Variant};
use crate::findings::element_set::ElementId;
use crate::findings::found::Found;
use crate::ids::Cardinality;
use crate::model::{Element, Instance, MemberShapeId, NameId, PredefinedTypeId, Property};
use crate::schema::Relation;
use crate::xsd::Datum;

/// One facet, set up for one model and one reading. It serves both applicability and requirements,
/// and remembers whatever many elements share.
pub trait Judge: Send {
    fn observe(&mut self, element: Element) -> Observation;

    /// Why the element fails, if it does. An applicability asks as `Required`.
    fn failure(&mut self, element: Element, cardinality: Cardinality) -> Option<Reason> {
        self.observe(element).failure(cardinality)
    }

    /// Makes the reason of a failure exact, and looks for what came close. Only failures pay for
    /// this. Equal results must have equal descriptions.
    fn refine(&mut self, _element: Element, reason: Reason, _cardinality: Cardinality) -> Reason {
        reason
    }

    /// Copies out of the model what a refined reason points at.
    fn describe(&mut self, element: Element, reason: Reason) -> Description;

    /// Visits the values that the facet's value constraint is held against. The element can meet the
    /// facet only if one of them matches, so an index of them finds all that can.
    fn visit_values(&mut self, _element: Element, _visit: &mut VisitValue) {}

    /// The elements that can meet the facet, in order, if there is a quick way to list them and
    /// they are fewer than `most`.
    fn shortlist(&mut self, _most: usize) -> Option<Vec<ElementId>> {
        None
    }

    /// For a judge with a wider reading than the check's: what the check passes over in a reason.
    fn miss(&mut self, _element: Element, _reason: Reason) -> Option<Miss> {
        None
    }
}

/// Takes one value of an element, and the element's likeness if it has one.
pub type VisitValue<'v> = dyn FnMut(&Datum, Option<Likeness>) + 'v;

/// All that a facet can see of an element with just one value, apart from that value. Elements of
/// the same value and likeness get the same verdict, whichever value is asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Likeness {
    /// The value is all that there is.
    Attribute,
    Property {
        set: NameId,
        member: MemberShapeId,
    },
}

/// What a facet sees on one element. One that matches several properties can see all three.
#[derive(Clone, Copy, Debug, Default)]
pub struct Observation {
    /// Something that complies. Its code is the one for a facet that prohibits it.
    pub witness: Option<Reason>,
    /// Something that is asked for and absent.
    pub gap: Option<Reason>,
    /// Something that is there and does not comply.
    pub conflict: Option<Reason>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reason {
    pub code: FailureCode,
    pub subject: Subject,
}

/// The thing in the model that a reason points at. It is as general as the reason allows, so that
/// many failures share one and it is described once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    Nothing,
    /// The element's class, by the number of its population.
    Class(usize),
    PredefinedType(Option<PredefinedTypeId>),
    /// A whole, and the first step towards it, which settles the rest of the path.
    Whole {
        whole: Instance,
        first_whole: Instance,
        first_relation: Relation,
    },
    /// The topmost host of an element that has no container.
    Host(Instance),
    /// An attribute with no value, by the population and its position there.
    VacantAttribute {
        population: usize,
        position: u8,
    },
    Attribute {
        element: Instance,
        position: u8,
    },
    /// A set, by its name.
    Set(NameId),
    /// A property whose value does not matter, by its names.
    PropertyName(PropertyName),
    /// A property, by its place in the element's shape.
    Member(Member),
    Property(Property),
    /// An index into the model's classification entries.
    Classification(usize),
    Material(Instance),
    /// An index into a judge's own list, where several properties fail at once.
    Several(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PropertyName {
    pub set: NameId,
    pub name: NameId,
}

/// A place in a shape, which is the same property for all elements of that shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Member {
    pub set_position: u32,
    pub position: u32,
    pub names: PropertyName,
}

/// A reason as plain data.
pub struct Description {
    pub found: Found,
    /// What sets its cause apart from others of the same code.
    pub variant: Variant,
    pub aside: Aside,
}

impl Reason {
    pub fn new(code: FailureCode, subject: Subject) -> Self {
        Self { code, subject }
    }

    /// A reason that points at nothing, as when something is absent.
    pub fn bare(code: FailureCode) -> Self {
        Self::new(code, Subject::Nothing)
    }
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

    /// Both observations, keeping the first reason of each kind.
    pub fn and(self, other: Self) -> Self {
        Self {
            witness: self.witness.or(other.witness),
            gap: self.gap.or(other.gap),
            conflict: self.conflict.or(other.conflict),
        }
    }

    /// Why the element fails, if it does. This is the one place that applies a cardinality.
    #[inline]
    pub fn failure(&self, cardinality: Cardinality) -> Option<Reason> {
        match cardinality {
            Cardinality::Required => self.conflict.or(self.gap),
            Cardinality::Optional => self.conflict,
            Cardinality::Prohibited => self.witness,
        }
    }
}

impl Description {
    pub fn new(found: Found, variant: Variant) -> Self {
        Self {
            found,
            variant,
            aside: Aside::default(),
        }
    }

    pub fn nothing() -> Self {
        Self::new(Found::Nothing, Variant::None)
    }
}
