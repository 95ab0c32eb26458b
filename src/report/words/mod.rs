//! The one place where a finding becomes words.

mod accessors;
mod cause;
mod emptiness;
mod facet;
mod found;
mod value;

pub use cause::{cause_help, flag};
pub use facet::{clause, demand, wording};
pub use found::statement;

use crate::findings::{Element, Step};
pub use crate::phrase::{clipped, counted, file_name, flattened, number, quoted};
use crate::schema::Relation;

/// `IfcWall "North"`, or `IfcWall #12` if it has no name.
pub fn element(element: Element) -> String {
    match element.name().filter(|name| !name.is_empty()) {
        Some(name) => format!("{} {}", element.class(), quoted(name)),
        None => format!("{} #{}", element.class(), element.id()),
    }
}

/// `office.ifc:36`, without the folder.
pub fn place(element: Element) -> String {
    let file = file_name(&element.elements.model_path);
    format!("{file}:{}", element.line())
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
pub fn step(step: Step) -> String {
    format!("{} {}", relation(step.relation), element(step.whole))
}
