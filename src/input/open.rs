//! Unpacks and decodes a model, and has the parser read it.

use std::fs::File;
use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use ifc_step_parser::{Filter, Header, Options, Reader, Table};

use super::archive::{self, Archive, Member};
use super::checksum::Hashed;
use super::expansion::Counted;
use super::source::{Handle, Opened, Source, Stored};
use super::stream::Peeked;
use super::{Input, encoding, gzip, refusal, survey};
use crate::error::{Error, Warning};

/// What reading a model gives.
pub struct ParsedModel<F> {
    pub table: Table,
    /// The filter that chose the table's records.
    pub filter: F,
    /// The warnings about files that were passed over.
    pub warnings: Vec<Warning>,
    /// The SHA-256 of the file as it was given, or of the member if an archive was expanded.
    pub sha256: Option<String>,
}

/// Reads a model however it is packed and encoded. `choose_filter` sees the header, and decides
/// which records are kept.
pub fn read_model<F: Filter>(
    input: Input,
    wants_checksum: bool,
    choose_filter: impl FnOnce(&Header) -> Result<F, Error>,
) -> Result<ParsedModel<F>, Error> {
    let mut options = Options::default();
    options.threads = rayon::current_num_threads();
    options.progress = Some(Arc::clone(&input.progress));

    let name = input.name;
    let mut opener = Opener {
        name: &name,
        progress: input.progress,
        wants_checksum,
        warnings: input.warnings,
        sha256: None,
    };
    let (table, filter) = opener.read(input.source, |reader| {
        let filter = choose_filter(reader.header())?;
        match reader.read(&filter, &options) {
            Ok(table) => Ok((table, filter)),
            Err(error) => Err(refusal::of_step(&name, error)),
        }
    })?;
    Ok(ParsedModel {
        table,
        filter,
        warnings: opener.warnings,
        sha256: opener.sha256,
    })
}

/// What is done with the plain STEP text, once every layer around it is open.
trait Parse<T>: FnOnce(Reader) -> Result<T, Error> {}

impl<T, F: FnOnce(Reader) -> Result<T, Error>> Parse<T> for F {}

/// Opens the layers of one model, and notes what it learns on the way. Each `read_` method takes
/// one kind of source, and each `parse_` method removes one layer.
struct Opener<'a> {
    name: &'a str,
    progress: Arc<AtomicU64>,
    wants_checksum: bool,
    warnings: Vec<Warning>,
    sha256: Option<String>,
}

