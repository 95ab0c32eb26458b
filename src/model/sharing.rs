//! The limit that keeps time and memory linear where many things are given to many elements at once.

use super::links::{Pair, related};
use super::{Element, Instance, Links, Model, Warnings};
use crate::Error;
use crate::codes::ErrorCode;

/// Either side may be any number, as long as the other is no more than this.
const MAX_SHARED: usize = 256;

/// Pairs each element that the attribute `owners` names with every target, unless there are too many of both.
pub fn pair_up(
    relation: Element,
    owners: &str,
    targets: &[Element],
    pairs: &mut Vec<Pair>,
    warnings: &mut Warnings,
) {
    if targets.len() > MAX_SHARED && relation.ids_in(owners).count() > MAX_SHARED {
        return warnings.refuse(too_much_shared(relation, targets.len()));
    }
    for owner in related(relation, owners, warnings) {
        pairs.extend(
            targets
                .iter()
                .map(|target| (owner.instance, target.instance)),
        );
    }
}

/// A type gives what it has to each of its occurrences.
pub fn inspect_types(model: &Model, links: &Links, warnings: &mut Warnings) {
    let has_many = |&(_, targets): &(Instance, &[Instance])| targets.len() > MAX_SHARED;
    let mut occurrences: foldhash::HashMap<_, _> = links
        .several()
        .filter(has_many)
        .map(|(owner, _)| (owner, 0))
        .collect();
    if occurrences.is_empty() {
        return;
    }
    for type_object in model.types.all_targets() {
        let Some(count) = occurrences.get_mut(type_object) else {
            continue;
        };
        *count += 1;
        if *count > MAX_SHARED {
            return warnings.refuse(too_much_shared(
                model.element(*type_object),
                links.targets(*type_object).len(),
            ));
        }
    }
}

fn too_much_shared(giver: Element, count: usize) -> Error {
    let message = format!(
        "{} gives {count} property sets, materials or classifications to each of more than {MAX_SHARED} elements",
        giver.label()
    );
    let help = format!("give them at most {MAX_SHARED} at a time, or export the model again");
    Error::new(ErrorCode::ModelLimit, &giver.model.name, message, help).on_line(giver.line())
}
