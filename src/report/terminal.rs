//! Text for an 80-column terminal, in which no name can act as a control sequence.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use textwrap::core::Word;
use textwrap::wrap_algorithms::wrap_first_fit;
use unicode_width::UnicodeWidthStr;

use crate::error::printable;
use crate::findings::Status;

/// The width is fixed, so that the same input gives the same bytes.
pub const WIDTH: usize = 80;
/// The room for a label such as `FAIL`.
pub const MARGIN: usize = 6;

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const HELP: Style = AnsiColor::Cyan.on_default();
pub const WARNING: Style = AnsiColor::Yellow.on_default();

pub fn style_of(status: Status) -> Style {
    let colour = match status {
        Status::Pass => AnsiColor::Green,
        Status::Fail => AnsiColor::Red,
        Status::Error => AnsiColor::Magenta,
    };
    colour.on_default().bold()
}

pub struct Terminal<'a> {
    out: &'a mut dyn Write,
    is_coloured: bool,
    margin: usize,
    /// Whether a blank line is owed before the next line.
    wants_gap: bool,
    has_begun: bool,
}

impl<'a> Terminal<'a> {
    pub fn new(out: &'a mut dyn Write, is_coloured: bool) -> Self {
        Self {
            out,
            is_coloured,
            margin: MARGIN,
            wants_gap: false,
            has_begun: false,
        }
    }

    /// For plain text that stands under no headline, and so needs no room for a label.
    pub fn without_margin(out: &'a mut dyn Write) -> Self {
        Self {
            margin: 0,
            ..Self::new(out, false)
        }
    }

    /// The indent of the text below a headline.
    pub fn margin(&self) -> usize {
        self.margin
    }

    /// Asks for one blank line, however often it is called.
    pub fn gap(&mut self) {
        self.wants_gap = self.has_begun;
    }

    /// One line as it is, in several styles.
    pub fn line(&mut self, pieces: &[(Style, &str)]) -> io::Result<()> {
        if std::mem::take(&mut self.wants_gap) {
            writeln!(self.out)?;
        }
        self.has_begun = true;
        for &(style, text) in pieces {
            let style = if self.is_coloured { style } else { PLAIN };
            write!(self.out, "{style}{}{style:#}", printable(text))?;
        }
        writeln!(self.out)
    }

    pub fn paragraph(&mut self, indent: usize, style: Style, text: &str) -> io::Result<()> {
        self.hanging(&" ".repeat(indent), style, text)
    }

    /// A paragraph below a headline, `depth` columns in from the margin.
    pub fn body(&mut self, depth: usize, style: Style, text: &str) -> io::Result<()> {
        self.paragraph(self.margin + depth, style, text)
    }

    /// A paragraph below a headline that hangs from a word such as `help`.
    pub fn labelled(&mut self, label: &str, style: Style, text: &str) -> io::Result<()> {
        let lead = format!("{}{label}: ", " ".repeat(self.margin));
        self.hanging(&lead, style, text)
    }

    /// Wraps `text` to stand to the right of `lead`.
    pub fn hanging(&mut self, lead: &str, style: Style, text: &str) -> io::Result<()> {
        let indent = " ".repeat(lead.width());
        let room = WIDTH - indent.len().min(WIDTH / 2);
        for (index, line) in wrap(text, room).iter().enumerate() {
            let lead = if index == 0 { lead } else { &indent };
            self.line(&[(style, lead), (style, line)])?;
        }
        Ok(())
    }

    /// Items joined by commas, with line breaks between them rather than inside them.
    pub fn list(&mut self, indent: usize, style: Style, items: &[String]) -> io::Result<()> {
        self.pack(indent, style, items, ", ")
    }

    /// A paragraph with line breaks between its sentences rather than inside them.
    pub fn sentences(&mut self, style: Style, sentences: &[String]) -> io::Result<()> {
        self.pack(0, style, sentences, " ")
    }

    fn pack(
        &mut self,
        indent: usize,
        style: Style,
        items: &[String],
        glue: &str,
    ) -> io::Result<()> {
        let mut lines: Vec<String> = Vec::new();
        for item in items {
            match lines.last_mut() {
                Some(line) if indent + line.width() + glue.len() + item.width() <= WIDTH => {
                    line.push_str(glue);
                    line.push_str(item);
                }
                _ => lines.push(item.clone()),
            }
        }
        for line in &lines {
            self.paragraph(indent, style, line)?;
        }
        Ok(())
    }

    /// A label in the margin, a title, and a note at the right edge.
    pub fn headline(
        &mut self,
        style: Style,
        label: &str,
        title: &str,
        note: &str,
    ) -> io::Result<()> {
        let label = padded(&format!("{label} "), MARGIN);
        let room = WIDTH.saturating_sub(label.width() + note.width() + 1);
        let lines = wrap(title, room);
        let mut right = String::new();
        if !note.is_empty() {
            right = " ".repeat(room.saturating_sub(lines[0].width()) + 1) + note;
        }
        self.line(&[(style, &label), (BOLD, &lines[0]), (PLAIN, &right)])?;
        for line in &lines[1..] {
            self.line(&[(PLAIN, &" ".repeat(label.width())), (BOLD, line)])?;
        }
        Ok(())
    }
}

pub fn padded(text: &str, width: usize) -> String {
    let text = printable(text);
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// At least one line. A word that is wider than a line is broken, unless it is a path or an
/// address, which has to stay whole to be clicked.
fn wrap(text: &str, width: usize) -> Vec<String> {
    let text = printable(text);
    let mut words = Vec::new();
    for word in unbreakable_words(&text) {
        if word.word.width() > width && !word.contains(['/', '\\']) {
            words.extend(word.break_apart(width));
        } else {
            words.push(word);
        }
    }
    let mut lines = Vec::new();
    for words in wrap_first_fit(&words, &[width as f64]) {
        let pieces = words.iter().flat_map(|word| [word.word, word.whitespace]);
        lines.push(pieces.collect::<String>().trim_end().to_owned());
    }
    lines
}

/// A flag stays on one line with the word after it, so that the two can be copied.
fn unbreakable_words(text: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut start = 0;
    let mut end = 0;
    for piece in text.split_inclusive(' ') {
        end += piece.len();
        if !piece.trim_start_matches('`').starts_with("--") || end == text.len() {
            words.push(Word::from(&text[start..end]));
            start = end;
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flag_keeps_its_value() {
        let lines = wrap("or use --allow near-miss here", 20);
        assert_eq!(lines, ["or use", "--allow near-miss", "here"]);
    }

    #[test]
    fn a_wide_word_is_broken_and_a_path_is_not() {
        assert_eq!(wrap("止水栓止水栓", 8), ["止水栓止", "水栓"]);
        assert_eq!(wrap("a long/path.ifc", 8), ["a", "long/path.ifc"]);
    }

    #[test]
    fn no_text_is_one_empty_line() {
        assert_eq!(wrap("", 8), [""]);
    }
}
