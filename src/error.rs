use crate::codes::{Code, ErrorCode};
use std::borrow::Cow;
use std::fmt;

/// Why a file could not be used.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub struct Error {
    /// A stable name for the cause, such as `model-truncated`.
    pub code: &'static str,
    /// The cause.
    pub message: String,
    /// What to do about it.
    pub help: String,
    /// The file, as it was named.
    pub file: String,
    /// The line, where the cause has one.
    pub line: Option<u64>,
    kind: Code,
}

impl Error {
    /// The cause as a value to match on. [`Error::code`] is its name.
    pub fn kind(&self) -> Code {
        self.kind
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
        }
    }

    pub(crate) fn on_line(self, line: u64) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    /// `model.ifc:12`
    pub(crate) fn place(&self) -> String {
        self.line
            .map_or_else(|| self.file.clone(), |line| format!("{}:{line}", self.file))
    }

    /// `model.ifc:12: cause; remedy`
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

/// Spells out the characters that would act on a terminal, or turn the text around them.
pub fn printable(text: &str) -> Cow<'_, str> {
    let acts =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    if !text.contains(acts) {
        return text.into();
    }
    text.chars()
        .map(|c| {
            if acts(c) {
                c.escape_default().to_string()
            } else {
                c.to_string()
            }
        })
        .collect()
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
    /// Above 1 when this also stands for others of its kind that are not listed.
    pub count: usize,
}
