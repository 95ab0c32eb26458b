//! IDS files as plain data with source positions, and the rules that they are held to.

mod audit;
mod editor;
mod facet;
pub mod fix;
mod markup;
pub mod meaning;
mod problem;
mod read;
mod source;
mod standard_sets;
pub mod write;
mod xml;

pub use audit::{audit, never_matching};
pub use facet::{
    AttributeFacet, ClassificationFacet, DataType, EntityFacet, Facet, FacetKind, PartOfFacet,
    PropertyFacet,
};
pub use problem::{Level, Problem};
pub use source::{SourceText, Span};

use crate::error::Error;
use crate::input::Input;
use crate::schema::Version;

#[derive(Debug)]
pub struct Document {
    pub source: SourceText,
    pub title: Option<String>,
    /// The version in `<info>`, unless that is blank.
    pub version: Option<String>,
    pub specifications: Vec<Specification>,
    /// The problems that belong to no specification.
    pub problems: Vec<Problem>,
}

/// Whether a specification's elements, or what a requirement describes, must, may or must not
/// exist.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Cardinality {
    /// It must exist, and comply.
    #[default]
    Required,
    /// It may be absent, and must otherwise comply.
    Optional,
    /// It must not exist.
    Prohibited,
}

#[derive(Debug, Default)]
pub struct Specification {
    pub name: String,
    pub identifier: Option<String>,
    pub description: Option<String>,
    pub instructions: Option<String>,
    pub span: Span,
    pub versions: Vec<Version>,
    pub cardinality: Cardinality,
    pub applicability: Vec<Facet>,
    pub requirements: Vec<Requirement>,
    pub problems: Vec<Problem>,
}

#[derive(Debug)]
pub struct Requirement {
    pub facet: Facet,
    pub cardinality: Cardinality,
    pub instructions: Option<String>,
}

impl Document {
    pub fn read(input: Input) -> Result<Self, Error> {
        read::document(SourceText::read(input)?)
    }
}

impl Cardinality {
    /// The name in an IDS and in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Required => "required",
            Self::Optional => "optional",
            Self::Prohibited => "prohibited",
        }
    }

    /// The attributes by which an applicability gives this cardinality to its specification.
    fn occurs(self) -> [(&'static str, &'static str); 2] {
        match self {
            Self::Required => [("minOccurs", "1"), ("maxOccurs", "unbounded")],
            Self::Optional => [("minOccurs", "0"), ("maxOccurs", "unbounded")],
            Self::Prohibited => [("minOccurs", "0"), ("maxOccurs", "0")],
        }
    }
}

impl Specification {
    /// The problems that keep this from being checked.
    pub fn faults(&self, lenient: bool) -> impl Iterator<Item = &Problem> {
        self.problems
            .iter()
            .filter(move |problem| problem.level.invalidates(lenient))
    }

    /// Whether this is invalid as it stands, and would be checked with `--lenient`.
    pub fn needs_lenient(&self) -> bool {
        self.faults(false).next().is_some() && self.faults(true).next().is_none()
    }

    /// The facets of the applicability, and then those of the requirements.
    pub fn facets(&self) -> impl Iterator<Item = &Facet> {
        let requirements = self.requirements.iter();
        let required = requirements.map(|requirement| &requirement.facet);
        self.applicability.iter().chain(required)
    }

    /// The declared versions, or all if none could be read.
    pub fn versions_or_all(&self) -> &[Version] {
        if self.versions.is_empty() {
            &Version::ALL
        } else {
            &self.versions
        }
    }
}
