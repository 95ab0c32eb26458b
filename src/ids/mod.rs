//! IDS files as plain data with source positions, and the rules that they are held to.

mod audit;
mod facet;
mod meaning;
mod problem;
mod read;
mod source;
pub mod suggest;
mod xml;

pub use audit::audit;
pub use facet::{
    AttributeFacet, ClassificationFacet, DataType, EntityFacet, Facet, FacetKind, PartOfFacet,
    PropertyFacet,
};
pub use problem::{Level, Problem};
pub use source::{SourceText, Span};

use crate::schema::Version;
use crate::{Error, Input};

#[derive(Debug)]
pub struct Document {
    pub source: SourceText,
    pub title: Option<String>,
    pub specifications: Vec<Specification>,
    /// Those that belong to no specification.
    pub problems: Vec<Problem>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Cardinality {
    #[default]
    Required,
    Optional,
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
        let source = SourceText::read(input)?;
        let root = xml::parse(&source)?;
        read::document(source, &root)
    }
}

impl Cardinality {
    pub fn name(self) -> &'static str {
        match self {
            Self::Required => "required",
            Self::Optional => "optional",
            Self::Prohibited => "prohibited",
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

    pub fn facets(&self) -> impl Iterator<Item = &Facet> {
        self.applicability.iter().chain(
            self.requirements
                .iter()
                .map(|requirement| &requirement.facet),
        )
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
