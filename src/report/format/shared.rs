//! The lists and phrases that several of HTML, XLSX, BCF and SARIF show alike.

use foldhash::{HashMap, HashSet};

use super::totals;
use crate::error::Warning;
use crate::findings::{
    Check, EarlierTask, Element, Model, Specification, Task, TypeCount, WaiverTerms,
};
use crate::phrase::{heading, label, number, prose};

/// What one waiver accepts of one specification.
pub struct WaivedFailures<'r> {
    pub specification: Specification<'r>,
    pub terms: &'r WaiverTerms,
    /// The elements, each once. There are none if the failure is that nothing applies.
    pub elements: Vec<Element<'r>>,
}

impl<'r> WaivedFailures<'r> {
    /// One for each waiver that accepts a failure of the specification.
    pub fn of(specification: Specification<'r>) -> Vec<Self> {
        let without_elements = |terms| Self {
            specification,
            terms,
            elements: Vec::new(),
        };
        let mut all = Vec::from_iter(specification.emptiness_waiver().map(without_elements));
        if specification.waived_count() == 0 {
            return all;
        }
        let mut positions = HashMap::default();
        for failure in specification.failures() {
            let Some(terms) = failure.waiver() else {
                continue;
            };
            let key = (&terms.reason, &terms.approved_by, &terms.until);
            let position = *positions.entry(key).or_insert(all.len());
            if position == all.len() {
                all.push(without_elements(terms));
            }
            // The failures of one element follow each other.
            let elements = &mut all[position].elements;
            let element = failure.element();
            if elements.last().is_none_or(|last| last.id() != element.id()) {
                elements.push(element);
            }
        }
        all
    }
}

/// How much of a model was checked, and which classes were not.
pub fn coverage(model: Model) -> Option<String> {
    let checked = totals::coverage(model)?;
    Some(match totals::unchecked_classes(model) {
        Some(unchecked) => format!("{checked} {unchecked}"),
        None => checked,
    })
}

/// The warnings of the checks, each once. One about a file comes with every check of that file.
pub fn distinct_warnings<'r>(checks: impl Iterator<Item = Check<'r>>) -> Vec<&'r Warning> {
    let mut seen = HashSet::default();
    let mut distinct = Vec::new();
    for warning in checks.flat_map(Check::warnings) {
        if seen.insert((&warning.file, warning.line, &warning.message)) {
            distinct.push(warning);
        }
    }
    distinct
}

/// The tasks that the model had in the earlier report, and has no longer.
pub fn done_tasks(model: Model<'_>) -> Vec<&EarlierTask> {
    let Some(partner) = model.partner() else {
        return Vec::new();
    };
    let open: HashSet<&str> = model.tasks().map(Task::key).collect();
    let earlier = partner.tasks.iter();
    earlier.filter(|task| !open.contains(&*task.key)).collect()
}

/// `Single-Flush (8)`
pub fn type_line(count: &TypeCount) -> String {
    format!("{} ({})", label(&count.name), number(count.elements))
}

/// The name of a specification, and its author's description.
pub fn specification_line(specification: Specification) -> String {
    let name = heading(specification.name());
    match specification.description() {
        Some(description) => format!("{name}: {}", prose(description)),
        None => name,
    }
}
