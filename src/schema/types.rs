use super::{Class, Schema};

/// What the values of a type are, as far as IDS can tell them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

#[derive(Debug)]
pub struct Type {
    pub name: &'static str,
    /// `None` if it is the kind of the type in `definition`.
    kind: Option<Kind>,
    definition: &'static str,
}

impl Type {
    pub(super) fn new(row_kind: &str, name: &'static str, definition: &'static str) -> Self {
        let kind = match (row_kind, name) {
            ("enum", _) => Some(Kind::Enumeration),
            ("select", _) => Some(Kind::Select),
            (_, "IfcDate") => Some(Kind::Date),
            (_, "IfcTime") => Some(Kind::Time),
            (_, "IfcDateTime") => Some(Kind::DateTime),
            (_, "IfcDuration") => Some(Kind::Duration),
            _ => None,
        };
        Self {
            name,
            kind,
            definition,
        }
    }

    /// The items of an enumeration, or the members of a select.
    pub fn items(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.definition.split(' ')
    }
}

impl Schema {
    /// The kind of a named type, or of one of EXPRESS's own.
    pub fn kind(&self, type_name: &str) -> Kind {
        match type_name {
            "STRING" => Kind::Text,
            "INTEGER" => Kind::Integer,
            "REAL" => Kind::Real,
            "NUMBER" => Kind::Number,
            "BOOLEAN" => Kind::Boolean,
            "LOGICAL" => Kind::Logical,
            "BINARY" => Kind::Binary,
            "[]" => Kind::List,
            _ => self
                .type_named(type_name)
                .map_or(Kind::Instance, |named| self.kind_of(named)),
        }
    }

    pub fn kind_of(&self, named: &Type) -> Kind {
        named.kind.unwrap_or_else(|| self.kind(named.definition))
    }

    /// Whether a select type lists the class or one of its supertypes.
    pub fn select_admits(&self, select: &str, class: &Class) -> bool {
        self.type_named(select)
            .is_some_and(|select| select.items().any(|member| class.is_a(member)))
    }
}
