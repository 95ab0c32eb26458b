//! Eight bytes at a time in an ordinary register. Strings and ids are too short to repay a call to
//! `memchr`, and a loop over their bytes ends at a branch that cannot be predicted.

const EACH: u64 = 0x0101_0101_0101_0101;

/// The bytes from `at`, with zeros past the end.
#[inline(always)]
pub(crate) fn word_at(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    match rest.first_chunk() {
        Some(word) => u64::from_le_bytes(*word),
        None => rest
            .iter()
            .rev()
            .fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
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
        // The lowest flag is exact. Those above it may be false.
        let zero_flags = |word: u64| word.wrapping_sub(EACH) & !word & (EACH * 0x80);
        let flags = wanted.iter().fold(0, |flags, &byte| {
            flags | zero_flags(word ^ (EACH * u64::from(byte)))
        });
        if flags != 0 {
            return Some(at + flags.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    None
}

/// The number that the first bytes of `word` spell, and how many digits it has.
#[inline(always)]
pub(crate) fn leading_number(word: u64) -> Option<(u64, usize)> {
    let values = word ^ (EACH * u64::from(b'0'));
    let above_nine = (values.wrapping_add(EACH * 0x76) | values) & (EACH * 0x80);
    let digits = above_nine.trailing_zeros() / 8;
    let ones = values.checked_shl(64 - 8 * digits)?;
    let tens = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let hundreds = (tens.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some((
        hundreds.wrapping_mul(10_000 << 32 | 1) >> 32,
        digits as usize,
    ))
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
    fn the_first_wanted_byte_is_found_at_any_offset() {
        let bytes: Vec<u8> = (0..=255).rev().chain(0..=255).collect();
        for at in 0..bytes.len() + 2 {
            let expected = (at..bytes.len()).find(|&at| b"'(\xFE".contains(&bytes[at]));
            assert_eq!(find_any(&bytes, at, *b"'(\xFE"), expected);
        }
    }
}
