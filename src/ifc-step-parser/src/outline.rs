//! The vector checker: vouches for the attributes of a plain record, 64 bytes at a time.
//!
//! With the masks that `vector` describes, the grammar comes down to what may follow what. A value
//! starts after `(` or `,`, and must run up to a `,` or `)`. Masks prove that for the common values:
//! `$`, `*`, references, strings and lists. Any other is read from its start, byte by byte.
//!
//! It accepts only what `syntax` would, and reports nothing. White space, a rare spelling or a fault
//! leaves the record to `syntax`.

use fearless_simd::{prelude::*, u8x64};

use crate::ends::Ends;
use crate::error::MAX_DEPTH;
use crate::token::{keyword_end, literal_end, starts_keyword};
use crate::vector::prefix_xor;

/// A sound list of attributes with no gap in it.
pub(crate) struct Outline<'a> {
    /// The bytes from `(` to `)`.
    list: &'a [u8],
    /// The offset of the `,` or `)` after each of the first attributes.
    ends: [usize; Ends::COUNT],
    pub attribute_count: usize,
    /// How many inner lists are open where the check has come to.
    depth: usize,
}

/// The masks of one block. Those from `commas` on have no bit in a string.
#[derive(Default)]
struct Block {
    /// The bytes that belong to the list.
    within: u64,
    quotes: u64,
    /// The bytes from each opening quote up to its closing one.
    quoted: u64,
    /// The list's own parentheses count as commas, as they too part attributes from the rest.
    commas: u64,
    opens: u64,
    closes: u64,
    hashes: u64,
    digits: u64,
    /// `$` and `*`.
    nulls: u64,
}

impl<'a> Outline<'a> {
    /// `bytes` starts with the list of a record that the vector framer found, and runs on past its
    /// `length`. That framer has made sure that no quote is escaped.
    #[inline(always)]
    pub fn check<S: Simd>(simd: S, bytes: &'a [u8], length: usize) -> Option<Self> {
        let mut outline = Self {
            list: &bytes[..length],
            ends: [0; Ends::COUNT],
            attribute_count: 0,
            depth: 0,
        };
        let mut before = Block {
            commas: 1 << 63,
            ..Block::default()
        };
        let mut is_in_id = false;
        let mut offset = 1;
        while offset < length {
            let block_bytes = bytes[offset..].first_chunk()?;
            let block = Block::classify(simd, block_bytes, length - offset, &before);
            if block.misplaced(&before) | block.bad_ids(&before, &mut is_in_id) != 0 {
                return None;
            }
            for bit in set_bits(block.starts_of_rarer_values(&before)) {
                outline.check_rarer_value(offset + bit)?;
            }
            let nested = outline.follow_parentheses(&block)?;
            for bit in set_bits(block.commas & !nested) {
                outline.end_attribute(offset + bit);
            }
            before = block;
            offset += 64;
        }
        (outline.depth == 0).then_some(outline)
    }

    /// Copies the list. The attributes whose bit is set in `unread` become `$`.
    #[inline(always)]
    pub fn copy_to(&self, out: &mut Vec<u8>, unread: u8) -> Ends {
        let mut ends = Ends::default();
        let mut copied = 0;
        let mut left_out = 0;
        let mut start = 1;
        let known = self.attribute_count.min(Ends::COUNT);
        for (index, &end) in self.ends[..known].iter().enumerate() {
            if unread & (1 << index) != 0 && self.list[start] != b'$' {
                match self.list[copied..start] {
                    // This is the comma between two blanked values, which is not worth a call.
                    [only] => out.extend_from_slice(&[only, b'$']),
                    ref stretch => {
                        out.extend_from_slice(stretch);
                        out.push(b'$');
                    }
                }
                copied = end;
                left_out += end - start - 1;
            }
            ends.set(index, end - left_out);
            start = end + 1;
        }
        out.extend_from_slice(&self.list[copied..]);
        ends
    }

    /// Checks a number, an enumeration item, a binary, or the name of a typed value.
    #[inline(always)]
    fn check_rarer_value(&self, start: usize) -> Option<()> {
        let is_sound = if starts_keyword(self.list[start]) {
            self.list[keyword_end(self.list, start)] == b'('
        } else {
            matches!(self.list[literal_end(self.list, start)?], b',' | b')')
        };
        is_sound.then_some(())
    }

