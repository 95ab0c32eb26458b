//! The model-labelled cases in `fixtures/cases`, each with an answer for every element.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::*;

fn run_set(name: &str) {
    let folder = format!("fixtures/cases/{name}");
    let cases: Value = serde_json::from_str(&read(format!("{folder}/cases.json"))).unwrap();
    assert!(items(&cases).len() > 10);
    for case in items(&cases) {
        let strings = |key| {
            case[key]
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(Value::as_str)
        };
        let [model, ids] =
            ["model", "ids"].map(|key| format!("{folder}/{}", case[key].as_str().unwrap()));
        let arguments: Vec<_> = ["check", &model, &ids]
            .into_iter()
            .chain(strings("args"))
            .collect();
        let (as_text, as_json) = (
            run(&arguments),
            run(&[&arguments[..], &["--format", "json"]].concat()),
        );
        assert_eq!(
            [as_text.code, as_json.code].map(Value::from),
            [(); 2].map(|()| case["exit"].clone()),
            "{}",
            case["name"]
        );
        let said = (as_text.stdout + &as_text.stderr)
            .replace(&model, "")
            .replace(&ids, "")
            .to_lowercase();
        strings("mentions").for_each(|word| assert_says(&said, &word.to_lowercase()));
        if let Some(wanted) = case["specifications"].as_array() {
            let found: Vec<_> = items(&as_json.json()["checks"][0]["specifications"])
                .iter()
                .map(|found| summary(found, "failures"))
                .collect();
            assert_eq!(
                found,
                wanted
                    .iter()
                    .map(|wanted| summary(wanted, "failed"))
                    .collect::<Vec<_>>(),
                "{}",
                case["name"]
            );
        }
    }
}

fn summary(specification: &Value, failures: &str) -> (Value, Value, BTreeSet<u64>) {
    let ids = items(&specification[failures])
        .iter()
        .map(|failure| failure.as_u64().or(failure["id"].as_u64()).unwrap());
    (
        specification["status"].clone(),
        specification["applicable"].clone(),
        ids.collect(),
    )
}

#[test]
fn part_of_cases() {
    run_set("partof");
}

#[test]
fn facet_cases() {
    run_set("facets");
}

#[test]
fn input_cases() {
    run_set("input");
}
