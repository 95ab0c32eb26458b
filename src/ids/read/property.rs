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
            self.untyped_value(element, &property, value);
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

    fn untyped_value(&mut self, element: &Element, property: &PropertyFacet, value: &Constraint) {
        let standard = standard_sets::data_types(property, self.declared_versions());
        let boolean_type = boolean_type(value, &standard);
        // Other tools read an untyped `True` as text, so that it selects nothing and passes.
        let literals = value.literals();
        let miscased: Vec<_> = literals.filter(|one| one.is_miscased_boolean()).collect();
        // An empty data type must be gone before another can be added.
        let can_fix = !miscased.is_empty() && type_attributes(element).next().is_none();
        let fix = boolean_type
            .filter(|_| can_fix)
            .map(|data_type| self.typed_booleans(element, data_type));

        let message = "the property has a value but no dataType, so any type is accepted";
        let likely = likely_types(value, &standard);
        let help = format!("add the dataType that the models use, most likely {likely}");
        let problem = self.doubt(ProblemCode::NoDataType, &element.span, message, help);
        problem.fix = fix.clone();

        for literal in miscased {
            let proper = literal.text.to_ascii_lowercase();
            let problem = self.misspelt(&element.span, &literal.text, &proper);
            problem.fix = fix.clone();
            problem.help = match boolean_type {
                Some(data_type) => format!("write `{proper}`, with dataType=\"{data_type}\""),
                None => "give the property a dataType of text, under which this is a word".into(),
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

/// The type for a value that is meant as a boolean. `standard` holds the types that the standard
/// sets give to the property: a storey's `AboveGround`, for one, is a logical.
fn boolean_type(value: &Constraint, standard: &[&str]) -> Option<&'static str> {
    if !is_boolean(value) {
        None
    } else if standard.is_empty() || standard.contains(&"IFCBOOLEAN") {
        Some("IFCBOOLEAN")
    } else {
        standard.contains(&"IFCLOGICAL").then_some("IFCLOGICAL")
    }
}
