//! The commands that look at a model without judging all of it.

mod view;

pub use view::{ExplainArguments, GraphArguments, explain, graph};
