//! The commands that look at a model, and the library's data behind them.

mod draft;
mod explain;
mod find;
mod find_as_ids;
mod graph;
mod manual;
mod random_models;

/// Ten doors, of which one fills no opening, and ten ducts, of which one is in no system.
const SCHOOL: &str = "fixtures/explore/school.ifc";
