//! The largest tasks of a model.

use std::io;

use super::{example, write_left_out};
use crate::findings::{Model, Task};
use crate::phrase::{self, counted, listed_lazily, number, prose, quoted};
use crate::report::terminal::{BOLD, FAINT, MARGIN, PLAIN, Terminal};
use crate::report::words::task;

/// The models of a run share this many tasks, though each shows at least [`MIN_TASKS`].
const TASKS_OF_A_RUN: usize = 15;
const MIN_TASKS: usize = 5;
const MAX_TITLES: usize = 10;
const MAX_TYPES: usize = 2;
const MAX_SPECIFICATIONS: usize = 2;

/// Only the titles, as the specifications above have told the rest.
pub fn write_titles(terminal: &mut Terminal, model: Model) -> io::Result<()> {
    let tasks = task::worth_showing(model);
    if tasks.is_empty() {
        return Ok(());
    }
    let shown = shown_count(model, tasks.len(), MAX_TITLES);
    terminal.gap();
    terminal.paragraph(0, BOLD, "To do")?;
    for (index, &task) in tasks[..shown].iter().enumerate() {
        terminal.hanging(&lead(index), PLAIN, &task::marked_title(task))?;
    }
    write_rest(terminal, model, shown)
}

pub fn write(terminal: &mut Terminal, model: Model) -> io::Result<()> {
    let tasks = task::worth_showing(model);
    let share = TASKS_OF_A_RUN / model.report.models().len();
    let shown = shown_count(model, tasks.len(), share.max(MIN_TASKS));
    if shown > 0 {
        terminal.gap();
    }
    for (index, &task) in tasks[..shown].iter().enumerate() {
        terminal.hanging(&lead(index), BOLD, &task::marked_title(task))?;
        write_task(terminal, task)?;
    }
    write_rest(terminal, model, shown)
}

fn shown_count(model: Model, count: usize, most: usize) -> usize {
    // A line that stands for one task might as well be that task.
    if model.report.options.all || count <= most + 1 {
        return count;
    }
    most
}

fn lead(index: usize) -> String {
    format!("{:>MARGIN$}", format!("{}. ", index + 1))
}

fn write_rest(terminal: &mut Terminal, model: Model, shown: usize) -> io::Result<()> {
    let rest = model.tasks().len() - shown;
    if rest == 0 {
        return Ok(());
    }
    if shown == 0 {
        let tasks = counted(rest, "task is", "tasks are");
        let text = format!("{tasks} open, with no new failure (--all lists them).");
        return terminal.paragraph(0, FAINT, &text);
    }
    write_left_out(terminal, 0, &counted(rest, "more task", "more tasks"))
}

fn write_task(terminal: &mut Terminal, task: Task) -> io::Result<()> {
    let lists_all = task.model().report.options.all;
    let most = |limit| if lists_all { usize::MAX } else { limit };

    let details = if lists_all {
        task.details()
    } else {
        task.outline()
    };
    for detail in details {
        terminal.body(0, PLAIN, &detail)?;
    }
    if !task.types().is_empty() {
        let types = task.types().iter();
        let types =
            types.map(|count| format!("{} ({})", quoted(&count.name), number(count.elements)));
        terminal.labelled("types", FAINT, &listed_lazily(types, most(MAX_TYPES)))?;
    }
    let specifications = task.specifications().into_iter();
    let names = specifications.map(|asking| quoted(&phrase::heading(asking.name())));
    terminal.labelled(
        "for",
        FAINT,
        &listed_lazily(names, most(MAX_SPECIFICATIONS)),
    )?;
    if lists_all {
        for instructions in task.instructions() {
            terminal.labelled("instructions", PLAIN, &prose(instructions))?;
        }
        return Ok(());
    }
    // A chain of wholes says more than any title, and a lone element is quickly named.
    let needs_example = task.code().is_part_of() || task.element_count() == 1;
    match task.example().filter(|_| needs_example) {
        Some(failure) => example::write(terminal, failure),
        None => Ok(()),
    }
}
