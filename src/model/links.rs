//! Inverse attributes: from an instance to what relations attach to it.

use super::records::Instance;

#[derive(Clone, Copy)]
pub(super) struct Link<T> {
    pub owner: Instance,
    pub target: T,
}

/// The targets of each owner, in the order that they were given.
pub(super) struct Links<T> {
    /// Where the targets of each instance start, and last of all where they end. The list stops
    /// after the last owner.
    starts: Vec<u32>,
    targets: Vec<T>,
}

impl<T: Copy> Links<T> {
    pub fn new(batches: &[Vec<Link<T>>]) -> Self {
        let links = batches.iter().flatten();
        let Some(last) = links.clone().max_by_key(|link| link.owner) else {
            return Self {
                starts: Vec::new(),
                targets: Vec::new(),
            };
        };
        let mut starts = vec![0; last.owner.index() + 2];
        for link in links.clone() {
            starts[link.owner.index()] += 1;
        }
        // Each count becomes the end of its owner's targets. Filing the targets backwards then
        // moves it to their start.
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut targets = vec![last.target; total as usize];
        for link in links.rev() {
            let start = &mut starts[link.owner.index()];
            *start -= 1;
            targets[*start as usize] = link.target;
        }
        Self { starts, targets }
    }

    #[inline]
    pub fn targets(&self, owner: Instance) -> &[T] {
        match self.starts.get(owner.index()..) {
            Some(&[start, end, ..]) => &self.targets[start as usize..end as usize],
            _ => &[],
        }
    }

    #[inline]
    pub fn first(&self, owner: Instance) -> Option<T> {
        self.targets(owner).first().copied()
    }

    /// Each owner in order, with its targets.
    pub fn iter(&self) -> impl Iterator<Item = (Instance, &[T])> {
        let spans = self.starts.windows(2).enumerate();
        spans
            .filter(|(_, span)| span[0] < span[1])
            .map(|(index, span)| {
                let targets = &self.targets[span[0] as usize..span[1] as usize];
                (Instance::at(index), targets)
            })
    }
}
