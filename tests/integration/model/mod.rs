//! What the records of a model mean to each facet.

mod facets;
