//! The partOf facet: a few searches over the relationship graph, shared by all who ask the same.

mod culprit;
mod judge;
mod labels;
mod search;
mod searches;
mod upward;
mod walk;

pub(super) use judge::PartOfJudge;
pub use search::Search;
pub(super) use searches::Searches;
pub use searches::Storeys;
pub use upward::wholes_of;
