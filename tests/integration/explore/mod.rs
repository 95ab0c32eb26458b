//! The commands that look at a model, and the library's data behind them.

mod explain;
mod graph;
