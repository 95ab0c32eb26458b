//! What a model means to each facet, when it is sound and when it is not.

mod associations;
mod damage;
mod entities;
mod lost_records;
mod properties;
mod sharing;
mod units;
mod values;

use ids_partof::Report;
use serde_json::Value;

use crate::support::*;

const NONE: [u64; 0] = [];

/// The ids of the instances of `class` that fail a requirement.
#[track_caller]
fn failing(model: &str, class: &str, requirement: &str) -> Vec<u64> {
    let found = verdict(&check(model, &rule(&entity(class), requirement)));
    assert_ne!(found["applicable"], 0, "{}", found["message"]);
    step_ids(&found["failures"])
}

/// The ids of the instances that an applicability selects.
fn selected(model: &str, applicability: &str) -> Vec<u64> {
    let list_passes = options(|options| options.all = true);
    let report = check_with(model, &rule(applicability, ""), &list_passes);
    step_ids(&verdict(&report)["passes"])
}

fn step_ids(elements: &Value) -> Vec<u64> {
    let id = |element: &Value| element["id"].as_u64().unwrap();
    items(elements).iter().map(id).collect()
}

/// The messages of the listed warnings with this code.
fn warnings(report: &Report, code: &str) -> Vec<String> {
    items(&json(report)["checks"][0]["warnings"])
        .iter()
        .filter(|warning| warning["code"] == code)
        .map(|warning| warning["message"].as_str().unwrap().to_owned())
        .collect()
}

/// The records of wall #1 with the set `P`, whose one member is #2.
fn wall_with(member: &str) -> String {
    format!(
        "#1=IFCWALL(@);
         #2={member};
         #3=IFCPROPERTYSET(@,'P',$,(#2));
         #4=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#3);"
    )
}

/// Whether the wall of [`wall_with`] has `P.A` with this data type and value.
#[track_caller]
fn wall_meets(records: &str, data_type: &str, value: &str) -> bool {
    let requirement = property("P", "A", data_type, value);
    failing(&model(records), "IFCWALL", &requirement).is_empty()
}

/// Requirements that make a check read properties, units, materials and classifications.
fn every_kind_of_requirement() -> String {
    [
        property("P", "pattern=.*", "", ""),
        material("Oak"),
        classification("Uni", "A"),
    ]
    .concat()
}
