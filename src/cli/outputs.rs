//! Report files, each written whole or not at all, and never over an input.

use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use ids_partof::{Format, Report};
use tempfile::NamedTempFile;

pub struct Output<'a> {
    path: &'a Path,
    /// Where `path` leads, so that a link is written through and not replaced.
    target: PathBuf,
    format: Format,
}

impl<'a> Output<'a> {
    pub fn plan(path: &'a Path, inputs: &[&PathBuf]) -> Result<Self> {
        let shown = path.display();
        let is_input = path.is_file()
            && inputs.iter().any(|input| {
                input.is_file() && same_file::is_same_file(input, path).unwrap_or(false)
            });
        ensure!(
            !is_input,
            "{shown}: this run reads that file, so no report is written over it\nhelp: choose another name"
        );
        let format = path.extension().and_then(|extension| Format::from_extension(extension.to_str()?)).with_context(|| {
            format!("{shown}: the extension names no format\nhelp: use .txt, .json, .xml, .sarif, .md, .html, .csv, .xlsx or .bcf")
        })?;
        let output = Self {
            path,
            target: path.canonicalize().unwrap_or_else(|_| path.to_owned()),
            format,
        };
        if !output.is_device() {
            output.draft().map_err(|error| output.failure(&error))?;
        }
        Ok(output)
    }

    pub fn write(&self, report: &Report) -> Result<()> {
        let write = || {
            if self.is_device() {
                return report.write(
                    self.format,
                    BufWriter::new(std::fs::File::create(&self.target)?),
                );
            }
            let draft = self.draft()?;
            report.write(
                self.format,
                BufWriter::with_capacity(1 << 16, draft.as_file()),
            )?;
            // Some file systems report a full disk only now.
            draft.as_file().sync_all()?;
            draft
                .persist(&self.target)
                .map(drop)
                .map_err(|failure| failure.error)
        };
        write().map_err(|error| self.failure(&error))
    }

    /// A pipe or a device must be written to, since renaming would replace it.
    fn is_device(&self) -> bool {
        self.target.exists() && !self.target.is_file() && !self.target.is_dir()
    }

    /// A file beside the target, which vanishes unless it is renamed.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let existing = self.target.metadata().ok();
        match &existing {
            Some(existing) if existing.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(existing) if existing.permissions().readonly() => {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            _ => {}
        }
        let folder = self
            .target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        // Created by hand so that it gets the usual permissions, not a temporary file's.
        let draft = tempfile::Builder::new()
            .prefix(".ids-partof-")
            .make_in(folder, |path| std::fs::File::create_new(path))?;
        existing
            .into_iter()
            .try_for_each(|existing| draft.as_file().set_permissions(existing.permissions()))?;
        Ok(draft)
    }

    fn failure(&self, error: &io::Error) -> anyhow::Error {
        let help = match error.kind() {
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge => "free some space, or write it elsewhere",
            io::ErrorKind::NotFound => "create its folder first",
            _ => "check that you may write there, and that no other program has the file open",
        };
        anyhow!(
            "{}: cannot write the report: {error}\nhelp: {help}",
            self.path.display()
        )
    }
}
