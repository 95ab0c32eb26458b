//! The formats, read back by other parsers.

mod formats;
