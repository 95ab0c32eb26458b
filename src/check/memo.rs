use std::hash::Hash;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

/// Computes each value once, however many threads ask for it.
pub struct Memo<K, V>(Mutex<HashMap<K, Arc<OnceLock<V>>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    /// `compute` must not use rayon: its thread could take up a task that waits for this very value.
    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        self.cell(key).get_or_init(compute).clone()
    }

    /// Safe with rayon, at the price that threads which ask at the same moment each compute the value.
    pub fn get_without_waiting(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let cell = self.cell(key);
        let value = cell.get().cloned().unwrap_or_else(compute);
        cell.get_or_init(|| value).clone()
    }

    fn cell(&self, key: K) -> Arc<OnceLock<V>> {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(key)
            .or_default()
            .clone()
    }
}
