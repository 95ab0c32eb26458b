//! What a parameter allows, and whether a value meets it.

use std::cmp::Ordering;

use super::enumeration::Enumeration;
use super::{Datum, Literal, Moment, Pattern};

/// What an IDS parameter allows. A simple value is an enumeration of one.
#[derive(Clone, Debug)]
pub struct Constraint {
    /// Before IDS 1.0 a parameter could hold several restrictions.
    pub alternatives: Vec<Restriction>,
}

/// Each kind of facet that is present must hold.
#[derive(Clone, Debug, Default)]
pub struct Restriction {
    enumeration: Enumeration,
    pub patterns: Vec<Pattern>,
    pub bounds: Vec<Bound>,
    pub lengths: Vec<Length>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    AtLeast,
    Above,
    AtMost,
    Below,
    Exactly,
}

#[derive(Clone, Debug)]
pub struct Bound {
    pub limit: Limit,
    pub literal: Literal,
    number: Option<f64>,
    moment: Option<Moment>,
}

#[derive(Clone, Copy, Debug)]
pub struct Length {
    pub limit: Limit,
    pub characters: usize,
}

/// The values that a range must hold: all those of a list, a table or a bounded property.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent<'a> {
    pub values: &'a [&'a Datum<'a>],
    /// Whether this is a bounded property with no lower bound.
    pub is_open_below: bool,
    /// Whether this is a bounded property with no upper bound.
    pub is_open_above: bool,
}

impl Constraint {
    pub fn simple(text: impl Into<String>) -> Self {
        Self {
            alternatives: vec![Restriction::listing(vec![Literal::new(text)])],
        }
    }

    pub fn matches(&self, datum: &Datum) -> bool {
        self.alternatives
            .iter()
            .any(|restriction| restriction.matches(datum))
    }

    pub fn matches_text(&self, text: &str) -> bool {
        self.matches(&Datum::Text(text.into()))
    }

    /// Any one candidate may match, but a range must hold the whole extent.
    pub fn matches_within(&self, candidates: &[&Datum], extent: Extent) -> bool {
        self.alternatives.iter().any(|restriction| {
            restriction.holds(extent) && candidates.iter().any(|datum| restriction.matches(datum))
        })
    }

    /// The listed values of every alternative.
    pub fn literals(&self) -> impl Iterator<Item = &Literal> + Clone {
        self.alternatives.iter().flat_map(Restriction::literals)
    }

    /// The values allowed, if a list is all there is to it.
    pub fn as_list(&self) -> Option<Vec<&str>> {
        let is_list = |one: &Restriction| one.is_plain_list() && !one.literals().is_empty();
        let texts = self.literals().map(|literal| literal.text.as_str());
        self.alternatives
            .iter()
            .all(is_list)
            .then(|| texts.collect())
    }

    /// The one value allowed, if that is all there is to it.
    pub fn as_simple(&self) -> Option<&str> {
        match &self.alternatives[..] {
            [only] if only.is_plain_list() && only.literals().len() == 1 => {
                Some(&only.literals()[0].text)
            }
            _ => None,
        }
    }
}

impl Restriction {
    pub fn listing(literals: Vec<Literal>) -> Self {
        Self {
            enumeration: Enumeration::new(literals),
            ..Self::default()
        }
    }

    pub fn literals(&self) -> &[Literal] {
        self.enumeration.literals()
    }

    pub fn set_literals(&mut self, literals: Vec<Literal>) {
        self.enumeration = Enumeration::new(literals);
    }

    /// Whether there is no pattern, bound or length.
    pub fn is_plain_list(&self) -> bool {
        self.bounds.is_empty() && !self.needs_text()
    }

