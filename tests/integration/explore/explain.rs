//! `explain`: one element, its wholes and parts, and the verdicts on it.

use ids_partof::codes::FailureCode;
use ids_partof::findings::Relation;
use ids_partof::{Error, Explanation, Input, Options, Rules, Status, ViewFormat};

use crate::support::*;

fn explain(records: &str, element: &str) -> Result<Explanation, Error> {
    let rules = Rules::load([], &Options::default())?;
    rules.explain(Input::bytes("test.ifc", model(records)), element)
}

fn written(explanation: &Explanation, format: ViewFormat) -> String {
    let mut bytes = Vec::new();
    explanation.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn every_branch_is_drawn_and_the_direct_parts_are_listed() {
    let shown = run(&["explain", OFFICE, "Basin"]);
    assert_eq!(shown.code, 0);
    insta::assert_snapshot!(shown.stdout);
}

#[test]
fn the_json_has_the_wholes_the_parts_and_the_verdicts() {
    let arguments = ["explain", EXAMPLE_MODEL, "Transom", EXAMPLE_IDS];
    let shown = run(&[&arguments[..], &["--format", "json"]].concat());
    assert_eq!(shown.code, 1);
    insta::assert_snapshot!(shown.stdout.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}

#[test]
fn an_element_goes_by_its_global_id_step_id_name_or_tag() {
    for key in [
        "3Ply5kAA819bvTpf9dqcUg",
        "#32",
        "32",
        "Plant room door",
        "D-01",
    ] {
        let shown = run(&["explain", EXAMPLE_MODEL, key, "--format", "json"]);
        assert_eq!(shown.json()["element"]["id"], 32, "{key}");
    }
}

#[test]
fn a_bare_number_is_a_tag_before_it_is_a_step_id() {
    let records = "#1=IFCWALL(@,'Tagged',$,$,$,$,'2',$);#2=IFCSLAB(@,'Second');";
    assert_eq!(explain(records, "2").unwrap().element().id(), 1);
    assert_eq!(explain(records, "#2").unwrap().element().id(), 2);
}

#[test]
fn an_unclear_name_lists_its_candidates() {
    let twins = "#1=IFCWALL(@,'Twin');#2=IFCSLAB(@,'Twin');";
    for (name, code) in [("Twin", "element-ambiguous"), ("twi", "element-not-found")] {
        let error = explain(twins, name).err().unwrap();
        assert_eq!(error.code, code);
        assert_says(
            &error.message,
            r#"#1 0000000000000000000001 IfcWall "Twin""#,
        );
        assert_says(
            &error.message,
            r#"#2 0000000000000000000002 IfcSlab "Twin""#,
        );
    }
}

#[test]
fn a_program_reads_the_candidates_without_parsing() {
    let twins = "#1=IFCWALL('0000000000000000000001',$,'Twin',$,$,$,$,$,$);
                 #2=IFCSLAB('0000000000000000000002',$,'Twin',$,$,$,$,$,$);";
    let wall = r#"#1 0000000000000000000001 IfcWall "Twin""#;
    let slab = r#"#2 0000000000000000000002 IfcSlab "Twin""#;

    let error = explain(twins, "Twin").err().unwrap();
    assert_eq!(error.headline(), r#""Twin" fits 2 elements:"#);
    assert_eq!(error.candidates(), [wall, slab]);
    let message = format!("{}\n  {wall}\n  {slab}", error.headline());
    assert_eq!(error.message, message);
    assert!(error.to_string().contains(&message), "{error}");
}

#[test]
fn a_line_break_in_the_name_that_is_asked_for_starts_no_list() {
    let refused = run(&["explain", EXAMPLE_MODEL, "one\ntwo"]);
    assert_eq!(refused.code, 2);
    assert_says(&refused.stderr, r#""one\ntwo" help:"#);
}

#[test]
fn a_program_reads_the_reasons_without_parsing() {
    let rules = Rules::load([Input::file(EXAMPLE_IDS)], &Options::default()).unwrap();
    let model = Input::file(EXAMPLE_MODEL);
    let explanation = rules.explain(model, "Transom").unwrap();

    let direct = explanation.wholes().next().unwrap();
    assert_eq!(direct.relation, Relation::Aggregates);
    assert_eq!(direct.whole.name(), Some("Facade"));

    let verdicts: Vec<_> = explanation.verdicts().collect();
    assert_eq!(verdicts[0].status(), Some(Status::Fail));
    assert_eq!(verdicts[1].status(), None);

    let reason = verdicts[0].reasons().next().unwrap();
    assert_eq!(reason.code(), Some(FailureCode::PartOfOtherRelation));
    assert_eq!(reason.path().last().unwrap().whole.name(), Some("Level 1"));
}

#[test]
fn a_requirement_that_is_met_shows_the_path_that_meets_it() {
    let arguments = ["explain", EXAMPLE_MODEL, "Transom", EXAMPLE_IDS];
    let flags = ["--containment", "inherited", "--format", "json"];
    let shown = run(&[arguments, flags].concat());
    let reason = &shown.json()["specifications"][0]["reasons"][0];
    assert_eq!(shown.code, 0);
    assert_eq!(reason["met"], true);
    assert_eq!(column(&reason["path"], "name"), "Facade Level 1");
}

#[test]
fn several_ids_files_or_their_folder_give_the_verdicts_of_each() {
    let folder = tempfile::tempdir().unwrap();
    let mut paths = Vec::new();
    for (file, whole) in [("a.ids", "IFCCURTAINWALL"), ("b.ids", "IFCSLAB")] {
        let path = folder.path().join(file);
        std::fs::write(&path, rule(&entity("IFCMEMBER"), &part_of("", whole))).unwrap();
        paths.push(path.to_str().unwrap().to_owned());
    }
    let by_file = run(&["explain", EXAMPLE_MODEL, "Transom", &paths[0], &paths[1]]);
    assert_eq!(by_file.code, 1);
    assert_says(&by_file.stdout, "a.ids PASS Rule");
    assert_says(&by_file.stdout, "b.ids FAIL Rule");

    let folder = folder.path().to_str().unwrap();
    let by_folder = run(&["explain", EXAMPLE_MODEL, "Transom", folder]);
    assert_eq!(by_folder.stdout, by_file.stdout);
}

#[test]
fn diagrams_keep_names_as_text_and_end_on_a_cycle() {
    let cycle = r#"#1=IFCWALL(@,'a"];\\<b>&');#2=IFCSLAB(@);
        #3=IFCRELNESTS(@,$,$,#1,(#2));#4=IFCRELNESTS(@,$,$,#2,(#1));"#;
    let explanation = explain(cycle, "#1").unwrap();
    insta::assert_snapshot!("cycle_as_dot", written(&explanation, ViewFormat::Dot));
    insta::assert_snapshot!(
        "cycle_as_mermaid",
        written(&explanation, ViewFormat::Mermaid)
    );
}

/// A chain of 601 assemblies of one name, in which `#1` is the lowest.
fn tall_chain(name: &str) -> Explanation {
    let mut records = "#1=IFCELEMENTASSEMBLY(@);".to_owned();
    for whole in 2..=601 {
        let part = whole - 1;
        records += &format!("#{whole}=IFCELEMENTASSEMBLY(@,'{name}');");
        records += &format!("#{}=IFCRELNESTS(@,$,$,#{whole},(#{part}));", 1000 + whole);
    }
    explain(&records, "#1").unwrap()
}

#[test]
fn mermaid_gets_the_nearest_500_edges_and_a_note() {
    let explanation = tall_chain("A");
    let mermaid = written(&explanation, ViewFormat::Mermaid);
    assert_eq!(mermaid.matches("-->").count(), 500);
    assert!(mermaid.contains("e501[") && !mermaid.contains("e502"));
    assert_says(&mermaid, "only 500 of the 600 edges");

    let dot = written(&explanation, ViewFormat::Dot);
    assert_eq!(dot.matches(" -> ").count(), 600);
}

#[test]
fn long_names_do_not_take_mermaid_past_its_limit_on_text() {
    let mermaid = written(&tall_chain(&"Long ".repeat(12)), ViewFormat::Mermaid);
    assert!((40_000..50_000).contains(&mermaid.len()));
    assert_says(&mermaid, "of the 600 edges");
}

#[test]
fn an_occurrence_goes_before_a_type_object_of_the_same_name_or_tag() {
    let records = "#1=IFCWALLTYPE(@,'Brick',$,$,$,$,'77');#2=IFCWALL(@,'Brick',$,$,$,$,'77');
                   #3=IFCWALLTYPE(@,'Block');";
    assert_eq!(explain(records, "77").unwrap().element().id(), 2);
    assert_eq!(explain(records, "Brick").unwrap().element().id(), 2);
    assert_eq!(explain(records, "Block").unwrap().element().id(), 3);
}
