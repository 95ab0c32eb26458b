//! `--update-baseline`.

use super::{for_walls, walls};
use crate::cli::folder::{Folder, assert_refused};
use crate::support::*;

const UPDATE: &str = "check . --baseline known.json --update-baseline";

/// Two models and their baseline. The walls `a` and `b` of the northern one fail.
fn with_baseline() -> Folder {
    let folder = Folder::empty();
    folder.write("rules.ids", ids(&for_walls("Oak", &material(""))));
    folder.write("north.ifc", walls(&["a", "b"]));
    folder.write("south.ifc", walls(&["s"]));
    folder.run("check . -o known.json");
    folder
}

#[test]
fn what_has_gone_cannot_come_back_unnoticed() {
    let folder = with_baseline();
    folder.write("north.ifc", walls(&["a"]));
    let run = folder.run(UPDATE);
    assert_eq!(run.code, 0);
    assert_says(&run.stderr, "the baseline known.json now holds this run");

    folder.write("north.ifc", walls(&["a", "b"]));
    assert_eq!(folder.run("check . --baseline known.json").code, 1);
}

#[test]
fn a_run_that_does_not_pass_leaves_the_baseline_alone() {
    let folder = with_baseline();
    let before = folder.read("known.json");

    folder.write("north.ifc", walls(&["a", "c"]));
    let with_new_failure = folder.run(UPDATE);
    assert_eq!(with_new_failure.code, 1);
    assert_says(&with_new_failure.stderr, "known.json is not updated");

    folder.write("north.ifc", "");
    assert_eq!(folder.run(UPDATE).code, 2);
    assert_eq!(folder.read("known.json"), before);
}

#[test]
fn a_run_that_lacks_a_model_is_refused() {
    let folder = with_baseline();
    let before = folder.read("known.json");

    let run = folder.run(&format!("{UPDATE} --exclude south.ifc -o out/report.json"));

    assert_refused(&run, "the baseline is not updated, as this run lacks");
    assert_says(&run.stderr, "south.ifc");
    assert_eq!(folder.read("known.json"), before);
    assert!(!folder.path("out").exists());
}

#[test]
fn a_refusal_that_needs_the_models_read_still_comes_before_any_report() {
    let folder = with_baseline();
    folder.write("west.ifc", walls(&["w"]));

    let run = folder.run(&format!("{UPDATE} --exclude south.ifc -o report.json"));

    assert_refused(&run, "as this run lacks");
    assert!(!folder.path("report.json").exists());
}

#[test]
fn a_renamed_model_is_not_lacking() {
    let folder = Folder::first_week();
    folder.run("check -o known.json");
    folder.rename("delivery/MEP.ifc", "delivery/MEP-rev2.ifc");
    assert_eq!(
        folder
            .run("check --baseline known.json --update-baseline")
            .code,
        0
    );
}

#[test]
fn the_failures_that_it_drops_unchecked_are_counted() {
    let folder = with_baseline();
    folder.write("rules.ids", ids(&for_walls("Walls", &entity("IFCWALL"))));

    assert_says(&folder.run(UPDATE).stderr, "3 earlier failures are dropped");
    assert!(!folder.run(UPDATE).stderr.contains("dropped"));
}

#[test]
fn a_missing_model_is_mentioned_whatever_the_format() {
    let folder = with_baseline();
    let line = "check . --baseline known.json --exclude south.ifc";
    let missing = "south.ifc is in known.json but not in this run";

    assert_says(&folder.run(line).stdout, missing);
    assert_says(&folder.run(&format!("{line} --format csv")).stderr, missing);
}

#[test]
fn a_run_that_leaves_out_specifications_is_refused() {
    let run = with_baseline().run(&format!("{UPDATE} --only Oak"));
    assert_refused(&run, "a run without --only");
}

#[test]
fn an_output_does_not_update_the_baseline() {
    let run = with_baseline().run("check . --baseline known.json -o known.json");
    assert_refused(&run, "use --update-baseline");
}
