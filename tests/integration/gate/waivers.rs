//! What a waiver covers, when it ends, and when it is warned of.

use std::time::{Duration, UNIX_EPOCH};

use ids_partof::codes::WarningCode;
use ids_partof::gate::{Date, Waiver};
use ids_partof::{Options, Report, Status};

use super::{changes, for_walls, stored, walls};
use crate::cli::folder::{Folder, finish};
use crate::support::*;

const ARCHITECTURE: &str = "fixtures/delivery/rules/architecture.ids";
const OFFICE_DOOR: &str = "3JAxIX6ozALLT31PpBYVvg";

fn march(day: u8) -> Date {
    Date::new(2027, 3, day).unwrap()
}

/// The shower door is in no wall (A1), and the office and store doors have no fire rating (A2).
fn doors_with(options: &Options, waivers: &[Waiver]) -> Report {
    let model = read("fixtures/delivery/week-1/ARC.ifc");
    let mut report = check_with(model, &read(ARCHITECTURE), options);
    report.waive(waivers, march(15));
    report
}

fn doors(waivers: &[Waiver]) -> Report {
    doors_with(&Options::default(), waivers)
}

fn waiver(specification: &str) -> Waiver {
    Waiver::new(specification, "Agreed")
}

fn waived_names(report: &Report) -> Vec<&str> {
    let failures = report.specifications().flat_map(|found| found.failures());
    let waived = failures.filter(|failure| failure.waiver().is_some());
    waived.filter_map(|each| each.element().name()).collect()
}

#[track_caller]
fn assert_only_warning(report: &Report, code: WarningCode, phrase: &str) {
    assert_eq!(report.warnings().len(), 1, "{:?}", report.warnings());
    assert_eq!(report.warnings()[0].code, code);
    assert_says(&report.warnings()[0].message, phrase);
}

#[test]
fn waived_failures_are_still_reported_but_do_not_fail_the_run() {
    let report = doors(&[waiver("Doors sit in a wall"), waiver("A2")]);

    assert_eq!(
        waived_names(&report),
        ["Shower door", "Office door", "Store door"]
    );
    assert_eq!(report.checks().next().unwrap().status(), Status::Fail);
    assert_eq!(report.status(), Status::Pass);
    assert!(report.warnings().is_empty());
}

#[test]
fn a_waiver_can_name_elements_or_types() {
    let mut by_global_id = waiver("A2");
    by_global_id.global_ids = Some(vec![OFFICE_DOOR.into()]);
    let mut by_type = waiver("A1");
    by_type.types = Some(vec!["Shower screen".into()]);

    let report = doors(&[by_global_id, by_type]);

    assert_eq!(waived_names(&report), ["Shower door", "Office door"]);
    assert_eq!(report.status(), Status::Fail);
}

#[test]
fn of_two_waivers_the_first_gives_the_reason_and_both_are_used() {
    let mut narrow = Waiver::new("A2", "Heritage door");
    narrow.global_ids = Some(vec![OFFICE_DOOR.into()]);

    let report = doors(&[narrow, waiver("A2"), waiver("A2")]);

    let failures = report.specifications().last().unwrap().failures();
    let reasons: Vec<_> = failures
        .map(|each| &each.waiver().unwrap().reason)
        .collect();
    assert_eq!(reasons, ["Heritage door", "Agreed"]);
    assert!(report.warnings().is_empty());
}

#[test]
fn a_waiver_holds_through_its_last_day() {
    let mut ending = waiver("A1");
    ending.until = Some(march(15));
    assert_eq!(waived_names(&doors(&[ending.clone()])), ["Shower door"]);

    ending.until = Some(march(14));
    let report = doors(&[ending]);
    assert!(waived_names(&report).is_empty());
    assert_only_warning(&report, WarningCode::WaiverExpired, "ended on 2027-03-14");
}

