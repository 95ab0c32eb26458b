//! SHA-256, in the lower-case digits that `sha256sum` prints.

use std::io::{self, BufReader, Read};

use sha2::{Digest, Sha256};

pub fn of_bytes(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// A stream that hashes what is read from it, if a checksum is wanted.
pub struct Hashed<R> {
    stream: R,
    hasher: Option<Sha256>,
}

impl<R: Read> Hashed<R> {
    pub fn new(stream: R, is_wanted: bool) -> Self {
        Self {
            stream,
            hasher: is_wanted.then(Sha256::new),
        }
    }

    /// The checksum of the whole stream, with any part that nobody has read.
    pub fn finish(self) -> io::Result<Option<String>> {
        let Some(mut hasher) = self.hasher else {
            return Ok(None);
        };
        let mut rest = BufReader::with_capacity(1 << 17, self.stream);
        io::copy(&mut rest, &mut hasher)?;
        Ok(Some(format!("{:x}", hasher.finalize())))
    }
}

impl<R: Read> Read for Hashed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        if let Some(hasher) = &mut self.hasher {
            hasher.update(&buffer[..count]);
        }
        Ok(count)
    }
}
