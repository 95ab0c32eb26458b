//! A stream whose first bytes can be looked at before it is read.

use std::io::{self, Chain, Cursor, Read};

/// Every signature that we look for lies within this many bytes.
const START_LENGTH: u64 = 256;

pub struct Peeked<'a> {
    whole: Chain<Cursor<Vec<u8>>, Box<dyn Read + 'a>>,
}

impl<'a> Peeked<'a> {
    pub fn new(stream: impl Read + 'a) -> io::Result<Self> {
        let mut rest: Box<dyn Read + 'a> = Box::new(stream);
        let mut start = Vec::new();
        rest.by_ref().take(START_LENGTH).read_to_end(&mut start)?;
        Ok(Self {
            whole: Cursor::new(start).chain(rest),
        })
    }

    /// The first bytes. Reading gives them again.
    pub fn start(&self) -> &[u8] {
        let (start, _rest) = self.whole.get_ref();
        start.get_ref()
    }
}

impl Read for Peeked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.whole.read(buffer)
    }
}
