//! The one place where a finding becomes words.

mod accessors;
mod cause;
mod emptiness;
pub mod facet;
mod found;
mod label;
mod nearest;
pub mod noun;
mod passage;
pub mod review;
pub mod value;
pub mod warnings;

pub use cause::{cause_help, flag};
pub use facet::{clause, demand, wording};
pub use found::statement;
pub use label::Label;
pub use passage::Passage;
pub use value::Listing;

use crate::findings::{Element, Step, WaiverTerms};
use crate::phrase;
pub use crate::phrase::{clipped, counted, file_name, number, prose, quoted};
use crate::schema::Relation;

/// `IfcWall "North"`, or `IfcWall #12` if it has no name.
pub fn element(element: Element) -> String {
    format!("{} {}", phrase::label(element.class()), name_or_id(element))
}

fn name_or_id(element: Element) -> String {
    match element.name().filter(|name| !name.is_empty()) {
        Some(name) => quoted(name),
        None => format!("#{}", element.id()),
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

/// `Free-standing by design (approved by Client, until 2027-03-31)`
pub fn waiver(terms: &WaiverTerms) -> String {
    let mut conditions = Vec::new();
    if let Some(approver) = &terms.approved_by {
        conditions.push(format!("approved by {}", phrase::label(approver)));
    }
    if let Some(last_day) = &terms.until {
        conditions.push(format!("until {last_day}"));
    }
    if conditions.is_empty() {
        return prose(&terms.reason);
    }
    format!("{} ({})", prose(&terms.reason), conditions.join(", "))
}
