//! From STEP values to the typed, SI values that constraints are held against.

use std::borrow::Cow;

use ifc_step_parser::Value;

use super::element::Element;
use super::records::{Record, Records, upper_case};
use super::unit::{Units, unit_of_attribute};
use super::warnings::Warnings;
use crate::codes::WarningCode;
use crate::schema::{Attribute, Kind, Measure, Type, Version};
use crate::xsd::{Datum, whole_number};

/// What an attribute holds.
pub enum Content<'m> {
    Null,
    /// `''`, an empty list or UNKNOWN.
    Empty,
    /// UNKNOWN in what is no logical, as in `IFCBOOLEAN(.U.)`. It is no value, and a fault too.
    StrayUnknown,
    /// An instance, a list or a select: it is there, but is nothing that IDS can compare.
    Opaque,
    Simple(Measured<'m>),
}

#[derive(Debug)]
pub struct Measured<'m> {
    pub datum: Datum<'m>,
    /// The type, in the case that the file or the schema writes it.
    pub type_name: &'m str,
    pub kind: Kind,
    /// The number in the file, if converting it to SI changed it.
    pub written: Option<f64>,
    /// Why the value cannot be read, if so. Its datum then matches no constraint.
    pub unreadable: Option<Box<Unreadable>>,
    measure: Option<&'static Measure>,
}

#[derive(Debug)]
pub struct Unreadable {
    pub flaw: Flaw,
    /// The value much as the file has it, such as `IFCBOOLEAN('T')`.
    pub written: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Flaw {
    /// `IFCBOOLEAN('T')`
    WrongType,
    /// A bare `.T.`, where a value must name its type.
    NoType,
    /// `IFCSTRING('a')`
    UnknownType,
    /// `IFCREAL(nan)`
    NoNumber,
    /// `'\X2\58C\X0\'`
    BadEscape,
}

/// What is wrong with [`Content::StrayUnknown`], as part of a sentence.
pub const STRAY_UNKNOWN: &str = "UNKNOWN, which only a logical may be";

/// The message of a `value-unreadable` warning about an attribute or property of a record.
pub fn unreadable_message(name: &str, record: &str, complaint: &str) -> String {
    format!(
        "{name} of {record} is {complaint}, so it matches no value; \
         correct it in the authoring tool"
    )
}

/// Warns of a value that lacks the form of its attribute, unless it is null or empty. Returns
/// whether it warned.
#[inline]
pub(super) fn warn_of_wrong_type(
    record: Record,
    attribute: &str,
    value: Value,
    warnings: &mut Warnings,
) -> bool {
    let inner = value.untyped();
    if matches!(inner, Value::Null | Value::Derived) || is_empty(inner) {
        return false;
    }
    warnings.add(WarningCode::ValueUnreadable, record.line(), || {
        let complaint = Flaw::WrongType.complaint(&spell(record.records, value));
        unreadable_message(attribute, &record.label(), &complaint)
    });
    true
}

impl Flaw {
    fn complaint(self, written: &str) -> String {
        let fault = match self {
            Self::WrongType => "is not of its type",
            Self::NoType => "does not name its type",
            Self::UnknownType => "is of no type that IFC has",
            Self::NoNumber => "is no number",
            Self::BadEscape => "holds an escape that cannot be decoded",
        };
        format!("{written}, which {fault}")
    }
}

impl Measured<'_> {
    /// An unreadable value and what is wrong with it, as part of a sentence.
    pub fn complaint(&self) -> Option<String> {
        let Unreadable { flaw, written } = self.unreadable.as_deref()?;
        Some(flaw.complaint(written))
    }

    /// Converts a number to SI by the unit with the id `own_unit`, or else by the project's.
    pub(super) fn convert(&mut self, records: &Records, units: &Units, own_unit: Option<u64>) {
        // An integer that is no measure is a count, even if it names a unit.
        let own_unit = own_unit.filter(|_| self.kind != Kind::Integer || self.measure.is_some());
        let number = match self.datum {
            Datum::Real { value, .. } => value,
            Datum::Integer(integer) => integer as f64,
            _ => return,
        };
        let Some(conversion) = units.conversion(records, own_unit, self.measure) else {
            return;
        };
        // A count may be of "pieces", which have no SI value and need none.
        if conversion.is_unknown() && self.type_name.eq_ignore_ascii_case("IfcCountMeasure") {
            return;
        }
        let (value, rounding) = conversion.apply(number);
        self.written = (value != number).then_some(number);
        self.datum = match whole_number(value.round()) {
            Some(whole)
                if self.kind == Kind::Integer && (value - value.round()).abs() <= rounding =>
            {
                Datum::Integer(whole)
            }
            _ => Datum::Real { value, rounding },
        };
    }
}

