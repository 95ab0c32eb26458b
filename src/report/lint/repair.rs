//! What `--fix` has changed, or would change.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::paragraph;
use crate::error::printable;
use crate::lint::{Lint, LintedFile, Repair};
use crate::phrase::counted;

/// The most specifications that are named for their changed fingerprints.
const MAX_NAMED: usize = 5;

/// `patch` and `git apply` pass over the summaries that follow the diffs.
pub fn write_patch(lint: &Lint, out: &mut dyn Write, is_coloured: bool) -> io::Result<()> {
    let mut has_repair = false;
    for repair in lint.files().iter().filter_map(LintedFile::repair) {
        write_diff(&repair.diff(), out, is_coloured)?;
        has_repair = true;
    }
    if has_repair {
        writeln!(out)?;
        write_summaries(lint, out)?;
    }
    let left_in = |file: &LintedFile| file.repair().map_or(file.diagnostics().len(), Repair::left);
    let left: usize = lint.files().iter().map(left_in).sum();
    if left > 0 {
        let left = counted(left, "mistake", "mistakes");
        writeln!(out, "--fix leaves {left} to mend by hand.")?;
    } else if !has_repair && lint.errors().next().is_none() {
        writeln!(out, "There is nothing to fix.")?;
    }
    Ok(())
}

fn write_diff(diff: &str, out: &mut dyn Write, is_coloured: bool) -> io::Result<()> {
    for line in diff.split_inclusive('\n') {
        // A patch must keep tabs and CR LF. A lone CR would hide its line on a terminal.
        let ending = if line.ends_with("\r\n") { "\r\n" } else { "\n" };
        for line in line.trim_end_matches(['\r', '\n']).split('\r') {
            let style = match line.chars().next() {
                Some('+') if is_coloured => AnsiColor::Green.on_default(),
                Some('-') if is_coloured => AnsiColor::Red.on_default(),
                Some('@') if is_coloured => AnsiColor::Cyan.on_default(),
                _ => Style::new(),
            };
            let cells: Vec<_> = line.split('\t').map(printable).collect();
            write!(out, "{style}{}{style:#}{ending}", cells.join("\t"))?;
        }
    }
    Ok(())
}

pub fn write_summaries(lint: &Lint, out: &mut dyn Write) -> io::Result<()> {
    for file in lint.files() {
        if let Some(repair) = file.repair() {
            write_summary(file.path(), repair, out)?;
        }
    }
    Ok(())
}

fn write_summary(path: &str, repair: &Repair, out: &mut dyn Write) -> io::Result<()> {
    let verb = if repair.is_saved() {
        "Fixed"
    } else {
        "Would fix"
    };
    let mistakes = counted(repair.mended(), "mistake", "mistakes");
    writeln!(out, "{verb} {mistakes} in {}.", printable(path))?;
    for note in repair.notes() {
        let places = counted(note.count(), "place", "places");
        paragraph(out, "note: ", &format!("{} ({places})", note.message()))?;
    }
    let changed = repair.changed_fingerprints();
    if !changed.is_empty() {
        let named = changed.iter().take(MAX_NAMED);
        let mut names: Vec<_> = named.map(|name| format!("\"{name}\"")).collect();
        if changed.len() > MAX_NAMED {
            names.push("…".to_owned());
        }
        let specifications = counted(changed.len(), "specification", "specifications");
        let message = format!(
            "The fingerprints of {specifications} change, so make any baseline again: {}",
            names.join(", ")
        );
        paragraph(out, "note: ", &message)?;
    }
    writeln!(out)
}
