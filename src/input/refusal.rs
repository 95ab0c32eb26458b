//! Why a file cannot be read, and what to do about it.

use std::fmt::Display;
use std::io;
use std::path::Path;

use ifc_step_parser::ErrorKind;
use zip::result::ZipError;

use super::archive::{Listing, Member};
use super::content;
use super::encoding::{self, Decoded};
use super::expansion::ExpandsTooFar;
use crate::codes::ErrorCode;
use crate::error::Error;

const AS_STEP: &str = "export the model as an IFC STEP file (.ifc)";
const FETCH_AGAIN: &str = "the export or the transfer stopped early: get the file again";
/// A message names at most this many members of an archive.
const MAX_NAMED_MEMBERS: usize = 10;

/// Refuses what stands in for a file of any kind: nothing at all, or a Git LFS pointer.
pub fn refuse_placeholder(file: &str, start: &[u8]) -> Result<(), Error> {
    if start.is_empty() {
        return Err(Error::empty(file));
    }
    if content::is_lfs_pointer(start) {
        let message = "this is a Git LFS pointer, not the file itself";
        let help = "run `git lfs pull`, or turn on LFS in the pipeline's checkout";
        return Err(Error::new(ErrorCode::FileLfsPointer, file, message, help).on_line(1));
    }
    Ok(())
}

/// Refuses a model that is known from its first bytes to be something else than STEP.
pub fn refuse_other_formats(file: &str, start: &[u8]) -> Result<(), Error> {
    refuse_placeholder(file, start)?;
    let start = encoding::decode(&start[..start.len().min(256)]).text;
    let start = start.trim_start().to_ascii_lowercase();
    let is_web_page = start.contains("<html") || start.contains("<!doctype html");
    let (message, help) = match start.chars().next() {
        Some('<') if is_web_page => (
            "this is a web page, not a model",
            "a download may have given a login or error page: get the file again",
        ),
        Some('<') => (
            "this is XML, such as ifcXML, and only the STEP form of IFC is read",
            AS_STEP,
        ),
        Some('{' | '[') => (
            "this is JSON, such as IFCX, and only the STEP form of IFC is read",
            AS_STEP,
        ),
        _ => return Ok(()),
    };
    Err(Error::new(ErrorCode::ModelNotStep, file, message, help).on_line(1))
}

pub fn of_malformed_text(file: &str, decoded: &Decoded, offset: usize) -> Error {
    let encoding = decoded.file_encoding.encoding.name();
    let message = format!("the text is not valid {encoding}");
    let help = "save the file as UTF-8";
    let line = decoded.text[..offset].split('\n').count() as u64;
    Error::new(ErrorCode::FileUnreadable, file, message, help).on_line(line)
}

pub fn of_changed_file(file: &str) -> Error {
    let message = "the file changed while it was being read";
    let help = "check it again when the export or the transfer has finished";
    Error::new(ErrorCode::FileUnreadable, file, message, help)
}

pub fn of_temporary_folder(file: &str, cause: &io::Error) -> Error {
    let folder = std::env::temp_dir();
    let message = format!(
        "a piped zip must be stored before it is read, and the temporary folder {} cannot be \
         written to: {cause}",
        folder.display()
    );
    let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
    let help = format!("set {variable} to a folder with room, or name the zip as a file");
    Error::new(ErrorCode::FileUnreadable, file, message, help)
}

/// Why a zip does not stand for one model.
pub fn of_listing(file: &str, listing: &Listing) -> Error {
    let models = listing.models();
    if models.is_empty() {
        let members = name_members(&listing.members);
        let message = format!("the archive holds no IFC model{members}");
        let help = "give an archive with an .ifc file in it";
        return Error::new(ErrorCode::ArchiveNoModel, file, message, help);
    }
    let count = models.len();
    let first = &models[0].path;
    let message = format!("the archive holds {count} models{}", name_members(models));
    let help = if Path::new(file).is_file() {
        format!("name one of them, as in {file}/{first}")
    } else {
        "save the archive as a file, and name that".to_owned()
    };
    Error::new(ErrorCode::ArchiveSeveralModels, file, message, help)
}

pub fn of_missing_member(file: &str, listing: &Listing) -> Error {
    let models = name_members(listing.models());
    let message = format!("the archive has no such model{models}");
    let help = "check the name and its letter case";
    Error::new(ErrorCode::FileUnreadable, file, message, help)
}

