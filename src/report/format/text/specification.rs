//! One specification: what it asks, and the causes of its failures with examples.

use std::io;

use super::{example, fault, help, review, write_left_out};
use crate::findings::{Cause, Specification, Status};
use crate::phrase::{self, counted, number, prose};
use crate::report::terminal::{BOLD, FAINT, PLAIN, Terminal, WARNING, style_of};
use crate::report::words::{Label, Passage, progress};

const MAX_PASSAGES: usize = 6;
const MAX_EXAMPLES: usize = 2;

pub fn write(terminal: &mut Terminal, specification: Specification) -> io::Result<()> {
    let stands_apart = specification.gate_status() != Status::Pass;
    if stands_apart {
        terminal.gap();
    }
    write_headline(terminal, specification)?;
    write_details(terminal, specification)?;
    if stands_apart {
        terminal.gap();
    }
    Ok(())
}

pub fn write_headline(terminal: &mut Terminal, specification: Specification) -> io::Result<()> {
    let (style, label) = match specification.label() {
        Label::Pass => (style_of(Status::Pass), "PASS"),
        Label::Fail => (style_of(Status::Fail), "FAIL"),
        Label::Invalid => (style_of(Status::Error), "ERROR"),
        Label::Unused => (FAINT, "NONE"),
        Label::Known => (WARNING, "KNOWN"),
        Label::Waived => (WARNING, "WAIVED"),
    };
    let name = phrase::heading(specification.name());
    terminal.headline(style, label, &name, &specification.tally())
}

/// Everything below the headline.
pub fn write_details(terminal: &mut Terminal, specification: Specification) -> io::Result<()> {
    if specification.status() == Status::Error {
        return write_faults(terminal, specification);
    }
    let lists_all = specification.check.report().options.all;
    let is_explained =
        specification.label() == Label::Fail || (lists_all && specification.label() != Label::Pass);
    if is_explained && let Some(description) = specification.description() {
        write_prose(terminal, None, description)?;
    }
    if is_explained || specification.is_unused() {
        write_emptiness(terminal, specification)?;
    }
    review::write_changes(terminal, specification)?;
    write_causes(terminal, specification)?;
    review::write_for_specification(terminal, specification)
}

fn write_faults(terminal: &mut Terminal, specification: Specification) -> io::Result<()> {
    terminal.body(0, PLAIN, "The specification is invalid.")?;
    for error in specification.errors() {
        fault(terminal, &error)?;
    }
    Ok(())
}

fn write_emptiness(terminal: &mut Terminal, specification: Specification) -> io::Result<()> {
    let Some(emptiness) = specification.emptiness() else {
        return Ok(());
    };
    if specification.lacks_elements() {
        let listing = specification.check.report().listing();
        terminal.body(0, PLAIN, &specification.existence_rule(listing))?;
        if let Some(instructions) = specification.instructions() {
            write_prose(terminal, Some("instructions"), instructions)?;
        }
        terminal.body(0, BOLD, &emptiness.message)?;
    } else {
        terminal.body(0, FAINT, &emptiness.message)?;
    }
    match emptiness.help {
        Some(remedy) => help(terminal, &remedy),
        None => Ok(()),
    }
}

fn write_causes(terminal: &mut Terminal, specification: Specification) -> io::Result<()> {
    let lists_all = specification.check.report().options.all;
    let passages = Passage::all_of(specification);
    let shown = if lists_all {
        passages.len()
    } else {
        passages.len().min(MAX_PASSAGES)
    };

    let mut last_rule = String::new();
    let mut instructions_told = Vec::new();
    for (index, passage) in passages[..shown].iter().enumerate() {
        if index > 0 {
            terminal.gap();
        }
        let rule = passage.rule();
        if rule != last_rule {
            terminal.body(0, PLAIN, &rule)?;
            last_rule = rule;
        }
        for instructions in passage.instructions() {
            if !instructions_told.contains(&instructions) {
                write_prose(terminal, Some("instructions"), &instructions)?;
                instructions_told.push(instructions);
            }
        }
        let above = passages[..index].last().map(Passage::first);
        write_passage(terminal, passage, above)?;
    }

    let left_out = passages[shown..].iter().flat_map(Passage::causes);
    let counts: Vec<_> = left_out.map(|cause| cause.count()).collect();
    if !counts.is_empty() {
        let failures = counted(counts.iter().sum(), "failure", "failures");
        let causes = counted(counts.len(), "more cause", "more causes");
        terminal.gap();
        write_left_out(terminal, 0, &format!("{failures} with {causes}"))?;
    }
    if lists_all && shown > 0 {
        terminal.gap();
    }
    Ok(())
}

fn write_passage(
    terminal: &mut Terminal,
    passage: &Passage,
    above: Option<Cause>,
) -> io::Result<()> {
    let cause = passage.first();
    terminal.body(0, BOLD, &(passage.message() + &progress::marks(cause)))?;
    let repeats = above.is_some_and(|above| Passage::have_same_elements(above, cause));
    let tells_no_more = !cause.code().is_part_of()
        && !cause.code().varies_by_element()
        && cause
            .examples()
            .take(MAX_EXAMPLES)
            .all(|failure| failure.other_subjects().is_empty());
    if repeats && tells_no_more && !cause.specification.check.report().options.all {
        terminal.body(2, FAINT, "the same as above")?;
    } else {
        write_examples(terminal, cause)?;
    }
    match cause.help() {
        Some(remedy) => help(terminal, &remedy),
        None => Ok(()),
    }
}

fn write_examples(terminal: &mut Terminal, cause: Cause) -> io::Result<()> {
    let shown = if cause.specification.check.report().options.all {
        cause.count()
    } else {
        cause.blocking_count().min(MAX_EXAMPLES)
    };
    for failure in cause.examples().take(shown) {
        example::write(terminal, failure)?;
    }
    if cause.count() > shown {
        let more = format!("{} more", number(cause.count() - shown));
        write_left_out(terminal, 2, &more)?;
    }
    Ok(())
}

/// An IDS author's own words. Blank ones are left out.
fn write_prose(terminal: &mut Terminal, label: Option<&str>, text: &str) -> io::Result<()> {
    let text = prose(text);
    match label {
        _ if text.is_empty() => Ok(()),
        Some(label) => terminal.labelled(label, PLAIN, &text),
        None => terminal.body(0, FAINT, &text),
    }
}
