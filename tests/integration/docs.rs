//! The manual stays true.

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
fn every_flag_is_in_the_manual() {
    let (flag, manual) = (Regex::new("--[a-z-]+").unwrap(), read("docs/commands.md"));
    for command in ["check", "explain", "graph", "lint"] {
        flag.find_iter(&run(&[command, "--help"]).stdout)
            .for_each(|flag| assert_says(&manual, flag.as_str()));
    }
}
