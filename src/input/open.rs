//! Recognises a model by its content, and gives the parser plain STEP bytes.

use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use ifc_step_parser::Reader;

use super::archive::{self, Counted};
use super::refusal;
use crate::input::Source;
use crate::{Error, Input};

const SNIFF_LENGTH: u64 = 64;

enum Wrapping {
    None,
    Gzip,
    Zip,
    Utf16(&'static encoding_rs::Encoding),
}

fn wrapping(start: &[u8]) -> Wrapping {
    match start {
        [0x1F, 0x8B, ..] => Wrapping::Gzip,
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Wrapping::Zip,
        [0xFF, 0xFE, ..] | [1..=127, 0, 1..=127, 0, ..] => Wrapping::Utf16(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, 1..=127, ..] => Wrapping::Utf16(UTF_16BE),
        _ => Wrapping::None,
    }
}

pub fn with_reader<T>(
    input: Input,
    read: impl FnOnce(Reader) -> Result<T, Error>,
) -> Result<T, Error> {
    let Input {
        name,
        source,
        progress,
    } = input;
    let unreadable = |error| Error::unreadable(&name, &error);
    let start_reading =
        |reader: Result<Reader, _>| read(reader.map_err(|error| refusal::of_step(&name, error))?);
    let path = if let Source::File(path) = &source {
        Some(path.clone()).filter(|path| path.is_file())
    } else {
        None
    };
    if let Source::Bytes(bytes) = &source
        && matches!(wrapping(bytes), Wrapping::None)
    {
        refusal::by_start(&name, bytes)?;
        return start_reading(Reader::from_bytes(bytes));
    }
    let (start, stream) = source.into_stream().and_then(peek).map_err(unreadable)?;
    match (wrapping(&start), path) {
        (Wrapping::None, Some(path)) => {
            refusal::by_start(&name, &start)?;
            start_reading(Reader::from_file(&path))
        }
        (Wrapping::Zip, path) => {
            // The list of members is at the end of a zip, so one that is piped in must be stored first.
            let file = path
                .map_or_else(|| archive::spool(stream), std::fs::File::open)
                .map_err(unreadable)?;
            archive::with_zip_member(&name, Counted::new(file, progress), |member| {
                start_reading(Reader::from_stream(as_text(&name, member)?))
            })
        }
        (Wrapping::Gzip, _) => start_reading(Reader::from_stream(as_text(
            &name,
            archive::gunzip(Counted::new(stream, progress)),
        )?)),
        _ => start_reading(Reader::from_stream(as_text(
            &name,
            Counted::new(stream, progress),
        )?)),
    }
}

/// Turns UTF-16 into UTF-8, and refuses what is plainly no STEP file.
fn as_text<'a>(name: &str, stream: impl Read + 'a) -> Result<Box<dyn Read + 'a>, Error> {
    let damaged = |error| refusal::of_io(name, &error);
    let (mut start, mut stream) = peek(stream).map_err(damaged)?;
    if let Wrapping::Utf16(encoding) = wrapping(&start) {
        (start, stream) = peek(
            DecodeReaderBytesBuilder::new()
                .encoding(Some(encoding))
                .build(stream),
        )
        .map_err(damaged)?;
    }
    refusal::by_start(name, &start)?;
    Ok(stream)
}

/// The first bytes of a stream, and the whole stream.
fn peek<'a>(mut stream: impl Read + 'a) -> io::Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut start = Vec::new();
    stream.by_ref().take(SNIFF_LENGTH).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(stream))))
}
