//! `explain` and `graph`.

use ids_partof::{Census, Input, Options, Rules, ViewFormat};

use crate::support::*;

#[test]
fn explain_draws_every_branch_and_lists_the_direct_parts() {
    let shown = run(&["explain", OFFICE, "Basin"]);
    let tree = r#"
└─ contained in IfcSpace "Washroom" #7
   ├─ aggregated in IfcBuildingStorey "Level 1" #4
   │  └─ aggregated in IfcBuilding "Office" #3
   │     └─ aggregated in IfcSite "Site" #2
   │        └─ aggregated in IfcProject "Project" #1
   └─ assigned to IfcZone "Wet zone" #58
"#;
    assert!(
        shown.code == 0 && shown.stdout.contains(tree),
        "{}",
        shown.stdout
    );
    assert_says(
        &shown.stdout,
        r#"Its direct parts IfcValve "Tap" #46, nested in it"#,
    );
    for same in ["#45", "45", "1XoEPHznTUW998LIG6Afen"] {
        assert_eq!(run(&["explain", OFFICE, same]).stdout, shown.stdout);
    }
}

#[test]
fn explain_gives_each_verdict_with_its_reason() {
    let explain = |flags: &[&str]| {
        run(&[
            &[
                "explain",
                EXAMPLE_MODEL,
                "Transom",
                EXAMPLE_IDS,
                "--format",
                "json",
            ],
            flags,
        ]
        .concat())
    };
    let (strict, inherited) = (explain(&[]), explain(&["--containment", "inherited"]));
    let (failing, passing) = (
        &strict.json()["specifications"],
        &inherited.json()["specifications"],
    );
    assert_eq!(
        (strict.code, column(failing, "status")),
        (1, "fail not-applicable".into())
    );
    assert_eq!(
        (inherited.code, column(passing, "status")),
        (0, "pass not-applicable".into())
    );
    assert_eq!(
        column(&failing[0]["reasons"], "code"),
        "partof-other-relation"
    );
    assert_eq!(
        column(&passing[0]["reasons"][0]["path"], "name"),
        "Facade Level 1"
    );
    assert_eq!(
        column(&passing[1]["reasons"], "message"),
        "it is an IfcMember"
    );
}

#[test]
fn an_unclear_name_lists_its_candidates() {
    let (rules, model) = (
        Rules::load([], &Options::default()).unwrap(),
        model("#1=IFCWALL(@,'Twin');#2=IFCSLAB(@,'Twin');"),
    );
    for (name, code) in [("Twin", "element-ambiguous"), ("twi", "element-not-found")] {
        let error = rules
            .explain(Input::bytes("test.ifc", model.as_str()), name)
            .err()
            .unwrap();
        assert_eq!(error.code, code);
        assert_says(
            &error.message,
            r#"#1 0000000000000000000001 IfcWall "Twin" #2 0000000000000000000002 IfcSlab "Twin""#,
        );
    }
}

#[test]
fn diagrams_keep_names_as_text_and_end_on_a_cycle() {
    let model = model(
        r#"#1=IFCWALL(@,'a"];\\<b>&');#2=IFCSLAB(@);#3=IFCRELNESTS(@,$,$,#1,(#2));#4=IFCRELNESTS(@,$,$,#2,(#1));"#,
    );
    let explanation = Rules::load([], &Options::default())
        .unwrap()
        .explain(Input::bytes("test.ifc", model), "#1")
        .unwrap();
    for (format, node, arrow) in [
        (
            ViewFormat::Dot,
            r#"e1 [label="IfcWall #1\na\"];\\<b>&amp;""#,
            " -> ",
        ),
        (
            ViewFormat::Mermaid,
            r#"e1["IfcWall #35;1<br/>a#34;#93;#59;#92;#60;b#62;#38;"]"#,
            " -->",
        ),
    ] {
        let mut bytes = Vec::new();
        explanation.write(format, &mut bytes).unwrap();
        let diagram = String::from_utf8(bytes).unwrap();
        assert!(
            diagram.contains(node) && diagram.matches(arrow).count() == 2,
            "{diagram}"
        );
    }
}

#[test]
fn graph_counts_parts_by_class_and_relation() {
    let census = run(&["graph", OFFICE, "--format", "json"]).json();
    let rows = |key: &str, name: &str, class: &str| {
        serde_json::Value::from_iter(
            items(&census[key])
                .iter()
                .filter(|row| row[name] == class)
                .cloned(),
        )
    };
    let (windows, ducts) = (
        rows("classes", "class", "IfcWindow"),
        rows("relations", "part", "IfcDuctSegment"),
    );
    assert_eq!(
        [
            column(&windows, "count"),
            column(&windows, "part_of_nothing")
        ],
        ["2", "1"]
    );
    assert_eq!(
        [column(&ducts, "whole"), column(&ducts, "count")],
        [
            "IfcBuildingStorey IfcDistributionSystem IfcGroup IfcInventory",
            "5 3 1 1"
        ]
    );
    let census = Census::new(Input::file(OFFICE), &Options::default()).unwrap();
    for (format, phrase) in [
        (
            ViewFormat::Text,
            "2 IfcWindow 1 nested in IfcWall IFCRELNESTS 1 part of nothing",
        ),
        (ViewFormat::Dot, r#""2 IfcWindow\n1 part of nothing""#),
    ] {
        let mut bytes = Vec::new();
        census.write(format, &mut bytes).unwrap();
        assert_says(&String::from_utf8(bytes).unwrap(), phrase);
    }
}
