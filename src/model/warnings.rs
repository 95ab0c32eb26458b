//! Gathers the warnings about one model from all threads.

use foldhash::HashMap;

use crate::codes::WarningCode;
use crate::error::Warning;

/// Past this many of one kind, warnings are only counted.
const MAX_LISTED: usize = 100;

#[derive(Default)]
pub(super) struct Warnings {
    by_code: HashMap<WarningCode, Tally>,
}

#[derive(Default)]
struct Tally {
    listed: Vec<Listed>,
    unlisted: usize,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Listed {
    line: u64,
    message: String,
}

impl Warnings {
    /// Adds a warning. Its message is worded only if it will be listed.
    pub fn add(&mut self, code: WarningCode, line: u64, message: impl FnOnce() -> String) {
        let tally = self.by_code.entry(code).or_default();
        if tally.listed.len() < MAX_LISTED {
            let message = message();
            tally.listed.push(Listed { line, message });
        } else {
            tally.unlisted += 1;
        }
    }

    pub fn append(&mut self, other: Self) {
        for (code, tally) in other.by_code {
            for listed in tally.listed {
                self.add(code, listed.line, || listed.message);
            }
            self.by_code.entry(code).or_default().unlisted += tally.unlisted;
        }
    }

    /// Runs two tasks side by side, and gathers their warnings as if they had run in turn.
    pub fn join<A: Send, B: Send>(
        &mut self,
        first: impl FnOnce(&mut Self) -> A + Send,
        second: impl FnOnce(&mut Self) -> B + Send,
    ) -> (A, B) {
        let mut of_second = Self::default();
        let results = rayon::join(|| first(self), || second(&mut of_second));
        self.append(of_second);
        results
    }

    /// The warnings by code and line. The last of each code also stands for the unlisted ones.
    pub fn finish(self, file: &str) -> Vec<Warning> {
        let mut tallies: Vec<_> = self.by_code.into_iter().collect();
        tallies.sort_by_key(|(code, _)| code.name());
        let mut warnings = Vec::new();
        for (code, mut tally) in tallies {
            tally.listed.sort();
            for listed in tally.listed {
                warnings.push(Warning {
                    code: code.into(),
                    message: listed.message,
                    file: file.to_owned(),
                    line: listed.line,
                    count: 1,
                });
            }
            if let Some(last) = warnings.last_mut() {
                last.count += tally.unlisted;
            }
        }
        warnings
    }
}
