//! `lint --fix` and `lint --diff` on real files.

use std::fs;

use tempfile::TempDir;

use super::fixture;
use crate::support::{assert_says, read, run, run_with_input};

/// A folder that holds a copy of a fixture, and the path of that copy.
fn copy_of(name: &str) -> (TempDir, String) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("rules.ids");
    fs::write(&path, fixture(name)).unwrap();
    (folder, path.to_str().unwrap().to_owned())
}

#[test]
fn diff_changes_nothing_and_fix_changes_what_it_showed() {
    let (folder, path) = copy_of("misspelt");
    let preview = run(&["lint", "--diff", &path]);
    assert_eq!(preview.code, 1);
    assert_eq!(read(&path), fixture("misspelt"));

    let fixing = run(&["lint", "--fix", folder.path().to_str().unwrap()]);
    assert_eq!(fixing.code, 0);
    assert_says(&fixing.stdout, "Fixed 12 mistakes");
    assert_says(&fixing.stdout, "make any baseline again");
    let mended = read(&path);
    let added = preview.stdout.lines().filter(|line| line.starts_with("+ "));
    assert_eq!(added.filter(|line| mended.contains(&line[1..])).count(), 10);

    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    let again = run(&["lint", "--diff", &path]);
    assert_eq!(again.stdout, "There is nothing to fix.\n");
}

#[test]
fn json_says_what_was_mended_and_what_is_left() {
    let (_folder, path) = copy_of("older");
    let report = run(&["lint", "--fix", "--format", "json", &path]).json();
    let file = &report["files"][0];
    assert_eq!(file["repair"]["saved"], true);
    assert_says(&file["repair"]["notes"].to_string(), "widens the rule");
    assert_eq!(file["problems"][0]["fixable"], false);
}

#[test]
fn a_read_only_file_is_left_as_it_was() {
    let (_folder, path) = copy_of("older");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();

    let refused = run(&["lint", "--fix", &path]);
    assert_eq!(refused.code, 2);
    assert_says(&refused.stderr, "cannot write the file");
    assert_says(&refused.stdout, "1 file could not be fixed.");
    assert_eq!(read(&path), fixture("older"));
}

#[test]
fn standard_input_has_a_diff_but_cannot_be_fixed() {
    let ids = fixture("older");
    let preview = run_with_input(&["lint", "--diff", "-"], ids.as_bytes());
    assert_says(&preview.stdout, "Would fix");
    let refused = run_with_input(&["lint", "--fix", "-"], ids.as_bytes());
    assert_eq!(refused.code, 2);
    assert_says(&refused.stderr, "--diff");
}
