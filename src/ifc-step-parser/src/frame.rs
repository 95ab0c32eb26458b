//! The scalar framer: finds where one statement ends. It defines what the vector framer must find.

use memchr::{memchr, memchr2_iter, memmem};

use crate::error::{ErrorKind, Fault};
use crate::head;
use crate::swar::find_any;

pub(crate) enum Frame {
    /// The offset of the closing semicolon.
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

/// Frames the statement at the start of `bytes`.
pub(crate) fn frame(bytes: &[u8]) -> Result<Frame, Fault> {
    let (mut at, mut previous, mut has_equals, mut last_comma) = (0, b';', false, None);
    // A stray quote hides whole records inside a string. Either sign alone is harmless to framing.
    let (mut misplaced_quote, mut quoted_semicolon): (Option<usize>, Option<usize>) = (None, None);
    let open = |inside, last_comma| Ok(Frame::Open(Open { inside, last_comma }));
    while let Some(&byte) = bytes.get(at) {
        if byte == 0 {
            return Err(Fault {
                at,
                kind: ErrorKind::Zeros,
            });
        }
        if byte <= b' ' {
            at += 1;
            continue;
        }
        if byte == b'/' && bytes.get(at + 1).is_none_or(|&next| next == b'*') {
            let Some(end) = comment_end(bytes, at) else {
                let inside = (at + 1 < bytes.len()).then_some(Fault {
                    at,
                    kind: ErrorKind::OpenComment,
                });
                return open(inside, last_comma);
            };
            refuse_zeros(bytes, at..end)?;
            at = end;
            continue;
        }
        if (previous == b'\'' && !matches!(byte, b',' | b')'))
            || (byte == b'\'' && !matches!(previous, b',' | b'('))
        {
            misplaced_quote.get_or_insert(at);
        }
        let mut next = at + 1;
        if byte == b'\'' {
            let Some(end) = string_end(bytes, at) else {
                return open(
                    Some(Fault {
                        at,
                        kind: ErrorKind::OpenString,
                    }),
                    last_comma,
                );
            };
            refuse_zeros(bytes, at..end)?;
            if memchr(b';', &bytes[at..end]).is_some() {
                quoted_semicolon.get_or_insert(at);
            }
            next = end;
        }
        match (misplaced_quote, quoted_semicolon, byte) {
            (Some(quote), Some(string), _) => {
                return Err(Fault {
                    at: quote.min(string),
                    kind: ErrorKind::StrayQuote,
                });
            }
            (_, _, b';') => return Ok(Frame::Complete(at)),
            (_, _, b'=') if has_equals => return Err(runs_on(bytes)),
            (_, _, b'=') => has_equals = true,
            (None, None, b',') => last_comma = Some(at),
            _ => {}
        }
        (previous, at) = (byte, next);
    }
    open(None, last_comma)
}

/// Some exporters end a string with a zero. Many in a row are a lost block, which may have held records.
fn refuse_zeros(bytes: &[u8], within: std::ops::Range<usize>) -> Result<(), Fault> {
    let text = &bytes[within.clone()];
    let run = memchr(0, text).and_then(|_| memmem::find(text, &[0; 8]));
    run.map_or(Ok(()), |at| {
        Err(Fault {
            at: within.start + at,
            kind: ErrorKind::Zeros,
        })
    })
}

pub(crate) fn runs_on(statement: &[u8]) -> Fault {
    let at = skip_gap(statement, 0);
    Fault {
        at,
        kind: ErrorKind::RunsOn(head::reference(statement, at).map(|(id, _)| id)),
    }
}

/// The offset after the string whose opening quote is at `open`.
#[inline(always)]
pub(crate) fn string_end(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at = find_any(bytes, at, *b"'\\")?;
        at += match bytes[at..] {
            [b'\'', b'\'', ..] | [b'\\', b'\\', ..] => 2,
            [b'\'', ..] => return Some(at + 1),
            // Some writers double the apostrophe of `\S\'`, which the standard leaves single.
            [b'\\', b'S', b'\\', b'\'', b'\'', next, ..]
                if next > b' ' && !b",)'/".contains(&next) =>
            {
                5
            }
            // A path that ends in a folder named S: what follows is the next value, not the text `§,`.
            [b'\\', b'S', b'\\', b'\'', b',', b'$', b',' | b')', ..] => 3,
            [b'\\', b'S', b'\\', b'\'', b',', b'\'', next, ..] if next.is_ascii_alphanumeric() => 3,
            [b'\\', b'S', b'\\', _, ..] => 4,
            [b'\\', b'X', b'0' | b'2' | b'4', b'\\', ..]
            | [b'\\', b'P', b'A'..=b'I', b'\\', ..] => 4,
            _ => 1,
        };
    }
}

fn comment_end(bytes: &[u8], open: usize) -> Option<usize> {
    Some(open + 4 + memmem::find(bytes.get(open + 2..)?, b"*/")?)
}

/// The first offset from `at` that is neither white space nor in a closed comment.
pub(crate) fn skip_gap(bytes: &[u8], mut at: usize) -> usize {
    loop {
        match bytes[at..] {
            [1..=b' ', ..] => at += 1,
            [b'/', b'*', ..] => match comment_end(bytes, at) {
                Some(end) => at = end,
                None => return at,
            },
            _ => return at,
        }
    }
}

/// Whether the last thing in a framed statement is `)`.
pub(crate) fn is_closed(statement: &[u8]) -> bool {
    let (mut at, mut last) = (0, 0);
    if statement.ends_with(b")") {
        return true;
    }
    loop {
        at = skip_gap(statement, at);
        match statement.get(at) {
            None => return last == b')',
            Some(b'\'') => {
                (last, at) = (b'\'', string_end(statement, at).unwrap_or(statement.len()))
            }
            Some(&byte) => (last, at) = (byte, at + 1),
        }
    }
}

pub(crate) fn line_breaks(bytes: &[u8]) -> u64 {
    memchr2_iter(b'\n', b'\r', bytes)
        .filter(|&at| bytes[at] == b'\r' || at == 0 || bytes[at - 1] != b'\r')
        .count() as u64
}
