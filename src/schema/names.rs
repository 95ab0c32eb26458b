//! The two tables that IDS adds to the schemas.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::Class;

/// In IFC2X3, an `occurrence` whose type object is a `type_class` also goes by `name`.
pub struct Alias {
    pub name: &'static str,
    pub upper: String,
    pub occurrence: &'static str,
    pub type_class: &'static str,
}

impl Alias {
    /// One row names an abstract class, and can only mean its subclasses.
    pub fn is_for(&self, class: &Class) -> bool {
        class.name == self.occurrence
            || (self.occurrence == "IfcElementComponent" && class.is_a(self.occurrence))
    }
}

pub fn aliases() -> &'static [Alias] {
    static ALIASES: LazyLock<Vec<Alias>> = LazyLock::new(|| {
        rows(include_str!("tables/ifc2x3-names.tsv"))
            .map(|[name, occurrence, type_class, _]| Alias {
                name,
                upper: name.to_ascii_uppercase(),
                occurrence,
                type_class,
            })
            .collect()
    });
    &ALIASES
}

/// The unit type that a measure is given in: `LENGTHUNIT` for `IfcPositiveLengthMeasure`, in any case.
pub fn unit_type(measure: &str) -> Option<&'static str> {
    static UNIT_TYPES: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        rows(include_str!("tables/measures.tsv"))
            .map(|[measure, unit, ..]| (measure, unit))
            .collect()
    });
    UNIT_TYPES
        .get(measure.to_ascii_uppercase().as_str())
        .copied()
}

pub(super) fn rows(table: &'static str) -> impl Iterator<Item = [&'static str; 4]> {
    table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| {
            let mut cells = line.split('\t');
            [(); 4].map(|()| cells.next().unwrap_or_default())
        })
}
