//! The pieces of work that the failures of a model come down to.

/// The tasks of one model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tasks {}
