//! The values that an IDS writes.

use std::cmp::Ordering;

use oxsdatatypes::{Date, DateTime, Duration, Time};

use crate::schema::Kind;

/// A value written in an IDS. It takes the type of the value that it is compared with.
#[derive(Clone, Debug)]
pub struct Literal {
    pub text: String,
}

impl Literal {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into() }
    }

    /// Reads any letter case. The reader refuses the cases that IDS forbids.
    pub fn boolean(&self) -> Option<bool> {
        match self.text.trim().to_ascii_lowercase().as_str() {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        }
    }

    /// Whether this is a boolean with a capital letter, such as `True`.
    pub fn is_miscased_boolean(&self) -> bool {
        self.boolean().is_some() && self.text.contains(|c: char| c.is_ascii_uppercase())
    }

    pub fn number(&self) -> Option<f64> {
        let is_letter = |c: char| c.is_ascii_alphabetic() && c != 'e' && c != 'E';
        match self.text.trim() {
            "INF" | "+INF" => Some(f64::INFINITY),
            "-INF" => Some(f64::NEG_INFINITY),
            // Rust would also read words such as `infinity` and `nan`.
            text if text.contains(is_letter) => None,
            text => text.parse().ok(),
        }
    }

    /// Whether this is an integer as XML Schema spells them.
    pub fn is_spelt_as_integer(&self) -> bool {
        self.text.trim().parse::<i128>().is_ok()
    }

    /// Reads `42.0` as well. The reader refuses that spelling where the type is known.
    pub fn integer(&self) -> Option<i64> {
        self.text
            .trim()
            .parse()
            .ok()
            .or_else(|| whole_number(self.number()?))
    }
}

/// The integer that a real stands for, while reals still tell integers apart.
pub fn whole_number(real: f64) -> Option<i64> {
    (real.fract() == 0.0 && real.abs() < 2f64.powi(53)).then_some(real as i64)
}

/// A date, time or duration.
#[derive(Clone, Copy, Debug)]
pub enum Moment {
    Date(Date),
    Time(Time),
    DateTime(DateTime),
    Duration(Duration),
}

impl Moment {
    pub fn parse(kind: Kind, text: &str) -> Option<Self> {
        let text = text.trim();
        match kind {
            Kind::Date => text.parse().ok().map(Self::Date),
            Kind::Time => text.parse().ok().map(Self::Time),
            Kind::DateTime => text.parse().ok().map(Self::DateTime),
            Kind::Duration => text.parse().ok().map(Self::Duration),
            _ => None,
        }
    }

    pub fn parse_any(text: &str) -> Option<Self> {
        [Kind::Date, Kind::Time, Kind::DateTime, Kind::Duration]
            .into_iter()
            .find_map(|kind| Self::parse(kind, text))
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Date(_) => Kind::Date,
            Self::Time(_) => Kind::Time,
            Self::DateTime(_) => Kind::DateTime,
            Self::Duration(_) => Kind::Duration,
        }
    }

    /// There is no order between kinds, nor where XML Schema leaves it open, as for `P1M` and
    /// `P30D`.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Date(left), Self::Date(right)) => left.partial_cmp(&right),
            (Self::Time(left), Self::Time(right)) => left.partial_cmp(&right),
            (Self::DateTime(left), Self::DateTime(right)) => left.partial_cmp(&right),
            (Self::Duration(left), Self::Duration(right)) => left.partial_cmp(&right),
            _ => None,
        }
    }
}
