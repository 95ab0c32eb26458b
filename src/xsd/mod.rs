//! XML Schema's literals, patterns and restrictions, as IDS uses them.

mod alphabet;
mod constraint;
mod datum;
mod enumeration;
mod literal;
mod pattern;
mod translate;

pub use constraint::{Bound, Constraint, Extent, Length, Limit, Restriction};
pub use datum::Datum;
pub use literal::{Literal, Moment, whole_number};
pub use pattern::{Pattern, PatternError};
pub use translate::NonStandardSyntax;
