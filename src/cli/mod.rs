//! Arguments, files, exit codes and progress: the only code that prints.

mod arguments;
mod check;
mod console;
mod diagnostic;
mod explore;
mod inputs;
mod invocation;
mod lint;
mod progress;
mod project;
mod shared_flags;
mod suggest;
mod whole_file;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::CommandFactory;
use clap_complete::Shell;
use ids_partof::Status;

use arguments::{Arguments, Command};
use invocation::Invocation;

/// More threads than this would only exhaust the system.
const MAX_THREADS: usize = 256;

pub fn run() -> ExitCode {
    let status = execute().unwrap_or_else(|error| {
        console::error(error);
        Status::Error
    });
    ExitCode::from(status.exit_code())
}

fn execute() -> Result<Status> {
    let Invocation { arguments, project } = Invocation::read(std::env::args_os().collect())?;
    console::choose_colour(arguments.color);
    start_threads(arguments.threads)?;
    match arguments.command {
        Command::Check(arguments) => check::run(&arguments, project.as_ref()),
        Command::Explain(arguments) => explore::explain(&arguments),
        Command::Graph(arguments) => explore::graph(&arguments),
        Command::Find(arguments) => explore::find(&arguments),
        Command::Draft(arguments) => explore::draft(&arguments),
        Command::Lint(arguments) => lint::run(&arguments),
        Command::Completions { shell } => print_completions(shell),
    }
}

fn start_threads(wanted: Option<NonZeroUsize>) -> Result<()> {
    let threads = wanted.or_else(|| std::thread::available_parallelism().ok());
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.map_or(1, usize::from).min(MAX_THREADS))
        .use_current_thread()
        .build_global()
        .context("cannot start the threads; try --threads 1")
}

fn print_completions(shell: Shell) -> Result<Status> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "ids-partof", &mut script);
    console::print(false, |out| out.write_all(&script))?;
    Ok(Status::Pass)
}
