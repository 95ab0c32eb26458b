//! Why nothing applies.

use super::{Listing, cause, element, facet, found};
use crate::findings::Specification;
use crate::findings::specification::Emptiness;
use crate::phrase::{counted, listed, number};

const MAX_SUBCLASSES: usize = 4;

pub struct EmptinessWords {
    pub message: String,
    /// A flag that selects something.
    pub help: Option<String>,
}

pub fn describe(specification: Specification, emptiness: &Emptiness) -> EmptinessWords {
    let schema = specification.schema();
    let emptier = &specification.definition().applicability[emptiness.facet];
    let clause = facet::clause(schema, emptier);
    let mut message = match (emptiness.selected_before, emptier.as_entity()) {
        (None, Some(entity)) => format!(
            "There is no {}",
            facet::class(schema, entity, Listing::Brief)
        ),
        (None, None) => format!("No element {clause}"),
        (Some(count), _) => {
            let so_far = counted(count, "element meets", "elements meet");
            format!("{so_far} the earlier facets, but none {clause}")
        }
    };
    if !emptiness.subclasses.is_empty() {
        let subclasses = emptiness.subclasses.iter();
        let counts = subclasses.map(|found| format!("{} {}", number(found.count), found.class));
        message += &format!(", but {}", listed(counts, MAX_SUBCLASSES));
    }
    message.push('.');

    if let Some(miss) = &emptiness.nearest_miss {
        let failure = miss.failures[0];
        let nearest = specification.element(failure.element);
        let statement = found::statement(nearest, Some(emptier), miss.code, miss.found(failure));
        message += &format!(" {} comes close: {}.", element(nearest), statement.sentence);
    }
    let help = emptiness.remedy.map(|wider| {
        let flag = cause::flag(wider.flag);
        format!("{flag} selects {}", number(wider.selected))
    });
    EmptinessWords { message, help }
}
