//! Selecting and judging.

mod random_graphs;
mod scale;
