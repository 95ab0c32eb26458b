//! A property's `dataType`, and the `datatype` and `measure` that came before it.

use super::Reader;
use super::constraint::written_literals;
use crate::codes::ProblemCode;
use crate::ids::fix::{Caveat, Fix};
use crate::ids::xml::{Attribute, Element};
use crate::ids::{DataType, Problem};
use crate::schema::Kind;
use crate::suggest;
use crate::xsd::Literal;

pub fn type_attributes<'e>(property: &'e Element) -> impl Iterator<Item = &'e Attribute<'e>> {
    let names = ["dataType", "datatype", "measure"].into_iter();
    names.filter_map(|name| property.attribute(name))
}

impl Reader<'_> {
    pub(super) fn data_type(&mut self, property: &Element) -> Option<DataType> {
        let mut attributes = type_attributes(property);
        let attribute = attributes.next()?;
        if let Some(second) = attributes.next() {
            let message = "the data type is given twice";
            self.invalid(
                ProblemCode::Repeated,
                &second.span,
                message,
                "keep dataType",
            );
        }
        let written = attribute.value.trim().to_ascii_uppercase();
        let name = match (attribute.name, written.as_str()) {
            (_, "") => {
                self.empty_data_type(attribute);
                return None;
            }
            ("measure", "STRING") => {
                self.family_of_types(property, attribute);
                return Some(DataType::AnyText);
            }
            ("measure", "NUMBER") => {
                self.family_of_types(property, attribute);
                return Some(DataType::AnyNumber);
            }
            ("measure", measure) if !measure.starts_with("IFC") => self.type_of_measure(measure),
            _ => written,
        };
        if self.named_kind(&name).is_none() {
            self.unknown_data_type(attribute, &name);
        } else if attribute.name == "dataType" {
            self.keyword_attribute(attribute, &name);
        } else {
            let edit = self.editor.replace_attribute(attribute, "dataType", &name);
            self.older_attribute(attribute, &format!("dataType=\"{name}\""))
                .fixed_by(edit);
        }
        Some(DataType::Named(name))
    }

    pub(super) fn kind_of(&self, data_type: &DataType) -> Option<Kind> {
        match data_type {
            DataType::AnyText => Some(Kind::Text),
            DataType::AnyNumber => Some(Kind::Number),
            DataType::Named(name) => self.named_kind(name),
        }
    }

    fn named_kind(&self, name: &str) -> Option<Kind> {
        self.schemas()
            .find_map(|schema| Some(schema.kind_of(schema.type_named(name)?)))
    }

    /// The IFC type for a measure of IDS 0.6, such as `LENGTH`.
    fn type_of_measure(&self, measure: &str) -> String {
        let stem = match measure {
            "HEATING" => "HEATINGVALUE",
            "SPEED" => "LINEARVELOCITY",
            "ANGLE" => "PLANEANGLE",
            "TEMPERATURE" => "THERMODYNAMICTEMPERATURE",
            _ => measure,
        };
        let as_measure = format!("IFC{stem}MEASURE");
        let as_plain_type = format!("IFC{measure}");
        if self.named_kind(&as_measure).is_none() && self.named_kind(&as_plain_type).is_some() {
            as_plain_type
        } else {
            as_measure
        }
    }

    fn older_attribute(&mut self, attribute: &Attribute, successor: &str) -> &mut Problem {
        let what = format!("`{}`", attribute.name);
        self.older_form(&attribute.span, &what, successor)
    }

    fn empty_data_type(&mut self, attribute: &Attribute) {
        let edit = self.editor.remove_attribute(attribute);
        let problem = if attribute.name == "dataType" {
            let message = "the dataType is empty";
            let help = "name a type, or remove the attribute";
            self.flaw(ProblemCode::UnknownDataType, &attribute.span, message, help)
        } else {
            self.older_attribute(attribute, "no empty dataType")
        };
        problem.fixed_by(edit);
    }

    /// Reports the measure `String` or `Number`, which IDS 1.0 has no word for.
    fn family_of_types(&mut self, property: &Element, attribute: &Attribute) {
        // Without its measure, the word `True` would be taken for a misspelt boolean.
        let mut values = property.children_named("value").flat_map(written_literals);
        if values.any(|value| Literal::new(value.text()).is_miscased_boolean()) {
            self.older_attribute(attribute, "the one dataType that the models use");
            return;
        }
        let fix = Fix::from(self.editor.remove_attribute(attribute));
        let successor = "no dataType, which accepts any type, or the one that the models use";
        self.older_attribute(attribute, successor)
            .fixed_by(fix.with_caveat(Caveat::AnyDataType));
    }

    fn unknown_data_type(&mut self, attribute: &Attribute, name: &str) {
        self.is_old |= attribute.name != "dataType";
        let code = ProblemCode::UnknownDataType;
        let meant = self.suggestion(code, name, |reader| reader.nearest_data_type(name));
        let message = format!("no IFC schema has a data type `{}`", attribute.value.trim());
        let help = suggest::question_or(meant.as_deref(), "name an IFC type such as IFCLABEL");
        self.invalid(code, &attribute.span, message, help);
    }

    /// Only a type that a value can have, in a declared schema, is worth suggesting.
    fn nearest_data_type(&self, name: &str) -> Option<String> {
        let mut names = Vec::new();
        for schema in self.declared_schemas() {
            let types = schema.types.iter();
            let of_values = types.filter(|known| schema.kind_of(known) != Kind::Select);
            names.extend(of_values.map(|known| known.name));
        }
        // `Label` is a slip for IFCLABEL, and `IfcLength` for IFCLENGTHMEASURE.
        let stem = name.strip_prefix("IFC").unwrap_or(name);
        let readings = [format!("IFC{stem}"), self.type_of_measure(stem)];
        let exact = readings.iter().find_map(|reading| {
            let mut known = names.iter().copied();
            known.find(|known| known.eq_ignore_ascii_case(reading))
        });
        let nearest = exact.or_else(|| suggest::nearest(&readings[0], names));
        nearest.map(str::to_ascii_uppercase)
    }
}
