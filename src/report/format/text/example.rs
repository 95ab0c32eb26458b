//! One failing element: first what a modeller knows it by, and then where it is in the file.

use std::io;

use crate::findings::{BaselineState, Element, Failure, Step};
use crate::phrase::{label, quoted};
use crate::report::terminal::{FAINT, PLAIN, Terminal};
use crate::report::words;

const MAX_STEPS: usize = 6;

pub fn write(terminal: &mut Terminal, failure: Failure) -> io::Result<()> {
    let element = failure.element();
    let mut heading = words::element(element);
    if failure.waiver().is_some() {
        heading += " (waived)";
    } else if failure.baseline() == Some(BaselineState::Known) {
        heading += " (known)";
    }
    terminal.body(2, PLAIN, &heading)?;
    terminal.list(terminal.margin() + 4, FAINT, &facts(element))?;

    if failure.code().is_part_of() {
        let lists_all = failure.specification().check.report().options.all;
        let most = if lists_all { usize::MAX } else { MAX_STEPS };
        return path(terminal, failure.path(), failure.is_path_truncated(), most);
    }
    if failure.code().varies_by_element() || !failure.other_subjects().is_empty() {
        // A long list is in the rule above, and is not repeated whole for each element.
        terminal.body(4, PLAIN, &failure.brief_message())?;
    }
    Ok(())
}

fn facts(element: Element) -> Vec<String> {
    let named = [
        ("type", element.type_name()),
        ("tag", element.tag()),
        ("storey", element.storey()),
    ];
    let mut facts = Vec::new();
    for (what, name) in named {
        if let Some(name) = name.filter(|name| !name.is_empty()) {
            facts.push(format!("{what} {}", quoted(name)));
        }
    }
    facts.extend(element.global_id().map(label));
    facts.push(words::place(element));
    facts
}

/// The chain of wholes, a step to a line.
pub fn path<'r>(
    terminal: &mut Terminal,
    steps: impl ExactSizeIterator<Item = Step<'r>>,
    is_truncated: bool,
    most: usize,
) -> io::Result<()> {
    let is_cut = is_truncated || steps.len() > most;
    for step in steps.take(most) {
        terminal.body(4, PLAIN, &words::step(step))?;
    }
    if is_cut {
        terminal.body(4, FAINT, "and further up")?;
    }
    Ok(())
}
