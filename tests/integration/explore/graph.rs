//! `graph`: which classes are part of which.

use ids_partof::explore::ClassCensus;
use ids_partof::findings::Relation;
use ids_partof::{Census, Input, Options};

use crate::support::*;

fn office_class(name: &str) -> ClassCensus {
    let census = Census::new(Input::file(OFFICE), &Options::default()).unwrap();
    let mut classes = census.classes().iter();
    classes.find(|class| class.class == name).unwrap().clone()
}

#[test]
fn parts_are_counted_by_the_relation_and_class_of_their_wholes() {
    let mut wholes = Vec::new();
    for whole in office_class("IfcDuctSegment").wholes {
        wholes.push(format!("{} {}", whole.count, whole.class));
    }
    // One of the three ducts is in two systems, and counts once.
    let expected = "5 IfcBuildingStorey, 3 IfcDistributionSystem, 1 IfcGroup, 1 IfcInventory";
    assert_eq!(wholes.join(", "), expected);
}

#[test]
fn what_has_no_whole_is_counted_apart() {
    let windows = office_class("IfcWindow");
    assert_eq!(windows.count, 2);
    assert_eq!(windows.part_of_nothing, 1);
    assert_eq!(windows.wholes[0].relation, Relation::Nests);

    let text = run(&["graph", OFFICE]).stdout;
    assert_says(&text, "1 nested in IfcWall IFCRELNESTS 1 part of nothing");
    let dot = run(&["graph", OFFICE, "--format", "dot"]).stdout;
    assert_says(&dot, r#""2 IfcWindow\n1 part of nothing", fillcolor="#);
}

#[test]
fn the_json_lists_classes_and_relations() {
    let json = run(&["graph", EXAMPLE_MODEL, "--format", "json"]).stdout;
    insta::assert_snapshot!(json.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}
