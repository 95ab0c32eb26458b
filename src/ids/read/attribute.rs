//! `<attribute>`, whose value is held to the types that the applicable classes give it.

use std::rc::Rc;

use foldhash::HashMap;

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::xml::Element;
use crate::ids::{AttributeFacet, EntityFacet, meaning};
use crate::schema::{Class, Kind, Schema, Version};
use crate::suggest;
use crate::xsd::Constraint;

/// Identifies the classes that a specification can apply to.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Scope {
    versions: Vec<&'static str>,
    /// The meaning of each entity facet's name.
    entities: Vec<String>,
}

/// The attributes of some classes, each with the kinds of value that it has in them.
#[derive(Default)]
pub struct AttributeTable {
    by_name: HashMap<&'static str, Vec<Kind>>,
}

impl Reader<'_> {
    pub(super) fn attribute(&mut self, element: &Element) -> Option<AttributeFacet> {
        self.sequence(element, &["name", "value"]);
        let name = self.required_child(element, "name");
        let name = name.and_then(|name| self.name(name, "attribute"));
        let applicable = self.applicable_attributes();
        let mut kinds = Vec::new();
        if let Some(name) = &name {
            self.unknown_attributes(element, name, &applicable);
            kinds = applicable.kinds(name);
        }
        let value = self.value_parameter(element, &kinds);
        Some(AttributeFacet { name: name?, value })
    }

    pub(super) fn scope(&self) -> Scope {
        let versions = self.declared_versions().iter();
        let names = self.entities.iter().map(|entity| &entity.name);
        Scope {
            versions: versions.map(|version| version.name()).collect(),
            entities: names.map(meaning::constraint).collect(),
        }
    }

    /// As an optional or prohibited facet, a misspelt name would pass every element.
    fn unknown_attributes(
        &mut self,
        element: &Element,
        names: &Constraint,
        applicable: &AttributeTable,
    ) {
        for literal in names.literals() {
            let name = literal.text.as_str();
            if applicable.has(name) || self.all_attributes().has(name) {
                continue;
            }
            let code = ProblemCode::Attribute;
            let meant = self.suggestion(code, name, |_| {
                suggest::nearest(name, applicable.names()).map(str::to_owned)
            });
            let otherwise = "name an explicit attribute; for a relation use partOf, \
                             and for a property its own facet";
            let message = format!("no IFC class stores an attribute `{name}`");
            let help = suggest::question_or(meant.as_deref(), otherwise);
            self.flaw(code, &element.span, message, help);
        }
    }

    fn applicable_attributes(&mut self) -> Rc<AttributeTable> {
        let scope = self.scope();
        if let Some(table) = self.attribute_tables.get(&scope) {
            return table.clone();
        }
        let table = Rc::new(AttributeTable::of(self.declared_versions(), &self.entities));
        self.attribute_tables.insert(scope, table.clone());
        table
    }

    fn all_attributes(&mut self) -> &AttributeTable {
        self.attribute_tables
            .entry(Scope::default())
            .or_insert_with(|| Rc::new(AttributeTable::of(&Version::ALL, &[])))
    }
}

impl AttributeTable {
    fn of(versions: &[Version], entities: &[EntityFacet]) -> Self {
        let mut table = Self::default();
        for schema in versions.iter().map(|version| version.schema()) {
            for class in classes_of_all(entities, schema) {
                for attribute in &class.attributes {
                    let kinds = table.by_name.entry(attribute.name).or_default();
                    if !kinds.contains(&attribute.kind) {
                        kinds.push(attribute.kind);
                    }
                }
            }
        }
        table
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        self.by_name.keys().copied()
    }

    fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// The kinds of the attributes that match, in the order of their names.
    fn kinds(&self, wanted: &Constraint) -> Vec<Kind> {
        if let Some(name) = wanted.as_simple() {
            return self.by_name.get(name).cloned().unwrap_or_default();
        }
        let mut names: Vec<_> = self.names().collect();
        names.retain(|name| wanted.matches_text(name));
        names.sort_unstable();
        let mut kinds = Vec::new();
        for &kind in names.into_iter().flat_map(|name| &self.by_name[name]) {
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        kinds
    }
}

/// The classes that meet every one of the entity facets.
fn classes_of_all(entities: &[EntityFacet], schema: &'static Schema) -> Vec<&'static Class> {
    let Some((first, others)) = entities.split_first() else {
        return schema.classes.iter().collect();
    };
    let mut classes = first.classes(schema, false);
    for other in others {
        classes.retain(|class| other.can_hold_for(schema, class, false));
    }
    classes
}
