//! A fix keeps the verdicts, and all of the file that it does not mend.

use std::io::{self, Write};

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use ids_partof::lint::LintedFile;
use ids_partof::{Lint, Options, Status, ViewFormat};
use insta::assert_snapshot;
use proptest::prelude::*;
use regex::Regex;

use super::{check_wall, fixture, lenient, lint};
use crate::support::{check_with, items, json, read, seeded};

const FIXTURES: [&str; 8] = [
    "older",
    "misspelt",
    "flaws",
    "doubts",
    "empty-applicability",
    "invalid",
    "unfixable",
    "sound",
];

type WayToSave<'a> = dyn Fn(&str) -> Vec<u8> + 'a;

/// The bytes that a fix leaves, and the lint of those.
fn fix(ids: impl AsRef<[u8]>) -> (Vec<u8>, Lint) {
    let mut saved = None;
    let mut lint = lint(&ids);
    lint.files_mut()[0].fix(|bytes| saved.insert(Vec::new()).write_all(bytes));
    (saved.unwrap_or_else(|| ids.as_ref().to_vec()), lint)
}

fn fixed(ids: &str) -> String {
    let (bytes, lint) = fix(ids);
    assert_eq!(lint.errors().next().map(ToString::to_string), None);
    String::from_utf8(bytes).unwrap()
}

