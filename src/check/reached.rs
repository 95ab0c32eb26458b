//! The elements that the checks of one model have touched.

use foldhash::HashSet;

use crate::findings::cause::CauseData;
use crate::findings::check::CheckData;
use crate::findings::element_set::ElementSet;
use crate::findings::specification::SpecificationData;

pub struct Reached {
    pub applicable: ElementSet,
    pub failing: ElementSet,
    /// The other elements that a report can name, such as the wholes on a path.
    pub mentioned: ElementSet,
}

impl Reached {
    pub fn by(checks: &[CheckData]) -> Self {
        let specifications: Vec<_> = checks
            .iter()
            .flat_map(|check| &check.specifications)
            .collect();
        let ((applicable, failing), mentioned) = rayon::join(
            || (applicable(&specifications), failing(&specifications)),
            || mentioned(&specifications),
        );
        Self {
            applicable,
            failing,
            mentioned,
        }
    }
}

/// Specifications share equal selections, and each needs only one visit.
fn applicable(specifications: &[&SpecificationData]) -> ElementSet {
    let mut applicable = ElementSet::default();
    let mut seen = HashSet::default();
    for specification in specifications {
        if seen.insert(specification.applicable.as_ptr()) {
            applicable.extend(specification.applicable.iter().copied());
        }
    }
    applicable
}

fn failing(specifications: &[&SpecificationData]) -> ElementSet {
    // Where all elements fail, the selection lists them once, however many causes there are.
    let (wholly, partly): (Vec<_>, Vec<_>) = specifications
        .iter()
        .partition(|specification| specification.failed == specification.applicable.len());
    let mut failing = applicable(&wholly);
    for cause in distinct_causes(&partly) {
        failing.extend(cause.elements());
    }
    failing
}

fn mentioned(specifications: &[&SpecificationData]) -> ElementSet {
    let mut mentioned = ElementSet::default();
    for cause in distinct_causes(specifications) {
        cause.add_wholes_to(&mut mentioned);
    }
    for specification in specifications {
        if let Some(emptiness) = &specification.emptiness
            && let Some(miss) = &emptiness.nearest_miss
        {
            mentioned.extend(miss.elements());
            miss.add_wholes_to(&mut mentioned);
        }
    }
    mentioned
}

/// Specifications share equal causes too.
fn distinct_causes<'s>(specifications: &[&'s SpecificationData]) -> Vec<&'s CauseData> {
    let mut seen = HashSet::default();
    let stored = specifications
        .iter()
        .flat_map(|specification| &specification.causes);
    let causes = stored.map(|stored| &*stored.cause);
    causes
        .filter(|&cause| seen.insert(std::ptr::from_ref(cause)))
        .collect()
}
