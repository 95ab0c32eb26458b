//! The elements that the checks of one model have touched.

use foldhash::HashSet;

use crate::findings::check::CheckData;
use crate::findings::element_set::ElementSet;

#[derive(Default)]
pub struct Reached {
    pub applicable: ElementSet,
    pub failing: ElementSet,
    /// The other elements that a report can name, such as the wholes on a path.
    pub mentioned: ElementSet,
}

impl Reached {
    pub fn by(checks: &[CheckData]) -> Self {
        let mut reached = Self::default();
        // Specifications share equal selections and causes, and each needs only one visit.
        let mut seen_selections = HashSet::default();
        let mut seen_causes = HashSet::default();
        for specification in checks.iter().flat_map(|check| &check.specifications) {
            let applicable = specification.applicable.iter().copied();
            let all_fail = specification.failed == specification.applicable.len();
            if seen_selections.insert((specification.applicable.as_ptr(), all_fail)) {
                reached.applicable.extend(applicable.clone());
                if all_fail {
                    reached.failing.extend(applicable);
                }
            }
            for cause in specification.causes.iter().map(|stored| &*stored.cause) {
                if !seen_causes.insert(std::ptr::from_ref(cause)) {
                    continue;
                }
                cause.add_wholes_to(&mut reached.mentioned);
                if !all_fail {
                    reached.failing.extend(cause.elements());
                }
            }
            if let Some(emptiness) = &specification.emptiness
                && let Some(miss) = &emptiness.nearest_miss
            {
                reached.mentioned.extend(miss.elements());
                miss.add_wholes_to(&mut reached.mentioned);
            }
        }
        reached
    }
}
