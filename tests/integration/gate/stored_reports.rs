//! Reports as users keep them.
//!
//! `fixtures/report-v1/report.json` was written by the first release. If a test of it fails, the
//! fingerprints or the reader have broken users' baselines: fix that, and never the fixture.

use ids_partof::{Baseline, Input};
use serde_json::Value;

use crate::cli::folder::{Folder, assert_refused};
use crate::support::*;

fn first_release() -> Folder {
    Folder::copy_of("fixtures/report-v1")
}

#[track_caller]
fn assert_all_known(run: &Run) {
    let report = run.json();
    let specifications = items(&report["checks"][0]["specifications"]);
    let counts = |state: &str| -> Vec<&Value> {
        let diffs = specifications.iter().map(|found| &found["baseline"]);
        diffs.map(|diff| &diff[state]).collect()
    };
    assert_eq!(counts("known"), [7, 1, 1]);
    for state in ["new", "fixed", "removed"] {
        assert_eq!(counts(state), [0, 0, 0], "{state}");
    }
}

fn assert_keeps_keys(stored: &Value, now: &Value) {
    match stored {
        Value::Object(entries) => {
            for (key, value) in entries {
                assert!(now.get(key).is_some(), "the key `{key}` is gone");
                assert_keeps_keys(value, &now[key]);
            }
        }
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                assert_keeps_keys(item, &now[index]);
            }
        }
        _ => {}
    }
}

#[test]
fn a_report_of_the_first_release_serves_as_a_baseline() {
    let folder = first_release();
    let run = folder.run("check . --baseline report.json --format json");

    assert_all_known(&run);
    assert_eq!(run.code, 0);
    assert_eq!(run.json()["status"], "pass");
    assert_eq!(run.json()["checks"][0]["status"], "fail");
    assert_keeps_keys(&folder.json("report.json"), &run.json());
}

#[test]
fn a_report_of_the_first_release_can_be_compared_with() {
    let folder = first_release();
    folder.rename("model.ifc", "renamed.ifc");
    let run = folder.run("check . --compare report.json --format json");

    assert_all_known(&run);
    assert_eq!(run.code, 1);
    assert_eq!(run.json()["models"][0]["key"], "model.ifc");
}

#[test]
fn a_report_of_the_first_release_can_be_updated() {
    let folder = first_release();
    let run = folder.run("check . --baseline report.json --update-baseline --format json");

    assert_eq!(run.code, 0);
    assert_eq!(folder.read("report.json"), run.stdout);
    assert_all_known(&folder.run("check . --baseline report.json --format json"));
}

#[test]
fn keys_may_come_in_any_order() {
    let folder = first_release();
    folder.run("check . -o report.json");
    let mut report = folder.json("report.json");
    report.sort_all_objects();
    folder.write("report.json", report.to_string());

    assert_all_known(&folder.run("check . --baseline report.json --format json"));
}

#[test]
fn a_report_that_powershell_redirected_is_read() {
    let folder = first_release();
    let text = format!("\u{FEFF}{}", folder.read("report.json")).replace('\n', "\r\n");
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("report.json", utf16);

    assert_all_known(&folder.run("check . --baseline report.json --format json"));
}

#[test]
fn another_reading_of_the_rules_is_refused() {
    let run = first_release().run("check . --baseline report.json --subtypes");
    assert_refused(&run, "was made with `--containment strict`, and this run");
}

#[test]
fn what_is_no_whole_report_is_refused() {
    let folder = first_release();
    let report = folder.read("report.json");
    let cut_short = &report[..report.len() / 2];
    for content in [cut_short, &report.repeat(2), "[]", "{}", "<testsuites/>"] {
        folder.write("report.json", content);
        let run = folder.run("check . --baseline report.json");
        assert_refused(&run, "this is no JSON report of ids-partof");
    }
}

#[test]
fn a_later_format_asks_for_a_newer_program() {
    let input = Input::bytes("next.json", r#"{"format_version": 2, "checks": "other"}"#);
    assert_says(&Baseline::load(input).err().unwrap().help, "newer");
}
