//! What a search has found out about each whole.

use foldhash::HashMap;

use super::walk::Phase;
use crate::model::Node;
use crate::schema::Relation;

/// A map turns into a list once it has this share of the slots.
const SLOTS_PER_SPARSE_LABEL: usize = 32;

/// The way from a node to one target.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    pub distance: u32,
    pub target: Node,
    /// Where the first step leads. A target's way to itself has no step.
    pub next: Node,
    pub relation: Relation,
}

/// The nearest targets of each whole in each phase, nearest first.
#[derive(Debug)]
pub struct Labels {
    slots: Slots,
    slot_count: usize,
    phase_count: usize,
    /// How many targets are kept for each whole and phase.
    width: usize,
}

/// Hundreds of searches may each reach a few wholes, so none starts with room for all.
#[derive(Debug)]
enum Slots {
    Sparse(HashMap<usize, Way>),
    Dense(Vec<Option<Way>>),
}

impl Labels {
    pub fn new(whole_count: usize, phase_count: usize, width: usize) -> Self {
        Self {
            slots: Slots::Sparse(HashMap::default()),
            slot_count: whole_count * phase_count * width,
            phase_count,
            width,
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.slots, Slots::Sparse(ways) if ways.is_empty())
    }

    /// The wholes that have a way, if they are few. Some may come twice.
    pub fn few_wholes(&self) -> Option<impl Iterator<Item = Node>> {
        let Slots::Sparse(ways) = &self.slots else {
            return None;
        };
        let slots_per_whole = self.phase_count * self.width;
        Some(
            ways.keys()
                .map(move |slot| Node::new(slot / slots_per_whole)),
        )
    }

    /// Keeps a way if there is room and no earlier one has its target. Returns whether it did.
    #[inline]
    pub fn offer(&mut self, whole: Node, phase: Phase, way: Way) -> bool {
        for slot in self.slots_of(whole, phase) {
            match self.get(slot) {
                Some(earlier) if earlier.target == way.target => return false,
                Some(_) => {}
                None => {
                    self.set(slot, way);
                    return true;
                }
            }
        }
        false
    }

    /// The way to the nearest target other than `excluded`.
    #[inline(always)]
    pub fn nearest_but(&self, whole: Node, phase: Phase, excluded: Node) -> Option<Way> {
        let mut slots = self.slots_of(whole, phase);
        let nearest = self.get(slots.next()?)?;
        if nearest.target != excluded {
            return Some(nearest);
        }
        self.get(slots.next()?)
    }

    pub fn of(&self, whole: Node, phase: Phase) -> impl Iterator<Item = Way> {
        self.slots_of(whole, phase).map_while(|slot| self.get(slot))
    }

    fn slots_of(&self, whole: Node, phase: Phase) -> std::ops::Range<usize> {
        let first = (whole.index() * self.phase_count + phase as usize) * self.width;
        first..first + self.width
    }

    #[inline]
    fn get(&self, slot: usize) -> Option<Way> {
        match &self.slots {
            Slots::Sparse(ways) => ways.get(&slot).copied(),
            Slots::Dense(ways) => ways[slot],
        }
    }

    fn set(&mut self, slot: usize, way: Way) {
        match &mut self.slots {
            Slots::Dense(ways) => ways[slot] = Some(way),
            Slots::Sparse(ways) => {
                ways.insert(slot, way);
                if ways.len() * SLOTS_PER_SPARSE_LABEL > self.slot_count {
                    let mut dense = vec![None; self.slot_count];
                    for (&slot, &way) in ways.iter() {
                        dense[slot] = Some(way);
                    }
                    self.slots = Slots::Dense(dense);
                }
            }
        }
    }
}
