//! Standard output and standard error.

use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::AnsiColor;
use anyhow::{Result, bail};

use super::diagnostic::Diagnostic;

pub fn choose_colour(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => ColorChoice::Auto,
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    }
    .write_global();
}

pub fn has_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// Writes to standard output. A reader that has gone, as `head` does, is no error.
pub fn print(
    is_coloured: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    // anstream makes the colours work on Windows consoles.
    let stdout: Box<dyn Write> = if is_coloured {
        Box::new(anstream::stdout().lock())
    } else {
        Box::new(io::stdout().lock())
    };
    let mut out = BufWriter::with_capacity(1 << 16, stdout);
    let written = write(&mut out).and_then(|()| out.flush());
    if let Err(error) = written
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        bail!(Diagnostic::new(
            format!("cannot write to standard output: {error}"),
            "free some space, or send it elsewhere",
        ));
    }
    Ok(())
}

pub fn error(diagnostic: impl Into<Diagnostic>) {
    say("error", AnsiColor::Red, &diagnostic.into());
}

pub fn warning(diagnostic: impl Into<Diagnostic>) {
    say("warning", AnsiColor::Yellow, &diagnostic.into());
}

/// Says something that is no part of the report, and no trouble.
pub fn note(message: impl Into<String>) {
    say("note", AnsiColor::Cyan, &Diagnostic::without_help(message));
}

fn say(label: &str, colour: AnsiColor, diagnostic: &Diagnostic) {
    let style = colour.on_default().bold();
    // There is nowhere left to report a failure to.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {diagnostic}");
}
