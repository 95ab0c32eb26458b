//! A parameter's `<simpleValue>` or `<xs:restriction>`.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::xml::{Attribute, Element};
use crate::ids::{Level, Problem, Span};
use crate::xsd::{
    Bound, Constraint, Length, Liberty, Limit, Literal, Moment, Pattern, Restriction,
};

const BOUNDS: [(&str, Limit); 4] = [
    ("minInclusive", Limit::AtLeast),
    ("minExclusive", Limit::Above),
    ("maxInclusive", Limit::AtMost),
    ("maxExclusive", Limit::Below),
];
const LENGTHS: [(&str, Limit); 3] = [
    ("length", Limit::Exactly),
    ("minLength", Limit::AtLeast),
    ("maxLength", Limit::AtMost),
];
const TEXT_BASES: [&str; 5] = ["string", "normalizedString", "token", "anyURI", "boolean"];
const ORDERED_BASES: [&str; 12] = [
    "integer",
    "double",
    "decimal",
    "float",
    "int",
    "long",
    "positiveInteger",
    "nonNegativeInteger",
    "date",
    "dateTime",
    "time",
    "duration",
];

impl Reader {
    pub(super) fn spelling(&mut self, span: &Span, written: &str, proper: &str) {
        if written != proper {
            self.problems.push(Problem::spelling(span, written, proper));
        }
    }

    pub(super) fn required_parameter(&mut self, facet: &Element, name: &str) -> Option<Constraint> {
        let parameter = self.required_child(facet, name)?;
        self.constraint(parameter, Level::Invalid)
    }

    pub(super) fn optional_parameter(&mut self, facet: &Element, name: &str) -> Option<Constraint> {
        let parameter = facet.child(name)?;
        self.constraint(parameter, Level::Flaw)
    }

    /// `if_empty` is how grave it is for the parameter to hold nothing.
    pub(super) fn constraint(
        &mut self,
        parameter: &Element,
        if_empty: Level,
    ) -> Option<Constraint> {
        if parameter.name != "entity" {
            self.attributes(parameter, &[]);
        }
        if parameter.children.is_empty() {
            let text = parameter.text.trim();
            let level = if text.is_empty() {
                if_empty
            } else {
                Level::Flaw
            };
            let message = format!(
                "<{}> has no <simpleValue> or <xs:restriction>",
                parameter.name
            );
            let help = if text.is_empty() {
                "add one".to_owned()
            } else {
                format!("write <simpleValue>{text}</simpleValue>")
            };
            self.report(level, ProblemCode::Missing, &parameter.span, message, help);
            return (!text.is_empty()).then(|| Constraint::simple(text));
        }
        self.only_children(parameter, &["simpleValue", "restriction"]);
        if let [_, second, ..] = &parameter.children[..] {
            let are_restrictions = parameter
                .children
                .iter()
                .all(|child| child.name == "restriction");
            let level = if are_restrictions {
                Level::Flaw
            } else {
                Level::Invalid
            };
            let message = format!("<{}> has more than one value", parameter.name);
            self.report(
                level,
                ProblemCode::Repeated,
                &second.span,
                message,
                "list alternatives in one xs:restriction",
            );
        }
        let mut alternatives = Vec::new();
        for child in &parameter.children {
            if child.name == "restriction" {
                alternatives.push(self.restriction(child));
            } else if child.name == "simpleValue" {
                child
                    .children
                    .iter()
                    .for_each(|inner| self.unknown_element(Level::Invalid, inner, &[]));
                alternatives.push(Restriction::listing(vec![Literal::new(&child.text)]));
            }
        }
        (!alternatives.is_empty()).then_some(Constraint { alternatives })
    }