impl<'m> Element<'m> {
    /// What the attribute at a position of [`Element::layout`] holds.
    pub fn content(self, position: usize) -> Content<'m> {
        let record = self.record();
        let attribute = &record.layout().attributes[position];
        let value = record.value_at(position);
        match read(record.records, value, Declared::by(attribute)) {
            Content::Simple(found) if found.unreadable.is_some() => Content::Simple(found),
            Content::Simple(_) if attribute.kind == Kind::Select => Content::Opaque,
            Content::Simple(mut found) => {
                if found.kind.is_numeric() {
                    let own_unit = unit_of_attribute(record, attribute);
                    found.convert(record.records, self.model.units.get(), own_unit);
                }
                Content::Simple(found)
            }
            other => other,
        }
    }
}

/// The type of a value, as its attribute or the value itself declares it.
#[derive(Clone, Copy)]
pub(super) struct Declared<'m> {
    name: &'m str,
    kind: Kind,
    measure: Option<&'static Measure>,
}

impl Declared<'static> {
    /// The type of what a property holds.
    pub const ANY_VALUE: Self = Self {
        name: "IfcValue",
        kind: Kind::Select,
        measure: None,
    };

    pub fn by(attribute: &Attribute) -> Self {
        Self {
            name: attribute.type_name,
            kind: attribute.kind,
            measure: attribute.measure,
        }
    }
}

impl<'m> Declared<'m> {
    fn value(self, datum: Datum<'m>) -> Measured<'m> {
        Measured {
            datum,
            type_name: self.name,
            kind: self.kind,
            written: None,
            unreadable: None,
            measure: self.measure,
        }
    }

    #[cold]
    fn unreadable(self, records: &Records, value: Value, flaw: Flaw) -> Content<'m> {
        let written = spell(records, value);
        Content::Simple(Measured {
            unreadable: Some(Box::new(Unreadable { flaw, written })),
            ..self.value(Datum::Compound)
        })
    }
}

/// Reads a value as it is written, without converting its unit.
pub(super) fn read<'m>(records: &Records, value: Value<'m>, declared: Declared<'m>) -> Content<'m> {
    let inner = value.untyped();
    let mut own_type = declared;
    let mut is_known = true;
    if let Value::Typed(typed) = value {
        let named = type_named(records, typed.keyword());
        is_known = named.is_some();
        own_type = Declared {
            name: typed.keyword(),
            kind: named.map_or(Kind::Instance, |named| named.kind),
            measure: named.and_then(|named| named.measure),
        };
    }
    let is_typed = matches!(value, Value::Typed(_));
    let holds_instances = !is_typed
        && matches!(declared.kind, Kind::Instance | Kind::List | Kind::Select)
        && declared.name != Declared::ANY_VALUE.name;
    let datum = match inner {
        Value::Null | Value::Derived => return Content::Null,
        _ if is_empty(inner) => return Content::Empty,
        Value::Enumeration(item) if own_type.kind != Kind::Enumeration && is_unknown(item) => {
            // The tables do not say what a list holds, so it may be logicals.
            return match own_type.kind {
                Kind::Logical | Kind::List => Content::Empty,
                _ => Content::StrayUnknown,
            };
        }
        Value::List(_) | Value::Reference(_) if holds_instances => return Content::Opaque,
        _ if !is_known => Err(Flaw::UnknownType),
        _ if own_type.kind == Kind::Select => Err(Flaw::NoType),
        Value::List(_) if own_type.kind == Kind::List => Ok(Datum::Compound),
        // The tables do not say what a list holds, so a bare member of one is taken as it comes.
        _ if own_type.kind == Kind::List && !is_typed => datum(records, inner, plain_kind(inner)),
        _ => datum(records, inner, own_type.kind),
    };
    match datum {
        Ok(Datum::Text(text) | Datum::Temporal(_, text)) if text.is_empty() => Content::Empty,
        Ok(datum) => Content::Simple(own_type.value(datum)),
        Err(flaw) => own_type.unreadable(records, value, flaw),
    }
}

