//! An IDS's own mistakes, shown as source snippets, as a patch or as JSON.

mod json;
mod kinds;
mod repair;
mod text;

use std::io::{self, Write};

use super::inspect::ViewFormat;
use super::terminal::WIDTH;
use crate::error::printable;
use crate::lint::Lint;

impl Lint {
    /// Writes text or JSON. There is no diagram of mistakes, so the other formats are refused.
    pub fn write(&self, format: ViewFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ViewFormat::Text => text::write(self, &mut out, false)?,
            ViewFormat::ColouredText => text::write(self, &mut out, true)?,
            ViewFormat::Json => json::write(self, &mut out)?,
            ViewFormat::Dot | ViewFormat::Mermaid => return Err(unsupported()),
        }
        out.flush()
    }

    /// As [`write`](Self::write), but the text is each file's [`Repair`](crate::lint::Repair) as a
    /// patch, followed by what it does.
    pub fn write_diff(&self, format: ViewFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ViewFormat::Text => repair::write_patch(self, &mut out, false)?,
            ViewFormat::ColouredText => repair::write_patch(self, &mut out, true)?,
            ViewFormat::Json => json::write(self, &mut out)?,
            ViewFormat::Dot | ViewFormat::Mermaid => return Err(unsupported()),
        }
        out.flush()
    }
}

fn unsupported() -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, "lint writes text or JSON")
}

/// Writes a paragraph for a terminal, with `lead` before its first line.
fn paragraph(out: &mut dyn Write, lead: &str, text: &str) -> io::Result<()> {
    let margin = " ".repeat(lead.len());
    let options = textwrap::Options::new(WIDTH)
        .initial_indent(lead)
        .subsequent_indent(&margin)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .break_words(false);
    writeln!(out, "{}", textwrap::fill(&printable(text), options))
}
