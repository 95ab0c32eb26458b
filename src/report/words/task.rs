//! Which tasks a report shows, and the lines that it shows with them.

use crate::findings::{Model, Specification, Task, TypeCount};
use crate::phrase::{counted, heading, label, number, prose};

/// The tasks that fail the run, or all with `--all`. Those with new failures come first.
pub fn worth_showing(model: Model<'_>) -> Vec<Task<'_>> {
    let is_shown = |task: &Task| model.report.options.all || task.blocking_count() > 0;
    let mut tasks: Vec<_> = model.tasks().filter(is_shown).collect();
    tasks.sort_by_cached_key(|task| task.new_count() == 0);
    tasks
}

/// The title, and how much of the task is new since the earlier report.
pub fn marked_title(task: Task) -> String {
    let title = task.title();
    match task.new_count() {
        0 => title.to_owned(),
        _ if task.model().report.comparison().is_none() => title.to_owned(),
        new if new >= task.failure_count() => format!("{title} (new)"),
        new => format!("{title} ({})", counted(new, "new failure", "new failures")),
    }
}

/// `Single-Flush (8)`
pub fn type_line(count: &TypeCount) -> String {
    format!("{} ({})", label(&count.name), number(count.elements))
}

/// The name of a specification, and its author's description.
pub fn specification_line(specification: Specification) -> String {
    let name = heading(specification.name());
    match specification.description() {
        Some(description) => format!("{name}: {}", prose(description)),
        None => name,
    }
}
