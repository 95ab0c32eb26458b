//! `find`: which elements are part of what, and what it says when there is none.

use super::SCHOOL;
use crate::support::*;

fn find(model: &str, question: &[&str]) -> Run {
    run(&[&["find", model], question].concat())
}

/// The names of the elements found in the office, by id.
fn names(question: &[&str]) -> Vec<String> {
    let answer = find(OFFICE, &[question, &["--format", "json"]].concat());
    assert_eq!(answer.code, 0, "{}", answer.stderr);
    let json = answer.json();
    let elements = items(&json["elements"]).iter();
    let name = |element: &serde_json::Value| element["name"].as_str().unwrap().to_owned();
    elements.map(name).collect()
}

#[test]
fn the_text_groups_the_elements_by_whole_and_by_chain() {
    insta::assert_snapshot!(find(OFFICE, &["IfcDoor,IfcMember,IfcWindow"]).stdout);
}

#[test]
fn the_json_gives_the_path_to_the_whole_that_was_asked_for() {
    let answer = find(OFFICE, &["IfcDoor", "--in", "IfcWall", "--format", "json"]);
    insta::assert_snapshot!(answer.stdout.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}

#[test]
fn objects_go_by_class_predefined_type_name_or_global_id() {
    assert_eq!(names(&["ifcwall, IFCSLAB"]), ["Wall", "Slab"]);
    assert_eq!(names(&["IfcSpace.INTERNAL"]), ["Plant room"]);
    assert_eq!(names(&["IfcSpace.WETROOM,IfcSite"]), ["Site", "Washroom"]);
    assert_eq!(names(&["IfcSpace=Plant room"]), ["Plant room"]);
    assert_eq!(names(&["3$FN0f9brLTe6Sy28RLsOR"]), ["Wall"]);
}

#[test]
fn a_name_may_hold_the_characters_that_separate_the_rest() {
    let model = model("#1=IFCWALL(@,'a=1, b.2');#2=IFCWALL(@,'a');");
    let arguments = ["find", "-", "IfcWall=a=1, b.2", "--format", "json"];
    let answer = run_with_input(&arguments, model.as_bytes()).json();
    assert_eq!(column(&answer["elements"], "id"), "1");
}

#[test]
fn with_no_class_every_product_is_looked_at() {
    let in_washroom = names(&["--in", "IfcSpace=Washroom"]);
    assert_eq!(in_washroom, ["Basin", "Tap", "Stopcock", "Tap inlet"]);
    assert_eq!(names(&["--not-in", "IfcProject"]).len(), 1);
}

#[test]
fn all_conditions_must_hold() {
    let on_level_1 = ["IfcPump", "--in", "IfcBuildingStorey=Level 1"];
    assert_eq!(names(&on_level_1), ["Room pump", "Storey pump"]);
    let in_no_space = [&on_level_1[..], &["--not-in", "IfcSpace"]].concat();
    assert_eq!(names(&in_no_space), ["Storey pump"]);
    assert_eq!(
        names(&["IfcSpace", "--has", "IfcValve", "--has-no", "IfcPump"]),
        ["Washroom"]
    );
}

#[test]
fn a_relation_goes_by_its_short_name_or_its_keyword() {
    let in_wall = |relation| names(&["--in", "IfcWall", "--relation", relation]);
    for nests in ["nests", "IFCRELNESTS", "IfcRelNests"] {
        assert_eq!(in_wall(nests), ["Nested window"]);
    }
    for both in ["voids,fills", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"] {
        assert_eq!(in_wall(both), ["Doorway", "Wall door"]);
    }
}

#[test]
fn subclasses_that_were_passed_over_get_a_warning() {
    let question = ["IfcDoor", "--not-in", "IfcWall"];
    let exact = find(SCHOOL, &question).stdout;
    assert_says(&exact, "Found 5 IfcDoor");
    assert_says(&exact, "With --subtypes, 1 is found.");
    assert_says(&exact, "unchecked-subclass");
    assert_says(&exact, "1 IfcWallStandardCase");

    let as_csv = find(SCHOOL, &["IfcWall", "--format", "csv"]);
    assert_says(&as_csv.stderr, "1 IfcWallStandardCase");
}

#[test]
fn a_subclass_that_changes_nothing_gets_no_warning() {
    let questions: [&[&str]; 3] = [
        &["IfcWall", "--subtypes"],
        &["IfcWall,IfcWallStandardCase"],
        &["IfcDuctSegment", "--not-in", "IfcWall"],
    ];
    for question in questions {
        let answer = find(SCHOOL, &[question, &["--format", "csv"]].concat());
        assert_eq!(answer.stderr, "", "{question:?}");
    }
}

#[test]
fn an_empty_answer_says_what_came_close() {
    let questions = [
        "IfcPump --in IfcSpace=Plantroom",
        "IfcPump --in IfcSpace=Kitchen",
        "IfcSpace.internal",
        "IfcPipeSegment",
        "IfcWallStandardCase",
        "IfcWindow --in IfcSlab",
        "IfcPump --not-in IfcBuildingStorey",
        "IfcZone --has IfcDoor",
        "IfcPlate --in IfcBuildingStorey --relation contains",
        "0000000000000000000000",
    ];
    let mut transcript = String::new();
    for question in questions {
        let answer = find(OFFICE, &question.split(' ').collect::<Vec<_>>());
        assert_eq!(answer.code, 0);
        transcript += &format!("$ {question}\n{}\n", answer.stdout);
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_misspelt_name_is_pointed_out_even_if_that_finds_everything() {
    let answer = find(OFFICE, &["IfcPump", "--not-in", "IfcSpace=washroom"]);
    assert_says(&answer.stdout, "Found 3 IfcPump");
    assert_says(&answer.stdout, r#"Did you mean "Washroom"?"#);
}

#[test]
fn a_text_that_names_no_objects_is_refused_with_a_remedy() {
    let mut transcript = String::new();
    for text in [
        "IfcDor",
        "wall",
        "Level 1",
        "IfcMaterial",
        "IfcWall=",
        "IfcWall,",
        "",
    ] {
        let refused = find(OFFICE, &["--in", text]);
        assert_eq!(refused.code, 2, "{text}");
        transcript += &refused.stderr;
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_long_answer_is_cut_short_unless_all_are_asked_for() {
    let walls: String = (1..=60).map(|id| format!("#{id}=IFCWALL(@);")).collect();
    let listed = |arguments: &[&str]| run_with_input(arguments, model(&walls).as_bytes()).stdout;

    let short = listed(&["find", "-"]);
    assert_eq!(short.matches("IfcWall #").count(), 5);
    assert_says(&short, "and 55 more --all lists every element.");
    assert_eq!(
        listed(&["find", "-", "--all"]).matches("IfcWall #").count(),
        60
    );
}

#[test]
fn names_stay_text_in_a_spreadsheet_and_a_terminal() {
    let model = model(
        r"#1=IFCSPACE(@,'@Hall');#2=IFCWALL(@,'=1+1',$,$,$,$,'\X\1B[2J');
        #3=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#2),#1);",
    );
    let shown = |format| {
        let arguments = ["find", "-", "IfcWall", "--format", format];
        run_with_input(&arguments, model.as_bytes()).stdout
    };
    insta::assert_snapshot!(shown("csv"));
    assert_says(&shown("text"), r"\u{1b}[2J");
}

#[test]
fn a_whole_beyond_the_longest_path_is_still_named() {
    let mut records = "#1=IFCBEAM(@);#50=IFCROOF(@);".to_owned();
    for part in 1..50 {
        if part > 1 {
            records += &format!("#{part}=IFCELEMENTASSEMBLY(@);");
        }
        let whole = part + 1;
        records += &format!("#{}=IFCRELNESTS(@,$,$,#{whole},(#{part}));", 100 + part);
    }
    let arguments = [
        "find", "-", "IfcBeam", "--in", "IfcRoof", "--format", "json",
    ];
    let answer = run_with_input(&arguments, model(&records).as_bytes()).json();
    let beam = &answer["elements"][0];
    assert_eq!(beam["whole"]["id"], 50);
    assert_eq!(beam["path_truncated"], true);
}

#[test]
fn a_class_that_is_there_only_as_subclasses_is_not_called_absent() {
    let model = model("#1=IFCDUCTSEGMENT(@);#2=IFCDISTRIBUTIONSYSTEM(@);#3=IFCSITE(@);");
    let arguments = ["find", "-", "IfcElement", "--in", "IfcSystem"];
    let answer = run_with_input(&arguments, model.as_bytes()).stdout;
    assert_says(
        &answer,
        "only subclasses of IfcElement. --subtypes includes them: IfcDuctSegment.",
    );
    assert_says(
        &answer,
        "only subclasses of IfcSystem. --subtypes includes them: IfcDistributionSystem.",
    );
}

#[test]
fn a_step_id_names_one_object() {
    let model = model("#1=IFCWALL(@);#2=IFCWALL(@);#3=IFCMATERIAL('Brick');");
    let ask = |what| run_with_input(&["find", "-", what, "--format", "json"], model.as_bytes());
    assert_eq!(column(&ask("#2").json()["elements"], "id"), "2");
    for other in ["#3", "#4"] {
        assert_says(&ask(other).stderr, "is no object with a GlobalId");
    }
}

#[test]
fn a_list_holds_only_classes() {
    for list in ["3$FN0f9brLTe6Sy28RLsOR,IfcSlab", "IfcSlab,#12", "#12,#13"] {
        let refused = find(OFFICE, &["--in", list]);
        assert_eq!(refused.code, 2);
        assert_says(&refused.stderr, "a list holds only classes");
    }
}

#[test]
fn a_reading_of_containment_without_effect_gets_a_note() {
    let question = ["--in", "IfcBuildingStorey", "--containment", "inherited"];
    let notes = |relations: &[&str]| find(OFFICE, &[&question, relations].concat()).stderr;
    assert_says(&notes(&[]), "--containment has no effect");
    assert_says(&notes(&["--relation", "contains,nests"]), "no effect");
    assert_eq!(notes(&["--relation", "contains"]), "");
}
