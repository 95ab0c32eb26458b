//! Arguments, files, exit codes and progress: the only code that prints.

mod arguments;
mod check;
mod console;
mod inputs;
mod outputs;
mod progress;

use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser};
use ids_partof::{Census, Input, Lint, Options, Rules, Status, ViewFormat};

use arguments::{Arguments, Command, DiagramFormat, LintFormat};
use inputs::Inputs;
use progress::Progress;

/// More than this would only exhaust the system.
const MAX_THREADS: usize = 256;

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    console::choose_colour(arguments.color);
    let status = execute(arguments).unwrap_or_else(|error| {
        console::error(&format!("{error:#}"));
        Status::Error
    });
    ExitCode::from(status.exit_code())
}

fn execute(arguments: Arguments) -> Result<Status> {
    let threads = arguments
        .threads
        .or(std::thread::available_parallelism().ok())
        .map_or(1, usize::from);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads.min(MAX_THREADS))
        .use_current_thread();
    pool.build_global()
        .context("cannot start the threads; try --threads 1")?;
    match arguments.command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Explain(arguments) => explain(&arguments),
        Command::Graph(arguments) => graph(&arguments),
        Command::Lint(arguments) => lint(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ids-partof", &mut script);
            console::print(false, |out| out.write_all(&script))?;
            Ok(Status::Pass)
        }
    }
}

fn explain(arguments: &arguments::Explain) -> Result<Status> {
    let (view, mut options) = (&arguments.view, arguments.reading.options());
    options.encoding.clone_from(&view.encoding);
    let rules = Rules::load(arguments.ids.iter().map(Input::file), &options)?;
    let explanation = Progress::while_reading(&[&view.model], true, |progress| {
        rules.explain(progress.input(&view.model), &arguments.element)
    })?;
    print_view(view.format, |format, out| explanation.write(format, out))?;
    Ok(explanation.status())
}

fn graph(view: &arguments::View) -> Result<Status> {
    let mut options = Options::default();
    options.encoding.clone_from(&view.encoding);
    let census = Progress::while_reading(&[&view.model], true, |progress| {
        Census::new(progress.input(&view.model), &options)
    })?;
    print_view(view.format, |format, out| census.write(format, out))?;
    Ok(Status::Pass)
}

fn lint(arguments: &arguments::Lint) -> Result<Status> {
    let mut options = arguments.reading.options();
    options.deny_warnings = arguments.deny_warnings;
    let files = Inputs::ids_only(&arguments.paths)?;
    let lint = Lint::new(files.iter().map(|path| inputs::open(path)), &options);
    lint.errors().for_each(|error| console::error(error));
    let format = match arguments.format {
        LintFormat::Text => DiagramFormat::Text,
        LintFormat::Json => DiagramFormat::Json,
    };
    print_view(format, |format, out| lint.write(format, out))?;
    Ok(lint.status())
}

fn print_view(
    format: DiagramFormat,
    write: impl FnOnce(ViewFormat, &mut dyn std::io::Write) -> std::io::Result<()>,
) -> Result<()> {
    let format = match format {
        DiagramFormat::Text if console::has_colour() => ViewFormat::ColouredText,
        DiagramFormat::Text => ViewFormat::Text,
        DiagramFormat::Json => ViewFormat::Json,
        DiagramFormat::Dot => ViewFormat::Dot,
        DiagramFormat::Mermaid => ViewFormat::Mermaid,
    };
    console::print(format == ViewFormat::ColouredText, |out| write(format, out))
}
