use super::{Audit, SCHEMA};
use crate::ids::{AttributeFacet, Level, Span, suggest};
use crate::schema::Kind;

impl Audit<'_> {
    pub(super) fn attribute(&mut self, facet: &AttributeFacet, span: &Span) {
        let schema = self.schema;
        let available = self.applicable.iter().flat_map(|class| &class.attributes);
        let mut kinds = available
            .clone()
            .filter(|attribute| facet.name.matches_text(attribute.name))
            .map(|attribute| schema.kind(attribute.type_name))
            .peekable();
        let (code, message, help) = if self.applicable.is_empty() {
            return;
        } else if kinds.peek().is_none() {
            let name = facet.name.literals().next().map_or("", |literal| literal.text.as_str());
            let lineages = self.applicable.iter().flat_map(|class| &class.lineage);
            match lineages
                .filter_map(|ancestor| schema.class(ancestor))
                .find_map(|class| class.unstored_attribute(name))
            {
                Some(kind) => (
                    "ids-attribute",
                    format!("`{name}` is {kind} in {SCHEMA}, so no file holds it"),
                    "name an explicit attribute".to_owned(),
                ),
                None => {
                    let help = suggest::remedy(
                        name,
                        available.map(|attribute| attribute.name),
                        "name an attribute of the class, or use a property facet",
                    );
                    ("ids-attribute", format!("no applicable class has this attribute in {SCHEMA}"), help)
                }
            }
        } else if facet.value.is_some() && kinds.all(|kind| matches!(kind, Kind::List | Kind::Instance | Kind::Select))
        {
            let message =
                format!("this attribute is a list, a select or an instance in {SCHEMA}, so it has no value to compare");
            ("ids-value-type", message, "remove <value>".to_owned())
        } else {
            return;
        };
        self.problems.push(Level::Flaw.problem(code, span, message, help));
    }
}
