//! A model's list of things to do.

use super::limits::{Limits, Listed, budget};
use crate::findings::element_set::ElementSet;
use crate::findings::{BaselineState, Element, Model, Report, Specification, Task, TypeCount};

pub struct TaskCard<'r> {
    pub task: Task<'r>,
    /// How many of its failures an earlier report lacks. With no earlier report, none is new.
    pub new_count: usize,
    pub details: Listed<String>,
    pub instructions: Listed<&'r str>,
    pub help: Listed<String>,
    pub types: Listed<&'r TypeCount>,
    pub wholes: Listed<Element<'r>>,
    pub specifications: Listed<Specification<'r>>,
    pub elements: Listed<TaskElement<'r>>,
}

pub struct TaskElement<'r> {
    pub element: Element<'r>,
    pub is_new: bool,
}

pub struct Shares {
    /// The most tasks of one model.
    tasks: usize,
    /// The most lines in each of the lists that describe one task.
    lines: usize,
    /// The most elements of one task.
    elements: usize,
}

impl Shares {
    pub fn new(report: &Report, limits: &mut Limits) -> Self {
        let task_counts = report.models().map(|model| model.tasks().len());
        let most_tasks = limits.share(budget::TASKS, task_counts);

        let mut line_counts = Vec::new();
        let mut element_counts = Vec::new();
        for model in report.models() {
            for task in chosen_tasks(model, most_tasks).shown {
                element_counts.push(task.element_count());
                line_counts.extend([
                    task.detail_count(),
                    task.instructions().len(),
                    task.help().len(),
                    task.types().len(),
                    task.wholes().len(),
                    task.specifications().len(),
                ]);
            }
        }
        Self {
            tasks: most_tasks,
            lines: limits.share(budget::TASK_LINES, line_counts),
            elements: limits.share(budget::TASK_ELEMENTS, element_counts),
        }
    }
}

pub fn cards<'r>(model: Model<'r>, shares: &Shares) -> Listed<TaskCard<'r>> {
    chosen_tasks(model, shares.tasks).map(|task| TaskCard {
        task,
        new_count: model.report.comparison().map_or(0, |_| task.new_count()),
        details: Listed::first(task.details(), shares.lines),
        instructions: Listed::first(task.instructions(), shares.lines),
        help: Listed::first(task.help(), shares.lines),
        types: Listed::first(task.types(), shares.lines),
        wholes: Listed::first(task.wholes(), shares.lines),
        specifications: Listed::first(task.specifications(), shares.lines),
        elements: new_elements_first(task, shares.elements),
    })
}

/// The largest tasks, but those with a new failure before any without.
fn chosen_tasks(model: Model<'_>, most: usize) -> Listed<Task<'_>> {
    Listed::best(model.tasks().collect(), most, |task| task.new_count() == 0)
}

fn new_elements_first(task: Task<'_>, most: usize) -> Listed<TaskElement<'_>> {
    let mut new = ElementSet::default();
    if task.model().report.comparison().is_some() {
        for failure in task.failures() {
            if failure.baseline() == Some(BaselineState::New) {
                new.insert(failure.element().key);
            }
        }
    }
    let mut shown = Vec::new();
    for key in new.to_vec().into_iter().take(most) {
        let element = task.element(key);
        shown.push(TaskElement {
            element,
            is_new: true,
        });
    }
    let others = task.elements().filter(|element| !new.contains(element.key));
    for element in others.take(most - shown.len()) {
        shown.push(TaskElement {
            element,
            is_new: false,
        });
    }
    Listed {
        left_out: task.element_count() - shown.len(),
        shown,
    }
}
