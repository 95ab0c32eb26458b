//! Keeps each element of a report once while it is read, as one may fail hundreds of times.

use std::fmt;
use std::hash::Hash;
use std::marker::PhantomData;
use std::sync::Arc;

use foldhash::HashSet;
use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::{StoredElement, StoredFailure, StoredSpecification};

/// The elements and subjects met so far.
#[derive(Default)]
pub struct Shared {
    elements: HashSet<Arc<StoredElement>>,
    subjects: HashSet<Arc<Vec<String>>>,
}

/// What can give up its own elements and subjects for equal ones that are shared.
pub trait Sharing {
    fn share(&mut self, shared: &mut Shared);
}

impl Sharing for StoredFailure {
    fn share(&mut self, shared: &mut Shared) {
        intern(&mut self.element, &mut shared.elements);
        if let Some(subjects) = &mut self.subjects {
            intern(subjects, &mut shared.subjects);
        }
    }
}

impl Sharing for StoredSpecification {
    fn share(&mut self, shared: &mut Shared) {
        for failure in &mut self.failures {
            failure.share(shared);
        }
    }
}

fn intern<T: Eq + Hash>(value: &mut Arc<T>, known: &mut HashSet<Arc<T>>) {
    match known.get(value) {
        Some(equal) => *value = Arc::clone(equal),
        None => {
            known.insert(Arc::clone(value));
        }
    }
}

/// Reads a list, and has each item share with the earlier ones as soon as it is read.
pub fn sharing_list<'de, D, T>(json: D) -> Result<Vec<T>, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de> + Sharing,
{
    json.deserialize_seq(SharingVisitor(PhantomData))
}

struct SharingVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de> + Sharing> Visitor<'de> for SharingVisitor<T> {
    type Value = Vec<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<T>, A::Error> {
        let mut shared = Shared::default();
        let mut items = Vec::new();
        while let Some(mut item) = list.next_element::<T>()? {
            item.share(&mut shared);
            items.push(item);
        }
        Ok(items)
    }
}
