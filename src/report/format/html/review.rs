//! What has been resolved since an earlier report, and what has been waived.

use foldhash::HashMap;

use super::limits::{Limits, Listed, budget};
use crate::findings::{EarlierTask, Element, Model, Report, Resolved, Specification, WaiverTerms};
use crate::report::words::progress::done_tasks;
use crate::report::words::review::WaivedFailures;

/// What a model had in the earlier report, and has no longer.
pub struct Resolution<'r> {
    pub tasks: Listed<&'r EarlierTask>,
    pub elements: Listed<ResolvedElement<'r>>,
}

/// The fixed, or the removed, failures of one element in one specification.
pub struct ResolvedElement<'r> {
    pub specification: Specification<'r>,
    pub first: &'r Resolved,
    pub failures: usize,
}

/// What one waiver accepts of one specification in one model.
pub struct WaiverRow<'r> {
    pub specification: Specification<'r>,
    pub terms: &'r WaiverTerms,
    pub elements: Listed<Element<'r>>,
}

impl<'r> Resolution<'r> {
    pub fn of(model: Model<'r>, most: usize) -> Self {
        Self {
            tasks: Listed::first(done_tasks(model), most),
            elements: Listed::first(model.specifications().flat_map(resolved_elements), most),
        }
    }

    /// The length of the longer of a model's two lists.
    pub fn length(model: Model) -> usize {
        let elements = model.specifications().flat_map(resolved_elements);
        elements.count().max(done_tasks(model).len())
    }
}

fn resolved_elements(specification: Specification<'_>) -> Vec<ResolvedElement<'_>> {
    let mut elements = Vec::new();
    let Some(diff) = specification.baseline() else {
        return elements;
    };
    let mut positions = HashMap::default();
    for failure in &diff.resolved {
        let key = (failure.state.name(), &failure.global_id, &failure.name);
        let position = *positions.entry(key).or_insert(elements.len());
        if position == elements.len() {
            elements.push(ResolvedElement {
                specification,
                first: failure,
                failures: 0,
            });
        }
        elements[position].failures += 1;
    }
    elements
}

/// Every waiver is listed, since the client signs for them. Only their elements are limited.
pub fn waivers<'r>(report: &'r Report, limits: &mut Limits) -> Vec<WaiverRow<'r>> {
    let all = || report.specifications().flat_map(WaivedFailures::of);
    let lengths = all().map(|waived| waived.elements.len());
    let most = limits.share(budget::WAIVED_ELEMENTS, lengths);
    let row = |waived: WaivedFailures<'r>| WaiverRow {
        specification: waived.specification,
        terms: waived.terms,
        elements: Listed::first(waived.elements, most),
    };
    all().map(row).collect()
}
