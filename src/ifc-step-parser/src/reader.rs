//! Reads a file in two steps: its header, and then its records.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use crate::error::{Error, ErrorKind};
use crate::filter::Filter;
use crate::header::Header;
use crate::keywords::Keywords;
use crate::options::Options;
use crate::parallel;
use crate::scan::{Bounds, Scanned, Scanner};
use crate::seekable::Seekable;
use crate::table::Table;
use crate::window::Window;

/// A file whose header has been read, so that its schema can decide what to keep.
pub struct Reader<'a> {
    header: Header,
    window: Window<'a>,
    /// The line that the header ends on.
    line: u64,
    /// The source again, unless it is a stream.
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
                let mut scanner = Scanner::new(&keywords, options);
                scanner.scan(&mut self.window, &mut scanned, Bounds::TO_THE_END)?;
            }
        }
        Ok(Table::new(scanned.store, keywords.into_names()))
    }
}
