//! Data moves one way through the modules, and these tests keep it so.

use regex::Regex;
use walkdir::WalkDir;

use crate::support::read;

/// The lines of a folder's sources that name any of these modules.
fn uses(folder: &str, modules: &[&str]) -> Vec<String> {
    let modules = modules.join("|");
    let single = format!(r"\bcrate::({modules})\b");
    let grouped = format!(r"\bcrate::\{{([^}}]*[ ,])?({modules})\b");
    let parser = r"\bifc_step_parser\b";
    let forbidden = Regex::new(&format!("{single}|{grouped}|{parser}")).unwrap();

    let mut lines = Vec::new();
    let mut file_count = 0;
    for entry in WalkDir::new(folder) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            file_count += 1;
            for found in forbidden.find_iter(&read(&path)) {
                lines.push(format!("{}: {}", path.display(), found.as_str()));
            }
        }
    }
    assert!(file_count > 0, "{folder} has no sources");
    lines
}

#[test]
fn reports_and_the_gate_know_neither_the_model_the_checker_nor_the_parser() {
    for folder in ["src/report", "src/gate"] {
        assert_eq!(uses(folder, &["model", "check"]), Vec::<String>::new());
    }
}

#[test]
fn the_findings_are_plain_data() {
    let found = uses("src/findings", &["model", "check", "gate", "report"]);
    assert_eq!(found, Vec::<String>::new());
}

#[test]
fn the_test_would_notice_an_import() {
    assert!(!uses("src/check", &["model"]).is_empty());
}
