//! The two tables that IDS adds to the schemas: IFC2X3's further names, and the measures.

use std::sync::LazyLock;

use super::class::Class;
use super::table::rows;

/// In IFC2X3, an `occurrence` whose type object is a `type_class` also goes by `name`.
pub struct Alias {
    pub name: &'static str,
    pub upper: String,
    pub occurrence: &'static str,
    pub type_class: &'static str,
}

impl Alias {
    /// Whether occurrences of the class can go by this name.
    pub fn is_for(&self, class: &Class) -> bool {
        // One row names an abstract class, and can only mean its subclasses.
        class.name == self.occurrence
            || (self.occurrence == "IfcElementComponent" && class.is_a(self.occurrence))
    }
}

pub fn aliases() -> &'static [Alias] {
    static ALIASES: LazyLock<Vec<Alias>> = LazyLock::new(|| {
        rows(include_str!("tables/ifc2x3-names.tsv"))
            .map(|[name, occurrence, type_class]| Alias {
                name,
                upper: name.to_ascii_uppercase(),
                occurrence,
                type_class,
            })
            .collect()
    });
    &ALIASES
}

/// A type whose values are given in a unit.
#[derive(Debug)]
pub struct Measure {
    /// The name of the type, in upper case.
    pub name: &'static str,
    /// The kind of unit, such as `LENGTHUNIT`.
    pub unit_type: &'static str,
    /// The position of this measure in [`measures`].
    pub index: usize,
}

pub fn measures() -> &'static [Measure] {
    static MEASURES: LazyLock<Vec<Measure>> = LazyLock::new(|| {
        rows(include_str!("tables/measures.tsv"))
            .enumerate()
            .map(|(index, [name, unit_type])| Measure {
                name,
                unit_type,
                index,
            })
            .collect()
    });
    &MEASURES
}

/// The measure of this name, in any case.
pub(super) fn measure(name: &str) -> Option<&'static Measure> {
    measures()
        .iter()
        .find(|measure| measure.name.eq_ignore_ascii_case(name))
}

/// The unit type that a measure is given in: `LENGTHUNIT` for `IfcPositiveLengthMeasure`.
pub fn unit_type(measure_name: &str) -> Option<&'static str> {
    Some(measure(measure_name)?.unit_type)
}