    /// Whether a lower bound lies above an upper one, or equals it while either is exclusive.
    pub fn has_empty_range(&self) -> bool {
        let mut lowest = f64::NEG_INFINITY;
        let mut highest = f64::INFINITY;
        for bound in &self.bounds {
            match (bound.limit, bound.number) {
                (Limit::AtLeast | Limit::Above, Some(number)) => lowest = lowest.max(number),
                (Limit::AtMost | Limit::Below, Some(number)) => highest = highest.min(number),
                _ => {}
            }
        }
        let excludes_lowest = |bound: &Bound| {
            matches!(bound.limit, Limit::Above | Limit::Below) && bound.number == Some(lowest)
        };
        lowest > highest || (lowest == highest && self.bounds.iter().any(excludes_lowest))
    }

    /// Whether there is a pattern or a length, which no number meets.
    pub fn needs_text(&self) -> bool {
        !self.patterns.is_empty() || !self.lengths.is_empty()
    }

    fn matches(&self, datum: &Datum) -> bool {
        (self.literals().is_empty() || self.enumeration.contains(datum))
            && self.fits_patterns(datum)
            && self.fits_lengths(datum)
            && self.in_range(datum)
    }

    /// A pattern sees text, and a boolean as `true` or `false`, but never a number.
    fn fits_patterns(&self, datum: &Datum) -> bool {
        if self.patterns.is_empty() {
            return true;
        }
        let text = match datum {
            Datum::Text(text) | Datum::Temporal(_, text) => text,
            Datum::Boolean(true) => "true",
            Datum::Boolean(false) => "false",
            Datum::Integer(_) | Datum::Real { .. } | Datum::Compound => return false,
        };
        self.patterns.iter().any(|pattern| pattern.matches(text))
    }

    fn fits_lengths(&self, datum: &Datum) -> bool {
        let (Datum::Text(text) | Datum::Temporal(_, text)) = datum else {
            return self.lengths.is_empty();
        };
        self.lengths.iter().all(|length| {
            let characters = text.chars().count();
            length.limit.admits(characters.cmp(&length.characters))
        })
    }

    /// An open side of the extent passes any bound on that side.
    fn holds(&self, extent: Extent) -> bool {
        let is_passed = |bound: &Bound| match bound.limit {
            Limit::AtLeast | Limit::Above => extent.is_open_below,
            Limit::AtMost | Limit::Below => extent.is_open_above,
            Limit::Exactly => extent.is_open_below || extent.is_open_above,
        };
        !self.bounds.iter().any(is_passed) && extent.values.iter().all(|datum| self.in_range(datum))
    }

    fn in_range(&self, datum: &Datum) -> bool {
        self.bounds.iter().all(|bound| {
            bound
                .compare(datum)
                .is_some_and(|order| bound.limit.admits(order))
        })
    }
}

impl Limit {
    fn admits(self, found_to_limit: Ordering) -> bool {
        match self {
            Self::AtLeast => found_to_limit.is_ge(),
            Self::Above => found_to_limit.is_gt(),
            Self::AtMost => found_to_limit.is_le(),
            Self::Below => found_to_limit.is_lt(),
            Self::Exactly => found_to_limit.is_eq(),
        }
    }
}

impl Bound {
    /// Gives `None` if the text is no number, date, time or duration.
    pub fn new(limit: Limit, text: &str) -> Option<Self> {
        let literal = Literal::new(text.trim());
        let number = literal.number();
        let moment = Moment::parse_any(text);
        (number.is_some() || moment.is_some()).then_some(Self {
            limit,
            literal,
            number,
            moment,
        })
    }

