use ids_partof::{Baseline, Format, Input, Options, Report, Status};

use crate::support::*;

fn named(name: &str, facet: &str) -> String {
    named_specification(name, &entity("IFCWALL"), facet)
}

fn walls(global_ids: &[&str]) -> String {
    model(
        &global_ids
            .iter()
            .zip(1..)
            .map(|(global_id, id)| format!("#{id}=IFCWALL('{global_id}');"))
            .collect::<String>(),
    )
}

/// The status, and each specification's counts of new, known and fixed.
fn against(earlier: &Report, mut report: Report) -> (Status, String) {
    report
        .compare(
            &Baseline::load(Input::bytes("baseline.json", bytes(earlier, Format::Json))).unwrap(),
        )
        .unwrap();
    let document = json(&report);
    let specifications = items(&document["checks"])
        .iter()
        .flat_map(|check| items(&check["specifications"]));
    let counts = specifications.map(|found| {
        ["new", "known", "fixed"]
            .map(|key| found["baseline"][key].to_string())
            .join("/")
    });
    (report.status(), counts.collect::<Vec<_>>().join(" "))
}

#[test]
fn a_re_export_and_a_reordered_reworded_ids_change_nothing() {
    let oak_or_ash = material("enumeration=Oak;enumeration=Ash");
    let earlier = check(
        walls(&["a", "b"]),
        &ids(&(named("One", &(oak_or_ash + &attribute("Name", "")))
            + &named("Two", &part_of("", "IFCSPACE")))),
    );
    let reordered = attribute("enumeration=Name", "")
        + &with(
            r#"instructions="New words""#,
            &material("enumeration=Ash;enumeration=Oak"),
        );
    let rules = rules(
        &ids(&(named("Two", &part_of("", "IFCSPACE")) + &named("One", &reordered))),
        &Options::default(),
    );
    let report = rules.check([Input::bytes("renamed.ifc", walls(&["b", "a"]))]);
    assert_eq!(
        against(&earlier, report),
        (Status::Pass, "0/2/0 0/4/0".into())
    );
}

#[test]
fn another_spelling_of_a_typed_value_changes_nothing() {
    let ids = |length, boolean| {
        rule(
            &entity("IFCWALL"),
            &(property("P", "L", "IFCLENGTHMEASURE", length)
                + &property("P", "B", "IFCBOOLEAN", boolean)),
        )
    };
    assert_eq!(
        against(
            &check(walls(&["a"]), &ids("1", "true")),
            check(walls(&["a"]), &ids("1.0", "1"))
        ),
        (Status::Pass, "0/2/0".into())
    );
}

#[test]
fn nothing_new_is_hidden() {
    let ids = ids(&named("One", &material("Oak")));
    let earlier = check(walls(&["a", "b"]), &ids);
    for (report, status, counts) in [
        (check(walls(&["a"]), &ids), Status::Pass, "0/1/1"),
        (check(walls(&["a", "c"]), &ids), Status::Fail, "1/1/1"),
        (check(walls(&["a", "a", "b"]), &ids), Status::Fail, "1/2/0"),
        (check(walls(&[]), &ids), Status::Fail, "1/0/2"),
        (
            check(walls(&["a", "b"]), &ids.replace("Oak", "Ash")),
            Status::Fail,
            "2/0/0",
        ),
        (
            check(walls(&["a", "b"]), &ids.replace("material", "materiel")),
            Status::Error,
            "0/0/0",
        ),
    ] {
        assert_eq!(against(&earlier, report), (status, counts.into()));
    }
    assert_eq!(
        against(&check(walls(&[]), &ids), check(walls(&[]), &ids)),
        (Status::Pass, "0/1/0".into())
    );
}

#[test]
fn what_is_left_out_is_not_fixed() {
    let (model, ids) = (
        walls(&["a"]),
        ids(&(named("One", &material("")) + &named("Two", &material("")))),
    );
    let only = options(|options| options.only = Some("Two".into()));
    assert_eq!(
        against(&check(&model, &ids), check_with(&model, &ids, &only)),
        (Status::Pass, "0/1/0".into())
    );
}

#[test]
fn models_pair_by_path_and_then_by_project() {
    let rules = rules(
        &rule(&entity("IFCWALL"), &material("")),
        &Options::default(),
    );
    let report = |models: [(&str, &str, &str); 3]| {
        rules.check(models.map(|(path, project, wall)| {
            Input::bytes(
                path,
                model(&format!("#1=IFCPROJECT('{project}');#2=IFCWALL('{wall}');")),
            )
        }))
    };
    let earlier = report([
        ("a.ifc", "P", "a"),
        ("b.ifc", "Q", "b"),
        ("c.ifc", "R", "c"),
    ]);
    let now = report([
        ("./a.ifc", "Other", "a"),
        ("b2.ifc", "Q", "b"),
        ("d.ifc", "S", "c"),
    ]);
    assert_eq!(
        against(&earlier, now),
        (Status::Fail, "0/1/0 0/1/0 1/0/0".into())
    );
}

/// Users keep such files. If this fails, the fingerprints or the reader have broken them: fix that, not the fixture.
#[test]
fn a_version_1_report_stays_valid_as_a_baseline() {
    let folder = "fixtures/report-v1";
    let baseline = format!("{folder}/report.json");
    let now = run(&["check", folder, "--baseline", &baseline, "--format", "json"]);
    let (document, stored) = (now.json(), serde_json::from_str(&read(&baseline)).unwrap());
    assert_eq!(
        (
            now.code,
            &document["status"],
            &document["checks"][0]["status"]
        ),
        (0, &"pass".into(), &"fail".into())
    );
    assert_keeps_keys(&stored, &document);
    for specification in items(&document["checks"][0]["specifications"]) {
        assert!(
            specification["baseline"]["known"] != 0 && specification["baseline"]["fixed"] == 0,
            "{}",
            specification["name"]
        );
    }
}

fn assert_keeps_keys(stored: &serde_json::Value, now: &serde_json::Value) {
    for (key, value) in stored.as_object().into_iter().flatten() {
        assert_keeps_keys(
            value,
            now.get(key)
                .unwrap_or_else(|| panic!("the key `{key}` is gone")),
        );
    }
    stored
        .as_array()
        .into_iter()
        .flatten()
        .enumerate()
        .for_each(|(index, item)| assert_keeps_keys(item, &now[index]));
}

#[test]
fn an_unfit_baseline_is_refused() {
    let with_baseline = |baseline, flag| {
        run(&[
            "check",
            EXAMPLE_MODEL,
            EXAMPLE_IDS,
            "--baseline",
            baseline,
            flag,
        ])
    };
    for (run, cause) in [
        (
            with_baseline("fixtures/report-v1/report.json", "--subtypes"),
            "was made with `--containment strict`",
        ),
        (
            with_baseline("fixtures/cases/input/cases.json", "--all"),
            "this is no JSON report of ids-partof",
        ),
    ] {
        assert_eq!((run.code, run.stdout.as_str()), (2, ""));
        assert_says(&run.stderr, cause);
    }
    assert_says(
        &Baseline::load(Input::bytes("next.json", r#"{"format_version": 2}"#))
            .err()
            .unwrap()
            .help,
        "newer",
    );
}
