//! The start of a record, `#12=KEYWORD(`, read in general and in its usual spelling.

use fearless_simd::Simd;

use crate::fault::Fault;
use crate::keywords::{Class, KeywordCache};
use crate::token::{keyword_end, reference, skip_gap};

pub(crate) struct Head<'a> {
    pub id: u64,
    /// The offset of `#`.
    pub start: usize,
    /// The keyword as it is spelt, which is empty for a complex instance.
    pub keyword: &'a [u8],
    /// The offset of `(`.
    pub open: usize,
}

pub(crate) fn parse(statement: &[u8]) -> Result<Head<'_>, Fault> {
    let start = skip_gap(statement, 0);
    let Some(reference) = reference(statement, start) else {
        let expected = "a 64-bit id such as `#12`";
        return Err(Fault::syntax(statement, start, None, expected));
    };
    let id = reference.id;
    let equals = skip_gap(statement, reference.end);
    if statement.get(equals) != Some(&b'=') {
        return Err(Fault::syntax(statement, equals, Some(id), "`=`"));
    }
    let name = skip_gap(statement, equals + 1);
    let name_end = keyword_end(statement, name);
    let open = skip_gap(statement, name_end);
    if statement.get(open) != Some(&b'(') {
        let expected = "a class name and `(`";
        return Err(Fault::syntax(statement, open, Some(id), expected));
    }
    Ok(Head {
        id,
        start,
        keyword: &statement[name..name_end],
        open,
    })
}

/// A [`Head`] whose keyword has been looked up.
#[derive(Clone, Copy)]
pub(crate) struct KnownHead {
    pub id: u64,
    pub start: usize,
    pub class: Class,
    pub open: usize,
}

/// Reads a head as exporters write it, with a keyword that was seen before. Anything else is left
/// to [`parse`].
#[inline(always)]
pub(crate) fn parse_usual<S: Simd>(
    simd: S,
    bytes: &[u8; 64],
    cache: &KeywordCache,
) -> Option<KnownHead> {
    // A file spells all its records alike, so these branches are predicted. Arithmetic in their
    // place would make each step wait for the one before.
    let start = match bytes {
        [b'\r', b'\n', ..] => 2,
        [b'\n' | b'\r', ..] => 1,
        _ => 0,
    };
    let reference = reference(bytes, start)?;
    let name_start = match bytes.get(reference.end..)? {
        [b'=', b' ', ..] => reference.end + 2,
        [b'=', ..] => reference.end + 1,
        [b' ', b'=', b' ', ..] => reference.end + 3,
        _ => return None,
    };
    let (class, name_length) = cache.get_short(simd, bytes.get(name_start..)?.first_chunk()?)?;
    Some(KnownHead {
        id: reference.id,
        start,
        class,
        open: name_start + name_length,
    })
}
