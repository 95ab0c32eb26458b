//! What each fuzz target does with its bytes. The integration tests run these too.

use std::io::sink;
use std::sync::LazyLock;

use ids_partof::{Format, Input, Lint, Options, Rules, ViewFormat};
use ifc_step_parser::{KeepAll, Reader, Record};

const MODEL: &str = include_str!("../../fixtures/cases/facets/mixed.ifc");
const ALL_FACETS: &str = include_str!("../../fixtures/handover.ids");

/// The parser reads bytes and a stream alike, and whatever it accepts can be decoded, checked and
/// reported.
pub fn step(bytes: &[u8]) {
    static RULES: LazyLock<Rules> = LazyLock::new(|| rules(ALL_FACETS.as_bytes()));
    assert_eq!(
        decoded(Reader::from_bytes(bytes)),
        decoded(Reader::from_stream(bytes))
    );
    report(&RULES, bytes);
}

/// Every record with its line and values, or the message of the error.
fn decoded(reader: Result<Reader, ifc_step_parser::Error>) -> Result<Vec<String>, String> {
    let table = reader.and_then(|reader| reader.read(&KeepAll, &Default::default()));
    let table = table.map_err(|error| error.to_string())?;
    let describe = |record: Record| format!("{}: {record:?}", record.line());
    Ok(table.records().map(describe).collect())
}

/// Any IDS can be linted, checked against and reported.
pub fn ids(bytes: &[u8]) {
    report(&rules(bytes), MODEL.as_bytes());
    Lint::new([Input::bytes("fuzz.ids", bytes)], &Options::default())
        .write(ViewFormat::Text, sink())
        .unwrap();
}

/// Any pattern is either refused, or translated to one that compiles.
pub fn pattern(bytes: &[u8]) {
    let pattern = String::from_utf8_lossy(bytes)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('"', "&quot;");
    let ids = format!(
        r#"<ids><specifications><specification ifcVersion="IFC4"><applicability>
             <material><value>
               <restriction><pattern value="{pattern}"/></restriction>
             </value></material>
           </applicability></specification></specifications></ids>"#
    );
    let report = rules(ids.as_bytes()).check([Input::bytes("fuzz.ifc", MODEL)]);
    // With no repeat count and this few characters, a refusal for size means that the translation
    // is malformed.
    if bytes.len() < 64 && !pattern.contains('{') {
        assert!(
            report
                .invalid()
                .all(|error| !error.message.contains("once compiled"))
        );
    }
}

fn rules(ids: &[u8]) -> Rules {
    Rules::load([Input::bytes("fuzz.ids", ids)], &Options::default()).unwrap()
}

fn report(rules: &Rules, model: &[u8]) {
    let report = rules.check([Input::bytes("fuzz.ifc", model)]);
    for format in [Format::Text, Format::Json] {
        report.write(format, sink()).unwrap();
    }
}
