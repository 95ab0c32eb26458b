//! Numbers the keywords of a file, and remembers the filter's answer for each.

use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;

use crate::{ErrorKind, Filter, Keep};

#[derive(Clone, Copy)]
pub(crate) struct Class {
    pub number: u16,
    pub keep: Keep,
}

/// Shared by all threads.
pub(crate) struct Keywords<'a> {
    pub filter: &'a dyn Filter,
    known: Mutex<HashMap<String, Class>>,
}

impl<'a> Keywords<'a> {
    pub fn new(filter: &'a dyn Filter) -> Self {
        Self {
            filter,
            known: Mutex::default(),
        }
    }

    fn class(&self, keyword: &[u8]) -> Result<Class, ErrorKind> {
        let keyword = String::from_utf8_lossy(keyword).to_ascii_uppercase();
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let number = u16::try_from(known.len());
        if let Some(&class) = known.get(&keyword) {
            return Ok(class);
        }
        let class = Class {
            number: number.map_err(|_| ErrorKind::TooManyKeywords)?,
            keep: self.filter.keep(&keyword),
        };
        known.insert(keyword, class);
        Ok(class)
    }

    /// The keywords by number.
    pub fn into_names(self) -> Vec<String> {
        let mut known = Vec::from_iter(
            self.known
                .into_inner()
                .unwrap_or_else(PoisonError::into_inner),
        );
        known.sort_by_key(|(_, class)| class.number);
        known.into_iter().map(|(name, _)| name).collect()
    }
}

const SLOTS: usize = 1024;
/// A keyword of under 32 bytes, padded with zeros.
type Key = [u64; 4];

/// One thread's view of [`Keywords`], by the spelling in the file.
pub(crate) struct KeywordCache {
    spellings: HashMap<Box<[u8]>, Class>,
    /// Open addressing, at most half full. Its keys have one size, so a lookup has no loop over bytes.
    short: Box<[Option<(Key, Class)>; SLOTS]>,
}

impl Default for KeywordCache {
    fn default() -> Self {
        Self {
            spellings: HashMap::default(),
            short: Box::new([None; SLOTS]),
        }
    }
}

impl KeywordCache {
    pub fn get(&mut self, keyword: &[u8], keywords: &Keywords) -> Result<Class, ErrorKind> {
        if let Some(&class) = self.spellings.get(keyword) {
            return Ok(class);
        }
        let class = keywords.class(keyword)?;
        self.spellings.insert(keyword.into(), class);
        if (1..32).contains(&keyword.len()) && self.spellings.len() < SLOTS / 2 {
            let mut padded = [0; 32];
            padded[..keyword.len()].copy_from_slice(keyword);
            let (key, mut slot) = key_and_slot(&padded, keyword.len());
            while self.short[slot].is_some() {
                slot = (slot + 1) % SLOTS;
            }
            self.short[slot] = Some((key, class));
        }
        Ok(class)
    }

    /// Looks up the first `length` bytes of `bytes`.
    #[inline(always)]
    pub fn get_short(&self, bytes: &[u8; 32], length: usize) -> Option<Class> {
        if length >= 32 {
            return None;
        }
        let (key, mut slot) = key_and_slot(bytes, length);
        loop {
            let (known, class) = self.short[slot % SLOTS].as_ref()?;
            if (0..4).fold(0, |differing, word| differing | (known[word] ^ key[word])) == 0 {
                return Some(*class);
            }
            slot += 1;
        }
    }
}

#[inline(always)]
fn key_and_slot(bytes: &[u8; 32], length: usize) -> (Key, usize) {
    static MASK: [[u8; 32]; 2] = [[0xFF; 32], [0; 32]];
    let mask = MASK.as_flattened()[32 - length..][..32].as_chunks::<8>().0;
    let words = bytes.as_chunks::<8>().0;
    let word = |index: usize| u64::from_le_bytes(words[index]) & u64::from_le_bytes(mask[index]);
    let key = [word(0), word(1), word(2), word(3)];
    // From the end of the keyword, where IFC's names differ most, so as not to wait for the masks.
    let ending = u64::from_le_bytes(
        *bytes[length.saturating_sub(8)..]
            .first_chunk()
            .unwrap_or(&[0; 8]),
    );
    let mixed = (ending << (8 * (8 - length.clamp(1, 8)))) ^ length as u64;
    (
        key,
        (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOTS.ilog2())) as usize,
    )
}
