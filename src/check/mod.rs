//! Holds a model to specifications, and turns the two into findings.

mod attribute;
mod cause;
mod classification;
mod coverage;
mod describe;
mod engine;
mod entity;
mod finding;
mod material;
mod memo;
mod needs;
pub mod part_of;
mod property;
pub mod record;
mod run;
mod selection;
mod tree;
mod verdict;
mod warnings;

pub use engine::Engine;
pub use needs::SpecificationNeeds;
pub use run::ModelRules;
pub use verdict::Examination;
