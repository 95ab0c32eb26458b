//! Turns the paths, folders and wildcards that a user gives into models and IDS files.

mod exclusions;
mod folder;
mod glob;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use foldhash::HashSet;
use ids_partof::input::Content;
use ids_partof::{Input, Warning};

pub use exclusions::Exclusions;
pub use glob::Glob;

use super::diagnostic::Diagnostic;

const STANDARD_INPUT: &str = "-";

/// The files of a run. A file that was named twice is here once.
#[derive(Default)]
pub struct Inputs {
    pub models: Vec<PathBuf>,
    pub ids: Vec<PathBuf>,
    /// The warnings about files in a folder that may matter, and cannot be read.
    pub skipped: Vec<Warning>,
}

/// Finds the files for paths that are relative to `base`.
///
/// A folder or a wildcard must yield something. A plain path is taken even if it is missing, so
/// that the reports say so and the other files are still checked.
pub fn find(base: &Path, paths: &[PathBuf], exclusions: &Exclusions) -> Result<Inputs> {
    let search = Search {
        base,
        exclusions,
        wanted: Wanted::ModelsAndIds,
    };
    search.find(paths)
}

/// Finds every file that is named, and the IDS files in the folders and wildcards.
pub fn find_ids(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let search = Search {
        base: Path::new(""),
        exclusions: &Exclusions::default(),
        wanted: Wanted::Ids,
    };
    Ok(search.find(paths)?.ids)
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new(STANDARD_INPUT)
}

/// A file, or standard input for `-`.
pub fn open(path: &Path) -> Input {
    if is_standard_input(path) {
        Input::stream(STANDARD_INPUT, std::io::stdin())
    } else {
        Input::file(path)
    }
}

/// The model at a path, or those models of an archive that are not excluded.
pub fn open_models(path: &Path, exclusions: &Exclusions) -> Vec<Input> {
    let archive = open(path);
    let archive_name = PathBuf::from(archive.name());
    archive.models_except(|member| {
        let mut within = Path::new(member)
            .ancestors()
            .take_while(|above| *above != archive_name);
        within.any(|path| exclusions.cover(path))
    })
}

impl Inputs {
    fn count(&self) -> usize {
        self.models.len() + self.ids.len()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    ModelsAndIds,
    Ids,
}

struct Search<'a> {
    base: &'a Path,
    exclusions: &'a Exclusions,
    wanted: Wanted,
}

