//! From STEP values to the typed, SI values that constraints are held against.

use ifc_step_parser::Value;

use super::element::upper_case;
use super::{Element, Model, NOT_LOADED};
use crate::schema::{Kind, unit_type};
use crate::xsd::{Datum, whole_number};

#[derive(Debug)]
pub struct Measured<'m> {
    pub datum: Datum<'m>,
    /// In the case that the file or the schema writes it.
    pub type_name: &'m str,
    pub kind: Kind,
    /// The number in the file, if converting it to SI changed it.
    pub written: Option<f64>,
}

/// What an attribute holds.
pub enum Content<'m> {
    Null,
    /// `''`, an empty list or UNKNOWN.
    Empty,
    /// An instance, a list or a select: there, but nothing that IDS can compare.
    Opaque,
    Simple(Measured<'m>),
}

impl<'m> Element<'m> {
    pub fn content(self, position: usize) -> Content<'m> {
        let (value, type_name) = (self.value_at(position), self.layout()[position].type_name);
        let is_select =
            matches!(value, Value::Typed(_)) && self.model.schema.kind(type_name) == Kind::Select;
        match self.model.content(value, type_name, None) {
            Content::Simple(_) if is_select => Content::Opaque,
            content => content,
        }
    }
}

impl Model {
    /// `declared` is the value's type unless it names one itself. `unit`, an id, overrides the project's.
    pub(super) fn content<'m>(
        &'m self,
        value: Value<'m>,
        declared: &'m str,
        unit: Option<u64>,
    ) -> Content<'m> {
        let type_name = if let Value::Typed(typed) = value {
            typed.keyword()
        } else {
            declared
        };
        let kind = self.schema.kind(type_name);
        let simple = |datum| {
            Content::Simple(Measured {
                datum,
                type_name,
                kind,
                written: None,
            })
        };
        let number = match value.untyped() {
            Value::Null | Value::Derived => return Content::Null,
            Value::List(list) if list.is_empty() => return Content::Empty,
            Value::List(_) if matches!(value, Value::Typed(_)) => return simple(Datum::Compound),
            Value::List(_) | Value::Reference(_) | Value::Typed(_) => return Content::Opaque,
            Value::Binary(digits) => return simple(Datum::Text(digits.into())),
            Value::Text(text) => {
                return match text.decode(self.encoding) {
                    text if text.is_empty() => Content::Empty,
                    text if kind.is_temporal() => simple(Datum::Temporal(kind, text)),
                    text => simple(Datum::Text(text)),
                };
            }
            Value::Enumeration(item) => {
                return match (kind, upper_case(item)) {
                    (Kind::Enumeration, item) => simple(Datum::Text(item)),
                    (_, item) => match item.as_ref() {
                        "T" | "TRUE" => simple(Datum::Boolean(true)),
                        "F" | "FALSE" => simple(Datum::Boolean(false)),
                        "U" | "UNKNOWN" => Content::Empty,
                        _ => simple(Datum::Text(item)),
                    },
                };
            }
            Value::Integer(integer)
                if kind == Kind::Integer || (kind != Kind::Real && unit.is_none()) =>
            {
                return simple(Datum::Integer(integer));
            }
            Value::Real(real)
                if kind == Kind::Integer
                    && let Some(whole) = whole_number(real) =>
            {
                return simple(Datum::Integer(whole));
            }
            Value::Integer(integer) => integer as f64,
            Value::Real(real) => real,
        };
        let conversion =
            self.units
                .as_ref()
                .expect(NOT_LOADED)
                .conversion(self, unit, unit_type(type_name));
        let (value, rounding) = conversion.apply(number);
        let written = (value != number).then_some(number);
        Content::Simple(Measured {
            datum: Datum::Real { value, rounding },
            type_name,
            kind,
            written,
        })
    }
}
