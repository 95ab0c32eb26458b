//! The three outcomes of a run.

/// The outcome of a run or of a part of it. A graver status is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Everything was checked and met.
    Pass,
    /// Something was not met.
    Fail,
    /// Something could not be checked.
    Error,
}

impl Status {
    /// The exit code of the command line: 0, 1 or 2.
    pub fn exit_code(self) -> u8 {
        match self {
            Self::Pass => 0,
            Self::Fail => 1,
            Self::Error => 2,
        }
    }

    /// The name in the JSON report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Error => "error",
        }
    }

    /// A specification that could not be checked is called invalid.
    pub(crate) fn name_for_specification(self) -> &'static str {
        match self {
            Self::Error => "invalid",
            Self::Pass | Self::Fail => self.name(),
        }
    }
}
