use foldhash::HashSet;

use super::Span;
use crate::schema::{Alias, Class, Kind, Relations, Schema};
use crate::xsd::Constraint;

#[derive(Debug)]
pub struct Facet {
    pub kind: FacetKind,
    pub span: Span,
    /// Equal for facets that mean the same, however they are written.
    pub meaning: String,
}

#[derive(Debug)]
pub enum FacetKind {
    Entity(EntityFacet),
    PartOf(PartOfFacet),
    Attribute(AttributeFacet),
    Property(PropertyFacet),
    Classification(ClassificationFacet),
    Material(Option<Constraint>),
}

#[derive(Debug)]
pub struct EntityFacet {
    /// Over upper-case class names.
    pub name: Constraint,
    pub predefined_type: Option<Constraint>,
    /// Only in the `partOf` of IDS 0.6 do subclasses match without `--subtypes`.
    pub includes_subclasses: bool,
}

#[derive(Debug)]
pub struct PartOfFacet {
    pub relations: Relations,
    /// IDS 0.9 could leave it out, to mean any whole.
    pub whole: Option<EntityFacet>,
}

#[derive(Debug)]
pub struct AttributeFacet {
    pub name: Constraint,
    pub value: Option<Constraint>,
}

#[derive(Debug)]
pub struct PropertyFacet {
    pub set: Constraint,
    pub name: Constraint,
    pub value: Option<Constraint>,
    pub data_type: Option<DataType>,
    /// That of the data type.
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

impl std::fmt::Display for DataType {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self.name())
    }
}

#[derive(Debug)]
pub struct ClassificationFacet {
    pub system: Option<Constraint>,
    pub value: Option<Constraint>,
}

impl Facet {
    pub fn new(kind: FacetKind, span: Span) -> Self {
        Self {
            meaning: super::meaning::of(&kind),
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
        if let FacetKind::Entity(entity) = &self.kind {
            Some(entity)
        } else {
            None
        }
    }

    /// Whether an instance of the class could meet this facet.
    pub fn can_hold_for(&self, schema: &Schema, class: &Class, subtypes: bool) -> bool {
        let is_object = class.is_a("IfcObjectDefinition");
        match &self.kind {
            FacetKind::Entity(entity) => {
                entity.names(class, subtypes)
                    || entity.aliases(schema).any(|alias| alias.is_for(class))
            }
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

impl EntityFacet {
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