impl Search<'_> {
    fn find(&self, paths: &[PathBuf]) -> Result<Inputs> {
        let mut inputs = Inputs::default();
        for given in paths {
            self.add_path(given, &mut inputs)?;
        }
        let mut seen = HashSet::default();
        for files in [&mut inputs.models, &mut inputs.ids] {
            files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
        }
        Ok(inputs)
    }

    fn add_path(&self, given: &Path, inputs: &mut Inputs) -> Result<()> {
        if is_standard_input(given) {
            self.add_named_file(given.to_owned(), inputs);
            return Ok(());
        }
        let path = self.base.join(given);
        if !is_there(&path) {
            let text = given.to_string_lossy();
            refuse_swallowed_quote(&text)?;
            // The `?` of a Windows path that starts with `\\?\` is no wildcard.
            if text.trim_start_matches(r"\\?\").contains(['*', '?']) {
                return self.add_matches(&text, inputs);
            }
        }
        if self.exclusions.cover(&path) {
            return Ok(());
        }
        if path.is_dir() {
            return self.add_folder(&path, inputs);
        }
        self.add_named_file(path, inputs);
        Ok(())
    }

    /// A file that was named is never passed over: what is no IDS is read as a model.
    fn add_named_file(&self, path: PathBuf, inputs: &mut Inputs) {
        let is_ids = |content| matches!(content, Content::Ids);
        // A pipe cannot be looked into, so its name must be enough.
        let is_named_ids = Content::by_name(&path.to_string_lossy()).is_some_and(is_ids);
        if self.wanted == Wanted::Ids || is_named_ids || is_ids(content(&path, Trust::Promises)) {
            inputs.ids.push(path);
        } else {
            inputs.models.push(path);
        }
    }

    fn add_folder(&self, folder: &Path, inputs: &mut Inputs) -> Result<()> {
        let files = folder::files_below(folder, None, self.exclusions)?;
        if self.add_found(files, Trust::EveryName, inputs) == 0 {
            let message = format!("{}: the folder has no {}", folder.display(), self.sought());
            bail!(Diagnostic::new(message, "check the path"));
        }
        Ok(())
    }

    /// Expands a wildcard, since the shells of Windows do not.
    fn add_matches(&self, pattern: &str, inputs: &mut Inputs) -> Result<()> {
        let glob = Glob::from_base(self.base, pattern)?;
        let root = glob.root();
        let files = if root.as_os_str().is_empty() || root.is_dir() {
            folder::files_below(root, Some(&glob), self.exclusions)?
        } else {
            let members = open(root).model_names().into_iter().map(PathBuf::from);
            members
                .filter(|member| glob.matches(member) && !self.exclusions.cover(member))
                .collect()
        };
        // `*.p21` asks for an ending that a folder would pass over, and `*` does not.
        let trust = if pattern.ends_with('*') {
            Trust::EveryName
        } else {
            Trust::Promises
        };
        if self.add_found(files, trust, inputs) == 0 {
            let message = format!("{pattern}: the pattern matches no {}", self.sought());
            let help = "check the path and its letter case: * and ? match within one name, and ** \
                        matches any folders";
            bail!(Diagnostic::new(message, help));
        }
        Ok(())
    }

    /// Takes the models and IDS files among `files`, and returns how many there were.
    fn add_found(&self, files: Vec<PathBuf>, trust: Trust, inputs: &mut Inputs) -> usize {
        let count_before = inputs.count();
        for path in files {
            match content(&path, trust) {
                Content::Ids => inputs.ids.push(path),
                Content::Model if self.wanted == Wanted::ModelsAndIds => inputs.models.push(path),
                Content::Skipped(warnings) => inputs.skipped.extend(warnings),
                _ => {}
            }
        }
        inputs.count() - count_before
    }

    fn sought(&self) -> String {
        let kind = match self.wanted {
            Wanted::ModelsAndIds => "model or IDS file",
            Wanted::Ids => "IDS file",
        };
        if self.exclusions.is_empty() {
            kind.to_owned()
        } else {
            format!("{kind} that is not excluded")
        }
    }
}

/// How far the name of a file is believed.
#[derive(Clone, Copy, PartialEq)]
enum Trust {
    /// A name such as `notes.pdf` rules the file out, unopened.
    EveryName,
    /// Only a name that promises a model or an IDS is believed.
    Promises,
}

fn content(path: &Path, trust: Trust) -> Content {
    let is_pipe_or_device = path.exists() && !path.is_file();
    match Content::by_name(&path.to_string_lossy()) {
        Some(Content::Other) if trust == Trust::EveryName => Content::Other,
        Some(promised @ (Content::Model | Content::Ids)) if !is_pipe_or_device => promised,
        _ => open(path).content(),
    }
}

/// Whether a path is a file, a folder, a model in a zip or standard input.
pub fn is_there(path: &Path) -> bool {
    if is_standard_input(path) || path.exists() {
        return true;
    }
    let Some(archive) = path.ancestors().find(|above| above.is_file()) else {
        return false;
    };
    let members = open(archive).model_names();
    members.iter().any(|member| Path::new(member) == path)
}

/// Windows reads the `\"` at the end of `"C:\models\"` as a quote within the argument, which then
/// runs on over those that follow.
fn refuse_swallowed_quote(given: &str) -> Result<(), Diagnostic> {
    match given.split_once('"') {
        Some((folder, _)) if Path::new(folder).is_dir() || folder.contains('\\') => {
            let message = format!(
                "`{given}` arrived as one argument, because Windows reads a backslash and a \
                 closing quote as a quote within the text"
            );
            let help = format!("leave out the last backslash: \"{folder}\"");
            Err(Diagnostic::new(message, help))
        }
        _ => Ok(()),
    }
}
