//! The vector framer: finds the ends of plain records, 64 bytes at a time.
//!
//! Each kind of byte in a block becomes a 64-bit mask, whose bit `n` stands for byte `n`. The rest
//! is arithmetic on masks, with no branch that depends on where a string or record ends:
//!
//! - A byte is in a string if an odd number of quotes lies before it. A doubled quote closes the
//!   string and opens it again, which comes to the same.
//! - A plain record has one `=` outside strings and then one `;`. Subtracting the mask of `=` from
//!   that of `;` borrows from each `=` up to the next `;`. So while the two alternate, the
//!   difference is set at each `=` and clear at each `;`, and a lost or stray semicolon breaks that
//!   pattern.
//!
//! The framer stops before anything that would make this reasoning wrong: a comment, a backslash
//! before a quote or a line break, a semicolon in a string, a zero byte, or a statement without
//! exactly one `=`. The scalar framer takes that statement.

use fearless_simd::{prelude::*, u8x64};

/// A run is this short so that its records are still in the cache when they are read.
const MAX_ENDS: usize = 2048;
/// This keeps offsets within `u32`, and the list of line breaks small.
const MAX_BLOCKS: usize = 1 << 16;

/// A run of plain records.
pub(crate) struct Run {
    /// The offsets of semicolons, with room past `MAX_ENDS` for those of one more block.
    ends: Box<[u32; MAX_ENDS + 64]>,
    count: usize,
    /// The line breaks of each block.
    breaks: Vec<Breaks>,
}

#[derive(Clone, Copy, Default)]
struct Breaks {
    /// How many lie before the block.
    before: u32,
    /// The mask of those in it. CR LF has one bit.
    within: u64,
}

/// What one block must know of the block before it.
#[derive(Default)]
struct Carry {
    /// All ones if that block ended in a string.
    quoted: u64,
    /// 1 if its last byte was a slash or a backslash.
    slash: u64,
    /// 1 if its last byte was CR.
    carriage_return: u64,
    /// Whether it ended between an `=` and its `;`.
    is_after_equals: bool,
}

/// The masks of one block.
struct Block {
    semicolons: u64,
    line_breaks: u64,
    /// The bytes at which this framer must stop.
    unusual: u64,
}

impl Default for Run {
    fn default() -> Self {
        Self {
            ends: Box::new([0; MAX_ENDS + 64]),
            count: 0,
            breaks: Vec::new(),
        }
    }
}

impl Run {
    /// The offset of each closing semicolon.
    pub fn ends(&self) -> &[u32] {
        &self.ends[..self.count]
    }

    /// `offset` must not be past the last end.
    #[inline(always)]
    pub fn line_breaks_before(&self, offset: usize) -> u64 {
        let breaks = self.breaks[offset / 64];
        let below_offset = (1 << (offset % 64)) - 1;
        u64::from(breaks.before + (breaks.within & below_offset).count_ones())
    }

    /// `bytes` must start between two statements.
    #[inline(always)]
    pub fn find<S: Simd>(&mut self, simd: S, bytes: &[u8]) {
        let (blocks, _) = bytes.as_chunks::<64>();
        let blocks = &blocks[..blocks.len().min(MAX_BLOCKS)];
        if self.breaks.len() < blocks.len() {
            self.breaks.resize(blocks.len(), Breaks::default());
        }
        let mut carry = Carry::default();
        let mut count = 0;
        let mut lines = 0;
        let mut offset = 0;
        for (bytes, breaks) in blocks.iter().zip(&mut self.breaks) {
            let block = Block::classify(simd, bytes, &mut carry);
            *breaks = Breaks {
                before: lines,
                within: block.line_breaks,
            };
            lines += block.line_breaks.count_ones();

            let before_unusual = block.unusual.wrapping_sub(1) & !block.unusual;
            let ends = block.semicolons & before_unusual;
            count += write_offsets(ends, offset, &mut self.ends[count..count + 64]);
            if block.unusual != 0 || count >= MAX_ENDS {
                break;
            }
            offset += 64;
        }
        self.count = count;
    }
}

impl Block {
    #[inline(always)]
    fn classify<S: Simd>(simd: S, bytes: &[u8; 64], carry: &mut Carry) -> Self {
        let bytes = u8x64::from_slice(simd, bytes);
        let quotes = bytes.simd_eq(b'\'').to_bitmask();
        // Both kinds are out of place outside a string, so one mask serves.
        let slashes = (bytes.simd_eq(b'/') | bytes.simd_eq(b'\\')).to_bitmask();
        let semicolons = bytes.simd_eq(b';').to_bitmask();
        let returns = bytes.simd_eq(b'\r').to_bitmask();
        let feeds = bytes.simd_eq(b'\n').to_bitmask();
        let zeros = bytes.simd_eq(0).to_bitmask();

        let quoted = prefix_xor(quotes) ^ carry.quoted;
        let equals = bytes.simd_eq(b'=').to_bitmask() & !quoted;
        let (bodies, is_after_equals) = semicolons.borrowing_sub(equals, carry.is_after_equals);
        let out_of_turn = (bodies & (equals | semicolons)) ^ equals;

        let after_return = returns << 1 | carry.carriage_return;
        let line_breaks = returns | (feeds & !after_return);
        let after_slash = slashes << 1 | carry.slash;
        let may_be_escaped = after_slash & (quotes | line_breaks);

        *carry = Carry {
            quoted: ((quoted as i64) >> 63) as u64,
            slash: slashes >> 63,
            carriage_return: returns >> 63,
            is_after_equals,
        };
        let misplaced = (semicolons & quoted) | (slashes & !quoted);
        Self {
            semicolons,
            line_breaks,
            unusual: out_of_turn | zeros | misplaced | may_be_escaped,
        }
    }
}

/// Writes the offset of each set bit to `slots`, and returns how many there are.
#[inline(always)]
fn write_offsets(mut bits: u64, block_offset: u32, slots: &mut [u32]) -> usize {
    let count = bits.count_ones() as usize;
    let mut write = |slots: &mut [u32]| {
        for slot in slots {
            *slot = block_offset + bits.trailing_zeros();
            bits &= bits.wrapping_sub(1);
        }
    };
    // Writing three, whatever their number, avoids a branch that cannot be predicted. The next
    // block overwrites those that mean nothing.
    write(&mut slots[..3]);
    if count > 3 {
        write(&mut slots[3..count]);
    }
    count
}

/// Sets each bit that has an odd number of set bits at or below it.
#[inline(always)]
pub(crate) fn prefix_xor(mut bits: u64) -> u64 {
    for shift in [1, 2, 4, 8, 16, 32] {
        bits ^= bits << shift;
    }
    bits
}
