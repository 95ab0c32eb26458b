//! Whether the applicable classes have an attribute, and whether it can take a value.

use super::{Audit, Objection};
use crate::ids::{AttributeFacet, Level, Span};
use crate::schema::{Attribute, Kind};
use crate::suggest;
use crate::xsd::Constraint;

impl Audit<'_> {
    pub(super) fn attribute(&mut self, facet: &AttributeFacet, span: &Span) {
        if self.applicable.is_empty() {
            return;
        }
        let type_names: Vec<_> = self
            .applicable_attributes()
            .filter(|attribute| facet.name.matches_text(attribute.name))
            .map(|attribute| attribute.type_name)
            .collect();
        if type_names.is_empty() {
            let objection = self.absent_attribute(first_literal(&facet.name));
            self.raise(objection, Level::Flaw, span);
        } else if let Some(value) = &facet.value
            && let Some(objection) = self.impossible_value(value, &type_names)
        {
            self.raise(objection, Level::Flaw, span);
        }
    }

    fn applicable_attributes(&self) -> impl Iterator<Item = &'static Attribute> {
        self.applicable.iter().flat_map(|class| &class.attributes)
    }

    fn absent_attribute(&self, name: &str) -> Objection {
        let unstored = self
            .applicable
            .iter()
            .flat_map(|class| &class.lineage)
            .filter_map(|ancestor| self.schema.class(ancestor))
            .find_map(|ancestor| ancestor.unstored_attribute(name));
        if let Some(kind) = unstored {
            let name = name.to_owned();
            return Objection::AttributeNotStored { name, kind };
        }
        let available = self.applicable_attributes().map(|attribute| attribute.name);
        Objection::AttributeAbsent {
            nearest: suggest::nearest(name, available),
        }
    }

    fn impossible_value(
        &self,
        value: &Constraint,
        type_names: &[&'static str],
    ) -> Option<Objection> {
        let all_are = |kinds: &[Kind]| {
            let mut found = type_names.iter().map(|name| self.schema.kind(name));
            found.all(|kind| kinds.contains(&kind))
        };
        if all_are(&[Kind::List, Kind::Instance, Kind::Select]) {
            return Some(Objection::AttributeWithoutValue);
        }
        if !all_are(&[Kind::Enumeration]) {
            return None;
        }
        let items: Vec<_> = type_names
            .iter()
            .filter_map(|name| self.schema.type_named(name))
            .flat_map(|enumeration| enumeration.items())
            .collect();
        if items.iter().any(|item| value.matches_text(item)) {
            return None;
        }
        Some(Objection::NoItemMatches {
            enumeration: type_names[0],
            nearest: suggest::nearest(first_literal(value), items),
        })
    }
}

fn first_literal(constraint: &Constraint) -> &str {
    let first = constraint.literals().next();
    first.map_or("", |literal| &literal.text)
}
