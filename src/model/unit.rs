//! How each unit of a model converts to SI.

use foldhash::HashMap;

use super::needs::Support;
use super::records::{Instance, Record, Records};
use super::references::{follow, follow_id, warn_of_any_missing};
use super::value::warn_of_wrong_type;
use super::warnings::Warnings;
use crate::codes::WarningCode;
use crate::schema::{Attribute, Measure, measures};

/// Real chains, such as square foot to foot to inch to metre, are a few units long.
const MAX_CHAIN: usize = 32;
/// Each SI prefix, with its power of ten.
const PREFIXES: [(&str, i32); 16] = [
    ("EXA", 18),
    ("PETA", 15),
    ("TERA", 12),
    ("GIGA", 9),
    ("MEGA", 6),
    ("KILO", 3),
    ("HECTO", 2),
    ("DECA", 1),
    ("DECI", -1),
    ("CENTI", -2),
    ("MILLI", -3),
    ("MICRO", -6),
    ("NANO", -9),
    ("PICO", -12),
    ("FEMTO", -15),
    ("ATTO", -18),
];

/// The SI value is `value * factor + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Conversion {
    factor: f64,
    offset: f64,
}

impl Conversion {
    const NONE: Self = Self {
        factor: 1.0,
        offset: 0.0,
    };
    /// This makes values that match nothing, since guessing a factor could pass a wrong one.
    const UNKNOWN: Self = Self {
        factor: f64::NAN,
        offset: 0.0,
    };
    const FAHRENHEIT: Self = Self {
        factor: 1.0 / 1.8,
        offset: 459.67 / 1.8,
    };

    pub fn is_unknown(self) -> bool {
        self.factor.is_nan()
    }

    /// The SI value, and how far rounding may have moved it.
    pub fn apply(self, value: f64) -> (f64, f64) {
        let scaled = value * self.factor;
        let rounding = 8.0 * f64::EPSILON * (scaled.abs() + self.offset.abs());
        (scaled + self.offset, rounding)
    }
}

pub(super) struct Units {
    by_instance: HashMap<Instance, Conversion>,
    /// The project's unit for each of the [`measures`].
    by_measure: Vec<Conversion>,
}

impl Units {
    pub fn build(records: &Records, support: Support, warnings: &mut Warnings) -> Self {
        let mut resolver = Resolver {
            resolved: HashMap::default(),
            warnings,
        };
        let named_units = records.all("IfcNamedUnit");
        for unit in named_units.chain(records.all("IfcDerivedUnit")) {
            if resolver.resolve(unit, 0).is_unknown() {
                warn_of_unresolved(unit, resolver.warnings);
            }
        }
        let by_instance = resolver.resolved;
        warn_of_lost_attribute_units(records, support, warnings);
        Self {
            by_measure: project_units(records, &by_instance, warnings),
            by_instance,
        }
    }

    /// How to convert a value whose own unit has the id `own_unit`, unless it is SI already.
    pub fn conversion(
        &self,
        records: &Records,
        own_unit: Option<u64>,
        measure: Option<&Measure>,
    ) -> Option<Conversion> {
        let conversion = match own_unit {
            Some(id) => match records.by_id(id) {
                Some(unit) => *self.by_instance.get(&unit.instance)?,
                // A currency is not kept, and needs no conversion.
                None if records.defines(id) => return None,
                None => Conversion::UNKNOWN,
            },
            None => self.by_measure[measure?.index],
        };
        (conversion != Conversion::NONE).then_some(conversion)
    }
}

/// The id of the unit that an attribute is given in, where that is not the project's.
pub(super) fn unit_of_attribute(record: Record, attribute: &Attribute) -> Option<u64> {
    attribute.measure?;
    if record.is_a("IfcPhysicalSimpleQuantity") {
        record.ids_in("Unit").next()
    } else if record.is_a("IfcMapConversion") {
        let system = record.ids_in("TargetCRS").next()?;
        unit_named_by(record.records, system, "MapUnit")
    } else {
        None
    }
}

/// The id of the unit that the record `holder` names in an attribute. A holder that is lost stands
/// for its unit, which is then unknown.
pub(super) fn unit_named_by(records: &Records, holder: u64, attribute: &str) -> Option<u64> {
    match records.by_id(holder) {
        Some(holder) => holder.ids_in(attribute).next(),
        None if records.defines(holder) => None,
        None => Some(holder),
    }
}

/// Follows the references that [`unit_of_attribute`] does.
fn warn_of_lost_attribute_units(records: &Records, support: Support, warnings: &mut Warnings) {
    for conversion in records.all("IfcMapConversion") {
        let system = follow(conversion, "TargetCRS", warnings).next();
        if let Some(system) = system {
            warn_of_any_missing(system, "MapUnit", warnings);
        }
    }
    // Where there is an index of properties, that has looked at the quantities.
    if !support.properties {
        for quantity in records.all("IfcPhysicalSimpleQuantity") {
            warn_of_any_missing(quantity, "Unit", warnings);
        }
    }
}

fn warn_of_unresolved(unit: Record, warnings: &mut Warnings) {
    warnings.add(WarningCode::UnitUnresolved, unit.line(), || {
        let unit = unit.label();
        format!("{unit} cannot be converted to SI, so values in it match no constraint")
    });
}

