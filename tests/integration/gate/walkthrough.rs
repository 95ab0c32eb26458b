//! The commands of `docs/deliveries.md` print what the page shows.
//!
//! With `UPDATE_EXPECTED=1`, this test writes their output into the page.

use std::path::Path;
use std::process::Command;

use crate::cli::folder::{Folder, finish};
use crate::support::*;

const PAGE: &str = "docs/deliveries.md";
/// Noon on 9 March 2026, the day of the second delivery.
const NOW: &str = "1773057600";

/// What a line prints in a shell, on both streams.
fn output_of(line: &str, folder: &Folder) -> String {
    let program = Path::new(env!("CARGO_BIN_EXE_ids-partof"));
    let search_path = std::env::var("PATH").unwrap();
    let search_path = format!("{}:{search_path}", program.parent().unwrap().display());
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("exec 2>&1; {line}")])
        .current_dir(folder.path(""))
        .env("PATH", search_path)
        .env("LC_ALL", "C")
        .env("SOURCE_DATE_EPOCH", NOW)
        .env_remove("CLICOLOR_FORCE");
    finish(&mut shell).stdout
}

/// The page, with the true output below each command of its `console` blocks.
fn replayed(page: &str) -> String {
    let folder = Folder::copy_of("fixtures/delivery");
    let mut replayed = String::new();
    let mut is_in_session = false;
    for line in page.lines() {
        let is_fence = line.starts_with("```");
        if is_fence {
            is_in_session = line == "```console";
        }
        if is_fence || !is_in_session {
            replayed += &format!("{line}\n");
        } else if let Some(command) = line.strip_prefix("$ ") {
            replayed += &format!("{line}\n{}", output_of(command, &folder));
        }
    }
    replayed
}

#[test]
fn the_page_shows_what_its_commands_print() {
    let page = read(PAGE);
    assert!(page.matches("\n$ ids-partof check").count() >= 3);

    let replayed = replayed(&page);

    if std::env::var_os("UPDATE_EXPECTED").is_some() {
        std::fs::write(PAGE, replayed).unwrap();
    } else {
        let diff = similar::TextDiff::from_lines(&page, &replayed);
        let diff = diff.unified_diff().to_string();
        assert!(page == replayed, "rerun with UPDATE_EXPECTED=1:\n{diff}");
    }
}
