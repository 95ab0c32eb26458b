//! What a file, stream or archive holds, and its encoding: the one place that sniffs.

mod archive;
pub(crate) mod checksum;
mod content;
pub(crate) mod encoding;
mod expansion;
mod gzip;
pub(crate) mod open;
pub(crate) mod refusal;
mod source;
mod stream;
mod survey;

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

pub use content::Content;

use crate::error::{Error, Warning};
use source::{Source, Stored};

/// A model, IDS or baseline to read, and the name that reports give it.
pub struct Input {
    name: String,
    source: Source,
    progress: Arc<AtomicU64>,
    /// The warnings that are reported with this model, about files that were passed over.
    warnings: Vec<Warning>,
}

impl Input {
    /// A file, which is opened when it is needed. A model in a zip may be named as reports name
    /// it: `delivery.zip/north.ifc`.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self::new(name_of(&path), Source::Stored(Stored::Path(path)))
    }

    /// Content that is already in memory.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        let bytes = Stored::Bytes(Arc::new(bytes.into()));
        Self::new(name.into(), Source::Stored(bytes))
    }

    /// Content that can be read only once, such as standard input.
    pub fn stream(name: impl Into<String>, stream: impl Read + Send + 'static) -> Self {
        Self::new(name.into(), Source::Stream(Box::new(stream)))
    }

    fn new(name: String, source: Source) -> Self {
        Self {
            name,
            source,
            progress: Arc::default(),
            warnings: Vec::new(),
        }
    }

    /// The name that reports give it. A byte of a path that is not UTF-8 is written as `%E4`, so
    /// that different files keep different names.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// About how many bytes reading this model adds to the counter of [`Input::counting_into`].
    /// A stream has no known size.
    pub fn size(&self) -> Option<u64> {
        match &self.source {
            Source::Stored(Stored::Path(path)) if !path.exists() => match survey::member_at(path) {
                Some(Ok(member)) => member.size(),
                _ => Some(0),
            },
            source => source.size(),
        }
    }

    /// Has the bytes of a model added to `counter` as they are read, for another thread to watch.
    pub fn counting_into(self, counter: Arc<AtomicU64>) -> Self {
        Self {
            progress: counter,
            ..self
        }
    }

    /// Reads a text file that is UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// # Errors
    /// If the file cannot be read, or is in another encoding.
    pub fn read_to_string(self) -> Result<String, Error> {
        let name = self.name.clone();
        let decoded = encoding::decode(&self.read_bytes(u64::MAX)?);
        match decoded.malformed_at {
            Some(offset) => Err(refusal::of_malformed_text(&name, &decoded, offset)),
            None => Ok(decoded.text),
        }
    }

    /// Reads up to `limit` bytes. An empty file and a Git LFS pointer are refused.
    pub(crate) fn read(self, limit: u64) -> Result<Vec<u8>, Error> {
        let name = self.name.clone();
        let bytes = self.read_bytes(limit)?;
        refusal::refuse_placeholder(&name, &bytes)?;
        Ok(bytes)
    }

    /// Streams a text file of any size as UTF-8 with no byte-order mark. An empty file and a Git
    /// LFS pointer are refused.
    pub(crate) fn into_text_stream(self) -> Result<impl BufRead, Error> {
        let unreadable = |error| Error::unreadable(&self.name, &error);
        let bytes = self.source.into_stream().map_err(unreadable)?;
        let text = encoding::as_utf8(bytes).map_err(unreadable)?;
        refusal::refuse_placeholder(&self.name, text.start())?;
        Ok(BufReader::with_capacity(1 << 16, text))
    }

    fn read_bytes(self, limit: u64) -> Result<Vec<u8>, Error> {
        let unreadable = |error| Error::unreadable(&self.name, &error);
        let stream = self.source.into_stream().map_err(unreadable)?;
        let mut bytes = Vec::new();
        let mut stream = stream.take(limit);
        stream.read_to_end(&mut bytes).map_err(unreadable)?;
        Ok(bytes)
    }
}

fn name_of(path: &Path) -> String {
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        name.push_str(chunk.valid());
        for byte in chunk.invalid() {
            name.push_str(&format!("%{byte:02X}"));
        }
    }
    name
}