/// The conversion that the project gives each of the [`measures`].
fn project_units(
    records: &Records,
    resolved: &HashMap<Instance, Conversion>,
    warnings: &mut Warnings,
) -> Vec<Conversion> {
    let mut by_unit_type = HashMap::default();
    let mut has_lost_units = false;
    let mut contexts = records
        .all("IfcProject")
        .chain(records.all("IfcProjectLibrary"));
    if let Some(context) = contexts.find(|context| context.ids_in("UnitsInContext").count() > 0) {
        has_lost_units |= warn_of_any_missing(context, "UnitsInContext", warnings);
        if let Some(assignment) = context.referred("UnitsInContext").next() {
            has_lost_units |= warn_of_any_missing(assignment, "Units", warnings);
            for unit in assignment.referred("Units") {
                let Some(unit_type) = unit.item("UnitType") else {
                    let found = unit.value("UnitType");
                    has_lost_units |= warn_of_wrong_type(unit, "UnitType", found, warnings);
                    continue;
                };
                if let Some(&conversion) = resolved.get(&unit.instance) {
                    by_unit_type.entry(unit_type).or_insert(conversion);
                }
            }
        }
    }
    // A unit that is lost, or whose type is unreadable, could be of any type that was not found.
    let undeclared = if has_lost_units {
        Conversion::UNKNOWN
    } else {
        Conversion::NONE
    };
    let of_measure = |measure: &Measure| {
        let declared = by_unit_type.get(measure.unit_type);
        declared.copied().unwrap_or(undeclared)
    };
    measures().iter().map(of_measure).collect()
}

/// Works each unit out once, through the units that define it.
struct Resolver<'w> {
    resolved: HashMap<Instance, Conversion>,
    warnings: &'w mut Warnings,
}

impl Resolver<'_> {
    fn resolve(&mut self, unit: Record, depth: usize) -> Conversion {
        if let Some(&known) = self.resolved.get(&unit.instance) {
            return known;
        }
        // A unit that is defined by itself finds this entry.
        self.resolved.insert(unit.instance, Conversion::UNKNOWN);
        let conversion = match unit.class_name() {
            _ if depth > MAX_CHAIN => None,
            "IfcSIUnit" => si_unit(unit, self.warnings),
            "IfcDerivedUnit" => self.derived_unit(unit, depth),
            "IfcContextDependentUnit" => None,
            _ if unit.is_a("IfcConversionBasedUnit") => self.conversion_based_unit(unit, depth),
            _ => Some(Conversion::NONE),
        };
        let conversion = conversion.unwrap_or(Conversion::UNKNOWN);
        self.resolved.insert(unit.instance, conversion);
        conversion
    }

    /// A temperature in a product is a difference, so its offset does not count.
    fn derived_unit(&mut self, unit: Record, depth: usize) -> Option<Conversion> {
        let mut factor = 1.0;
        for id in unit.ids_in("Elements") {
            let element = follow_id(unit, id, self.warnings)?;
            let base_unit = follow(element, "Unit", self.warnings).next()?;
            let base = self.resolve(base_unit, depth + 1);
            factor *= base.factor.powf(element.value("Exponent").number()?);
        }
        Some(Conversion {
            factor,
            offset: 0.0,
        })
    }

    fn conversion_based_unit(&mut self, unit: Record, depth: usize) -> Option<Conversion> {
        let measure = follow(unit, "ConversionFactor", self.warnings).next()?;
        let base_unit = follow(measure, "UnitComponent", self.warnings).next()?;
        let base = self.resolve(base_unit, depth + 1);
        let factor = measure.value("ValueComponent").number()?;
        let written = unit.value("ConversionOffset");
        let offset = match written.number() {
            Some(offset) => offset,
            None if warn_of_wrong_type(unit, "ConversionOffset", written, self.warnings) => {
                return None;
            }
            None => 0.0,
        };
        if !factor.is_finite() || !offset.is_finite() {
            return None;
        }
        // IFC's own example has the factor of Fahrenheit upside down, and some exporters follow it.
        let is_nine_fifths = |ratio: f64| (ratio - 1.8).abs() < 1e-3;
        if offset != 0.0 && (is_nine_fifths(factor) || is_nine_fifths(factor.recip())) {
            return Some(Conversion::FAHRENHEIT);
        }
        Some(Conversion {
            factor: factor * base.factor,
            offset: offset * base.factor + base.offset,
        })
    }
}

fn si_unit(unit: Record, warnings: &mut Warnings) -> Option<Conversion> {
    let prefix = match unit.item("Prefix") {
        Some(prefix) => PREFIXES.iter().find(|(name, _)| *name == prefix)?.1,
        None if warn_of_wrong_type(unit, "Prefix", unit.value("Prefix"), warnings) => return None,
        None => 0,
    };
    let (power_of_ten, offset) = match unit.item("Name")?.as_ref() {
        "SQUARE_METRE" => (2 * prefix, 0.0),
        "CUBIC_METRE" => (3 * prefix, 0.0),
        "GRAM" => (prefix - 3, 0.0),
        "DEGREE_CELSIUS" => (prefix, 273.15),
        _ => (prefix, 0.0),
    };
    Some(Conversion {
        factor: 10f64.powi(power_of_ten),
        offset,
    })
}
