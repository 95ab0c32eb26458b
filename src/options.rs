//! The settings of a run.

use std::io;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::codes::Code;

/// How a `partOf` with the relation `IFCRELCONTAINEDINSPATIALSTRUCTURE` is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Containment {
    /// Containment edges only, as the standard words it.
    #[default]
    Strict,
    /// An element with no container takes that of its nearest host.
    Inherited,
    /// As `Inherited`, and then on up from the container: what is in a space is in its storey.
    Spatial,
}

impl Containment {
    /// From the narrowest reading to the widest.
    pub const ALL: &[Self] = &[Self::Strict, Self::Inherited, Self::Spatial];

    /// The name on the command line and in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Strict => "strict",
            Self::Inherited => "inherited",
            Self::Spatial => "spatial",
        }
    }
}

/// The settings of a run. Each is the command-line flag of the same name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The reading of spatial containment.
    pub containment: Containment,
    /// A class name also matches its subclasses.
    pub subtypes: bool,
    /// Spellings that IDS 1.0 forbids, such as `IfcWall` and `TRUE`, are read as meant.
    pub lenient: bool,
    /// Only the specifications whose name or identifier holds this text are checked.
    pub only: Option<String>,
    /// Reports list every failure, and JSON the passing elements too.
    pub all: bool,
    /// A warning fails the run.
    pub deny_warnings: bool,
    /// The label of a model's legacy encoding, such as `shift_jis`.
    pub encoding: Option<String>,
    /// Several texts like [`Options::only`]. A specification is checked if it holds any of them.
    /// In the options of a report this holds all texts, and `only` the first.
    pub only_any: Vec<String>,
    /// The patterns of the files that were left out. The library checks whatever it is given, and
    /// only names these in the acceptance record.
    pub exclude: Vec<String>,
    /// The warnings that are dropped, which accepts what they are about.
    pub allow: Vec<Code>,
    /// The run fails if a smaller share of any model was checked. It is in percent.
    pub min_coverage: Option<f64>,
    /// The title of the acceptance record.
    pub title: Option<String>,
    /// Reports give the SHA-256 of each file.
    pub checksums: bool,
    /// The moment that reports are dated with. Checking needs none.
    /// Where one is needed and this is `None`, it is `SOURCE_DATE_EPOCH` if that is set, or now.
    pub date: Option<SystemTime>,
}

impl Options {
    /// The moment that dates a run: [`Options::date`], or else `SOURCE_DATE_EPOCH` if that is set,
    /// so that a run can be repeated byte for byte, or else now.
    ///
    /// # Errors
    /// If `SOURCE_DATE_EPOCH` is needed, and is no count of seconds from 1970 to 9999.
    pub fn date_of_run(&self) -> io::Result<SystemTime> {
        const END_OF_9999: u64 = 253_402_300_799;

        if let Some(date) = self.date {
            return Ok(date);
        }
        let setting = std::env::var_os("SOURCE_DATE_EPOCH").unwrap_or_default();
        let setting = setting.to_string_lossy();
        if setting.is_empty() {
            return Ok(SystemTime::now());
        }
        match setting.trim().parse() {
            Ok(seconds @ 0..=END_OF_9999) => Ok(UNIX_EPOCH + Duration::from_secs(seconds)),
            _ => Err(io::Error::other(format!(
                "SOURCE_DATE_EPOCH is `{setting}`, not a count of seconds since 1970"
            ))),
        }
    }

    /// The same settings, with every text in `only_any` and the first of them in `only`.
    pub(crate) fn normalised(&self) -> Self {
        let mut options = self.clone();
        if let Some(only) = &self.only
            && !self.only_any.contains(only)
        {
            options.only_any.insert(0, only.clone());
        }
        options.only = options.only_any.first().cloned();
        options
    }
}
