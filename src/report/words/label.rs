//! What reports call the status of a specification.

use crate::findings::{Specification, Status};

/// A status, told apart further where "pass" or "fail" alone would mislead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Pass,
    Fail,
    Invalid,
    /// It is optional and applies to nothing, so it checked nothing.
    Unused,
    /// Its failures are open, and the baseline accepts them.
    Known,
    /// Every failure is waived.
    Waived,
}

impl Label {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Invalid => "invalid",
            Self::Unused => "unused",
            Self::Known => "known",
            Self::Waived => "waived",
        }
    }
}

impl Specification<'_> {
    pub(crate) fn label(self) -> Label {
        match self.status() {
            Status::Error => Label::Invalid,
            Status::Pass if self.is_unused() => Label::Unused,
            Status::Pass => Label::Pass,
            Status::Fail if !self.is_accepted() => Label::Fail,
            Status::Fail if self.open_count() == 0 => Label::Waived,
            Status::Fail => Label::Known,
        }
    }
}

/// How many specifications have each label.
#[derive(Clone, Copy, Debug, Default)]
pub struct LabelCounts {
    pub passed: usize,
    pub failed: usize,
    pub invalid: usize,
    pub unused: usize,
    pub known: usize,
    pub waived: usize,
}

impl LabelCounts {
    pub fn of<'r>(specifications: impl Iterator<Item = Specification<'r>>) -> Self {
        let mut counts = Self::default();
        for specification in specifications {
            match specification.label() {
                Label::Pass => counts.passed += 1,
                Label::Fail => counts.failed += 1,
                Label::Invalid => counts.invalid += 1,
                Label::Unused => counts.unused += 1,
                Label::Known => counts.known += 1,
                Label::Waived => counts.waived += 1,
            }
        }
        counts
    }

    /// How many specifications gave a verdict on the model.
    pub fn judged(self) -> usize {
        self.passed + self.failed + self.known + self.waived
    }

    pub fn all(self) -> usize {
        self.judged() + self.invalid + self.unused
    }
}
