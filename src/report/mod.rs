//! Findings as words, in every format.

mod format;
pub(crate) mod inspect;
pub(crate) mod lint;
mod tasks;
mod terminal;
pub(crate) mod words;

use std::io::{self, Write};

pub use format::Format;
pub use inspect::ViewFormat;

use crate::findings::Report;

impl Report {
    /// Writes the report as a stream of small pieces, so give it a buffered writer.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        format.write(self, &mut out)?;
        out.flush()
    }
}
