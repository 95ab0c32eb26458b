//! What a file, stream or archive holds, and its encoding: the one place that sniffs.

mod archive;
pub(crate) mod open;
pub(crate) mod refusal;

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use crate::Error;

/// A model, IDS or baseline to read, and the name that reports give it.
pub struct Input {
    pub(crate) name: String,
    pub(crate) source: Source,
    pub(crate) progress: Arc<AtomicU64>,
}

pub(crate) enum Source {
    File(PathBuf),
    Bytes(Vec<u8>),
    Stream(Box<dyn Read + Send>),
}

impl Input {
    /// A file, which is opened when it is needed.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self::new(path.to_string_lossy().into_owned(), Source::File(path))
    }

    /// Content that is already in memory.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self::new(name.into(), Source::Bytes(bytes.into()))
    }

    /// Content that can be read only once, such as standard input.
    pub fn stream(name: impl Into<String>, stream: impl Read + Send + 'static) -> Self {
        Self::new(name.into(), Source::Stream(Box::new(stream)))
    }

    /// Has the bytes of a model added to `counter` as they are read, for another thread to watch.
    pub fn counting_into(self, counter: Arc<AtomicU64>) -> Self {
        Self {
            progress: counter,
            ..self
        }
    }

    fn new(name: String, source: Source) -> Self {
        Self {
            name,
            source,
            progress: Arc::default(),
        }
    }

    /// Reads up to `limit` bytes.
    pub(crate) fn read(self, limit: u64) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        let read = self
            .source
            .into_stream()
            .and_then(|stream| stream.take(limit).read_to_end(&mut bytes));
        read.map_err(|error| Error::unreadable(&self.name, &error))?;
        Ok(bytes)
    }
}

impl Source {
    pub(crate) fn into_stream(self) -> io::Result<Box<dyn Read>> {
        Ok(match self {
            Self::File(path) => Box::new(File::open(path)?),
            Self::Bytes(bytes) => Box::new(Cursor::new(bytes)),
            Self::Stream(stream) => stream,
        })
    }
}
