//! The texts of a failure, for the formats that list every one.

use std::borrow::Cow;

use foldhash::HashMap;

use crate::findings::Failure;

#[derive(Clone)]
pub struct FailureWords {
    pub message: String,
    pub expected: String,
    pub found: String,
    pub subjects: Vec<String>,
}

/// The words of the failures of one specification. Most failures of a cause have the same, so they
/// are made once.
#[derive(Default)]
pub struct WordsCache {
    /// The key is the index of a cause, and that of what was found.
    by_found: HashMap<(usize, u32), FailureWords>,
}

impl WordsCache {
    pub fn get(&mut self, failure: Failure) -> Cow<'_, FailureWords> {
        if failure.has_own_words() {
            return Cow::Owned(FailureWords::of(failure));
        }
        let key = (failure.cause.index, failure.data().found);
        let entry = self.by_found.entry(key);
        Cow::Borrowed(entry.or_insert_with(|| FailureWords::of(failure)))
    }
}

impl FailureWords {
    fn of(failure: Failure) -> Self {
        let statement = failure.statement();
        let expected = failure.expected();
        Self {
            message: statement.message(&expected),
            expected,
            found: statement.found,
            subjects: failure.subjects(),
        }
    }
}
