//! The six facets, as data.

use std::fmt;

use foldhash::HashSet;

use super::meaning;
use super::source::Span;
use crate::schema::{Alias, Class, Kind, Relation, Relations, Schema};
use crate::xsd::Constraint;

#[derive(Clone, Debug)]
pub struct Facet {
    pub kind: FacetKind,
    pub span: Span,
    /// The meaning, which is equal for facets that ask the same, however they are written.
    pub meaning: String,
    /// The meaning, and the values as they are written. Facets of one key can share all work.
    pub key: String,
}

#[derive(Clone, Debug)]
pub enum FacetKind {
    Entity(EntityFacet),
    PartOf(PartOfFacet),
    Attribute(AttributeFacet),
    Property(PropertyFacet),
    Classification(ClassificationFacet),
    Material(Option<Constraint>),
}

#[derive(Clone, Debug)]
pub struct EntityFacet {
    /// The constraint on class names, which are in upper case.
    pub name: Constraint,
    pub predefined_type: Option<Constraint>,
    /// Whether subclasses match even without `--subtypes`. They do in the `partOf` of IDS 0.6, and
    /// in what `--lenient` makes of an empty applicability.
    pub includes_subclasses: bool,
}

#[derive(Clone, Debug)]
pub struct PartOfFacet {
    pub relations: Relations,
    /// IDS 0.9 could leave the whole out, to mean any whole.
    pub whole: Option<EntityFacet>,
}

#[derive(Clone, Debug)]
pub struct AttributeFacet {
    pub name: Constraint,
    pub value: Option<Constraint>,
}

#[derive(Clone, Debug)]
pub struct PropertyFacet {
    pub set: Constraint,
    pub name: Constraint,
    pub value: Option<Constraint>,
    pub data_type: Option<DataType>,
    /// The kind of value that the data type stands for.
    pub kind: Option<Kind>,
}

/// The type that a property's value must have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum DataType {
    /// One IFC type, in upper case.
    Named(String),
    /// The measure `String` of IDS 0.6, which admits every type of text.
    AnyText,
    /// The measure `Number` of IDS 0.6, which admits every type of number.
    AnyNumber,
}

impl DataType {
    /// The name as an IDS writes it.
    pub fn name(&self) -> &str {
        match self {
            Self::Named(name) => name,
            Self::AnyText => "String",
            Self::AnyNumber => "Number",
        }
    }
}

impl fmt::Display for DataType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

#[derive(Clone, Debug)]
pub struct ClassificationFacet {
    pub system: Option<Constraint>,
    pub value: Option<Constraint>,
}

impl Facet {
    pub fn new(kind: FacetKind, span: Span) -> Self {
        let meaning = meaning::of(&kind);
        Self {
            key: meaning::with_written_values(&meaning, &kind),
            meaning,
            kind,
            span,
        }
    }

    /// The element name in IDS.
    pub fn name(&self) -> &'static str {
        match self.kind {
            FacetKind::Entity(_) => "entity",
            FacetKind::PartOf(_) => "partOf",
            FacetKind::Attribute(_) => "attribute",
            FacetKind::Property(_) => "property",
            FacetKind::Classification(_) => "classification",
            FacetKind::Material(_) => "material",
        }
    }

    pub fn as_entity(&self) -> Option<&EntityFacet> {
        match &self.kind {
            FacetKind::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    /// Whether an instance of the class could meet this facet.
    pub fn can_hold_for(&self, schema: &Schema, class: &Class, subtypes: bool) -> bool {
        let is_object = class.is_a("IfcObjectDefinition");
        match &self.kind {
            FacetKind::Entity(entity) => entity.can_hold_for(schema, class, subtypes),
            FacetKind::Attribute(attribute) => class
                .attributes
                .iter()
                .any(|own| attribute.name.matches_text(own.name)),
            FacetKind::PartOf(_) | FacetKind::Material(_) => is_object,
            FacetKind::Property(_) => {
                is_object
                    || class.is_any(&["IfcMaterial", "IfcMaterialDefinition", "IfcProfileDef"])
            }
            FacetKind::Classification(_) => {
                class.is_resource
                    || is_object
                    || class.is_any(&["IfcPropertyDefinition", "IfcMaterial"])
            }
        }
    }
}

impl PartOfFacet {
    /// The values that the schema of IDS 1.0 lists for `relation`.
    pub const RELATIONS: [Relations; 5] = [
        Relations::of(&[Relation::Aggregates]),
        Relations::of(&[Relation::AssignsToGroup]),
        Relations::CONTAINMENT,
        Relations::of(&[Relation::Nests]),
        Relations::OPENINGS,
    ];
}

impl EntityFacet {
    pub fn with_subclasses(class: &str) -> Self {
        Self {
            name: Constraint::simple(class.to_ascii_uppercase()),
            predefined_type: None,
            includes_subclasses: true,
        }
    }

    /// Whether an instance of the class could match, by its own name or by an alias.
    pub fn can_hold_for(&self, schema: &Schema, class: &Class, subtypes: bool) -> bool {
        let mut aliases = schema.aliases().iter();
        self.names(class, subtypes)
            || aliases.any(|alias| alias.is_for(class) && self.name.matches_text(&alias.upper))
    }

    /// Whether the class matches by its own name, or by a supertype's where subclasses count.
    pub fn names(&self, class: &Class, subtypes: bool) -> bool {
        self.name.matches_text(&class.upper)
            || ((subtypes || self.includes_subclasses) && self.named_supertype(class).is_some())
    }

    /// The nearest class in the lineage that matches, in upper case.
    pub fn named_supertype(&self, class: &Class) -> Option<String> {
        class
            .lineage
            .iter()
            .rev()
            .map(|name| name.to_ascii_uppercase())
            .find(|name| self.name.matches_text(name))
    }

    /// The classes of a schema whose instances can match, by their own name or by an alias.
    pub fn classes(&self, schema: &'static Schema, subtypes: bool) -> Vec<&'static Class> {
        let mut classes: Vec<_> = match self.name.as_simple() {
            Some(name) => schema.class(name).into_iter().collect(),
            None => {
                let all = schema.classes.iter();
                all.filter(|class| self.name.matches_text(&class.upper))
                    .collect()
            }
        };
        if subtypes || self.includes_subclasses {
            let named: HashSet<_> = classes.iter().map(|class| class.name).collect();
            let descends = |class: &&Class| class.lineage.iter().any(|name| named.contains(name));
            classes = schema.classes.iter().filter(descends).collect();
        }
        for alias in self.aliases(schema) {
            classes.extend(schema.class(alias.occurrence));
        }
        classes
    }

    /// The classes of a schema that the facet lists by name.
    pub fn listed_classes(&self, schema: &'static Schema) -> impl Iterator<Item = &'static Class> {
        let names = self.name.literals();
        names.filter_map(|name| schema.class(&name.text))
    }

    /// The names that IFC2X3 occurrences go by, as far as they match.
    pub fn aliases(&self, schema: &Schema) -> impl Iterator<Item = &'static Alias> {
        schema
            .aliases()
            .iter()
            .filter(|alias| self.name.matches_text(&alias.upper))
    }
}
