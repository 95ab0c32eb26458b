//! An IDS's own mistakes, found without a model.

pub use crate::report::lint::Lint;
