//! Small models and IDS files, and ways to run them.

use std::io::Write;
use std::process::{Command, Stdio};

use ids_partof::{Format, Input, Options, Report, Rules};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub const EXAMPLE_MODEL: &str = "fixtures/example/office.ifc";
pub const EXAMPLE_IDS: &str = "fixtures/example/rules.ids";
pub const OFFICE: &str = "fixtures/cases/partof/office.ifc";
pub const CONTAINED: &str = "IFCRELCONTAINEDINSPATIALSTRUCTURE";

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn read(path: impl AsRef<std::path::Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// In the records, `@` stands for a fresh GlobalId and an owner history. The first record is on line 2.
pub fn model_in(schema: &str, records: &str) -> String {
    let pieces = records.split("(@").enumerate();
    let records: String = pieces
        .map(|(index, piece)| {
            if index == 0 {
                piece.to_owned()
            } else {
                format!("('{index:022}',${piece}")
            }
        })
        .collect();
    format!(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;DATA;\n{records}\nENDSEC;END-ISO-10303-21;"
    )
}

pub fn model(records: &str) -> String {
    model_in("IFC4", records)
}

pub fn ids(specifications: &str) -> String {
    format!(
        r#"<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
<info><title>Test</title></info><specifications>
{specifications}
</specifications></ids>"#
    )
}

pub fn named_specification(name: &str, applicability: &str, requirements: &str) -> String {
    format!(
        r#"<specification name="{name}" ifcVersion="IFC4"><applicability>{applicability}</applicability><requirements>{requirements}</requirements></specification>"#
    )
}

/// An IDS with one required specification.
pub fn rule(applicability: &str, requirements: &str) -> String {
    ids(&named_specification("Rule", applicability, requirements))
}

/// A simple value, or a restriction if it is written as `pattern=A.*;maxLength=3`.
pub fn parameter(element: &str, value: &str) -> String {
    let facets: Option<String> = value
        .split(';')
        .map(|facet| {
            facet
                .split_once('=')
                .map(|(name, value)| format!(r#"<xs:{name} value="{value}"/>"#))
        })
        .collect();
    let base = if value.contains("clusive") {
        "double"
    } else {
        "string"
    };
    match facets {
        _ if value.is_empty() => String::new(),
        Some(facets) => format!(
            r#"<{element}><xs:restriction base="xs:{base}">{facets}</xs:restriction></{element}>"#
        ),
        None => format!("<{element}><simpleValue>{value}</simpleValue></{element}>"),
    }
}

/// `IFCSLAB`, or `IFCSLAB/ROOF` with a predefined type.
pub fn entity(class: &str) -> String {
    let (name, predefined_type) = class.split_once('/').unwrap_or((class, ""));
    format!(
        "<entity>{}{}</entity>",
        parameter("name", name),
        parameter("predefinedType", predefined_type)
    )
}

pub fn part_of(relation: &str, whole: &str) -> String {
    let relation = if relation.is_empty() {
        String::new()
    } else {
        format!(r#" relation="{relation}""#)
    };
    format!("<partOf{relation}>{}</partOf>", entity(whole))
}

pub fn attribute(name: &str, value: &str) -> String {
    format!(
        "<attribute>{}{}</attribute>",
        parameter("name", name),
        parameter("value", value)
    )
}

pub fn property(set: &str, name: &str, data_type: &str, value: &str) -> String {
    let data_type = if data_type.is_empty() {
        String::new()
    } else {
        format!(r#" dataType="{data_type}""#)
    };
    format!(
        "<property{data_type}>{}{}{}</property>",
        parameter("propertySet", set),
        parameter("baseName", name),
        parameter("value", value)
    )
}

pub fn classification(system: &str, value: &str) -> String {
    format!(
        "<classification>{}{}</classification>",
        parameter("value", value),
        parameter("system", system)
    )
}

pub fn material(value: &str) -> String {
    format!("<material>{}</material>", parameter("value", value))
}

/// Adds attributes to the first tag.
pub fn with(attributes: &str, element: &str) -> String {
    element.replacen('>', &format!(" {attributes}>"), 1)
}

pub fn optional(facet: &str) -> String {
    with(r#"cardinality="optional""#, facet)
}

pub fn prohibited(facet: &str) -> String {
    with(r#"cardinality="prohibited""#, facet)
}

pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn rules(ids: &str, options: &Options) -> Rules {
    Rules::load([Input::bytes("test.ids", ids)], options).unwrap()
}

pub fn check_with(model: impl AsRef<[u8]>, ids: &str, options: &Options) -> Report {
    rules(ids, options).check([Input::bytes("test.ifc", model.as_ref())])
}

pub fn check(model: impl AsRef<[u8]>, ids: &str) -> Report {
    check_with(model, ids, &Options::default())
}

pub fn bytes(report: &Report, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    report.write(format, &mut bytes).unwrap();
    bytes
}

pub fn text(report: &Report, format: Format) -> String {
    String::from_utf8(bytes(report, format)).unwrap()
}

pub fn json(report: &Report) -> Value {
    serde_json::from_slice(&bytes(report, Format::Json)).unwrap()
}

/// The first specification of the first check.
pub fn verdict(report: &Report) -> Value {
    json(report)["checks"][0]["specifications"][0].take()
}

pub fn items(array: &Value) -> &[Value] {
    array
        .as_array()
        .unwrap_or_else(|| panic!("no array: {array}"))
}

/// One key of every object in an array, joined by spaces.
pub fn column(array: &Value, key: &str) -> String {
    let cell = |item: &Value| {
        item[key]
            .as_str()
            .map_or_else(|| item[key].to_string(), str::to_owned)
    };
    items(array).iter().map(cell).collect::<Vec<_>>().join(" ")
}

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("{error}: {}", self.stderr))
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ids-partof"));
    command
        .args(arguments)
        .env_remove("CLICOLOR_FORCE")
        .env("SOURCE_DATE_EPOCH", "86400");
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn run_with_input(arguments: &[&str], input: &[u8]) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        code: output.status.code().unwrap(),
        stdout,
        stderr,
    }
}

pub fn run(arguments: &[&str]) -> Run {
    run_with_input(arguments, b"")
}

#[track_caller]
pub fn assert_says(text: &str, phrase: &str) {
    let flat = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(flat.contains(phrase), "expected `{phrase}` in:\n{text}");
}
