//! A damaged file is refused with its cause, and never passes.

use ids_partof::{Input, Options, Status};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::files::{named_walls, passing_model, refusal};
use crate::exercises;
use crate::support::*;

#[track_caller]
fn assert_model_refused(model: &str, code: &str, line: u64) {
    let error = refusal(&check(model, &named_walls()));
    assert_eq!(error.code, code);
    assert_eq!(error.line, Some(line));
}

#[track_caller]
fn assert_ids_refused(ids: &str, code: &str) {
    assert_eq!(refusal(&check(passing_model(), ids)).code, code);
}

#[test]
fn broken_framing_is_found_in_records_that_are_not_read() {
    let lost_semicolon = "#1=IFCWALL(@);\n#2=IFCCARTESIANPOINT((0.,0.))\n#3=IFCWALL(@);";
    assert_model_refused(&model(lost_semicolon), "model-lost-semicolon", 3);

    let one_id_twice = "#1=IFCCARTESIANPOINT((0.,0.));\n#1=IFCDIRECTION((1.,0.));";
    assert_model_refused(&model(one_id_twice), "model-duplicate-id", 3);

    let stray_quotes = "#1=IFCCOLOURRGB('6' tile');\n#2=IFCWALL(@);\n#3=IFCCOLOURRGB('6' tile');";
    assert_model_refused(&model(stray_quotes), "model-open-string", 2);

    assert_model_refused(&model("#1=IFCWALL(@,'open);"), "model-open-string", 2);
    assert_model_refused(&model("\n/* open"), "model-open-comment", 3);
    assert_model_refused(&model("#1=IFCWALL(@);").repeat(2), "model-after-end", 3);
}

#[test]
fn syntax_is_checked_only_in_records_that_are_read() {
    assert_model_refused(&model("#1=IFCWALL(@,\n,$);"), "model-syntax", 3);
    let nested = format!("#1=IFCWALL({});", "(".repeat(100_000));
    assert_model_refused(&model(&nested), "model-limit", 2);

    let bad_point = model("#1=IFCWALL(@,'Wall');#2=IFCCARTESIANPOINT((1.,,));");
    assert_eq!(check(bad_point, &named_walls()).status(), Status::Pass);
}

