//! Class names, which must belong to some IFC schema.

use super::Reader;
use super::constraint::{Written, written_literals, written_patterns};
use crate::codes::ProblemCode;
use crate::ids::Level;
use crate::ids::editor::Lines;
use crate::ids::xml::Element;
use crate::schema::{Kind, Schema};
use crate::suggest;
use crate::xsd::{Constraint, Literal, Pattern};

impl Reader<'_> {
    /// Reads a constraint on class names, and puts it in upper case.
    pub(super) fn class_names(&mut self, parameter: &Element) -> Option<Constraint> {
        let mut constraint = self.constraint(parameter, Level::Invalid, &[Kind::Text])?;
        for written in written_literals(parameter) {
            self.class_name(written);
        }
        for restriction in &mut constraint.alternatives {
            let upper = |name: &Literal| Literal::new(name.text.trim().to_ascii_uppercase());
            restriction.set_literals(restriction.literals().iter().map(upper).collect());
            for pattern in &mut restriction.patterns {
                self.class_pattern(pattern, parameter);
            }
        }
        if constraint.literals().next().is_none()
            && !self.known_names().any(|name| constraint.matches_text(name))
        {
            let message = "no class of any IFC schema matches this restriction";
            let help =
                "class names are upper case and start with IFC; a pattern must match a whole name";
            self.invalid(ProblemCode::UnknownClass, &parameter.span, message, help);
        }
        Some(constraint)
    }

    pub(super) fn is_class(&self, name: &str) -> bool {
        self.schemas().any(|schema| schema.class(name).is_some())
    }

    fn class_name(&mut self, written: Written) {
        let name = written.text().trim();
        let upper = name.to_ascii_uppercase();
        if self.is_class(&upper) {
            let editor = self.editor;
            let edit = || written.edit(&editor, &upper);
            self.keyword(&written.span(), written.text(), &upper, edit);
            return;
        }
        let code = ProblemCode::UnknownClass;
        let prefixed = format!("IFC{}", upper.strip_prefix("IFC").unwrap_or(&upper));
        let meant = self.suggestion(code, &upper, |reader| {
            let declared = reader.declared_schemas().flat_map(names_in);
            let nearest = suggest::nearest(&prefixed, declared)
                .or_else(|| suggest::nearest(&prefixed, reader.known_names()));
            nearest.map(str::to_owned)
        });
        let message = format!("no IFC schema has a class `{name}`");
        let otherwise = "name a class of IFC2X3, IFC4 or IFC4X3_ADD2";
        let help = suggest::question_or(meant.as_deref(), otherwise);
        self.invalid(code, &written.span(), message, help);
    }

    /// Makes a pattern that is written in mixed case ignore case.
    fn class_pattern(&mut self, pattern: &mut Pattern, parameter: &Element) {
        let upper = upper_case_outside_escapes(&pattern.source);
        if upper == pattern.source {
            return;
        }
        let Ok(caseless) = pattern.ignoring_case() else {
            return;
        };
        let is_missed = |name| caseless.matches(name) && !pattern.matches(name);
        if !self.known_names().any(is_missed) {
            return;
        }
        // A range such as `[A-z]` holds other characters once it is in upper case.
        let is_faithful = self.compiled(&upper).is_ok_and(|proper| {
            let mut names = self.known_names();
            names.all(|name| proper.matches(name) == caseless.matches(name))
        });
        let written = written_patterns(parameter).find(|written| written.value == pattern.source);
        let edit = written.map(|written| self.editor.set_value(written, &upper));
        let problem = self.misspelt(&parameter.span, &pattern.source, &upper);
        match edit {
            Some(edit) if is_faithful => problem.fixed_by(edit),
            _ => problem.help = "write the pattern for names in upper case".to_owned(),
        }
        *pattern = caseless;
    }

    fn known_names(&self) -> impl Iterator<Item = &'static str> {
        self.schemas().flat_map(names_in)
    }

    /// A new `<entity>` that allows a class and its subclasses in each declared schema. There is
    /// none if a declared schema is unknown, or if one counts a class among them and another
    /// does not.
    pub(super) fn entity_with_subclasses(&self, neighbour: &Element, class: &str) -> Option<Lines> {
        if self.has_unknown_version {
            return None;
        }
        let upper = class.to_ascii_uppercase();
        let mut names = Vec::new();
        for candidate in self.declared_schemas().flat_map(|schema| &schema.classes) {
            if candidate.is_a(class) && !candidate.is_abstract {
                names.push(candidate.upper.as_str());
            }
        }
        names.sort_unstable();
        names.dedup();
        if names.is_empty() {
            names.push(&upper);
        }
        let mut is_in_every_schema = true;
        for schema in self.declared_schemas() {
            for name in &names {
                match schema.class(name) {
                    Some(found) if !found.is_a(class) => return None,
                    Some(found) if !found.is_abstract => {}
                    _ => is_in_every_schema = false,
                }
            }
        }
        let editor = &self.editor;
        let value = match names[..] {
            [only] => vec![editor.simple_value(neighbour, only)],
            _ if is_in_every_schema => editor.restriction("enumeration", &names),
            // A list may name only classes that every declared schema has. A pattern may name any.
            _ => editor.restriction("pattern", &[&names.join("|")]),
        };
        let name = editor.element(neighbour, "name", value);
        Some(editor.element(neighbour, "entity", name))
    }
}

/// The names, in upper case, that an entity facet can match in a schema.
fn names_in(schema: &'static Schema) -> impl Iterator<Item = &'static str> {
    let classes = schema.classes.iter().map(|class| class.upper.as_str());
    let aliases = schema.aliases().iter().map(|alias| alias.upper.as_str());
    classes.chain(aliases)
}

/// Leaves `\d` and `\p{Lu}` as they are.
fn upper_case_outside_escapes(pattern: &str) -> String {
    let mut upper = String::new();
    let mut is_escaped = false;
    let mut is_in_braces = false;
    for character in pattern.chars() {
        if is_escaped || is_in_braces {
            upper.push(character);
        } else {
            upper.push(character.to_ascii_uppercase());
        }
        if !is_escaped && matches!(character, '{' | '}') {
            is_in_braces = character == '{';
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    upper
}
