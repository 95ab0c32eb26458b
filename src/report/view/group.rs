use std::borrow::Cow;

use super::Outcome;
use crate::check::{Cause, Failure, Path, Subject};
use crate::ids::Requirement;
use crate::model::Element;
use crate::report::words::{self, FailureWords};

/// The failures of one cause.
#[derive(Clone, Copy)]
pub struct Group<'a> {
    pub outcome: &'a Outcome<'a>,
    pub index: usize,
    pub requirement: Option<usize>,
    pub cause: &'a Cause,
}

/// One element failing one requirement.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub group: Group<'a>,
    pub(super) position: usize,
}

impl<'a> Group<'a> {
    pub fn len(self) -> usize {
        self.cause.failures.len()
    }

    pub fn items(self) -> impl Iterator<Item = Item<'a>> + Clone {
        (0..self.len()).map(move |position| Item {
            group: self,
            position,
        })
    }

    /// New failures before known ones.
    pub fn examples(self) -> impl Iterator<Item = Item<'a>> {
        let with_standing = |is_known| {
            self.items()
                .filter(move |item| (item.is_known() == Some(true)) == is_known)
        };
        with_standing(false).chain(with_standing(true))
    }

    pub fn new_count(self) -> usize {
        self.items()
            .filter(|item| item.is_known() != Some(true))
            .count()
    }

    fn definition(self) -> Option<&'a Requirement> {
        Some(&self.outcome.specification.requirements[self.requirement?])
    }

    /// The rule as one sentence.
    pub fn sentence(self) -> String {
        self.outcome.wording().sentence(self.requirement)
    }

    /// The requirement's, or else the specification's.
    pub fn instructions(self) -> Option<&'a str> {
        self.definition()
            .and_then(|requirement| requirement.instructions.as_deref())
            .or(self.outcome.specification.instructions.as_deref())
    }

    pub fn message(self) -> String {
        words::cause_message(
            self.outcome.model,
            self.definition().map(|requirement| &requirement.facet),
            self.cause,
        )
    }

    pub fn help(self) -> Option<String> {
        words::cause_help(self.outcome.model, &self.definition()?.facet, self.cause)
    }
}

impl<'a> Item<'a> {
    pub(super) fn failure(self) -> &'a Failure {
        &self.group.cause.failures[self.position]
    }

    pub fn element(self) -> Element<'a> {
        self.group.outcome.model.element(self.failure().element)
    }

    pub fn storey(self) -> Option<Cow<'a, str>> {
        self.group.outcome.storey_of(self.element())?.name()
    }

    /// `None` unless the requirement is a partOf.
    pub fn path(self) -> Option<Path> {
        self.group
            .cause
            .path(self.group.outcome.model, self.failure())
    }

    /// Where the path ends.
    pub fn whole(self) -> Option<Element<'a>> {
        match self.failure().subject {
            Subject::Instance(whole) if self.group.cause.code.is_part_of() => {
                Some(self.group.outcome.model.element(whole))
            }
            _ => None,
        }
    }

    pub fn words(self) -> FailureWords {
        let Group {
            outcome,
            requirement,
            cause,
            ..
        } = self.group;
        let facet = self
            .group
            .definition()
            .map(|requirement| &requirement.facet);
        FailureWords::new(
            words::finding(outcome.model, facet, cause.code, self.failure()),
            outcome.wording().expected(requirement, cause.code),
        )
    }

    pub fn fingerprint(self) -> String {
        self.group
            .outcome
            .key(self.group.requirement)
            .fingerprint(Some(self.element()))
    }

    /// `None` without a baseline.
    pub fn is_known(self) -> Option<bool> {
        Some(self.group.outcome.standing?.is_known[self.group.index][self.position])
    }

    pub fn standing_name(self) -> Option<&'static str> {
        self.is_known()
            .map(|is_known| if is_known { "known" } else { "new" })
    }
}
