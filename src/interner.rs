//! Numbers distinct items in the order that they first come.

use std::borrow::Borrow;
use std::hash::Hash;

use foldhash::HashMap;

pub struct Interner<T> {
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
