//! The ids that a file defines.

use foldhash::HashMap;

/// A set of ids as 64-bit words, so that dense ids take a few bits each and sparse ids a word each.
#[derive(Debug, Default)]
pub(crate) struct IdSet {
    /// The words by number. Bit `b` of word `n` stands for the id `64 * n + b`.
    words: HashMap<u64, u64>,
    /// Neighbouring records have neighbouring ids, so the word of this number is worked on outside
    /// the map.
    current_number: u64,
    current_word: u64,
}

impl IdSet {
    /// Returns whether the id is new.
    #[inline(always)]
    pub fn insert(&mut self, id: u64) -> bool {
        if id / 64 != self.current_number {
            self.turn_to(id / 64);
        }
        let before = self.current_word;
        self.current_word |= bit_of(id);
        self.current_word != before
    }

    pub fn contains(&self, id: u64) -> bool {
        self.word(id / 64) & bit_of(id) != 0
    }

    /// Adds `other` if the two share no id. Otherwise this changes nothing and returns false.
    pub fn absorb(&mut self, mut other: Self) -> bool {
        other.write_back();
        let mut others = other.words.iter();
        if others.any(|(&number, word)| self.word(number) & word != 0) {
            return false;
        }
        self.write_back();
        for (number, word) in other.words {
            *self.words.entry(number).or_default() |= word;
        }
        self.current_word = self.stored_word(self.current_number);
        true
    }

    /// The bits of the ids from `64 * number` on.
    pub fn word(&self, number: u64) -> u64 {
        if number == self.current_number {
            self.current_word
        } else {
            self.stored_word(number)
        }
    }

    fn stored_word(&self, number: u64) -> u64 {
        self.words.get(&number).copied().unwrap_or(0)
    }

    fn write_back(&mut self) {
        self.words.insert(self.current_number, self.current_word);
    }

    #[inline(never)]
    fn turn_to(&mut self, number: u64) {
        self.write_back();
        self.current_number = number;
        self.current_word = self.stored_word(number);
    }
}

#[inline(always)]
fn bit_of(id: u64) -> u64 {
    1 << (id % 64)
}
