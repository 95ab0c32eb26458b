//! Numbers the keywords of a file, and remembers the filter's answers for each.

use std::sync::{Mutex, PoisonError};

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

/// A keyword of under 32 bytes, padded with zeros.
type Key = [u64; 4];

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
        let mut padded = [0; 32];
        padded[..spelling.len()].copy_from_slice(spelling);
        let mut slot = first_slot(&padded, spelling.len());
        while self.short[slot].is_some() {
            slot = (slot + 1) % SLOTS;
        }
        self.short[slot] = Some((key(&padded, spelling.len()), class));
    }

    /// Looks up the first `length` bytes of `bytes`.
    #[inline(always)]
    pub fn get_short(&self, bytes: &[u8; 32], length: usize) -> Option<Class> {
        if length >= 32 {
            return None;
        }
        let wanted = key(bytes, length);
        let mut slot = first_slot(bytes, length);
        loop {
            let (known, class) = self.short[slot % SLOTS].as_ref()?;
            // `==` on the arrays would pass the key through memory.
            let mut differing_bits = 0;
            for (known, wanted) in known.iter().zip(wanted) {
                differing_bits |= known ^ wanted;
            }
            if differing_bits == 0 {
                return Some(*class);
            }
            slot += 1;
        }
    }
}

/// The first `length` bytes, with the others cleared.
#[inline(always)]
fn key(bytes: &[u8; 32], length: usize) -> Key {
    // Any 32 bytes of this are a mask, with as many ones as lie before the middle.
    static ONES_THEN_ZEROS: [[u8; 32]; 2] = [[0xFF; 32], [0; 32]];
    let mask = &ONES_THEN_ZEROS.as_flattened()[32 - length..][..32];
    let (masks, _) = mask.as_chunks::<8>();
    let (words, _) = bytes.as_chunks::<8>();
    let word = |index: usize| u64::from_le_bytes(words[index]) & u64::from_le_bytes(masks[index]);
    [word(0), word(1), word(2), word(3)]
}

/// Hashes the length and the last eight bytes, where IFC's names differ most. This does not use
/// the key, so the processor can work on both at once.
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
