//! The text report.

use ids_partof::gate::Assignment;
use ids_partof::{Format, Input, Options, Rules};
use unicode_width::UnicodeWidthStr;

use super::{DATA, HOSTILE, STRUCTURE, WORKSHOP, as_baseline, second_week, workshop};
use crate::support::*;

fn optional_specification(name: &str, applicability: &str) -> String {
    let specification = named_specification(name, applicability, &material(""));
    specification.replace("<applicability>", r#"<applicability minOccurs="0">"#)
}

#[test]
fn one_pair_is_told_by_specification() {
    insta::assert_snapshot!(text(&workshop(&[STRUCTURE]), Format::Text));
}

#[test]
fn a_missing_set_is_said_once() {
    let options = options(|options| options.only = Some("fire plan".to_owned()));
    let report = super::check_workshop(&read(WORKSHOP), &[DATA], &options);
    insta::assert_snapshot!(text(&report, Format::Text));
}

#[test]
fn several_pairs_are_told_as_a_matrix_and_tasks() {
    let ids_files = [STRUCTURE, DATA].map(Input::file);
    let rules = Rules::load(ids_files, &Options::default()).unwrap();
    let report = rules.check_assigned([
        Assignment::new(Input::file(WORKSHOP), [0, 1]),
        Assignment::new(Input::file(EXAMPLE_MODEL), [0]),
        Assignment::new(Input::bytes("empty.ifc", ""), [1]),
    ]);
    insta::assert_snapshot!(text(&report, Format::Text));
}

#[test]
fn a_second_week_tells_new_known_waived_fixed_and_removed() {
    insta::assert_snapshot!(text(&second_week(), Format::Text));
}

#[test]
fn open_failures_are_never_called_a_pass() {
    let mut report = workshop(&[DATA]);
    report.compare(&as_baseline(&workshop(&[DATA]))).unwrap();
    assert_eq!(report.status().exit_code(), 0);

    let open: usize = report.specifications().map(|one| one.open_count()).sum();
    let text = text(&report, Format::Text);
    assert!(
        text.ends_with(&format!("No new failures; {open} open.\n")),
        "{text}"
    );
    assert!(!text.contains("PASS"), "{text}");
}

#[test]
fn optional_specifications_that_apply_to_nothing_have_not_passed() {
    let ramps = optional_specification("Ramps", &entity("IFCRAMP"));
    let stairs = optional_specification("Stairs", &entity("IFCSTAIR"));
    let report = check(
        model("#1=IFCDOOR(@,$,$,$,$,$,$,$,$,$,$,$);"),
        &ids(&(ramps + &stairs)),
    );
    insta::assert_snapshot!(text(&report, Format::Text));
}

#[test]
fn the_last_lines_tell_of_lenient_and_of_too_little_coverage() {
    let ids = rule(&entity("IfcDoor"), &material(""));
    let options = options(|options| options.min_coverage = Some(50.0));
    let text = text(
        &check_with(model("#1=IFCDOOR(@);"), &ids, &options),
        Format::Text,
    );
    let (_, ending) = text.rsplit_once("\n\n").unwrap();
    insta::assert_snapshot!(ending);
}

#[test]
fn a_long_list_starts_with_the_nearest_values_and_is_complete_with_all() {
    let values: Vec<_> = (10..50)
        .map(|floor| format!("enumeration=L{floor}"))
        .collect();
    let ids = rule(&entity("IFCSPACE"), &attribute("Name", &values.join(";")));
    let model = model("#1=IFCSPACE(@,'l47');");

    let brief = text(&check(&model, &ids), Format::Text);
    assert_says(&brief, r#"Name is "l47"; expected one of L47, "#);
    assert_says(&brief, "must have the attribute Name set to one of L47, ");
    assert_says(&brief, " and 30 more.");

    let all = options(|options| options.all = true);
    let complete = text(&check_with(&model, &ids, &all), Format::Text);
    assert_says(&complete, "L47, L48, L49.");
}

#[test]
fn the_text_is_short_and_fits_80_columns_until_all_is_asked_for() {
    let name = "とても長い名前の止水栓".repeat(8);
    let valve = |id| format!("#{id}=IFCVALVE(@,'{name}',$,$,$,$,$,$);");
    let model = model(&(1..=300).map(valve).collect::<String>());
    let in_a_space = part_of("", "IFCSPACE");
    let ids = ids(&named_specification(
        &name,
        &entity("IFCVALVE"),
        &in_a_space,
    ));

    let brief = text(&check(&model, &ids), Format::Text);
    assert!(brief.lines().count() < 35, "{brief}");
    assert!(brief.lines().all(|line| line.width() <= 80), "{brief}");
    assert_says(&brief, "and 298 more (--all lists them)");

    let full = check_with(&model, &ids, &options(|options| options.all = true));
    assert_eq!(text(&full, Format::Text).matches("test.ifc:2").count(), 300);
}

#[test]
fn a_name_of_50_kilobytes_is_clipped_wherever_it_stands() {
    let long = "x".repeat(50_000);
    let model = model(&format!(
        "#1=IFCDOOR(@,'{long}',$,$,$,$,'{long}');#2=IFCDOORTYPE(@,'{long}');
         #3=IFCRELDEFINESBYTYPE(@,$,$,(#1),#2);
         #4=IFCPROPERTYSINGLEVALUE('{long}',$,IFCLABEL('{long}'),$);
         #5=IFCPROPERTYSET(@,'{long}',$,(#4));#6=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#5);
         #7=IFC{long}(@);"
    ));
    let requirements = [
        property("pattern=x+", "pattern=x+", "IFCLABEL", "A"),
        property("pattern=x+", "Missing", "", ""),
        property("Other", &long, "", ""),
        with(&format!(r#"instructions="{long}""#), &material(&long)),
    ];
    let doors = named_specification(&long, &entity("IFCDOOR"), &requirements.concat());
    let described = with(&format!(r#"description="{long}""#), &doors);
    let invalid = named_specification("Invalid", &entity(&long), "");
    let ids = ids(&(described + &invalid));

    for lists_all in [false, true] {
        let report = check_with(&model, &ids, &options(|options| options.all = lists_all));
        for format in [Format::Text, Format::Markdown, Format::Junit] {
            let length = text(&report, format).len();
            assert!(length < 30_000, "{format:?} has {length} bytes");
        }
    }
}

#[test]
fn a_name_cannot_act_on_the_terminal() {
    let model = model(&format!("#1=IFCDOOR(@,'{HOSTILE}');"));
    let text = text(
        &check(model, &rule(&entity("IFCDOOR"), &material(""))),
        Format::Text,
    );
    assert!(!text.contains('\u{1b}'));
    assert_says(&text, r"\u{1b}[31m");
}
