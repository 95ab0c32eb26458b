//! Line breaks. They are counted for messages, and mean nothing else: a file may be wrapped at a
//! fixed width, even within a keyword, a number or an escape.

use memchr::{memchr2, memchr2_iter};

#[inline(always)]
pub(crate) fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

pub(crate) fn has_break(bytes: &[u8]) -> bool {
    memchr2(b'\n', b'\r', bytes).is_some()
}

/// LF, CR LF and CR each count once.
pub(crate) fn count_breaks(bytes: &[u8]) -> u64 {
    let ends_a_pair = |at: usize| bytes[at] == b'\n' && at > 0 && bytes[at - 1] == b'\r';
    let breaks = memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !ends_a_pair(at));
    breaks.count() as u64
}

/// The first offset from `at` that holds no line break.
#[inline(always)]
pub(crate) fn skip_breaks(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).copied().is_some_and(is_break) {
        at += 1;
    }
    at
}

/// A copy without the line breaks.
pub(crate) fn unwrap(bytes: &[u8]) -> Vec<u8> {
    let mut unwrapped = Vec::with_capacity(bytes.len());
    for line in bytes.split(|&byte| is_break(byte)) {
        unwrapped.extend_from_slice(line);
    }
    unwrapped
}

/// The offset in `bytes` of what has this offset in the copy that [`unwrap`] makes.
pub(crate) fn wrapped_offset(bytes: &[u8], unwrapped_offset: usize) -> usize {
    let mut kept = (0..bytes.len()).filter(|&at| !is_break(bytes[at]));
    kept.nth(unwrapped_offset).unwrap_or(bytes.len())
}
