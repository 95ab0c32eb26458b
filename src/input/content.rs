//! Tells a model from an IDS, and both from other files.

use std::io::{self, Read};

use ifc_step_parser::{ErrorKind, Reader};
use quick_xml::events::Event;

use super::encoding;
use crate::error::Warning;

/// ifcXML and IFCX are among these, so that such a model is refused and not passed over.
const MODEL_ENDINGS: [&str; 3] = [".ifc", ".ifcxml", ".ifcx"];
const PACKED_MODEL_ENDINGS: [&str; 3] = [".ifczip", ".ifc.gz", ".ifc.zip"];
const ARCHIVE_ENDINGS: [&str; 7] = [".zip", ".ifczip", ".gz", ".tgz", ".tar", ".7z", ".rar"];
/// A file with one of these endings is as likely to be something else as a model or an IDS.
const DOUBTFUL_ENDINGS: [&str; 5] = [".zip", ".gz", ".stp", ".step", ".xml"];

/// The header of a model, and the root element of XML, lie within this many bytes.
const MAX_INSPECTED: u64 = 1 << 20;

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// One or more models. So too a file that is too damaged to tell, so that a check says why.
    Model,
    /// An IDS.
    Ids,
    /// What may matter, and is never read unasked: a pipe or device, or an archive that holds no
    /// model but IDS files or further archives. The warnings say which.
    Skipped(Vec<Warning>),
    /// Anything else.
    Other,
}

impl Content {
    /// What the ending of a file's name says that it holds, or `None` if only its content can
    /// tell, as for `.zip`, `.stp` and `.xml`.
    pub fn by_name(name: &str) -> Option<Self> {
        if has_ending(name, &MODEL_ENDINGS) || has_ending(name, &PACKED_MODEL_ENDINGS) {
            Some(Self::Model)
        } else if has_ending(name, &[".ids"]) {
            Some(Self::Ids)
        } else if has_ending(name, &DOUBTFUL_ENDINGS) {
            None
        } else {
            Some(Self::Other)
        }
    }

    /// What a stream holds that is no archive.
    pub(super) fn of_unpacked(stream: impl Read) -> io::Result<Self> {
        let mut text = encoding::as_utf8(stream.take(MAX_INSPECTED))?;
        if is_lfs_pointer(text.start()) {
            return Ok(Self::Model);
        }
        if !text.start().trim_ascii_start().starts_with(b"<") {
            return Ok(Self::of_step(text));
        }
        let mut xml = Vec::new();
        text.read_to_end(&mut xml)?;
        let root = root_element(&String::from_utf8_lossy(&xml));
        Ok(match root.as_deref() {
            Some("ids") => Self::Ids,
            Some("ifcxml" | "iso_10303_28") => Self::Model,
            _ => Self::Other,
        })
    }

    /// CAD programs write STEP too, in schemas of their own.
    fn of_step(stream: impl Read) -> Self {
        let schemas = match Reader::from_stream(stream) {
            Ok(reader) => reader.header().schemas(),
            Err(error) if matches!(error.kind, ErrorKind::Empty | ErrorKind::NotStep) => {
                return Self::Other;
            }
            Err(_) => return Self::Model,
        };
        let is_ifc = |name: &String| name.trim().to_ascii_uppercase().starts_with("IFC");
        if schemas.is_empty() || schemas.iter().any(is_ifc) {
            Self::Model
        } else {
            Self::Other
        }
    }
}

/// The name of the first element, in lower case and without its prefix.
fn root_element(xml: &str) -> Option<String> {
    let mut reader = quick_xml::Reader::from_str(xml);
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) | Event::Empty(element) => {
                return Some(element.local_name().as_ref().to_ascii_lowercase());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

pub(super) fn is_lfs_pointer(start: &[u8]) -> bool {
    start.starts_with(b"version https://git-lfs")
}

pub(super) fn is_named_as_archive(name: &str) -> bool {
    has_ending(name, &ARCHIVE_ENDINGS)
}

pub(super) fn has_ending(name: &str, endings: &[&str]) -> bool {
    let name = name.to_ascii_lowercase();
    endings.iter().any(|ending| name.ends_with(ending))
}
