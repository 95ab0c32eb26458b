//! The kinds of element that a draft speaks of, numbered across all its models.

use std::collections::BTreeSet;
use std::ops::Index;

use crate::schema::{Class, Schema};

/// A subclass with such an ending differs from its parent only in its geometry. Exporters mix the
/// two, so a rule that told them apart would fail the next export.
const CASE_ENDINGS: [&str; 2] = ["StandardCase", "ElementedCase"];

/// No rule is about these or names them as its whole. IFC itself demands that an opening is cut out
/// of something, and that all else leads up to the project.
const TRIVIAL: &[&str] = &["IfcProject", "IfcFeatureElementSubtraction"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KindId(u16);

pub struct Kind {
    /// The class that the kind is named for.
    pub class: &'static Class,
    /// The names of that class and of those cases of it that the models have.
    pub classes: BTreeSet<&'static str>,
}

#[derive(Default)]
pub struct Kinds(Vec<Kind>);

impl Kinds {
    /// The kind of a class that a model has, if a rule can usefully name it.
    pub fn add(&mut self, class: &'static Class, schema: &'static Schema) -> Option<KindId> {
        if class.is_abstract || class.is_any(TRIVIAL) || !class.is_a("IfcObject") {
            return None;
        }
        let mut endings = CASE_ENDINGS.iter();
        let parent = endings.find_map(|ending| schema.class(class.name.strip_suffix(ending)?));
        let named_for = parent.unwrap_or(class);
        let id = self.named(named_for.name).unwrap_or_else(|| {
            self.0.push(Kind {
                class: named_for,
                classes: BTreeSet::from([named_for.name]),
            });
            KindId(self.0.len() as u16 - 1)
        });
        self.0[usize::from(id.0)].classes.insert(class.name);
        Some(id)
    }

    pub fn ids(&self) -> impl Iterator<Item = KindId> + use<> {
        (0..self.0.len() as u16).map(KindId)
    }

    fn named(&self, name: &str) -> Option<KindId> {
        self.ids().find(|&id| self[id].class.name == name)
    }
}

impl Index<KindId> for Kinds {
    type Output = Kind;

    fn index(&self, id: KindId) -> &Kind {
        &self.0[usize::from(id.0)]
    }
}
