//! Standard output and standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::AnsiColor;
use anyhow::{Result, anyhow};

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

/// A reader that has gone, as `head` does, is no error.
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
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(anyhow!(
            "cannot write to standard output: {error}\nhelp: free some space, or send it elsewhere"
        )),
        _ => Ok(()),
    }
}

pub fn error(message: &dyn Display) {
    let style = AnsiColor::Red.on_default().bold();
    let message = message
        .to_string()
        .replace(|c: char| c.is_control() && c != '\n', "\u{FFFD}");
    // There is nowhere left to report a failure to.
    let _ = writeln!(anstream::stderr(), "{style}error:{style:#} {message}");
}
