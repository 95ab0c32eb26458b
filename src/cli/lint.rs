//! The command that finds and mends an IDS's own mistakes.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};
use ids_partof::{Lint, Status, ViewFormat};

use super::console;
use super::inputs;
use super::shared_flags::Reading;
use super::whole_file;

#[derive(Args)]
pub struct LintArguments {
    /// IDS files, or folders of them
    #[arg(required = true, value_name = "IDS")]
    paths: Vec<PathBuf>,

    /// The format of standard output
    #[arg(long, default_value = "text")]
    format: LintFormat,

    /// Mend the files in place: older forms, forbidden spellings, namespaces and order
    #[arg(long, conflicts_with = "diff")]
    fix: bool,

    /// Show what --fix would change, as a patch, and change nothing
    #[arg(long)]
    diff: bool,

    /// Show every mistake, rather than each kind once with a count
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    reading: Reading,

    /// Make a warning fail the run
    #[arg(long)]
    deny_warnings: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum LintFormat {
    Text,
    Json,
}

pub fn run(arguments: &LintArguments) -> Result<Status> {
    let mut options = arguments.reading.options();
    options.deny_warnings = arguments.deny_warnings;
    options.all = arguments.all;
    let paths = inputs::find_ids(&arguments.paths)?;
    let mut lint = Lint::new(paths.iter().map(|path| inputs::open(path)), &options);
    for (file, path) in lint.files_mut().iter_mut().zip(&paths) {
        if arguments.fix {
            file.fix(|bytes| save(path, bytes));
        } else if arguments.diff {
            file.preview_fix();
        }
    }
    for error in lint.errors() {
        console::error(error);
    }

    let format = match arguments.format {
        LintFormat::Text if console::has_colour() => ViewFormat::ColouredText,
        LintFormat::Text => ViewFormat::Text,
        LintFormat::Json => ViewFormat::Json,
    };
    let is_coloured = format == ViewFormat::ColouredText;
    if arguments.diff && format != ViewFormat::Json {
        console::print(is_coloured, |out| lint.write_diff(format, out))?;
    } else {
        console::print(is_coloured, |out| lint.write(format, out))?;
    }
    Ok(lint.status())
}

fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if inputs::is_standard_input(path) || !path.is_file() {
        return Err(io::Error::other("it is a stream"));
    }
    whole_file::write(path, |out| out.write_all(bytes))
}
