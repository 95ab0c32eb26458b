//! Class names, which must belong to some IFC schema.

use super::Reader;
use super::facet::MAX_SUGGESTIONS;
use crate::codes::ProblemCode;
use crate::ids::xml::Element;
use crate::ids::{Level, Span, suggest};
use crate::schema::{Version, aliases};
use crate::xsd::{Constraint, Literal, Pattern};

impl Reader {
    /// Reads a constraint on class names, and puts it in upper case.
    pub(super) fn class_names(&mut self, parameter: &Element) -> Option<Constraint> {
        let mut constraint = self.constraint(parameter, Level::Invalid)?;
        let mut places = Vec::new();
        listed_values(parameter, &mut places);
        let mut places = places.into_iter();
        for restriction in &mut constraint.alternatives {
            let names = restriction.literals().iter().map(|name| {
                self.class_name(name.text.trim(), places.next().unwrap_or(&parameter.span))
            });
            restriction.set_literals(names.collect());
            restriction
                .patterns
                .iter_mut()
                .for_each(|pattern| self.class_pattern(pattern, &parameter.span));
        }
        if constraint.literals().next().is_none()
            && !self.known_names().any(|name| constraint.matches_text(name))
        {
            let help =
                "class names are upper case and start with IFC; a pattern must match a whole name";
            self.report(
                Level::Invalid,
                ProblemCode::UnknownClass,
                &parameter.span,
                "no class of any IFC schema matches this restriction",
                help,
            );
        }
        Some(constraint)
    }

    fn class_name(&mut self, written: &str, span: &Span) -> Literal {
        let upper = written.to_ascii_uppercase();
        if self
            .schemas()
            .any(|version| version.schema().class(&upper).is_some())
        {
            self.spelling(span, written, &upper);
        } else {
            let prefixed = if upper.starts_with("IFC") {
                upper.clone()
            } else {
                format!("IFC{upper}")
            };
            let candidates = self
                .known_names()
                .filter(|_| self.problems.len() < MAX_SUGGESTIONS);
            let help = suggest::remedy(
                &prefixed,
                candidates,
                "name a class of IFC2X3, IFC4 or IFC4X3_ADD2",
            );
            self.report(
                Level::Invalid,
                ProblemCode::UnknownClass,
                span,
                format!("no IFC schema has a class `{written}`"),
                help,
            );
        }
        Literal::new(upper)
    }

    fn class_pattern(&mut self, pattern: &mut Pattern, span: &Span) {
        if pattern.source.contains(|c: char| c.is_ascii_lowercase())
            && let Ok(caseless) = pattern.ignoring_case()
            && self
                .known_names()
                .any(|name| caseless.matches(name) && !pattern.matches(name))
        {
            self.spelling(
                span,
                &pattern.source,
                &upper_case_outside_escapes(&pattern.source),
            );
            *pattern = caseless;
        }
    }

    /// Every version, the declared ones first so that the others' tables are rarely loaded.
    pub(super) fn schemas(&self) -> impl Iterator<Item = Version> {
        self.versions.iter().copied().chain(
            Version::ALL
                .into_iter()
                .filter(|version| !self.versions.contains(version)),
        )
    }

    fn known_names(&self) -> impl Iterator<Item = &'static str> {
        let classes = self
            .schemas()
            .flat_map(|version| &version.schema().classes)
            .map(|class| class.upper.as_str());
        classes.chain(aliases().iter().map(|alias| alias.upper.as_str()))
    }
}

/// Where each literal of a parameter is written, in order.
fn listed_values<'a>(element: &'a Element, places: &mut Vec<&'a Span>) {
    for child in &element.children {
        match child.name.as_str() {
            "simpleValue" => places.push(&child.content),
            "enumeration" => places.extend(child.attribute("value").map(|value| &value.span)),
            "restriction" => listed_values(child, places),
            _ => {}
        }
    }
}

fn upper_case_outside_escapes(pattern: &str) -> String {
    let before = [' '].into_iter().chain(pattern.chars());
    pattern
        .chars()
        .zip(before)
        .map(|(c, before)| {
            if before == '\\' {
                c
            } else {
                c.to_ascii_uppercase()
            }
        })
        .collect()
}
