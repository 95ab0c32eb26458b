//! Holds a model to specifications. Findings are indices and codes; `report` turns them into words.

mod attribute;
mod cause;
mod classification;
mod engine;
mod entity;
mod finding;
mod material;
mod memo;
mod needs;
mod part_of;
mod property;
mod selection;
mod verdict;

pub use cause::{Cause, Remedy};
pub use engine::Engine;
pub use finding::{Code, Failure, Subject};
pub use needs::SpecificationNeeds;
pub use part_of::{Path, Step, Storeys};
pub use selection::Emptied;
pub use verdict::{Examination, Verdict};
