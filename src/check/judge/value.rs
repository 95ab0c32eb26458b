//! Copies a value out of the model.

use crate::findings::found::{Real, TypedValue, Value};
use crate::model::Measured;
use crate::xsd::Datum;

pub fn typed_value(measured: &Measured) -> TypedValue {
    TypedValue {
        value: value(measured),
        data_type: measured.type_name.to_ascii_uppercase(),
    }
}

fn value(measured: &Measured) -> Value {
    if let Some(complaint) = measured.complaint() {
        return Value::Unreadable(complaint);
    }
    match measured.datum {
        Datum::Text(ref text) | Datum::Temporal(_, ref text) => Value::Text(text.to_string()),
        Datum::Integer(integer) => Value::Integer(integer),
        Datum::Real { value, .. } => Value::Real {
            si: Real(value),
            written: measured.written.map(Real),
        },
        Datum::Boolean(boolean) => Value::Boolean(boolean),
        Datum::Compound => Value::Compound,
    }
}
