//! The settings of a read.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// How a file is read. No option changes the table or the error.
#[derive(Clone, Debug)]
pub struct Options {
    /// The most threads to use on a file or on bytes. A stream is read by one.
    pub threads: usize,
    /// A counter that grows by the bytes scanned from a file or from bytes, a few megabytes at a
    /// time, until it has grown by their length.
    pub progress: Option<Arc<AtomicU64>>,
    /// The bytes of one read: few enough to stay in the processor's cache.
    pub(crate) block_size: usize,
    /// The bytes that a thread takes at a time.
    pub(crate) segment_size: u64,
    /// Tests turn the vector code off, to compare it with the scalar code.
    pub(crate) vectorised: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            progress: None,
            block_size: 128 << 10,
            segment_size: 2 << 20,
            vectorised: true,
        }
    }
}

impl Options {
    pub(crate) fn report_progress(&self, bytes: u64) {
        if let Some(progress) = &self.progress {
            progress.fetch_add(bytes, Ordering::Relaxed);
        }
    }
}