impl Opener<'_> {
    fn read<T>(&mut self, source: Source, parse: impl Parse<T>) -> Result<T, Error> {
        let stored = match source {
            Source::Stored(stored) => stored,
            Source::Stream(stream) => return self.read_stream(stream, parse),
            Source::Member(archive, member) => return self.read_member(&archive, &member, parse),
        };
        match stored.open() {
            Ok(Opened::Seekable(handle)) => self.read_seekable(&handle, parse),
            Ok(Opened::Stream(stream)) => self.read_stream(stream, parse),
            Err(error) => {
                if let Stored::Path(path) = &stored
                    && let Some(member) = survey::member_at(path)
                {
                    return self.read(member?, parse);
                }
                Err(self.unreadable(&error))
            }
        }
    }

    fn read_seekable<T>(&mut self, handle: &Handle, parse: impl Parse<T>) -> Result<T, Error> {
        let revision = handle.revision();
        let whole = handle.rewound().map_err(|error| self.unreadable(&error))?;
        let checksum = Hashed::new(whole, self.wants_checksum).finish();
        self.sha256 = checksum.map_err(|error| self.unreadable(&error))?;

        let parsed = self.parse_seekable(handle, parse);
        // Half of one version and half of another may pass where each fails.
        if handle.revision() != revision {
            return Err(refusal::of_changed_file(self.name));
        }
        parsed
    }

    fn parse_seekable<T>(&mut self, handle: &Handle, parse: impl Parse<T>) -> Result<T, Error> {
        let stream = handle.rewound().and_then(Peeked::new);
        let stream = stream.map_err(|error| self.unreadable(&error))?;
        let start = stream.start();
        if archive::is_zip(start) {
            return self.parse_main_model(handle, parse);
        }
        if gzip::is_gzip(start) || encoding::is_utf16(start) {
            return self.parse_stream(stream, parse);
        }
        refusal::refuse_other_formats(self.name, start)?;
        let reader = match handle {
            Handle::File(file) => Reader::from_open_file(file),
            Handle::Bytes(bytes) => Reader::from_bytes(bytes),
        };
        parse(reader.map_err(|error| refusal::of_step(self.name, error))?)
    }

    fn read_stream<T>(&mut self, stream: impl Read, parse: impl Parse<T>) -> Result<T, Error> {
        let stream = Peeked::new(stream).map_err(|error| self.unreadable(&error))?;
        if archive::is_zip(stream.start()) {
            // The list of members is at the end of a zip, so one that is piped in is stored first.
            let file = self.store_temporarily(stream)?;
            return self.read_seekable(&Handle::File(file), parse);
        }
        let mut stream = Hashed::new(stream, self.wants_checksum);
        let peeked = Peeked::new(&mut stream).map_err(|error| self.unreadable(&error))?;
        let parsed = self.parse_stream(peeked, parse)?;
        self.sha256 = stream.finish().map_err(|error| self.unreadable(&error))?;
        Ok(parsed)
    }

    /// Copies by hand, to tell a failure of the stream from one of the temporary folder.
    fn store_temporarily(&self, mut stream: impl Read) -> Result<File, Error> {
        let unwritable = |error| refusal::of_temporary_folder(self.name, &error);
        let mut file = tempfile::tempfile().map_err(unwritable)?;
        let mut block = vec![0; 1 << 16];
        loop {
            match stream.read(&mut block) {
                Ok(0) => return Ok(file),
                Ok(count) => file.write_all(&block[..count]).map_err(unwritable)?,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(self.unreadable(&error)),
            }
        }
    }

    /// Reads the one model that a zip stands for.
    fn parse_main_model<T>(&mut self, handle: &Handle, parse: impl Parse<T>) -> Result<T, Error> {
        let damaged = |error| refusal::of_archive(self.name, &error);
        let source = handle.rewound().map_err(|error| self.unreadable(&error))?;
        let mut archive = Archive::open(Counted::new(source, &self.progress)).map_err(damaged)?;
        let listing = archive.list().map_err(damaged)?;
        let Some(model) = listing.main_model() else {
            return Err(refusal::of_listing(self.name, &listing));
        };
        let skipped = listing.skipped_warnings(self.name, Some(model));
        self.warnings.extend(skipped);
        self.parse_text(archive.unpack(model).map_err(damaged)?, parse)
    }

    fn read_member<T>(
        &mut self,
        stored: &Stored,
        member: &Member,
        parse: impl Parse<T>,
    ) -> Result<T, Error> {
        let damaged = |error| refusal::of_archive(self.name, &error);
        let changed = || refusal::of_changed_file(self.name);
        let handle = stored.open_seekable();
        let handle = handle.map_err(|error| self.unreadable(&error))?;
        let handle = handle.ok_or_else(changed)?;
        let source = handle.rewound().map_err(|error| self.unreadable(&error))?;
        let mut archive = Archive::open(Counted::new(source, &self.progress)).map_err(damaged)?;
        if !archive.holds(member) {
            return Err(changed());
        }
        let unpacked = archive.unpack(member).map_err(damaged)?;
        let mut unpacked = Hashed::new(unpacked, self.wants_checksum);
        let parsed = self.parse_text(&mut unpacked, parse)?;
        let checksum = unpacked.finish();
        self.sha256 = checksum.map_err(|error| refusal::of_io(self.name, &error))?;
        Ok(parsed)
    }

    /// Reads a model that may be gzipped.
    fn parse_stream<T>(&self, stream: Peeked, parse: impl Parse<T>) -> Result<T, Error> {
        let is_gzip = gzip::is_gzip(stream.start());
        let stream = Counted::new(stream, &self.progress);
        if is_gzip {
            self.parse_text(gzip::unpack(stream), parse)
        } else {
            self.parse_text(stream, parse)
        }
    }

    /// Reads an unpacked model that may be UTF-16.
    fn parse_text<T>(&self, stream: impl Read, parse: impl Parse<T>) -> Result<T, Error> {
        let text = encoding::as_utf8(stream).map_err(|error| refusal::of_io(self.name, &error))?;
        refusal::refuse_other_formats(self.name, text.start())?;
        let reader = Reader::from_stream(text);
        parse(reader.map_err(|error| refusal::of_step(self.name, error))?)
    }

    fn unreadable(&self, error: &io::Error) -> Error {
        Error::unreadable(self.name, error)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use ifc_step_parser::KeepAll;
    use zip::write::SimpleFileOptions;

    use super::*;
    use crate::input::checksum;

    const MODEL: &str = "fixtures/example/office.ifc";

    fn checksum_of(input: Input) -> String {
        let parsed = read_model(input, true, |_| Ok(KeepAll)).unwrap();
        parsed.sha256.unwrap()
    }

    #[test]
    fn the_checksum_is_that_of_the_file_as_given() {
        for name in ["clean.ifc", "utf16.ifc", "model.ifc.gz", "model.ifczip"] {
            let path = format!("fixtures/cases/input/{name}");
            let bytes = std::fs::read(&path).unwrap();
            let expected = checksum::of_bytes(&bytes);
            assert_eq!(checksum_of(Input::file(path)), expected);
            assert_eq!(checksum_of(Input::bytes(name, &bytes[..])), expected);
            assert_eq!(
                checksum_of(Input::stream(name, Cursor::new(bytes))),
                expected
            );
        }
    }

    #[test]
    fn the_checksum_of_a_member_is_its_own() {
        let model = std::fs::read(MODEL).unwrap();
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for name in ["north.ifc", "south.ifc"] {
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
            zip.write_all(&model).unwrap();
        }
        let archive = Input::bytes("delivery.zip", zip.finish().unwrap().into_inner());
        let checksums: Vec<_> = archive.models().into_iter().map(checksum_of).collect();
        assert_eq!(checksums, vec![checksum::of_bytes(&model); 2]);
    }

    #[test]
    fn a_model_that_is_written_to_while_it_is_read_is_refused() {
        let mut file = tempfile::NamedTempFile::new().unwrap();
        file.write_all(&std::fs::read(MODEL).unwrap()).unwrap();
        let parsed = read_model(Input::file(file.path()), false, |_header| {
            file.write_all(b"\n").unwrap();
            Ok(KeepAll)
        });
        let message = parsed.err().unwrap().message;
        assert_eq!(message, "the file changed while it was being read");
    }
}
