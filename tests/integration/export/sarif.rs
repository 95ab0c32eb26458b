//! SARIF, by the standard's rules and GitHub's.

use ids_partof::{Format, Options, Report};
use serde_json::{Value, json};

use super::scenes::*;
use crate::support::*;

fn run_of(report: &Report) -> Value {
    let mut log: Value = serde_json::from_slice(&bytes(report, Format::Sarif)).unwrap();
    log["runs"][0].take()
}

fn place(result: &Value) -> String {
    let location = &result["locations"][0]["physicalLocation"];
    let uri = location["artifactLocation"]["uri"].as_str().unwrap();
    format!("{uri}:{}", location["region"]["startLine"])
}

#[test]
fn each_result_has_a_place_and_a_rule() {
    let run = run_of(&awkward());
    let results = items(&run["results"]);
    assert_eq!(
        results.iter().map(place).collect::<Vec<_>>(),
        [
            "fixtures/export/awkward.ids:15",
            "my%20models/awkward.ifc:10",
            "my%20models/awkward.ifc:11"
        ]
    );
    let rules = items(&run["tool"]["driver"]["rules"]);
    for result in results {
        assert!(rules.iter().any(|rule| rule["id"] == result["ruleId"]));
    }
}

#[test]
fn a_fingerprint_names_the_element_and_not_the_file() {
    let fingerprint = |run: &Value, index: usize| {
        run["results"][index]["partialFingerprints"]["primaryLocationLineHash"].clone()
    };
    let run = run_of(&awkward());
    let renamed = run_of(&awkward_as("other.ifc", &Options::default()));
    assert_eq!(fingerprint(&run, 1), fingerprint(&renamed, 1));
    assert_ne!(fingerprint(&run, 1), fingerprint(&run, 2));
}

#[test]
fn names_are_neither_placeholders_nor_links() {
    let run = run_of(&awkward());
    let message = run["results"][1]["message"]["text"].as_str().unwrap();
    assert_says(message, r"\[a\](b){{0}}");
    let rules = run["tool"]["driver"]["rules"].to_string();
    assert_says(&rules, "Housed <b> {{1}}");
}

#[test]
fn only_a_run_that_read_no_pair_is_unsuccessful() {
    let invocation = |report| run_of(&report)["invocations"][0].take();
    let with_invalid = invocation(awkward());
    assert_eq!(with_invalid["executionSuccessful"], true);
    assert_eq!(with_invalid["exitCode"], 2);

    let unreadable = invocation(check("", &rule(&entity("IFCWALL"), "")));
    assert_eq!(unreadable["executionSuccessful"], false);
}

#[test]
fn the_run_says_what_was_not_checked() {
    assert_eq!(
        run_of(&awkward())["properties"]["coverage"],
        json!([{
            "model": "my models/awkward.ifc",
            "elements": 4,
            "checked": 2,
            "uncheckedClasses": ["IfcBuildingStorey", "IfcColumn"],
        }])
    );
}

#[test]
fn a_run_that_does_not_pass_starts_with_an_error() {
    for Blocked { code, report } in blocked_runs() {
        let run = run_of(&report);
        assert_eq!(run["results"][0]["ruleId"], code);
        assert_eq!(run["results"][0]["level"], "error");
    }
}

#[test]
fn a_large_cause_does_not_crowd_out_the_others() {
    let requirements = attribute("Name", "") + &material("");
    let run = run_of(&check(walls(50), &rule(&entity("IFCWALL"), &requirements)));
    assert_ne!(run["results"][0]["ruleId"], run["results"][1]["ruleId"]);
    assert_eq!(items(&run["results"]).len(), 100);
}

#[test]
fn new_failures_come_first_and_waived_ones_last() {
    let log = two_weeks("--baseline", "sarif").json("week-2.sarif");
    let results = items(&log["runs"][0]["results"]);
    for result in results {
        assert!(result["baselineState"].is_string(), "{result}");
        assert!(result["suppressions"].is_array(), "{result}");
    }
    let [new, .., known, waived] = results else {
        panic!("too few results");
    };
    assert_eq!([&new["baselineState"], &new["level"]], ["new", "error"]);
    assert_eq!(
        [&known["baselineState"], &known["level"]],
        ["unchanged", "note"]
    );
    assert_eq!(waived["level"], "note");
    assert_eq!(
        waived["suppressions"][0]["justification"],
        "Free-standing by design (approved by Client, until 2035-12-31)"
    );
}

#[test]
fn without_a_baseline_or_waiver_no_result_mentions_one() {
    for result in items(&run_of(&awkward())["results"]) {
        assert_eq!(result.get("baselineState"), None);
        assert_eq!(result.get("suppressions"), None);
    }
}

#[test]
fn paths_of_every_system_become_uris() {
    let place_in = |path| place(&run_of(&awkward_as(path, &Options::default()))["results"][1]);
    assert_eq!(place_in(r".\a\b.ifc"), "a/b.ifc:10");
    assert_eq!(place_in("/a/b #1.ifc"), "file:///a/b%20%231.ifc:10");
    assert_eq!(place_in(r"C:\a\b.ifc"), "file:///C:/a/b.ifc:10");
    assert_eq!(place_in(r"\\?\C:\a\b.ifc"), "file:///C:/a/b.ifc:10");
    assert_eq!(place_in(r"\\nas\a\b.ifc"), "file://nas/a/b.ifc:10");
    assert_eq!(place_in(r"\\?\UNC\nas\a\b.ifc"), "file://nas/a/b.ifc:10");
}

#[test]
fn long_names_are_clipped() {
    assert!(!holds_long_name(&text(&long_names(), Format::Sarif)));
}
