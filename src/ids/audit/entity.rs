//! Whether a schema has the classes and the predefined type of an entity facet.

use super::{Audit, Objection};
use crate::ids::{EntityFacet, Level, Span};
use crate::schema::{Class, Schema};
use crate::xsd::Constraint;

impl Audit<'_> {
    /// `if_all_abstract` is how grave it is to name nothing but abstract classes.
    pub(super) fn entity(&mut self, entity: &EntityFacet, span: &Span, if_all_abstract: Level) {
        let absent = absent_classes(entity, self.schema);
        if !absent.is_empty() {
            self.raise(Objection::ClassesAbsent(absent), Level::Flaw, span);
            return;
        }
        let classes = entity.classes(self.schema, self.options.subtypes);
        if classes.is_empty() {
            self.raise(Objection::NoClassMatches, Level::Flaw, span);
            return;
        }
        if names_only_abstract_classes(entity, self.schema, self.options.subtypes) {
            self.raise(Objection::abstract_classes(&classes), if_all_abstract, span);
        } else if !self.options.subtypes && !entity.includes_subclasses {
            let listed = entity.listed_classes(self.schema);
            let listed: Vec<_> = listed.filter(|class| class.is_abstract).collect();
            if !listed.is_empty() {
                self.raise(Objection::abstract_classes(&listed), Level::Doubt, span);
            }
        }
        if let Some(wanted) = &entity.predefined_type {
            self.predefined_type(wanted, &classes, span);
        }
    }

    fn predefined_type(&mut self, wanted: &Constraint, classes: &[&'static Class], span: &Span) {
        let items = predefined_types(classes, self.schema);
        let is_possible = |item: &&str| *item == "USERDEFINED" || wanted.matches_text(item);
        if items.is_empty() {
            self.raise(Objection::NoPredefinedType, Level::Flaw, span);
        } else if !items.iter().any(is_possible) {
            self.raise(Objection::OtherPredefinedTypes(items), Level::Flaw, span);
        }
    }
}

/// Whether the facet names some class, and none that can have instances.
pub fn names_only_abstract_classes(
    entity: &EntityFacet,
    schema: &'static Schema,
    subtypes: bool,
) -> bool {
    if subtypes || entity.includes_subclasses {
        return false;
    }
    let classes = entity.classes(schema, false);
    !classes.is_empty()
        && classes.iter().all(|class| class.is_abstract)
        && entity.aliases(schema).next().is_none()
}

fn absent_classes(entity: &EntityFacet, schema: &Schema) -> Vec<String> {
    let is_alias = |name: &str| schema.aliases().iter().any(|alias| alias.upper == name);
    let listed = entity.name.literals().map(|literal| &literal.text);
    listed
        .filter(|name| schema.class(name).is_none() && !is_alias(name))
        .cloned()
        .collect()
}

/// The items that an instance of one of the classes can have, in alphabetical order.
fn predefined_types(classes: &[&'static Class], schema: &'static Schema) -> Vec<&'static str> {
    // A class without the attribute can still take its predefined type from its type object.
    let type_names: Vec<_> = classes
        .iter()
        .map(|class| format!("{}Type", class.name.trim_end_matches("StandardCase")))
        .collect();
    let is_type_class = |class: &&Class| type_names.iter().any(|name| class.is_a(name));
    let type_classes = schema.classes.iter().filter(is_type_class);

    let mut items = Vec::new();
    for class in classes.iter().copied().chain(type_classes) {
        if let Some(position) = class.position("PredefinedType")
            && let Some(enumeration) = schema.type_named(class.attributes[position].type_name)
        {
            items.extend(enumeration.items());
        }
    }
    items.sort_unstable();
    items.dedup();
    items
}
