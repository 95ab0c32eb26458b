//! Which model of an earlier report each model is compared with, and its key.

use ids_partof::codes::WarningCode;
use ids_partof::{Input, Options, Report, Status};

use super::{against, for_walls, stored};
use crate::support::*;

/// A model's path, and the GlobalId of its project.
struct File(&'static str, &'static str);

/// A run in which each model has the same one failure.
fn delivery(files: &[File]) -> Report {
    let rules = rules(&ids(&for_walls("Oak", &material(""))), &Options::default());
    rules.check(files.iter().map(|File(path, project)| {
        let records = format!("#1=IFCPROJECT('{project}');#2=IFCWALL('wall');");
        Input::bytes(*path, model(&records))
    }))
}

fn compared(earlier: &[File], now: &[File]) -> Report {
    against(&delivery(earlier), delivery(now))
}

fn partners(report: &Report) -> Vec<&str> {
    let partners = report.models().map(|model| model.partner());
    let paths = partners.map(|partner| partner.map_or("none", |partner| &partner.path));
    paths.collect()
}

fn keys(report: &Report) -> Vec<&str> {
    report.models().map(|model| model.key()).collect()
}

#[test]
fn the_path_comes_first_however_it_is_spelled() {
    let report = compared(
        &[File(r"a\m.ifc", "P"), File("b/m.ifc", "Q")],
        &[File("./a/m.ifc", "Q"), File("b/m.ifc", "P")],
    );
    assert_eq!(partners(&report), [r"a\m.ifc", "b/m.ifc"]);
}

#[test]
fn next_weeks_folder_pairs_by_file_name_whatever_the_projects_are() {
    let report = compared(
        &[File("1/ARC.ifc", "P"), File("1/MEP.ifc", "P")],
        &[File("2/MEP.ifc", "Q"), File("2/ARC.ifc", "P")],
    );
    assert_eq!(partners(&report), ["1/MEP.ifc", "1/ARC.ifc"]);
    assert_eq!(report.status(), Status::Pass);
    assert!(report.warnings().is_empty());
}

#[test]
fn a_file_name_or_project_that_two_models_share_pairs_nothing() {
    let report = compared(
        &[File("1/m.ifc", "P")],
        &[File("2/a/m.ifc", "P"), File("2/b/m.ifc", "P")],
    );
    assert_eq!(partners(&report), ["none", "none"]);
    assert_eq!(report.status(), Status::Fail);
}

#[test]
fn a_renamed_model_pairs_by_its_project() {
    let report = compared(
        &[File("a.ifc", "P"), File("b.ifc", "P"), File("c.ifc", "Q")],
        &[File("a.ifc", "P"), File("b2.ifc", "P"), File("d.ifc", "R")],
    );
    assert_eq!(partners(&report), ["a.ifc", "b.ifc", "none"]);
}

/// A run over models of one project, each with one failing wall of its own GlobalId.
fn disciplines(paths: &[&str]) -> Report {
    let rules = rules(&ids(&for_walls("Oak", &material(""))), &Options::default());
    rules.check(paths.iter().map(|path| {
        let records = format!("#1=IFCPROJECT('P');#2=IFCWALL('{path}');");
        Input::bytes(*path, model(&records))
    }))
}

#[test]
fn a_new_discipline_of_the_same_project_does_not_stand_in_for_a_missing_one() {
    let earlier = disciplines(&["ARC.ifc", "MEP.ifc"]);

    let report = against(&earlier, disciplines(&["ELE.ifc", "MEP.ifc"]));

    assert_eq!(partners(&report), ["none", "MEP.ifc"]);
    assert_says(&report.warnings()[0].message, "ARC.ifc is in known.json");
    assert!(stored(&earlier).ensure_replaceable_by(&report).is_err());
}

#[test]
fn a_project_of_its_own_pairs_a_model_whose_failing_elements_are_all_gone() {
    let earlier = delivery(&[File("a.ifc", "P"), File("b.ifc", "Q")]);
    let report = against(&earlier, disciplines(&["a2.ifc"]));
    assert_eq!(partners(&report), ["a.ifc"]);
}

#[test]
fn a_single_model_pairs_with_a_single_model() {
    let report = compared(&[File("a.ifc", "P")], &[File("b.ifc", "Q")]);
    assert_eq!(partners(&report), ["a.ifc"]);
}

#[test]
fn a_missing_model_is_warned_of_once() {
    let earlier = delivery(&[File("ARC.ifc", "P"), File("MEP.ifc", "P")]);
    let compared_once = against(&earlier, delivery(&[File("ARC.ifc", "P")]));
    let report = against(&earlier, compared_once);

    let [warning] = report.warnings() else {
        panic!("{:?}", report.warnings());
    };
    assert_eq!(warning.code, WarningCode::BaselineModelMissing);
    assert_says(
        &warning.message,
        "MEP.ifc is in known.json but not in this run",
    );
}

#[test]
fn equal_file_names_get_the_folders_that_tell_them_apart() {
    let report = delivery(&[
        File("week/north/arc/m.ifc", "P"),
        File("week/south/arc/m.ifc", "P"),
        File("week/mep/m.ifc", "P"),
        File("week/site.ifc", "P"),
    ]);
    assert_eq!(
        keys(&report),
        [
            "north/arc/m.ifc",
            "south/arc/m.ifc",
            "mep/m.ifc",
            "site.ifc"
        ]
    );
}

#[test]
fn a_key_outlasts_renaming_and_is_never_given_twice() {
    let second = compared(&[File("ARC.ifc", "P")], &[File("ARC-2.ifc", "P")]);
    let third = delivery(&[File("ARC.ifc", "Q"), File("ARC-3.ifc", "P")]);
    assert_eq!(keys(&against(&second, third)), ["ARC.ifc (2)", "ARC.ifc"]);
}

#[test]
fn a_name_that_the_first_release_blurred_pairs_only_if_it_is_the_only_one() {
    let now = [File("H%F6he.ifc", "P"), File("other.ifc", "P")];
    let blurred = || File("H\u{FFFD}he.ifc", "Q");

    let one = compared(&[blurred(), File("other.ifc", "Q")], &now);
    assert_eq!(partners(&one), ["H\u{FFFD}he.ifc", "other.ifc"]);

    let two = compared(&[blurred(), blurred(), File("other.ifc", "Q")], &now);
    assert_eq!(partners(&two), ["none", "other.ifc"]);
}

#[cfg(target_os = "linux")]
#[test]
fn file_names_that_are_not_utf8_stay_distinct() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let folder = crate::cli::folder::Folder::empty();
    let write = |name: &[u8], wall| {
        let path = folder.path("").join(OsStr::from_bytes(name));
        std::fs::write(path, super::walls(&[wall])).unwrap();
    };
    folder.write("rules.ids", ids(&for_walls("Oak", &material(""))));
    write(b"\xE4.ifc", "a");
    write(b"\xF6.ifc", "b");
    folder.run("check . -o known.json");
    assert_eq!(folder.run("check . --baseline known.json").code, 0);

    write(b"\xF6.ifc", "a");
    assert_eq!(folder.run("check . --baseline known.json").code, 1);
}
