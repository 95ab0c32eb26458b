//! The commands that look at a model.

mod inspection;
