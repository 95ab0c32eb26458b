//! The members of a zip: which are models, and which of those the archive stands for.

use std::io::{BufReader, Read, Seek};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use zip::ZipArchive;
use zip::result::{ZipError, ZipResult};

use super::content::{self, Content};
use super::expansion::{Bounded, Counted, FREE_EXPANSION};
use crate::codes::WarningCode;
use crate::error::Warning;

pub fn is_zip(start: &[u8]) -> bool {
    // The second signature is that of a zip with no member.
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

pub struct Archive<R> {
    zip: ZipArchive<BufReader<Counted<R>>>,
    bytes_read: Arc<AtomicU64>,
}

/// A file in a zip.
#[derive(Clone)]
pub struct Member {
    /// The path within the archive, with `/` between its folders.
    pub path: String,
    pub kind: MemberKind,
    pub packed_size: u64,
    index: usize,
    crc: u32,
    /// This member's share of what any archive may expand to.
    free_expansion: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MemberKind {
    Model,
    Ids,
    Archive,
    Other,
}

/// The files of a zip in order of path, without those that archivers add.
pub struct Listing {
    pub members: Vec<Member>,
}

impl<R: Read + Seek> Archive<R> {
    pub fn open(source: R) -> ZipResult<Self> {
        let bytes_read = Arc::default();
        let zip = ZipArchive::new(BufReader::new(Counted::new(source, &bytes_read)))?;
        Ok(Self { zip, bytes_read })
    }

    pub fn list(&mut self) -> ZipResult<Listing> {
        let mut members = Vec::new();
        for index in 0..self.zip.len() {
            members.extend(self.member(index)?);
        }
        members.sort_by(|one, other| one.path.cmp(&other.path));

        // Members that share their packed bytes would each be allowed to expand them.
        let packed_sizes = members.iter().map(|member| member.packed_size);
        if packed_sizes.fold(0, u64::saturating_add) > self.zip.central_directory_start() {
            return Err(ZipError::InvalidArchive("its members overlap".into()));
        }
        let model_count = members.iter().filter(|member| member.is_model()).count();
        for member in &mut members {
            member.free_expansion /= model_count.max(1) as u64;
        }
        Ok(Listing { members })
    }

    /// Describes an entry, unless it is a folder or was added by the archiver.
    fn member(&mut self, index: usize) -> ZipResult<Option<Member>> {
        let entry = self.zip.by_index_raw(index)?;
        // Many archivers write UTF-8 and do not say so.
        let path = match std::str::from_utf8(entry.name_raw()) {
            Ok(path) => path.replace('\\', "/"),
            Err(_) => entry.name()?.replace('\\', "/"),
        };
        let is_added = |part: &str| part == "__MACOSX" || part.starts_with("._");
        if entry.is_dir() || path.split('/').any(is_added) {
            return Ok(None);
        }
        let packed_size = entry.compressed_size();
        let crc = entry.crc32();
        drop(entry);
        Ok(Some(Member {
            kind: self.kind_of(index, &path),
            path,
            packed_size,
            index,
            crc,
            free_expansion: FREE_EXPANSION,
        }))
    }

    fn kind_of(&mut self, index: usize, path: &str) -> MemberKind {
        let is_archive = content::is_named_as_archive(path);
        let content = match Content::by_name(path) {
            Some(Content::Model) if !is_archive => Some(Content::Model),
            Some(Content::Ids) => Some(Content::Ids),
            _ => {
                let entry = self.zip.by_index(index).ok();
                entry.and_then(|entry| Content::of_unpacked(entry).ok())
            }
        };
        match content {
            Some(Content::Model) => MemberKind::Model,
            Some(Content::Ids) => MemberKind::Ids,
            _ if is_archive => MemberKind::Archive,
            _ => MemberKind::Other,
        }
    }

    /// Whether a member that was listed earlier is still in its place.
    pub fn holds(&mut self, member: &Member) -> bool {
        let entry = self.zip.by_index_raw(member.index);
        entry.is_ok_and(|entry| entry.crc32() == member.crc)
    }

    pub fn unpack(&mut self, member: &Member) -> ZipResult<impl Read + use<'_, R>> {
        let expander = self.zip.by_index(member.index)?;
        let packed = Arc::clone(&self.bytes_read);
        Ok(Bounded::new(expander, packed, member.free_expansion))
    }
}

impl Member {
    pub fn is_model(&self) -> bool {
        self.kind == MemberKind::Model
    }

    /// The warning that this member of `archive` was not read, unless it is of no interest.
    pub fn skipped_warning(&self, archive: &str) -> Option<Warning> {
        let path = &self.path;
        let message = match self.kind {
            MemberKind::Model => format!(
                "the model {path} is outside the archive's main folder, and was not checked: \
                 to check it, name {archive}/{path}"
            ),
            MemberKind::Ids => format!(
                "the IDS {path} in {archive} was not used: to check against it, unpack it and \
                 name it"
            ),
            MemberKind::Archive => format!(
                "the archive {path} in {archive} was not opened: to check any models in it, \
                 unpack it and name it"
            ),
            MemberKind::Other => return None,
        };
        Some(skipped_warning(archive, message))
    }
}

pub fn skipped_warning(archive: &str, message: String) -> Warning {
    Warning {
        code: WarningCode::FileSkipped.into(),
        message,
        file: archive.to_owned(),
        line: 1,
        count: 1,
    }
}

impl Listing {
    pub fn models(&self) -> Vec<&Member> {
        let members = self.members.iter();
        members.filter(|member| member.is_model()).collect()
    }

    /// The only model, or else the only one in the main folder. The ifcZIP format keeps the
    /// libraries that a model refers to in folders below it.
    pub fn main_model(&self) -> Option<&Member> {
        let mut models = self.models();
        if models.len() > 1 {
            let main_folder = self.main_folder();
            models.retain(|model| !model.path[main_folder.len()..].contains('/'));
        }
        match models[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// The deepest folder that holds every member, with its closing `/`. That is the archive's top,
    /// unless a folder was packed in place of its files.
    fn main_folder(&self) -> &str {
        let first = self.members.first().map_or("", |member| &member.path);
        let holds_all = |folder: &&str| {
            let mut members = self.members.iter();
            members.all(|member| member.path.starts_with(folder))
        };
        let mut folders = first.rmatch_indices('/').map(|(end, _)| &first[..=end]);
        folders.find(holds_all).unwrap_or("")
    }

    /// The warnings about every member but `chosen`.
    pub fn skipped_warnings(&self, archive: &str, chosen: Option<&Member>) -> Vec<Warning> {
        self.members
            .iter()
            .filter(|member| chosen.is_none_or(|chosen| chosen.index != member.index))
            .filter_map(|member| member.skipped_warning(archive))
            .collect()
    }
}
