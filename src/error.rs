//! Errors and warnings, each with its file, line, cause and remedy.

use std::borrow::Cow;
use std::fmt;

use crate::codes::{Code, ErrorCode};

/// Why a file could not be used.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub struct Error {
    /// A stable name for the cause, such as `model-truncated`.
    pub code: &'static str,
    /// The cause in words, with a further line for each of any [candidates](Error::candidates).
    pub message: String,
    /// What to do about it.
    pub help: String,
    /// The file, as it was named.
    pub file: String,
    /// The line, where the cause has one.
    pub line: Option<u64>,
    kind: Code,
    /// This is boxed to keep every `Result` small.
    listing: Option<Box<Listing>>,
}

/// The two parts of a message that ends in a list.
#[derive(Clone, Debug)]
struct Listing {
    headline: String,
    candidates: Vec<String>,
}

impl Error {
    /// The cause as a value to match on. [`Error::code`] is its name.
    pub fn kind(&self) -> Code {
        self.kind
    }

    /// The message without its [candidates](Error::candidates).
    pub fn headline(&self) -> &str {
        match &self.listing {
            Some(listing) => &listing.headline,
            None => &self.message,
        }
    }

    /// A line for each element that may have been meant, where a name fits none or several. If
    /// there are too many, the last line counts the rest.
    pub fn candidates(&self) -> &[String] {
        match &self.listing {
            Some(listing) => &listing.candidates,
            None => &[],
        }
    }

    /// The file and any line, as in `model.ifc:12`.
    pub fn place(&self) -> String {
        match self.line {
            Some(line) => format!("{}:{line}", self.file),
            None => self.file.clone(),
        }
    }

    pub(crate) fn new(
        code: impl Into<Code>,
        file: &str,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        let kind = code.into();
        Self {
            code: kind.name(),
            kind,
            message: message.into(),
            help: help.into(),
            file: file.to_owned(),
            line: None,
            listing: None,
        }
    }

    pub(crate) fn on_line(self, line: u64) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    pub(crate) fn with_candidates(mut self, candidates: Vec<String>) -> Self {
        let headline = self.message.clone();
        for candidate in &candidates {
            self.message += "\n  ";
            self.message += candidate;
        }
        self.listing = Some(Box::new(Listing {
            headline,
            candidates,
        }));
        self
    }

    /// The whole error on one line: `model.ifc:12: cause; remedy`.
    pub(crate) fn summary(&self) -> String {
        format!("{}: {}; {}", self.place(), self.message, self.help)
    }

    pub(crate) fn unreadable(file: &str, error: &std::io::Error) -> Self {
        let help = "check the path, and that you may read the file";
        Self::new(
            ErrorCode::FileUnreadable,
            file,
            format!("cannot read the file: {error}"),
            help,
        )
    }

    pub(crate) fn empty(file: &str) -> Self {
        Self::new(
            ErrorCode::FileEmpty,
            file,
            "the file is empty",
            "export or download it again",
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{}: {}\nhelp: {}",
            self.place(),
            self.message,
            self.help
        )
    }
}

/// Spells out the characters that would end a line, act on a terminal, or turn the text around them.
/// Names and values come from other people's files, so pass them through this before printing them.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(acts_on_a_terminal) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        if acts_on_a_terminal(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown.into()
}

fn acts_on_a_terminal(character: char) -> bool {
    let is_separator_or_direction =
        matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    character.is_control() || is_separator_or_direction
}

/// Something doubtful that does not stop a check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Warning {
    /// The kind of doubt.
    pub code: Code,
    /// What was seen, and any remedy.
    pub message: String,
    /// The file, as it was named.
    pub file: String,
    /// The line in that file.
    pub line: u64,
    /// The number of warnings that this stands for, where others of its kind are not listed.
    pub count: usize,
}