    fn compare(&self, datum: &Datum) -> Option<Ordering> {
        match *datum {
            Datum::Integer(found) if let Some(bound) = self.literal.integer() => {
                Some(found.cmp(&bound))
            }
            Datum::Integer(found) => (found as f64).partial_cmp(&self.number?),
            Datum::Real { value, rounding } if (value - self.number?).abs() <= rounding => {
                Some(Ordering::Equal)
            }
            Datum::Real { value, .. } => value.partial_cmp(&self.number?),
            Datum::Temporal(kind, ref text) => Moment::parse(kind, text)?.compare(self.moment?),
            Datum::Text(_) | Datum::Boolean(_) | Datum::Compound => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::Kind;

    fn real(value: f64) -> Datum<'static> {
        Datum::Real {
            value,
            rounding: 0.0,
        }
    }

    fn range(limit: Limit, bound: &str) -> Constraint {
        let bounds = vec![Bound::new(limit, bound).unwrap()];
        Constraint {
            alternatives: vec![Restriction {
                bounds,
                ..Restriction::default()
            }],
        }
    }

    #[test]
    fn reals_are_equal_within_the_tolerance_and_no_further() {
        let equal = |wanted: &str, found: f64| Constraint::simple(wanted).matches(&real(found));
        assert!(equal("1", 1.000002));
        assert!(!equal("1", 1.0000021));
        assert!(equal("0", -1e-6));
        assert!(!equal("0", -1.1e-6));
        assert!(equal("-1e5", -100000.100001));
        assert!(!equal("-1e5", -100000.1000011));
        assert!(!equal("INF", 1.0));
    }

    #[test]
    fn a_long_list_matches_what_it_lists() {
        let literals = (0..100).map(|number| Literal::new(number.to_string()));
        let list = Restriction::listing(literals.collect());
        assert!(list.matches(&Datum::Text("42".into())));
        assert!(!list.matches(&Datum::Text("100".into())));
        assert!(list.matches(&real(42.00001)));
        assert!(!list.matches(&real(42.5)));
    }

    #[test]
    fn a_pattern_matches_a_boolean_but_no_number() {
        let restriction = Restriction {
            patterns: vec![Pattern::new("true|1").unwrap()],
            ..Restriction::default()
        };
        assert!(restriction.matches(&Datum::Boolean(true)));
        assert!(!restriction.matches(&Datum::Boolean(false)));
        assert!(!restriction.matches(&Datum::Integer(1)));
    }

    #[test]
    fn integers_text_and_ranges_have_no_tolerance() {
        assert!(!Constraint::simple("10000000").matches(&Datum::Integer(10_000_001)));
        assert!(!Constraint::simple("1").matches_text("1.0"));
        assert!(!range(Limit::AtMost, "1").matches(&real(1.0000001)));
        assert!(range(Limit::Above, "1.5").matches(&Datum::Integer(2)));
    }

    #[test]
    fn dates_and_durations_are_ordered_by_meaning() {
        let temporal = |kind, text: &'static str| Datum::Temporal(kind, text.into());
        assert!(range(Limit::Below, "PT25H").matches(&temporal(Kind::Duration, "P1D")));
        assert!(!range(Limit::Above, "2024-03-01").matches(&temporal(Kind::Date, "2024-03-01")));
        assert!(
            range(Limit::Below, "2024-01-01T12:00:00Z")
                .matches(&temporal(Kind::DateTime, "2024-01-01T13:00:00+02:00"))
        );
        assert!(range(Limit::AtLeast, "08:00:00").matches(&temporal(Kind::Time, "09:30:00")));
        assert!(!range(Limit::AtLeast, "2020-01-01").matches_text("2024-01-01"));
    }

    #[test]
    fn a_range_must_hold_every_value() {
        let values = [&real(1.0), &real(5.0)];
        let extent = Extent {
            values: &values,
            ..Extent::default()
        };
        assert!(Constraint::simple("5").matches_within(&values, extent));
        assert!(range(Limit::AtLeast, "1").matches_within(&values, extent));
        assert!(!range(Limit::AtLeast, "2").matches_within(&values, extent));
    }

    #[test]
    fn a_missing_bound_fails_only_a_range_that_is_limited_on_that_side() {
        let values = [&real(3.0)];
        let from_three = Extent {
            values: &values,
            is_open_below: false,
            is_open_above: true,
        };
        assert!(range(Limit::Above, "2").matches_within(&values, from_three));
        assert!(!range(Limit::Below, "9").matches_within(&values, from_three));
        assert!(Constraint::simple("3").matches_within(&values, from_three));
    }
}
