//! Counts packed bytes, so that progress can be shown and no archive expands without bound.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// Real models shrink 4 to 20 times.
const MAX_RATIO: u64 = 500;
/// Any archive may expand to this many bytes, whatever its size.
pub const FREE_EXPANSION: u64 = 64 << 20;

/// The cause inside the [`io::Error`] of a stream that was cut off.
#[derive(Debug, thiserror::Error)]
#[error("the archive expands to more than {MAX_RATIO} times its size")]
pub struct ExpandsTooFar;

/// A stream that adds what is read from it to a counter.
pub struct Counted<R> {
    stream: R,
    counter: Arc<AtomicU64>,
}

impl<R> Counted<R> {
    pub fn new(stream: R, counter: &Arc<AtomicU64>) -> Self {
        Self {
            stream,
            counter: Arc::clone(counter),
        }
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        self.counter.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}

impl<R: Seek> Seek for Counted<R> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.stream.seek(position)
    }
}

/// An expanding stream that fails once it has given far more than was read for it.
pub struct Bounded<R> {
    expander: R,
    packed: Arc<AtomicU64>,
    expanded: u64,
    free_expansion: u64,
}

impl<R> Bounded<R> {
    /// `packed` counts the bytes that `expander` reads.
    pub fn new(expander: R, packed: Arc<AtomicU64>, free_expansion: u64) -> Self {
        Self {
            expander,
            packed,
            expanded: 0,
            free_expansion,
        }
    }
}

impl<R: Read> Read for Bounded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let earned = self.packed.load(Relaxed).saturating_mul(MAX_RATIO);
        if self.expanded > earned.max(self.free_expansion) {
            return Err(io::Error::other(ExpandsTooFar));
        }
        let count = self.expander.read(buffer)?;
        self.expanded += count as u64;
        Ok(count)
    }
}
