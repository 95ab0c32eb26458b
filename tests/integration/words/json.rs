//! The JSON report.

use ids_partof::findings::{LimitKind, Parameters};
use ids_partof::{Format, Report};
use serde_json::{Value, json};

use super::{DATA, STRUCTURE, second_week, workshop};
use crate::support::*;

fn parameters(report: &Report) -> Vec<Value> {
    let specification = verdict(report);
    let requirements = items(&specification["requirements"]).iter();
    requirements.map(|one| one["parameters"].clone()).collect()
}

#[test]
fn a_second_week_has_tasks_waivers_and_resolved_failures() {
    let report = text(&second_week(), Format::Json);
    insta::assert_snapshot!(report.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}

#[test]
fn failures_that_share_a_cause_keep_their_own_words() {
    let report = workshop(&[STRUCTURE, DATA]);
    let document = crate::support::json(&report);
    let checks = items(&document["checks"]).iter();
    let written = checks.flat_map(|check| items(&check["specifications"]));
    for (written, specification) in written.zip(report.specifications()) {
        let written = items(&written["failures"]);
        assert_eq!(written.len(), specification.failures().len());
        for (written, failure) in written.iter().zip(specification.failures()) {
            assert_eq!(written["message"], failure.message());
            assert_eq!(written["subject"], json!(failure.subject()));
            assert_eq!(written["task"], failure.task().unwrap().index());
        }
    }
}

#[test]
fn parameters_are_the_facet_as_data() {
    let requirements = [
        entity("IFCDOOR/GATE"),
        part_of(CONTAINED, "IFCSPACE"),
        classification("Uniclass", "pattern=EF.*"),
        attribute("Name", "minLength=2;maxLength=9"),
        property("Door", "Width", "IFCLENGTHMEASURE", "minExclusive=0.9"),
        material(""),
    ];
    let ids = rule(&entity("IFCDOOR"), &requirements.concat());
    let report = check(model("#1=IFCDOOR(@);"), &ids);
    let lines: Vec<_> = parameters(&report).iter().map(Value::to_string).collect();
    insta::assert_snapshot!(lines.join("\n"));

    let specification = report.specifications().next().unwrap();
    let width = specification.requirements().nth(4).unwrap().parameters();
    let Parameters::Property { value, .. } = width else {
        panic!("the fifth requirement is a property");
    };
    assert_eq!(value.unwrap().limits[0].kind, LimitKind::MinExclusive);
}

#[test]
fn a_long_list_is_complete_in_the_requirement_and_nearest_first_in_the_failure() {
    let values: Vec<_> = (1..=40)
        .map(|width| format!("enumeration={width}"))
        .collect();
    let width = property("Door", "Width", "IFCINTEGER", &values.join(";"));
    let model = model(
        "#1=IFCDOOR(@);#2=IFCPROPERTYSINGLEVALUE('Width',$,IFCINTEGER(50),$);
         #3=IFCPROPERTYSET(@,'Door',$,(#2));#4=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#3);",
    );
    let report = check(model, &rule(&entity("IFCDOOR"), &width));
    let specification = verdict(&report);

    assert_eq!(items(&parameters(&report)[0]["value"]["values"]).len(), 40);
    assert_says(
        &column(&specification["requirements"], "description"),
        "38, 39, 40.",
    );
    assert_eq!(
        specification["failures"][0]["expected"],
        "one of 40, 39, 38, 37, 36, 35, 34, 33, 32, 31 and 30 more"
    );
}

#[test]
fn checksums_are_there_only_when_asked_for() {
    let model = model("#1=IFCDOOR(@);");
    let ids = rule(&entity("IFCDOOR"), "");
    assert!(!text(&check(&model, &ids), Format::Json).contains("sha256"));

    let report = check_with(&model, &ids, &options(|options| options.checksums = true));
    let document = crate::support::json(&report);
    for file in ["model", "ids"] {
        let checksum = &document["checks"][0][file]["sha256"];
        assert_eq!(checksum.as_str().map(str::len), Some(64), "{file}");
    }
}
