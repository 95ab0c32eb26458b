//! Chooses the rules of a draft from the counts of a survey.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::kinds::{KindId, Kinds};
use super::survey::{Ancestry, RELATION_CHOICES, Survey};
use super::{DraftRule, KindCount};
use crate::explore::versions;
use crate::schema::Relations;

/// A rule may leave out rare kinds of whole if it then names no more than this many. Where more are
/// needed, the elements are spread widely, and a rare kind is no sign of a mistake.
const MAX_USUAL_WHOLES: usize = 2;

/// The rules that all elements follow, and those that only `share` percent do.
pub fn rules(survey: &Survey, share: f64) -> Vec<DraftRule> {
    // The first stay even where one of the second is stricter, as a person may delete that one.
    let mut rules = rules_followed_by(survey, 100.0);
    let mut with_exceptions = rules_followed_by(survey, share);
    with_exceptions.retain(|rule| rule.followed() < rule.parts.count);
    rules.append(&mut with_exceptions);
    rules.sort_by_key(reading_order);
    rules
}

/// At most one rule for each kind of element and each choice of relations.
fn rules_followed_by(survey: &Survey, share: f64) -> Vec<DraftRule> {
    let mut rules = Vec::new();
    for relations in RELATION_CHOICES {
        for part in survey.kinds.ids() {
            if let Some(rule) = Parts::new(survey, part, relations, share).rule(survey) {
                rules.push(rule);
            }
        }
    }
    // Of rules that imply each other, the same one must go in every run.
    rules.sort_by_key(reading_order);
    remove_implied(&mut rules);
    rules
}

/// Like rules stand together: by relation, and then by whole.
fn reading_order(rule: &DraftRule) -> impl Ord + use<> {
    let mut choices = RELATION_CHOICES.iter();
    let choice = choices.position(|&relations| relations == rule.relations);
    (choice, rule.wholes[0].name, rule.parts.name)
}

/// The elements of one kind, as seen along one choice of relations.
struct Parts<'s> {
    kinds: &'s Kinds,
    kind: KindId,
    relations: Relations,
    /// The elements by ancestry, which holds only the kinds that a rule may name.
    groups: Vec<Group>,
    count: usize,
    /// The percentage of the elements that must follow a rule.
    share: f64,
}

#[derive(Clone)]
struct Group {
    ancestry: Ancestry,
    count: usize,
}

/// How many elements have one kind of whole above them, and how far up in all.
#[derive(Default)]
struct Reach {
    count: usize,
    total_steps: u64,
}

impl<'s> Parts<'s> {
    fn new(survey: &'s Survey, kind: KindId, relations: Relations, share: f64) -> Self {
        let kinds = &survey.kinds;
        let mut groups = Vec::new();
        for (ancestry, &count) in survey.tally(kind, relations) {
            let mut ancestry = ancestry.clone();
            ancestry.retain(|above| may_name(kinds, kind, relations, above.kind));
            groups.push(Group { ancestry, count });
        }
        Self {
            kinds,
            kind,
            relations,
            count: groups.iter().map(|group| group.count).sum(),
            groups,
            share,
        }
    }

    fn rule(&self, survey: &Survey) -> Option<DraftRule> {
        let wholes = match self.nearest_common_whole() {
            Some(whole) => vec![whole],
            None if self.relations == Relations::ALL => return None,
            None => self.alternative_wholes()?,
        };
        let parts = self.counted(self.kind, self.count);
        let mut classes = parts.classes.clone();
        classes.extend(wholes.iter().flat_map(|whole| &whole.classes));
        let versions = versions::having(&classes, &survey.versions);
        // Models of different schemas can suggest a rule that is valid in none.
        if versions.is_empty() {
            return None;
        }
        Some(DraftRule {
            parts,
            wholes,
            relations: self.relations,
            versions,
        })
    }

