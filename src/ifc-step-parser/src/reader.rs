use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::keywords::Keywords;
use crate::parallel;
use crate::scan::{Bounds, Scanned, Scanner};
use crate::seekable::Seekable;
use crate::window::Window;
use crate::{Error, ErrorKind, Filter, Header, Table};

/// How a file is read. No option changes the table or the error.
#[derive(Clone, Debug)]
pub struct Options {
    /// The most threads to use on a file or on bytes. A stream is read by one.
    pub threads: usize,
    /// Grows by the bytes scanned from a file or from bytes, a few megabytes at a time.
    pub progress: Option<Arc<AtomicU64>>,
    /// Bytes per read: few enough to stay in the processor's cache.
    pub(crate) block_size: usize,
    /// Bytes that a thread takes at a time.
    pub(crate) segment_size: u64,
    pub(crate) vectorised: bool,
}

impl Default for Options {
    fn default() -> Self {
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        Self {
            threads,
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

/// A file whose header has been read, so that its schema can decide what to keep.
pub struct Reader<'a> {
    header: Header,
    window: Window<'a>,
    line: u64,
    seekable: Option<Seekable<'a>>,
}

impl<'a> Reader<'a> {
    /// Starts on a pipe, an archive member or any other stream.
    pub fn from_stream(stream: impl Read + 'a) -> Result<Self, Error> {
        let mut window = Window::new(Box::new(stream), 0, Vec::new());
        let (header, line) = Header::read(&mut window)?;
        Ok(Self {
            header,
            window,
            line,
            seekable: None,
        })
    }

    /// Starts on a regular file. It is opened once, so another that is renamed over it goes unseen.
    pub fn from_file(path: &'a Path) -> Result<Self, Error> {
        let file = File::open(path).map_err(|error| ErrorKind::Io(error).at(1))?;
        Self::from_seekable(Seekable::OwnedFile(Arc::new(file)))
    }

    /// Starts at the first byte of a regular file that is already open.
    pub fn from_open_file(file: &'a File) -> Result<Self, Error> {
        Self::from_seekable(Seekable::File(file))
    }

    /// Starts on bytes in memory.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        Self::from_seekable(Seekable::Bytes(bytes))
    }

    fn from_seekable(source: Seekable<'a>) -> Result<Self, Error> {
        let mut reader = Self::from_stream(source.stream_from(0))?;
        reader.seekable = Some(source);
        Ok(reader)
    }

    /// The header section.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// Reads the rest of the file.
    pub fn read(mut self, filter: &dyn Filter, options: &Options) -> Result<Table, Error> {
        let keywords = Keywords::new(filter);
        let mut scanned = Scanned {
            offset: self.window.offset(),
            line: self.line,
            ..Scanned::default()
        };
        match &self.seekable {
            Some(source) => scanned = parallel::scan(source, scanned, &keywords, options)?,
            None => {
                let to_the_end = Bounds {
                    stop: u64::MAX,
                    give_up: u64::MAX,
                };
                Scanner::new(&keywords, options).scan(
                    &mut self.window,
                    &mut scanned,
                    to_the_end,
                )?;
            }
        }
        Ok(Table::new(scanned.store, keywords.into_names()))
    }
}
