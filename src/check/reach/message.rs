//! The words for what was passed over: what it is, how many, by whom, and the remedy.

use crate::check::miss::Miss;
use crate::findings::specification::ClassCount;
use crate::ids::Document;
use crate::phrase::{counted, flattened, listed, number, quoted};

const MAX_SUBCLASSES: usize = 6;

/// The specifications at these positions: `"Walls" and 2 more specifications`.
pub fn specifications(document: &Document, positions: &[usize]) -> String {
    let first = quoted(&flattened(&document.specifications[positions[0]].name));
    match positions.len() - 1 {
        0 => first,
        more => {
            let more = counted(more, "more specification", "more specifications");
            format!("{first} and {more}")
        }
    }
}

/// The warning of `find`, which has no specification to name.
pub fn unchecked_subclass_message(subclasses: &[ClassCount]) -> String {
    format!(
        "a class name does not match its subclasses, so this passes over {}; \
         name them too, or use --subtypes",
        class_counts(subclasses)
    )
}

pub fn subclasses(subclasses: &[ClassCount], named: &str, is_of_whole: bool, who: &str) -> String {
    if !is_of_whole {
        return format!(
            "{named} does not match its subclasses, so {} went unchecked by {who}; \
             list the subclasses too, or use --subtypes",
            class_counts(subclasses)
        );
    }
    let parts = subclasses.iter().map(|found| {
        let parts = counted(found.count, "part", "parts");
        format!("{parts} of an {}", found.class)
    });
    format!(
        "{named} as a whole does not match its subclasses, so {} went unnoticed by {who}; \
         list the subclasses too, or use --subtypes",
        listed(parts, MAX_SUBCLASSES)
    )
}

/// A subclass is no near miss, and has its own warning.
pub fn near_miss(miss: &Miss, count: usize, who: &str) -> Option<String> {
    let elements = counted(count, "element", "elements");
    let (what, remedy) = match miss {
        Miss::Subclass { .. } => return None,
        Miss::Containment(containment) => (
            "whose whole is reached only by a wider reading of containment".to_owned(),
            format!("use --containment {}", containment.name()),
        ),
        Miss::Spelling {
            noun,
            found,
            wanted,
        } => (
            format!(
                "with the {noun} {}, as the IDS spells it {}",
                quoted(found),
                quoted(wanted)
            ),
            "spell it the same in both".to_owned(),
        ),
        Miss::DataType {
            property,
            found,
            wanted,
        } => (
            format!(
                "with {} as {found}, as the IDS asks for {wanted}",
                quoted(property)
            ),
            "use the same data type in both".to_owned(),
        ),
        Miss::ObjectType(name) => (
            format!(
                "with the object type {}, as that counts only with USERDEFINED",
                quoted(name)
            ),
            "set the predefined type to USERDEFINED in the model".to_owned(),
        ),
    };
    Some(format!("{who} passed over {elements} {what}; {remedy}"))
}

fn class_counts(classes: &[ClassCount]) -> String {
    let counts = classes
        .iter()
        .map(|found| format!("{} {}", number(found.count), found.class));
    listed(counts, MAX_SUBCLASSES)
}
