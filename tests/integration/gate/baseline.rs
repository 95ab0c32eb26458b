//! Which failures are new, known, fixed and removed.

use ids_partof::findings::BaselineState;
use ids_partof::{Report, Status};

use super::{against, changes, for_walls, stored, walls};
use crate::support::*;

fn oak_walls() -> String {
    ids(&for_walls("Oak", &material("Oak")))
}

/// A run over these walls, against a baseline in which `a` and `b` fail.
fn after_a_and_b(global_ids: &[&str], ids: &str) -> Report {
    let earlier = check(walls(&["a", "b"]), &oak_walls());
    against(&earlier, check(walls(global_ids), ids))
}

#[test]
fn a_re_export_and_a_reordered_reworded_ids_change_nothing() {
    let in_a_space = for_walls("Two", &part_of("", "IFCSPACE"));
    let first_wording = material("enumeration=Oak;enumeration=Ash") + &attribute("Name", "");
    let earlier_ids = ids(&(for_walls("One", &first_wording) + &in_a_space));

    let ash_or_oak = material("enumeration=Ash;enumeration=Oak");
    let second_wording =
        attribute("enumeration=Name", "") + &with(r#"instructions="New words""#, &ash_or_oak);
    let later_ids = ids(&(in_a_space + &for_walls("One", &second_wording)));

    let earlier = check(walls(&["a", "b"]), &earlier_ids);
    let report = against(&earlier, check(walls(&["b", "a"]), &later_ids));

    assert_eq!(changes(&report), ["2 known", "4 known"]);
    assert_eq!(report.status(), Status::Pass);
}

#[test]
fn another_spelling_of_a_typed_value_changes_nothing() {
    let run = |length, boolean| {
        let length = property("P", "L", "IFCLENGTHMEASURE", length);
        let boolean = property("P", "B", "IFCBOOLEAN", boolean);
        check(walls(&["a"]), &ids(&for_walls("P", &(length + &boolean))))
    };
    let report = against(&run("1", "true"), run("1.0", "1"));
    assert_eq!(changes(&report), ["2 known"]);
}

#[test]
fn another_element_is_new() {
    let report = after_a_and_b(&["a", "c"], &oak_walls());
    assert_eq!(changes(&report), ["1 new, 1 known, 1 removed"]);
    assert_eq!(report.status(), Status::Fail);
}

#[test]
fn a_second_element_with_one_global_id_is_new() {
    let report = after_a_and_b(&["a", "a", "b"], &oak_walls());
    assert_eq!(changes(&report), ["1 new, 2 known"]);
}

#[test]
fn the_failures_of_a_changed_rule_are_new() {
    let report = after_a_and_b(&["a", "b"], &oak_walls().replace(">Oak<", ">Ash<"));
    assert_eq!(changes(&report), ["2 new"]);
}

#[test]
fn an_invalid_specification_is_not_hidden_and_fixes_nothing() {
    let report = after_a_and_b(&["a", "b"], &oak_walls().replace("material", "materiel"));
    assert_eq!(changes(&report), [""]);
    assert_eq!(report.status(), Status::Error);
}

#[test]
fn an_emptied_model_is_a_new_failure_and_no_fix() {
    let report = after_a_and_b(&[], &oak_walls());
    assert_eq!(changes(&report), ["1 new, 2 removed"]);
    assert_eq!(report.status(), Status::Fail);
}

#[test]
fn a_model_that_has_lost_records_removes_no_failure_and_closes_no_task() {
    let whole = read("fixtures/delivery/week-1/ARC.ifc");
    let rules = read("fixtures/delivery/rules/architecture.ids");
    let shower_door = whole.lines().find(|line| line.starts_with("#9=")).unwrap();
    let damaged = whole.replace(shower_door, "");

    let report = against(&check(whole, &rules), check(damaged, &rules));

    assert_eq!(changes(&report), ["", "2 known"]);
    let partner = report.models().next().unwrap().partner().unwrap();
    assert_eq!(partner.unchecked_failures, 1);
    assert_eq!(partner.tasks.len(), 1);
    assert_says(&partner.tasks[0].title, "FireRating");
}

#[test]
fn a_lack_of_elements_can_be_known_and_then_fixed() {
    let empty = || check(walls(&[]), &oak_walls());

    let still_empty = against(&empty(), empty());
    assert_eq!(changes(&still_empty), ["1 known"]);
    assert_eq!(still_empty.status(), Status::Pass);

    let filled = against(&empty(), check(walls(&["a"]), &oak_walls()));
    assert_eq!(changes(&filled), ["1 new, 1 fixed"]);
}

#[test]
fn only_an_element_that_still_applies_is_fixed() {
    let ids = ids(&for_walls("Named", &attribute("Name", "")));
    let earlier = check(walls(&["named", "deleted", "recast"]), &ids);
    let later = model("#7=IFCWALL('named',$,'North');#8=IFCPROXY('recast');");

    let report = against(&earlier, check(later, &ids));

    let diff = report.specifications().next().unwrap().baseline().unwrap();
    let resolved: Vec<_> = diff
        .resolved
        .iter()
        .map(|gone| (gone.global_id.as_deref().unwrap(), gone.state))
        .collect();
    assert_eq!(
        resolved,
        [
            ("deleted", BaselineState::Removed),
            ("named", BaselineState::Fixed),
            ("recast", BaselineState::Removed),
        ]
    );
    let failures = earlier.specifications().next().unwrap().failures();
    let fingerprints: Vec<_> = failures.map(|failure| failure.fingerprint()).collect();
    assert_eq!(diff.resolved[1].fingerprint, fingerprints[0]);
}

#[test]
fn what_is_left_out_is_neither_fixed_nor_done() {
    let ids = ids(&(for_walls("Oak", &material("")) + &for_walls("Named", &attribute("Name", ""))));
    let earlier = check(walls(&["a"]), &ids);
    let only = options(|options| options.only = Some("Named".into()));

    let report = against(&earlier, check_with(walls(&["a"]), &ids, &only));

    assert_eq!(changes(&report), ["1 known"]);
    assert_eq!(items(&json(&earlier)["models"][0]["tasks"]).len(), 2);
    let rechecked = &report.models().next().unwrap().partner().unwrap().tasks;
    assert_eq!(rechecked.len(), 1);
    assert_eq!(
        rechecked[0].key,
        json(&report)["models"][0]["tasks"][0]["key"]
    );
}

#[test]
fn equal_specifications_and_requirements_each_keep_their_failures() {
    let twice = for_walls("Oak", &material("Oak").repeat(2));
    let run = || check(walls(&["a"]), &ids(&twice.repeat(2)));
    assert_eq!(changes(&against(&run(), run())), ["2 known", "2 known"]);
}

#[test]
fn marking_changes_leaves_the_status_alone() {
    let earlier = stored(&check(walls(&["a", "b"]), &oak_walls()));
    let mut report = check(walls(&["a"]), &oak_walls());

    report.mark_changes(&earlier).unwrap();
    assert_eq!(changes(&report), ["1 known, 1 removed"]);
    assert_eq!(report.status(), Status::Fail);

    report.compare(&earlier).unwrap();
    assert_eq!(report.status(), Status::Pass);
}

/// A wall with two fire ratings, checked by a rule that names both by one pattern.
fn fire_ratings(inside: &str, outside: &str) -> Report {
    let records = format!(
        "#1=IFCWALL(@);
         #2=IFCPROPERTYSINGLEVALUE('FireInside',$,IFCLABEL('{inside}'),$);
         #3=IFCPROPERTYSINGLEVALUE('FireOutside',$,IFCLABEL('{outside}'),$);
         #4=IFCPROPERTYSET(@,'Safety',$,(#2,#3));
         #5=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#4);"
    );
    let rated = property("Safety", "pattern=Fire.*", "IFCLABEL", "EI60");
    check(model(&records), &ids(&for_walls("Fire", &rated)))
}

#[test]
fn another_property_under_a_pattern_is_new() {
    let earlier = fire_ratings("none", "EI60");

    let same_property = against(&earlier, fire_ratings("EI30", "EI60"));
    assert_eq!(changes(&same_property), ["1 known"]);

    let other_property = against(&earlier, fire_ratings("EI60", "none"));
    assert_eq!(changes(&other_property), ["1 new, 1 fixed"]);
}

#[test]
fn a_second_property_does_not_hide_behind_a_known_one() {
    let both = || fire_ratings("none", "none");

    let worse = against(&fire_ratings("none", "EI60"), both());
    assert_eq!(changes(&worse), ["1 new"]);

    assert_eq!(changes(&against(&both(), both())), ["1 known"]);
    let better = against(&both(), fire_ratings("EI60", "none"));
    assert_eq!(changes(&better), ["1 known"]);
}

#[test]
fn a_baseline_without_subjects_knows_any_property_under_a_pattern() {
    let mut earlier = json(&fire_ratings("none", "EI60"));
    let failure = &mut earlier["checks"][0]["specifications"][0]["failures"][0];
    failure.as_object_mut().unwrap().remove("subject").unwrap();
    let input = ids_partof::Input::bytes("known.json", earlier.to_string());

    let mut report = fire_ratings("EI60", "none");
    let baseline = ids_partof::Baseline::load(input).unwrap();
    report.compare(&baseline).unwrap();

    assert_eq!(changes(&report), ["1 known"]);
}
