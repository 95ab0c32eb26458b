use foldhash::HashMap;

use crate::codes::WarningCode;
use crate::error::{Error, Warning};

/// Past this many of one kind, warnings are only counted.
const MAX_LISTED: usize = 100;

/// What indexing a model finds fault with, gathered from all threads.
#[derive(Default)]
pub struct Warnings {
    by_code: HashMap<WarningCode, Tally>,
    refusal: Option<Error>,
}

#[derive(Default)]
struct Tally {
    listed: Vec<(u64, String)>,
    unlisted: usize,
}

impl Warnings {
    pub fn add(&mut self, code: WarningCode, line: u64, message: impl FnOnce() -> String) {
        let tally = self.by_code.entry(code).or_default();
        if tally.listed.len() < MAX_LISTED {
            tally.listed.push((line, message()));
        } else {
            tally.unlisted += 1;
        }
    }

    /// For a fault that ends the check of this model. The first one is reported.
    pub fn refuse(&mut self, error: Error) {
        self.refusal.get_or_insert(error);
    }

    pub fn append(&mut self, other: Self) {
        self.refusal = self.refusal.take().or(other.refusal);
        for (code, tally) in other.by_code {
            tally
                .listed
                .into_iter()
                .for_each(|(line, message)| self.add(code, line, || message));
            self.by_code.entry(code).or_default().unlisted += tally.unlisted;
        }
    }

    pub fn finish(self, file: &str) -> Result<Vec<Warning>, Error> {
        let mut warnings = Vec::new();
        let mut tallies: Vec<_> = self.by_code.into_iter().collect();
        tallies.sort_by_key(|(code, _)| code.name());
        for (code, mut tally) in tallies {
            tally.listed.sort();
            let last = tally.listed.len() - 1;
            warnings.extend(tally.listed.into_iter().enumerate().map(
                |(index, (line, message))| {
                    let count = if index == last { 1 + tally.unlisted } else { 1 };
                    Warning {
                        code: code.into(),
                        message,
                        file: file.to_owned(),
                        line,
                        count,
                    }
                },
            ));
        }
        self.refusal.map_or(Ok(warnings), Err)
    }
}
