//! The values that a model holds.

use std::borrow::Cow;

use crate::schema::Kind;

/// A value from a model, ready to be held against a constraint.
#[derive(Clone, Debug, PartialEq)]
pub enum Datum<'a> {
    Text(Cow<'a, str>),
    /// A date, time or duration. It equals text, and is ordered by its meaning.
    Temporal(Kind, Cow<'a, str>),
    Integer(i64),
    Real {
        value: f64,
        /// How far converting its unit may have moved the value by rounding.
        rounding: f64,
    },
    Boolean(bool),
    /// Several numbers that make one value, such as a complex number. No literal equals it.
    Compound,
}