    fn restriction(&mut self, element: &Element) -> Restriction {
        let limits = BOUNDS.iter().chain(&LENGTHS).map(|(name, _)| *name);
        let known: Vec<_> = ["enumeration", "pattern"]
            .into_iter()
            .chain(limits)
            .chain(["annotation"])
            .collect();
        self.only_children(element, &known);
        let (mut restriction, mut literals) = (Restriction::default(), Vec::new());
        for child in element
            .children
            .iter()
            .filter(|child| child.name != "annotation" && known.contains(&child.name.as_str()))
        {
            let limit_in = |table: &[(&str, Limit)]| {
                table
                    .iter()
                    .find(|(name, _)| *name == child.name)
                    .map(|&(_, limit)| limit)
            };
            let Some(value) = child.attribute("value") else {
                self.report(
                    Level::Invalid,
                    ProblemCode::Missing,
                    &child.span,
                    format!("<xs:{}> has no value", child.name),
                    "add value=\"…\"",
                );
                continue;
            };
            if let Some(limit) = limit_in(&BOUNDS) {
                let bound = Bound::new(limit, &value.value);
                restriction.bounds.extend(self.expect(
                    bound,
                    value,
                    "a number, date, time or duration",
                ));
            } else if let Some(limit) = limit_in(&LENGTHS) {
                let length = value
                    .value
                    .trim()
                    .parse()
                    .ok()
                    .map(|characters| Length { limit, characters });
                restriction
                    .lengths
                    .extend(self.expect(length, value, "a count of characters"));
            } else if child.name == "pattern" {
                restriction.patterns.extend(self.pattern(value));
            } else {
                literals.push(Literal::new(&value.value));
            }
        }
        restriction.set_literals(literals);
        if element
            .children
            .iter()
            .all(|child| child.name == "annotation")
        {
            self.report(
                Level::Doubt,
                ProblemCode::Restriction,
                &element.span,
                "the restriction is empty, so any value matches",
                "add a facet such as xs:enumeration",
            );
        }
        if restriction.has_empty_range() {
            let message = "the lower bound is above the upper, so no value matches";
            self.report(
                Level::Flaw,
                ProblemCode::Restriction,
                &element.span,
                message,
                "swap them",
            );
        }
        self.base(element, &restriction);
        restriction
    }

    fn expect<T>(&mut self, parsed: Option<T>, value: &Attribute, what: &str) -> Option<T> {
        if parsed.is_none() {
            let help = "write it as XML Schema does: 12.5, 2026-01-31, 08:30:00 or PT2H";
            self.report(
                Level::Invalid,
                ProblemCode::ValueType,
                &value.span,
                format!("`{}` is not {what}", value.value),
                help,
            );
        }
        parsed
    }

    /// The base never decides a verdict: the value in the model has a type of its own.
    fn base(&mut self, element: &Element, restriction: &Restriction) {
        let Some(base) = element.attribute("base") else {
            return self.report(
                Level::Doubt,
                ProblemCode::Restriction,
                &element.span,
                "the restriction has no base",
                "add one, such as base=\"xs:string\"",
            );
        };
        let name = base.value.trim().rsplit(':').next().unwrap_or_default();
        let is_plain_text = |literal: &Literal| {
            literal.number().is_none() && Moment::parse_any(&literal.text).is_none()
        };
        let (level, message) = match (TEXT_BASES.contains(&name), ORDERED_BASES.contains(&name)) {
            (false, false) => (Level::Flaw, format!("IDS has no base `{}`", base.value)),
            (true, _) if !restriction.bounds.is_empty() => (
                Level::Doubt,
                format!("`{}` has no order for a bound to use", base.value),
            ),
            (_, true)
                if restriction.needs_text() || restriction.literals().iter().any(is_plain_text) =>
            {
                (
                    Level::Doubt,
                    format!("`{}` is no base for text", base.value),
                )
            }
            _ => return,
        };
        let help = "use xs:string, xs:boolean, xs:integer, xs:double, xs:date, xs:time, xs:dateTime or xs:duration";
        self.report(level, ProblemCode::Restriction, &base.span, message, help);
    }

    fn pattern(&mut self, value: &Attribute) -> Option<Pattern> {
        let pattern = Pattern::new(&value.value);
        match &pattern {
            Err(error) => {
                let help = "use XML Schema's pattern syntax, and keep repeat counts small";
                self.report(
                    Level::Invalid,
                    ProblemCode::Pattern,
                    &value.span,
                    format!("the pattern cannot be used: {error}"),
                    help,
                );
            }
            Ok(pattern) => {
                for liberty in &pattern.liberties {
                    let (message, help) = match liberty {
                        Liberty::Anchor => (
                            "XML Schema has no anchors; `^` and `$` are read as either anchor or character",
                            "remove them: a pattern always matches the whole value",
                        ),
                        Liberty::PlainGroup => {
                            ("XML Schema has no `(?:`; it is read as `(`", "write `(`")
                        }
                        Liberty::EscapedDollar => (
                            r"XML Schema has no `\$`; it is read as a dollar sign",
                            "write `[$]`",
                        ),
                    };
                    self.report(
                        Level::Doubt,
                        ProblemCode::PatternDialect,
                        &value.span,
                        message,
                        help,
                    );
                }
            }
        }
        pattern.ok()
    }
}
