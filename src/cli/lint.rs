//! The command that finds an IDS's own mistakes.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use ids_partof::{Lint, Status, ViewFormat};

use super::arguments::Reading;
use super::console;
use super::inputs::{self, Inputs};

#[derive(Args)]
pub struct LintArguments {
    /// IDS files, or folders of them
    #[arg(required = true, value_name = "IDS")]
    pub paths: Vec<PathBuf>,
    /// The format of standard output
    #[arg(long, default_value = "text")]
    pub format: LintFormat,
    #[command(flatten)]
    pub reading: Reading,
    /// Make a warning fail the run
    #[arg(long)]
    pub deny_warnings: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum LintFormat {
    Text,
    Json,
}

pub fn run(arguments: &LintArguments) -> Result<Status> {
    let mut options = arguments.reading.options();
    options.deny_warnings = arguments.deny_warnings;
    let files = Inputs::ids_only(&arguments.paths)?;
    let lint = Lint::new(files.iter().map(|path| inputs::open(path)), &options);
    lint.errors().for_each(|error| console::error(error));
    let format = match arguments.format {
        LintFormat::Text if console::has_colour() => ViewFormat::ColouredText,
        LintFormat::Text => ViewFormat::Text,
        LintFormat::Json => ViewFormat::Json,
    };
    console::print(format == ViewFormat::ColouredText, |out| {
        lint.write(format, out)
    })?;
    Ok(lint.status())
}
