//! The classes, attributes and types of the three IFC schemas.

mod class;
mod draft;
mod names;
mod place;
mod relation;
mod table;
mod types;

use std::sync::OnceLock;

use foldhash::HashMap;

pub use class::{Attribute, Class};
pub use names::{Alias, Measure, aliases, measures, unit_type};
pub use place::Place;
pub use relation::{Relation, Relations};
pub use types::{Kind, Type};

use types::{TypeRow, Types, position_in_any_case};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Ifc2x3,
    Ifc4,
    Ifc4x3,
}

impl Version {
    pub const ALL: [Self; 3] = [Self::Ifc2x3, Self::Ifc4, Self::Ifc4x3];

    /// The name as IDS 1.0 spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ifc2x3 => "IFC2X3",
            Self::Ifc4 => "IFC4",
            Self::Ifc4x3 => "IFC4X3_ADD2",
        }
    }

    /// The version that reads a `FILE_SCHEMA` name, and whether that is its own name. `None` for a
    /// schema that is not IFC.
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
        static SCHEMAS: [OnceLock<Schema>; 3] = [const { OnceLock::new() }; 3];
        SCHEMAS[self as usize].get_or_init(|| Schema::parse(self))
    }

    /// The schema for a model that is only near to this version.
    pub fn draft_schema(self) -> &'static Schema {
        static SCHEMAS: [OnceLock<Schema>; 3] = [const { OnceLock::new() }; 3];
        SCHEMAS[self as usize].get_or_init(|| draft::extend(self))
    }

    fn table(self) -> &'static str {
        match self {
            Self::Ifc2x3 => include_str!("tables/ifc2x3.tsv"),
            Self::Ifc4 => include_str!("tables/ifc4.tsv"),
            Self::Ifc4x3 => include_str!("tables/ifc4x3.tsv"),
        }
    }
}

#[derive(Clone)]
pub struct Schema {
    pub version: Version,
    pub classes: Vec<Class>,
    pub types: Types,
    /// The position of each class, by its name in upper case.
    class_positions: HashMap<String, usize>,
}

impl Schema {
    fn parse(version: Version) -> Self {
        let (class_rows, type_rows): (Vec<_>, Vec<_>) = table::rows::<4>(version.table())
            .partition(|[keyword, ..]| matches!(*keyword, "class" | "abstract"));
        let type_rows: Vec<_> = type_rows
            .into_iter()
            .map(|[keyword, name, definition, _]| TypeRow {
                keyword,
                name,
                definition,
            })
            .collect();
        let mut schema = Self {
            version,
            classes: Vec::new(),
            types: Types::new(&type_rows),
            class_positions: HashMap::default(),
        };
        // The table lists each class after its parent.
        for [keyword, name, parent, declarations] in class_rows {
            let is_abstract = keyword == "abstract";
            let parent = schema.class(parent);
            let class = Class::new(name, is_abstract, parent, declarations, &schema.types);
            schema.add_class(class);
        }
        schema
    }

    fn add_class(&mut self, class: Class) {
        self.class_positions
            .insert(class.upper.clone(), self.classes.len());
        self.classes.push(class);
    }

    /// The class of this name, in any case.
    pub fn class(&self, name: &str) -> Option<&Class> {
        Some(&self.classes[position_in_any_case(&self.class_positions, name)?])
    }

    /// The type of this name, in any case.
    pub fn type_named(&self, name: &str) -> Option<&Type> {
        self.types.named(name)
    }

    /// The kind of a named type, or of one that EXPRESS has built in.
    pub fn kind(&self, type_name: &str) -> Kind {
        self.types.kind(type_name)
    }

    pub fn kind_of(&self, named: &Type) -> Kind {
        named.kind
    }

    /// Whether a select type lists the class or one of its supertypes.
    pub fn select_admits(&self, select: &str, class: &Class) -> bool {
        self.type_named(select)
            .is_some_and(|select| select.items().any(|member| class.is_a(member)))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_are_complete() {
        let schemas = Version::ALL.map(Version::schema);
        assert_eq!(schemas.map(|schema| schema.classes.len()), [653, 776, 876]);
        for schema in schemas {
            for attribute in schema.classes.iter().flat_map(|class| &class.attributes) {
                let names_a_class = schema.class(attribute.type_name).is_some();
                let holds_an_instance = attribute.kind == Kind::Instance;
                assert_eq!(holds_an_instance, names_a_class, "{}", attribute.name);
            }
        }
    }

    #[test]
    fn inheritance_differs_by_version() {
        let zone_is_a_system =
            |version: Version| version.schema().class("IFCZONE").unwrap().is_a("IfcSystem");
        assert_eq!(Version::ALL.map(zone_is_a_system), [false, true, true]);
    }

    #[test]
    fn inherited_attributes_come_first() {
        let wall = Version::Ifc4.schema().class("IfcWall").unwrap();
        assert_eq!(wall.position("GlobalId"), Some(0));
        assert_eq!(wall.position("PredefinedType"), Some(8));
    }

    #[test]
    fn other_schema_names_are_read_by_the_nearest() {
        let nearest = Version::nearest;
        assert_eq!(nearest("ifc4x3_add1"), Some((Version::Ifc4x3, true)));
        assert_eq!(nearest("IFC4X3_RC2"), Some((Version::Ifc4x3, false)));
        assert_eq!(nearest("IFC4X1"), Some((Version::Ifc4, false)));
        assert_eq!(nearest("IFC2X2_FINAL"), Some((Version::Ifc2x3, false)));
        assert_eq!(nearest("AUTOMOTIVE_DESIGN"), None);
    }

    #[test]
    fn only_a_draft_borrows_classes() {
        assert!(Version::Ifc4.schema().class("IfcAlignment").is_none());
        assert!(Version::Ifc4.draft_schema().class("IfcAlignment").is_some());
    }
}