fn diff(ids: &str) -> String {
    let mut lint = lint(ids);
    lint.files_mut()[0].preview_fix();
    let mut bytes = Vec::new();
    lint.write_diff(ViewFormat::Text, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn verdicts(model: &str, ids: &str, options: &Options) -> Vec<String> {
    let report = check_with(read(model), ids, options);
    let summaries = report.summaries();
    summaries
        .map(|one| {
            format!(
                "{} {:?} {} {:?}",
                one.name, one.status, one.applicable, one.failed
            )
        })
        .collect()
}

#[test]
fn each_fix_is_a_small_edit() {
    for name in ["older", "misspelt", "flaws"] {
        assert_snapshot!(name, diff(&fixture(name)));
    }
}

#[test]
fn a_fixed_file_gives_the_verdicts_that_lenient_gave_and_needs_no_second_fix() {
    let model = "fixtures/lint/wall.ifc";
    for name in FIXTURES {
        let ids = fixture(name);
        let once = fixed(&ids);
        let expected = verdicts(model, &ids, &lenient());
        assert_eq!(verdicts(model, &once, &Options::default()), expected);
        assert_eq!(fixed(&once), once, "{name}");
    }
}

#[test]
fn the_subclasses_of_a_whole_are_listed_for_its_schema() {
    for schema in ["ifc2x3", "ifc4", "ifc4x3"] {
        let model = format!("fixtures/cases/partof/groups-{schema}.ifc");
        let ids = read(format!("fixtures/cases/partof/draft-0.6-{schema}.ids"));
        let mended = fixed(&ids);
        assert!(lint(&mended).files()[0].diagnostics().is_empty());
        let options = Options::default();
        assert_eq!(
            verdicts(&model, &mended, &options),
            verdicts(&model, &ids, &options)
        );
    }
}

#[test]
fn what_has_no_safe_fix_is_left_and_reported() {
    let ids = fixture("unfixable");
    let count = |file: &LintedFile| file.diagnostics().len();
    let (bytes, after) = fix(&ids);
    assert_eq!(bytes, ids.as_bytes());
    assert_eq!(count(&after.files()[0]), count(&lint(&ids).files()[0]));
    assert_eq!(after.status(), Status::Fail);
}

#[test]
fn a_repair_names_just_the_specifications_whose_fingerprints_change() {
    // Nothing is in this model, so every required specification has a failure.
    let required = fixture("older").replace(r#"use="optional">"#, ">");
    let ids = required
        .replace("IFCWALL", "IFCSLAB")
        .replace("IfcWall", "IfcSlab");
    let (mended, lint) = fix(&ids);
    let named = lint.files()[0].repair().unwrap().changed_fingerprints();

    let before = json(&check_wall(&ids, &lenient()));
    let after = json(&check_wall(str::from_utf8(&mended).unwrap(), &lenient()));
    let before = items(&before["checks"][0]["specifications"]);
    let after = items(&after["checks"][0]["specifications"]);
    let mut changed = Vec::new();
    for (old, new) in before.iter().zip(after) {
        if old["failures"][0]["fingerprint"] != new["failures"][0]["fingerprint"] {
            changed.push(old["name"].as_str().unwrap());
        }
    }
    assert!(changed.len() > 3 && changed.len() < before.len());
    assert_eq!(named, changed);
}

#[test]
fn every_way_to_miss_a_namespace_is_mended() {
    let sound = fixture("sound");
    let ids_declaration = r#" xmlns="http://standards.buildingsmart.org/IDS""#;
    let xs_declaration = r#" xmlns:xs="http://www.w3.org/2001/XMLSchema""#;
    let unprefixed = sound.replace("<xs:", "<").replace("</xs:", "</");
    let variants = [
        sound.replace(ids_declaration, ""),
        sound.replace(xs_declaration, ""),
        sound.replace("http://", "https://"),
        sound.replace("<applicability>", r#"<applicability xmlns="">"#),
        sound.replace("simpleValue", "xs:simpleValue"),
        sound
            .replace("<ids xmlns=", "<ids:ids xmlns:ids=")
            .replace("</ids>", "</ids:ids>"),
        sound.replace(
            xs_declaration,
            &format!(r#"{xs_declaration} xsi:schemaLocation="""#),
        ),
        unprefixed
            .replace(ids_declaration, "")
            .replace(xs_declaration, ""),
        unprefixed,
    ];
    for variant in variants {
        assert_eq!(lint(&variant).status(), Status::Fail);
        let mended = fixed(&variant);
        assert!(
            lint(&mended).files()[0].diagnostics().is_empty(),
            "{mended}"
        );
        let tree = roxmltree::Document::parse(&mended).unwrap();
        let mut elements = tree.descendants().filter(|node| node.is_element());
        assert!(elements.all(|element| element.tag_name().namespace().is_some()));
    }
}

#[test]
fn line_endings_and_encodings_stay() {
    let declaring = |text: &str, label: &str| text.replacen("UTF-8", label, 1);
    let ways_to_save: [&WayToSave<'_>; 7] = [
        &|text| text.replace('\n', "\r\n").into_bytes(),
        &|text| text.replace('\n', "\r").into_bytes(),
        &|text| format!("\u{FEFF}{text}").into_bytes(),
        &|text| {
            let marked = format!("\u{FEFF}{}", declaring(text, "UTF-16"));
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
        &|text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        &|text| WINDOWS_1252.encode(&declaring(text, "latin1")).0.to_vec(),
        &|text| SHIFT_JIS.encode(&declaring(text, "Shift_JIS")).0.to_vec(),
    ];
    let ids = fixture("older").replace("</title>", " für 壁</title>");
    let expected = fixed(&ids);
    for (index, saved) in ways_to_save.iter().enumerate() {
        assert!(fix(saved(&ids)).0 == saved(&expected), "way {index}");
    }
}

#[test]
fn a_file_that_would_not_be_encoded_as_it_was_is_left() {
    let ids = fixture("older").replacen("UTF-8", "Shift_JIS", 1);
    let (start, end) = ids.split_once("</title>").unwrap();
    // Shift_JIS has this character at 0xFA5C too, which is what an encoder writes.
    let bytes = [start.as_bytes(), b"\xED\x40</title>", end.as_bytes()].concat();
    let (left, lint) = fix(&bytes);
    assert!(left == bytes);
    assert_eq!(lint.errors().next().unwrap().code, "ids-not-fixed");
}

#[test]
fn a_file_that_cannot_be_saved_keeps_its_diagnostics() {
    let mut lint = lint(fixture("older"));
    let file = &mut lint.files_mut()[0];
    file.fix(|_| Err(io::ErrorKind::StorageFull.into()));
    assert!(file.repair().is_none());
    assert!(file.diagnostics().iter().any(|one| one.is_fixable()));
    assert_eq!(file.status(), Status::Error);
}

/// Damages a fixture as an author might, while keeping it well formed.
fn damaged(mut ids: String, slips: &[(usize, prop::sample::Index)]) -> String {
    let kinds = [
        (r#" \w+="[^"]*"([ />])"#, "$1"),
        (r"<simpleValue>([^<]*)</simpleValue>", "$1"),
        (
            r"<simpleValue>([^<]*)</simpleValue>",
            "<simpleValue> $1\n</simpleValue>",
        ),
        (
            r"<simpleValue>([^<]*)</simpleValue>",
            "<simpleValue><![CDATA[$1]]></simpleValue>",
        ),
        (
            r"(<propertySet>.*</propertySet>)(.*)</property>",
            "$2$1</property>",
        ),
        (
            r"<(entity|partOf|property|material)>",
            "<$1 minOccurs='0' maxOccurs='0'>",
        ),
        (r"<(entity|partOf|applicability|name)>", "<$1 xmlns=''>"),
        (r"<(applicability|entity|value)>", "<$1><!-- é -->"),
        (r"\n\s*", ""),
    ];
    for (kind, place) in slips {
        let (pattern, replacement) = kinds[kind % kinds.len()];
        let pattern = Regex::new(pattern).unwrap();
        let body = ids.find("<specifications>").unwrap();
        let starts: Vec<_> = pattern
            .find_iter(&ids[body..])
            .map(|found| found.start())
            .collect();
        if !starts.is_empty() {
            let (before, rest) = ids.split_at(body + place.get(&starts));
            ids = format!("{before}{}", pattern.replace(rest, replacement));
        }
    }
    ids
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_mix_of_mistakes_is_mended_for_good_and_keeps_its_comments(
        name in prop::sample::select(&["older", "misspelt", "flaws", "unfixable"][..]),
        slips in prop::collection::vec((0..100usize, any::<prop::sample::Index>()), 1..24),
    ) {
        let ids = damaged(fixture(name), &slips);
        let once = fixed(&ids);
        prop_assert_eq!(&fixed(&once), &once);
        prop_assert_eq!(once.matches("<!--").count(), ids.matches("<!--").count());
    }
}

#[test]
fn no_subclasses_are_listed_for_versions_that_could_not_be_read() {
    let older_whole = read("fixtures/cases/partof/draft-0.6-ifc4.ids");
    let declaration = Regex::new(r#"ifcVersion="[^"]*""#).unwrap();
    for ids in [older_whole, fixture("empty-applicability")] {
        let entities = |text: &str| text.matches("entity>").count();
        assert!(entities(&fixed(&ids)) > entities(&ids));
        for versions in ["IFC2X3,IFC4", "IFC4X3_ADD2,IFC4", "IFC2X3 4"] {
            let written = format!("ifcVersion=\"{versions}\"");
            let mended = fixed(&declaration.replace_all(&ids, &written));
            assert_eq!(entities(&mended), entities(&ids), "{versions}");
            assert!(mended.contains(&written), "{versions}");
        }
    }
}