/// Exporters borrow types from other versions of IFC, and their meaning is plain.
fn type_named(records: &Records, name: &str) -> Option<&'static Type> {
    records.schema.type_named(name).or_else(|| {
        let mut versions = Version::ALL.into_iter().rev();
        versions.find_map(|version| version.schema().type_named(name))
    })
}

fn is_empty(value: Value) -> bool {
    match value {
        Value::List(list) => list.is_empty(),
        Value::Text(text) => text.spelling().is_empty(),
        _ => false,
    }
}

fn is_unknown(item: &str) -> bool {
    matches!(upper_case(item).as_ref(), "U" | "UNKNOWN")
}

/// The kind that a value has by its looks alone.
fn plain_kind(value: Value) -> Kind {
    match value {
        Value::Text(_) => Kind::Text,
        Value::Binary(_) => Kind::Binary,
        Value::Enumeration(item) if truth(item).is_some() => Kind::Boolean,
        Value::Enumeration(_) => Kind::Enumeration,
        _ => Kind::Number,
    }
}

fn datum<'m>(records: &Records, value: Value<'m>, kind: Kind) -> Result<Datum<'m>, Flaw> {
    let real = |value| Datum::Real {
        value,
        rounding: 0.0,
    };
    match (value, kind) {
        (Value::Text(text), _) if kind == Kind::Text || kind.is_temporal() => {
            if text.has_broken_escape() {
                return Err(Flaw::BadEscape);
            }
            let text = text.decode(records.encoding);
            if kind.is_temporal() {
                Ok(Datum::Temporal(kind, text))
            } else {
                Ok(Datum::Text(text))
            }
        }
        (Value::Binary(digits), Kind::Binary) => Ok(Datum::Text(Cow::Borrowed(digits))),
        (Value::Enumeration(item), Kind::Enumeration) => Ok(Datum::Text(upper_case(item))),
        (Value::Enumeration(item), Kind::Boolean | Kind::Logical) => {
            truth(item).map(Datum::Boolean).ok_or(Flaw::WrongType)
        }
        (Value::Real(number), _) if !number.is_finite() => Err(Flaw::NoNumber),
        (Value::Integer(integer), Kind::Integer | Kind::Number) => Ok(Datum::Integer(integer)),
        (Value::Integer(integer), Kind::Real) => Ok(real(integer as f64)),
        (Value::Real(number), Kind::Real | Kind::Number) => Ok(real(number)),
        (Value::Real(number), Kind::Integer) if number.fract() == 0.0 => {
            Ok(whole_number(number).map_or(real(number), Datum::Integer))
        }
        _ => Err(Flaw::WrongType),
    }
}

fn truth(item: &str) -> Option<bool> {
    match upper_case(item).as_ref() {
        "T" | "TRUE" => Some(true),
        "F" | "FALSE" => Some(false),
        _ => None,
    }
}

/// Writes a value back, for a message.
fn spell(records: &Records, value: Value) -> String {
    const MAX_CHARACTERS: usize = 60;
    match value {
        Value::Null => "$".to_owned(),
        Value::Derived => "*".to_owned(),
        Value::Integer(integer) => integer.to_string(),
        Value::Real(real) => format!("{real:?}"),
        Value::Text(text) => {
            let text = text.decode(records.encoding);
            match text.char_indices().nth(MAX_CHARACTERS) {
                Some((cut, _)) => format!("'{}…'", &text[..cut]),
                None => format!("'{text}'"),
            }
        }
        Value::Enumeration(item) => format!(".{item}."),
        Value::Binary(digits) => format!("\"{digits}\""),
        Value::Reference(id) => format!("#{id}"),
        Value::List(_) => "(…)".to_owned(),
        Value::Typed(typed) => format!("{}({})", typed.keyword(), spell(records, typed.value())),
    }
}
