//! Selecting and judging.

mod advice;
mod coverage;
mod indexed;
mod random_graphs;
mod reach;
mod scale;
