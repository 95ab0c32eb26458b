//! Groups the failures of one requirement by what went wrong, and tries each flag on them.

use std::cmp::Reverse;

use foldhash::HashMap;
use rayon::prelude::*;

use super::engine::{Engine, chunks};
use super::judge::{Description, Judge, Reason};
use crate::codes::FailureCode;
use crate::findings::cause::{Aside, CauseData, FailureData, Remedy, Variant};
use crate::findings::element_set::ElementId;
use crate::findings::found::Found;
use crate::ids::{Cardinality, Facet};
use crate::model::Element;

/// A whole becomes a cause of its own when this many failures go back to it.
const MIN_PARTS_OF_CULPRIT: usize = 2;
const MAX_CULPRITS: usize = 5;

/// Where each failure has a reason of its own, remembering more than this would only fill memory.
const MAX_REMEMBERED_REASONS: usize = 1 << 12;

/// What makes two failures part of one cause.
#[derive(Clone, PartialEq, Eq, Hash)]
struct CauseKey {
    code: FailureCode,
    variant: Variant,
    remedy: Option<Remedy>,
}

/// A refined reason, and the flag that makes it go away.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Diagnosis {
    reason: Reason,
    remedy: Option<Remedy>,
}

/// Where the failures of one diagnosis are filed.
#[derive(Clone, Copy)]
struct Slot {
    cause: usize,
    found: u32,
}

/// Causes in the order that they first occur.
#[derive(Default)]
struct Causes {
    causes: Vec<CauseData>,
    positions: HashMap<CauseKey, usize>,
}

/// Files failures under their causes, and describes each distinct diagnosis once.
#[derive(Default)]
struct Grouping {
    causes: Causes,
    /// The position of each description among those of its cause.
    found_positions: HashMap<(usize, Found, Aside), u32>,
    slots: HashMap<Diagnosis, Slot>,
    /// The latest entry of `slots` that was asked for, since like failures come in runs.
    latest: Option<(Diagnosis, Slot)>,
}

/// The one cause of a prohibited specification.
pub(super) fn prohibited(elements: &[ElementId]) -> CauseData {
    let key = CauseKey {
        code: FailureCode::ElementProhibited,
        variant: Variant::None,
        remedy: None,
    };
    let mut cause = key.empty_cause();
    let found = cause.add_found(Found::Nothing, Aside::default());
    let failure = |&element| FailureData { element, found };
    cause.failures = elements.iter().map(failure).collect();
    cause
}

impl<'a> Engine<'a> {
    /// The causes for which elements fail a facet, in the order that they first occur.
    pub(super) fn find_causes(
        &self,
        facet: &'a Facet,
        cardinality: Cardinality,
        elements: &[ElementId],
    ) -> Vec<CauseData> {
        let in_chunk = |chunk| {
            self.with_judge(facet, self.reading, |judge| {
                self.group(judge, facet, cardinality, chunk)
            })
        };
        let mut merged = Causes::default();
        for causes in chunks(elements).map(in_chunk).collect::<Vec<_>>() {
            for cause in causes {
                merged.append(cause);
            }
        }
        merged
            .causes
            .into_iter()
            .flat_map(split_by_culprit)
            .collect()
    }

    fn group(
        &self,
        judge: &mut dyn Judge,
        facet: &'a Facet,
        cardinality: Cardinality,
        elements: &[ElementId],
    ) -> Vec<CauseData> {
        // These are made at the first failure, since most requirements have none.
        let mut flags = None;
        let mut grouping = Grouping::default();
        for &element in elements {
            let element = self.element(element);
            let Some(reason) = judge.failure(element, cardinality) else {
                continue;
            };
            let reason = judge.refine(element, reason, cardinality);
            let flags = flags.get_or_insert_with(|| self.judges_with_flags(facet));
            let remedy = find_remedy(flags, element, reason, cardinality);
            grouping.add(judge, element, Diagnosis { reason, remedy });
        }
        grouping.causes.causes
    }

    fn judges_with_flags(&self, facet: &'a Facet) -> Vec<(Remedy, Box<dyn Judge + 'a>)> {
        let alternatives = self.alternatives(std::slice::from_ref(facet)).into_iter();
        alternatives
            .map(|alternative| (alternative.flag, self.new_judge(facet, alternative.reading)))
            .collect()
    }
}

