//! Small models and IDS files, and ways to run them.

mod command_line;
mod ids_text;
mod library;
mod model_text;

use proptest::test_runner::{Config, RngSeed};

pub use command_line::*;
pub use ids_text::*;
pub use library::*;
pub use model_text::*;

pub const EXAMPLE_MODEL: &str = "fixtures/example/office.ifc";
pub const EXAMPLE_IDS: &str = "fixtures/example/rules.ids";
pub const OFFICE: &str = "fixtures/cases/partof/office.ifc";
pub const CONTAINED: &str = "IFCRELCONTAINEDINSPATIALSTRUCTURE";

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn read(path: impl AsRef<std::path::Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// Asserts that the text has the phrase, wherever its lines break.
#[track_caller]
pub fn assert_says(text: &str, phrase: &str) {
    let flat = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(flat.contains(phrase), "expected `{phrase}` in:\n{text}");
}
