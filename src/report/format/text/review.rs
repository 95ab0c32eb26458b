//! What was waived, and what is gone since the earlier report.

use std::io;

use crate::findings::{Model, Specification};
use crate::phrase::{self, quoted};
use crate::report::terminal::{PLAIN, Terminal};
use crate::report::words::progress::Progress;
use crate::report::words::review::{self, Note};

const MAX_NAMES: usize = 3;
const MAX_NOTES_OF_A_MODEL: usize = 8;

pub fn write_changes(terminal: &mut Terminal, specification: Specification) -> io::Result<()> {
    let progress = Progress::of([specification]);
    if !progress.has_changes() {
        return Ok(());
    }
    terminal.body(0, PLAIN, &progress.changes())
}

pub fn write_for_specification(
    terminal: &mut Terminal,
    specification: Specification,
) -> io::Result<()> {
    let lists_all = specification.check.report().options.all;
    let most = if lists_all { usize::MAX } else { MAX_NAMES };
    for note in review::notes(specification, most) {
        terminal.labelled(note.label, PLAIN, &note.text)?;
    }
    Ok(())
}

/// The same notes for a report that does not go through the specifications.
pub fn write_for_model(terminal: &mut Terminal, model: Model) -> io::Result<()> {
    let mut lines = Vec::new();
    for specification in model.specifications() {
        let name = quoted(&phrase::heading(specification.name()));
        for Note { label, text } in review::notes(specification, MAX_NAMES) {
            lines.push(Note {
                label,
                text: format!("in {name}, {text}"),
            });
        }
    }
    if !lines.is_empty() {
        terminal.gap();
    }
    for line in lines.iter().take(MAX_NOTES_OF_A_MODEL) {
        terminal.labelled(line.label, PLAIN, &line.text)?;
    }
    if lines.len() > MAX_NOTES_OF_A_MODEL {
        let more = phrase::number(lines.len() - MAX_NOTES_OF_A_MODEL);
        super::write_left_out(terminal, 0, &format!("{more} more"))?;
    }
    Ok(())
}
