//! What reports call the outcome of a specification.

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
