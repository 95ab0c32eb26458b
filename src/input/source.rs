//! Where the bytes of an input come from.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use super::archive::Member;

pub enum Source {
    Stored(Stored),
    Stream(Box<dyn Read + Send>),
    /// One of the models in a zip.
    Member(Stored, Member),
}

/// Content that can be opened again and again, and holds no handle in between.
#[derive(Clone)]
pub enum Stored {
    Path(PathBuf),
    Bytes(Arc<Vec<u8>>),
}

pub enum Opened {
    Seekable(Handle),
    /// A pipe or a device.
    Stream(Box<dyn Read>),
}

/// Open content that can be read from any offset. All of one read goes through one handle, so a
/// file that is renamed over this one meanwhile is never seen.
pub enum Handle {
    File(File),
    Bytes(Arc<Vec<u8>>),
}

pub trait ReadSeek: Read + Seek {}

impl<T: Read + Seek> ReadSeek for T {}

/// What changes when a file is written to.
#[derive(PartialEq, Eq)]
pub struct Revision {
    length: u64,
    modified: Option<SystemTime>,
}

impl Source {
    pub fn size(&self) -> Option<u64> {
        match self {
            Self::Stored(Stored::Path(path)) => {
                let metadata = path.metadata().ok()?;
                metadata.is_file().then_some(metadata.len())
            }
            Self::Stored(Stored::Bytes(bytes)) => Some(bytes.len() as u64),
            Self::Stream(_) => None,
            Self::Member(_, member) => Some(member.packed_size),
        }
    }

    /// Opens an IDS, a baseline or another file that is no model.
    pub fn into_stream(self) -> io::Result<Box<dyn Read>> {
        match self {
            Self::Stored(Stored::Path(path)) => Ok(Box::new(File::open(path)?)),
            Self::Stored(Stored::Bytes(bytes)) => {
                Ok(Box::new(Cursor::new(Arc::unwrap_or_clone(bytes))))
            }
            Self::Stream(stream) => Ok(stream),
            Self::Member(..) => Err(io::Error::other("it is a model in an archive")),
        }
    }
}

impl Stored {
    pub fn open(&self) -> io::Result<Opened> {
        let file = match self {
            Self::Path(path) => File::open(path)?,
            Self::Bytes(bytes) => return Ok(Opened::Seekable(Handle::Bytes(Arc::clone(bytes)))),
        };
        if file.metadata()?.is_file() {
            Ok(Opened::Seekable(Handle::File(file)))
        } else {
            Ok(Opened::Stream(Box::new(file)))
        }
    }

    /// Opens the content unless it is a pipe or a device, which would block or be used up.
    pub fn open_seekable(&self) -> io::Result<Option<Handle>> {
        if let Self::Path(path) = self
            && !path.metadata()?.is_file()
        {
            return Ok(None);
        }
        match self.open()? {
            Opened::Seekable(handle) => Ok(Some(handle)),
            Opened::Stream(_) => Ok(None),
        }
    }
}

impl Handle {
    /// A reader at the first byte. The readers of a file share one position, so use one at a time.
    pub fn rewound(&self) -> io::Result<Box<dyn ReadSeek + '_>> {
        let mut reader: Box<dyn ReadSeek> = match self {
            Self::File(file) => Box::new(file),
            Self::Bytes(bytes) => Box::new(Cursor::new(bytes.as_slice())),
        };
        reader.rewind()?;
        Ok(reader)
    }

    pub fn revision(&self) -> Option<Revision> {
        let Self::File(file) = self else {
            return None;
        };
        let metadata = file.metadata().ok()?;
        Some(Revision {
            length: metadata.len(),
            modified: metadata.modified().ok(),
        })
    }
}
