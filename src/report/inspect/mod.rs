//! Looking at a model rather than judging it: one element, or the relations between all its classes.

mod census;
mod diagram;
mod explanation;
mod explanation_json;
mod explanation_text;
mod lookup;

pub use census::Census;
pub use explanation::Explanation;

/// A form of an [`Explanation`], a [`Census`] or a [`Lint`](crate::Lint).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ViewFormat {
    /// For a terminal of 80 columns.
    Text,
    /// `Text` with ANSI colours.
    ColouredText,
    /// For programs.
    Json,
    /// A diagram for Graphviz.
    Dot,
    /// A diagram for Markdown pages.
    Mermaid,
}
