use std::io;

use crate::MAX_DEPTH;

/// Why a file was refused, and where.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {kind}")]
#[non_exhaustive]
pub struct Error {
    /// The line, counted from 1. LF, CR LF and CR each end a line.
    pub line: u64,
    /// The cause.
    pub kind: ErrorKind,
}

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The source could not be read.
    #[error("{0}")]
    Io(io::Error),
    /// There is nothing but white space.
    #[error("the file is empty")]
    Empty,
    /// The opening marker is missing.
    #[error("the file does not start with `ISO-10303-21;`")]
    NotStep,
    /// The end marker is missing.
    #[error("the file is truncated: it ends before `END-ISO-10303-21;`")]
    Truncated,
    /// The file ends inside a string.
    #[error("a string starts here and never ends: a quote is missing, or the file is truncated")]
    OpenString,
    /// The file ends inside a comment.
    #[error("a comment starts here and never ends: `*/` is missing, or the file is truncated")]
    OpenComment,
    /// A lone apostrophe turned the following records into string content.
    #[error(
        "a string never ends where it should: a quote is missing, or an apostrophe in it is not doubled"
    )]
    StrayQuote,
    /// There are zero bytes, as a crash or a broken transfer leaves in place of a block.
    #[error("the file is damaged: zero bytes stand where records should")]
    Zeros,
    /// A record is not closed by `);`.
    #[error("{} runs into what follows it: its closing `;` or `);` is missing", name_record(*.0))]
    RunsOn(Option<u64>),
    /// Two records have one id.
    #[error("#{0} is defined twice")]
    DuplicateId(u64),
    /// A statement breaks the grammar.
    #[error("syntax error in {}: expected {expected}, found {found}", name_record(*id))]
    Syntax {
        /// The record's id, if it could be read.
        id: Option<u64>,
        /// What the grammar allows here.
        expected: &'static str,
        /// The start of what stands here.
        found: String,
    },
    /// Lists nest deeper than [`MAX_DEPTH`].
    #[error("the lists in {} nest more than {MAX_DEPTH} deep", name_record(*.0))]
    TooDeep(Option<u64>),
    /// There are more distinct keywords than the table can number.
    #[error("the file has more than {} different class names", u16::MAX)]
    TooManyKeywords,
    /// Records, or a second file, follow the end marker.
    #[error("more records follow `END-ISO-10303-21;`")]
    AfterEnd,
}

fn name_record(id: Option<u64>) -> String {
    id.map_or_else(|| "a statement".to_owned(), |id| format!("record #{id}"))
}

impl ErrorKind {
    pub(crate) fn at(self, line: u64) -> Error {
        Error { line, kind: self }
    }

    pub(crate) fn syntax(id: Option<u64>, expected: &'static str, rest: &[u8]) -> Self {
        let shown = String::from_utf8_lossy(&rest[..rest.len().min(24)]);
        let found = match shown.lines().next() {
            Some(start) if !start.is_empty() => format!("`{start}`"),
            _ => "the end of the statement".to_owned(),
        };
        Self::Syntax {
            id,
            expected,
            found,
        }
    }
}

/// An error whose place is an offset in a statement, since lines are counted only on demand.
#[derive(Debug)]
pub(crate) struct Fault {
    pub at: usize,
    pub kind: ErrorKind,
}

impl Fault {
    /// `line` is that of the first byte of `statement`.
    pub fn locate(self, statement: &[u8], line: u64) -> Error {
        self.kind
            .at(line + crate::frame::line_breaks(&statement[..self.at]))
    }
}
