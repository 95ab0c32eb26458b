//! The vector framer: finds the ends of plain records, 64 bytes at a time.
//!
//! It stops before anything unusual: a comment, a backslash before a quote, a semicolon in a string, a
//! zero byte, or a statement without exactly one `=`. The scalar framer takes that statement, and hands back.

use fearless_simd::{prelude::*, u8x64};

const MAX_ENDS: usize = 2048;
/// Keeps offsets within `u32`, and `breaks` small.
const MAX_BLOCKS: usize = 1 << 16;

/// A run of plain records.
pub(crate) struct Run {
    /// Has room past `MAX_ENDS` for the semicolons of one more block.
    ends: Box<[u32; MAX_ENDS + 64]>,
    count: usize,
    /// For each block, the line breaks before it and a mask of those in it.
    breaks: Vec<(u32, u64)>,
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
        let (before, mask) = self.breaks[offset / 64];
        u64::from(before + (mask & ((1 << (offset % 64)) - 1)).count_ones())
    }

    /// `bytes` must start between two statements.
    #[inline(always)]
    pub fn find<S: Simd>(&mut self, simd: S, bytes: &[u8]) {
        let blocks = bytes.as_chunks::<64>().0;
        let blocks = &blocks[..blocks.len().min(MAX_BLOCKS)];
        if self.breaks.len() < blocks.len() {
            self.breaks.resize(blocks.len(), (0, 0));
        }
        let (mut count, mut lines, mut base) = (0, 0, 0u32);
        let (mut was_quoted, mut was_slash, mut was_return, mut after_equals) = (0u64, 0, 0, false);
        for (block, breaks) in blocks.iter().zip(&mut self.breaks) {
            let block = u8x64::from_slice(simd, block);
            let quotes = block.simd_eq(b'\'').to_bitmask();
            let slashes = (block.simd_eq(b'/') | block.simd_eq(b'\\')).to_bitmask();
            let semicolons = block.simd_eq(b';').to_bitmask();
            let returns = block.simd_eq(b'\r').to_bitmask();
            let feeds = block.simd_eq(b'\n').to_bitmask();
            let quoted = prefix_xor(quotes) ^ was_quoted;
            let equals = block.simd_eq(b'=').to_bitmask() & !quoted;

            // While `=` and `;` alternate, the difference is set at each `=` and clear at each `;`.
            let (bodies, borrow) = semicolons.borrowing_sub(equals, after_equals);
            let unusual = ((bodies & (equals | semicolons)) ^ equals)
                | block.simd_eq(0).to_bitmask()
                | (semicolons & quoted)
                | (slashes & !quoted)
                | ((slashes << 1 | was_slash) & quotes);

            let line_breaks = returns | (feeds & !(returns << 1 | was_return));
            *breaks = (lines, line_breaks);
            lines += line_breaks.count_ones();

            let mut ends = semicolons & (unusual.wrapping_sub(1) & !unusual);
            let found = ends.count_ones() as usize;
            let slots = &mut self.ends[count..count + 64];
            // Writing three ends whatever their number avoids a branch that cannot be predicted.
            for slot in &mut slots[..3] {
                *slot = base + ends.trailing_zeros();
                ends &= ends.wrapping_sub(1);
            }
            if found > 3 {
                for slot in &mut slots[3..found] {
                    *slot = base + ends.trailing_zeros();
                    ends &= ends.wrapping_sub(1);
                }
            }
            count += found;
            if unusual != 0 || count >= MAX_ENDS {
                break;
            }
            was_quoted = ((quoted as i64) >> 63) as u64;
            (was_slash, was_return, after_equals) = (slashes >> 63, returns >> 63, borrow);
            base += 64;
        }
        self.count = count;
    }
}

/// Sets each bit that has an odd number of set bits at or below it.
#[inline(always)]
fn prefix_xor(mut bits: u64) -> u64 {
    for shift in [1, 2, 4, 8, 16, 32] {
        bits ^= bits << shift;
    }
    bits
}
