//! What the reports say.

mod explanations;
