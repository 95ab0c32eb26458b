//! The scalar framer: finds where one statement ends. It defines what the vector framer must find.

use std::ops::Range;

use memchr::{memchr, memmem};

use crate::error::{Error, ErrorKind};
use crate::fault::Fault;
use crate::lines;
use crate::token::{self, Slash, skip_gap, string_end};

pub(crate) enum Frame {
    /// The statement ends with the semicolon at this offset.
    Complete(usize),
    Open(Open),
}

/// A statement that goes on past the bytes at hand.
pub(crate) struct Open {
    /// The string or comment that is still open.
    pub inside: Option<Fault>,
    /// A comma before which nothing can affect how the rest is framed.
    pub last_comma: Option<usize>,
}

impl Open {
    /// The error for a file whose last bytes, `rest`, are this statement.
    pub fn into_error(self, rest: &[u8], line: u64) -> Error {
        let truncated = Fault::new(rest.trim_ascii_end().len(), ErrorKind::Truncated);
        self.inside.unwrap_or(truncated).locate(rest, line)
    }
}

/// The two signs of a stray quote, which hides whole records inside a string. Either sign alone is
/// harmless to framing.
#[derive(Default)]
struct StrayQuoteSigns {
    /// The first quote that neither follows `(` or `,`, nor is followed by `,` or `)`.
    misplaced_quote: Option<usize>,
    /// The first string that holds a semicolon.
    quoted_semicolon: Option<usize>,
}

impl StrayQuoteSigns {
    fn are_absent(&self) -> bool {
        self.misplaced_quote.is_none() && self.quoted_semicolon.is_none()
    }

    fn refuse_both(&self) -> Result<(), Fault> {
        match (self.misplaced_quote, self.quoted_semicolon) {
            (Some(quote), Some(string)) => {
                Err(Fault::new(quote.min(string), ErrorKind::StrayQuote))
            }
            _ => Ok(()),
        }
    }
}

/// Frames the statement at the start of `bytes`.
pub(crate) fn frame(bytes: &[u8]) -> Result<Frame, Fault> {
    let mut at = 0;
    // The first byte of the token before this one.
    let mut previous = b';';
    let mut has_equals = false;
    let mut last_comma = None;
    let mut signs = StrayQuoteSigns::default();

    let inside = loop {
        let Some(&byte) = bytes.get(at) else {
            break None;
        };
        match byte {
            0 => return Err(Fault::new(at, ErrorKind::Zeros)),
            1..=b' ' => {
                at += 1;
                continue;
            }
            b'/' => match token::read_slash(bytes, at) {
                Slash::Comment(end) => {
                    refuse_zeros(bytes, at..end)?;
                    at = end;
                    continue;
                }
                Slash::OpenComment => break Some(Fault::new(at, ErrorKind::OpenComment)),
                Slash::Undecided => break None,
                Slash::Lone => {}
            },
            _ => {}
        }

        let follows_string_oddly = previous == b'\'' && !matches!(byte, b',' | b')');
        let starts_string_oddly = byte == b'\'' && !matches!(previous, b',' | b'(');
        if follows_string_oddly || starts_string_oddly {
            signs.misplaced_quote.get_or_insert(at);
        }
        let mut next = at + 1;
        if byte == b'\'' {
            let Some(end) = string_end(bytes, at) else {
                break Some(Fault::new(at, ErrorKind::OpenString));
            };
            refuse_zeros(bytes, at..end)?;
            if memchr(b';', &bytes[at..end]).is_some() {
                signs.quoted_semicolon.get_or_insert(at);
            }
            next = end;
        }
        signs.refuse_both()?;

        match byte {
            b';' => return Ok(Frame::Complete(at)),
            b'=' if has_equals => return Err(runs_on(bytes)),
            b'=' => has_equals = true,
            b',' if signs.are_absent() => last_comma = Some(at),
            _ => {}
        }
        previous = byte;
        at = next;
    };
    Ok(Frame::Open(Open { inside, last_comma }))
}

/// Some exporters end a string with a zero. Many in a row are a lost block, which may have held
/// records.
fn refuse_zeros(bytes: &[u8], within: Range<usize>) -> Result<(), Fault> {
    let text = &bytes[within.clone()];
    if memchr(0, text).is_some()
        && let Some(run) = memmem::find(text, &[0; 8])
    {
        return Err(Fault::new(within.start + run, ErrorKind::Zeros));
    }
    Ok(())
}

/// The fault of a statement that runs into the next.
pub(crate) fn runs_on(statement: &[u8]) -> Fault {
    let start = skip_gap(statement, 0);
    let beginning = lines::unwrap(&statement[start..statement.len().min(start + 64)]);
    let id = token::reference(&beginning, 0).map(|reference| reference.id);
    Fault::new(start, ErrorKind::RunsOn(id))
}

/// Whether the last token of a framed statement is `)`.
pub(crate) fn is_closed(statement: &[u8]) -> bool {
    if statement.ends_with(b")") {
        return true;
    }
    let mut last = None;
    let mut at = skip_gap(statement, 0);
    while let Some(&byte) = statement.get(at) {
        last = Some(byte);
        let end = match byte {
            b'\'' => string_end(statement, at).unwrap_or(statement.len()),
            _ => at + 1,
        };
        at = skip_gap(statement, end);
    }
    last == Some(b')')
}