    /// Returns the bytes of the block that are in an inner list.
    #[inline(always)]
    fn follow_parentheses(&mut self, block: &Block) -> Option<u64> {
        let mut nested = if self.depth > 0 { u64::MAX } else { 0 };
        for bit in set_bits(block.opens | block.closes) {
            let was_nested = self.depth > 0;
            self.depth = if block.opens & (1 << bit) != 0 {
                Some(self.depth + 1).filter(|&depth| depth < MAX_DEPTH)?
            } else {
                self.depth.checked_sub(1)?
            };
            if was_nested != (self.depth > 0) {
                nested ^= u64::MAX << bit;
            }
        }
        Some(nested)
    }

    #[inline(always)]
    fn end_attribute(&mut self, end: usize) {
        if let Some(slot) = self.ends.get_mut(self.attribute_count) {
            *slot = end;
        }
        self.attribute_count += 1;
    }
}

impl Block {
    /// `remaining` counts the bytes of the list from the block's first, and is not zero.
    #[inline(always)]
    fn classify<S: Simd>(simd: S, bytes: &[u8; 64], remaining: usize, before: &Self) -> Self {
        let bytes = u8x64::from_slice(simd, bytes);
        let last = if remaining <= 64 {
            1 << (remaining - 1)
        } else {
            0
        };
        let within = last | u64::wrapping_sub(last, 1);
        let quotes = bytes.simd_eq(b'\'').to_bitmask() & within;
        let quoted = prefix_xor(quotes) ^ ((before.quoted as i64) >> 63) as u64;
        let outside = within & !quoted;
        Self {
            within,
            quotes,
            quoted,
            commas: bytes.simd_eq(b',').to_bitmask() & outside | last,
            opens: bytes.simd_eq(b'(').to_bitmask() & outside,
            closes: bytes.simd_eq(b')').to_bitmask() & outside & !last,
            hashes: bytes.simd_eq(b'#').to_bitmask() & outside,
            digits: (bytes - b'0').simd_lt(10).to_bitmask() & outside,
            nulls: (bytes.simd_eq(b'$') | bytes.simd_eq(b'*')).to_bitmask() & outside,
        }
    }

    /// The bytes that come right after those of a kind.
    #[inline(always)]
    fn after(&self, before: &Self, kind: impl Fn(&Self) -> u64) -> u64 {
        (kind(self) << 1 | kind(before) >> 63) & self.within
    }

    /// The bytes that may end a value.
    #[inline(always)]
    fn stops(&self) -> u64 {
        self.commas | self.closes
    }

    /// The bytes that cannot follow the one before them.
    #[inline(always)]
    fn misplaced(&self, before: &Self) -> u64 {
        let after_comma = self.after(before, |block| block.commas);
        let after_open = self.after(before, |block| block.opens);
        let after_value = self.after(before, |block| block.nulls | block.closes);
        let after_string = self.after(before, |block| block.quotes & !block.quoted);
        (after_comma & self.stops())
            | (after_open & self.commas)
            | (after_value & !self.stops())
            | (after_string & !self.stops() & !self.quotes)
    }

    /// Some bytes of each id that is not plainly a 64-bit number.
    #[inline(always)]
    fn bad_ids(&self, before: &Self, is_in_id: &mut bool) -> u64 {
        // Adding a bit at an id's first digit clears all its digits, and sets the bit after them.
        let first_digits = self.after(before, |block| block.hashes);
        let sum;
        (sum, *is_in_id) = self.digits.carrying_add(first_digits, *is_in_id);
        let after_id = sum & !self.digits;

        // Only twenty digits can overflow, and then one block has ten of them in a row.
        let mut ten_in_a_row = self.digits & !sum;
        for shift in [1, 2, 4, 2] {
            ten_in_a_row &= ten_in_a_row >> shift;
        }
        (first_digits & !self.digits) | (after_id & !self.stops()) | ten_in_a_row
    }

    #[inline(always)]
    fn starts_of_rarer_values(&self, before: &Self) -> u64 {
        let starts = self.after(before, |block| block.commas | block.opens);
        starts & !(self.quotes | self.hashes | self.nulls | self.opens | self.closes)
    }
}

/// The positions of the bits that are set, lowest first.
#[inline(always)]
fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
