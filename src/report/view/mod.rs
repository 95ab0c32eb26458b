//! A report as every format walks it: checks, their outcomes, the groups of those, and their items.

mod check;
mod group;
mod outcome;

pub use check::{Check, faults};
pub use group::{Group, Item};
pub use outcome::Outcome;
