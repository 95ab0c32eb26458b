//! How each unit of a model converts to SI.

use foldhash::HashMap;

use super::links::warn_of_any_missing;
use super::{Element, Instance, Model, Warnings};
use crate::codes::WarningCode;

/// Real chains, such as square foot to foot to inch to metre, are a few units long.
const MAX_CHAIN: usize = 32;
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
pub struct Conversion {
    factor: f64,
    offset: f64,
}

impl Conversion {
    const NONE: Self = Self {
        factor: 1.0,
        offset: 0.0,
    };
    /// Makes values that match nothing, since guessing a factor could pass a wrong one.
    const UNKNOWN: Self = Self {
        factor: f64::NAN,
        offset: 0.0,
    };
    const FAHRENHEIT: Self = Self {
        factor: 1.0 / 1.8,
        offset: 459.67 / 1.8,
    };

    /// The SI value, and how far rounding may have moved it.
    pub fn apply(self, value: f64) -> (f64, f64) {
        if self == Self::NONE {
            return (value, 0.0);
        }
        let scaled = value * self.factor;
        (
            scaled + self.offset,
            8.0 * f64::EPSILON * (scaled.abs() + self.offset.abs()),
        )
    }
}

#[derive(Default)]
pub struct Units {
    by_instance: HashMap<Instance, Conversion>,
    of_project: HashMap<String, Conversion>,
    /// Whether the project names a unit that the file lacks, which could be of any type not found.
    has_lost_units: bool,
}

impl Units {
    pub fn build(model: &Model, warnings: &mut Warnings) -> Self {
        let mut units = Self::default();
        for unit in model.all("IfcNamedUnit").chain(model.all("IfcDerivedUnit")) {
            if units.resolve(unit, 0).factor.is_nan() {
                let message = || {
                    format!(
                        "{} cannot be converted to SI, so values in it match no constraint",
                        unit.label()
                    )
                };
                warnings.add(WarningCode::UnitUnresolved, unit.line(), message);
            }
        }
        let context = model
            .all("IfcProject")
            .chain(model.all("IfcProjectLibrary"))
            .find(|context| context.ids_in("UnitsInContext").next().is_some());
        let assignment = context.and_then(|context| context.referred("UnitsInContext").next());
        for (owner, attribute) in [(context, "UnitsInContext"), (assignment, "Units")] {
            units.has_lost_units |=
                owner.is_some_and(|owner| warn_of_any_missing(owner, attribute, warnings));
        }
        for unit in assignment
            .into_iter()
            .flat_map(|assignment| assignment.referred("Units"))
        {
            if let Some(unit_type) = unit.item("UnitType") {
                let conversion = units.resolve(unit, 0);
                units
                    .of_project
                    .entry(unit_type.into_owned())
                    .or_insert(conversion);
            }
        }
        units
    }

    pub fn conversion(
        &self,
        model: &Model,
        own: Option<u64>,
        unit_type: Option<&str>,
    ) -> Conversion {
        let undeclared = |is_lost: bool| {
            if is_lost {
                Conversion::UNKNOWN
            } else {
                Conversion::NONE
            }
        };
        match (own, unit_type) {
            (Some(id), _) => {
                let known = model
                    .by_id(id)
                    .and_then(|unit| self.by_instance.get(&unit.instance));
                known
                    .copied()
                    .unwrap_or_else(|| undeclared(!model.table.defines(id)))
            }
            (None, Some(unit_type)) => self
                .of_project
                .get(unit_type)
                .copied()
                .unwrap_or(undeclared(self.has_lost_units)),
            (None, None) => Conversion::NONE,
        }
    }

    fn resolve(&mut self, unit: Element, depth: usize) -> Conversion {
        if let Some(&known) = self.by_instance.get(&unit.instance) {
            return known;
        }
        // Stays if the unit is defined by itself.
        self.by_instance.insert(unit.instance, Conversion::UNKNOWN);
        let conversion = match unit.class_name() {
            _ if depth > MAX_CHAIN => None,
            "IfcSIUnit" => si_unit(unit),
            "IfcDerivedUnit" => self.derived_unit(unit, depth),
            _ if unit.is_a("IfcConversionBasedUnit") => self.conversion_based_unit(unit, depth),
            _ => Some(Conversion::NONE),
        };
        let conversion = conversion.unwrap_or(Conversion::UNKNOWN);
        self.by_instance.insert(unit.instance, conversion);
        conversion
    }

    /// A temperature in a product is a difference, so its offset does not count.
    fn derived_unit(&mut self, unit: Element, depth: usize) -> Option<Conversion> {
        let mut factor = 1.0;
        for id in unit.ids_in("Elements") {
            let element = unit.model.by_id(id)?;
            let base = self.resolve(element.referred("Unit").next()?, depth + 1);
            factor *= base.factor.powf(element.value("Exponent").number()?);
        }
        Some(Conversion {
            factor,
            offset: 0.0,
        })
    }

    fn conversion_based_unit(&mut self, unit: Element, depth: usize) -> Option<Conversion> {
        let measure = unit.referred("ConversionFactor").next()?;
        let base = self.resolve(measure.referred("UnitComponent").next()?, depth + 1);
        let factor = measure.value("ValueComponent").number()?;
        let offset = unit.value("ConversionOffset").number().unwrap_or(0.0);
        // IFC's own example writes Fahrenheit the wrong way round, and exporters follow it or do not.
        if offset != 0.0
            && [factor, factor.recip()]
                .iter()
                .any(|ratio| (ratio - 1.8).abs() < 1e-3)
        {
            return Some(Conversion::FAHRENHEIT);
        }
        Some(Conversion {
            factor: factor * base.factor,
            offset: offset * base.factor + base.offset,
        })
    }
}

fn si_unit(unit: Element) -> Option<Conversion> {
    let prefix = match unit.item("Prefix") {
        Some(prefix) => PREFIXES.iter().find(|(name, _)| *name == prefix)?.1,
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
