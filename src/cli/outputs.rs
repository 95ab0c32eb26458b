//! Report files, each written whole or not at all, and never over an input.

use std::io::{self};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use ids_partof::{Format, Report};

use super::whole_file;

pub struct Output<'a> {
    path: &'a Path,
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
        let output = Self { path, format };
        whole_file::probe(path).map_err(|error| output.failure(&error))?;
        Ok(output)
    }

    pub fn write(&self, report: &Report) -> Result<()> {
        whole_file::write(self.path, |out| report.write(self.format, out))
            .map_err(|error| self.failure(&error))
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
