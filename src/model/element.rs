use std::borrow::Cow;

use ifc_step_parser::{Record, Value};

use super::{ClassInstances, Instance, Model};
use crate::schema::{Attribute, Class};

/// An instance, with the model that gives it meaning.
#[derive(Clone, Copy)]
pub struct Element<'m> {
    pub model: &'m Model,
    pub instance: Instance,
}

#[derive(Debug, PartialEq)]
pub struct PredefinedType<'m> {
    pub item: Cow<'m, str>,
    /// The name that goes with `USERDEFINED`.
    pub custom: Option<Cow<'m, str>>,
}

impl<'m> Element<'m> {
    pub(super) fn record(self) -> Record<'m> {
        self.model.table.record(self.instance.0 as usize)
    }

    pub fn id(self) -> u64 {
        self.record().id()
    }

    pub fn line(self) -> u64 {
        self.record().line()
    }

    /// An index into [`Model::populations`].
    pub fn population_number(self) -> usize {
        usize::from(self.model.population_numbers[self.instance.0 as usize])
    }

    pub fn population(self) -> &'m ClassInstances {
        &self.model.populations[self.population_number()]
    }

    pub fn class(self) -> Option<&'static Class> {
        self.population().class
    }

    pub fn class_name(self) -> &'m str {
        &self.population().name
    }

    pub fn is_a(self, name: &str) -> bool {
        self.class().is_some_and(|class| class.is_a(name))
    }

    /// The attributes in order. An instance of an unknown class has those of `IfcRoot` if it starts with a GlobalId.
    pub fn layout(self) -> &'static [Attribute] {
        let as_root = || {
            self.value_at(0)
                .text()
                .filter(|id| id.spelling().len() == 22)
                .and(self.model.schema.class("IFCROOT"))
        };
        self.class()
            .or_else(as_root)
            .map_or(&[], |class| &class.attributes)
    }

    pub(super) fn value_at(self, position: usize) -> Value<'m> {
        self.record().attribute(position)
    }

    /// Null if the class has no such attribute.
    pub(super) fn value(self, attribute: &str) -> Value<'m> {
        self.position(attribute)
            .map_or(Value::Null, |position| self.value_at(position))
    }

    pub fn text(self, attribute: &str) -> Option<Cow<'m, str>> {
        Some(self.value(attribute).text()?.decode(self.model.encoding))
    }

    /// In upper case.
    pub(super) fn item(self, attribute: &str) -> Option<Cow<'m, str>> {
        self.value(attribute).enumeration().map(upper_case)
    }

    /// The kept instances that an attribute refers to, whether it is one reference or a list.
    pub(super) fn referred(self, attribute: &str) -> impl Iterator<Item = Self> + use<'m> {
        self.ids_in(attribute)
            .filter_map(move |id| self.model.by_id(id))
    }

    /// The ids that an attribute refers to, kept or not.
    pub(super) fn ids_in(self, attribute: &str) -> impl Iterator<Item = u64> + use<'m> {
        self.record()
            .attributes()
            .references_at(self.position(attribute).unwrap_or(usize::MAX))
    }

    fn position(self, attribute: &str) -> Option<usize> {
        self.layout().iter().position(|own| own.name == attribute)
    }

    pub fn global_id(self) -> Option<Cow<'m, str>> {
        self.text("GlobalId")
    }

    pub fn name(self) -> Option<Cow<'m, str>> {
        self.text("Name")
    }

    /// The authoring tool's own id.
    pub fn tag(self) -> Option<Cow<'m, str>> {
        self.text("Tag")
    }

    pub fn type_name(self) -> Option<Cow<'m, str>> {
        self.type_object()?.name()
    }

    pub fn type_object(self) -> Option<Self> {
        self.model
            .types
            .targets(self.instance)
            .first()
            .map(|&instance| self.model.element(instance))
    }

    /// The type object's, unless that is absent or NOTDEFINED.
    pub fn predefined_type(self) -> Option<PredefinedType<'m>> {
        let of_type = self.type_object().and_then(Self::own_predefined_type);
        match of_type {
            Some(PredefinedType { item, custom: None }) if item == "USERDEFINED" => {
                Some(PredefinedType {
                    item,
                    custom: self.custom_type(),
                })
            }
            Some(ref defined) if defined.item != "NOTDEFINED" => of_type,
            _ => self.own_predefined_type().or(of_type),
        }
    }

    fn own_predefined_type(self) -> Option<PredefinedType<'m>> {
        let item = self.item("PredefinedType")?;
        Some(PredefinedType {
            custom: (item == "USERDEFINED")
                .then(|| self.custom_type())
                .flatten(),
            item,
        })
    }

    fn custom_type(self) -> Option<Cow<'m, str>> {
        let names = ["ElementType", "ProcessType", "ResourceType", "ObjectType"].into_iter();
        names
            .filter_map(|attribute| self.text(attribute))
            .find(|name| !name.is_empty())
    }

    /// How warnings name an instance: `#12 IfcWall`.
    pub(super) fn label(self) -> String {
        format!("#{} {}", self.id(), self.class_name())
    }
}

pub(super) fn upper_case(word: &str) -> Cow<'_, str> {
    if word.bytes().any(|byte| byte.is_ascii_lowercase()) {
        word.to_ascii_uppercase().into()
    } else {
        word.into()
    }
}

/// The members of a list, or the value itself.
pub(super) fn members(value: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    let (list, single) = if let Value::List(list) = value {
        (Some(list.iter()), None)
    } else {
        (None, Some(value))
    };
    list.into_iter().flatten().chain(single)
}
