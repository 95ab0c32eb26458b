//! Eight bytes at a time in an ordinary register. Strings and ids are too short to repay a call to
//! `memchr`, and a loop over their bytes ends at a branch that cannot be predicted.

/// Multiplying a byte by this repeats it in each byte of a word.
const EACH: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = EACH * 0x80;

/// The bytes from `at`, with the first in the lowest place and zeros past the end.
#[inline(always)]
pub(crate) fn word_at(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    if let Some(word) = rest.first_chunk() {
        return u64::from_le_bytes(*word);
    }
    // Near the end, the last eight bytes hold the rest, after some that are shifted out.
    if let Some(last) = bytes.last_chunk() {
        let unwanted_bits = 8 * (8 - rest.len() as u32);
        return u64::from_le_bytes(*last).unbounded_shr(unwanted_bits);
    }
    let mut word = 0;
    for &byte in rest.iter().rev() {
        word = word << 8 | u64::from(byte);
    }
    word
}

/// The first offset from `at` that holds one of the bytes, none of which may be zero.
#[inline(always)]
pub(crate) fn find_any<const N: usize>(
    bytes: &[u8],
    mut at: usize,
    wanted: [u8; N],
) -> Option<usize> {
    while at < bytes.len() {
        let word = word_at(bytes, at);
        let mut flags = 0;
        for byte in wanted {
            flags |= flag_zeros(word ^ (EACH * u64::from(byte)));
        }
        if flags != 0 {
            return Some(at + flags.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    None
}

/// Whether all bytes are ASCII from the space up, and none is unwanted. A space is never that.
#[inline(always)]
pub(crate) fn is_printable_without<const N: usize>(bytes: &[u8], unwanted: [u8; N]) -> bool {
    // A subtraction sets the high bit of a byte that is too small for it. A borrow may flag other
    // bytes too, but only if there is such a byte.
    let flags_of = |word: &[u8; 8]| {
        let word = u64::from_le_bytes(*word);
        let mut flags = word | word.wrapping_sub(EACH * u64::from(b' '));
        for byte in unwanted {
            flags |= (word ^ (EACH * u64::from(byte))).wrapping_sub(EACH);
        }
        flags & HIGH_BITS
    };
    // The last word overlaps the one before, which is quicker than padding it.
    let Some(last) = bytes.last_chunk() else {
        let mut padded = u64::from_le_bytes([b' '; 8]);
        for &byte in bytes {
            padded = padded << 8 | u64::from(byte);
        }
        return flags_of(&padded.to_le_bytes()) == 0;
    };
    let (words, _) = bytes.as_chunks();
    flags_of(last) == 0 && words.iter().all(|word| flags_of(word) == 0)
}

/// Sets the high bit of the lowest byte that is zero. Bytes above it may be flagged falsely.
#[inline(always)]
fn flag_zeros(word: u64) -> u64 {
    word.wrapping_sub(EACH) & !word & HIGH_BITS
}

/// The number that the first bytes of `word` spell, and how many digits it has.
#[inline(always)]
pub(crate) fn leading_number(word: u64) -> Option<(u64, usize)> {
    // Digits become 0 to 9. Adding 118 sets the high bit of any other byte that lacks it.
    let values = word ^ (EACH * u64::from(b'0'));
    let above_nine = (values.wrapping_add(EACH * 118) | values) & HIGH_BITS;
    let digits = above_nine.trailing_zeros() / 8;
    // The shift pads the number to eight digits. Each product then joins neighbouring groups.
    let singles = values.checked_shl(64 - 8 * digits)?;
    let pairs = (singles.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    let number = fours.wrapping_mul(10_000 << 32 | 1) >> 32;
    Some((number, digits as usize))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_end_at_any_byte_that_is_no_digit() {
        for after in (0..=255u8).filter(|byte| !byte.is_ascii_digit()) {
            for digits in 0..=8 {
                let bytes = [&b"90817263"[..digits], &[after], b"55"].concat();
                let expected = "90817263"[..digits]
                    .parse()
                    .ok()
                    .map(|number| (number, digits));
                assert_eq!(leading_number(word_at(&bytes, 0)), expected);
            }
        }
    }

    #[test]
    fn an_unwanted_or_unprintable_byte_is_seen_at_any_offset() {
        for length in 0..20 {
            assert!(is_printable_without(&vec![b'a'; length], *b"'"));
            for at in 0..length {
                for odd in [b'\'', b'\n', 0, 0x80, 0xC3, 0xFF] {
                    let mut bytes = vec![b'a'; length];
                    bytes[at] = odd;
                    assert!(!is_printable_without(&bytes, *b"'"), "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn the_first_wanted_byte_is_found_at_any_offset() {
        let bytes: Vec<u8> = (0..=255).rev().chain(0..=255).collect();
        for at in 0..bytes.len() + 2 {
            let expected = (at..bytes.len()).find(|&at| b"'(\xFE".contains(&bytes[at]));
            assert_eq!(find_any(&bytes, at, *b"'(\xFE"), expected);
        }
    }
}
