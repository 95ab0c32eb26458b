//! Writes a file whole or not at all: a hidden draft beside it takes its place once complete.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::NamedTempFile;

/// What a shell reports for a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;
const BUFFER_SIZE: usize = 1 << 16;

/// The latest draft, for an interrupt to remove. Files are written one after another.
static LATEST_DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Writes `path` with what `content` gives. A file that is there keeps its permissions, and stays
/// as it was if anything goes wrong.
pub fn write(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let target = follow_links(path);
    if is_device(&target) {
        return fill(&File::create(&target)?, content);
    }
    remove_draft_on_interrupt();
    let draft = create_draft(&target)?;
    fill(draft.as_file(), content)?;
    // Some file systems report a full disk only now.
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    Ok(())
}

/// Finds out whether [`write`] may write `path`, and leaves it as it is.
pub fn probe(path: &Path) -> io::Result<()> {
    let target = follow_links(path);
    if !is_device(&target) {
        create_draft(&target)?;
    }
    Ok(())
}

/// A link is written through, and not replaced.
fn follow_links(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// A pipe or a device must be written to, since renaming would replace it.
fn is_device(target: &Path) -> bool {
    target.exists() && !target.is_file() && !target.is_dir()
}

fn fill(file: &File, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_SIZE, file);
    content(&mut out)?;
    out.flush()
}

/// The draft vanishes when it is dropped, unless it has been renamed.
fn create_draft(target: &Path) -> io::Result<NamedTempFile> {
    let existing = target.metadata().ok();
    if let Some(existing) = &existing {
        if existing.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if existing.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
    }
    let folder = match target.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };

    // Holding the lock keeps an interrupt from ending the program before the draft is on record.
    let mut latest_draft = lock_latest_draft();
    // `File::create_new` gives the usual permissions, where a temporary file would be private.
    let draft = tempfile::Builder::new()
        .prefix(".ids-partof-")
        .make_in(folder, |path| File::create_new(path))?;
    *latest_draft = Some(draft.path().to_owned());

    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}

fn remove_draft_on_interrupt() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        // Without a handler the files are still written, so a failure here stops nothing.
        let _ = ctrlc::set_handler(|| {
            // The lock is held to the end, so that no further draft is begun.
            let latest_draft = lock_latest_draft();
            if let Some(path) = &*latest_draft {
                // The draft is already gone if it was complete.
                let _ = std::fs::remove_file(path);
            }
            std::process::exit(INTERRUPTED);
        });
    });
}

fn lock_latest_draft() -> MutexGuard<'static, Option<PathBuf>> {
    LATEST_DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}
