//! The text of an IDS: its encoding, and lines from offsets.

use crate::codes::{Code, ErrorCode};
use crate::error::Error;
use crate::input::encoding::{self, FileEncoding, UnknownLabel};
use crate::input::{Input, checksum};

/// The largest public IDS has under 1 MB.
const MAX_BYTES: u64 = 32 << 20;

/// A range of bytes in [`SourceText::text`].
pub type Span = std::ops::Range<usize>;

#[derive(Debug)]
pub struct SourceText {
    pub name: String,
    /// The text with its line endings as they were written, so that a fix can keep them.
    pub text: String,
    pub encoding: FileEncoding,
    /// The SHA-256 of the file's bytes, in hexadecimal.
    pub sha256: String,
    /// The offset at which each line starts.
    line_starts: Vec<usize>,
}

impl SourceText {
    pub fn read(input: Input) -> Result<Self, Error> {
        let name = input.name().to_owned();
        let bytes = input.read(MAX_BYTES + 1)?;
        if bytes.len() as u64 > MAX_BYTES {
            let message = format!("the IDS is larger than {} MB", MAX_BYTES >> 20);
            let help = "split it into several files, and name them all";
            return Err(Error::new(ErrorCode::IdsTooLarge, &name, message, help));
        }
        let decoded = encoding::decode_xml(&bytes).map_err(|UnknownLabel(label)| {
            let message = format!("the declared encoding `{label}` is unknown");
            let help = "save the file as UTF-8";
            Error::new(ErrorCode::IdsEncoding, &name, message, help).on_line(1)
        })?;
        let source = Self {
            name,
            line_starts: line_starts(&decoded.text),
            text: decoded.text,
            encoding: decoded.file_encoding,
            sha256: checksum::of_bytes(&bytes),
        };
        if let Some(offset) = decoded.malformed_at {
            let message = format!("the text is not valid {}", source.encoding.encoding.name());
            let help = "save the file as UTF-8, or name its encoding in the XML declaration";
            return Err(source.error(ErrorCode::IdsEncoding, offset, message, help));
        }
        if source.text.trim().is_empty() {
            return Err(Error::empty(&source.name));
        }
        Ok(source)
    }

    /// The line that holds an offset, counted from 1.
    pub fn line(&self, offset: usize) -> u64 {
        self.line_starts.partition_point(|&start| start <= offset) as u64
    }

    /// The whole line that holds an offset, without its ending.
    pub fn line_span(&self, offset: usize) -> Span {
        let line = self.line(offset) as usize;
        let start = self.line_starts[line - 1];
        let next = self.line_starts.get(line).copied();
        let with_ending = &self.text[start..next.unwrap_or(self.text.len())];
        start..start + with_ending.trim_end_matches(['\r', '\n']).len()
    }

    pub fn error(
        &self,
        code: impl Into<Code>,
        offset: usize,
        message: impl Into<String>,
        help: &str,
    ) -> Error {
        Error::new(code, &self.name, message, help).on_line(self.line(offset))
    }
}

/// A line ends in LF, CR LF or CR.
fn line_starts(text: &str) -> Vec<usize> {
    let bytes = text.as_bytes();
    let mut starts = vec![0];
    for at in memchr::memchr2_iter(b'\n', b'\r', bytes) {
        if !bytes[at..].starts_with(b"\r\n") {
            starts.push(at + 1);
        }
    }
    starts
}
