//! Constraints and values in words.

use crate::findings::found::{FoundProperty, Real, TypedValue, Value};
use crate::phrase::{MAX_QUOTED_CHARACTERS, and_more, clipped, counted, listed, quoted};
use crate::schema::unit_type;
use crate::xsd::{Constraint, Limit, Restriction};

const MAX_LISTED: usize = 10;
const SYMBOLS: [(&str, &str); 18] = [
    ("LENGTHUNIT", " m"),
    ("AREAUNIT", " m²"),
    ("VOLUMEUNIT", " m³"),
    ("MASSUNIT", " kg"),
    ("TIMEUNIT", " s"),
    ("PLANEANGLEUNIT", " rad"),
    ("THERMODYNAMICTEMPERATUREUNIT", " K"),
    ("POWERUNIT", " W"),
    ("ENERGYUNIT", " J"),
    ("FORCEUNIT", " N"),
    ("PRESSUREUNIT", " Pa"),
    ("ELECTRICCURRENTUNIT", " A"),
    ("ELECTRICVOLTAGEUNIT", " V"),
    ("FREQUENCYUNIT", " Hz"),
    ("LINEARVELOCITYUNIT", " m/s"),
    ("VOLUMETRICFLOWRATEUNIT", " m³/s"),
    ("MASSDENSITYUNIT", " kg/m³"),
    ("THERMALTRANSMITTANCEUNIT", " W/(m²·K)"),
];

/// What follows a number of this type.
pub fn unit(type_name: &str) -> &'static str {
    let Some(unit_type) = unit_type(type_name) else {
        return "";
    };
    SYMBOLS
        .iter()
        .find(|(name, _)| *name == unit_type)
        .map_or(" in SI units", |(_, symbol)| symbol)
}

/// `"EI60"`, `one of EI60, EI90`, `at least 0.9 m`
pub fn constraint(constraint: &Constraint, unit: &str) -> String {
    constraint
        .alternatives
        .iter()
        .map(|alternative| restriction(alternative, unit))
        .collect::<Vec<_>>()
        .join(" or ")
}

/// The name of an attribute, property or set, which needs no quotes.
pub fn name(name: &Constraint) -> String {
    name.as_simple().map_or_else(
        || format!("({})", constraint(name, "")),
        |simple| clipped(simple, MAX_QUOTED_CHARACTERS),
    )
}

fn restriction(restriction: &Restriction, unit: &str) -> String {
    let mut parts = Vec::new();
    match restriction.literals() {
        [] => {}
        [only] if only.number().is_some() || only.boolean().is_some() => {
            parts.push(format!("{}{unit}", only.text))
        }
        [only] => parts.push(quoted(&only.text)),
        several => {
            let needs_quotes = |text: &str| {
                text.is_empty() || text.contains([',', ' ']) || text.len() > MAX_QUOTED_CHARACTERS
            };
            let values = several.iter().map(|value| {
                if needs_quotes(&value.text) {
                    quoted(&value.text)
                } else {
                    value.text.clone()
                }
            });
            parts.push(format!("one of {}{unit}", listed(values, MAX_LISTED)));
        }
    }
    if !restriction.patterns.is_empty() {
        parts.push(format!(
            "text matching {}",
            restriction
                .patterns
                .iter()
                .map(|pattern| quoted(&pattern.source))
                .collect::<Vec<_>>()
                .join(" or ")
        ));
    }
    parts.extend(
        restriction
            .bounds
            .iter()
            .map(|bound| format!("{} {}{unit}", limit(bound.limit), bound.literal.text)),
    );
    parts.extend(restriction.lengths.iter().map(|length| {
        format!(
            "{} {}",
            limit(length.limit),
            counted(length.characters, "character", "characters")
        )
    }));
    if parts.is_empty() {
        "any value".to_owned()
    } else {
        parts.join(" and ")
    }
}

fn limit(limit: Limit) -> &'static str {
    match limit {
        Limit::AtLeast => "at least",
        Limit::Above => "above",
        Limit::AtMost => "at most",
        Limit::Below => "below",
        Limit::Exactly => "exactly",
    }
}

pub fn values(property: &FoundProperty) -> String {
    let shown: Vec<_> = property.values.iter().map(typed).collect();
    and_more(shown.join(", "), property.value_count - shown.len())
}

pub fn typed(found: &TypedValue) -> String {
    match found.value {
        Value::Text(ref text) => quoted(text),
        Value::Unreadable(ref complaint) => complaint.clone(),
        Value::Compound => "a compound value".to_owned(),
        Value::Integer(integer) => integer.to_string(),
        Value::Boolean(boolean) => boolean.to_string(),
        Value::Real { si, written } => measure(si, written, unit(&found.data_type)),
    }
}

fn measure(Real(si): Real, written: Option<Real>, unit: &str) -> String {
    let Some(Real(written)) = written else {
        return format!("{}{unit}", decimal(si));
    };
    if si.is_nan() {
        return format!("{} in a unit that cannot be converted", decimal(written));
    }
    // Twelve digits hide the rounding of the conversion.
    let rounded = format!("{si:.11e}").parse().unwrap_or(si);
    format!(
        "{}{unit} (written as {})",
        decimal(rounded),
        decimal(written)
    )
}

fn decimal(real: f64) -> String {
    if real == 0.0 || (1e-6..1e15).contains(&real.abs()) {
        real.to_string()
    } else {
        format!("{real:e}")
    }
}
