//! The words that join a part to its wholes in a rule or a question.

use crate::phrase::joined;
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
    let phrases: Vec<_> = relations.iter().map(words::relation).collect();
    joined(&phrases, "or")
}
