//! The failures of one requirement that went wrong in the same way.

use super::element::Element;
use super::element_set::{ElementId, ElementSet};
use super::failure::Failure;
use super::found::Found;
use super::specification::{Requirement, Specification};
use crate::codes::FailureCode;
use crate::options::Containment;

/// A change that was tried, and makes every failure of a cause go away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Another reading of containment.
    Containment(Containment),
    /// Letting a class name match its subclasses.
    Subtypes,
    /// Leaving `relation` out of the facet.
    AnyRelation,
}

/// What the failures of a cause have in common, beyond their code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Variant {
    None,
    /// The class of the elements or, in a partOf, of their wholes.
    Class(String),
    PredefinedType(String),
    Attribute(&'static str),
    /// The set that lacks the property, or that has it instead.
    Set(String),
    /// The spelling that the model has.
    Spelling {
        set: String,
        property: String,
    },
    DataType(String),
    ClassificationSystem(String),
}

/// The stored form of a [`Cause`]. Specifications that ask the same of the same elements share it.
#[derive(Clone, Debug)]
pub(crate) struct CauseData {
    pub code: FailureCode,
    pub variant: Variant,
    pub remedy: Option<Remedy>,
    /// The one whole that all these failures go back to.
    pub culprit: Option<ElementId>,
    /// The failures are in order of id, and there is at least one.
    pub failures: Vec<FailureData>,
    /// The distinct things that the failures found.
    pub found: Vec<Found>,
    /// What else is known of each of those.
    pub asides: Vec<Aside>,
}

/// What is known of a failure beyond what its message says.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Aside {
    /// The whole whose place, rather than the element's own, is what fails it.
    pub culprit: Option<ElementId>,
    /// All properties that fail, where a restriction matches several and more than one does.
    pub subjects: Box<[String]>,
}

/// The stored form of a [`Failure`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct FailureData {
    pub element: ElementId,
    /// An index into [`CauseData::found`].
    pub found: u32,
}

impl Variant {
    /// The name that the failures share. It is empty if there is none.
    pub fn name(&self) -> String {
        match self {
            Self::None => String::new(),
            Self::Attribute(name) => (*name).to_owned(),
            Self::Spelling { set, property } => format!("{set}.{property}"),
            Self::Class(name)
            | Self::PredefinedType(name)
            | Self::Set(name)
            | Self::DataType(name)
            | Self::ClassificationSystem(name) => name.clone(),
        }
    }
}

impl CauseData {
    pub fn found(&self, failure: FailureData) -> &Found {
        &self.found[failure.found as usize]
    }

    /// The whole that a failure goes back to, even if too few others do to make a cause of it.
    pub fn culprit_of(&self, failure: FailureData) -> Option<ElementId> {
        self.aside(failure).culprit
    }

    pub fn aside(&self, failure: FailureData) -> &Aside {
        &self.asides[failure.found as usize]
    }

    /// Returns the value for [`FailureData::found`].
    pub fn add_found(&mut self, found: Found, aside: Aside) -> u32 {
        self.found.push(found);
        self.asides.push(aside);
        self.found.len() as u32 - 1
    }

    pub fn elements(&self) -> impl Iterator<Item = ElementId> {
        self.failures.iter().map(|failure| failure.element)
    }

    /// Adds the wholes that a report of this cause can name.
    pub fn add_wholes_to(&self, named: &mut ElementSet) {
        named.extend(self.asides.iter().filter_map(|aside| aside.culprit));
        for found in self.found.iter().filter_map(Found::whole) {
            named.insert(found.whole);
            named.extend(found.path.steps.iter().map(|step| step.whole));
        }
    }
}

/// The failures of one requirement that went wrong in the same way.
#[derive(Clone, Copy)]
pub struct Cause<'r> {
    pub(crate) specification: Specification<'r>,
    pub(crate) index: usize,
    pub(crate) requirement: Option<usize>,
    pub(crate) data: &'r CauseData,
}

impl<'r> Cause<'r> {
    /// The specification that it is a cause of.
    pub fn specification(self) -> Specification<'r> {
        self.specification
    }

    /// Its position in [`Specification::causes`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The requirement that is not met. A prohibited specification fails without one.
    pub fn requirement(self) -> Option<Requirement<'r>> {
        Some(self.specification.requirement(self.requirement?))
    }

    /// What went wrong.
    pub fn code(self) -> FailureCode {
        self.data.code
    }

    /// How many failures it has, which is at least one.
    pub fn count(self) -> usize {
        self.data.failures.len()
    }

    /// Its failures, in order of STEP id.
    pub fn failures(self) -> impl ExactSizeIterator<Item = Failure<'r>> + Clone {
        (0..self.count()).map(move |position| self.failure(position))
    }

    /// The one whole that all its failures go back to.
    pub fn whole(self) -> Option<Element<'r>> {
        Some(self.specification.element(self.data.culprit?))
    }

    /// A change to the check under which its elements meet the requirement.
    pub fn remedy(self) -> Option<Remedy> {
        self.data.remedy
    }

    /// The IDS author's instructions: the requirement's, or else the specification's.
    pub fn instructions(self) -> Option<&'r str> {
        let own = self.requirement().and_then(Requirement::instructions);
        own.or(self.specification.instructions())
    }

    pub(crate) fn failure(self, position: usize) -> Failure<'r> {
        Failure {
            cause: self,
            position,
        }
    }
}
