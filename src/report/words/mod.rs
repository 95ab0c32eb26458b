//! The one place where a finding becomes words.

mod cause;
mod emptiness;
mod facet;
mod finding;
mod value;

pub use cause::{cause_help, cause_message, flag};
pub use emptiness::emptiness;
pub use facet::{Wording, clause};
pub use finding::{FailureWords, finding};

use crate::check::Step;
use crate::model::{Element, Model};
use crate::schema::Relation;

/// A longer name or value is cut short in a message.
const MAX_QUOTED_CHARACTERS: usize = 120;

/// 1,949
pub fn number(count: usize) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    groups.join(",")
}

/// "1 element", "2 elements"
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", number(count), if count == 1 { one } else { many })
}

pub fn clipped(text: &str, most: usize) -> String {
    text.char_indices()
        .nth(most)
        .map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", clipped(text, MAX_QUOTED_CHARACTERS))
}

/// Prose from an IDS, on one line.
pub fn flattened(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// `IfcWall "North"`, or `IfcWall #12` if it has no name.
pub fn element(element: Element) -> String {
    match element.name().filter(|name| !name.is_empty()) {
        Some(name) => format!("{} {}", element.class_name(), quoted(&name)),
        None => format!("{} #{}", element.class_name(), element.id()),
    }
}

/// `office.ifc:36`, without the folder.
pub fn place(element: Element) -> String {
    format!("{}:{}", file_name(&element.model.name), element.line())
}

pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// What a part is to its whole.
pub fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::Aggregates => "aggregated in",
        Relation::AssignsToGroup => "assigned to",
        Relation::Contained => "contained in",
        Relation::Nests => "nested in",
        Relation::Voids => "cut out of",
        Relation::Fills => "filling",
        Relation::Referenced => "referenced in",
    }
}

/// `contained in IfcBuildingStorey "Level 1"`
pub fn step(model: &Model, step: &Step) -> String {
    format!(
        "{} {}",
        relation(step.relation),
        element(model.element(step.whole))
    )
}

/// The items joined by commas, with those past `most` only counted.
fn listed(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {} more", number(more)),
    }
}
