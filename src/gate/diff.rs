//! Tells the new, known, fixed and removed failures of one model apart.

use std::cell::OnceCell;
use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use super::stored::{Fingerprint, StoredFailure, StoredModel};
use crate::findings::fingerprint::Identity;
use crate::findings::{
    BaselineDiff, BaselineState, EarlierTask, Failure, Requirement, Resolved, Specification, Status,
};
use crate::ids::FacetKind;

/// The failures of a model's partner that no specification of this run has claimed yet.
pub struct EarlierFailures<'s> {
    partner: Option<&'s StoredModel>,
    /// For each rule, the failures of each specification that had it. There are several if two IDS
    /// files hold the same specification.
    by_rule: HashMap<u64, VecDeque<&'s [StoredFailure]>>,
    /// Whether a known failure is accepted. One that was waived must then not count as known, or
    /// it would stay accepted when its waiver has expired.
    accepts_known: bool,
    /// The failures whose elements may be among the records that the model has lost.
    undecided: Vec<&'s StoredFailure>,
}

/// One requirement, or the specification as a whole, and its failures in this run.
struct Rule<'r> {
    key: u64,
    /// Whether it names its property or attribute by a restriction, so that two failures of one
    /// element may be about different things.
    has_many_subjects: bool,
    failures: Vec<Failure<'r>>,
}

impl<'s> EarlierFailures<'s> {
    pub fn new(partner: Option<&'s StoredModel>, accepts_known: bool) -> Self {
        let mut by_rule: HashMap<u64, VecDeque<_>> = HashMap::default();
        for specification in partner.iter().flat_map(|model| &model.specifications) {
            let failures = &specification.failures;
            for of_rule in failures.chunk_by(|a, b| a.fingerprint.rule == b.fingerprint.rule) {
                let rule = of_rule[0].fingerprint.rule;
                by_rule.entry(rule).or_default().push_back(of_rule);
            }
        }
        Self {
            partner,
            by_rule,
            accepts_known,
            undecided: Vec::new(),
        }
    }

    /// Claims the earlier failures of the specification's rules, and compares its own with them.
    pub fn diff(&mut self, specification: Specification) -> BaselineDiff {
        if specification.status() == Status::Error {
            return BaselineDiff::default();
        }
        let causes = specification.causes();
        let mut diff = BaselineDiff {
            is_known: causes.map(|cause| vec![false; cause.count()]).collect(),
            ..BaselineDiff::default()
        };
        let mut unmatched = Vec::new();
        for rule in rules_of(specification) {
            let earlier = self
                .by_rule
                .get_mut(&rule.key)
                .and_then(VecDeque::pop_front);
            unmatched.extend(self.match_rule(&rule, earlier.unwrap_or_default(), &mut diff));
        }
        if let Some(fingerprint) = specification.fingerprint() {
            let fingerprint = Fingerprint::from_hex(&fingerprint);
            let same = unmatched
                .iter()
                .position(|stored| stored.fingerprint == fingerprint);
            let stored = same.map(|index| unmatched.remove(index));
            self.count(stored, &mut diff);
        }
        let undecided = resolve(&unmatched, specification, &mut diff);
        self.undecided.extend(undecided);
        diff
    }

    /// The earlier failures that this run can say nothing about.
    pub fn unchecked(&self) -> impl Iterator<Item = &'s StoredFailure> {
        let unclaimed = self.by_rule.values().flatten().copied().flatten();
        unclaimed.chain(self.undecided.iter().copied())
    }

    /// The partner's tasks, but for those with a failure that this run did not check. Such a task
    /// is missing from this run without being done.
    pub fn rechecked_tasks(&self) -> Vec<EarlierTask> {
        let unchecked: HashSet<u32> = self
            .unchecked()
            .filter_map(|failure| failure.task)
            .collect();
        let mut tasks = Vec::new();
        let stored_tasks = self.partner.iter().flat_map(|model| &model.tasks);
        for (task, index) in stored_tasks.zip(0..) {
            if !unchecked.contains(&index) {
                tasks.push(EarlierTask {
                    key: task.key.clone(),
                    title: task.title.clone(),
                });
            }
        }
        tasks
    }

    /// Marks the rule's failures as new or known, and returns the earlier ones that are left over.
    fn match_rule(
        &self,
        rule: &Rule,
        earlier: &'s [StoredFailure],
        diff: &mut BaselineDiff,
    ) -> Vec<&'s StoredFailure> {
        if earlier.is_empty() {
            diff.new += rule.failures.len();
            return Vec::new();
        }
        // Both sides are in order of fingerprint, and are walked together. Equal fingerprints
        // stay in order of STEP id, and match one by one.
        let mut now = Vec::new();
        for &failure in &rule.failures {
            now.push((Fingerprint::from_hex(&failure.fingerprint()), failure));
        }
        now.sort_by_key(|&(fingerprint, _)| fingerprint);

        let mut earlier = earlier.iter().peekable();
        let mut unmatched = Vec::new();
        for (fingerprint, failure) in now {
            while let Some(stored) = earlier.next_if(|stored| stored.fingerprint < fingerprint) {
                unmatched.push(stored);
            }
            let mut same = earlier.next_if(|stored| stored.fingerprint == fingerprint);
            if rule.has_many_subjects
                && let Some(stored) = same
            {
                match subjects_since(stored, failure) {
                    Subjects::NoneNew => {}
                    Subjects::SomeNew => same = None,
                    Subjects::AllOthers => unmatched.extend(same.take()),
                }
            }
            diff.is_known[failure.cause.index][failure.position] = self.count(same, diff);
        }
        unmatched.extend(earlier);
        unmatched
    }

    /// Counts a failure, given its earlier self if it has one, and returns whether it is known.
    fn count(&self, stored: Option<&StoredFailure>, diff: &mut BaselineDiff) -> bool {
        let is_known = stored.is_some_and(|stored| !(stored.was_waived && self.accepts_known));
        if is_known {
            diff.known += 1;
        } else {
            diff.new += 1;
        }
        is_known
    }
}

