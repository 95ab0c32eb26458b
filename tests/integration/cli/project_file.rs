//! `ids-partof.toml`.

use serde_json::Value;

use super::folder::{Folder, assert_refused};
use crate::support::*;

const PROJECT: &str = "ids-partof.toml";
const EVERY_PAIR: [&str; 4] = [
    "ARC.ifc general.ids",
    "ARC.ifc architecture.ids",
    "MEP.ifc general.ids",
    "MEP.ifc ventilation.ids",
];

/// The first week, with more keys at the top of its project file.
fn first_week_with(keys: &str) -> Folder {
    let folder = Folder::first_week();
    folder.write(PROJECT, format!("{keys}\n{}", folder.read(PROJECT)));
    folder
}

/// The file names of each check's model and IDS.
fn pairs(report: &Value) -> Vec<String> {
    let mut pairs = Vec::new();
    for check in items(&report["checks"]) {
        let names = ["model", "ids"].map(|file| {
            let path = check[file]["path"].as_str().unwrap();
            path.rsplit(['/', '\\']).next().unwrap()
        });
        pairs.push(names.join(" "));
    }
    pairs
}

fn pairs_of(folder: &Folder, line: &str) -> Vec<String> {
    pairs(&folder.run(&format!("{line} --format json")).json())
}

#[test]
fn a_bare_check_holds_each_model_to_its_own_rules() {
    let folder = Folder::first_week();

    assert_eq!(folder.run("check").code, 1);

    assert_eq!(
        folder.files_in("out"),
        ["ARC.bcf", "MEP.bcf", "report.html", "report.json"]
    );
    let report = folder.json("out/report.json");
    assert_eq!(pairs(&report), EVERY_PAIR);
    assert_eq!(
        column(&report["models"], "assignee"),
        "arc@example.com mep@example.com"
    );
}

#[test]
fn the_acceptance_record_names_what_was_excluded() {
    let folder = first_week_with("exclude = ['**/old-*']");

    folder.run("check");
    assert!(folder.read("out/report.html").contains("**/old-*"));

    folder.run("check --exclude **/MEP.ifc");
    let record = folder.read("out/report.html");
    assert!(record.contains("**/MEP.ifc") && !record.contains("**/old-*"));
}

#[test]
fn a_model_of_several_sections_is_checked_once_against_each_ids() {
    let folder = Folder::first_week();
    let for_all = r#"
        [[check]]
        models = "./delivery"
        ids = ["rules/../rules/general.ids", "rules/ventilation.ids"]
        assignee = "coordinator@example.com"
    "#;
    folder.write(PROJECT, folder.read(PROJECT) + for_all);

    let report = folder.run("check --format json").json();

    let mut expected = EVERY_PAIR.to_vec();
    expected.insert(2, "ARC.ifc ventilation.ids");
    assert_eq!(pairs(&report), expected);
    assert_eq!(report["models"][0]["assignee"], "arc@example.com");
}

