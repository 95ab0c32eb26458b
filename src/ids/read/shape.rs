//! Holds an element's attributes and children to what the IDS schema allows.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::xml::Element;
use crate::ids::{Level, suggest};

/// Attributes that no verdict depends on.
const REMARKS: [&str; 5] = ["name", "identifier", "description", "instructions", "uri"];

impl Reader {
    pub(super) fn attributes(&mut self, element: &Element, known: &[&str]) {
        for attribute in &element.attributes {
            let name = attribute.name.as_str();
            if attribute.was_prefixed {
                let is_alone = element
                    .attributes
                    .iter()
                    .filter(|other| other.name == name)
                    .count()
                    == 1;
                let level = if is_alone {
                    Level::Flaw
                } else {
                    Level::Invalid
                };
                self.report(
                    level,
                    ProblemCode::Namespace,
                    &attribute.span,
                    "attributes of IDS have no prefix",
                    format!("write `{name}`, once"),
                );
            }
            if known.contains(&name) || name == "xmlns" || name.contains(':') {
                continue;
            }
            let meant = suggest::nearest(
                name,
                known.iter().copied().chain(["cardinality"]).chain(REMARKS),
            );
            let is_harmless = match meant {
                Some(meant) => {
                    meant == "ifcVersion"
                        || (REMARKS.contains(&meant) && (meant != "name" || known.contains(&meant)))
                }
                None => ["ids", "specification"].contains(&element.name.as_str()),
            };
            let level = if is_harmless {
                Level::Flaw
            } else {
                Level::Invalid
            };
            let message = format!("<{}> has no attribute `{name}` here", element.name);
            let help = suggest::remedy(name, known.iter().copied(), "remove it");
            self.report(
                level,
                ProblemCode::UnknownAttribute,
                &attribute.span,
                message,
                help,
            );
        }
    }

    pub(super) fn unknown_element(&mut self, level: Level, element: &Element, known: &[&str]) {
        let otherwise = if known.is_empty() {
            "remove it".to_owned()
        } else {
            format!("use one of: {}", known.join(", "))
        };
        let help = suggest::remedy(&element.name, known.iter().copied(), &otherwise);
        self.report(
            level,
            ProblemCode::UnknownElement,
            &element.span,
            format!("IDS has no element <{}> here", element.name),
            help,
        );
    }

    /// Refuses text between the children, and any child that is not in `known`.
    pub(super) fn only_children(&mut self, element: &Element, known: &[&str]) {
        for child in element
            .children
            .iter()
            .filter(|child| !known.contains(&child.name.as_str()))
        {
            self.unknown_element(Level::Invalid, child, known);
        }
        if !element.text.trim().is_empty() {
            let message = format!("<{}> holds loose text", element.name);
            // Between facets it is a stray note. In a facet it may be a value, and with `>` the rest of a tag.
            let is_container =
                ["specification", "applicability", "requirements"].contains(&element.name.as_str());
            let is_note =
                is_container && !element.children.is_empty() && !element.text.contains('>');
            self.report(
                if is_note { Level::Flaw } else { Level::Invalid },
                ProblemCode::UnknownElement,
                &element.span,
                message,
                format!("use only: {}", known.join(", ")),
            );
        }
    }

    /// As `only_children`, with each at most once and in order.
    pub(super) fn sequence(&mut self, element: &Element, known: &[&str]) {
        self.only_children(element, known);
        self.order(element, known);
        for name in known {
            if let Some(second) = element
                .children
                .iter()
                .filter(|child| child.name == *name)
                .nth(1)
            {
                let message = format!("<{}> has more than one <{name}>", element.name);
                self.report(
                    Level::Invalid,
                    ProblemCode::Repeated,
                    &second.span,
                    message,
                    "keep one; list alternatives with xs:enumeration",
                );
            }
        }
    }

    pub(super) fn order(&mut self, element: &Element, order: &[&str]) {
        let ranked = element
            .children
            .iter()
            .filter_map(|child| Some((order.iter().position(|&name| name == child.name)?, child)));
        if let Some(((_, before), (_, late))) = ranked
            .clone()
            .zip(ranked.skip(1))
            .find(|(before, after)| after.0 < before.0)
        {
            let message = format!("<{}> must come before <{}>", late.name, before.name);
            self.report(
                Level::Flaw,
                ProblemCode::Order,
                &late.span,
                message,
                format!("the order is: {}", order.join(", ")),
            );
        }
    }

    pub(super) fn required_child<'a>(
        &mut self,
        element: &'a Element,
        name: &str,
    ) -> Option<&'a Element> {
        let child = element.child(name);
        if child.is_none() {
            self.report(
                Level::Invalid,
                ProblemCode::Missing,
                &element.span,
                format!("<{}> has no <{name}>", element.name),
                "add one",
            );
        }
        child
    }
}
