//! The failures of one specification, of which there can be millions.

use serde::ser::{Serialize, SerializeSeq, Serializer};

use super::{element, steps, v1, waiver};
use crate::findings::{BaselineState, Failure, Specification, Task};
use crate::report::words::failure::{FailureWords, WordsCache};

/// The failures are put in order only when their turn comes, and written one by one.
pub struct Failures<'r>(pub Specification<'r>);

impl Serialize for Failures<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let failures = self.0.failures();
        let mut array = serializer.serialize_seq(Some(failures.len()))?;
        let mut words = WordsCache::default();
        for failure in failures {
            array.serialize_element(&describe(failure, &words.get(failure)))?;
        }
        array.end()
    }
}

fn describe<'a>(failure: Failure<'a>, words: &'a FailureWords) -> v1::Failure<'a> {
    let failing = failure.element();
    v1::Failure {
        element: element(failing),
        line: failing.line(),
        tag: failing.tag(),
        type_name: failing.type_name(),
        storey: failing.storey(),
        requirement: failure.cause.requirement,
        code: failure.code().name(),
        message: &words.message,
        expected: &words.expected,
        found: &words.found,
        instructions: failure.cause.instructions(),
        cause: failure.cause.index,
        fingerprint: failure.fingerprint(),
        whole: failure.whole().map(element),
        path: steps(failure.path()),
        path_truncated: failure.is_path_truncated().then_some(true),
        baseline: failure.baseline().map(BaselineState::name),
        task: failure.task().map(Task::index),
        subject: words.subjects.first().map(String::as_str),
        other_subjects: words.subjects.get(1..).unwrap_or_default(),
        waiver: failure.waiver().map(waiver),
    }
}
