//! The limit that keeps time and memory linear where many things are given to many elements at once.

use foldhash::HashMap;

use super::links::Links;
use super::records::{Instance, Record, Records};
use crate::codes::ErrorCode;
use crate::error::Error;

/// Either side may be any number, as long as the other is no more than this.
pub(super) const MAX_SHARED: usize = 256;

/// Refuses a record that gives too many things to each of too many receivers.
pub(super) fn limit(giver: Record, things: usize, receivers: usize) -> Result<(), Error> {
    if things <= MAX_SHARED || receivers <= MAX_SHARED {
        return Ok(());
    }
    let message = format!(
        "{} gives {things} property sets, materials or classifications \
         to each of more than {MAX_SHARED} elements",
        giver.label()
    );
    let help = format!("give them at most {MAX_SHARED} at a time, or export the model again");
    let error = Error::new(ErrorCode::ModelLimit, &giver.records.file, message, help);
    Err(error.on_line(giver.line()))
}

/// Applies the limit to type objects, which give what they have to each of their occurrences.
pub(super) fn limit_types<T: Copy>(
    records: &Records,
    types: &Links<Instance>,
    things: &Links<T>,
) -> Result<(), Error> {
    let mut occurrence_counts = HashMap::<Instance, usize>::default();
    for (_, type_objects) in types.iter() {
        let type_object = type_objects[0];
        let thing_count = things.targets(type_object).len();
        if thing_count > MAX_SHARED {
            let occurrences = occurrence_counts.entry(type_object).or_default();
            *occurrences += 1;
            limit(records.get(type_object), thing_count, *occurrences)?;
        }
    }
    Ok(())
}
