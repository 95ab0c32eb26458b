//! From findings to a status: baselines, comparisons and waivers.

mod baseline;
mod status;

pub use baseline::Baseline;
