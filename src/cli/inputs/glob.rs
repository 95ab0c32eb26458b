//! Wildcards in paths.

use std::path::{Component, Path, PathBuf};

use anyhow::Result;
use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use crate::cli::diagnostic::Diagnostic;

/// A pattern for paths. `*` and `?` stay within one name, `**` crosses folders, and `\` is read as
/// `/` on every system. What matches a folder or an archive matches everything in it.
#[derive(Clone)]
pub struct Glob {
    /// The base folder, joined with the names that come before the first wildcard.
    root: PathBuf,
    /// The rest of the pattern, or `None` if it is all in `root`.
    below_root: Option<GlobSet>,
    reach: Reach,
}

#[derive(Clone, Copy)]
enum Reach {
    /// The pattern matches paths of this many names below the root.
    Depth(usize),
    /// It has `**` somewhere below the root.
    AnyDepth,
    /// It starts with `**`, and so matches outside the base folder too.
    AnyFolder,
    /// It is a bare name, which matches in any folder.
    AnyName,
}

impl Glob {
    /// A pattern that picks among files. A bare name such as `*.old.ifc` matches in any folder, as
    /// in `.gitignore`. Any other pattern starts at `base`.
    pub fn new(base: &Path, pattern: &str) -> Result<Self> {
        let name = pattern.trim_end_matches(['/', '\\']);
        if name.contains(['/', '\\']) {
            return Self::from_base(base, pattern);
        }
        Ok(Self {
            root: base.to_owned(),
            below_root: Some(compile(&format!("**/{name}"), pattern)?),
            reach: Reach::AnyName,
        })
    }

    /// A pattern that starts at `base`, as a shell's does.
    pub(super) fn from_base(base: &Path, pattern: &str) -> Result<Self> {
        let with_slashes = pattern.replace('\\', "/");
        let whole = with_slashes.strip_suffix("/**").unwrap_or(&with_slashes);

        let mut root = base.to_owned();
        let mut names = Vec::new();
        for component in Path::new(whole).components() {
            let name = component.as_os_str().to_string_lossy();
            let is_literal = !matches!(component, Component::Normal(_))
                || !name.contains(['*', '?', '[', '{'])
                || root.join(component).exists();
            if is_literal && names.is_empty() {
                root.push(component);
            } else {
                names.push(name);
            }
        }

        let reach = if whole.starts_with("**/") {
            Reach::AnyFolder
        } else if names.iter().any(|name| name == "**") {
            Reach::AnyDepth
        } else {
            Reach::Depth(names.len())
        };
        let below_root = if names.is_empty() {
            None
        } else {
            Some(compile(&names.join("/"), pattern)?)
        };
        Ok(Self {
            root,
            below_root,
            reach,
        })
    }

    /// The folder that holds every match.
    pub(super) fn root(&self) -> &Path {
        &self.root
    }

    /// Whether a folder this deep below the root may hold matches without being one.
    pub(super) fn reaches_below(&self, depth: usize) -> bool {
        match self.reach {
            Reach::Depth(limit) => depth < limit,
            Reach::AnyDepth | Reach::AnyFolder | Reach::AnyName => true,
        }
    }

    pub fn matches(&self, path: &Path) -> bool {
        let path = normalise(path);
        let Some(set) = &self.below_root else {
            return path.starts_with(normalise(&self.root));
        };
        let relative = match (path.strip_prefix(normalise(&self.root)), self.reach) {
            (Ok(relative), _) => relative,
            (Err(_), Reach::AnyFolder) => &path,
            // `*old*` is not meant to match a far folder such as `/var/folders`.
            (Err(_), Reach::AnyName) => Path::new(path.file_name().unwrap_or_default()),
            (Err(_), Reach::Depth(_) | Reach::AnyDepth) => return false,
        };
        relative
            .ancestors()
            .any(|above| !above.as_os_str().is_empty() && set.is_match(above))
    }
}

/// Brackets are as likely to be part of a name, as in `Tower [rev B]*`, as to list alternatives.
/// Both readings match.
fn compile(pattern: &str, as_given: &str) -> Result<GlobSet, Diagnostic> {
    let mut with_plain_brackets = String::new();
    for character in pattern.chars() {
        match character {
            '[' | ']' | '{' | '}' => with_plain_brackets.extend(['[', character, ']']),
            _ => with_plain_brackets.push(character),
        }
    }
    let invalid = |error: globset::Error| {
        Diagnostic::new(
            format!("`{as_given}` is no valid pattern: {}", error.kind()),
            "use * and ? within a name, ** for any folders, and ? in place of a lone bracket",
        )
    };
    let mut set = GlobSetBuilder::new();
    for reading in [pattern, &with_plain_brackets] {
        let glob = GlobBuilder::new(reading)
            .literal_separator(true)
            .case_insensitive(cfg!(windows))
            .build();
        set.add(glob.map_err(invalid)?);
    }
    set.build().map_err(invalid)
}

/// The absolute path without `.` and `..`, so that any two spellings of it compare equal.
fn normalise(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    let mut normal = PathBuf::new();
    for component in std::path::absolute(&path).unwrap_or(path).components() {
        match component {
            Component::ParentDir => _ = normal.pop(),
            _ => normal.push(component),
        }
    }
    normal
}
