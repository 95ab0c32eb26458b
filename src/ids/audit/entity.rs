use super::{Audit, SCHEMA};
use crate::codes::ProblemCode;
use crate::ids::{EntityFacet, Level, Span};
use crate::schema::Class;
use crate::xsd::Constraint;

impl Audit<'_> {
    /// `if_all_abstract` is how grave it is to name nothing but abstract classes.
    pub(super) fn entity(&mut self, entity: &EntityFacet, span: &Span, if_all_abstract: Level) {
        let schema = self.schema;
        let is_alias = |name: &str| schema.aliases().iter().any(|alias| alias.upper == name);
        let listed = entity.name.literals().map(|literal| literal.text.as_str());
        let lacking: Vec<_> = listed
            .clone()
            .filter(|name| schema.class(name).is_none() && !is_alias(name))
            .collect();
        let classes = self.classes_named(entity);
        if !lacking.is_empty() {
            return self.not_in_schema(
                span,
                format!("there is no class {} in {SCHEMA}", lacking.join(", ")),
            );
        } else if classes.is_empty() {
            return self.not_in_schema(span, format!("no class matches this name in {SCHEMA}"));
        }
        let is_all_abstract = entity.aliases(schema).next().is_none()
            && classes.iter().all(|class| class.is_abstract);
        let abstract_names: Vec<_> = match is_all_abstract {
            true => classes.iter().map(|class| class.upper.as_str()).collect(),
            false => listed
                .filter(|name| schema.class(name).is_some_and(|class| class.is_abstract))
                .collect(),
        };
        if !abstract_names.is_empty() && !self.options.subtypes && !entity.includes_subclasses {
            let level = if is_all_abstract {
                if_all_abstract
            } else {
                Level::Doubt
            };
            let message = format!(
                "{} is abstract in {SCHEMA}, and subclasses do not match",
                abstract_names.join(", ")
            );
            self.problems.push(level.problem(
                ProblemCode::AbstractClass,
                span,
                message,
                "list the concrete subclasses, or use --subtypes",
            ));
        }
        if let Some(wanted) = &entity.predefined_type {
            self.predefined_type(wanted, &classes, span);
        }
    }

    pub(super) fn classes_named(&self, entity: &EntityFacet) -> Vec<&'static Class> {
        let occurrences = entity
            .aliases(self.schema)
            .filter_map(|alias| self.schema.class(alias.occurrence));
        self.schema
            .classes
            .iter()
            .filter(|class| entity.names(class, self.options.subtypes))
            .chain(occurrences)
            .collect()
    }

    fn predefined_type(&mut self, wanted: &Constraint, classes: &[&'static Class], span: &Span) {
        let schema = self.schema;
        // A class without the attribute can still take its predefined type from its type object.
        let type_names: Vec<_> = classes
            .iter()
            .map(|class| format!("{}Type", class.name.trim_end_matches("StandardCase")))
            .collect();
        let types = schema
            .classes
            .iter()
            .filter(|class| type_names.iter().any(|name| class.is_a(name)));
        let attributes = classes
            .iter()
            .copied()
            .chain(types)
            .filter_map(|class| Some(class.attributes[class.position("PredefinedType")?]));
        let mut items: Vec<_> = attributes
            .filter_map(|attribute| schema.type_named(attribute.type_name))
            .flat_map(|named| named.items())
            .collect();
        items.sort_unstable();
        items.dedup();
        let (message, help) = if items.is_empty() {
            (
                format!("this class has no predefined type in {SCHEMA}"),
                "remove <predefinedType>, or that version".to_owned(),
            )
        } else if !items
            .iter()
            .any(|&item| item == "USERDEFINED" || wanted.matches_text(item))
        {
            (
                format!("no predefined type of this class matches in {SCHEMA}"),
                format!("use one of {}", items.join(", ")),
            )
        } else {
            return;
        };
        self.problems
            .push(Level::Flaw.problem(ProblemCode::PredefinedType, span, message, help));
    }
}
