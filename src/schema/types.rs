//! Defined types, enumerations and selects.

use foldhash::HashMap;

use super::names::{Measure, measure};

/// What the values of a type are, as far as IDS can tell them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Text,
    Date,
    Time,
    DateTime,
    Duration,
    Integer,
    Real,
    /// An integer or a real.
    Number,
    Boolean,
    Logical,
    Binary,
    Enumeration,
    Select,
    List,
    Instance,
}

impl Kind {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Integer | Self::Real | Self::Number)
    }

    pub fn is_temporal(self) -> bool {
        matches!(
            self,
            Self::Date | Self::Time | Self::DateTime | Self::Duration
        )
    }

    pub fn is_textual(self) -> bool {
        self.is_temporal() || matches!(self, Self::Text | Self::Enumeration | Self::Binary)
    }

    /// The kind of what an attribute declares, given the type of that name if there is one.
    pub(super) fn of(type_name: &str, named: Option<&Type>) -> Self {
        let kind = named.map(|named| named.kind);
        kind.or_else(|| Self::of_built_in(type_name))
            .unwrap_or(Self::Instance)
    }

    /// The kind of one of the types that EXPRESS has built in.
    fn of_built_in(type_name: &str) -> Option<Self> {
        match type_name {
            "STRING" => Some(Self::Text),
            "INTEGER" => Some(Self::Integer),
            "REAL" => Some(Self::Real),
            "NUMBER" => Some(Self::Number),
            "BOOLEAN" => Some(Self::Boolean),
            "LOGICAL" => Some(Self::Logical),
            "BINARY" => Some(Self::Binary),
            "[]" => Some(Self::List),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Type {
    pub name: &'static str,
    pub kind: Kind,
    pub measure: Option<&'static Measure>,
    /// The underlying type, the items of an enumeration, or the members of a select.
    definition: &'static str,
}

impl Type {
    /// The items of an enumeration, or the members of a select.
    pub fn items(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.definition.split_ascii_whitespace()
    }

    pub(super) fn definition_lists(&self, item: &str) -> bool {
        self.definition.contains(item) && self.items().any(|listed| listed == item)
    }
}

/// A row of a table that defines a type.
pub(super) struct TypeRow {
    /// `type`, `enum` or `select`.
    pub keyword: &'static str,
    pub name: &'static str,
    pub definition: &'static str,
}

impl TypeRow {
    fn kind(&self, rows: &[Self]) -> Kind {
        match (self.keyword, self.name) {
            ("enum", _) => Kind::Enumeration,
            ("select", _) => Kind::Select,
            (_, "IfcDate") => Kind::Date,
            (_, "IfcTime") => Kind::Time,
            (_, "IfcDateTime") => Kind::DateTime,
            (_, "IfcDuration") => Kind::Duration,
            _ => Kind::of_built_in(self.definition).unwrap_or_else(|| {
                let underlying = rows.iter().find(|row| row.name == self.definition);
                underlying.map_or(Kind::Instance, |underlying| underlying.kind(rows))
            }),
        }
    }
}

/// The named types of one schema.
#[derive(Clone, Default)]
pub struct Types {
    types: Vec<Type>,
    /// The position of each type, by its name in upper case.
    positions: HashMap<String, usize>,
}

impl Types {
    pub(super) fn new(rows: &[TypeRow]) -> Self {
        let mut types = Self::default();
        for row in rows {
            let kind = row.kind(rows);
            types.add(Type {
                name: row.name,
                kind,
                measure: kind.is_numeric().then(|| measure(row.name)).flatten(),
                definition: row.definition,
            });
        }
        types
    }

    pub(super) fn add(&mut self, named: Type) {
        self.positions
            .insert(named.name.to_ascii_uppercase(), self.types.len());
        self.types.push(named);
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Type> {
        self.types.iter()
    }

    /// The type of this name, in any case.
    pub(super) fn named(&self, name: &str) -> Option<&Type> {
        Some(&self.types[position_in_any_case(&self.positions, name)?])
    }

    pub(super) fn kind(&self, type_name: &str) -> Kind {
        Kind::of(type_name, self.named(type_name))
    }
}

impl<'a> IntoIterator for &'a Types {
    type Item = &'a Type;
    type IntoIter = std::slice::Iter<'a, Type>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Looks a name up among upper-case keys. Files write upper case, so that is tried first.
pub(super) fn position_in_any_case(
    positions: &HashMap<String, usize>,
    name: &str,
) -> Option<usize> {
    positions
        .get(name)
        .or_else(|| positions.get(&name.to_ascii_uppercase()))
        .copied()
}
