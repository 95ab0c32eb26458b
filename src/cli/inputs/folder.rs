//! Lists the files below a folder.

use std::path::{Path, PathBuf};

use anyhow::Result;
use walkdir::WalkDir;

use super::exclusions::Exclusions;
use super::glob::Glob;
use crate::cli::diagnostic::Diagnostic;

/// The files below `folder` in order of name, and only those that match if there is a glob.
///
/// Links are followed. A broken one is listed, since its name may say that it was a model.
pub fn files_below(
    folder: &Path,
    glob: Option<&Glob>,
    exclusions: &Exclusions,
) -> Result<Vec<PathBuf>> {
    let is_current = folder.as_os_str().is_empty();
    let start = if is_current { Path::new(".") } else { folder };
    let matches = |path: &Path| glob.is_none_or(|glob| glob.matches(path));
    let is_wanted = |path: &Path, depth: usize| {
        let may_match = matches(path) || glob.is_some_and(|glob| glob.reaches_below(depth));
        depth == 0 || (may_match && !is_hidden(path) && !exclusions.cover(path))
    };

    let mut files = Vec::new();
    let walk = WalkDir::new(start).follow_links(true).sort_by_file_name();
    let entries = walk
        .into_iter()
        .filter_entry(|entry| is_wanted(entry.path(), entry.depth()));
    for entry in entries {
        let path = match entry {
            Ok(entry) if entry.file_type().is_dir() => continue,
            Ok(entry) => entry.into_path(),
            // A link to a folder above it leads to nothing new.
            Err(error) if error.loop_ancestor().is_some() => continue,
            Err(error) => match error.path() {
                Some(path) if !is_wanted(path, error.depth()) => continue,
                Some(path) if path.is_symlink() && !path.exists() => path.to_owned(),
                _ => return Err(unlistable(start, &error).into()),
            },
        };
        if matches(&path) {
            files.push(match path.strip_prefix(".") {
                Ok(bare) if is_current => bare.to_owned(),
                _ => path,
            });
        }
    }
    Ok(files)
}

fn is_hidden(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || name == "__MACOSX"
}

fn unlistable(start: &Path, error: &walkdir::Error) -> Diagnostic {
    let folder = error.path().unwrap_or(start).display();
    let cause = match error.io_error() {
        Some(cause) => cause.to_string(),
        None => error.to_string(),
    };
    Diagnostic::new(
        format!("{folder}: cannot list the folder: {cause}"),
        "check that you may read it, or leave it out with --exclude",
    )
}
