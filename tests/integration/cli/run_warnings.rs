//! The warnings about a delivery as a whole, and which reports get them.

use std::io::{Cursor, Write};

use serde_json::Value;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::folder::{Folder, assert_refused};
use crate::support::*;

const PROJECT: &str = "ids-partof.toml";

/// The first week's project with the second week's architecture, and only a rule that both pass.
fn passing_week() -> Folder {
    let folder = Folder::first_week();
    folder.write("delivery/ARC.ifc", folder.read("week-2/ARC.ifc"));
    let keys = "only = 'G1'\ndeny-warnings = true\n";
    folder.write(PROJECT, format!("{keys}{}", folder.read(PROJECT)));
    folder
}

fn zip_of(names: &[&str], content: &str) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for name in names {
        archive
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn warning_codes(report: &Value) -> String {
    column(&report["warnings"], "code")
}

#[test]
fn a_model_that_no_section_names_is_skipped_with_a_warning() {
    for name in ["STR.ifc", "STR.IFC", "late/STR.stp", "STR.zip"] {
        let folder = passing_week();
        let model = folder.read("delivery/ARC.ifc");
        let path = format!("delivery/{name}");
        if name.ends_with(".zip") {
            folder.write(&path, zip_of(&["frame.ifc"], &model));
        } else {
            folder.write(&path, model);
        }

        let run = folder.run("check");

        assert_eq!(run.code, 1, "{name}");
        assert_says(&run.stdout, "STR.");
        assert_eq!(
            warning_codes(&folder.json("out/report.json")),
            "file-skipped"
        );
    }
}

#[test]
fn a_model_that_the_user_leaves_out_is_not_warned_of() {
    let folder = passing_week();
    folder.write("delivery/STR.ifc", folder.read("delivery/ARC.ifc"));
    let with_path = |path| folder.run(&format!("check --config {PROJECT} {path}")).code;

    assert_eq!(with_path("rules/general.ids"), 1);
    assert_eq!(with_path("delivery/ARC.ifc"), 0);
    assert_eq!(folder.run("check --exclude STR.ifc").code, 0);
    assert_eq!(folder.run("check --allow file-skipped").code, 0);

    folder.write(
        PROJECT,
        format!("exclude = ['STR*']\n{}", folder.read(PROJECT)),
    );
    assert_eq!(folder.run("check").code, 0);
}

#[test]
fn only_the_unnamed_models_of_an_archive_are_warned_of() {
    let folder = passing_week();
    let model = folder.read("delivery/ARC.ifc");
    folder.write(
        "all.zip",
        zip_of(&["ARC.ifc", "MEP.ifc", "STR.ifc"], &model),
    );
    folder.write(
        PROJECT,
        folder.read(PROJECT).replace("delivery/", "all.zip/"),
    );

    let report = folder.run("check --format json").json();

    assert_eq!(warning_codes(&report), "file-skipped");
    assert_says(
        &column(&report["warnings"], "message"),
        "STR.ifc was not checked",
    );
    assert_eq!(folder.run("check --exclude STR.ifc").code, 0);
}

#[test]
fn a_skipped_file_or_a_missing_model_is_in_no_other_models_report() {
    let folder = passing_week();
    folder.run("check delivery rules/general.ids -o known.json");
    folder.rename("delivery/MEP.ifc", "MEP.ifc");
    let rules = folder.read("rules/general.ids");
    folder.write("delivery/rules.zip", zip_of(&["general.ids"], &rules));

    let line = "check delivery rules/general.ids --baseline known.json --deny-warnings";
    folder.run(&format!("{line} -o all.json -o {{model}}.json"));

    let of_run = warning_codes(&folder.json("all.json"));
    assert_eq!(of_run, "file-skipped baseline-model-missing");
    assert_eq!(folder.json("ARC.json")["status"], "pass");
}

#[test]
fn a_waivers_warning_is_in_the_reports_of_the_models_that_it_is_for() {
    let folder = Folder::first_week();
    let waivers = "
        [[waive]]
        specification = 'G1'
        model = 'delivery/*MEP*'
        reason = 'For one model'
        until = 1970-01-01

        [[waive]]
        specification = 'A1'
        global-ids = ['no such door']
        reason = 'For a rule that only one model has'
    ";
    folder.write(PROJECT, folder.read(PROJECT) + waivers);

    folder.run("check -o {model}.json");

    assert_eq!(warning_codes(&folder.json("ARC.json")), "waiver-unused");
    assert_eq!(warning_codes(&folder.json("MEP.json")), "waiver-expired");
}

#[test]
fn low_coverage_cannot_be_allowed_and_the_remedy_names_its_flag() {
    let run = passing_week().run("check --allow coverage-low");
    assert_refused(&run, "lower --min-coverage");
}
