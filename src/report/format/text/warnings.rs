//! The warnings of all checks and of the run, with those of one code together.

use std::io;

use super::write_left_out;
use crate::findings::Report;
use crate::phrase::{counted, number};
use crate::report::terminal::{PLAIN, Terminal, WARNING};
use crate::report::words::warnings;

pub fn write(terminal: &mut Terminal, report: &Report) -> io::Result<()> {
    terminal.gap();
    for kind in warnings::by_code(report) {
        let times = counted(kind.count, "time", "times");
        terminal.headline(WARNING, "WARN", kind.code.name(), &times)?;
        for line in &kind.lines {
            terminal.body(0, PLAIN, line)?;
        }
        if kind.has_more_lines {
            write_left_out(terminal, 0, &format!("{} more", number(kind.left_out())))?;
        } else if kind.left_out() > 0 {
            terminal.body(0, PLAIN, &format!("and {} more", number(kind.left_out())))?;
        }
    }
    Ok(())
}
