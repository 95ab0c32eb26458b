//! Everything before the first record.

use crate::error::{Error, ErrorKind, Fault};
use crate::frame::{self, Frame, Open, line_breaks, skip_gap};
use crate::syntax::Copier;
use crate::window::Window;
use crate::{List, Value};

pub(crate) const START_MARKER: &str = "ISO-10303-21";
const READ_SIZE: usize = 4096;

/// The header section.
#[derive(Debug, Default)]
pub struct Header {
    /// Each entry's keyword, line and compacted attributes.
    entries: Vec<(String, u64, Vec<u8>)>,
}

impl Header {
    /// The line and attributes of an entry such as `FILE_NAME`. A malformed entry counts as absent.
    pub fn entry(&self, keyword: &str) -> Option<(u64, List<'_>)> {
        let (_, line, attributes) = self
            .entries
            .iter()
            .find(|entry| entry.0.eq_ignore_ascii_case(keyword))?;
        Some((*line, List::new(attributes)))
    }

    /// The names in `FILE_SCHEMA`.
    pub fn schemas(&self) -> Vec<String> {
        let names = match self.entry("FILE_SCHEMA") {
            Some((_, attributes)) if let Value::List(names) = attributes.get(0) => names,
            Some((_, attributes)) => attributes,
            None => return Vec::new(),
        };
        names
            .iter()
            .filter_map(Value::text)
            .map(|name| name.decode(None).into_owned())
            .collect()
    }

    /// Reads up to and including the first `DATA;`, and returns the line that this ends on.
    pub(crate) fn read(window: &mut Window) -> Result<(Self, u64), Error> {
        expect_start(window)?;
        let (mut header, mut line) = (Self::default(), 1);
        loop {
            let bytes = window.bytes();
            let statement = match frame::frame(bytes).map_err(|fault| fault.locate(bytes, line))? {
                Frame::Complete(end) => &bytes[..end],
                Frame::Open(open) => {
                    if window
                        .refill(READ_SIZE)
                        .map_err(|error| ErrorKind::Io(error).at(line))?
                        == 0
                    {
                        return Err(ends_early(open, window.bytes(), line));
                    }
                    continue;
                }
            };
            let (word, at) = first_word(statement);
            if word.is_empty()
                || word.starts_with("END-")
                || memchr::memchr(b'=', &statement[at..]) == Some(0)
            {
                let at = skip_gap(statement, 0);
                let kind = ErrorKind::syntax(None, "a header entry or `DATA;`", &statement[at..]);
                return Err(Fault { at, kind }.locate(statement, line));
            }
            let mut attributes = Vec::new();
            let copied = (statement.get(at) == Some(&b'('))
                .then(|| Copier::new(statement, at, None, &mut attributes).copy());
            let runs_on = match copied {
                Some(Ok(_)) => {
                    header.entries.push((
                        word.clone(),
                        line + line_breaks(&statement[..at]),
                        attributes,
                    ));
                    false
                }
                Some(Err(fault)) => {
                    word == "DATA"
                        || matches!(
                            fault.kind,
                            ErrorKind::Syntax {
                                expected: "`;`",
                                ..
                            }
                        )
                }
                None => at < statement.len(),
            };
            if runs_on {
                return Err(frame::runs_on(statement).locate(statement, line));
            }
            line += line_breaks(statement);
            window.advance(statement.len() + 1);
            if word == "DATA" {
                return Ok((header, line));
            }
        }
    }
}

/// Looks at the start alone, so that a large file of another kind is refused at once.
fn expect_start(window: &mut Window) -> Result<(), Error> {
    let mut has_more = true;
    loop {
        if window.offset() == 0 && window.bytes().starts_with(b"\xEF\xBB\xBF") {
            window.advance(3);
        }
        let start = &window.bytes()[skip_gap(window.bytes(), 0)..];
        let is_comment = start.starts_with(b"/*");
        if has_more && (is_comment || start.len() < START_MARKER.len()) {
            has_more = window
                .refill(READ_SIZE)
                .map_err(|error| ErrorKind::Io(error).at(1))?
                > 0;
            continue;
        }
        let known = start.len().min(START_MARKER.len());
        return match start {
            [] => Err(ErrorKind::Empty.at(1)),
            _ if is_comment
                || start[..known].eq_ignore_ascii_case(&START_MARKER.as_bytes()[..known]) =>
            {
                Ok(())
            }
            _ => Err(ErrorKind::NotStep.at(1)),
        };
    }
}

/// The upper-cased word that a statement starts with, and the offset of what follows it.
pub(crate) fn first_word(statement: &[u8]) -> (String, usize) {
    let start = skip_gap(statement, 0);
    let word = statement[start..]
        .iter()
        .take_while(|&byte| byte.is_ascii_alphanumeric() || b"_-!".contains(byte));
    let word: String = word
        .map(|byte| char::from(byte.to_ascii_uppercase()))
        .collect();
    let after = skip_gap(statement, start + word.len());
    (word, after)
}

/// The error for a file whose last bytes, `rest`, are an unfinished statement.
pub(crate) fn ends_early(open: Open, rest: &[u8], line: u64) -> Error {
    open.inside
        .unwrap_or(Fault {
            at: rest.trim_ascii_end().len(),
            kind: ErrorKind::Truncated,
        })
        .locate(rest, line)
}
