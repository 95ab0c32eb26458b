//! An instance of a finished model, as the checker sees it.

use std::borrow::Cow;

use super::Model;
use super::records::{ClassInstances, Instance, Record};
use crate::schema::{Attribute, Class};

/// An instance, with the model that gives it meaning.
#[derive(Clone, Copy)]
pub struct Element<'m> {
    pub model: &'m Model,
    pub instance: Instance,
}

impl<'m> Element<'m> {
    pub(super) fn record(self) -> Record<'m> {
        self.model.records.get(self.instance)
    }

    pub fn id(self) -> u64 {
        self.record().step().id()
    }

    pub fn line(self) -> u64 {
        self.record().line()
    }

    /// How messages name the element: `#12 IfcWall`.
    pub fn label(self) -> String {
        self.record().label()
    }

    /// An index into [`Model::populations`].
    pub fn population_number(self) -> usize {
        self.record().population_number()
    }

    pub fn population(self) -> &'m ClassInstances {
        self.record().population()
    }

    pub fn class(self) -> Option<&'static Class> {
        self.population().class
    }

    pub fn class_name(self) -> &'m str {
        self.record().class_name()
    }

    pub fn is_a(self, class: &str) -> bool {
        self.record().is_a(class)
    }

    /// The attributes in order. Where they differ within a population, so does their number.
    pub fn layout(self) -> &'static [Attribute] {
        self.record().layout().attributes
    }

    pub fn global_id(self) -> Option<Cow<'m, str>> {
        let record = self.record();
        record.text_at(record.layout().global_id)
    }

    pub fn name(self) -> Option<Cow<'m, str>> {
        self.record().name()
    }

    /// The authoring tool's own id.
    pub fn tag(self) -> Option<Cow<'m, str>> {
        let record = self.record();
        record.text_at(record.layout().tag)
    }

    /// The GlobalId, name and tag in UTF-8, for a caller that copies them for very many elements.
    #[inline(always)]
    pub fn labels(self) -> [Option<Cow<'m, [u8]>>; 3] {
        let record = self.record();
        let layout = record.layout();
        [
            record.utf8_at(layout.global_id),
            record.utf8_at(layout.name),
            record.utf8_at(layout.tag),
        ]
    }

    pub fn type_object(self) -> Option<Self> {
        Some(self.model.element(self.model.types.first(self.instance)?))
    }
}
