//! A list of elements that can itself be the key of a cache.

use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use crate::findings::element_set::ElementId;
use crate::model::Instance;

/// Some elements, in order of id.
///
/// Two are equal only if one is a clone of the other. Equal questions get clones of one answer, so
/// this finds shared work without comparing long lists.
#[derive(Clone, Debug, Default)]
pub struct Selected(pub Arc<[ElementId]>);

impl Selected {
    /// These elements out of the selection, sharing it if they are all of it.
    pub fn narrowed_to(&self, kept: Vec<ElementId>) -> Self {
        if kept.len() == self.len() {
            return self.clone();
        }
        Self(kept.into())
    }

    pub fn has(&self, element: ElementId) -> bool {
        self.binary_search(&element).is_ok()
    }

    pub fn instances(&self) -> impl Iterator<Item = Instance> {
        self.iter().map(|&element| element.into())
    }
}

impl Deref for Selected {
    type Target = [ElementId];

    fn deref(&self) -> &[ElementId] {
        &self.0
    }
}

impl PartialEq for Selected {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Selected {}

impl Hash for Selected {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.as_ptr().hash(hasher);
    }
}
