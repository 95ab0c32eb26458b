//! Arguments, files, exit codes and progress: the only code that prints.

mod arguments;
mod check;
mod console;
mod diagnostic;
mod explore;
mod inputs;
mod lint;
mod outputs;
mod progress;
mod whole_file;

use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser};
use ids_partof::Status;

use arguments::{Arguments, Command};

/// More than this would only exhaust the system.
const MAX_THREADS: usize = 256;

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    console::choose_colour(arguments.color);
    let status = execute(arguments).unwrap_or_else(|error| {
        console::error(error);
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
        Command::Explain(arguments) => explore::explain(&arguments),
        Command::Graph(arguments) => explore::graph(&arguments),
        Command::Lint(arguments) => lint::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ids-partof", &mut script);
            console::print(false, |out| out.write_all(&script))?;
            Ok(Status::Pass)
        }
    }
}