    /// Of the kinds that enough of the elements reach, the one that is nearest on average.
    fn nearest_common_whole(&self) -> Option<KindCount> {
        let mut reaches = HashMap::<KindId, Reach>::default();
        for group in &self.groups {
            for above in &group.ancestry {
                let reach = reaches.entry(above.kind).or_default();
                reach.count += group.count;
                reach.total_steps += u64::from(above.steps) * group.count as u64;
            }
        }
        let mut common = Vec::from_iter(reaches);
        common.retain(|(_, reach)| self.is_enough(reach.count));
        // Of equally near kinds, the first in this order wins.
        common.sort_by_key(|(kind, reach)| (Reverse(reach.count), self.kinds[*kind].class.name));
        let (kind, reach) = common
            .into_iter()
            .min_by(|(_, one), (_, other)| one.mean_steps().total_cmp(&other.mean_steps()))?;
        Some(self.counted(kind, reach.count))
    }

    /// Several kinds that enough of the elements reach between them, with the most usual first.
    fn alternative_wholes(&self) -> Option<Vec<KindCount>> {
        let mut wholes = Vec::new();
        let mut followed = 0;
        let mut remaining = self.groups.clone();
        while let Some(kind) = self.most_usual_nearest_kind(&remaining) {
            let reaches_it = |group: &mut Group| group.reaches(kind);
            let reaching = remaining.extract_if(.., reaches_it);
            let count = reaching.map(|group| group.count).sum();
            wholes.push(self.counted(kind, count));
            followed += count;
            if wholes.len() <= MAX_USUAL_WHOLES && self.is_enough(followed) {
                break;
            }
        }
        self.is_enough(followed).then_some(wholes)
    }

    fn most_usual_nearest_kind(&self, groups: &[Group]) -> Option<KindId> {
        let mut counts = HashMap::<KindId, usize>::default();
        for group in groups {
            let fewest_steps = group.ancestry.iter().map(|above| above.steps).min();
            for above in &group.ancestry {
                if Some(above.steps) == fewest_steps {
                    *counts.entry(above.kind).or_default() += group.count;
                }
            }
        }
        let rank = |kind: &KindId| (Reverse(counts[kind]), self.kinds[*kind].class.name);
        counts.keys().copied().min_by_key(rank)
    }

    fn is_enough(&self, followed: usize) -> bool {
        followed as f64 * 100.0 >= self.share * self.count as f64
    }

    fn counted(&self, kind: KindId, count: usize) -> KindCount {
        let kind = &self.kinds[kind];
        KindCount {
            name: kind.class.name,
            classes: kind.classes.iter().copied().collect(),
            count,
        }
    }
}

impl Group {
    fn reaches(&self, kind: KindId) -> bool {
        self.ancestry.iter().any(|above| above.kind == kind)
    }
}

impl Reach {
    fn mean_steps(&self) -> f64 {
        self.total_steps as f64 / self.count as f64
    }
}

/// Whether a rule for this kind of part and these relations may name this kind of whole.
fn may_name(kinds: &Kinds, part: KindId, relations: Relations, whole: KindId) -> bool {
    // The outermost of nested assemblies would always fail such a rule.
    if part == whole {
        return false;
    }
    let part = kinds[part].class;
    let whole = kinds[whole].class;
    // A mix of relations serves only to say where an element is, however it got there.
    if relations == Relations::ALL {
        return whole.is_spatial();
    }
    // What a model does against its schema makes no rule.
    relations.iter().any(|relation| relation.admits_part(part))
        && relations
            .iter()
            .any(|relation| relation.admits_whole(whole))
}

/// Only a rule that allows any relation can follow from others: if every member is in a stair, and
/// every stair in a storey, then every member is part of a storey.
fn remove_implied(rules: &mut Vec<DraftRule>) {
    for position in (0..rules.len()).rev() {
        if rules[position].relations == Relations::ALL {
            let rule = rules.remove(position);
            if !kinds_bound_to_reach(rule.wholes[0].name, rules).contains(rule.parts.name) {
                rules.insert(position, rule);
            }
        }
    }
}

/// The kinds whose elements must be, or be part of, this kind of whole if all the rules hold.
fn kinds_bound_to_reach(whole: &'static str, rules: &[DraftRule]) -> HashSet<&'static str> {
    let mut bound = HashSet::from_iter([whole]);
    loop {
        let count_before = bound.len();
        for rule in rules {
            if rule.wholes.iter().all(|whole| bound.contains(whole.name)) {
                bound.insert(rule.parts.name);
            }
        }
        if bound.len() == count_before {
            return bound;
        }
    }
}
