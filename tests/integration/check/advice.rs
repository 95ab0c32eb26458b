//! Advice that could mislead: which whole is blamed, and what is said to come close.

use ids_partof::Report;

use crate::support::*;

/// Two walls in a place that is itself in nothing.
fn walls_in(place: &str) -> String {
    model(&format!(
        "#1={place};
        #2=IFCWALL(@,'North',$,$,$,$,$,$);
        #3=IFCWALL(@,'South',$,$,$,$,$,$);
        #4=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#2,#3),#1);"
    ))
}

const BUILDING: &str = "IFCBUILDING(@,$,$,$,$,$,$,$,$,$,$)";
const STOREY: &str = "IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$)";

fn blamed_class(model: &str, requirement: &str) -> Option<String> {
    let report = check(model, &rule(&entity("IFCWALL"), requirement));
    let cause = report
        .specifications()
        .next()
        .unwrap()
        .causes()
        .next()
        .unwrap();
    cause.whole().map(|whole| whole.class().to_owned())
}

fn why_empty(report: &Report) -> String {
    report.specifications().next().unwrap().message().unwrap()
}

#[test]
fn a_stranded_storey_is_blamed_for_being_in_no_building() {
    let blamed = blamed_class(&walls_in(STOREY), &part_of("", "IFCBUILDING"));
    assert_eq!(blamed.as_deref(), Some("IfcBuildingStorey"));
}

#[test]
fn no_place_is_advised_into_a_smaller_one() {
    assert_eq!(
        blamed_class(&walls_in(BUILDING), &part_of("", "IFCBUILDINGSTOREY")),
        None
    );
    assert_eq!(
        blamed_class(&walls_in(STOREY), &part_of("", "IFCSPACE")),
        None
    );
}

#[test]
fn no_place_is_advised_into_a_container() {
    assert_eq!(
        blamed_class(&walls_in(STOREY), &part_of(CONTAINED, "IFCBUILDING")),
        None
    );
}

#[test]
fn no_system_is_advised_into_a_storey() {
    let model = model(
        "#1=IFCSYSTEM(@,$,$,$);
        #2=IFCWALL(@,$,$,$,$,$,$,$);
        #3=IFCWALL(@,$,$,$,$,$,$,$);
        #4=IFCRELASSIGNSTOGROUP(@,$,$,(#2,#3),$,#1);",
    );
    assert_eq!(
        blamed_class(&model, &part_of("", "IFCBUILDINGSTOREY")),
        None
    );
}

#[test]
fn only_a_value_that_nearly_matches_comes_close() {
    let named = |name| rule(&(entity("IFCWALL") + &attribute("Name", name)), "");
    let model = walls_in(STOREY);
    assert_says(
        &why_empty(&check(&model, &named("SOUTH"))),
        "IfcWall \"South\" comes close",
    );
    assert!(!why_empty(&check(&model, &named("Origin"))).contains("comes close"));
}

#[test]
fn every_property_that_fails_under_a_pattern_is_a_subject() {
    let model = model(
        "#1=IFCWALL(@,$,$,$,$,$,$,$);
        #2=IFCPROPERTYSINGLEVALUE('CodeA',$,IFCLABEL('bad'),$);
        #3=IFCPROPERTYSINGLEVALUE('CodeB',$,IFCLABEL('good'),$);
        #4=IFCPROPERTYSINGLEVALUE('CodeC',$,$,$);
        #5=IFCPROPERTYSET(@,'Asset',$,(#2,#3,#4));
        #6=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#5);",
    );
    let codes_are_good = property("Asset", "pattern=Code.*", "IFCLABEL", "good");
    let report = check(model, &rule(&entity("IFCWALL"), &codes_are_good));
    let failure = report
        .specifications()
        .next()
        .unwrap()
        .failures()
        .next()
        .unwrap();
    assert_eq!(failure.subjects(), ["Asset.CodeA", "Asset.CodeC"]);
}

#[test]
fn a_rule_that_wants_a_building_in_a_storey_is_the_thing_to_change() {
    let classes = entity("enumeration=IFCWALL;enumeration=IFCBUILDING");
    let report = check(
        walls_in(BUILDING),
        &rule(&classes, &part_of("", "IFCBUILDINGSTOREY")),
    );
    let tasks = report.models().next().unwrap().tasks();
    let titles: Vec<_> = tasks.map(|task| task.title()).collect();
    assert_eq!(titles[0], "Put 2 walls in a storey");
    assert_says(titles[1], "Leave 1 building out of \"Rule\" in the IDS");
}
