//! Remembers what specifications have in common.

use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use foldhash::HashMap;

/// Computes each value once, however many threads ask for it.
pub struct Memo<K, V>(Mutex<HashMap<K, Arc<OnceLock<V>>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    /// `compute` must not use rayon: its thread could take up a task that waits for this value.
    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        self.cell(key).get_or_init(compute).clone()
    }

    /// This is safe with rayon, at the price that threads which ask at the same moment each compute
    /// the value. They all get the one that was stored first.
    pub fn get_without_waiting(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let cell = self.cell(key);
        if let Some(known) = cell.get() {
            return known.clone();
        }
        let value = compute();
        cell.get_or_init(|| value).clone()
    }

    fn cell(&self, key: K) -> Arc<OnceLock<V>> {
        lock(&self.0).entry(key).or_default().clone()
    }
}

/// Locks a cache. A panic elsewhere cannot leave one half changed, so poison is ignored.
pub fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}
