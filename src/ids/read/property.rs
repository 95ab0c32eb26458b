//! `<property>`, and the advice for one whose value has no data type.

use super::Reader;
use super::constraint::written_literals;
use super::data_type::type_attributes;
use crate::codes::ProblemCode;
use crate::ids::fix::{Caveat, Fix};
use crate::ids::xml::Element;
use crate::ids::{PropertyFacet, standard_sets};
use crate::xsd::{Constraint, Literal, Pattern};

impl Reader<'_> {
    pub(super) fn property(&mut self, element: &Element) -> Option<PropertyFacet> {
        let name_tag = self.name_tag(element);
        self.sequence(element, &["propertySet", name_tag, "value"]);
        let set = self.required_child(element, "propertySet");
        let set = set.and_then(|set| self.name(set, "property set"));
        let name = self.required_child(element, name_tag);
        let name = name.and_then(|name| self.name(name, "property"));
        let data_type = self.data_type(element);
        let kind = data_type.as_ref().and_then(|known| self.kind_of(known));
        let value = self.value_parameter(element, kind.as_slice());
        let property = PropertyFacet {
            set: set?,
            name: name?,
            value,
            data_type,
            kind,
        };
        if let Some(value) = &property.value
            && property.data_type.is_none()
        {
            let standard = standard_sets::data_types(&property, self.declared_versions());
            self.untyped_value(element, value, &standard);
            self.untyped_booleans(element, value, &standard);
        }
        Some(property)
    }

    /// The element that holds the property's name, which IDS 1.0 renamed.
    fn name_tag(&mut self, element: &Element) -> &'static str {
        let (Some(older), None) = (element.child("name"), element.child("baseName")) else {
            return "baseName";
        };
        let new_name = format!("{}baseName", older.prefix);
        let fix = Fix::new(self.editor.rename(older, &new_name));
        self.older_form(&older.span, "<name> in a property", "<baseName>")
            .fixed_by(fix);
        "name"
    }

    /// `standard` holds the types that the standard sets give to the property.
    fn untyped_value(&mut self, element: &Element, value: &Constraint, standard: &[&str]) {
        let message = "the property has a value but no dataType, so any type is accepted";
        let likely = likely_types(value, standard);
        let help = format!("add the dataType that the models use, most likely {likely}");
        self.doubt(ProblemCode::NoDataType, &element.span, message, help);
    }

    /// Other tools read an untyped `True` as text, so that it selects nothing and passes.
    fn untyped_booleans(&mut self, element: &Element, value: &Constraint, standard: &[&str]) {
        if !value.literals().any(Literal::is_miscased_boolean) {
            return;
        }
        let data_type = boolean_type(standard);
        let is_standard = standard.is_empty() || standard.contains(&data_type);
        let is_meant_as_boolean = is_boolean(value) && is_standard;
        // An empty attribute must be gone before the new one can be added.
        let can_fix = is_meant_as_boolean && type_attributes(element).next().is_none();
        let fix = can_fix.then(|| self.typed_booleans(element, data_type));
        for literal in value.literals() {
            if !literal.is_miscased_boolean() {
                continue;
            }
            let proper = literal.text.to_ascii_lowercase();
            let problem = self.misspelt(&element.span, &literal.text, &proper);
            problem.fix = fix.clone();
            problem.help = if is_meant_as_boolean {
                format!("write `{proper}`, with dataType=\"{data_type}\"")
            } else {
                "add the dataType that the models use: with a type of text, this is a word".into()
            };
        }
    }

    fn typed_booleans(&self, element: &Element, data_type: &str) -> Fix {
        let editor = &self.editor;
        let mut edits = vec![editor.add_attributes(element, &[("dataType", data_type)])];
        for written in element.children_named("value").flat_map(written_literals) {
            edits.push(written.edit(editor, &written.text().trim().to_ascii_lowercase()));
        }
        Fix::new(edits).with_caveat(Caveat::OnlyBooleans)
    }
}

/// A type that the models do not use would make the facet match nothing, so the advice follows the
/// standard sets, or else the value.
fn likely_types<'a>(value: &Constraint, standard: &[&'a str]) -> &'a str {
    if let [only] = standard {
        return only;
    }
    let is_number = |literal: &Literal| literal.number().is_some();
    let mut bounds = value.alternatives.iter().flat_map(|one| &one.bounds);
    match bounds.next() {
        Some(bound) if is_number(&bound.literal) => "IFCREAL, IFCINTEGER or a measure",
        Some(_) => "IFCDATE, IFCTIME, IFCDATETIME or IFCDURATION",
        None if is_boolean(value) => "IFCBOOLEAN",
        None if value.literals().next().is_some() && value.literals().all(is_number) => {
            "IFCREAL, IFCINTEGER or a measure, or IFCLABEL for a code"
        }
        None => "IFCLABEL, IFCTEXT or IFCIDENTIFIER",
    }
}

/// Whether the value allows just `true` and `false`, or one of them.
fn is_boolean(value: &Constraint) -> bool {
    let is_word = |text: &str| text == "true" || text == "false";
    let is_literal = |literal: &Literal| is_word(&literal.text.trim().to_ascii_lowercase());
    let is_pattern = |pattern: &Pattern| pattern.source.split('|').all(is_word);
    value.alternatives.iter().all(|restriction| {
        restriction.literals().len() + restriction.patterns.len() > 0
            && restriction.literals().iter().all(is_literal)
            && restriction.patterns.iter().all(is_pattern)
            && restriction.bounds.is_empty()
            && restriction.lengths.is_empty()
    })
}

/// A few standard properties, such as a storey's `AboveGround`, are logicals.
fn boolean_type(standard: &[&str]) -> &'static str {
    if standard == ["IFCLOGICAL"] {
        "IFCLOGICAL"
    } else {
        "IFCBOOLEAN"
    }
}
