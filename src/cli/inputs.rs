//! Sorts the paths of a command line into models and IDS files.

use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ids_partof::Input;
use walkdir::WalkDir;

const STANDARD_INPUT: &str = "-";
const IDS_ENDINGS: [&str; 1] = [".ids"];
/// ifcXML and IFCX are among them so that a folder's models are refused, and not passed over.
const MODEL_ENDINGS: [&str; 6] = [".ifc", ".ifczip", ".ifc.gz", ".ifc.zip", ".ifcxml", ".ifcx"];

#[derive(Default)]
pub struct Inputs {
    pub models: Vec<PathBuf>,
    pub ids: Vec<PathBuf>,
}

impl Inputs {
    pub fn gather(paths: &[PathBuf]) -> Result<Self> {
        let mut inputs = Self::default();
        for path in expand(paths, &[&IDS_ENDINGS[..], &MODEL_ENDINGS].concat())? {
            if is_ids(&path) {
                &mut inputs.ids
            } else {
                &mut inputs.models
            }
            .push(path);
        }
        if let Some(missing) = paths
            .iter()
            .find(|path| *path != Path::new(STANDARD_INPUT) && !path.exists())
        {
            ensure!(
                !inputs.ids.is_empty() && !inputs.models.is_empty(),
                "{}: there is no such file\nhelp: check the path",
                missing.display()
            );
        }
        ensure!(
            !inputs.ids.is_empty(),
            "no IDS file was given\nhelp: name one: ids-partof check model.ifc spec.ids"
        );
        ensure!(
            !inputs.models.is_empty(),
            "no model was given\nhelp: name one, or use `ids-partof lint` to check an IDS alone"
        );
        Ok(inputs)
    }

    pub fn ids_only(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
        expand(paths, &IDS_ENDINGS)
    }
}

pub fn open(path: &Path) -> Input {
    if path == Path::new(STANDARD_INPUT) {
        Input::stream(STANDARD_INPUT, std::io::stdin())
    } else {
        Input::file(path)
    }
}

/// Replaces each folder by the files below it that have one of the endings. A file named twice counts once.
fn expand(paths: &[PathBuf], endings: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let is_visible = |entry: &walkdir::DirEntry| {
            let name = entry.file_name().to_string_lossy();
            entry.depth() == 0 || !(name.starts_with('.') || name == "__MACOSX")
        };
        let count_before = files.len();
        for entry in WalkDir::new(path)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_visible)
        {
            let entry =
                entry.with_context(|| format!("cannot list the folder {}", path.display()))?;
            files.extend(
                (!entry.file_type().is_dir() && has_ending(entry.path(), endings))
                    .then(|| entry.into_path()),
            );
        }
        ensure!(
            files.len() > count_before,
            "{}: the folder has no {} file\nhelp: check the path",
            path.display(),
            endings.join(", ")
        );
    }
    let mut seen = std::collections::HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    let name = path.to_string_lossy().to_ascii_lowercase();
    endings.iter().any(|ending| name.ends_with(ending))
}

/// By its extension, or else by having an `ids` element near its start.
fn is_ids(path: &Path) -> bool {
    if has_ending(path, &IDS_ENDINGS) || has_ending(path, &MODEL_ENDINGS) || !path.is_file() {
        return has_ending(path, &IDS_ENDINGS);
    }
    let mut start = Vec::new();
    // If it cannot be read, reading it as a model says so.
    let _ = std::fs::File::open(path).and_then(|file| file.take(8192).read_to_end(&mut start));
    // Without its zeros and its byte-order mark, UTF-16 reads as ASCII.
    let text: String = start
        .into_iter()
        .filter(|byte| (1..128).contains(byte))
        .map(char::from)
        .collect();
    let names_ids = |tag: &str| {
        tag.split(|c: char| c.is_whitespace() || c == '>')
            .next()
            .is_some_and(|name| name == "ids" || name.ends_with(":ids"))
    };
    text.trim_start().starts_with('<') && text.split('<').any(names_ids)
}
