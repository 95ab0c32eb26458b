#![doc = include_str!("../README.md")]

mod error;
mod filter;
mod frame;
mod head;
mod header;
mod id_set;
mod keywords;
mod number;
mod parallel;
mod reader;
mod scan;
mod seekable;
mod store;
mod swar;
mod syntax;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod value;
mod vector;
mod window;

pub use error::{Error, ErrorKind};
pub use filter::{Filter, Keep, KeepAll};
pub use header::Header;
pub use reader::{Options, Reader};
pub use syntax::MAX_DEPTH;
pub use table::{Record, Table};
pub use text::Text;
pub use value::{List, Typed, Value};
