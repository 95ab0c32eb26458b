//! An error whose place is still an offset, since lines are counted only on demand.

use crate::error::{Error, ErrorKind};
use crate::lines;

#[derive(Debug)]
pub(crate) struct Fault {
    /// The offset in the statement.
    pub at: usize,
    pub kind: ErrorKind,
}

impl Fault {
    pub fn new(at: usize, kind: ErrorKind) -> Self {
        Self { at, kind }
    }

    /// The grammar allows only `expected` at this offset of the record `id`.
    #[cold]
    pub fn syntax(statement: &[u8], at: usize, id: Option<u64>, expected: &'static str) -> Self {
        const SHOWN_LENGTH: usize = 24;
        let rest = &statement[at..];
        let shown = String::from_utf8_lossy(&rest[..rest.len().min(SHOWN_LENGTH)]);
        let found = match shown.lines().next() {
            Some(start) if !start.is_empty() => format!("`{start}`"),
            _ => "the end of the statement".to_owned(),
        };
        let kind = ErrorKind::Syntax {
            id,
            expected,
            found,
        };
        Self { at, kind }
    }

    /// Moves a fault from the unwrapped copy of `statement[start..]` to its place in `statement`.
    pub fn rewrap(self, statement: &[u8], start: usize) -> Self {
        let at = start + lines::wrapped_offset(&statement[start..], self.at);
        Self { at, ..self }
    }

    /// `line` is that of the first byte of `statement`.
    pub fn locate(self, statement: &[u8], line: u64) -> Error {
        let breaks = lines::count_breaks(&statement[..self.at]);
        self.kind.at(line + breaks)
    }
}
