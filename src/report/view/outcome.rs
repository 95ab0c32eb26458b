use std::cell::OnceCell;

use super::{Group, Item, faults};
use crate::check::{Storeys, Verdict};
use crate::ids::{Cardinality, Document, Specification};
use crate::model::{Element, Instance, Model};
use crate::report::Status;
use crate::report::baseline::Standing;
use crate::report::fingerprint::{self, RuleKey};
use crate::report::words::{self, Wording};
use crate::{Error, Options};

/// One specification on one model.
pub struct Outcome<'r> {
    pub options: &'r Options,
    pub model: &'r Model,
    pub document: &'r Document,
    pub specification: &'r Specification,
    /// `None` if the specification is invalid.
    pub verdict: Option<&'r Verdict>,
    /// Only with a baseline.
    pub standing: Option<&'r Standing>,
    pub(super) storeys: &'r Storeys,
    pub(super) wording: OnceCell<Wording>,
    pub(super) keys: OnceCell<Vec<RuleKey>>,
}

impl<'r> Outcome<'r> {
    pub fn status(&self) -> Status {
        self.verdict.map_or(Status::Error, |verdict| {
            if verdict.is_met {
                Status::Pass
            } else {
                Status::Fail
            }
        })
    }

    pub fn gate_status(&self) -> Status {
        if self.is_known() {
            Status::Pass
        } else {
            self.status()
        }
    }

    /// Whether it fails, and only in ways that the baseline holds.
    pub fn is_known(&self) -> bool {
        self.status() == Status::Fail && self.standing.is_some_and(|standing| standing.new == 0)
    }

    pub fn status_name(&self) -> &'static str {
        self.status().name_for_specification()
    }

    pub fn line(&self) -> u64 {
        self.document.source.line(self.specification.span.start)
    }

    pub fn applicable(&self) -> usize {
        self.verdict.map_or(0, |verdict| verdict.applicable.len())
    }

    pub fn failed(&self) -> &'r [Instance] {
        self.verdict.map_or(&[], |verdict| &verdict.failed)
    }

    pub fn passed_count(&self) -> usize {
        self.applicable() - self.failed().len()
    }

    pub fn passed(&self) -> impl Iterator<Item = Element<'r>> {
        let applicable = self
            .verdict
            .map_or(&[][..], |verdict| &verdict.applicable)
            .iter();
        applicable
            .filter(|element| self.failed().binary_search(element).is_err())
            .map(|&element| self.model.element(element))
    }

    /// Whether it fails for want of any applicable element.
    pub fn is_unmet_for_lack_of_elements(&self) -> bool {
        self.status() == Status::Fail && self.applicable() == 0
    }

    pub fn faults(&self) -> impl Iterator<Item = Error> + use<'r> {
        faults(self.document, self.specification, self.options)
    }

    /// "3 of 4 pass"
    pub fn tally(&self) -> String {
        let (applicable, passed) = (
            words::number(self.applicable()),
            words::number(self.passed_count()),
        );
        match (
            self.verdict,
            self.applicable(),
            self.specification.cardinality,
        ) {
            (None, ..) => "not checked".to_owned(),
            (_, 0, Cardinality::Prohibited) => "none found".to_owned(),
            (_, 0, _) => "none applies".to_owned(),
            (_, _, Cardinality::Prohibited) => format!("{applicable} found"),
            _ => format!("{passed} of {applicable} pass"),
        }
    }

    /// Why it is invalid, or why nothing applied, with any remedy.
    pub fn message(&self) -> Option<String> {
        if self.verdict.is_none() {
            let faults = self.faults().map(|fault| {
                format!(
                    "line {}: {}; {}",
                    fault.line.unwrap_or(1),
                    fault.message,
                    fault.help
                )
            });
            return Some(faults.collect::<Vec<_>>().join("\n"));
        }
        let (message, help) = self.emptiness()?;
        Some(help.map_or_else(|| message.clone(), |help| format!("{message} {help}.")))
    }

    /// Why nothing applied, and a flag that would change that.
    pub fn emptiness(&self) -> Option<(String, Option<String>)> {
        Some(words::emptiness(
            self.model,
            self.specification,
            self.verdict?.emptied.as_ref()?,
        ))
    }

    pub fn wording(&self) -> &Wording {
        self.wording
            .get_or_init(|| Wording::new(self.model.schema, self.specification))
    }

    /// The key of a requirement, or of the specification as a whole.
    pub fn key(&self, requirement: Option<usize>) -> RuleKey {
        self.keys
            .get_or_init(|| fingerprint::rule_keys(self.specification))
            [requirement.map_or(0, |index| index + 1)]
    }

    /// The fingerprint of the failure that nothing applies.
    pub fn own_fingerprint(&self) -> Option<String> {
        self.is_unmet_for_lack_of_elements()
            .then(|| self.key(None).fingerprint(None))
    }

    pub fn storey_of(&self, element: Element<'r>) -> Option<Element<'r>> {
        self.storeys.of(element)
    }

    /// Largest first.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group<'_>> + Clone {
        let causes = self
            .verdict
            .map_or(&[][..], |verdict| &verdict.causes)
            .iter()
            .enumerate();
        causes.map(|(index, blame)| Group {
            outcome: self,
            index,
            requirement: blame.requirement,
            cause: &blame.cause,
        })
    }

    /// By element, and then by requirement.
    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        let groups: Vec<_> = self.groups().collect();
        let places = groups.iter().flat_map(|group| group.items()).map(|item| {
            (
                item.failure().element,
                item.group.index as u32,
                item.position as u32,
            )
        });
        let mut places: Vec<_> = places.collect();
        places.sort_by_key(|&(element, group, _)| (element, groups[group as usize].requirement));
        places.into_iter().map(move |(_, group, position)| Item {
            group: groups[group as usize],
            position: position as usize,
        })
    }
}
