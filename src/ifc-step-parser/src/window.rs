use std::io::{self, Read};
use std::ops::Range;

/// The part of a source that is in memory.
pub(crate) struct Window<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    unread: Range<usize>,
    /// Where the first unread byte is in the source.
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
        self.buffer
            .copy_within(start..start + range.start, start + range.len());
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
                // In steps, so that a small file never touches a large buffer.
                self.buffer.resize(
                    target.min(self.unread.end + self.unread.end.clamp(1 << 14, 1 << 22)),
                    0,
                );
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