#[test]
fn a_model_of_another_kind_is_refused() {
    let no_schema = model("").replace("FILE_SCHEMA", "FILE_NAME");
    assert_model_refused(&no_schema, "model-not-ifc", 1);
    assert_model_refused("<?xml version='1.0'?><ifcXML/>", "model-not-step", 1);
    assert_model_refused(r#"{"header": {}}"#, "model-not-step", 1);
}

#[test]
fn a_broken_or_dangerous_ids_is_refused() {
    let sound = named_walls();
    let dtd = r#"<!DOCTYPE ids [<!ENTITY a SYSTEM "fixtures/example/rules.ids">]>"#;
    assert_ids_refused(&format!("{dtd}{sound}"), "ids-dtd");
    assert_ids_refused(&sound.replace("Test", "&a;"), "ids-xml");
    assert_ids_refused(&sound.replace("</name>", "</nome>"), "ids-xml");
    assert_ids_refused(&sound.repeat(2), "ids-xml");
    assert_ids_refused(&"<a>".repeat(100_000), "ids-too-deep");
    assert_ids_refused(&(" ".repeat(33 << 20) + &sound), "ids-too-large");
    assert_ids_refused("<html/>", "ids-not-ids");
    assert_ids_refused(&ids(""), "ids-no-specification");
}

#[test]
fn broken_xml_is_refused_with_its_cause_and_line() {
    let error_after = |written: &str, typed: &str| {
        let ids = read(EXAMPLE_IDS).replacen(written, typed, 1);
        let error = refusal(&check(passing_model(), &ids));
        format!("{}: {}", error.line.unwrap(), error.message)
    };
    insta::assert_snapshot!(
        error_after("</entity>", "</entty>"),
        @"9: the XML is broken: expected `</entity>`, but `</entty>` was found (inside <entity>)"
    );
    insta::assert_snapshot!(
        error_after("minOccurs=\"1\"", "minOccurs=“1”"),
        @r#"8: the XML is broken: position 24: attribute value must be enclosed in `"` or `'`"#
    );
    insta::assert_snapshot!(
        error_after("<info>", "<info><!--"),
        @"3: the XML is broken: comment not closed: `-->` not found before end of input (inside <info>)"
    );
    insta::assert_snapshot!(
        error_after(" minOccurs", "\u{A0}minOccurs"),
        @"8: the XML is broken: a tag has a no-break or other special space (U+00A0)"
    );
}

#[test]
fn no_break_spaces_between_tags_and_in_values_are_no_damage() {
    let pasted = read(EXAMPLE_IDS)
        .replace("  ", "\u{A0}\u{A0}")
        .replace("on a", "on\u{A0}a");
    assert_eq!(check(read(EXAMPLE_MODEL), &pasted).status(), Status::Fail);
}

#[test]
fn a_zeroed_block_is_refused_wherever_it_lies() {
    let sound = read(EXAMPLE_MODEL).into_bytes();
    let rules = rules(&named_walls(), &Options::default());
    for start in 0..sound.len() - 200 {
        let mut bytes = sound.clone();
        bytes[start..start + 150].fill(0);
        let report = rules.check([Input::bytes("test.ifc", bytes)]);
        assert_eq!(report.status(), Status::Error, "zeros from {start}");
    }
}

#[test]
fn an_ids_cut_at_any_byte_never_passes() {
    let ids = named_walls();
    assert_eq!(check(passing_model(), &ids).status(), Status::Pass);
    for length in 0..ids.len() {
        let report = check(passing_model(), &ids[..length]);
        assert_eq!(report.status(), Status::Error, "cut at {length}");
    }
}

const SAMPLE_MODELS: &[&str] = &[
    "fixtures/cases/partof/office.ifc",
    "fixtures/cases/facets/units.ifc",
    "fixtures/cases/facets/materials.ifc",
    "fixtures/cases/input/model.ifczip",
    "fixtures/cases/input/model.ifc.gz",
];
const SAMPLE_IDS: &[&str] = &[
    "fixtures/cases/facets/patterns.ids",
    "fixtures/cases/facets/mixed.ids",
    "fixtures/cases/partof/draft-0.9.ids",
    "fixtures/cases/input/utf16.ids",
];
const SYNTAX_BYTES: &[u8] = b"0123456789#$'\"(),;=<>/\\&.";

prop_compose! {
    /// One of the files, with a few bytes changed.
    fn changed(paths: &'static [&'static str])(
        path in select(paths),
        changes in vec((any::<Index>(), prop_oneof![any::<u8>(), select(SYNTAX_BYTES)]), 1..6),
    ) -> Vec<u8> {
        let mut bytes = std::fs::read(path).unwrap();
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        bytes
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_model_cut_at_any_byte_never_passes(
        names in vec("x[a-z;)/*#= ]{0,8}|END-ISO-10303-21;", 1..6),
    ) {
        let mut records = String::new();
        for (id, name) in (1..).zip(names) {
            records.push_str(&format!("#{id}=IFCWALL(@,'{name}');"));
            records.push_str("/* ENDSEC;END-ISO-10303-21; */\n");
        }
        let model = model(&records);
        let rules = rules(&named_walls(), &Options::default());
        let status = |text: &str| rules.check([Input::bytes("test.ifc", text)]).status();

        prop_assert_eq!(status(&model), Status::Pass);
        for length in 0..model.len() {
            prop_assert_eq!(status(&model[..length]), Status::Error, "cut at {}", length);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn changed_bytes_in_a_model_cause_no_panic(bytes in changed(SAMPLE_MODELS)) {
        exercises::step(&bytes);
    }

    #[test]
    fn changed_bytes_in_an_ids_cause_no_panic(bytes in changed(SAMPLE_IDS)) {
        exercises::ids(&bytes);
    }

    #[test]
    fn any_pattern_is_translated_or_refused(pattern in r"[a-c\[\]()|*+?^$\\.&~pis-]{0,12}") {
        exercises::pattern(pattern.as_bytes());
    }
}
