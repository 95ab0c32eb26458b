//! The start of a record, `#12=KEYWORD(`, read in general and in its usual spelling.

use fearless_simd::{prelude::*, u8x32};

use crate::error::{ErrorKind, Fault};
use crate::frame::skip_gap;
use crate::keywords::{Class, KeywordCache};
use crate::swar::{leading_number, word_at};

pub(crate) struct Head<'a> {
    pub id: u64,
    /// The offset of `#`.
    pub start: usize,
    /// Empty for a complex instance.
    pub keyword: &'a [u8],
    /// The offset of `(`.
    pub open: usize,
}

pub(crate) fn parse(statement: &[u8]) -> Result<Head<'_>, Fault> {
    let start = skip_gap(statement, 0);
    let fault = |id, at, expected| Fault {
        at,
        kind: ErrorKind::syntax(id, expected, &statement[at..]),
    };
    let (id, end) = reference(statement, start)
        .ok_or_else(|| fault(None, start, "a 64-bit id such as `#12`"))?;
    let equals = skip_gap(statement, end);
    if statement.get(equals) != Some(&b'=') {
        return Err(fault(Some(id), equals, "`=`"));
    }
    let name = skip_gap(statement, equals + 1);
    let name_end = keyword_end(statement, name);
    let open = skip_gap(statement, name_end);
    if statement.get(open) != Some(&b'(') {
        return Err(fault(Some(id), open, "a class name and `(`"));
    }
    Ok(Head {
        id,
        start,
        keyword: &statement[name..name_end],
        open,
    })
}

/// Reads `#12` at `at`, and gives the offset after it.
#[inline(always)]
pub(crate) fn reference(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    if bytes.get(at) != Some(&b'#') {
        return None;
    }
    let (mut id, digits) = leading_number(word_at(bytes, at + 1))?;
    let mut end = at + 1 + digits;
    while digits == 8
        && let Some(digit @ b'0'..=b'9') = bytes.get(end)
    {
        id = id.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
        end += 1;
    }
    Some((id, end))
}

/// The offset after the keyword at `at`, or `at` if there is none.
pub(crate) fn keyword_end(bytes: &[u8], at: usize) -> usize {
    match bytes.get(at) {
        Some(first) if first.is_ascii_alphabetic() || b"_!".contains(first) => {
            word_end(bytes, at + 1)
        }
        _ => at,
    }
}

pub(crate) fn word_end(bytes: &[u8], at: usize) -> usize {
    at + bytes[at..]
        .iter()
        .take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_')
        .count()
}

pub(crate) struct UsualHead {
    pub id: u64,
    pub start: usize,
    pub class: Class,
    pub open: usize,
}

/// Reads a head as exporters write it, with a keyword seen before. Anything else is left to [`parse`].
#[inline(always)]
pub(crate) fn parse_usual<S: Simd>(
    simd: S,
    bytes: &[u8; 64],
    cache: &KeywordCache,
) -> Option<UsualHead> {
    // Branches, not arithmetic: a file spells all its records alike, so they are predicted and cost no wait.
    let start = match bytes {
        [b'\r', b'\n', ..] => 2,
        [b'\n' | b'\r', ..] => 1,
        _ => 0,
    };
    let (id, equals) = reference(bytes, start)?;
    let at = match bytes.get(equals..)? {
        [b'=', b' ', ..] => equals + 2,
        [b'=', ..] => equals + 1,
        [b' ', b'=', b' ', ..] => equals + 3,
        _ => return None,
    };
    let name: &[u8; 32] = bytes.get(at..)?.first_chunk()?;
    let length = u8x32::from_slice(simd, name)
        .simd_eq(b'(')
        .to_bitmask()
        .trailing_zeros() as usize;
    Some(UsualHead {
        id,
        start,
        class: cache.get_short(name, length)?,
        open: at + length,
    })
}
