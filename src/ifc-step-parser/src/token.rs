//! Where strings, comments, ids and words end.
//!
//! Strings and comments decide where a statement ends, so they are followed across line breaks
//! here. The other tokens are not: a statement that cannot be read is unwrapped and read again.

use memchr::memchr_iter;

use crate::lines::{is_break, skip_breaks};
use crate::number;
use crate::swar::{find_any, leading_number, word_at};

/// The longest spelling that [`escape_length`] looks at.
const ESCAPE_LOOKAHEAD: usize = 7;

/// The offset after the string whose opening quote is at `open`.
#[inline(always)]
pub(crate) fn string_end(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at = find_any(bytes, at, *b"'\\")?;
        if bytes[at] == b'\\' {
            at = escape_end(bytes, at);
            continue;
        }
        let next = skip_breaks(bytes, at + 1);
        if bytes.get(next) != Some(&b'\'') {
            return Some(at + 1);
        }
        at = next + 1;
    }
}

/// The offset after the escape whose backslash is at `start`.
#[inline(never)]
fn escape_end(bytes: &[u8], start: usize) -> usize {
    let ahead = &bytes[start..bytes.len().min(start + ESCAPE_LOOKAHEAD)];
    if !ahead.iter().copied().any(is_break) {
        return start + escape_length(ahead);
    }
    let offsets: Vec<usize> = (start..bytes.len())
        .filter(|&at| !is_break(bytes[at]))
        .take(ESCAPE_LOOKAHEAD)
        .collect();
    let unwrapped: Vec<u8> = offsets.iter().map(|&at| bytes[at]).collect();
    offsets[escape_length(&unwrapped) - 1] + 1
}

/// How many bytes from a backslash cannot end the string or start another escape.
fn escape_length(escape: &[u8]) -> usize {
    match escape[1..] {
        [b'\\', ..] => 2,
        // Some writers double the apostrophe of `\S\'`, which the standard leaves single.
        [b'S', b'\\', b'\'', b'\'', next, ..] if next > b' ' && !b",)'/".contains(&next) => 5,
        // A path may end in a folder named S. What follows is the next value, not the text `§,`.
        [b'S', b'\\', b'\'', b',', b'$', b',' | b')', ..] => 3,
        [b'S', b'\\', b'\'', b',', b'\'', next, ..] if next.is_ascii_alphanumeric() => 3,
        [b'S', b'\\', _, ..] => 4,
        [b'X', b'0' | b'2' | b'4', b'\\', ..] | [b'P', b'A'..=b'I', b'\\', ..] => 4,
        [b'N' | b'F', b'\\', ..] => 3,
        _ => 1,
    }
}

/// What a `/` turns out to be.
pub(crate) enum Slash {
    /// It opens a comment that ends before this offset.
    Comment(usize),
    /// It opens a comment that does not end within the bytes at hand.
    OpenComment,
    /// It is the last byte at hand.
    Undecided,
    Lone,
}

#[cold]
pub(crate) fn read_slash(bytes: &[u8], slash: usize) -> Slash {
    let star = skip_breaks(bytes, slash + 1);
    match bytes.get(star) {
        Some(b'*') => comment_end(bytes, star + 1).map_or(Slash::OpenComment, Slash::Comment),
        Some(_) => Slash::Lone,
        None => Slash::Undecided,
    }
}

/// The offset after the comment whose text starts at `text`.
fn comment_end(bytes: &[u8], text: usize) -> Option<usize> {
    for star in memchr_iter(b'*', &bytes[text..]) {
        let after_star = text + star + 1;
        let slash = skip_breaks(bytes, after_star);
        // In a banner, a line of stars may be followed by one that starts with `/*`.
        let is_banner = slash > after_star && bytes[slash..].starts_with(b"/*");
        if bytes.get(slash) == Some(&b'/') && !is_banner {
            return Some(slash + 1);
        }
    }
    None
}

/// The first offset from `at` that is neither white space nor in a closed comment.
#[inline]
pub(crate) fn skip_gap(bytes: &[u8], mut at: usize) -> usize {
    loop {
        match bytes.get(at) {
            Some(1..=b' ') => at += 1,
            Some(b'/') if let Slash::Comment(end) = read_slash(bytes, at) => at = end,
            _ => return at,
        }
    }
}

/// An id as the file spells it: `#12`.
#[derive(Clone, Copy)]
pub(crate) struct Reference {
    pub id: u64,
    /// The offset after its last digit.
    pub end: usize,
}

#[inline(always)]
pub(crate) fn reference(bytes: &[u8], at: usize) -> Option<Reference> {
    if bytes.get(at) != Some(&b'#') {
        return None;
    }
    let (mut id, digits) = leading_number(word_at(bytes, at + 1))?;
    let mut end = at + 1 + digits;
    // One word holds eight digits, and few ids have more.
    if digits == 8 {
        while let Some(digit @ b'0'..=b'9') = bytes.get(end) {
            id = id.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
            end += 1;
        }
    }
    Some(Reference { id, end })
}

/// The offset after the enumeration item, binary or finite number at `at`.
pub(crate) fn literal_end(bytes: &[u8], at: usize) -> Option<usize> {
    match bytes[at..] {
        [mark @ b'"', ..] | [mark @ b'.', b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] => {
            let end = word_end(bytes, at + 1);
            (bytes.get(end) == Some(&mark)).then_some(end + 1)
        }
        _ => number::finite_end(bytes, at),
    }
}

#[inline(always)]
pub(crate) fn starts_keyword(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'_' | b'!')
}

/// The offset after the keyword at `at`, or `at` if there is none.
pub(crate) fn keyword_end(bytes: &[u8], at: usize) -> usize {
    match bytes.get(at) {
        Some(&first) if starts_keyword(first) => word_end(bytes, at + 1),
        _ => at,
    }
}

fn word_end(bytes: &[u8], at: usize) -> usize {
    static IS_IN_WORD: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0u8;
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    let is_in_word = |byte: &&u8| IS_IN_WORD[usize::from(**byte)];
    at + bytes[at..].iter().take_while(is_in_word).count()
}

/// The word that starts a statement which is no record, such as `ENDSEC` or `FILE_NAME`.
pub(crate) struct FirstWord {
    pub upper_case: String,
    /// The offset of the next token.
    pub next: usize,
}

/// `statement` must start at its first token.
pub(crate) fn first_word(statement: &[u8]) -> FirstWord {
    let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-!".contains(byte);
    let length = statement.iter().take_while(is_in_word).count();
    FirstWord {
        upper_case: String::from_utf8_lossy(&statement[..length]).to_ascii_uppercase(),
        next: skip_gap(statement, length),
    }
}
