//! The Markdown report, as a reader of Markdown sees it.

use ids_partof::{Format, Input, Options};
use pulldown_cmark::{Event, Parser};

use super::{DATA, HOSTILE, STRUCTURE, as_baseline, second_week, workshop};
use crate::support::*;

#[test]
fn the_verdict_and_the_tasks_come_before_the_specifications() {
    insta::assert_snapshot!(text(&second_week(), Format::Markdown));
}

#[test]
fn the_heading_is_no_bare_pass_while_failures_are_open() {
    let mut report = workshop(&[STRUCTURE]);
    report
        .compare(&as_baseline(&workshop(&[STRUCTURE])))
        .unwrap();
    let open: usize = report.specifications().map(|one| one.open_count()).sum();
    let heading = format!("## ids-partof: no new failures; {open} open\n");
    assert!(text(&report, Format::Markdown).starts_with(&heading));
}

#[test]
fn every_name_is_in_a_code_span_where_it_neither_mentions_nor_links() {
    let in_xml = HOSTILE.replace('<', "&lt;").replace('\u{1b}', "");
    let requirement = property(&in_xml, &in_xml, "", &in_xml);
    let ids = ids(&named_specification(
        &in_xml,
        &entity("IFCDOOR"),
        &requirement,
    ));
    let model = model(&format!("#1=IFCDOOR(@,'{HOSTILE}');#2=IFCWALL(@);"));
    let options = options(|options| {
        options.title = Some(HOSTILE.to_owned());
        options.min_coverage = Some(100.0);
    });
    let models = ["@one|.ifc", "@two.ifc"].map(|name| Input::bytes(name, model.as_str()));
    let markdown = text(&rules(&ids, &options).check(models), Format::Markdown);

    let mut spans = Vec::new();
    for event in Parser::new_ext(&markdown, pulldown_cmark::Options::ENABLE_TABLES) {
        match event {
            Event::Code(code) => spans.push(code.into_string()),
            Event::Text(text) => assert!(!text.contains(['@', '#', '`', '*']), "{text}"),
            Event::Html(html) | Event::InlineHtml(html) => panic!("a name became {html}"),
            _ => {}
        }
    }
    assert!(spans.contains(&"@one|.ifc".to_owned()), "{markdown}");
    assert!(
        spans.contains(&HOSTILE.replace('\u{1b}', r"\u{1b}")),
        "{markdown}"
    );
}

#[test]
fn a_long_report_is_cut_and_keeps_its_warnings() {
    let rules = ids_partof::Rules::load([Input::file(DATA)], &Options::default()).unwrap();
    let model = read(super::WORKSHOP).replace("#16=IFCBUILDINGELEMENTPROXY", "#16=IFCTELEPORTER");
    let models = (0..30).map(|index| Input::bytes(format!("{index}.ifc"), model.as_str()));
    let markdown = text(&rules.check(models), Format::Markdown);

    assert!(markdown.len() < 31_000);
    assert_says(&markdown, "sections are left out for length");
    assert_says(&markdown, "IFCTELEPORTER");
}

#[test]
fn a_chain_that_is_cut_says_so() {
    let markdown = |steps: usize| {
        let mut records = "#1=IFCBEAM(@);".to_owned();
        for part in 1..=steps {
            let whole = part + 1;
            records += &format!("#{whole}=IFCELEMENTASSEMBLY(@);");
            records += &format!("#{}=IFCRELNESTS(@,$,$,#{whole},(#{part}));", 100 + part);
        }
        let in_roof = format!("<partOf>{}</partOf>", entity("IFCROOF"));
        let ids = ids(&named_specification("Beams", &entity("IFCBEAM"), &in_roof));
        let report = check_with(model(&records), &ids, &Options::default());
        text(&report, Format::Markdown)
    };
    assert!(!markdown(6).contains("and further up"));
    assert_says(&markdown(7), "→ and further up");
}
