//! `find --format ids`: the specification that fails exactly the elements found, or a refusal.

use super::SCHOOL;
use crate::support::*;

fn find(model: &str, question: &str, format: &str) -> Run {
    let mut arguments = vec!["find", model, "--format", format];
    arguments.extend(question.split_whitespace());
    run(&arguments)
}

#[test]
fn the_last_condition_is_required_and_the_others_select() {
    let question = "IfcDoor --in IfcBuildingStorey --not-in IfcWall --not-in IfcRoof --subtypes";
    insta::assert_snapshot!(find(SCHOOL, question, "ids").stdout);
}

#[test]
fn the_specification_fails_exactly_the_elements_found_with_no_flags() {
    let questions = [
        "",
        "--not-in IfcBuildingStorey --relation contains",
        "IfcElement --subtypes --in IfcSpace",
        "IfcDoor=Hatch",
        "IfcDoor=Hatch --not-in IfcWall",
        "2AQP6OW1rM3gnqbj3Jxxfc --in IfcSlab",
        "IfcDoor --not-in IfcWall --not-in IfcSlab --relation voids,fills",
        "IfcDuctSegment --in IfcDistributionSystem.VENTILATION --in IfcInventory",
    ];
    for question in questions {
        let found = column(&find(OFFICE, question, "json").json()["elements"], "id");
        let report = check(read(OFFICE), &find(OFFICE, question, "ids").stdout);
        assert_ne!(found, "", "{question}");
        assert_eq!(
            column(&verdict(&report)["failures"], "id"),
            found,
            "{question}"
        );
    }
}

#[test]
fn what_ids_cannot_say_is_refused_with_the_reason() {
    let questions = [
        "IfcZone --has-no IfcSpace",
        "IfcPump --in IfcSpace=Washroom",
        "IfcDoor --not-in 3$FN0f9brLTe6Sy28RLsOR",
        "IfcDoor --not-in IfcWall --relation fills",
        "IfcDoor --not-in IfcWall --relation nests,aggregates",
        "IfcPump --not-in IfcSpace.INTERNAL --not-in IfcSite",
        "IfcPlate --not-in IfcBuildingStorey --relation contains --containment inherited",
    ];
    let mut transcript = String::new();
    for question in questions {
        let refused = find(OFFICE, question, "ids");
        assert_eq!(refused.code, 2, "{question}");
        assert_eq!(refused.stdout, "", "{question}");
        transcript += &format!("$ {question}\n{}\n", refused.stderr);
    }
    insta::assert_snapshot!(transcript);
}
