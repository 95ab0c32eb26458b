//! How much the page lists, so that a browser opens it quickly however much fails.
//!
//! Each kind of list has a budget for the whole page. The lists of a kind share it evenly, so that
//! the short ones are shown whole.

use foldhash::HashSet;

/// How many entries the page has room for, of each kind.
pub mod budget {
    pub const CLASSES: usize = 1_500;
    pub const TREE_NODES: usize = 1_000;
    pub const TASKS: usize = 500;
    pub const TASK_LINES: usize = 3_000;
    pub const TASK_ELEMENTS: usize = 1_000;
    pub const SPECIFICATIONS: usize = 2_000;
    pub const MET_REQUIREMENTS: usize = 2_000;
    pub const CAUSES: usize = 1_000;
    pub const FAILURES: usize = 3_000;
    pub const RESOLVED: usize = 1_000;
    pub const WAIVED_ELEMENTS: usize = 1_000;
    pub const WARNINGS: usize = 500;
}

/// The part of a list that the page shows.
pub struct Listed<T> {
    pub shown: Vec<T>,
    pub left_out: usize,
}

/// Shares out the budgets, and notes whether any was too small.
pub struct Limits {
    lists_all: bool,
    pub has_cut: bool,
}

impl Limits {
    pub fn new(lists_all: bool) -> Self {
        Self {
            lists_all,
            has_cut: false,
        }
    }

    /// The most entries that each list may show, given the lengths of all lists of its kind. It is
    /// at least one.
    pub fn share(&mut self, budget: usize, lengths: impl IntoIterator<Item = usize>) -> usize {
        if self.lists_all {
            return usize::MAX;
        }
        let mut lengths: Vec<usize> = lengths.into_iter().collect();
        lengths.sort_unstable();
        let mut room = budget;
        for (index, &length) in lengths.iter().enumerate() {
            let even_share = (room / (lengths.len() - index)).max(1);
            if length > even_share {
                self.has_cut = true;
                return even_share;
            }
            room = room.saturating_sub(length);
        }
        usize::MAX
    }
}

impl<T> Listed<T> {
    /// The first `most` entries.
    pub fn first(entries: impl IntoIterator<Item = T>, most: usize) -> Self {
        let mut entries = entries.into_iter();
        let shown = entries.by_ref().take(most).collect();
        let left_out = entries.count();
        Self { shown, left_out }
    }

    /// The `most` entries of the lowest rank, in the order that they were given in.
    pub fn best<R: Ord>(entries: Vec<T>, most: usize, rank: impl Fn(&T) -> R) -> Self {
        if entries.len() <= most {
            return Self::first(entries, most);
        }
        let mut positions: Vec<usize> = (0..entries.len()).collect();
        positions.sort_by_cached_key(|&position| rank(&entries[position]));
        let kept: HashSet<usize> = positions[..most].iter().copied().collect();

        let left_out = entries.len() - most;
        let mut shown = Vec::new();
        for (position, entry) in entries.into_iter().enumerate() {
            if kept.contains(&position) {
                shown.push(entry);
            }
        }
        Self { shown, left_out }
    }

    pub fn map<U>(self, change: impl FnMut(T) -> U) -> Listed<U> {
        Listed {
            shown: self.shown.into_iter().map(change).collect(),
            left_out: self.left_out,
        }
    }

    /// How long the whole list is.
    pub fn total(&self) -> usize {
        self.shown.len() + self.left_out
    }
}
