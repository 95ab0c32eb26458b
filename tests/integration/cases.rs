//! The cases in `fixtures/cases`. Their answers are model-labelled: a language model worked out
//! each from the rules.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_json::Value;

use crate::support::*;

/// A row of a `cases.json`.
#[derive(Deserialize)]
struct Case {
    name: String,
    model: String,
    ids: String,
    #[serde(default)]
    args: Vec<String>,
    exit: i32,
    /// Words that the text output must hold, in any case.
    #[serde(default)]
    mentions: Vec<String>,
    specifications: Option<Vec<Answer>>,
    /// Warnings that must be given. An empty list allows none but those about the IDS.
    warnings: Option<BTreeSet<String>>,
}

#[derive(Debug, PartialEq, Deserialize)]
struct Answer {
    status: String,
    applicable: u64,
    /// The STEP ids that fail.
    failed: BTreeSet<u64>,
}

impl Answer {
    fn of(specification: &Value) -> Self {
        let failures = items(&specification["failures"]).iter();
        Self {
            status: specification["status"].as_str().unwrap().to_owned(),
            applicable: specification["applicable"].as_u64().unwrap(),
            failed: failures
                .map(|failure| failure["id"].as_u64().unwrap())
                .collect(),
        }
    }
}

impl Case {
    /// Runs the case as text and as JSON, and says what is wrong.
    fn verify(&self, folder: &str) -> Result<(), String> {
        let model = format!("{folder}/{}", self.model);
        let ids = format!("{folder}/{}", self.ids);
        let mut arguments = vec!["check", &model, &ids];
        arguments.extend(self.args.iter().map(String::as_str));
        let as_text = run(&arguments);
        arguments.extend(["--format", "json"]);
        let as_json = run(&arguments);

        for code in [as_text.code, as_json.code] {
            if code != self.exit {
                return Err(format!("exit code {code}, expected {}", self.exit));
            }
        }
        // A file's own name must not count as a mention.
        let output = as_text.stdout + &as_text.stderr;
        self.verify_mentions(&output.replace(&model, "").replace(&ids, ""))?;
        if let Some(expected) = &self.specifications {
            verify_answers(expected, &as_json.json()["checks"][0])?;
        }
        if let Some(expected) = &self.warnings {
            verify_warnings(expected, &as_json.json()["checks"][0])?;
        }
        Ok(())
    }

    fn verify_mentions(&self, output: &str) -> Result<(), String> {
        let output = output.to_lowercase();
        for words in &self.mentions {
            if !output.contains(&words.to_lowercase()) {
                return Err(format!("`{words}` is not in:\n{output}"));
            }
        }
        Ok(())
    }
}

fn verify_answers(expected: &[Answer], check: &Value) -> Result<(), String> {
    let specifications = items(&check["specifications"]);
    let found: Vec<_> = specifications.iter().map(Answer::of).collect();
    if found == expected {
        Ok(())
    } else {
        Err(format!("{found:?}, expected {expected:?}"))
    }
}

fn verify_warnings(expected: &BTreeSet<String>, check: &Value) -> Result<(), String> {
    let found: BTreeSet<_> = items(&check["warnings"])
        .iter()
        .map(|warning| warning["code"].as_str().unwrap().to_owned())
        .collect();
    let is_right = if expected.is_empty() {
        found.iter().all(|code| code.starts_with("ids-"))
    } else {
        found.is_superset(expected)
    };
    if is_right {
        Ok(())
    } else {
        Err(format!("warnings {found:?}, expected {expected:?}"))
    }
}

fn verify_set(name: &str) {
    let folder = format!("fixtures/cases/{name}");
    let cases: Vec<Case> = serde_json::from_str(&read(format!("{folder}/cases.json"))).unwrap();
    assert!(cases.len() > 10);
    let mut faults = Vec::new();
    for case in cases {
        if let Err(fault) = case.verify(&folder) {
            faults.push(format!("{}: {fault}", case.name));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn part_of_cases() {
    verify_set("partof");
}

#[test]
fn facet_cases() {
    verify_set("facets");
}

#[test]
fn input_cases() {
    verify_set("input");
}

#[test]
fn trust_cases() {
    verify_set("trust");
}
