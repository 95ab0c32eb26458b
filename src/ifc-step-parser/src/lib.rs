#![doc = include_str!("../README.md")]

mod ends;
mod error;
mod fault;
mod filter;
mod frame;
mod head;
mod header;
mod id_set;
mod keywords;
mod lines;
mod number;
mod options;
mod outline;
mod parallel;
mod reader;
mod record;
mod scan;
mod section;
mod seekable;
mod store;
mod swar;
mod syntax;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod token;
mod value;
mod vector;
mod window;

pub use error::{Error, ErrorKind, MAX_DEPTH};
pub use filter::{Filter, Keep, KeepAll};
pub use header::Header;
pub use options::Options;
pub use reader::Reader;
pub use table::{Record, Table};
pub use text::Text;
pub use value::{List, Typed, Value};
