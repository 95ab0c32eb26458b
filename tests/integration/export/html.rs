//! The acceptance record.

use std::time::{Duration, UNIX_EPOCH};

use ids_partof::{Baseline, Format, Input, Options, Report};
use scraper::{Html, Selector};

use super::scenes::*;
use crate::support::*;

struct Page(Html);

impl Page {
    fn of(report: &Report) -> Self {
        Self::parse(&text(report, Format::Html))
    }

    fn parse(source: &str) -> Self {
        Self(Html::parse_document(source))
    }

    /// The text of each element that a selector finds, with single spaces.
    fn texts(&self, selector: &str) -> Vec<String> {
        let mut texts = Vec::new();
        for found in self.0.select(&Selector::parse(selector).unwrap()) {
            let text: String = found.text().collect();
            texts.push(text.split_whitespace().collect::<Vec<_>>().join(" "));
        }
        texts
    }

    fn text(&self, selector: &str) -> String {
        self.texts(selector).join(" | ")
    }

    fn count(&self, selector: &str) -> usize {
        self.texts(selector).len()
    }

    fn links(&self) -> Vec<&str> {
        let selector = Selector::parse("a").unwrap();
        let links = self.0.select(&selector);
        links.map(|link| link.attr("href").unwrap()).collect()
    }
}

fn second_week() -> Page {
    Page::parse(&two_weeks("--compare", "html").read("week-2.html"))
}

#[test]
fn names_stay_text() {
    let source = text(&awkward(), Format::Html);
    assert!(!source.contains(|character: char| character.is_control() && character != '\n'));

    let page = Page::parse(&source);
    let names = page.texts(".failure b");
    assert_says(&names[0], AWKWARD_NAME);
    assert_says(&names[1], r"\u{1b}[2J\u{0}");
    assert_eq!(page.texts(".specification .title")[0], "Housed <b> {1}");
    assert_eq!(page.count("script"), 1);
}

#[test]
fn the_page_needs_no_other_file_and_every_link_leads_somewhere() {
    let page = second_week();
    assert_eq!(page.count("[src], link:not([href^='data:'])"), 0);
    assert!(page.links().len() > 5);
    for link in page.links() {
        assert!(link.starts_with('#'), "{link}");
        assert_eq!(page.count(link), 1, "{link}");
    }
}

#[test]
fn the_record_says_what_was_checked_when_and_how() {
    let options = options(|set| {
        set.title = Some("Stage 3 <handover>".to_owned());
        set.date = Some(UNIX_EPOCH + Duration::from_secs(1_800_000_000));
        set.checksums = true;
        set.subtypes = true;
    });
    let report = awkward_as("awkward.ifc", &options);
    let page = Page::of(&report);
    assert_eq!(page.text("h1"), "Stage 3 <handover>");
    assert_eq!(page.text("time"), "2027-01-15");
    let files = page.text("#files");
    assert_says(&files, "Awkward rules, version 2.1");
    assert_says(&files, "--containment strict --subtypes");
    assert_says(&files, report.models().next().unwrap().sha256().unwrap());
    assert_says(&files, report.ids_files().next().unwrap().sha256().unwrap());

    assert_eq!(Page::of(&awkward()).count(".checksum"), 0);
}

#[test]
fn an_unused_specification_is_not_counted_as_met() {
    let page = Page::of(&awkward());
    assert_eq!(
        page.texts(".figures div"),
        [
            "Specifications met 1 of 3 1 more applied to nothing",
            "Checks met 40% 2 of 5",
            "Elements checked 50% 2 of 4",
            "Tasks 1 2 open failures"
        ]
    );
    assert_eq!(
        page.texts(".check summary > .badge"),
        ["fail", "pass", "invalid", "unused"]
    );
}

#[test]
fn the_tree_counts_places_and_what_is_part_of_nothing() {
    let page = Page::of(&awkward());
    assert_eq!(
        page.texts(".places tbody tr"),
        [
            "Awkward names IfcProject 3 2 2",
            "Ground IfcBuildingStorey 3 2 2"
        ]
    );
    assert_eq!(page.text(".unplaced tbody tr"), "IfcColumn 1 0 0");
    assert_says(&page.text(".classes"), "IfcColumn 1 0");
}

#[test]
fn only_a_plain_pass_is_green() {
    let passing = Page::of(&passing_wall("", &Options::default()));
    assert_eq!(passing.text(".verdict.pass strong"), "pass");

    let mut report = check(walls(3), &rule(&entity("IFCWALL"), &material("")));
    let stored = Input::bytes("known.json", bytes(&report, Format::Json));
    report.compare(&Baseline::load(stored).unwrap()).unwrap();
    let page = Page::of(&report);
    assert_eq!(page.text(".verdict strong"), "no new failures; 3 open");
    assert_eq!(page.count(".pass"), 0);

    for Blocked { code, report } in blocked_runs() {
        let verdict = format!(".verdict.{}", report.status().name());
        assert_eq!(Page::of(&report).count(&verdict), 1, "{code}");
    }
}

#[test]
fn a_delivery_shows_its_matrix_progress_and_waivers() {
    let page = second_week();
    let mut listing = Vec::new();
    for selector in ["#matrix tr", "#progress tr", ".resolved p", "#waivers tr"] {
        listing.push(page.texts(selector).join("\n"));
    }
    insta::assert_snapshot!(listing.join("\n\n"));
}

#[test]
fn what_is_new_is_marked_for_the_filter() {
    let page = second_week();
    assert_eq!(page.count("#new-only"), 1);
    assert_eq!(page.count(".failure[data-new]"), 1);
    // The filter hides an entry with all that is in it, so each one around the failure is marked.
    let nested = ".specification[data-new] .rule[data-new] .cause[data-new] .failure[data-new]";
    assert_eq!(page.count(nested), 1);
    assert_eq!(page.count(".task[data-new] .element[data-new]"), 1);
}

#[test]
fn every_allowed_value_is_shown() {
    let values: Vec<_> = (1..=40).map(|n| format!("enumeration=Type {n}")).collect();
    let named = attribute("Name", &values.join(";"));
    let page = Page::of(&check(walls(1), &rule(&entity("IFCWALL"), &named)));
    assert_says(&page.text(".sentence"), "Type 40");
    assert_says(&page.text(".task"), "Type 40");
}

#[test]
fn many_failures_are_cut_unless_all_are_asked_for() {
    let ids = rule(&entity("IFCWALL"), &material(""));
    let page = Page::of(&check(walls(3_010), &ids));
    assert_eq!(page.count(".failure"), 3_000);
    assert_eq!(page.text(".cause .more"), "Not listed: 10 more elements.");
    assert_eq!(page.count("#abridged"), 1);

    let all = options(|set| set.all = true);
    let page = Page::of(&check_with(walls(3_010), &ids, &all));
    assert_eq!(page.count(".failure"), 3_010);
    assert_eq!(page.count("#abridged, .more"), 0);
}

#[test]
fn many_tasks_and_causes_are_cut() {
    let in_own_set = |index| property(&format!("Set{index}"), "Code", "", "");
    let requirements: String = (0..1_200).map(in_own_set).collect();
    let page = Page::of(&check(walls(1), &rule(&entity("IFCWALL"), &requirements)));
    assert_eq!(page.count(".task"), 500);
    assert_eq!(page.count(".cause"), 1_000);
    assert_eq!(
        page.texts(".more"),
        [
            "Not listed: 700 more tasks.",
            "Not listed: 200 more causes."
        ]
    );
}

#[test]
fn long_names_are_clipped() {
    assert!(!holds_long_name(&text(&long_names(), Format::Html)));
}
