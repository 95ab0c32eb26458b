//! What a run repeats from check to check, each once.

use foldhash::HashSet;

use crate::error::Warning;
use crate::findings::{Check, Report, Specification};

/// Names a specification of an IDS, whichever model it was checked on.
#[derive(PartialEq, Eq, Hash)]
struct Origin {
    ids: usize,
    specification: usize,
}

impl Origin {
    fn of(specification: Specification) -> Self {
        Self {
            ids: specification.check.ids().index,
            specification: specification.index,
        }
    }
}

/// Each specification of an IDS once, however many models it was checked on.
pub fn specifications<'r>(all: impl Iterator<Item = Specification<'r>>) -> Vec<Specification<'r>> {
    let mut seen = HashSet::default();
    let is_first = |&specification: &Specification| seen.insert(Origin::of(specification));
    all.filter(is_first).collect()
}

/// The optional specifications that applied to nothing in any model.
pub fn unused_everywhere(report: &Report) -> Vec<Specification<'_>> {
    let mut used = HashSet::default();
    for specification in report.specifications() {
        if !specification.is_unused() {
            used.insert(Origin::of(specification));
        }
    }
    let is_unused = |&specification: &Specification| !used.contains(&Origin::of(specification));
    specifications(report.specifications().filter(is_unused))
}

/// The warnings of the checks, each once. One about a file comes with every check of that file.
pub fn warnings<'r>(checks: impl Iterator<Item = Check<'r>>) -> Vec<&'r Warning> {
    let mut seen = HashSet::default();
    let mut distinct = Vec::new();
    for warning in checks.flat_map(Check::warnings) {
        if seen.insert((&warning.file, warning.line, &warning.message)) {
            distinct.push(warning);
        }
    }
    distinct
}
