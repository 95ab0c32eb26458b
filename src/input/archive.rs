//! ifcZIP and gzip, read as streams that cannot expand without bound.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use flate2::bufread::GzDecoder;
use zip::ZipArchive;

use super::refusal;
use crate::Error;
use crate::codes::ErrorCode;

/// Real models shrink 4 to 20 times.
const MAX_RATIO: u64 = 500;
/// Any archive may expand this far.
const FREE_EXPANSION: u64 = 64 << 20;

/// The cause inside the [`io::Error`] of a stream that was cut off.
#[derive(Debug, thiserror::Error)]
#[error("the archive expands to more than {MAX_RATIO} times its size")]
pub struct ExpandsTooFar;

/// Counts what is read from a source, for the progress display and for [`Bounded`].
pub struct Counted<R> {
    source: R,
    own_count: Arc<AtomicU64>,
    progress: Arc<AtomicU64>,
}

impl<R> Counted<R> {
    pub fn new(source: R, progress: Arc<AtomicU64>) -> Self {
        Self {
            source,
            own_count: Arc::default(),
            progress,
        }
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.own_count.fetch_add(count as u64, Relaxed);
        self.progress.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}

impl<R: Seek> Seek for Counted<R> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.source.seek(position)
    }
}

struct Bounded<R> {
    expander: R,
    packed: Arc<AtomicU64>,
    expanded: u64,
}

impl<R: Read> Read for Bounded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.expanded > FREE_EXPANSION.max(self.packed.load(Relaxed).saturating_mul(MAX_RATIO)) {
            return Err(io::Error::other(ExpandsTooFar));
        }
        self.expander
            .read(buffer)
            .inspect(|&count| self.expanded += count as u64)
    }
}

pub fn gunzip(source: Counted<impl Read>) -> impl Read {
    let packed = source.own_count.clone();
    Bounded {
        packed,
        expander: GzipMembers(Some(GzDecoder::new(BufReader::with_capacity(
            1 << 15,
            source,
        )))),
        expanded: 0,
    }
}

/// One gzip member after another. Unlike flate2's own, this ignores padding after the last.
struct GzipMembers<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for GzipMembers<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let is_another = member.get_mut().fill_buf()?.first() == Some(&0x1F);
            self.0 = self
                .0
                .take()
                .filter(|_| is_another)
                .map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

pub fn spool(mut stream: impl Read) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    io::copy(&mut stream, &mut file)?;
    Ok(file)
}

/// Opens the one model in a zip.
pub fn with_zip_member<T>(
    name: &str,
    source: Counted<File>,
    read: impl FnOnce(&mut dyn Read) -> Result<T, Error>,
) -> Result<T, Error> {
    let packed = source.own_count.clone();
    let damaged = |error| refusal::of_archive(name, &error);
    let mut archive = ZipArchive::new(BufReader::new(source)).map_err(damaged)?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(damaged)?;
        let path = String::from_utf8_lossy(member.name_raw()).replace('\\', "/");
        if !member.is_dir()
            && !path
                .split('/')
                .any(|part| part == "__MACOSX" || part.starts_with("._"))
        {
            members.push((index, path));
        }
    }
    let is_model = |(index, path): &&(usize, String)| {
        let mut start = Vec::new();
        let has_model_name = [".ifc", ".ifcxml", ".ifcx"]
            .iter()
            .any(|extension| path.to_ascii_lowercase().ends_with(extension));
        let was_read = archive
            .by_index(*index)
            .is_ok_and(|member| member.take(16).read_to_end(&mut start).is_ok());
        has_model_name || (was_read && start.starts_with(b"ISO-10303-21"))
    };
    match members.iter().filter(is_model).collect::<Vec<_>>()[..] {
        [&(index, _)] => read(&mut Bounded {
            expander: archive.by_index(index).map_err(damaged)?,
            packed,
            expanded: 0,
        }),
        [] => {
            let message = format!("the archive holds no IFC model{}", listing(members.iter()));
            Err(Error::new(
                ErrorCode::ArchiveNoModel,
                name,
                message,
                "give an archive with one .ifc file",
            ))
        }
        ref several => {
            let message = format!(
                "the archive holds {} models{}",
                several.len(),
                listing(several.iter().copied())
            );
            Err(Error::new(
                ErrorCode::ArchiveSeveralModels,
                name,
                message,
                "unpack it, and name the folder or the models",
            ))
        }
    }
}

fn listing<'a>(members: impl Iterator<Item = &'a (usize, String)>) -> String {
    let names: Vec<_> = members.take(10).map(|(_, path)| path.as_str()).collect();
    if names.is_empty() {
        String::new()
    } else {
        format!(" (it has {})", names.join(", "))
    }
}
