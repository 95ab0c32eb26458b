//! Text for an 80-column terminal, in which no name can act as a control sequence.

use std::borrow::Cow;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Status;
use crate::error::printable;

/// Fixed, so that the same input gives the same bytes.
pub const WIDTH: usize = 80;
pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const HELP: Style = AnsiColor::Cyan.on_default();
pub const WARNING: Style = AnsiColor::Yellow.on_default();
/// The room for a label such as `FAIL`.
pub const MARGIN: usize = 6;

pub fn style_of(status: Status) -> Style {
    [AnsiColor::Green, AnsiColor::Red, AnsiColor::Magenta][status as usize]
        .on_default()
        .bold()
}

pub struct Terminal<'a> {
    out: &'a mut dyn Write,
    is_coloured: bool,
    /// A blank line is owed before the next line.
    wants_gap: bool,
    has_begun: bool,
}

impl<'a> Terminal<'a> {
    pub fn new(out: &'a mut dyn Write, is_coloured: bool) -> Self {
        Self {
            out,
            is_coloured,
            wants_gap: false,
            has_begun: false,
        }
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

    /// Wraps `text` to stand to the right of `lead`.
    pub fn hanging(&mut self, lead: &str, style: Style, text: &str) -> io::Result<()> {
        let indent = " ".repeat(lead.width());
        for (index, line) in wrap(text, WIDTH - indent.len().min(WIDTH / 2))
            .iter()
            .enumerate()
        {
            self.line(&[
                (style, if index == 0 { lead } else { &indent }),
                (style, line),
            ])?;
        }
        Ok(())
    }

    /// Items joined by commas, with line breaks between them rather than inside them.
    pub fn list(&mut self, indent: usize, style: Style, items: &[String]) -> io::Result<()> {
        let mut lines: Vec<String> = Vec::new();
        for item in items {
            match lines.last_mut() {
                Some(line) if indent + line.width() + 2 + item.width() <= WIDTH => {
                    line.extend([", ", item])
                }
                _ => lines.push(item.clone()),
            }
        }
        lines
            .iter()
            .try_for_each(|line| self.paragraph(indent, style, line))
    }

    /// A label in the margin, a title, and a note at the right edge.
    pub fn headline(
        &mut self,
        style: Style,
        label: &str,
        title: &str,
        note: &str,
    ) -> io::Result<()> {
        let (label, room) = (
            format!("{label:MARGIN$}"),
            WIDTH - MARGIN - note.width() - 1,
        );
        for (index, line) in wrap(title, room).iter().enumerate() {
            let right = if note.is_empty() {
                String::new()
            } else {
                format!("{} {note}", " ".repeat(room.saturating_sub(line.width())))
            };
            match index {
                0 => self.line(&[(style, &label), (BOLD, line), (PLAIN, &right)])?,
                _ => self.line(&[(PLAIN, &" ".repeat(MARGIN)), (BOLD, line)])?,
            }
        }
        Ok(())
    }
}

pub fn padded(text: &str, width: usize) -> String {
    let text = printable(text);
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// Breaks at spaces, and inside a word only if it is wider than a line and is not a path or an address.
fn wrap(text: &str, width: usize) -> Vec<String> {
    let text = printable(text);
    let mut lines = vec![String::new()];
    let mut used = 0;
    for word in text.split(' ') {
        let pieces: Vec<Cow<str>> = match word.width() > width && !word.contains(['/', '\\']) {
            true => word
                .chars()
                .map(|character| character.to_string().into())
                .collect(),
            false => vec![word.into()],
        };
        for (index, piece) in pieces.iter().enumerate() {
            let (space, size) = (
                usize::from(index == 0 && used > 0),
                piece
                    .chars()
                    .filter_map(UnicodeWidthChar::width)
                    .sum::<usize>(),
            );
            if used > 0 && used + space + size > width {
                lines.push(piece.to_string());
                used = size;
            } else if let Some(line) = lines.last_mut() {
                line.extend([&" "[..space], piece]);
                used += space + size;
            }
        }
    }
    lines
        .iter_mut()
        .for_each(|line| line.truncate(line.trim_end().len()));
    lines
}
