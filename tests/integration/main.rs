//! End-to-end tests, through the library and through the binary.

mod baseline;
mod cases;
mod command_line;
mod damaged_input;
mod docs;
#[path = "../fuzz/exercises.rs"]
mod exercises;
mod explanations;
mod facets;
mod formats;
mod ids_rules;
mod inspection;
mod random_graphs;
mod scale;
mod support;
mod wrapped_input;
