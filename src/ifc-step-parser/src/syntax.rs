//! Checks the attributes of a kept record and copies them without white space or comments, so that
//! decoding them later is quick and cannot fail. This defines the grammar and words its faults;
//! `outline` is a shortcut for the records that are plainly sound.

use crate::error::{ErrorKind, MAX_DEPTH};
use crate::fault::Fault;
use crate::token::{keyword_end, literal_end, reference, skip_gap, starts_keyword, string_end};
use crate::{lines, number};

const A_VALUE: &str = "a value";
const SEMICOLON: &str = "`;`";

/// Whether the attributes are sound, and the fault is that something follows them.
pub(crate) fn is_after_attributes(fault: &Fault) -> bool {
    matches!(fault.kind, ErrorKind::Syntax { expected, .. } if expected == SEMICOLON)
}

/// The list that ends a statement, not yet checked.
#[derive(Clone, Copy)]
pub(crate) struct Attributes<'a> {
    statement: &'a [u8],
    /// The offset of the list's `(`.
    open: usize,
    /// The id that faults name.
    id: Option<u64>,
}

impl<'a> Attributes<'a> {
    pub fn new(statement: &'a [u8], open: usize, id: Option<u64>) -> Self {
        Self {
            statement,
            open,
            id,
        }
    }

    /// Copies the list and counts its values. Those whose bit is set in `unread` become `$`.
    #[inline]
    pub fn copy_to(self, out: &mut Vec<u8>, unread: u8) -> Result<usize, Fault> {
        self.copy_with(out, |copier| copier.attributes(unread))
    }

    /// Copies the `(A(..)B(..))` of a complex instance.
    pub fn copy_parts_to(self, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.copy_with(out, |copier| copier.parts())
    }

    #[inline]
    fn copy_with<T>(
        self,
        out: &mut Vec<u8>,
        copy: impl Fn(&mut Copier) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let length_before = out.len();
        let fault = match copy(&mut Copier::new(self, out)) {
            Ok(copied) => return Ok(copied),
            Err(fault) => fault,
        };
        // A line break within a token always shows as a fault, so only then is it looked for.
        let list = &self.statement[self.open..];
        if !lines::has_break(list) {
            return Err(fault);
        }
        out.truncate(length_before);
        let unwrapped = lines::unwrap(list);
        let mut copier = Copier::new(Attributes::new(&unwrapped, 0, self.id), out);
        copy(&mut copier).map_err(|fault| fault.rewrap(self.statement, self.open))
    }
}

/// Walks the grammar, and copies the stretches between gaps in one piece each.
struct Copier<'a> {
    statement: &'a [u8],
    id: Option<u64>,
    at: usize,
    /// Everything before this offset has been copied or left out.
    copied: usize,
    out: &'a mut Vec<u8>,
}

impl<'a> Copier<'a> {
    fn new(attributes: Attributes<'a>, out: &'a mut Vec<u8>) -> Self {
        Self {
            statement: attributes.statement,
            id: attributes.id,
            at: attributes.open,
            copied: attributes.open,
            out,
        }
    }

    fn attributes(&mut self, mut unread: u8) -> Result<usize, Fault> {
        let mut count = 0;
        let mut has_more = self.open_list();
        while has_more {
            if unread & 1 == 1 && self.peek() != Some(b'$') {
                self.blank_value()?;
            } else {
                self.value(1)?;
            }
            unread >>= 1;
            count += 1;
            has_more = self.separator()?;
        }
        self.finish()?;
        Ok(count)
    }

    fn parts(&mut self) -> Result<(), Fault> {
        self.at += 1;
        loop {
            self.typed_value(0)?;
            if self.peek() == Some(b')') {
                self.at += 1;
                return self.finish();
            }
        }
    }

    fn finish(&mut self) -> Result<(), Fault> {
        if self.peek().is_some() {
            return Err(self.expected(SEMICOLON));
        }
        self.flush();
        Ok(())
    }

    /// Reads a value that `depth` lists are open around.
    #[inline(always)]
    fn value(&mut self, depth: usize) -> Result<(), Fault> {
        let first = self.peek();
        let end = match first {
            Some(b'$' | b'*') => Some(self.at + 1),
            Some(b'#') => reference(self.statement, self.at).map(|reference| reference.end),
            Some(b'\'') => string_end(self.statement, self.at),
            Some(b'(') => return self.list(depth + 1),
            _ => return self.rarer_value(depth),
        };
        self.at = end.ok_or_else(|| self.expected(A_VALUE))?;
        Ok(())
    }

    /// Reads a number, an enumeration item, a binary or a typed value.
    fn rarer_value(&mut self, depth: usize) -> Result<(), Fault> {
        let end = match self.statement[self.at..] {
            _ if let Some(number) = number::non_finite(self.statement, self.at) => Some(number.end),
            [first, ..] if starts_keyword(first) => return self.typed_value(depth),
            _ => literal_end(self.statement, self.at),
        };
        self.at = end.ok_or_else(|| self.expected(A_VALUE))?;
        Ok(())
    }

    /// Reads `KEYWORD(..)`.
    fn typed_value(&mut self, depth: usize) -> Result<(), Fault> {
        self.peek();
        let start = self.at;
        self.at = keyword_end(self.statement, start);
        if self.at == start || self.peek() != Some(b'(') {
            self.at = start;
            return Err(self.expected(A_VALUE));
        }
        self.list(depth + 1)
    }

    /// Reads the list at whose `(` the copier stands. The limit on `depth` bounds the recursion.
    fn list(&mut self, depth: usize) -> Result<(), Fault> {
        if depth > MAX_DEPTH {
            return Err(Fault::new(self.at, ErrorKind::TooDeep(self.id)));
        }
        let mut has_more = self.open_list();
        while has_more {
            self.value(depth)?;
            has_more = self.separator()?;
        }
        Ok(())
    }

    /// Steps into a list, or over it if it is empty. Returns whether a value follows.
    #[inline(always)]
    fn open_list(&mut self) -> bool {
        self.at += 1;
        let is_empty = self.peek() == Some(b')');
        if is_empty {
            self.at += 1;
        }
        !is_empty
    }

    /// Steps over the `,` or `)` after a value. Returns whether another value follows.
    #[inline(always)]
    fn separator(&mut self) -> Result<bool, Fault> {
        let has_more = match self.peek() {
            Some(b',') => true,
            Some(b')') => false,
            _ => return Err(self.expected("`,` or `)`")),
        };
        self.at += 1;
        Ok(has_more)
    }

    /// Checks an attribute, and writes `$` in its place.
    #[inline(always)]
    fn blank_value(&mut self) -> Result<(), Fault> {
        self.flush();
        let length_before = self.out.len();
        self.value(1)?;
        self.out.truncate(length_before);
        self.out.push(b'$');
        self.copied = self.at;
        Ok(())
    }

    /// Moves to the next byte that means something, and returns it.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        match *self.statement.get(self.at)? {
            0..=b' ' | b'/' => self.leave_out_gap(),
            byte => Some(byte),
        }
    }

    #[inline(never)]
    fn leave_out_gap(&mut self) -> Option<u8> {
        self.flush();
        self.at = skip_gap(self.statement, self.at);
        self.copied = self.at;
        self.statement.get(self.at).copied()
    }

    /// Copies what has been read since the last gap.
    #[inline(always)]
    fn flush(&mut self) {
        self.out
            .extend_from_slice(&self.statement[self.copied..self.at]);
        self.copied = self.at;
    }

    #[cold]
    fn expected(&self, what: &'static str) -> Fault {
        Fault::syntax(self.statement, self.at, self.id, what)
    }
}
