//! What `check` and `lint` each make of an IDS's own mistakes and older forms.

use std::collections::BTreeSet;

use ids_partof::codes::ProblemCode;
use ids_partof::{Format, Options, Report, Status};
use insta::assert_snapshot;

use super::{check_wall, fixture, lenient, lint};
use crate::support::{assert_says, entity, items, json, rule, text, verdict};

/// Each diagnostic of a fixture, under the name of its specification.
fn diagnostics(name: &str) -> String {
    let ids = fixture(name);
    let lines: Vec<_> = ids.lines().collect();
    let mut listing = String::new();
    let mut last_heading = "";
    for diagnostic in lint(&ids).files()[0].diagnostics() {
        let mut above = lines[..diagnostic.line() as usize].iter().rev();
        let heading = above
            .find_map(|line| line.split_once(" name=\"")?.1.split('"').next())
            .unwrap_or("The file");
        if heading != last_heading {
            listing += &format!("{heading}\n");
            last_heading = heading;
        }
        let severity = diagnostic.severity().name();
        listing += &format!("  {severity}[{}]: ", diagnostic.code());
        listing += &format!("{}\n    {}\n", diagnostic.message(), diagnostic.help());
    }
    listing
}

fn names_with(status: Status, report: &Report) -> Vec<&str> {
    let summaries = report.summaries().filter(|one| one.status == status);
    summaries.map(|summary| summary.name).collect()
}

fn warning_codes(report: &Report) -> BTreeSet<String> {
    let report = json(report);
    let warnings = items(&report["checks"][0]["warnings"]).iter();
    warnings
        .map(|warning| warning["code"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn an_unknown_meaning_makes_a_specification_invalid_and_leaves_the_others_checked() {
    let report = check_wall(&fixture("invalid"), &lenient());
    assert_eq!(names_with(Status::Pass, &report), ["Sound"]);
    assert_eq!(names_with(Status::Fail, &report), [""; 0]);
    assert_snapshot!("invalid", diagnostics("invalid"));
}

#[test]
fn forbidden_spellings_are_invalid_unless_lenient() {
    let ids = fixture("misspelt");
    let strict = check_wall(&ids, &Options::default());
    assert!(strict.summaries().all(|one| one.status == Status::Error));
    for fault in strict.invalid() {
        assert_says(&fault.help, "--lenient");
    }

    let as_meant = check_wall(&ids, &lenient());
    assert_eq!(as_meant.status(), Status::Pass);
    assert!(warning_codes(&as_meant).contains("ids-spelling"));
    assert!(warning_codes(&as_meant).contains("ids-pattern"));
    assert_snapshot!("misspelt", diagnostics("misspelt"));
}

#[test]
fn an_empty_applicability_is_every_element_only_if_lenient() {
    let ids = fixture("empty-applicability");
    let older = ids.replace("ifcVersion=", "minOccurs=\"1\" ifcVersion=");
    for ids in [ids, older] {
        let strict = check_wall(&ids, &Options::default());
        let fault = strict.invalid().next().unwrap();
        assert_eq!(fault.code, "ids-empty-applicability");

        let as_meant = check_wall(&ids, &lenient());
        let wall_and_slab = as_meant.summaries().next().unwrap();
        assert_eq!(wall_and_slab.applicable, 2);
        assert_eq!(wall_and_slab.failed, [14]);
        assert!(warning_codes(&as_meant).contains("ids-empty-applicability"));
    }
}

#[test]
fn a_flaw_with_a_plain_meaning_is_a_warning_in_check() {
    let ids = fixture("flaws");
    let report = check_wall(&ids, &Options::default());
    assert_eq!(report.status(), Status::Pass);
    let warned = warning_codes(&report);
    for diagnostic in lint(&ids).files()[0].diagnostics() {
        // That a wall is no slab takes a schema, which only lint consults.
        let code = diagnostic.code();
        let is_lint_only = code == ProblemCode::Unsatisfiable;
        assert!(is_lint_only || warned.contains(code.name()), "{code}");
    }

    let mut denying = Options::default();
    denying.deny_warnings = true;
    assert_eq!(check_wall(&ids, &denying).status(), Status::Fail);
    assert_snapshot!("flaws", diagnostics("flaws"));
}

#[test]
fn lint_holds_a_specification_to_each_schema_that_it_declares() {
    let report = check_wall(&fixture("schemas"), &Options::default());
    assert_eq!(names_with(Status::Error, &report), [""; 0]);
    assert_snapshot!("schemas", diagnostics("schemas"));
}

#[test]
fn doubts_are_warnings_of_lint_and_no_noise_in_check() {
    let ids = fixture("doubts");
    assert_eq!(lint(&ids).status(), Status::Pass);
    let warned = warning_codes(&check_wall(&ids, &Options::default()));
    let of_the_ids = warned.iter().find(|code| code.starts_with("ids-"));
    assert_eq!(of_the_ids, None);
    assert_snapshot!("doubts", diagnostics("doubts"));
}

#[test]
fn what_only_comes_close_to_a_mistake_is_left_alone() {
    assert_eq!(diagnostics("sound"), "");
}

#[test]
fn older_forms_keep_their_meaning_and_lint_shows_their_successors() {
    let ids = fixture("older");
    let report = check_wall(&ids, &Options::default());
    let failing = [
        "A prohibited property fails",
        "A prohibited specification fails",
        "Any classification fails",
    ];
    assert_eq!(names_with(Status::Fail, &report), failing);
    assert_eq!(names_with(Status::Error, &report), [""; 0]);
    assert_eq!(lint(&ids).status(), Status::Pass);
    assert_snapshot!("older", diagnostics("older"));
}

#[test]
fn the_measures_string_and_number_admit_only_their_own_types() {
    let swapped = fixture("older")
        .replace(r#""String""#, r#""NUMBER""#)
        .replace(r#""Number""#, r#""STRING""#);
    let report = check_wall(&swapped, &Options::default());
    let failing = names_with(Status::Fail, &report);
    assert_eq!(failing[..2], ["Any number", "Any text"]);
}

#[test]
fn what_has_no_fix_has_advice() {
    assert_snapshot!("unfixable", diagnostics("unfixable"));
}

#[test]
fn a_prohibited_specification_lists_what_applies() {
    let prohibited = r#"<applicability minOccurs="0" maxOccurs="0">"#;
    let ids = rule(&entity("IFCWALL"), "").replace("<applicability>", prohibited);
    let report = check_wall(&ids, &Options::default());
    let failure = &verdict(&report)["failures"][0];
    assert_eq!(failure["code"], "element-prohibited");
    assert!(failure["requirement"].is_null());
    assert_says(&text(&report, Format::Text), "There must be no IfcWall.");
}

#[test]
fn equal_bounds_leave_no_value_if_one_is_exclusive() {
    let is_reported = |lower: &str, upper: &str| {
        let bounds = format!("<xs:min{lower} value='5'/><xs:max{upper} value='5'/>");
        let attribute = format!(
            "<attribute><name><simpleValue>OverallHeight</simpleValue></name><value>\
             <xs:restriction base='xs:double'>{bounds}</xs:restriction></value></attribute>"
        );
        let linted = lint(rule(&entity("IFCDOOR"), &attribute));
        let mut diagnostics = linted.files()[0].diagnostics().iter();
        diagnostics.any(|one| one.message().contains("no value matches"))
    };
    assert!(is_reported("Exclusive", "Inclusive"));
    assert!(is_reported("Inclusive", "Exclusive"));
    assert!(!is_reported("Inclusive", "Inclusive"));
}
