//! Sources that several threads can read at once, each from an offset of its own.

use std::fs::File;
use std::io::{self, Read};
use std::sync::Arc;

/// All threads share one handle. A file that is renamed over this one is therefore never seen.
#[derive(Clone)]
pub(crate) enum Seekable<'a> {
    OwnedFile(Arc<File>),
    File(&'a File),
    Bytes(&'a [u8]),
}

impl<'a> Seekable<'a> {
    pub fn length(&self) -> io::Result<u64> {
        match self {
            Self::OwnedFile(file) => Ok(file.metadata()?.len()),
            Self::File(file) => Ok(file.metadata()?.len()),
            Self::Bytes(bytes) => Ok(bytes.len() as u64),
        }
    }

    pub fn stream_from(&self, offset: u64) -> Box<dyn Read + 'a> {
        Box::new(Stream {
            source: self.clone(),
            offset,
        })
    }
}

struct Stream<'a> {
    source: Seekable<'a>,
    offset: u64,
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match &self.source {
            Seekable::OwnedFile(file) => read_at(file, buffer, self.offset)?,
            Seekable::File(file) => read_at(file, buffer, self.offset)?,
            Seekable::Bytes(bytes) => {
                let mut rest = bytes.get(self.offset as usize..).unwrap_or_default();
                rest.read(buffer)?
            }
        };
        self.offset += count as u64;
        Ok(count)
    }
}

#[cfg(unix)]
fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    std::os::unix::fs::FileExt::read_at(file, buffer, offset)
}

#[cfg(windows)]
fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    std::os::windows::fs::FileExt::seek_read(file, buffer, offset)
}

/// Where the system cannot read at an offset, threads take turns to seek and read.
#[cfg(not(any(unix, windows)))]
fn read_at(mut file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock();
    io::Seek::seek(&mut file, io::SeekFrom::Start(offset))?;
    file.read(buffer)
}
