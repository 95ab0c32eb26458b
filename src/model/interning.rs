//! Dense numbers for things that a model repeats, so that each is decoded and judged once.

use std::borrow::Borrow;
use std::hash::Hash;

use foldhash::HashMap;
use ifc_step_parser::Text;

use super::records::Record;
use super::warnings::Warnings;

/// Declares the number of an interned thing. The numbers of one model run from 0 without a gap.
macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(in crate::model) u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(super) use dense_id;

/// Numbers distinct items in the order that they first come.
pub(super) struct Interner<T> {
    items: Vec<T>,
    numbers: HashMap<T, u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            numbers: HashMap::default(),
        }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    #[inline]
    pub fn intern(&mut self, item: T) -> u32 {
        match self.numbers.get(&item) {
            Some(&number) => number,
            None => self.add(item),
        }
    }

    /// Like [`Interner::intern`], but copies the item only if it is new.
    #[inline]
    pub fn intern_ref<Q>(&mut self, item: &Q) -> u32
    where
        Q: Eq + Hash + ?Sized,
        T: Borrow<Q> + for<'a> From<&'a Q>,
    {
        match self.numbers.get(item) {
            Some(&number) => number,
            None => self.add(T::from(item)),
        }
    }

    fn add(&mut self, item: T) -> u32 {
        let number = self.items.len() as u32;
        self.items.push(item.clone());
        self.numbers.insert(item, number);
        number
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn into_items(self) -> Vec<T> {
        self.items
    }
}

dense_id! {
    /// One of the texts of a [`Names`].
    NameId
}

/// Distinct texts, each decoded once.
#[derive(Default)]
pub struct Names(Interner<Box<str>>);

impl Names {
    pub fn text(&self, name: NameId) -> &str {
        &self.0.items[name.index()]
    }

    pub(super) fn intern(&mut self, text: &str) -> NameId {
        NameId(self.0.intern_ref(text))
    }
}

/// Gathers [`Names`], and decodes each spelling only the first time that it comes.
#[derive(Default)]
pub(super) struct NameReader<'m> {
    pub names: Names,
    by_spelling: HashMap<&'m [u8], NameId>,
}

impl<'m> NameReader<'m> {
    /// The id of a name that `record` has.
    pub fn read(&mut self, record: Record, name: Text<'m>, warnings: &mut Warnings) -> NameId {
        *self.by_spelling.entry(name.spelling()).or_insert_with(|| {
            record.inspect_name(name, warnings);
            self.names.intern(&name.decode(record.records.encoding))
        })
    }
}
