//! Unpacks gzip as a stream.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::Arc;

use flate2::bufread::GzDecoder;

use super::expansion::{Bounded, Counted, FREE_EXPANSION};

const SIGNATURE: [u8; 2] = [0x1F, 0x8B];

pub fn is_gzip(start: &[u8]) -> bool {
    start.starts_with(&SIGNATURE)
}

pub fn unpack(stream: impl Read) -> impl Read {
    let packed = Arc::default();
    let stream = BufReader::with_capacity(1 << 15, Counted::new(stream, &packed));
    let parts = Parts {
        current: Some(GzDecoder::new(stream)),
    };
    Bounded::new(parts, packed, FREE_EXPANSION)
}

/// Reads gzip streams that were joined end to end. Unlike flate2's own reader of them, this ignores
/// padding after the last.
struct Parts<R> {
    current: Option<GzDecoder<R>>,
}

impl<R: BufRead> Read for Parts<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(part) = &mut self.current {
            let count = part.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_another = part.get_mut().fill_buf()?.first() == SIGNATURE.first();
            if let Some(finished) = self.current.take()
                && has_another
            {
                self.current = Some(GzDecoder::new(finished.into_inner()));
            }
        }
        Ok(0)
    }
}
