//! The classes, attributes and types of the three IFC schemas.

mod class;
mod names;
mod relation;
mod types;

use std::sync::LazyLock;

use foldhash::HashMap;

pub use class::{Attribute, Class};
pub use names::{Alias, aliases, unit_type};
pub use relation::{Relation, Relations};
pub use types::{Kind, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Ifc2x3,
    Ifc4,
    Ifc4x3,
}

impl Version {
    pub const ALL: [Self; 3] = [Self::Ifc2x3, Self::Ifc4, Self::Ifc4x3];

    /// As IDS 1.0 spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ifc2x3 => "IFC2X3",
            Self::Ifc4 => "IFC4",
            Self::Ifc4x3 => "IFC4X3_ADD2",
        }
    }

    /// The version that reads a `FILE_SCHEMA` name, and whether that is its own name. `None` if not IFC.
    pub fn nearest(name: &str) -> Option<(Self, bool)> {
        let name = name.trim().to_ascii_uppercase();
        let is_addendum =
            |rest: &str| rest.is_empty() || rest.starts_with("_ADD") || rest.starts_with("_TC");
        Some(match name.strip_prefix("IFC")? {
            "2X3" => (Self::Ifc2x3, true),
            "4" => (Self::Ifc4, true),
            number if let Some(rest) = number.strip_prefix("4X3") => {
                (Self::Ifc4x3, is_addendum(rest))
            }
            number if number.starts_with("2X4") || number.starts_with("4X1") => (Self::Ifc4, false),
            number if number.starts_with(['1', '2']) => (Self::Ifc2x3, false),
            number if number.starts_with("4X") || number.starts_with('5') => (Self::Ifc4x3, false),
            _ => (Self::Ifc4, false),
        })
    }

    pub fn schema(self) -> &'static Schema {
        static IFC2X3: LazyLock<Schema> =
            LazyLock::new(|| Schema::parse(Version::Ifc2x3, include_str!("tables/ifc2x3.tsv")));
        static IFC4: LazyLock<Schema> =
            LazyLock::new(|| Schema::parse(Version::Ifc4, include_str!("tables/ifc4.tsv")));
        static IFC4X3: LazyLock<Schema> =
            LazyLock::new(|| Schema::parse(Version::Ifc4x3, include_str!("tables/ifc4x3.tsv")));
        match self {
            Self::Ifc2x3 => &IFC2X3,
            Self::Ifc4 => &IFC4,
            Self::Ifc4x3 => &IFC4X3,
        }
    }
}

pub struct Schema {
    pub version: Version,
    pub classes: Vec<Class>,
    pub types: Vec<Type>,
    class_index: HashMap<String, usize>,
    type_index: HashMap<String, usize>,
}

impl Schema {
    fn parse(version: Version, table: &'static str) -> Self {
        let (classes, types, class_index, type_index) = Default::default();
        let mut schema = Self {
            version,
            classes,
            types,
            class_index,
            type_index,
        };
        let mut resources = Vec::new();
        for row in names::rows(table) {
            let [kind, name, base, attributes] = row;
            let upper = name.to_ascii_uppercase();
            if matches!(kind, "class" | "abstract") {
                let mut class =
                    Class::new(name, kind == "abstract", schema.class(base), attributes);
                class.is_resource = resources.contains(&name)
                    || schema.class(base).is_some_and(|parent| parent.is_resource);
                schema.class_index.insert(upper, schema.classes.len());
                schema.classes.push(class);
            } else {
                schema.type_index.insert(upper, schema.types.len());
                schema.types.push(Type::new(kind, name, base));
                if name == "IfcResourceObjectSelect" {
                    resources.extend(base.split(' '));
                }
            }
        }
        schema
    }

    /// By name, in any case.
    pub fn class(&self, name: &str) -> Option<&Class> {
        Some(&self.classes[find(&self.class_index, name)?])
    }

    /// By name, in any case.
    pub fn type_named(&self, name: &str) -> Option<&Type> {
        Some(&self.types[find(&self.type_index, name)?])
    }

    /// The further names that occurrences go by. Only IFC2X3 has any.
    pub fn aliases(&self) -> &'static [Alias] {
        if self.version == Version::Ifc2x3 {
            aliases()
        } else {
            &[]
        }
    }
}

fn find(index: &HashMap<String, usize>, name: &str) -> Option<usize> {
    index
        .get(name)
        .or_else(|| index.get(&name.to_ascii_uppercase()))
        .copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_are_complete() {
        assert_eq!(
            Version::ALL.map(|version| version.schema().classes.len()),
            [653, 776, 876]
        );
        for schema in Version::ALL.map(Version::schema) {
            for attribute in schema.classes.iter().flat_map(|class| &class.attributes) {
                let names_a_class = schema.class(attribute.type_name).is_some();
                assert_eq!(
                    schema.kind(attribute.type_name) == Kind::Instance,
                    names_a_class,
                    "{}",
                    attribute.name
                );
            }
        }
    }

    #[test]
    fn inheritance_differs_by_version() {
        let zone_is_a_system =
            |version: Version| version.schema().class("IFCZONE").unwrap().is_a("IfcSystem");
        assert_eq!(Version::ALL.map(zone_is_a_system), [false, true, true]);
        assert_eq!(
            Version::Ifc4
                .schema()
                .class("IfcWall")
                .unwrap()
                .position("PredefinedType"),
            Some(8)
        );
    }

    #[test]
    fn other_schema_names_are_read_by_the_nearest() {
        assert_eq!(
            Version::nearest("ifc4x3_add1"),
            Some((Version::Ifc4x3, true))
        );
        assert_eq!(
            Version::nearest("IFC4X3_RC2"),
            Some((Version::Ifc4x3, false))
        );
        assert_eq!(Version::nearest("IFC4X1"), Some((Version::Ifc4, false)));
        assert_eq!(
            Version::nearest("IFC2X2_FINAL"),
            Some((Version::Ifc2x3, false))
        );
        assert_eq!(Version::nearest("AUTOMOTIVE_DESIGN"), None);
    }
}
