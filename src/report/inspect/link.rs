//! The words that join a part to its wholes in a rule or a question.

use crate::report::words;
use crate::schema::Relations;

/// What a part is to a whole that it reaches by these relations: `contained in`.
pub fn phrase(relations: Relations) -> String {
    if relations == Relations::ALL {
        return "part of".to_owned();
    }
    if relations == Relations::OPENINGS {
        return "set in".to_owned();
    }
    alternatives(&relations.iter().map(words::relation).collect::<Vec<_>>())
}

/// `IfcWall, IfcSlab or IfcRoof`
pub fn alternatives(items: &[impl AsRef<str>]) -> String {
    let items: Vec<_> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, earlier @ [_, ..])) => format!("{} or {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}
