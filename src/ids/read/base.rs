//! A restriction's `base`. It never decides a verdict, as a value in a model has a type of its own.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::xml::Element;
use crate::schema::Kind;
use crate::xsd::{Literal, Moment, Restriction};

const TEXT_BASES: [&str; 5] = ["string", "normalizedString", "token", "anyURI", "boolean"];
const ORDERED_BASES: [&str; 12] = [
    "integer",
    "double",
    "decimal",
    "float",
    "int",
    "long",
    "positiveInteger",
    "nonNegativeInteger",
    "date",
    "dateTime",
    "time",
    "duration",
];

impl Reader<'_> {
    /// `kinds` are those of the values that the restriction may be compared with.
    pub(super) fn base(&mut self, element: &Element, restriction: &Restriction, kinds: &[Kind]) {
        let code = ProblemCode::Restriction;
        let proper = format!("{}{}", element.prefix, fitting_base(restriction, kinds));
        let Some(base) = element.attribute("base") else {
            let edit = self.editor.add_attributes(element, &[("base", &proper)]);
            let help = format!("add base=\"{proper}\"");
            self.doubt(code, &element.span, "the restriction has no base", help)
                .fixed_by(edit);
            return;
        };
        let written = base.value.trim();
        let name = written.rsplit(':').next().unwrap_or_default();
        let help = format!("write base=\"{proper}\"");
        if !TEXT_BASES.contains(&name) && !ORDERED_BASES.contains(&name) {
            self.flaw(
                code,
                &base.span,
                format!("IDS has no base `{written}`"),
                help,
            );
        } else if !restriction.bounds.is_empty() && restriction.needs_text() && kinds.is_empty() {
            let message = "no number can meet this restriction, as a pattern or length needs text";
            self.doubt(code, &element.span, message, "keep only the bounds");
        } else if let Some(objection) = objection(name, restriction)
            && !is_fault_of_value(restriction, kinds)
        {
            self.doubt(code, &base.span, format!("`{written}` {objection}"), help);
        }
    }
}

/// Why a known base does not suit what the restriction holds.
fn objection(base: &str, restriction: &Restriction) -> Option<&'static str> {
    if TEXT_BASES.contains(&base) {
        return (!restriction.bounds.is_empty()).then_some("has no order for a bound to use");
    }
    let is_word = |literal: &Literal| {
        literal.number().is_none() && Moment::parse_any(&literal.text).is_none()
    };
    if restriction.literals().iter().any(is_word) {
        Some("is no base for text")
    } else if restriction.needs_text() {
        Some("is no base for a pattern or length, which never matches a number")
    } else {
        None
    }
}

/// Whether the base of the expected type would be objected to as well. The restriction then does
/// not suit its type, which is reported on its own, and another base would not help.
fn is_fault_of_value(restriction: &Restriction, kinds: &[Kind]) -> bool {
    matches!(kinds, [_]) && objection(fitting_base(restriction, kinds), restriction).is_some()
}

/// The base for the one kind of value that is expected, or else for what the restriction holds.
fn fitting_base(restriction: &Restriction, kinds: &[Kind]) -> &'static str {
    let kind = match (kinds, restriction.bounds.first()) {
        ([only], _) => *only,
        (_, Some(bound)) => Moment::parse_any(&bound.literal.text).map_or(Kind::Real, Moment::kind),
        (_, None) => Kind::Text,
    };
    match kind {
        Kind::Integer => "integer",
        Kind::Real | Kind::Number => "double",
        Kind::Boolean | Kind::Logical => "boolean",
        Kind::Date => "date",
        Kind::Time => "time",
        Kind::DateTime => "dateTime",
        Kind::Duration => "duration",
        Kind::Text
        | Kind::Binary
        | Kind::Enumeration
        | Kind::Select
        | Kind::List
        | Kind::Instance => "string",
    }
}
