//! A baseline shows in every format.

use ids_partof::{Format, Report};

use super::{against, for_walls, walls};
use crate::support::*;

/// `Oak` fails on each of the walls, and `Pumps` because there is no pump.
fn run(global_ids: &[&str]) -> Report {
    let pumps = named_specification("Pumps", &entity("IFCPUMP"), "");
    let ids = ids(&(for_walls("Oak", &material("Oak")) + &pumps));
    check(walls(global_ids), &ids)
}

fn with_one_new_failure() -> Report {
    against(&run(&["old"]), run(&["old", "young"]))
}

fn with_no_new_failure() -> Report {
    against(&run(&["old", "gone"]), run(&["old"]))
}

#[test]
fn sarif_gives_every_result_a_state() {
    let sarif = text(&with_one_new_failure(), Format::Sarif);
    let sarif: serde_json::Value = serde_json::from_str(&sarif).unwrap();

    let results = &sarif["runs"][0]["results"];
    assert_eq!(column(results, "baselineState"), "new unchanged unchanged");
    assert_eq!(column(results, "level"), "error note note");
}

#[test]
fn junit_skips_a_specification_whose_failures_are_all_known() {
    let junit = text(&with_one_new_failure(), Format::Junit);
    let junit = roxmltree::Document::parse(&junit).unwrap();

    let cases = junit
        .descendants()
        .filter(|node| node.has_tag_name("testcase"));
    let outcomes = cases.map(|case| case.first_element_child().unwrap());
    let outcomes: Vec<_> = outcomes.map(|node| node.tag_name().name()).collect();
    assert_eq!(outcomes, ["failure", "skipped"]);
}

#[test]
fn csv_marks_every_row_even_that_for_a_lack_of_elements() {
    let table = text(&with_one_new_failure(), Format::Csv);
    let cells_below = |heading: &str| -> Vec<String> {
        let mut reader = csv::Reader::from_reader(table.as_bytes());
        let headings = reader.headers().unwrap();
        let index = headings.iter().position(|cell| cell == heading).unwrap();
        let rows = reader.records();
        rows.map(|row| row.unwrap()[index].to_owned()).collect()
    };

    assert_eq!(cells_below("baseline"), ["known", "new", "known"]);
    for fingerprint in cells_below("fingerprint") {
        assert_eq!(fingerprint.len(), 40);
    }
}

#[test]
fn text_counts_what_is_new_and_what_is_removed() {
    assert_says(&text(&with_one_new_failure(), Format::Text), "1 new");
    assert_says(&text(&with_no_new_failure(), Format::Text), "1 removed");
}

#[test]
fn no_report_for_people_says_only_pass_while_failures_are_open() {
    let report = with_no_new_failure();
    for format in [Format::Text, Format::Markdown, Format::Html] {
        let shown = text(&report, format).to_lowercase();
        assert_says(&shown, "no new failures; 2 open");
    }
}
