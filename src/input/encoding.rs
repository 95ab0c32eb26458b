//! Turns the bytes of a model, IDS, baseline or project file into text.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::stream::Peeked;

/// How a text file is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileEncoding {
    pub encoding: &'static Encoding,
    /// The length of the byte-order mark, which is 0 if there is none.
    pub mark_length: usize,
}

/// A whole file as text.
#[derive(Debug)]
pub struct Decoded {
    /// The text without its byte-order mark, and with its line ends as they were.
    pub text: String,
    pub file_encoding: FileEncoding,
    /// The offset in `text` at which U+FFFD first stands for bytes that are not of the encoding.
    pub malformed_at: Option<usize>,
}

/// An XML declaration names an encoding that does not exist.
#[derive(Debug)]
pub struct UnknownLabel(pub String);

/// Recognises a byte-order mark, and UTF-16 that has none: each of our formats starts with an ASCII
/// character, and half of that is zero in UTF-16.
pub fn recognise(start: &[u8]) -> Option<FileEncoding> {
    if let Some((encoding, mark_length)) = Encoding::for_bom(start) {
        return Some(FileEncoding {
            encoding,
            mark_length,
        });
    }
    match start {
        [1..=127, 0, ..] => Some(FileEncoding::unmarked(UTF_16LE)),
        [0, 1..=127, ..] => Some(FileEncoding::unmarked(UTF_16BE)),
        _ => None,
    }
}

/// Whether a file that starts like this must be decoded before its ASCII can be read.
pub fn is_utf16(start: &[u8]) -> bool {
    recognise(start).is_some_and(|found| found.encoding != UTF_8)
}

/// Decodes a file that is UTF-8 unless its first bytes say otherwise.
pub fn decode(bytes: &[u8]) -> Decoded {
    let file_encoding = recognise(bytes).unwrap_or(FileEncoding::unmarked(UTF_8));
    file_encoding.decode(bytes)
}

/// Decodes XML, whose declaration decides unless its first bytes do.
pub fn decode_xml(bytes: &[u8]) -> Result<Decoded, UnknownLabel> {
    let file_encoding = match recognise(bytes) {
        Some(recognised) => recognised,
        None => FileEncoding::unmarked(declared_encoding(bytes)?),
    };
    Ok(file_encoding.decode(bytes))
}

/// Turns a stream of UTF-16 into UTF-8, and drops any byte-order mark. Other bytes pass as they
/// are, because each string of a model may be in a legacy encoding.
pub fn as_utf8<'a>(stream: impl Read + 'a) -> io::Result<Peeked<'a>> {
    let mut stream = Peeked::new(stream)?;
    let Some(found) = recognise(stream.start()) else {
        return Ok(stream);
    };
    stream.read_exact(&mut vec![0; found.mark_length])?;
    if found.encoding == UTF_8 {
        return Peeked::new(stream);
    }
    let mut decoder = DecodeReaderBytesBuilder::new();
    Peeked::new(decoder.encoding(Some(found.encoding)).build(stream))
}

fn declared_encoding(bytes: &[u8]) -> Result<&'static Encoding, UnknownLabel> {
    let start = bytes.trim_ascii_start();
    let start = String::from_utf8_lossy(&start[..start.len().min(200)]);
    let Some(label) = declared_label(&start) else {
        return Ok(UTF_8);
    };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // This turns UTF-16 into UTF-8: .NET programs declare the one and write the other.
        Some(declared) => Ok(declared.output_encoding()),
        None => Err(UnknownLabel(label.to_owned())),
    }
}

/// The `Shift_JIS` of `<?xml version="1.0" encoding="Shift_JIS"?>`.
fn declared_label(start: &str) -> Option<&str> {
    let declaration = start.strip_prefix("<?xml")?.split("?>").next()?;
    let (_, after_name) = declaration.split_once("encoding")?;
    after_name.split(['"', '\'']).nth(1)
}

impl FileEncoding {
    fn unmarked(encoding: &'static Encoding) -> Self {
        Self {
            encoding,
            mark_length: 0,
        }
    }

    fn decode(self, bytes: &[u8]) -> Decoded {
        let content = &bytes[self.mark_length..];
        let (text, is_malformed) = self.encoding.decode_without_bom_handling(content);
        let malformed_at = if is_malformed {
            text.find(char::REPLACEMENT_CHARACTER)
        } else {
            None
        };
        Decoded {
            text: text.into_owned(),
            file_encoding: self,
            malformed_at,
        }
    }

    /// Stores a text as the file was stored. A character that a legacy encoding lacks becomes a
    /// reference such as `&#22721;`, which XML reads as that character.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.mark_length > 0 { "\u{FEFF}" } else { "" };
        let text = format!("{mark}{text}");
        // The library decodes UTF-16, but does not encode it.
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            let (bytes, ..) = self.encoding.encode(&text);
            bytes.into_owned()
        }
    }
}
