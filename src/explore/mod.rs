//! Looking at a model rather than judging it.

pub use crate::report::inspect::{Census, Explanation};
