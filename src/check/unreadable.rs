//! Notes the values that a judge has read and could not make sense of, and the references
//! that it has found to lead nowhere.

use std::collections::BTreeSet;
use std::sync::Mutex;

use foldhash::HashSet;

use super::memo::lock;
use crate::codes::WarningCode;
use crate::error::Warning;
use crate::model::{
    Content, Flaw, Instance, LostReference, Measured, Model, Property, STRAY_UNKNOWN,
    unreadable_message,
};
use crate::phrase::quoted;

/// Past this many, unreadable values are only counted.
const MAX_LISTED: usize = 100;

#[derive(Default)]
pub struct UnreadableValues {
    places: Mutex<HashSet<ValuePlace>>,
    lost: Mutex<BTreeSet<LostReference>>,
}

/// Where a value is in the model.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ValuePlace {
    Attribute { element: Instance, position: usize },
    Property(Property),
}

impl UnreadableValues {
    /// Notes the value if it is unreadable. Text with a broken escape is still text, and so is in
    /// the way only where it is compared.
    #[inline]
    pub fn inspect(&self, value: &Measured, place: ValuePlace, is_compared: bool) {
        if let Some(unreadable) = &value.unreadable
            && (is_compared || unreadable.flaw != Flaw::BadEscape)
        {
            self.note(place);
        }
    }

    pub fn note(&self, place: ValuePlace) {
        lock(&self.places).insert(place);
    }

    pub fn note_lost(&self, reference: LostReference) {
        lock(&self.lost).insert(reference);
    }

    /// A warning for each value and then for each reference, in the order of the file.
    pub fn warnings(&self, model: &Model) -> Vec<Warning> {
        let mut places: Vec<_> = lock(&self.places).iter().copied().collect();
        places.sort_by_cached_key(|place| (place.record(), place.name(model)));
        // Several sets can share one property.
        places.dedup_by_key(|place| (place.record(), place.name(model)));

        let listed = places.iter().take(MAX_LISTED);
        let mut warnings: Vec<_> = listed.map(|place| place.warning(model)).collect();
        if let Some(last) = warnings.last_mut() {
            last.count += places.len().saturating_sub(MAX_LISTED);
        }
        warnings.extend(model.warnings_of_lost(lock(&self.lost).iter().copied()));
        warnings
    }
}

impl ValuePlace {
    fn record(self) -> Instance {
        match self {
            Self::Attribute { element, .. } => element,
            Self::Property(property) => property.source(),
        }
    }

    fn name(self, model: &Model) -> String {
        match self {
            Self::Attribute { element, position } => {
                model.element(element).layout()[position].name.to_owned()
            }
            Self::Property(property) => quoted(&property.name(model)),
        }
    }

    fn complaint(self, model: &Model) -> Option<String> {
        match self {
            Self::Attribute { element, position } => match model.element(element).content(position)
            {
                Content::Simple(value) => value.complaint(),
                Content::StrayUnknown => Some(STRAY_UNKNOWN.to_owned()),
                Content::Null | Content::Empty | Content::Opaque => None,
            },
            Self::Property(property) => {
                let values = property.values(model).values;
                values.iter().find_map(Measured::complaint)
            }
        }
    }

    fn warning(self, model: &Model) -> Warning {
        let record = model.element(self.record());
        let complaint = self.complaint(model).unwrap_or_default();
        let message = unreadable_message(&self.name(model), &record.label(), &complaint);
        Warning {
            code: WarningCode::ValueUnreadable.into(),
            message,
            file: model.name.clone(),
            line: record.line(),
            count: 1,
        }
    }
}
