//! The answer to a query as text, JSON, CSV and an IDS.

mod csv;
mod ids;
mod json;
mod sentence;
mod text;

use std::io::{self, Write};

use crate::explore::find::answer::{Answer, AnswerFormat};
use crate::report::terminal::Terminal;

impl Answer {
    /// Writes the answer as a stream of small pieces, so give it a buffered writer. CSV has neither
    /// the [hints](Answer::hints) nor the [warnings](Answer::warnings).
    pub fn write(&self, format: AnswerFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            AnswerFormat::Text => text::write(self, &mut Terminal::new(&mut out, false)),
            AnswerFormat::ColouredText => text::write(self, &mut Terminal::new(&mut out, true)),
            AnswerFormat::Json => json::write(self, &mut out),
            AnswerFormat::Csv => csv::write(self, &mut out),
        }?;
        out.flush()
    }

    /// What came close, in sentences: the name that was probably meant, why nothing was found, and
    /// the flags that would find other elements.
    pub fn hints(&self) -> Vec<String> {
        let hints = self.hints.iter();
        hints
            .map(|hint| sentence::hint(&self.question, hint))
            .collect()
    }
}
