//! Holds a model to specifications, and turns the two into findings.
//!
//! [`run`] is the way in. The [`Engine`] selects the applicable elements ([`selection`]), has a
//! [`judge`] look at each, and groups the failures ([`cause`]). [`reach`] then tries the other
//! readings, and [`record`] copies out what reports need, so that the model can be dropped.

mod cause;
mod classes;
mod coverage;
mod emptiness;
mod engine;
mod entities;
mod judge;
mod memo;
mod miss;
mod needs;
pub mod part_of;
mod places;
pub mod reach;
mod reached;
mod reading;
pub mod record;
mod run;
mod selected;
mod selection;
mod tree;
mod unreadable;
mod value_index;
mod verdict;
mod warnings;

pub use engine::Engine;
pub use needs::SpecificationNeeds;
pub use run::ModelRules;
pub use verdict::Examination;
