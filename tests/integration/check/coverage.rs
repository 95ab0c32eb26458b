//! How much of a model was checked, by class and in its outline.

use ids_partof::findings::TreeNode;
use ids_partof::{Report, Status};

use crate::support::*;

const HOUSE: &str = "
    #1=IFCPROJECT(@,'Project',$,$,$,$,$,$);
    #2=IFCBUILDING(@,'House',$,$,$,$,$,$,$,$,$);
    #3=IFCBUILDINGSTOREY(@,'Ground',$,$,$,$,$,$,$);
    #4=IFCSPACE(@,'Hall',$,$,$,$,$,$,$,$);
    #5=IFCWALL(@,'Named',$,$,$,$,$,$);
    #6=IFCWALL(@,$,$,$,$,$,$,$);
    #7=IFCOPENINGELEMENT(@,$,$,$,$,$,$,$);
    #8=IFCDOOR(@,$,$,$,$,$,$,$,$,$,$,$);
    #9=IFCPUMP(@,$,$,$,$,$,$,$);
    #10=IFCPUMP(@,$,$,$,$,$,$,$);
    #11=IFCSYSTEM(@,'Services',$,$);
    #12=IFCSYSTEM(@,'Heating',$,$);
    #20=IFCRELAGGREGATES(@,$,$,#1,(#2));
    #21=IFCRELAGGREGATES(@,$,$,#2,(#3));
    #22=IFCRELAGGREGATES(@,$,$,#3,(#4));
    #23=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#5,#6),#3);
    #24=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#9),#4);
    #25=IFCRELVOIDSELEMENT(@,$,$,#5,#7);
    #26=IFCRELFILLSELEMENT(@,$,$,#7,#8);
    #27=IFCRELASSIGNSTOGROUP(@,$,$,(#9,#10),$,#12);
    #28=IFCRELAGGREGATES(@,$,$,#11,(#12));";

fn walls_and_openings_are_named() -> Report {
    let classes = entity("enumeration=IFCWALL;enumeration=IFCOPENINGELEMENT");
    check(model(HOUSE), &rule(&classes, &attribute("Name", "")))
}

fn outline(nodes: &[TreeNode]) -> String {
    let mut text = String::new();
    for TreeNode {
        depth,
        class,
        counts,
        ..
    } in nodes
    {
        text += &format!("{}{class}: {counts:?}\n", "  ".repeat(*depth));
    }
    text
}

#[test]
fn coverage_counts_products_but_for_openings_and_the_like() {
    let report = walls_and_openings_are_named();
    let coverage = report.models().next().unwrap().coverage().unwrap();
    assert_eq!(coverage.elements, 8);
    assert_eq!(coverage.checked, 2);
    insta::assert_debug_snapshot!(coverage.classes);
}

#[test]
fn an_invalid_specification_covers_nothing() {
    let report = check(model(HOUSE), &rule(&entity("IFCWALL"), "<unknown/>"));
    assert_eq!(
        report.models().next().unwrap().coverage().unwrap().checked,
        0
    );
}

#[test]
fn less_than_the_minimum_coverage_fails_the_run() {
    let status = |minimum| {
        let options = options(|options| options.min_coverage = Some(minimum));
        check_with(model(HOUSE), &rule(&entity("IFCWALL"), ""), &options).status()
    };
    assert_eq!(status(25.0), Status::Pass);
    assert_eq!(status(25.1), Status::Fail);
}

#[test]
fn the_outline_has_places_groups_and_what_is_in_no_place() {
    let report = walls_and_openings_are_named();
    let tree = report.models().next().unwrap().tree().unwrap();
    let parts = [&tree.places, &tree.groups, &tree.unplaced];
    insta::assert_snapshot!(parts.map(|nodes| outline(nodes)).join("\n"));
}

#[test]
fn places_in_a_cycle_each_stand_once_in_the_outline() {
    let model = model(
        "#1=IFCSITE(@,$,$,$,$,$,$,$,$,$,$,$,$);
        #2=IFCBUILDING(@,$,$,$,$,$,$,$,$,$,$);
        #3=IFCRELAGGREGATES(@,$,$,#1,(#2));
        #4=IFCRELAGGREGATES(@,$,$,#2,(#1));",
    );
    let report = check(model, &rule(&entity("IFCSITE"), ""));
    let places = &report.models().next().unwrap().tree().unwrap().places;
    let classes: Vec<_> = places.iter().map(|place| place.class.as_str()).collect();
    assert_eq!(classes, ["IfcSite", "IfcBuilding"]);
}
