//! Encodings and line ends change no verdict.

use ids_partof::{Input, Options, Rules, Status};

use super::files::refusal;
use crate::support::*;

fn utf16_le(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn utf16_be(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

/// A text as UTF-8 and as UTF-16, each with and without a byte-order mark.
fn unicode_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
        forms.extend([utf16_le(&text), utf16_be(&text), text.into_bytes()]);
    }
    forms
}

#[test]
fn a_model_may_be_in_any_unicode_form() {
    let ids = rule(&attribute("Name", "止水栓"), "");
    for bytes in unicode_forms(&model("#1=IFCVALVE(@,'止水栓');")) {
        assert_eq!(check(bytes, &ids).status(), Status::Pass);
    }
}

#[test]
fn a_text_file_may_be_in_any_unicode_form() {
    for bytes in unicode_forms("title = 'Tür'\r\n") {
        let text = Input::bytes("a.toml", bytes).read_to_string();
        assert_eq!(text.unwrap(), "title = 'Tür'\r\n");
    }
    let legacy = Input::bytes("a.toml", &b"\ntitle = 'T\xFCr'"[..]);
    assert_eq!(legacy.read_to_string().unwrap_err().line, Some(2));
}

#[test]
fn an_ids_is_read_in_its_declared_encoding() {
    let model = model("#1=IFCVALVE(@,'止水栓');");
    let ids = rule(&attribute("Name", "<![CDATA[止]]>&#x6C34;栓"), "");
    let declaring = |label| format!("\n<?xml version='1.0' encoding='{label}'?>{ids}");
    let check = |ids: Vec<u8>| {
        let rules = Rules::load([Input::bytes("a.ids", ids)], &Options::default()).unwrap();
        rules.check([Input::bytes("a.ifc", model.as_str())])
    };

    let as_shift_jis = declaring("Shift_JIS");
    let (shift_jis, ..) = encoding_rs::SHIFT_JIS.encode(&as_shift_jis);
    assert_eq!(check(shift_jis.into_owned()).status(), Status::Pass);
    for bytes in unicode_forms(&declaring("utf-16")) {
        assert_eq!(check(bytes).status(), Status::Pass);
    }
    let unknown = check(declaring("klingon").into_bytes());
    assert_eq!(refusal(&unknown).code, "ids-encoding");
}

#[test]
fn a_legacy_encoding_is_read_when_it_is_named() {
    let model = model(r"#1=IFCWALL(@,'\X\95\S\G');");
    let ids = rule(&attribute("Name", "壁"), "");
    assert_eq!(check(&model, &ids).status(), Status::Fail);

    let shift_jis = options(|options| options.encoding = Some("shift_jis".into()));
    assert_eq!(check_with(&model, &ids, &shift_jis).status(), Status::Pass);

    let unknown = run(&["check", EXAMPLE_MODEL, EXAMPLE_IDS, "--encoding", "klingon"]);
    assert_says(&unknown.stderr, "`klingon` is no known encoding");
}

#[test]
fn a_model_that_is_wrapped_at_any_width_gives_the_same_verdicts() {
    let text = read("fixtures/cases/facets/mixed.ifc");
    let rules = rules(
        &read("fixtures/cases/facets/mixed.ids"),
        &Options::default(),
    );
    let failures = |model: &[u8]| -> Vec<Vec<u64>> {
        let report = rules.check([Input::bytes("a.ifc", model)]);
        report.summaries().map(|summary| summary.failed).collect()
    };
    let expected = failures(text.as_bytes());
    assert!(expected.iter().any(|failed| !failed.is_empty()));

    let one_line = text.replace(['\r', '\n'], "");
    for width in [1, 2, 3, 7, 64, 72, 80] {
        let lines: Vec<_> = one_line.as_bytes().chunks(width).collect();
        assert_eq!(failures(&lines.join(&b"\r\n"[..])), expected, "{width}");
    }
}
