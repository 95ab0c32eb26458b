//! Checks the attributes of a kept record and copies them without white space or comments, so that
//! decoding them later is quick and cannot fail.

use crate::error::{ErrorKind, Fault};
use crate::frame::{skip_gap, string_end};
use crate::head::{keyword_end, reference, word_end};
use crate::number;

/// How deep lists may nest in a kept record. IFC itself needs 4.
pub const MAX_DEPTH: usize = 64;

pub(crate) struct Copier<'a> {
    statement: &'a [u8],
    id: Option<u64>,
    at: usize,
    /// Everything before this offset has been copied or left out.
    copied: usize,
    out: &'a mut Vec<u8>,
}

impl<'a> Copier<'a> {
    /// `open` is the offset of the `(` that starts the attributes.
    pub fn new(statement: &'a [u8], open: usize, id: Option<u64>, out: &'a mut Vec<u8>) -> Self {
        Self {
            statement,
            id,
            at: open,
            copied: open,
            out,
        }
    }

    /// Copies the list, which must end the statement, and counts its values.
    pub fn copy(mut self) -> Result<usize, Fault> {
        let count = self.list()?;
        self.finish()?;
        Ok(count)
    }

    /// Copies the `(A(..)B(..))` of a complex instance.
    pub fn copy_complex(mut self) -> Result<(), Fault> {
        self.at += 1;
        loop {
            self.keyword()?;
            self.list()?;
            if self.peek() == Some(b')') {
                self.at += 1;
                return self.finish();
            }
        }
    }

    fn finish(mut self) -> Result<(), Fault> {
        if self.peek().is_some() {
            return Err(self.expected("`;`"));
        }
        self.out.extend_from_slice(&self.statement[self.copied..]);
        Ok(())
    }

    fn list(&mut self) -> Result<usize, Fault> {
        let (mut depth, mut count) = (0, 0);
        loop {
            let first = self.peek();
            count += usize::from(depth == 1);
            match first {
                Some(b'(') => {
                    depth += 1;
                    if depth > MAX_DEPTH {
                        return Err(Fault {
                            at: self.at,
                            kind: ErrorKind::TooDeep(self.id),
                        });
                    }
                    self.at += 1;
                    if self.peek() != Some(b')') {
                        continue;
                    }
                }
                Some(b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'!')
                    if number::non_finite(self.statement, self.at).is_none() =>
                {
                    self.keyword()?;
                    // Its parenthesis is about to be counted as the value.
                    count -= usize::from(depth == 1);
                    continue;
                }
                _ => {
                    self.at = simple_value_end(self.statement, self.at)
                        .ok_or_else(|| self.expected("a value"))?
                }
            }
            while self.peek() == Some(b')') {
                self.at += 1;
                depth -= 1;
                if depth == 0 {
                    return Ok(count);
                }
            }
            if self.peek() != Some(b',') {
                return Err(self.expected("`,` or `)`"));
            }
            self.at += 1;
        }
    }

    fn keyword(&mut self) -> Result<(), Fault> {
        self.peek();
        let start = self.at;
        self.at = keyword_end(self.statement, start);
        if self.at == start || self.peek() != Some(b'(') {
            self.at = start;
            return Err(self.expected("a value"));
        }
        Ok(())
    }

    /// The next byte that means something.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        match *self.statement.get(self.at)? {
            0..=b' ' | b'/' => self.leave_out_gap(),
            byte => Some(byte),
        }
    }

    #[cold]
    fn leave_out_gap(&mut self) -> Option<u8> {
        self.out
            .extend_from_slice(&self.statement[self.copied..self.at]);
        self.at = skip_gap(self.statement, self.at);
        self.copied = self.at;
        self.statement.get(self.at).copied()
    }

    #[cold]
    fn expected(&self, what: &'static str) -> Fault {
        Fault {
            at: self.at,
            kind: ErrorKind::syntax(self.id, what, &self.statement[self.at..]),
        }
    }
}

#[inline(always)]
fn simple_value_end(bytes: &[u8], at: usize) -> Option<usize> {
    let closed_by = |closer: u8| {
        let end = word_end(bytes, at + 1);
        (bytes.get(end) == Some(&closer)).then_some(end + 1)
    };
    match bytes[at..] {
        [b'$' | b'*', ..] => Some(at + 1),
        [b'#', ..] => reference(bytes, at).map(|(_, end)| end),
        [b'\'', ..] => string_end(bytes, at),
        [b'"', ..] => closed_by(b'"'),
        [b'.', b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] => closed_by(b'.'),
        _ => match number::finite_end(bytes, at) {
            Some(end) if bytes.get(end) != Some(&b'#') => Some(end),
            _ => number::non_finite(bytes, at).map(|number| number.end),
        },
    }
}