/// Advice is given only where it has been tried, or is what the reason says.
fn find_remedy(
    flags: &mut [(Remedy, Box<dyn Judge + '_>)],
    element: Element,
    reason: Reason,
    cardinality: Cardinality,
) -> Option<Remedy> {
    for (flag, judge) in flags {
        if judge.failure(element, cardinality).is_none() {
            return Some(*flag);
        }
    }
    (reason.code == FailureCode::PartOfOtherRelation).then_some(Remedy::AnyRelation)
}

impl CauseKey {
    fn of(cause: &CauseData) -> Self {
        Self {
            code: cause.code,
            variant: cause.variant.clone(),
            remedy: cause.remedy,
        }
    }

    fn empty_cause(&self) -> CauseData {
        CauseData {
            code: self.code,
            variant: self.variant.clone(),
            remedy: self.remedy,
            culprit: None,
            failures: Vec::new(),
            found: Vec::new(),
            asides: Vec::new(),
        }
    }
}

impl Causes {
    fn position(&mut self, key: CauseKey) -> usize {
        *self.positions.entry(key).or_insert_with_key(|key| {
            self.causes.push(key.empty_cause());
            self.causes.len() - 1
        })
    }

    /// Adds the failures of a later chunk.
    fn append(&mut self, later: CauseData) {
        let position = self.position(CauseKey::of(&later));
        let cause = &mut self.causes[position];
        let offset = cause.found.len() as u32;
        cause.failures.reserve_exact(later.failures.len());
        cause
            .failures
            .extend(later.failures.iter().map(|failure| FailureData {
                element: failure.element,
                found: failure.found + offset,
            }));
        cause.found.extend(later.found);
        cause.asides.extend(later.asides);
    }
}

impl Grouping {
    #[inline]
    fn add(&mut self, judge: &mut dyn Judge, element: Element, diagnosis: Diagnosis) {
        let slot = match self.latest {
            Some((latest, slot)) if latest == diagnosis => slot,
            _ => self.slot(judge, element, diagnosis),
        };
        self.causes.causes[slot.cause].failures.push(FailureData {
            element: element.instance.into(),
            found: slot.found,
        });
    }

    #[inline(never)]
    fn slot(&mut self, judge: &mut dyn Judge, element: Element, diagnosis: Diagnosis) -> Slot {
        let slot = match self.slots.get(&diagnosis) {
            Some(&slot) => slot,
            None => self.new_slot(diagnosis, judge.describe(element, diagnosis.reason)),
        };
        self.latest = Some((diagnosis, slot));
        slot
    }

    fn new_slot(&mut self, diagnosis: Diagnosis, mut description: Description) -> Slot {
        if diagnosis.remedy.is_some() {
            // No whole is to blame for what a flag accepts.
            description.aside.culprit = None;
        }
        let cause = self.causes.position(CauseKey {
            code: diagnosis.reason.code,
            variant: description.variant,
            remedy: diagnosis.remedy,
        });
        let data = &mut self.causes.causes[cause];
        let found = if description.found.whole().is_some() {
            // A path is in its reason, so no other reason has described this one.
            data.add_found(description.found, description.aside)
        } else {
            let key = (cause, description.found, description.aside);
            let position = self.found_positions.entry(key);
            *position.or_insert_with_key(|(_, found, aside)| {
                data.add_found(found.clone(), aside.clone())
            })
        };
        if self.slots.len() == MAX_REMEMBERED_REASONS {
            self.slots.clear();
        }
        let slot = Slot { cause, found };
        self.slots.insert(diagnosis, slot);
        slot
    }
}

/// Gives the wholes that most failures go back to a cause each. The rest of the cause comes last.
fn split_by_culprit(cause: CauseData) -> Vec<CauseData> {
    let culprits = chief_culprits(&cause);
    if culprits.is_empty() {
        return vec![cause];
    }
    let key = CauseKey::of(&cause);
    let mut parts = Vec::new();
    for culprit in culprits.iter().copied().map(Some).chain([None]) {
        parts.push(CauseData {
            culprit,
            ..key.empty_cause()
        });
    }
    // Each description moves to the part of its culprit, and the failures follow it.
    let mut new_slots = Vec::new();
    for (found, aside) in cause.found.into_iter().zip(cause.asides) {
        let own_part = culprits
            .iter()
            .position(|&culprit| aside.culprit == Some(culprit));
        let part = own_part.unwrap_or(culprits.len());
        new_slots.push(Slot {
            cause: part,
            found: parts[part].add_found(found, aside),
        });
    }
    for failure in cause.failures {
        let slot = new_slots[failure.found as usize];
        parts[slot.cause].failures.push(FailureData {
            element: failure.element,
            found: slot.found,
        });
    }
    parts.retain(|part| !part.failures.is_empty());
    parts
}

fn chief_culprits(cause: &CauseData) -> Vec<ElementId> {
    if cause.asides.iter().all(|aside| aside.culprit.is_none()) {
        return Vec::new();
    }
    let mut counts = HashMap::<ElementId, usize>::default();
    for &failure in &cause.failures {
        if let Some(culprit) = cause.culprit_of(failure) {
            *counts.entry(culprit).or_default() += 1;
        }
    }
    counts.retain(|_, count| *count >= MIN_PARTS_OF_CULPRIT);
    let mut culprits: Vec<_> = counts.keys().copied().collect();
    culprits.sort_by_cached_key(|culprit| (Reverse(counts[culprit]), *culprit));
    culprits.truncate(MAX_CULPRITS);
    culprits
}
