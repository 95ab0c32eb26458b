//! The text of an IDS: its encoding, and lines from offsets.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::codes::{Code, ErrorCode};
use crate::{Error, Input};

/// The largest public IDS has under 1 MB.
const MAX_BYTES: u64 = 32 << 20;

/// A range of bytes in [`SourceText::text`].
pub type Span = std::ops::Range<usize>;

#[derive(Debug)]
pub struct SourceText {
    pub name: String,
    /// With every line ending as LF, as XML prescribes.
    pub text: String,
    /// The SHA-256 of the file's bytes, in hexadecimal.
    pub sha256: String,
    line_starts: Vec<usize>,
}

impl SourceText {
    pub fn read(input: Input) -> Result<Self, Error> {
        let name = input.name().to_owned();
        let bytes = input.read(MAX_BYTES + 1)?;
        if bytes.len() as u64 > MAX_BYTES {
            let message = format!("the IDS is larger than {} MB", MAX_BYTES >> 20);
            return Err(Error::new(
                ErrorCode::IdsTooLarge,
                &name,
                message,
                "split it into several files, and name them all",
            ));
        }
        let (encoding, mark_length) = detect_encoding(&bytes).map_err(|label| {
            let message = format!("the declared encoding `{label}` is unknown");
            Error::new(
                ErrorCode::IdsEncoding,
                &name,
                message,
                "save the file as UTF-8",
            )
            .on_line(1)
        })?;
        let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let line_starts = memchr::memchr_iter(b'\n', text.as_bytes())
            .map(|at| at + 1)
            .collect();
        let source = Self {
            name,
            text,
            sha256: crate::input::checksum::of_bytes(&bytes),
            line_starts,
        };
        if is_malformed {
            let at = source.text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
            let help = "save the file as UTF-8, or name its encoding in the XML declaration";
            return Err(source.error(
                ErrorCode::IdsEncoding,
                at,
                format!("the text is not valid {}", encoding.name()),
                help,
            ));
        }
        if source.text.trim().is_empty() {
            Err(Error::empty(&source.name))
        } else {
            Ok(source)
        }
    }

    pub fn line(&self, offset: usize) -> u64 {
        self.line_starts.partition_point(|&start| start <= offset) as u64 + 1
    }

    /// The whole line that holds an offset, without its ending.
    pub fn line_span(&self, offset: usize) -> Span {
        let next = self.line(offset) as usize - 1;
        let start = next.checked_sub(1).map_or(0, |line| self.line_starts[line]);
        start
            ..self
                .line_starts
                .get(next)
                .map_or(self.text.len(), |start| start - 1)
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

/// The encoding and the length of its byte-order mark, or the label that is unknown.
fn detect_encoding(bytes: &[u8]) -> Result<(&'static Encoding, usize), String> {
    if let Some(marked) = Encoding::for_bom(bytes) {
        return Ok(marked);
    }
    match bytes {
        [1..=127, 0, ..] => return Ok((UTF_16LE, 0)),
        [0, 1..=127, ..] => return Ok((UTF_16BE, 0)),
        _ => {}
    }
    let start = bytes.trim_ascii_start();
    let start = String::from_utf8_lossy(&start[..start.len().min(200)]);
    let declaration = start
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split("?>").next())
        .unwrap_or_default();
    let Some(label) = declaration
        .split_once("encoding")
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1))
    else {
        return Ok((UTF_8, 0));
    };
    // `output_encoding` turns UTF-16 into UTF-8: .NET programs declare the one and write the other.
    let declared = Encoding::for_label_no_replacement(label.as_bytes()).ok_or(label)?;
    Ok((declared.output_encoding(), 0))
}
