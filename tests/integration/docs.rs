//! The manual stays true.

use std::collections::BTreeSet;

use regex::Regex;

use crate::support::*;

#[test]
fn the_output_shown_in_the_manual_is_real() {
    let session = Regex::new(r"(?s)```console\n\$ ids-partof ([^\n]*)\n(.*?)```").unwrap();
    let manual = read("README.md") + &read("docs/commands.md");
    assert!(session.find_iter(&manual).count() >= 3);
    for found in session.captures_iter(&manual) {
        assert_eq!(
            run(&found[1].split(' ').collect::<Vec<_>>()).stdout,
            found[2],
            "{}",
            &found[1]
        );
    }
}

#[test]
fn the_manual_lists_exactly_the_codes_that_exist() {
    let prefixes = "ids|model|file|archive|baseline|element|entity|partof|attribute|property|classification|material|relation|unit|schema|version|missing|duplicate|two|unknown|only|nothing";
    let codes = |quote: &str, text: &str| {
        let code = Regex::new(&format!("{quote}((?:{prefixes})(?:-[a-z]+)+){quote}")).unwrap();
        code.captures_iter(text)
            .map(|found| found[1].to_owned())
            .filter(|code| code != "ids-partof")
            .collect::<BTreeSet<_>>()
    };
    let files = walkdir::WalkDir::new("src")
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let source: String = files
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .map(read)
        .collect();
    assert_eq!(codes("\"", &source), codes("`", &read("docs/codes.md")));
}

#[test]
fn every_flag_is_in_the_manual() {
    let (flag, manual) = (Regex::new("--[a-z-]+").unwrap(), read("docs/commands.md"));
    for command in ["check", "explain", "graph", "lint"] {
        flag.find_iter(&run(&[command, "--help"]).stdout)
            .for_each(|flag| assert_says(&manual, flag.as_str()));
    }
}
