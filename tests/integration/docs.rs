//! The manual stays true.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use ids_partof::codes::{Code, ErrorCode, FailureCode, ProblemCode, WarningCode};
use regex::Regex;
use walkdir::WalkDir;

use crate::support::*;

fn pages() -> Vec<PathBuf> {
    let mut pages = vec![PathBuf::from("README.md")];
    for entry in WalkDir::new("docs").sort_by_file_name() {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
    pages
}

/// With `UPDATE_EXPECTED=1`, the page is rewritten instead.
fn assert_page_is(path: &str, current: &str) {
    if std::env::var_os("UPDATE_EXPECTED").is_some() {
        std::fs::write(path, current).unwrap();
    }
    assert!(
        read(path) == current,
        "{path} is out of date: run the tests with UPDATE_EXPECTED=1"
    );
}

fn code_table<C: Copy + Into<Code>>(codes: &[C]) -> String {
    let mut table = "| Code | Meaning |\n|---|---|\n".to_owned();
    for &code in codes {
        let code = code.into();
        table += &format!("| `{code}` | {} |\n", code.meaning());
    }
    table
}

#[test]
fn the_output_shown_in_the_manual_is_real() {
    let session = Regex::new(r"(?s)```console\n\$ ids-partof ([^\n]*)\n.*?```").unwrap();
    assert!(session.is_match(&read("README.md")));
    for page in ["README.md", "docs/commands.md"] {
        let with_real_output = |found: &regex::Captures| {
            let arguments: Vec<_> = found[1].split(' ').collect();
            format!(
                "```console\n$ ids-partof {}\n{}```",
                &found[1],
                run(&arguments).stdout
            )
        };
        assert_page_is(page, &session.replace_all(&read(page), with_real_output));
    }
}

#[test]
fn the_tables_of_codes_are_those_of_the_enums() {
    let mut tables = vec![
        code_table(FailureCode::ALL),
        code_table(WarningCode::ALL),
        code_table(ProblemCode::ALL),
        code_table(ErrorCode::ALL),
    ]
    .into_iter();
    let table = Regex::new(r"\| Code \| Meaning \|\n(\|.*\n)+").unwrap();
    let page = read("docs/codes.md");
    let current = table.replace_all(&page, |_: &regex::Captures| tables.next().unwrap());
    assert_eq!(tables.len(), 0);
    assert_page_is("docs/codes.md", &current);
}

#[test]
fn no_two_codes_share_a_name() {
    let names: BTreeSet<_> = Code::all().map(Code::name).collect();
    assert_eq!(names.len(), Code::all().count());
}

#[test]
fn every_flag_is_in_the_manual() {
    let flag = Regex::new("--[a-z-]+").unwrap();
    let manual: String = pages().iter().map(read).collect();
    for command in ["check", "explain", "graph", "find", "draft", "lint"] {
        let help = run(&[command, "--help"]);
        assert_eq!(help.code, 0, "{command}");
        for flag in flag.find_iter(&help.stdout) {
            assert!(
                manual.contains(flag.as_str()),
                "{command} {}",
                flag.as_str()
            );
        }
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let link = Regex::new(r"\]\(([^):#]*)(?:#([^)]+))?\)").unwrap();
    for page in pages() {
        for found in link.captures_iter(&read(&page)) {
            let target = match &found[1] {
                "" => page.clone(),
                file => page.parent().unwrap().join(file),
            };
            assert!(target.exists(), "{}: {}", page.display(), &found[0]);
            if let Some(anchor) = found.get(2) {
                let has_heading = anchors(&target).contains(anchor.as_str());
                assert!(has_heading, "{}: {}", page.display(), &found[0]);
            }
        }
    }
}

/// The anchors that GitHub gives the headings of a page.
fn anchors(page: &Path) -> BTreeSet<String> {
    let dropped = Regex::new(r"^#+ |[^\w \-]").unwrap();
    let text = read(page);
    let headings = text.lines().filter(|line| line.starts_with('#'));
    headings
        .map(|heading| {
            dropped
                .replace_all(heading, "")
                .to_lowercase()
                .replace(' ', "-")
        })
        .collect()
}
