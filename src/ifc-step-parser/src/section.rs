//! The statements that open and close the sections after the header.

use crate::error::ErrorKind;
use crate::fault::Fault;
use crate::token::first_word;
use crate::{frame, head};

pub(crate) const START_MARKER: &str = "ISO-10303-21";
const END_MARKER: &str = "END-ISO-10303-21";

/// Where in the file a scan is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Section {
    Data,
    /// After an `ENDSEC;`, where another data section or the end marker must follow.
    Between,
    AfterEnd,
}

impl Section {
    /// The section after a statement that is no record of a data section. The statement must be
    /// unwrapped, and start at its first token.
    pub fn after(self, statement: &[u8]) -> Result<Self, Fault> {
        if statement.is_empty() {
            return Ok(self);
        }
        let word = first_word(statement);
        let is_alone = word.next == statement.len();
        let has_name = statement.get(word.next) == Some(&b'(') && frame::is_closed(statement);
        let expected = |what| Fault::syntax(statement, 0, None, what);
        let head = head::parse(statement);

        match (self, word.upper_case.as_str()) {
            (Self::Data, "ENDSEC") if is_alone => Ok(Self::Between),
            (Self::Data, "DATA" | END_MARKER) => Err(expected("`ENDSEC;`")),
            (Self::Data, _) => head.map(|_| self),

            (Self::Between, "DATA") if is_alone || has_name => Ok(Self::Data),
            (Self::Between, END_MARKER) if is_alone => Ok(Self::AfterEnd),
            (Self::Between, _) => Err(expected("`DATA;` or `END-ISO-10303-21;`")),

            (Self::AfterEnd, word) if head.is_ok() || word == START_MARKER => {
                Err(Fault::new(0, ErrorKind::AfterEnd))
            }
            // Anything else after the end is padding.
            (Self::AfterEnd, _) => Ok(self),
        }
    }
}
