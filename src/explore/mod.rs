//! Looking at a model rather than judging it.
//!
//! | Type | Command | Tells |
//! |---|---|---|
//! | [`Census`] | `graph` | which classes are part of which |
//! | [`Explanation`] | `explain` | what one element is part of, and why it passes or fails |
//! | [`Answer`] | `find` | which elements a [`Query`] about parts and wholes finds |
//! | [`Draft`] | `draft` | which partOf rules some models follow |
//!
//! Each is owned data that outlives the model.

pub(crate) mod census;
pub(crate) mod draft;
mod explain;
pub(crate) mod explanation;
pub(crate) mod find;
mod header;
mod lookup;
pub(crate) mod versions;

pub use census::{Census, ClassCensus, WholeCount};
pub use draft::{Draft, DraftRule, KindCount};
pub use explanation::{Branch, Explanation, Part, Reason, Verdict};
pub use find::answer::{Answer, AnswerFormat, Match};
pub use find::{Condition, Query};
pub use header::ModelHeader;
