//! The JUnit report, as a CI server reads it.

use ids_partof::{Format, Report};
use roxmltree::Document;

use super::{HOSTILE, second_week};
use crate::support::*;

/// Each case as its name and, unless it passes, the element that says why.
fn cases(report: &Report) -> Vec<String> {
    let xml = text(report, Format::Junit);
    let document = Document::parse(&xml).unwrap();
    let mut cases = Vec::new();
    for case in document
        .descendants()
        .filter(|node| node.has_tag_name("testcase"))
    {
        let name = case.attribute("name").unwrap();
        cases.push(match case.first_element_child() {
            Some(problem) => format!("{name}: {}", problem.tag_name().name()),
            None => name.to_owned(),
        });
    }
    cases
}

#[test]
fn unused_known_and_waived_specifications_are_skipped() {
    insta::assert_snapshot!(text(&second_week(), Format::Junit));
}

#[test]
fn names_differ_even_for_specifications_of_one_name_on_one_line() {
    let doors = |name| named_specification(name, &entity("IFCDOOR"), "");
    let names = ["Doors", "Doors", "Doors", "Doors (line 3)"];
    let report = check(model("#1=IFCDOOR(@);"), &ids(&names.map(doors).concat()));
    assert_eq!(
        cases(&report),
        [
            "Doors",
            "Doors (line 3)",
            "Doors (line 3, 2)",
            "Doors (line 3) (line 3)"
        ]
    );
}

#[test]
fn whatever_fails_the_run_fails_a_case() {
    let options = options(|options| {
        options.min_coverage = Some(90.0);
        options.deny_warnings = true;
    });
    let ids = rule(&entity("IFCDOOR"), "");
    let report = check_with(model("#1=IFCDOOR(@);#2=IFCWALL(@);"), &ids, &options);
    assert_eq!(
        cases(&report),
        [
            "Rule",
            "There are no warnings: failure",
            "Enough of test.ifc is checked: failure"
        ]
    );

    let lost_a_record = model(&format!("#1=IFCDOOR(@);#2={CONTAINED}(@,$,$,(#1),#99);"));
    let in_no_space = rule(&entity("IFCDOOR"), &prohibited(&part_of("", "IFCSPACE")));
    let report = check(lost_a_record, &in_no_space);
    assert_eq!(cases(&report), ["Rule", "The model is complete: error"]);

    assert_eq!(cases(&check("", &ids)), ["The files can be read: error"]);
}

#[test]
fn a_name_cannot_break_the_xml() {
    let model = model(&format!("#1=IFCDOOR(@,'{HOSTILE}');"));
    let report = check(model, &rule(&entity("IFCDOOR"), &material("")));
    assert_eq!(cases(&report), ["Rule: failure"]);
}
