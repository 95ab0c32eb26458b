//! Why a file is refused.

use std::io;

/// How deep lists may nest in a kept record. IFC itself needs 4.
pub const MAX_DEPTH: usize = 64;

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
        "a string never ends where it should: a quote is missing, or an apostrophe in it is \
         not doubled"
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
    match id {
        Some(id) => format!("record #{id}"),
        None => "a statement".to_owned(),
    }
}

impl ErrorKind {
    pub(crate) fn at(self, line: u64) -> Error {
        Error { line, kind: self }
    }
}
