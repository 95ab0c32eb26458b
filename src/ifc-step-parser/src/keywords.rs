//! Numbers the keywords of a file, and remembers the filter's answers for each.

use std::sync::{Mutex, PoisonError};

use fearless_simd::{prelude::*, u8x32};
use foldhash::HashMap;

use crate::error::ErrorKind;
use crate::filter::{Filter, Keep};

/// What is known of a keyword. Every record looks this up, so it is kept to four bytes.
#[derive(Clone, Copy)]
pub(crate) struct Class {
    pub number: u16,
    pub keep: Keep,
    /// Bit `n` is set if attribute `n` is not stored.
    pub unread: u8,
}

/// The keywords that any thread has met.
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

    fn class(&self, spelling: &[u8]) -> Result<Class, ErrorKind> {
        let keyword = String::from_utf8_lossy(spelling).to_ascii_uppercase();
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&class) = known.get(&keyword) {
            return Ok(class);
        }
        let mut class = Class {
            number: u16::try_from(known.len()).map_err(|_| ErrorKind::TooManyKeywords)?,
            keep: self.filter.keep(&keyword),
            unread: 0,
        };
        if class.keep != Keep::Never {
            for index in 0..u8::BITS {
                if !self.filter.keeps_attribute(&keyword, index as usize) {
                    class.unread |= 1 << index;
                }
            }
        }
        known.insert(keyword, class);
        Ok(class)
    }

    /// The keywords, indexed by their numbers.
    pub fn into_names(self) -> Vec<String> {
        let known = self.known.into_inner();
        let known = known.unwrap_or_else(PoisonError::into_inner);
        let mut names = vec![String::new(); known.len()];
        for (name, class) in known {
            names[usize::from(class.number)] = name;
        }
        names
    }
}

const SLOTS: usize = 1024;

/// A keyword of under 32 bytes and the `(` after it, padded with zeros.
type Key = [u8; 32];

/// One thread's view of [`Keywords`], by the spelling in the file.
pub(crate) struct KeywordCache {
    spellings: HashMap<Box<[u8]>, Class>,
    /// The short spellings again, in a table with open addressing that is at most half full. Its
    /// keys have one size, so the lookup that every record needs has no loop over bytes.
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
    pub fn get(&mut self, spelling: &[u8], keywords: &Keywords) -> Result<Class, ErrorKind> {
        if let Some(&class) = self.spellings.get(spelling) {
            return Ok(class);
        }
        let class = keywords.class(spelling)?;
        self.spellings.insert(spelling.into(), class);
        if (1..32).contains(&spelling.len()) && self.spellings.len() < SLOTS / 2 {
            self.insert_short(spelling, class);
        }
        Ok(class)
    }

    fn insert_short(&mut self, spelling: &[u8], class: Class) {
        let mut key = [0; 32];
        key[..spelling.len()].copy_from_slice(spelling);
        key[spelling.len()] = b'(';
        let mut slot = first_slot(&key, spelling.len());
        while self.short[slot].is_some() {
            slot = (slot + 1) % SLOTS;
        }
        self.short[slot] = Some((key, class));
    }

    /// Looks up the keyword that `bytes` starts with, and returns its class and its length.
    #[inline(always)]
    pub fn get_short<S: Simd>(&self, simd: S, bytes: &[u8; 32]) -> Option<(Class, usize)> {
        let wanted = u8x32::from_slice(simd, bytes);
        let length = wanted.simd_eq(b'(').to_bitmask().trailing_zeros() as usize;
        if length >= 32 {
            return None;
        }
        let mut slot = first_slot(bytes, length);
        loop {
            let (known, class) = self.short[slot % SLOTS].as_ref()?;
            let equal_bytes = wanted.simd_eq(u8x32::from_slice(simd, known)).to_bitmask();
            if equal_bytes.trailing_ones() as usize > length {
                return Some((*class, length));
            }
            slot += 1;
        }
    }
}

/// Hashes the length and the last eight bytes, where IFC's names differ most.
#[inline(always)]
fn first_slot(bytes: &[u8; 32], length: usize) -> usize {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let last_eight = bytes[length.saturating_sub(8)..].first_chunk();
    let last_eight = u64::from_le_bytes(*last_eight.unwrap_or(&[0; 8]));
    // The shift drops what follows a keyword of under eight bytes.
    let ending = last_eight << (8 * (8 - length.clamp(1, 8)));
    let hash = (ending ^ length as u64).wrapping_mul(GOLDEN_RATIO);
    (hash >> (64 - SLOTS.ilog2())) as usize
}
