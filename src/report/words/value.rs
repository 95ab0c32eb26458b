//! Constraints and values in words.

use super::nearest::{FoundValue, nearest};
use crate::findings::found::{FoundProperty, Real, TypedValue, Value};
use crate::ids::{Facet, FacetKind};
use crate::phrase::{MAX_QUOTED_CHARACTERS, and_more, clipped, counted, label, quoted};
use crate::schema::unit_type;
use crate::xsd::{Constraint, Limit, Literal, Restriction};

const MAX_LISTED: usize = 10;
/// Even a complete account clips a value or pattern that is longer than this.
const MAX_COMPLETE_CHARACTERS: usize = 1000;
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

/// How much of a long list of allowed values is told.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Listing<'a> {
    Complete,
    /// The first few.
    Brief,
    /// The few that are most like this.
    NearestTo(FoundValue<'a>),
}

/// How a constraint is put into words.
#[derive(Clone, Copy)]
struct Phrasing<'a> {
    listing: Listing<'a>,
    /// What follows a number.
    unit: &'a str,
    /// What goes before a pattern.
    matching: &'a str,
}

/// What follows a number of this type.
fn unit(type_name: &str) -> &'static str {
    let Some(unit_type) = unit_type(type_name) else {
        return "";
    };
    SYMBOLS
        .iter()
        .find(|(name, _)| *name == unit_type)
        .map_or(" in SI units", |(_, symbol)| symbol)
}

/// What a facet demands of the value, as opposed to the names. An entity's is its predefined type.
pub fn wanted(facet: &Facet) -> Option<&Constraint> {
    match &facet.kind {
        FacetKind::Entity(entity) => entity.predefined_type.as_ref(),
        FacetKind::PartOf(part_of) => part_of.whole.as_ref()?.predefined_type.as_ref(),
        FacetKind::Attribute(attribute) => attribute.value.as_ref(),
        FacetKind::Property(property) => property.value.as_ref(),
        FacetKind::Classification(classification) => classification.value.as_ref(),
        FacetKind::Material(material) => material.as_ref(),
    }
}

/// [`wanted`] in words: `"EI60"`, `one of EI60, EI90`, `at least 0.9 m`.
pub fn of_facet(facet: &Facet, listing: Listing) -> Option<String> {
    let phrasing = Phrasing {
        unit: super::facet::data_type(facet).map_or("", unit),
        ..Phrasing::new(listing)
    };
    Some(phrasing.constraint(wanted(facet)?))
}

/// Whether a listing that is not complete leaves out some of the facet's values.
pub fn is_long(facet: &Facet) -> bool {
    let mut restrictions = wanted(facet)
        .into_iter()
        .flat_map(|constraint| &constraint.alternatives);
    restrictions.any(|restriction| restriction.literals().len() > MAX_LISTED)
}

/// The name of an attribute, property or set, which needs no quotes.
pub fn name(name: &Constraint) -> String {
    name_with(name, Listing::Brief)
}

pub fn name_with(name: &Constraint, listing: Listing) -> String {
    match name.as_simple() {
        Some(simple) => label(simple),
        None => format!("({})", Phrasing::new(listing).constraint(name)),
    }
}

/// What follows "a class" where its name is no plain list: `matching "IFC.*WALL"`.
pub fn class_name(name: &Constraint, listing: Listing) -> String {
    let phrasing = Phrasing {
        matching: "matching",
        ..Phrasing::new(listing)
    };
    phrasing.constraint(name)
}

impl<'a> Phrasing<'a> {
    fn new(listing: Listing<'a>) -> Self {
        Self {
            listing,
            unit: "",
            matching: "text matching",
        }
    }

    fn constraint(self, constraint: &Constraint) -> String {
        let alternatives = constraint.alternatives.iter();
        let alternatives: Vec<_> = alternatives
            .map(|restriction| self.restriction(restriction))
            .collect();
        alternatives.join(" or ")
    }

    fn restriction(self, restriction: &Restriction) -> String {
        let unit = self.unit;
        let mut parts = Vec::new();
        match restriction.literals() {
            [] => {}
            [only] if only.number().is_some() || only.boolean().is_some() => {
                parts.push(format!("{}{unit}", label(&only.text)));
            }
            [only] => parts.push(self.quoted(&only.text)),
            several => parts.push(format!("one of {}{unit}", self.list(several))),
        }
        if !restriction.patterns.is_empty() {
            let patterns = restriction.patterns.iter();
            let patterns: Vec<_> = patterns
                .map(|pattern| self.quoted(&pattern.source))
                .collect();
            parts.push(format!("{} {}", self.matching, patterns.join(" or ")));
        }
        for bound in &restriction.bounds {
            let value = label(&bound.literal.text);
            parts.push(format!("{} {value}{unit}", limit(bound.limit)));
        }
        for length in &restriction.lengths {
            let characters = counted(length.characters, "character", "characters");
            parts.push(format!("{} {characters}", limit(length.limit)));
        }
        if parts.is_empty() {
            return "any value".to_owned();
        }
        parts.join(" and ")
    }

    fn list(self, literals: &[Literal]) -> String {
        let shown = match self.listing {
            Listing::Complete => literals.iter().collect(),
            Listing::NearestTo(found) if literals.len() > MAX_LISTED => {
                nearest(literals, found, MAX_LISTED)
            }
            Listing::Brief | Listing::NearestTo(_) => literals.iter().take(MAX_LISTED).collect(),
        };
        let items: Vec<_> = shown
            .iter()
            .map(|literal| self.item(&literal.text))
            .collect();
        and_more(items.join(", "), literals.len() - items.len())
    }

    fn item(self, text: &str) -> String {
        let needs_quotes =
            text.is_empty() || text.contains([',', ' ']) || text.len() > MAX_QUOTED_CHARACTERS;
        if needs_quotes {
            return self.quoted(text);
        }
        text.to_owned()
    }

    fn quoted(self, text: &str) -> String {
        if self.listing == Listing::Complete {
            return format!("\"{}\"", clipped(text, MAX_COMPLETE_CHARACTERS));
        }
        quoted(text)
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
        Value::Unreadable(ref complaint) => label(complaint),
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
