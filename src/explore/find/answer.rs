//! What a query has found, once its model has been dropped.

use super::hint::Hint;
use super::question::Question;
use crate::error::Warning;
use crate::explore::header::ModelHeader;
use crate::findings::element::{Element, Elements};
use crate::findings::element_set::ElementId;
use crate::findings::failure::Step;
use crate::findings::found::Path;
use crate::options::Options;

/// The elements that a [`Query`](super::Query) has found, each with its chain of wholes.
pub struct Answer {
    pub(super) model: ModelHeader,
    pub(crate) options: Options,
    pub(crate) question: Question,
    pub(super) elements: Elements,
    pub(super) matches: Matches,
    pub(crate) hints: Vec<Hint>,
    pub(super) warnings: Vec<Warning>,
}

#[derive(Default)]
pub(super) struct Matches {
    pub elements: Vec<MatchData>,
    /// The different chains, each of which many elements can share.
    pub chains: Vec<Chain>,
}

/// The stored form of a [`Match`].
#[derive(Clone, Copy)]
pub(super) struct MatchData {
    pub element: ElementId,
    /// An index into [`Matches::chains`].
    pub chain: usize,
}

/// The way from an element up to a whole. It is empty for an element that is part of nothing.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Chain {
    pub path: Path,
    /// Where the way ends, which is beyond the last step if the path is truncated.
    pub whole: Option<ElementId>,
}

/// One element that was found.
#[derive(Clone, Copy)]
pub struct Match<'a> {
    answer: &'a Answer,
    data: MatchData,
}

/// A form of an [`Answer`]. [`Answer::to_ids`] gives one more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnswerFormat {
    /// For a terminal of 80 columns, grouped by whole.
    Text,
    /// `Text` with ANSI colours.
    ColouredText,
    /// For programs.
    Json,
    /// For a spreadsheet, with a row for each element.
    Csv,
}

impl Answer {
    /// The model that was asked.
    pub fn model(&self) -> &ModelHeader {
        &self.model
    }

    /// The elements that were found, by id.
    pub fn matches(&self) -> impl ExactSizeIterator<Item = Match<'_>> {
        let elements = self.matches.elements.iter();
        elements.map(|&data| Match { answer: self, data })
    }

    /// What is doubtful about the model, and the subclasses that the query passed over.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl<'a> Match<'a> {
    /// The element.
    pub fn element(self) -> Element<'a> {
        self.answer.elements.get(self.data.element)
    }

    /// The nearest whole that the first [`Condition::In`](super::Condition::In) asks for.
    ///
    /// With no such condition it tells where the element is: its nearest storey, space or other
    /// spatial element, or else the end of its chain. If the query's relations lead nowhere, all
    /// six are followed for that. So there is none only for an element that is part of nothing.
    pub fn whole(self) -> Option<Element<'a>> {
        Some(self.answer.elements.get(self.chain().whole?))
    }

    /// A shortest path from the element up to [`Match::whole`], of at most 32 steps.
    pub fn path(self) -> impl ExactSizeIterator<Item = Step<'a>> + Clone {
        self.chain().path.steps.iter().map(move |step| Step {
            relation: step.relation,
            whole: self.answer.elements.get(step.whole),
        })
    }

    /// Whether the path goes on beyond the steps that [`Match::path`] gives.
    pub fn is_path_truncated(self) -> bool {
        self.chain().path.is_truncated
    }

    /// A number that is the same for exactly the matches with the same path and whole.
    pub(crate) fn chain_number(self) -> usize {
        self.data.chain
    }

    fn chain(self) -> &'a Chain {
        &self.answer.matches.chains[self.data.chain]
    }
}
