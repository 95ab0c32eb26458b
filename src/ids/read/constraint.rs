//! A parameter's `<simpleValue>` or `<xs:restriction>`.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::editor::Editor;
use crate::ids::fix::{Edit, Fix};
use crate::ids::xml::{Attribute, Element};
use crate::ids::{Level, Span, markup};
use crate::schema::Kind;
use crate::xsd::{Bound, Constraint, Length, Limit, Literal, Restriction};

const RESTRICTION_CHILDREN: [&str; 10] = [
    "enumeration",
    "pattern",
    "minInclusive",
    "minExclusive",
    "maxInclusive",
    "maxExclusive",
    "length",
    "minLength",
    "maxLength",
    "annotation",
];

/// Where a literal is written.
#[derive(Clone, Copy)]
pub enum Written<'e> {
    SimpleValue(&'e Element<'e>),
    /// It is the text of the parameter itself, which lacks a `<simpleValue>`.
    Bare(&'e Element<'e>),
    Enumeration(&'e Attribute<'e>),
}

impl<'e> Written<'e> {
    pub fn text(self) -> &'e str {
        match self {
            Self::SimpleValue(element) => &element.text,
            Self::Bare(parameter) => parameter.text.trim(),
            Self::Enumeration(attribute) => &attribute.value,
        }
    }

    pub fn span(self) -> Span {
        match self {
            Self::SimpleValue(element) => element.content(),
            Self::Bare(parameter) => parameter.span.clone(),
            Self::Enumeration(attribute) => attribute.span.clone(),
        }
    }

    pub fn edit(self, editor: &Editor, text: &str) -> Edit {
        match self {
            Self::SimpleValue(element) | Self::Bare(element) => {
                editor.replace_content(element, &markup::escaped(text))
            }
            Self::Enumeration(attribute) => editor.set_value(attribute, text),
        }
    }
}

pub fn written_literals<'e>(parameter: &'e Element) -> Vec<Written<'e>> {
    if parameter.children.is_empty() && !parameter.text.trim().is_empty() {
        return vec![Written::Bare(parameter)];
    }
    let simple = parameter.children_named("simpleValue");
    let listed = restriction_values(parameter, "enumeration");
    simple
        .map(Written::SimpleValue)
        .chain(listed.map(Written::Enumeration))
        .collect()
}

pub fn written_patterns<'e>(parameter: &'e Element) -> impl Iterator<Item = &'e Attribute<'e>> {
    restriction_values(parameter, "pattern")
}

fn restriction_values<'e>(
    parameter: &'e Element,
    name: &'static str,
) -> impl Iterator<Item = &'e Attribute<'e>> {
    parameter
        .children_named("restriction")
        .flat_map(move |restriction| restriction.children_named(name))
        .filter_map(|child| child.attribute("value"))
}

