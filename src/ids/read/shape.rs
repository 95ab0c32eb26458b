//! Holds an element's attributes and children to what the IDS schema allows.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::Level;
use crate::ids::xml::{Attribute, Element};
use crate::suggest;

/// Attributes that no verdict depends on.
const REMARKS: [&str; 5] = ["name", "identifier", "description", "instructions", "uri"];

impl Reader<'_> {
    pub(super) fn attributes(&mut self, element: &Element, known: &[&str]) {
        self.attributes_of_any_age(element, known, &[]);
    }

    /// The `older` attributes are accepted too, but never suggested.
    pub(super) fn attributes_of_any_age(
        &mut self,
        element: &Element,
        current: &[&str],
        older: &[&str],
    ) {
        for attribute in &element.attributes {
            let name = attribute.name;
            if attribute.was_prefixed {
                self.prefixed_attribute(element, attribute);
            }
            let is_of_other_vocabulary = name == "xmlns" || name.contains(':');
            if current.contains(&name) || older.contains(&name) || is_of_other_vocabulary {
                continue;
            }
            let level = if is_harmless(element, name, &[current, older].concat()) {
                Level::Flaw
            } else {
                Level::Invalid
            };
            let message = format!("<{}> has no attribute `{name}` here", element.name);
            let help = attribute_remedy(element, name, current, level);
            let code = ProblemCode::UnknownAttribute;
            self.report(level, code, &attribute.span, message, help);
        }
    }

    fn prefixed_attribute(&mut self, element: &Element, attribute: &Attribute) {
        let name = attribute.name;
        let message = "attributes of IDS have no prefix";
        let help = format!("write `{name}`, once");
        let namesakes = element.attributes.iter().filter(|other| other.name == name);
        if namesakes.count() > 1 {
            self.invalid(ProblemCode::Namespace, &attribute.span, message, help);
        } else {
            let value = &attribute.value;
            let edit = self.editor.replace_attribute(attribute, name, value);
            self.flaw(ProblemCode::Namespace, &attribute.span, message, help)
                .fixed_by(edit);
        }
    }

    pub(super) fn unknown_element(&mut self, level: Level, element: &Element, known: &[&str]) {
        let otherwise = if known.is_empty() {
            "remove it".to_owned()
        } else {
            format!("use one of: {}", known.join(", "))
        };
        let message = format!("IDS has no element <{}> here", element.name);
        let help = suggest::remedy(element.name, known.iter().copied(), &otherwise);
        let code = ProblemCode::UnknownElement;
        self.report(level, code, &element.span, message, help);
    }

    /// Refuses text between the children, and any child that is not in `known`.
    pub(super) fn only_children(&mut self, element: &Element, known: &[&str]) {
        for child in &element.children {
            if !known.contains(&child.name) {
                self.unknown_element(Level::Invalid, child, known);
            }
        }
        if element.text.trim().is_empty() {
            return;
        }
        // Between facets, text is a stray note. In a facet it may be a value, and with `>` it is
        // the rest of a tag.
        let is_note = ["specification", "applicability", "requirements"].contains(&element.name)
            && !element.children.is_empty()
            && !element.text.contains('>');
        let level = if is_note { Level::Flaw } else { Level::Invalid };
        let message = format!("<{}> holds loose text", element.name);
        let help = format!("use only: {}", known.join(", "));
        let code = ProblemCode::UnknownElement;
        self.report(level, code, &element.span, message, help);
    }

    /// As `only_children`, with each at most once and in order.
    pub(super) fn sequence(&mut self, element: &Element, known: &[&str]) {
        self.only_children(element, known);
        self.order(element, known);
        for name in known {
            if let Some(second) = element.children_named(name).nth(1) {
                let message = format!("<{}> has more than one <{name}>", element.name);
                let help = "keep one; list alternatives with xs:enumeration";
                self.invalid(ProblemCode::Repeated, &second.span, message, help);
            }
        }
    }

    /// Reports the first child that comes too late.
    pub(super) fn order(&mut self, element: &Element, order: &[&str]) {
        let rank = |child: &Element| order.iter().position(|&name| name == child.name);
        let known = element
            .children
            .iter()
            .filter(|&child| rank(child).is_some());
        let mut neighbours = known.clone().zip(known.skip(1));
        let Some((early, late)) = neighbours.find(|&(early, late)| rank(late) < rank(early)) else {
            return;
        };
        let unknown_last = |child: &Element| rank(child).unwrap_or(order.len());
        let edit = self.editor.sort_children(element, unknown_last);
        let message = format!("<{}> must come before <{}>", late.name, early.name);
        let help = format!("the order is: {}", order.join(", "));
        self.flaw(ProblemCode::Order, &late.span, message, help)
            .fixed_by(edit);
    }

    pub(super) fn required_child<'e, 'a>(
        &mut self,
        element: &'e Element<'a>,
        name: &str,
    ) -> Option<&'e Element<'a>> {
        let child = element.child(name);
        if child.is_none() {
            let message = format!("<{}> has no <{name}>", element.name);
            self.invalid(ProblemCode::Missing, &element.span, message, "add one");
        }
        child
    }
}

/// Whether no verdict can depend on an unknown attribute, going by what it may be a slip for.
fn is_harmless(element: &Element, name: &str, known: &[&str]) -> bool {
    let candidates = known.iter().copied().chain(["cardinality"]).chain(REMARKS);
    match suggest::nearest(name, candidates) {
        // On a facet, `name` may be meant as its parameter of that name.
        Some("name") => known.contains(&"name"),
        Some(meant) => meant == "ifcVersion" || REMARKS.contains(&meant),
        None => ["ids", "specification"].contains(&element.name),
    }
}

fn attribute_remedy(element: &Element, name: &str, current: &[&str], level: Level) -> String {
    if name == "cardinality" && ["specification", "applicability"].contains(&element.name) {
        return format!("on <applicability>, {}", super::cardinality::OCCURS_HELP);
    }
    let otherwise = if level == Level::Invalid && !current.is_empty() {
        format!("use one of: {}", current.join(", "))
    } else {
        "remove it".to_owned()
    };
    suggest::remedy(name, current.iter().copied(), &otherwise)
}