fn name_members<'a>(members: impl IntoIterator<Item = &'a Member>) -> String {
    let members = members.into_iter().take(MAX_NAMED_MEMBERS);
    let paths: Vec<_> = members.map(|member| member.path.as_str()).collect();
    if paths.is_empty() {
        String::new()
    } else {
        format!(" (it has {})", paths.join(", "))
    }
}

/// Why a header that names these schemas is not that of an IFC model.
pub fn of_schema(file: &str, names: &[String]) -> Error {
    if names.is_empty() {
        let message = "the header has no readable FILE_SCHEMA";
        let help = "add a header entry such as FILE_SCHEMA(('IFC4'));";
        return Error::new(ErrorCode::ModelNotIfc, file, message, help);
    }
    let names = names.join(", ");
    let message = format!("this STEP file is not IFC: its schema is {names}");
    Error::new(ErrorCode::ModelNotIfc, file, message, AS_STEP)
}

pub(super) fn of_step(file: &str, error: ifc_step_parser::Error) -> Error {
    let (code, help) = match &error.kind {
        ErrorKind::Io(cause) => return of_io(file, cause).on_line(error.line),
        ErrorKind::Empty => return Error::empty(file),
        ErrorKind::NotStep => (ErrorCode::ModelNotStep, AS_STEP),
        ErrorKind::Truncated => (ErrorCode::ModelTruncated, FETCH_AGAIN),
        ErrorKind::Zeros => (ErrorCode::ModelZeroed, FETCH_AGAIN),
        ErrorKind::OpenString | ErrorKind::StrayQuote => (
            ErrorCode::ModelOpenString,
            "close the string and write any apostrophe in it as '', or export the model again",
        ),
        ErrorKind::OpenComment => (
            ErrorCode::ModelOpenComment,
            "close the comment with */, or export the model again",
        ),
        ErrorKind::RunsOn(_) => (
            ErrorCode::ModelLostSemicolon,
            "end the record with `);`, or export the model again",
        ),
        ErrorKind::DuplicateId(_) => (
            ErrorCode::ModelDuplicateId,
            "references to it are ambiguous: renumber one of the two, or export the model again",
        ),
        ErrorKind::TooDeep(_) | ErrorKind::TooManyKeywords => (
            ErrorCode::ModelLimit,
            "no IFC model needs that many: export the model again",
        ),
        ErrorKind::AfterEnd => (
            ErrorCode::ModelAfterEnd,
            "if two files were joined, check each on its own",
        ),
        _ => (
            ErrorCode::ModelSyntax,
            "repair the record, or export the model again",
        ),
    };
    Error::new(code, file, error.kind.to_string(), help).on_line(error.line)
}

/// Why a stream that may come out of an archive could not be read.
pub fn of_io(file: &str, error: &io::Error) -> Error {
    let cause = error.get_ref();
    if cause.is_some_and(|cause| cause.is::<ExpandsTooFar>()) {
        let help = "if you trust it, unpack it and check the .ifc file";
        return Error::new(ErrorCode::ArchiveTooLarge, file, error.to_string(), help);
    }
    match error.kind() {
        io::ErrorKind::UnexpectedEof | io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => {
            damaged_archive(file, error)
        }
        io::ErrorKind::Unsupported => unsupported_archive(file, error),
        _ => Error::unreadable(file, error),
    }
}

pub fn of_archive(file: &str, error: &ZipError) -> Error {
    match error {
        ZipError::Io(cause) => of_io(file, cause),
        ZipError::InvalidArchive(_) => damaged_archive(file, error),
        _ => unsupported_archive(file, error),
    }
}

fn unsupported_archive(file: &str, cause: &dyn Display) -> Error {
    let message = format!("the archive cannot be opened: {cause}");
    let help =
        "unpack it and check the .ifc file: only plain zip compression without a password is read";
    Error::new(ErrorCode::ArchiveDamaged, file, message, help)
}

fn damaged_archive(file: &str, cause: &dyn Display) -> Error {
    let message = format!("the archive is truncated or damaged ({cause})");
    Error::new(ErrorCode::ArchiveDamaged, file, message, FETCH_AGAIN)
}
