//! Baselines, comparisons and waivers.

mod baseline;