#[test]
fn the_day_is_that_of_source_date_epoch_in_utc() {
    const END_OF_2035: u64 = 2_082_758_399;
    let folder = Folder::first_week();
    let project = folder.read("ids-partof.toml") + &folder.read("waiver.toml");
    folder.write("ids-partof.toml", project);
    let exit_code_at = |seconds: u64| {
        let mut command = folder.command("check --only A1");
        finish(command.env("SOURCE_DATE_EPOCH", seconds.to_string())).code
    };
    assert_eq!(exit_code_at(END_OF_2035), 0);
    assert_eq!(exit_code_at(END_OF_2035 + 1), 1);
}

#[test]
fn dates_follow_the_calendar() {
    let leap_day = UNIX_EPOCH + Duration::from_secs(1_835_395_200);
    assert_eq!(Date::of(leap_day).unwrap().to_string(), "2028-02-29");
    assert_eq!(Date::new(2028, 2, 29), Date::of(leap_day));
    assert_eq!(Date::new(2027, 2, 29), None);
}

#[test]
fn an_unused_waiver_is_told_why() {
    let assert_unused = |waiver: Waiver, why| {
        let report = doors(&[waiver]);
        assert!(waived_names(&report).is_empty());
        assert_only_warning(&report, WarningCode::WaiverUnused, why);
    };
    assert_unused(waiver("Doors"), "give its whole name or identifier");
    assert_unused(
        waiver("Doors sit in a Wall"),
        "did you mean `Doors sit in a wall`?",
    );

    let mut for_other_model = waiver("A1");
    for_other_model.models = Some(vec!["other.ifc".into()]);
    assert_unused(for_other_model, "is for no model of this run");

    let mut for_passing_door = waiver("A1");
    for_passing_door.global_ids = Some(vec![OFFICE_DOOR.into()]);
    assert_unused(for_passing_door, "matches no failure");
}

#[test]
fn an_unused_waiver_can_be_denied_or_allowed() {
    let waivers = [waiver("A1"), waiver("A2"), waiver("A3")];
    let mut options = options(|options| options.deny_warnings = true);
    assert_eq!(doors_with(&options, &waivers).status(), Status::Fail);

    options.allow = vec![WarningCode::WaiverUnused.into()];
    assert_eq!(doors_with(&options, &waivers).status(), Status::Pass);
}

#[test]
fn a_waiver_for_what_only_leaves_out_is_not_unused() {
    let only = options(|options| options.only = Some("A1".into()));
    assert!(doors_with(&only, &[waiver("A2")]).warnings().is_empty());
}

#[test]
fn an_invalid_specification_cannot_be_waived() {
    let mut report = check(walls(&["a"]), &ids(&for_walls("Oak", "<materiel/>")));
    report.waive(&[waiver("Oak")], march(15));

    assert_eq!(report.status(), Status::Error);
    assert_only_warning(&report, WarningCode::WaiverUnused, "cannot be waived");
}

#[test]
fn a_lack_of_elements_is_waived_only_with_its_whole_specification() {
    let empty = || check(walls(&[]), &ids(&for_walls("Oak", "")));
    let mut report = empty();

    let mut for_one_type = waiver("Oak");
    for_one_type.types = Some(vec!["Partition".into()]);
    report.waive(&[for_one_type], march(15));
    assert_eq!(report.status(), Status::Fail);

    report.waive(&[waiver("Oak")], march(15));
    assert_eq!(report.status(), Status::Pass);
    assert!(report.warnings().is_empty());

    let mut without_waiver = empty();
    without_waiver.compare(&stored(&report)).unwrap();
    assert_eq!(without_waiver.status(), Status::Fail);
}

#[test]
fn a_failure_stored_with_a_waiver_is_new_to_a_baseline_but_no_change() {
    let earlier = stored(&doors(&[waiver("A1")]));
    let mut report = doors(&[]);

    report.compare(&earlier).unwrap();
    assert_eq!(changes(&report), ["1 new", "2 known"]);

    report.mark_changes(&earlier).unwrap();
    assert_eq!(changes(&report), ["1 known", "2 known"]);
}
