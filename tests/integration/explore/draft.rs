//! `draft`: the partOf rules that models follow.

use ids_partof::explore::Draft;
use ids_partof::{Input, Lint, Options, Report, Status};

use super::SCHOOL;
use crate::support::*;

fn draft(models: &[&str], share: f64) -> Draft {
    let inputs = models.iter().map(|&text| Input::bytes("test.ifc", text));
    Draft::new(inputs, share, &Options::default()).unwrap()
}

fn names(draft: &Draft) -> Vec<String> {
    draft.rules().iter().map(|rule| rule.name()).collect()
}

/// A line for each rule, with its counts.
fn outline(draft: &Draft) -> String {
    let mut text = String::new();
    for rule in draft.rules() {
        text += &format!("{}. {}\n", rule.name(), rule.description());
    }
    text
}

fn failing_names(report: &Report) -> Vec<&str> {
    let failures = report.specifications().flat_map(|one| one.failures());
    failures.filter_map(|one| one.element().name()).collect()
}

#[test]
fn a_draft_is_an_ids_of_optional_specifications_in_plain_words() {
    let drafted = run(&["draft", EXAMPLE_MODEL]);
    assert_eq!(drafted.code, 0);
    assert_eq!(drafted.stderr, "");
    insta::assert_snapshot!(drafted.stdout);
}

#[test]
fn a_tangled_model_gives_rules_that_lint_accepts_and_the_model_passes() {
    let office = read(OFFICE);
    let drafted = draft(&[&office], 100.0);
    insta::assert_snapshot!(outline(&drafted));

    let ids = drafted.to_ids().unwrap();
    let strict = options(|options| options.deny_warnings = true);
    let lint = Lint::new([Input::bytes("draft.ids", ids.as_str())], &strict);
    assert_eq!(lint.status(), Status::Pass);
    assert_eq!(check(&office, &ids).status(), Status::Pass);
}

#[test]
fn a_model_that_has_lost_its_fills_fails_its_own_draft() {
    let good = read(EXAMPLE_MODEL);
    let ids = draft(&[&good], 100.0).to_ids().unwrap();
    let lines = good.lines();
    let broken: String = lines.filter(|line| !line.contains("RELFILLS")).collect();
    assert_eq!(failing_names(&check(broken, &ids)), ["Plant room door"]);
}

#[test]
fn a_lower_share_adds_the_rules_that_find_the_odd_elements() {
    let school = read(SCHOOL);
    let usual = draft(&[&school], 90.0);
    let report = check(&school, &usual.to_ids().unwrap());
    assert_eq!(failing_names(&report), ["Door 2.4", "Duct 1.3"]);

    let of_all = names(&draft(&[&school], 100.0));
    assert!(of_all.iter().all(|name| names(&usual).contains(name)));
    assert_eq!(names(&draft(&[&school], 90.1)), of_all);
}

#[test]
fn a_wall_and_its_standard_case_are_one_kind() {
    let drafted = draft(&[&read(SCHOOL)], 90.0);
    let mut rules = drafted.rules().iter();
    let in_walls = rules.find(|rule| rule.wholes[0].name == "IfcWall").unwrap();
    assert_eq!(in_walls.wholes.len(), 1);
    assert_eq!(
        in_walls.wholes[0].classes,
        ["IfcWall", "IfcWallStandardCase"]
    );
    assert_eq!(in_walls.followed(), 9);
}

#[test]
fn what_other_rules_imply_is_left_out() {
    let members_in_a_stair = model(
        "#1=IFCBUILDINGSTOREY(@);#2=IFCSTAIR(@);#3=IFCMEMBER(@);
        #4=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#2),#1);#5=IFCRELAGGREGATES(@,$,$,#2,(#3));",
    );
    let expected = [
        "Every IfcMember is aggregated in an IfcStair",
        "Every IfcStair is contained in an IfcBuildingStorey",
    ];
    assert_eq!(names(&draft(&[&members_in_a_stair], 100.0)), expected);
}

#[test]
fn several_models_give_the_rules_that_they_follow_together() {
    let pump_in = |place: &str| {
        model(&format!(
            "#1={place}(@);#2=IFCPUMP(@);#3=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#2),#1);"
        ))
    };
    let drafted = draft(&[&pump_in("IFCSPACE"), &pump_in("IFCSITE")], 100.0);
    assert_eq!(
        outline(&drafted),
        "Every IfcPump is contained in an IfcSite or IfcSpace. Followed by 2 of 2 IfcPump when \
         drafted: 1 in an IfcSite, 1 in an IfcSpace.\n"
    );
}

#[test]
fn an_ifc2x3_occurrence_counts_under_the_name_that_its_type_gives_it() {
    let placed =
        model("#1=IFCSPACE(@);#2=IFCPUMP(@);#3=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#2),#1);");
    let stray = model_in(
        "IFC2X3",
        "#1=IFCFLOWMOVINGDEVICE(@);#2=IFCPUMPTYPE(@);#3=IFCRELDEFINESBYTYPE(@,$,$,(#1),#2);",
    );
    assert!(draft(&[&placed, &stray], 100.0).rules().is_empty());
    assert_says(&outline(&draft(&[&placed, &stray], 50.0)), "1 of 2 IfcPump");
}

#[test]
fn a_model_that_follows_no_rule_is_an_error_and_no_empty_ids() {
    let bare = model("#1=IFCPROJECT(@);#2=IFCSITE(@);#3=IFCRELAGGREGATES(@,$,$,#1,(#2));");
    let refused = run_with_input(&["draft", "-"], bare.as_bytes());
    assert_eq!(refused.code, 2);
    assert_eq!(refused.stdout, "");
    assert_says(&refused.stderr, "no partOf rule can be drafted");
}

#[test]
fn a_share_is_a_percentage() {
    let plain = run(&["draft", SCHOOL, "--share", "90"]);
    assert_eq!(
        run(&["draft", SCHOOL, "--share", "90%"]).stdout,
        plain.stdout
    );
    for share in ["0.9", "101", "NaN", "most"] {
        let refused = run(&["draft", SCHOOL, "--share", share]);
        assert_eq!(refused.code, 2, "{share}");
        assert_says(&refused.stderr, "percentage");
    }
}

#[test]
fn one_unreadable_model_stops_the_draft() {
    let refused = run(&["draft", SCHOOL, "missing.ifc"]);
    assert_eq!(refused.code, 2);
    assert_eq!(refused.stdout, "");
    assert_says(&refused.stderr, "missing.ifc");
}
