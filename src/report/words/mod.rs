//! The one place where a finding becomes words.

mod accessors;
mod cause;
pub mod coverage;
pub mod distinct;
mod emptiness;
pub mod facet;
pub mod failure;
mod found;
pub mod hints;
mod label;
mod nearest;
pub mod noun;
mod passage;
pub mod progress;
pub mod review;
pub mod task;
pub mod value;
pub mod verdict;
pub mod warnings;

pub use cause::{cause_help, flag};
pub use found::statement;
pub use label::{Label, LabelCounts};
pub use passage::Passage;
pub use value::Listing;

use crate::findings::{Check, Element, Model, Step, WaiverTerms};
use crate::phrase::{self, file_name, prose, quoted};
use crate::schema::Relation;

/// Sets a name from a file apart from our own words, for a format that would act on it.
pub type MarkUp = fn(&str) -> String;

/// `office.ifc (IFC4)`
pub fn model_title(model: Model) -> String {
    match model.schema() {
        Some(schema) => format!("{} ({})", model.path(), phrase::label(schema)),
        None => model.path().to_owned(),
    }
}

/// `office.ifc (IFC4) against rules.ids`
pub fn check_title(check: Check) -> String {
    let model = model_title(check.model());
    format!("{model} against {}", check.ids().path())
}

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
