//! A buffer that slides over a source.

use std::io::{self, Read};
use std::ops::Range;

/// The part of a source that is in memory.
pub(crate) struct Window<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    unread: Range<usize>,
    /// The offset in the source of the first unread byte.
    offset: u64,
}

impl<'a> Window<'a> {
    /// `buffer` is only room to reuse.
    pub fn new(source: Box<dyn Read + 'a>, offset: u64, buffer: Vec<u8>) -> Self {
        Self {
            source,
            buffer,
            unread: 0..0,
            offset,
        }
    }

    pub fn into_buffer(self) -> Vec<u8> {
        self.buffer
    }

    pub fn bytes(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    /// The unread bytes that lie before this offset of the source.
    pub fn bytes_before(&self, stop: u64) -> &[u8] {
        let bytes = self.bytes();
        let length = stop.saturating_sub(self.offset).min(bytes.len() as u64);
        &bytes[..length as usize]
    }

    pub fn offset(&self) -> u64 {
        self.offset
    }

    pub fn advance(&mut self, count: usize) {
        self.unread.start += count;
        self.offset += count as u64;
    }

    /// Forgets a range of the unread bytes. The offsets of the bytes after it stay right.
    pub fn cut(&mut self, range: Range<usize>) {
        let start = self.unread.start;
        let before_range = start..start + range.start;
        self.buffer.copy_within(before_range, start + range.len());
        self.advance(range.len());
    }

    /// Reads `wanted` more bytes, or as many as are unread, so that framing a long statement again
    /// after each refill takes linear time in all. Returns how many came, which is 0 at the end.
    pub fn refill(&mut self, wanted: usize) -> io::Result<usize> {
        let kept = self.unread.len();
        self.buffer.copy_within(self.unread.clone(), 0);
        self.unread = 0..kept;
        let target = kept + wanted.max(kept);
        while self.unread.end < target {
            if self.buffer.len() == self.unread.end {
                // The buffer grows in steps, so that a small file never touches a large one.
                let step = self.buffer.len().clamp(1 << 14, 1 << 22);
                self.buffer.resize(target.min(self.buffer.len() + step), 0);
            }
            let room = self.unread.end..target.min(self.buffer.len());
            match self.source.read(&mut self.buffer[room]) {
                Ok(0) => break,
                Ok(count) => self.unread.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(self.unread.end - kept)
    }
}
