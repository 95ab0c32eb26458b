//! The pages on exploring show real output. `UPDATE_EXPECTED=1` rewrites their console blocks.

use std::path::Path;

use regex::{Captures, Regex};
use tempfile::TempDir;

use super::SCHOOL;
use crate::support::*;

const REFERENCE: &str = "docs/exploring.md";
const TUTORIAL: &str = "docs/writing-a-partof-rule.md";

/// A folder that the commands of a page can write to, with the fixtures that they read.
fn working_folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for fixture in [EXAMPLE_MODEL, EXAMPLE_IDS, SCHOOL] {
        let copy = folder.path().join(fixture);
        std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
        std::fs::copy(fixture, copy).unwrap();
    }
    folder
}

/// What a terminal shows for a command, which may quote a word and redirect its output.
fn execute(line: &str, folder: &Path) -> String {
    let (line, file) = match line.split_once(" > ") {
        Some((line, file)) => (line, Some(file)),
        None => (line, None),
    };
    let word = Regex::new("'[^']*'|[^ ]+").unwrap();
    let words = word.find_iter(line).map(|word| word.as_str());
    let words: Vec<_> = words.map(|word| word.trim_matches('\'')).collect();
    let output = command(&words).current_dir(folder).output().unwrap();

    let mut shown = Vec::new();
    match file {
        Some(file) => std::fs::write(folder.join(file), output.stdout).unwrap(),
        None => shown = output.stdout,
    }
    shown.extend(output.stderr);
    String::from_utf8(shown).unwrap()
}

/// The page, with what each command prints today.
fn replayed(page: &str, folder: &Path) -> String {
    let block = Regex::new("(?s)```console\n(.*?)```").unwrap();
    let replay = |block: &Captures| {
        let mut session = String::new();
        for line in block[1].lines() {
            if let Some(arguments) = line.strip_prefix("$ ids-partof ") {
                session += &format!("{line}\n{}", execute(arguments, folder));
            }
        }
        format!("```console\n{session}```")
    };
    assert!(block.find_iter(page).count() >= 3);
    block.replace_all(page, replay).into_owned()
}

#[test]
fn the_output_on_each_page_is_real() {
    for path in [REFERENCE, TUTORIAL] {
        let page = read(path).replace("\r\n", "\n");
        let current = replayed(&page, working_folder().path());
        if std::env::var_os("UPDATE_EXPECTED").is_some() {
            std::fs::write(path, &current).unwrap();
        } else {
            assert!(
                page == current,
                "{path} is out of date: test with UPDATE_EXPECTED=1"
            );
        }
    }
}

#[test]
fn the_xml_in_the_tutorial_is_from_the_files_that_it_writes() {
    let page = read(TUTORIAL).replace("\r\n", "\n");
    let folder = working_folder();
    replayed(&page, folder.path());
    let written = read(folder.path().join("ducts.ids")) + &read(folder.path().join("usual.ids"));

    let block = Regex::new("(?s)```xml\n(.*?)```").unwrap();
    assert!(block.is_match(&page));
    for excerpt in block.captures_iter(&page) {
        let words: Vec<_> = excerpt[1].split_whitespace().collect();
        assert_says(&written, &words.join(" "));
    }
}

#[test]
fn every_flag_is_in_the_reference() {
    let flag = Regex::new("--[a-z-]+").unwrap();
    let reference = read(REFERENCE);
    let of_every_command = ["--color", "--threads", "--help"];
    for name in ["explain", "graph", "find", "draft"] {
        for found in flag.find_iter(&run(&[name, "--help"]).stdout) {
            if !of_every_command.contains(&found.as_str()) {
                assert_says(&reference, found.as_str());
            }
        }
    }
}
