//! How far a delivery has come since an earlier report.

use foldhash::HashSet;

use super::MarkUp;
use crate::findings::{BaselineState, Cause, EarlierTask, Model, Specification, Task};
use crate::phrase::{self, file_name, number};

/// How many failures are in each state. A waived one is neither open, new nor known.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub new: usize,
    pub known: usize,
    pub fixed: usize,
    pub removed: usize,
    pub waived: usize,
    pub open: usize,
}

impl Progress {
    pub fn of<'r>(specifications: impl IntoIterator<Item = Specification<'r>>) -> Self {
        let mut progress = Self::default();
        for specification in specifications {
            let open = specification.open_count();
            progress.open += open;
            progress.waived += specification.waived_count();
            if let Some(diff) = specification.baseline() {
                let new = open_new_count(specification);
                progress.new += new;
                progress.known += open - new;
                progress.fixed += diff.fixed;
                progress.removed += diff.removed;
            }
        }
        progress
    }

    /// Whether a comparison found any failure, in this run or the earlier one.
    pub fn has_changes(self) -> bool {
        self.new + self.known + self.fixed + self.removed > 0
    }

    /// `1 new, 2 known, 1 fixed, 1 removed`
    pub fn changes(self) -> String {
        let [new, known, fixed, removed] =
            [self.new, self.known, self.fixed, self.removed].map(number);
        format!("{new} new, {known} known, {fixed} fixed, {removed} removed")
    }
}

fn open_new_count(specification: Specification) -> usize {
    let is_new = specification.emptiness_state() == Some(BaselineState::New)
        && specification.emptiness_waiver().is_none();
    usize::from(is_new) + specification.causes().map(open_new_failures).sum::<usize>()
}

/// How many failures of a cause are neither known nor waived.
fn open_new_failures(cause: Cause) -> usize {
    if cause.open_count() == cause.count() {
        return cause.new_count();
    }
    let open = cause
        .failures()
        .filter(|failure| failure.waiver().is_none());
    let new = open.filter(|failure| failure.baseline() != Some(BaselineState::Known));
    new.count()
}

/// What a reader would not expect of a model's partner in the earlier report.
pub fn partner(model: Model) -> Option<String> {
    partner_with(model, str::to_owned)
}

/// The same, with each name from a file passed through `mark_up`.
pub fn partner_with(model: Model, mark_up: MarkUp) -> Option<String> {
    if model.report.comparison().is_none() || model.error().is_some() {
        return None;
    }
    let name = mark_up(file_name(model.path()));
    let Some(partner) = model.partner() else {
        return Some(format!(
            "{name} is not in the earlier report, so its failures are new."
        ));
    };
    let is_renamed = file_name(&partner.path) != file_name(model.path());
    let earlier = mark_up(&phrase::message(&partner.path));
    is_renamed.then(|| format!("{name} is compared with {earlier}."))
}

/// What follows the message of a cause: ` (2 new, 1 waived)`. It is empty if there is no news.
pub fn marks(cause: Cause) -> String {
    let mut marks = Vec::new();
    if cause.specification.baseline().is_some() {
        marks.push(format!("{} new", number(open_new_failures(cause))));
    }
    if let waived @ 1.. = cause.count() - cause.open_count() {
        marks.push(format!("{} waived", number(waived)));
    }
    if marks.is_empty() {
        return String::new();
    }
    format!(" ({})", marks.join(", "))
}

/// The tasks that the model had in the earlier report, and has no longer.
pub fn done_tasks(model: Model<'_>) -> Vec<&EarlierTask> {
    let Some(partner) = model.partner() else {
        return Vec::new();
    };
    let open: HashSet<&str> = model.tasks().map(Task::key).collect();
    let earlier = partner.tasks.iter();
    earlier.filter(|task| !open.contains(&*task.key)).collect()
}
