//! The stable names of everything that can be wrong, each declared once with its meaning.
//!
//! A code keeps its meaning in later releases, which may add more.

/// Declares an enum of codes. A variant's doc comment is its meaning, here and in the manual.
macro_rules! codes {
    (
        $(#[$about:meta])*
        pub enum $kind:ident {
            $($(#[doc = $meaning:literal])+ $variant:ident = $name:literal,)*
        }
    ) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $kind {
            $($(#[doc = $meaning])+ $variant,)*
        }

        impl $kind {
            /// Every code of this kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in reports and on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// What the code means, in a sentence or two.
            pub fn meaning(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!($($meaning),+).trim_start(),)*
                }
            }
        }

        impl std::fmt::Display for $kind {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.name())
            }
        }
    };
}

mod error;
mod failure;
mod problem;
mod warning;

pub use error::ErrorCode;
pub use failure::FailureCode;
pub use problem::ProblemCode;
pub use warning::WarningCode;

/// A code of any kind. The kind is its severity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Code {
    /// A specification is not met: exit code 1.
    Failure(FailureCode),
    /// Something is doubtful, and the verdicts stand.
    Warning(WarningCode),
    /// An IDS has a mistake. It is a warning if the meaning is plain, and else exit code 2.
    Problem(ProblemCode),
    /// Something could not be checked: exit code 2.
    Error(ErrorCode),
}

impl Code {
    /// Every code that there is.
    pub fn all() -> impl Iterator<Item = Self> {
        let failures = FailureCode::ALL.iter().copied().map(Self::Failure);
        let warnings = WarningCode::ALL.iter().copied().map(Self::Warning);
        let problems = ProblemCode::ALL.iter().copied().map(Self::Problem);
        let errors = ErrorCode::ALL.iter().copied().map(Self::Error);
        failures.chain(warnings).chain(problems).chain(errors)
    }

    /// The code of this name, such as `near-miss`.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|code| code.name() == name)
    }

    /// The name in reports and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Failure(code) => code.name(),
            Self::Warning(code) => code.name(),
            Self::Problem(code) => code.name(),
            Self::Error(code) => code.name(),
        }
    }

    /// What the code means, in a sentence or two.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Failure(code) => code.meaning(),
            Self::Warning(code) => code.meaning(),
            Self::Problem(code) => code.meaning(),
            Self::Error(code) => code.meaning(),
        }
    }
}

impl std::fmt::Display for Code {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self.name())
    }
}

impl From<FailureCode> for Code {
    fn from(code: FailureCode) -> Self {
        Self::Failure(code)
    }
}

impl From<WarningCode> for Code {
    fn from(code: WarningCode) -> Self {
        Self::Warning(code)
    }
}

impl From<ProblemCode> for Code {
    fn from(code: ProblemCode) -> Self {
        Self::Problem(code)
    }
}

impl From<ErrorCode> for Code {
    fn from(code: ErrorCode) -> Self {
        Self::Error(code)
    }
}
