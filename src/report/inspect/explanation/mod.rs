//! An explanation as text, JSON and a diagram.

mod diagram;
mod json;
mod reason;
mod text;

use std::io::{self, Write};

use super::{ViewFormat, write_sorted_json};
use crate::explore::explanation::Explanation;
use crate::report::terminal::Terminal;

/// The most direct parts that text and diagrams show. JSON has them all.
const MAX_PARTS: usize = 20;

impl Explanation {
    /// Writes the explanation.
    pub fn write(&self, format: ViewFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ViewFormat::Text => text::write(self, &mut Terminal::new(&mut out, false)),
            ViewFormat::ColouredText => text::write(self, &mut Terminal::new(&mut out, true)),
            ViewFormat::Json => write_sorted_json(&mut out, &json::document(self)),
            ViewFormat::Dot => diagram::of(self).write_dot(&mut out),
            ViewFormat::Mermaid => diagram::of(self).write_mermaid(&mut out),
        }?;
        out.flush()
    }
}