/// How the properties or attributes that an element fails on differ from the earlier ones.
enum Subjects {
    NoneNew,
    SomeNew,
    AllOthers,
}

fn subjects_since(stored: &StoredFailure, failure: Failure) -> Subjects {
    let Some(earlier) = &stored.subjects else {
        return Subjects::NoneNew;
    };
    let now = failure.subjects();
    let again = now.iter().filter(|&subject| earlier.contains(subject));
    match again.count() {
        0 if now.is_empty() && earlier.is_empty() => Subjects::NoneNew,
        0 => Subjects::AllOthers,
        count if count == now.len() => Subjects::NoneNew,
        _ => Subjects::SomeNew,
    }
}

/// The rules of a specification, each with its failures in order of STEP id. Requirements that
/// mean the same are one rule.
fn rules_of(specification: Specification<'_>) -> Vec<Rule<'_>> {
    let rule = |requirement: Option<Requirement>| {
        let key = specification.rule_key(requirement.map(Requirement::index));
        Rule {
            key: Fingerprint::from_hex(&key.fingerprint(None)).rule,
            has_many_subjects: requirement.is_some_and(has_many_subjects),
            failures: Vec::new(),
        }
    };
    let mut rules = vec![rule(None)];
    let mut rule_of_requirement = Vec::new();
    for requirement in specification.requirements() {
        let own = rule(Some(requirement));
        let equal = rules.iter().position(|rule| rule.key == own.key);
        rule_of_requirement.push(equal.unwrap_or(rules.len()));
        if equal.is_none() {
            rules.push(own);
        }
    }
    for failure in specification.failures() {
        let requirement = failure.cause().requirement();
        let index = requirement.map_or(0, |requirement| rule_of_requirement[requirement.index()]);
        rules[index].failures.push(failure);
    }
    rules
}

fn has_many_subjects(requirement: Requirement) -> bool {
    match &requirement.facet_data().kind {
        FacetKind::Attribute(facet) => facet.name.as_simple().is_none(),
        FacetKind::Property(facet) => {
            facet.set.as_simple().is_none() || facet.name.as_simple().is_none()
        }
        _ => false,
    }
}

/// Lists the earlier failures that this run lacks, as fixed or as removed. In a model that has lost
/// records nothing counts as removed, and those failures are returned.
fn resolve<'s>(
    gone: &[&'s StoredFailure],
    specification: Specification,
    diff: &mut BaselineDiff,
) -> Vec<&'s StoredFailure> {
    let has_lost_records = specification.check().model().lost_records().is_some();
    let mut undecided = Vec::new();
    let applicable = OnceCell::new();
    let lack_of_elements = Fingerprint::from_hex(&specification.rule_key(None).fingerprint(None));
    for &stored in gone {
        let element = &stored.element;
        let applicable: &HashSet<Identity> =
            applicable.get_or_init(|| specification.applicable_identities().collect());
        let still_applies = element
            .identity()
            .is_some_and(|own| applicable.contains(&own));
        let state = if stored.fingerprint == lack_of_elements || still_applies {
            diff.fixed += 1;
            BaselineState::Fixed
        } else if has_lost_records {
            undecided.push(stored);
            continue;
        } else {
            diff.removed += 1;
            BaselineState::Removed
        };
        diff.resolved.push(Resolved {
            state,
            fingerprint: stored.fingerprint.hex(),
            global_id: element.global_id.clone(),
            class: element.class.clone(),
            name: element.name.clone(),
        });
    }
    // Fingerprints have no order that a reader could follow.
    diff.resolved
        .sort_by(|a, b| (&a.class, &a.name, &a.global_id).cmp(&(&b.class, &b.name, &b.global_id)));
    undecided
}
