//! What is known of one element once its model has been dropped.

use std::sync::Arc;

use super::header::ModelHeader;
use crate::codes::FailureCode;
use crate::error::Error;
use crate::findings::cause::CauseData;
use crate::findings::element::{Element, Elements};
use crate::findings::element_set::ElementId;
use crate::findings::failure::Step;
use crate::findings::found::Path;
use crate::findings::status::Status;
use crate::ids::{Document, Specification};
use crate::schema::Relation;

/// Everything that one element is part of, its direct parts, and what each specification makes of
/// it. [`Rules::explain`](crate::Rules::explain) makes one.
pub struct Explanation {
    pub(super) model: ModelHeader,
    /// The IDS files, all of which could be read.
    pub(super) files: Arc<[Result<Document, Error>]>,
    pub(super) elements: Elements,
    pub(super) element: ElementId,
    pub(super) wholes: Vec<BranchData>,
    pub(super) parts: Vec<PartData>,
    /// One verdict for each specification of the files, in their order.
    pub(super) verdicts: Vec<VerdictData>,
}

/// The stored form of a [`Branch`].
pub(super) struct BranchData {
    pub depth: usize,
    pub part: ElementId,
    pub relation: Relation,
    pub whole: ElementId,
    pub is_repeat: bool,
}

/// The stored form of a [`Part`].
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PartData {
    pub relation: Relation,
    pub element: ElementId,
}

/// The stored form of a [`Verdict`].
pub(super) struct VerdictData {
    pub status: Option<Status>,
    pub errors: Vec<Error>,
    pub reasons: Vec<ReasonData>,
}

/// The stored form of a [`Reason`]. Each cause holds what was found on the one element.
pub(crate) enum ReasonData {
    /// The facet of the applicability with this index does not select the element.
    NotSelected { facet: usize, cause: CauseData },
    /// A prohibited specification applies to the element.
    Prohibited,
    Requirement {
        index: usize,
        is_met: bool,
        cause: CauseData,
    },
}

/// One edge in the tree of an element's wholes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Branch<'e> {
    /// How far up the whole is. A direct whole has the depth 1.
    pub depth: usize,
    /// The element itself, or one of its wholes.
    pub part: Element<'e>,
    /// The relation from the part to the whole. [`Relation::Referenced`] is not followed further.
    pub relation: Relation,
    /// Where the edge ends.
    pub whole: Element<'e>,
    /// Whether the whole stands earlier in the tree, where its own wholes are.
    pub is_repeat: bool,
}

/// A direct part of an element.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Part<'e> {
    /// The relation from the part to the element.
    pub relation: Relation,
    /// The part.
    pub element: Element<'e>,
}

/// What one specification makes of the element.
#[derive(Clone, Copy)]
pub struct Verdict<'e> {
    pub(crate) explanation: &'e Explanation,
    pub(crate) specification: &'e Specification,
    document: &'e Document,
    data: &'e VerdictData,
}

/// What one facet found on the element.
#[derive(Clone, Copy)]
pub struct Reason<'e> {
    pub(crate) verdict: Verdict<'e>,
    pub(crate) data: &'e ReasonData,
}

impl Explanation {
    /// `Fail` if the element fails a specification, and `Error` if one is invalid.
    pub fn status(&self) -> Status {
        let statuses = self.verdicts.iter().filter_map(|verdict| verdict.status);
        statuses.max().unwrap_or(Status::Pass)
    }

    /// The model that the element is in.
    pub fn model(&self) -> &ModelHeader {
        &self.model
    }

    /// The element that is explained.
    pub fn element(&self) -> Element<'_> {
        self.elements.get(self.element)
    }

    /// The tree of all that it is part of, depth first.
    pub fn wholes(&self) -> impl ExactSizeIterator<Item = Branch<'_>> {
        self.wholes.iter().map(|branch| Branch {
            depth: branch.depth,
            part: self.elements.get(branch.part),
            relation: branch.relation,
            whole: self.elements.get(branch.whole),
            is_repeat: branch.is_repeat,
        })
    }

    /// Its direct parts, by relation and then by id.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = Part<'_>> {
        self.parts.iter().map(|part| Part {
            relation: part.relation,
            element: self.elements.get(part.element),
        })
    }

    /// The verdict of each specification, in the order of the IDS files.
    pub fn verdicts(&self) -> impl Iterator<Item = Verdict<'_>> {
        let specifications = self.files.iter().flatten().flat_map(|document| {
            let specifications = document.specifications.iter();
            specifications.map(move |specification| (document, specification))
        });
        specifications
            .zip(&self.verdicts)
            .map(|((document, specification), data)| Verdict {
                explanation: self,
                specification,
                document,
                data,
            })
    }
}

impl<'e> Verdict<'e> {
    /// The name of the specification.
    pub fn name(self) -> &'e str {
        &self.specification.name
    }

    /// The IDS file that holds the specification, as it was named.
    pub fn ids_path(self) -> &'e str {
        &self.document.source.name
    }

    /// `None` if the specification does not apply, and `Error` if it is invalid.
    pub fn status(self) -> Option<Status> {
        self.data.status
    }

    /// Why the specification is invalid.
    pub fn errors(self) -> &'e [Error] {
        &self.data.errors
    }

    /// One reason for each requirement, or else the one why the specification does not apply or
    /// prohibits the element.
    pub fn reasons(self) -> impl ExactSizeIterator<Item = Reason<'e>> {
        self.data.reasons.iter().map(move |data| Reason {
            verdict: self,
            data,
        })
    }
}

impl<'e> Reason<'e> {
    /// Whether the element is as the facet asks.
    pub fn is_met(self) -> bool {
        matches!(self.data, ReasonData::Requirement { is_met: true, .. })
    }

    /// What went wrong, if this reason makes the element fail.
    pub fn code(self) -> Option<FailureCode> {
        match self.data {
            ReasonData::NotSelected { .. } => None,
            ReasonData::Prohibited => Some(FailureCode::ElementProhibited),
            ReasonData::Requirement { is_met, cause, .. } => (!is_met).then_some(cause.code),
        }
    }

    /// For a partOf, a shortest path from the element upward, of at most 32 steps.
    pub fn path(self) -> impl ExactSizeIterator<Item = Step<'e>> + Clone {
        let elements = &self.verdict.explanation.elements;
        let steps = self.path_data().map_or(&[][..], |path| &path.steps);
        steps.iter().map(|step| Step {
            relation: step.relation,
            whole: elements.get(step.whole),
        })
    }

    /// Whether the path goes on beyond the steps that [`Reason::path`] gives.
    pub fn is_path_truncated(self) -> bool {
        self.path_data().is_some_and(|path| path.is_truncated)
    }

    fn path_data(self) -> Option<&'e Path> {
        let found = self.data.cause()?.found.first()?;
        Some(&found.whole()?.path)
    }
}

impl ReasonData {
    pub fn cause(&self) -> Option<&CauseData> {
        match self {
            Self::NotSelected { cause, .. } | Self::Requirement { cause, .. } => Some(cause),
            Self::Prohibited => None,
        }
    }
}
