//! Copies what a judge has pointed at out of the model, as plain data.

use foldhash::HashSet;

use super::finding::{Code, Subject};
use super::part_of::Path;
use crate::findings::found::{
    self, Found, FoundClassification, FoundMaterial, FoundProperty, FoundWhole, PathStep, Real,
    TypedValue, Value,
};
use crate::model::{Content, Element, Measured, Model, Property};
use crate::xsd::Datum;

/// How many sets, layers and materials are looked at for the names of one material.
const MAX_MATERIALS: usize = 100;

pub fn found(element: Element, code: Code, subject: Subject, path: Option<Path>) -> Found {
    let model = element.model;
    match subject {
        Subject::Nothing if code == Code::EntityPredefinedType => {
            Found::PredefinedType(predefined_type(element))
        }
        Subject::Nothing => Found::Nothing,
        Subject::Instance(set) if code == Code::PropertyMissing => {
            Found::Set(model.element(set).set_name().into())
        }
        Subject::Instance(whole) if code.is_part_of() => {
            let path = path.unwrap_or_default();
            let step = |step: &super::part_of::Step| PathStep {
                relation: step.relation,
                whole: step.whole.into(),
            };
            Found::Whole(Box::new(FoundWhole {
                whole: whole.into(),
                predefined_type: predefined_type(model.element(whole)),
                path: found::Path {
                    steps: path.steps.iter().map(step).collect(),
                    is_truncated: path.is_truncated,
                },
            }))
        }
        Subject::Instance(top) => material(model.element(top)),
        Subject::Attribute(position) => attribute(element, usize::from(position)),
        Subject::Property(found) => property(model, found),
        Subject::Classification(entry) => {
            let entry = &model.classifications().entries[entry as usize];
            Found::Classification(Box::new(FoundClassification {
                system: entry.system.clone(),
                code: entry.code.clone(),
            }))
        }
    }
}

fn predefined_type(element: Element) -> Option<found::PredefinedType> {
    let found = element.predefined_type()?;
    Some(found::PredefinedType {
        item: found.item.into(),
        custom: found.custom.map(Box::from),
    })
}

fn attribute(element: Element, position: usize) -> Found {
    let content = match element.content(position) {
        Content::Null => found::Content::Null,
        Content::Empty => found::Content::Empty,
        Content::Opaque => found::Content::Opaque,
        Content::Simple(value) => found::Content::Simple(typed_value(&value)),
    };
    Found::Attribute {
        name: element.layout()[position].name,
        content: Box::new(content),
    }
}

fn property(model: &Model, property: Property) -> Found {
    let found = property.values(model);
    let shown = found.values.iter().take(FoundProperty::MAX_VALUES);
    Found::Property(Box::new(FoundProperty {
        set: model.element(property.set).set_name().into(),
        name: property.name(model).into(),
        values: shown.map(typed_value).collect(),
        value_count: found.values.len(),
        lacks_a_bound: found.is_open,
    }))
}

fn typed_value(measured: &Measured) -> TypedValue {
    let value = match measured.datum {
        Datum::Text(ref text) | Datum::Temporal(_, ref text) => Value::Text(text.to_string()),
        Datum::Integer(integer) => Value::Integer(integer),
        Datum::Real { value, .. } => Value::Real {
            si: Real(value),
            written: measured.written.map(Real),
        },
        Datum::Boolean(boolean) => Value::Boolean(boolean),
        Datum::Compound => Value::Compound,
    };
    TypedValue {
        value,
        data_type: measured.type_name.to_ascii_uppercase(),
    }
}

fn material(top: Element) -> Found {
    let mut names = Vec::new();
    let mut seen = HashSet::default();
    let mut stack = vec![top];
    while let Some(material) = stack.pop()
        && seen.len() < MAX_MATERIALS
    {
        if !seen.insert(material.instance) {
            continue;
        }
        let is_new = |name: &String| !names.contains(name);
        let own_names = material.material_names().map(String::from);
        let new_names: Vec<_> = own_names.filter(is_new).collect();
        names.extend(new_names);

        let parts: Vec<_> = material.material_parts().take(MAX_MATERIALS).collect();
        stack.extend(parts.into_iter().rev());
    }
    Found::Material(Box::new(FoundMaterial {
        class: top.class_name().to_owned(),
        names,
    }))
}
