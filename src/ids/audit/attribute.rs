use super::{Audit, SCHEMA};
use crate::codes::ProblemCode;
use crate::ids::{AttributeFacet, Level, Span, suggest};
use crate::schema::Kind;
use crate::xsd::Constraint;

impl Audit<'_> {
    pub(super) fn attribute(&mut self, facet: &AttributeFacet, span: &Span) {
        let available = self.applicable.iter().flat_map(|class| &class.attributes);
        let types: Vec<_> = available
            .filter(|attribute| facet.name.matches_text(attribute.name))
            .map(|attribute| attribute.type_name)
            .collect();
        let (code, problem) = match &facet.value {
            _ if self.applicable.is_empty() => return,
            _ if types.is_empty() => (ProblemCode::Attribute, Some(self.absent_attribute(facet))),
            Some(value) => (ProblemCode::ValueType, self.impossible_value(value, &types)),
            None => return,
        };
        self.problems
            .extend(problem.map(|(message, help)| Level::Flaw.problem(code, span, message, help)));
    }

    /// The message and the remedy.
    fn absent_attribute(&self, facet: &AttributeFacet) -> (String, String) {
        let name = facet
            .name
            .literals()
            .next()
            .map_or("", |literal| literal.text.as_str());
        let mut ancestors = self
            .applicable
            .iter()
            .flat_map(|class| &class.lineage)
            .filter_map(|ancestor| self.schema.class(ancestor));
        if let Some(kind) = ancestors.find_map(|class| class.unstored_attribute(name)) {
            return (
                format!("`{name}` is {kind} in {SCHEMA}, so no file holds it"),
                "name an explicit attribute".to_owned(),
            );
        }
        let available = self
            .applicable
            .iter()
            .flat_map(|class| &class.attributes)
            .map(|attribute| attribute.name);
        let help = suggest::remedy(
            name,
            available,
            "name an attribute of the class, or use a property facet",
        );
        (
            format!("no applicable class has this attribute in {SCHEMA}"),
            help,
        )
    }

    fn impossible_value(&self, value: &Constraint, types: &[&str]) -> Option<(String, String)> {
        let all_are = |kinds: &[Kind]| {
            types
                .iter()
                .all(|name| kinds.contains(&self.schema.kind(name)))
        };
        if all_are(&[Kind::List, Kind::Instance, Kind::Select]) {
            let message = format!(
                "this attribute is a list, a select or an instance in {SCHEMA}, so it has no value to compare"
            );
            return Some((message, "remove <value>".to_owned()));
        }
        let items = || {
            types
                .iter()
                .filter_map(|name| self.schema.type_named(name))
                .flat_map(|named| named.items())
        };
        (all_are(&[Kind::Enumeration]) && !items().any(|item| value.matches_text(item))).then(
            || {
                let written = value
                    .literals()
                    .next()
                    .map_or("", |literal| literal.text.as_str());
                let help = suggest::remedy(
                    written,
                    items(),
                    "use an item of the enumeration, in upper case",
                );
                (format!("no item of {} matches in {SCHEMA}", types[0]), help)
            },
        )
    }
}