impl Reader<'_> {
    /// Reads the name of a set, property, attribute or system. `what` says which.
    pub(super) fn name(&mut self, parameter: &Element, what: &str) -> Option<Constraint> {
        let name = self.constraint(parameter, Level::Invalid, &[Kind::Text])?;
        let patterns = name.alternatives.iter().flat_map(|one| &one.patterns);
        let literals = name.literals().map(|literal| &literal.text);
        let texts = literals.chain(patterns.map(|pattern| &pattern.source));
        let blanks = texts.clone().filter(|text| text.trim().is_empty()).count();
        let filled = texts.count() - blanks;
        if blanks == 0 {
            return Some(name);
        }
        let code = ProblemCode::BlankName;
        if filled == 0 {
            let message = format!("the name of the {what} is blank");
            let help = "write the name, or the pattern `.*` for any";
            self.invalid(code, &parameter.span, message, help);
            return None;
        }
        let message = format!("one of the names of the {what} is blank");
        self.flaw(code, &parameter.span, message, "fill it in, or remove it");
        Some(name)
    }

    /// Reads an optional parameter that is compared with text.
    pub(super) fn text_parameter(&mut self, facet: &Element, name: &str) -> Option<Constraint> {
        self.constraint(facet.child(name)?, Level::Flaw, &[Kind::Text])
    }

    /// `if_empty` is how grave it is for the parameter to hold nothing. `kinds` are those of the
    /// values that it may be compared with, and are empty if that is unknown.
    pub(super) fn constraint(
        &mut self,
        parameter: &Element,
        if_empty: Level,
        kinds: &[Kind],
    ) -> Option<Constraint> {
        // The <entity> of an early partOf is a parameter that may have a relation.
        if parameter.name != "entity" {
            self.attributes(parameter, &[]);
        }
        if parameter.children.is_empty() {
            return self.bare_text(parameter, if_empty);
        }
        self.only_children(parameter, &["simpleValue", "restriction"]);
        if let Some(second) = parameter.children.get(1) {
            self.several_values(parameter, second);
        }
        let mut alternatives = Vec::with_capacity(parameter.children.len());
        for child in &parameter.children {
            if child.name == "restriction" {
                alternatives.push(self.restriction(child, kinds));
            } else if child.name == "simpleValue" {
                for inner in &child.children {
                    self.unknown_element(Level::Invalid, inner, &[]);
                }
                alternatives.push(Restriction::listing(vec![Literal::new(&*child.text)]));
            }
        }
        (!alternatives.is_empty()).then_some(Constraint { alternatives })
    }

    fn bare_text(&mut self, parameter: &Element, if_empty: Level) -> Option<Constraint> {
        let code = ProblemCode::Missing;
        let name = parameter.name;
        let message = format!("<{name}> has no <simpleValue> or <xs:restriction>");
        let text = parameter.text.trim();
        if text.is_empty() {
            self.report(if_empty, code, &parameter.span, message, "add one");
            return None;
        }
        let simple_value = self.editor.simple_value(parameter, text);
        let edit = self.editor.replace_content(parameter, &simple_value);
        self.flaw(
            code,
            &parameter.span,
            message,
            format!("write {simple_value}"),
        )
        .fixed_by(edit);
        Some(Constraint::simple(text))
    }

    /// Before IDS 1.0 a parameter could hold several restrictions, as alternatives.
    fn several_values(&mut self, parameter: &Element, second: &Element) {
        let message = format!("<{}> has more than one value", parameter.name);
        let help = "list alternatives in one xs:restriction";
        let children = &parameter.children;
        if children.iter().all(|child| child.name == "restriction") {
            let problem = self.flaw(ProblemCode::Repeated, &second.span, message, help);
            problem.fix = merged(children);
        } else {
            self.invalid(ProblemCode::Repeated, &second.span, message, help);
        }
    }

    fn restriction(&mut self, element: &Element, kinds: &[Kind]) -> Restriction {
        self.only_children(element, &RESTRICTION_CHILDREN);
        let mut restriction = Restriction::default();
        let mut literals = Vec::new();
        for child in &element.children {
            if child.name == "annotation" || !RESTRICTION_CHILDREN.contains(&child.name) {
                continue;
            }
            let Some(value) = child.attribute("value") else {
                let message = format!("<xs:{}> has no value", child.name);
                let help = "add value=\"…\"";
                self.invalid(ProblemCode::Missing, &child.span, message, help);
                continue;
            };
            let bounds = &mut restriction.bounds;
            let lengths = &mut restriction.lengths;
            match child.name {
                "minInclusive" => bounds.extend(self.bound(Limit::AtLeast, value)),
                "minExclusive" => bounds.extend(self.bound(Limit::Above, value)),
                "maxInclusive" => bounds.extend(self.bound(Limit::AtMost, value)),
                "maxExclusive" => bounds.extend(self.bound(Limit::Below, value)),
                "length" => lengths.extend(self.length(Limit::Exactly, value)),
                "minLength" => lengths.extend(self.length(Limit::AtLeast, value)),
                "maxLength" => lengths.extend(self.length(Limit::AtMost, value)),
                "pattern" => restriction.patterns.extend(self.pattern(value)),
                _ => literals.push(Literal::new(&*value.value)),
            }
        }
        restriction.set_literals(literals);

        if element.children.iter().all(|one| one.name == "annotation") {
            let message = "the restriction is empty, so any value matches";
            let help = "add a facet such as xs:enumeration";
            self.doubt(ProblemCode::Restriction, &element.span, message, help);
        }
        if restriction.has_empty_range() {
            let message = "the lower bound is not below the upper, so no value matches";
            let help = "swap them, or make equal bounds inclusive";
            self.flaw(ProblemCode::Restriction, &element.span, message, help);
        }
        self.base(element, &restriction, kinds);
        restriction
    }

    fn bound(&mut self, limit: Limit, value: &Attribute) -> Option<Bound> {
        let bound = Bound::new(limit, &value.value);
        if bound.is_none() {
            let message = format!("`{}` is not a number, date, time or duration", value.value);
            let help = "write it as XML Schema does: 12.5, 2026-01-31, 08:30:00 or PT2H";
            self.invalid(ProblemCode::ValueType, &value.span, message, help);
        }
        bound
    }

    fn length(&mut self, limit: Limit, value: &Attribute) -> Option<Length> {
        let Ok(characters) = value.value.trim().parse() else {
            let message = format!("`{}` is not a count of characters", value.value);
            let help = "write digits only, such as 12";
            self.invalid(ProblemCode::ValueType, &value.span, message, help);
            return None;
        };
        Some(Length { limit, characters })
    }
}

/// Joins restrictions into one, if they hold only enumerations or only patterns: these stay
/// alternatives in one restriction, where any other mix would all have to hold.
fn merged(restrictions: &[Element]) -> Option<Fix> {
    let first = restrictions.first()?;
    let kind = first.children.first()?.name;
    let is_alike = |restriction: &Element| {
        restriction.prefix == first.prefix
            && !restriction.children.is_empty()
            && restriction.children.iter().all(|child| child.name == kind)
    };
    if !["enumeration", "pattern"].contains(&kind) || !restrictions.iter().all(is_alike) {
        return None;
    }
    let mut edits = Vec::new();
    for (earlier, later) in restrictions.iter().zip(&restrictions[1..]) {
        edits.push(Edit::remove(earlier.end_tag.clone()));
        edits.push(Edit::remove(later.span.clone()));
    }
    Some(Fix::new(edits))
}
