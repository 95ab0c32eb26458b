//! Why nothing applies.

use super::{cause, counted, element, facet, finding, listed, number};
use crate::check::Emptied;
use crate::ids::Specification;
use crate::model::Model;

/// The sentences, and a flag that selects something.
pub fn emptiness(
    model: &Model,
    specification: &Specification,
    emptied: &Emptied,
) -> (String, Option<String>) {
    let emptier = &specification.applicability[emptied.facet];
    let mut message = match (emptied.selected_before, emptier.as_entity()) {
        (None, Some(entity)) => format!("There is no {}", facet::class(model.schema, entity)),
        (None, None) => format!("No element {}", facet::clause(model.schema, emptier)),
        (Some(count), _) => {
            let so_far = counted(count, "element meets", "elements meet");
            format!(
                "{so_far} the earlier facets, but none {}",
                facet::clause(model.schema, emptier)
            )
        }
    };
    if !emptied.subclasses.is_empty() {
        message += &format!(
            ", but {}",
            listed(
                emptied
                    .subclasses
                    .iter()
                    .map(|(class, count)| format!("{} {class}", number(*count))),
                4
            )
        );
    }
    message.push('.');
    if let Some(miss) = &emptied.nearest_miss {
        let failure = &miss.failures[0];
        let statement = finding(model, Some(emptier), miss.code, failure).statement;
        message += &format!(
            " {} comes close: {statement}.",
            element(model.element(failure.element))
        );
    }
    (
        message,
        emptied
            .remedy
            .map(|(remedy, count)| format!("{} selects {}", cause::flag(remedy), number(count))),
    )
}
