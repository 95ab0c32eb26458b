//! What `--exclude` and the project file's `exclude` leave out.

use std::path::Path;

use anyhow::Result;

use super::glob::Glob;

/// The files, folders and members of archives that a run leaves out.
#[derive(Clone, Default)]
pub struct Exclusions {
    globs: Vec<Glob>,
}

impl Exclusions {
    /// Leaves out what a pattern matches, read as [`Glob::new`] does.
    pub fn add(&mut self, base: &Path, pattern: &str) -> Result<()> {
        self.globs.push(Glob::new(base, pattern)?);
        Ok(())
    }

    pub fn cover(&self, path: &Path) -> bool {
        self.globs.iter().any(|glob| glob.matches(path))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.globs.is_empty()
    }
}
