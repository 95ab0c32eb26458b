//! End-to-end tests, through the library and through the binary.

mod cases;
mod check;
mod cli;
mod docs;
#[path = "../fuzz/exercises.rs"]
mod exercises;
mod explore;
mod export;
mod gate;
mod ids;
mod input;
mod layout;
mod model;
mod released_api;
mod support;
mod words;
