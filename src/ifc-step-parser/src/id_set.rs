use foldhash::HashMap;

/// A set of ids as 64-bit words, so that dense ids take a few bits each and sparse ids a word each.
#[derive(Debug, Default)]
pub(crate) struct IdSet {
    words: HashMap<u64, u64>,
    /// Neighbouring records have neighbouring ids, so one word is worked on outside the map.
    current: u64,
    bits: u64,
}

impl IdSet {
    /// Returns whether the id is new.
    #[inline(always)]
    pub fn insert(&mut self, id: u64) -> bool {
        if id / 64 != self.current {
            self.turn_to(id / 64);
        }
        let before = self.bits;
        self.bits |= 1 << (id % 64);
        self.bits != before
    }

    pub fn contains(&self, id: u64) -> bool {
        self.word(id / 64) >> (id % 64) & 1 == 1
    }

    /// Adds `other` if the two share no id, and otherwise changes nothing.
    pub fn absorb(&mut self, mut other: Self) -> bool {
        other.turn_to(0);
        if other
            .words
            .iter()
            .any(|(&word, bits)| self.word(word) & bits != 0)
        {
            return false;
        }
        self.turn_to(0);
        for (word, bits) in other.words {
            *self.words.entry(word).or_default() |= bits;
        }
        self.bits |= other.bits;
        true
    }

    fn word(&self, word: u64) -> u64 {
        if word == self.current {
            self.bits
        } else {
            self.words.get(&word).copied().unwrap_or(0)
        }
    }

    #[inline(never)]
    fn turn_to(&mut self, word: u64) {
        self.words.insert(self.current, self.bits);
        (self.current, self.bits) = (word, self.word(word));
    }
}