#[test]
fn paths_start_from_the_folder_of_the_file() {
    let project = first_week_with(r#"exclude = ["delivery/old-*"]"#);
    project.write("delivery/old-ARC.ifc", "");
    let outer = Folder::empty();
    for name in project.files_in("") {
        outer.write(&format!("job[7]/{name}"), project.read(&name));
    }

    let pairs = pairs_of(&outer, "check --config job[7]/ids-partof.toml");

    assert_eq!(pairs, EVERY_PAIR);
    assert_eq!(outer.files_in("job[7]/out").len(), 4);
}

#[test]
fn it_is_not_read_unasked_when_a_path_is_given() {
    let folder = first_week_with("this is no TOML");
    let pairs = pairs_of(&folder, "check delivery/ARC.ifc rules/ventilation.ids");
    assert_eq!(pairs, ["ARC.ifc ventilation.ids"]);
}

#[test]
fn paths_take_the_place_of_its_models_or_of_its_ids_files() {
    let folder = Folder::first_week();
    let with_paths = |paths| pairs_of(&folder, &format!("check --config {PROJECT} {paths}"));

    assert_eq!(with_paths("delivery/MEP.ifc"), EVERY_PAIR[2..]);
    assert_eq!(
        with_paths("rules/general.ids"),
        ["ARC.ifc general.ids", "MEP.ifc general.ids"]
    );
    assert_eq!(
        with_paths("week-2/ARC.ifc rules/general.ids"),
        ["ARC.ifc general.ids"]
    );
    assert_refused(
        &folder.run(&format!("check --config {PROJECT} week-2/ARC.ifc")),
        "has no IDS for it",
    );
}

#[test]
fn flags_are_keys_and_the_command_line_wins() {
    let folder = first_week_with(
        r#"
        containment = "spatial"
        subtypes = true
        lenient = false
        only = ["G1", "A1"]
        format = "json"
        threads = 1
        min-coverage = 12.5
        "#,
    );

    let own = folder.run("check").json()["options"].take();
    assert_eq!(own["containment"], "spatial");
    assert_eq!(own["only"], "G1");
    assert_eq!(own["lenient"], false);

    let line = "--threads 2 check --containment strict --only V1 -o mine/report.md --";
    let overruled = folder.run(line).json()["options"].take();
    assert_eq!(overruled["containment"], "strict");
    assert_eq!(overruled["only"], "V1");
    assert_eq!(overruled["subtypes"], true);
    assert_eq!(folder.files_in("mine"), ["report.md"]);
}

#[test]
fn compare_on_the_command_line_overrules_its_baseline() {
    let folder = first_week_with("baseline = 'known.json'\nupdate-baseline = true");
    folder.run("check delivery rules -o known.json");

    assert_eq!(folder.run("check --compare known.json").code, 1);
    assert_eq!(folder.run("check").code, 0);
}

#[test]
fn a_model_that_was_not_delivered_is_an_error_unless_the_user_leaves_it_out() {
    let folder = Folder::first_week();
    assert_eq!(pairs_of(&folder, "check --exclude *MEP*"), EVERY_PAIR[..2]);

    folder.rename("delivery/MEP.ifc", "MEP.ifc");
    folder.write("delivery/MEP.pdf", "A drawing is no model.");
    assert_refused(&folder.run("check"), "ids-partof.toml:10: delivery/*MEP*");
}

#[test]
fn an_update_with_no_baseline_has_its_line() {
    let run = first_week_with("\nupdate-baseline = true").run("check");
    assert_refused(&run, "ids-partof.toml:2: --update-baseline has no baseline");
}

#[test]
fn a_file_saved_on_windows_reads_the_same() {
    let folder = Folder::first_week();
    let expected = folder.run("check").stdout;
    let literal = folder.read(PROJECT).replace('"', "'").replace('/', "\\");
    let text = format!("\u{FEFF}{}", literal.replace('\n', "\r\n"));

    folder.write(PROJECT, &text);
    assert_eq!(folder.run("check").stdout, expected);

    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write(PROJECT, utf16);
    assert_eq!(folder.run("check").stdout, expected);
}

#[test]
fn a_waiver_holds_only_for_its_model() {
    let folder = Folder::first_week();
    let project = folder.read(PROJECT);
    let with_model = |glob: &str| {
        let waiver =
            format!("[[waive]]\nspecification = 'G1'\nreason = 'Agreed'\nmodel = '{glob}'");
        folder.write(PROJECT, format!("{project}{waiver}"));
        folder.run("check --only G1").code
    };
    assert_eq!(with_model("delivery/*ARC*"), 0);
    assert_eq!(with_model("delivery/*MEP*"), 1);
    assert_eq!(with_model("elsewhere/*"), 1);
}

#[test]
fn each_mistake_has_its_line_and_a_remedy() {
    let folder = Folder::first_week();
    let mut transcript = String::new();
    for project in read("fixtures/project-mistakes.txt").split("---\n") {
        folder.write(PROJECT, project);
        let run = folder.run("check");
        assert_refused(&run, "help:");
        transcript += &format!("{project}\n{}---\n", run.stderr);
    }
    insta::assert_snapshot!(transcript);
}
