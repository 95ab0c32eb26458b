//! Why a model cannot be read, and what to do about it.

use std::io;

use ifc_step_parser::ErrorKind;
use zip::result::ZipError;

use super::archive::ExpandsTooFar;
use crate::Error;
use crate::codes::ErrorCode;

const AS_STEP: &str = "export the model as an IFC STEP file (.ifc)";
const FETCH_AGAIN: &str = "the export or the transfer stopped early: get the file again";

/// Refuses what is known from its first bytes to be something else.
pub fn by_start(file: &str, start: &[u8]) -> Result<(), Error> {
    if let Some(error) = Error::from_start(file, start) {
        return Err(error);
    }
    let start_text = String::from_utf8_lossy(&start[..start.len().min(64)]).to_ascii_lowercase();
    if start_text.trim_start().starts_with('<')
        && (start_text.contains("<html") || start_text.contains("<!doctype html"))
    {
        let help = "a download may have given a login or error page: get the file again";
        return Err(Error::new(
            ErrorCode::ModelNotStep,
            file,
            "this is a web page, not a model",
            help,
        )
        .on_line(1));
    }
    let format = match start
        .strip_prefix(b"\xEF\xBB\xBF")
        .unwrap_or(start)
        .trim_ascii_start()
        .first()
    {
        Some(b'<') => "XML, such as ifcXML,",
        Some(b'{' | b'[') => "JSON, such as IFCX,",
        _ => return Ok(()),
    };
    Err(Error::new(
        ErrorCode::ModelNotStep,
        file,
        format!("this is {format} and only the STEP form of IFC is read"),
        AS_STEP,
    )
    .on_line(1))
}

pub fn of_schema(file: &str, names: &[String]) -> Error {
    if names.is_empty() {
        let help = "add a header entry such as FILE_SCHEMA(('IFC4'));";
        return Error::new(
            ErrorCode::ModelNotIfc,
            file,
            "the header has no readable FILE_SCHEMA",
            help,
        );
    }
    Error::new(
        ErrorCode::ModelNotIfc,
        file,
        format!(
            "this STEP file is not IFC: its schema is {}",
            names.join(", ")
        ),
        AS_STEP,
    )
}

pub fn of_step(file: &str, error: ifc_step_parser::Error) -> Error {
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

pub fn of_io(file: &str, error: &io::Error) -> Error {
    if error
        .get_ref()
        .is_some_and(|cause| cause.is::<ExpandsTooFar>())
    {
        return Error::new(
            ErrorCode::ArchiveTooLarge,
            file,
            error.to_string(),
            "if you trust it, unpack it and check the .ifc file",
        );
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

fn unsupported_archive(file: &str, cause: &dyn std::fmt::Display) -> Error {
    let help =
        "unpack it and check the .ifc file: only plain zip compression without a password is read";
    Error::new(
        ErrorCode::ArchiveDamaged,
        file,
        format!("the archive cannot be opened: {cause}"),
        help,
    )
}

fn damaged_archive(file: &str, cause: &dyn std::fmt::Display) -> Error {
    Error::new(
        ErrorCode::ArchiveDamaged,
        file,
        format!("the archive is truncated or damaged ({cause})"),
        FETCH_AGAIN,
    )
}
