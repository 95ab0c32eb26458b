//! The shape of `format_version` 1. Keys may be added, and never removed or changed.
//!
//! The doc comments become the descriptions in `docs/report.schema.json`.

use std::borrow::Cow;

#[cfg(test)]
use schemars::JsonSchema;
use serde::Serialize;

use crate::report::format::stream::Stream;

/// The JSON report of ids-partof. Later releases add keys and codes.
#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Report<'a> {
    #[cfg_attr(test, schemars(extend("const" = 1)))]
    pub format_version: u32,
    pub tool: Tool,
    pub options: Options<'a>,
    /// As the exit code. Only this status follows a baseline.
    #[cfg_attr(test, schemars(extend("enum" = ["pass", "fail", "error"])))]
    pub status: &'static str,
    /// One for each model and IDS.
    pub checks: Vec<Check<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Tool {
    pub name: &'static str,
    pub version: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Options<'a> {
    pub containment: &'static str,
    pub subtypes: bool,
    pub lenient: bool,
    pub only: Option<&'a str>,
    pub baseline: Option<&'a str>,
    pub deny_warnings: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Check<'a> {
    pub model: Model<'a>,
    pub ids: Ids<'a>,
    #[cfg_attr(test, schemars(extend("enum" = ["pass", "fail", "error"])))]
    pub status: &'static str,
    /// Only if a file could not be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Error>,
    pub warnings: Vec<Warning>,
    /// In the order of the IDS, invalid ones included.
    pub specifications: Vec<Specification<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Model<'a> {
    pub path: &'a str,
    pub schema: Option<&'a str>,
    /// The GlobalId of its IfcProject.
    pub project_id: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Ids<'a> {
    pub path: &'a str,
    pub title: Option<&'a str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Error {
    pub code: &'static str,
    pub message: String,
    pub help: String,
    pub file: String,
    pub line: Option<u64>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Warning {
    pub code: &'static str,
    pub message: String,
    pub file: String,
    pub line: u64,
    /// Above 1 when this also stands for others of its code that are not listed.
    pub count: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Specification<'a> {
    pub name: &'a str,
    pub identifier: Option<&'a str>,
    pub line: u64,
    pub description: Option<&'a str>,
    pub instructions: Option<&'a str>,
    pub cardinality: &'static str,
    pub applicability: String,
    #[cfg_attr(test, schemars(extend("enum" = ["pass", "fail", "invalid"])))]
    pub status: &'static str,
    /// Why it is invalid, or why nothing applied.
    pub message: Option<String>,
    /// Only if it is invalid.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub errors: Option<Vec<Error>>,
    /// Only if it is required and nothing applies.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<String>,
    /// A count of elements, as are `passed` and `failed`.
    pub applicable: usize,
    pub passed: usize,
    pub failed: usize,
    pub requirements: Vec<Requirement<'a>>,
    /// One for each element and requirement, by id. Never capped.
    #[cfg_attr(test, schemars(with = "Vec<Failure>"))]
    pub failures: Stream<'a, Failure<'a>>,
    /// Largest first.
    pub causes: Vec<Cause<'a>>,
    /// Only with --all.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<Vec<Element>>"))]
    pub passes: Option<Stream<'a, Element<'a>>>,
    /// Only with --baseline.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline: Option<Standing>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Requirement<'a> {
    pub facet: &'static str,
    pub cardinality: &'static str,
    pub description: String,
    pub instructions: Option<&'a str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Element<'a> {
    /// The STEP id.
    pub id: u64,
    pub global_id: Option<Cow<'a, str>>,
    pub class: &'a str,
    pub name: Option<Cow<'a, str>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Failure<'a> {
    #[serde(flatten)]
    pub element: Element<'a>,
    pub line: u64,
    /// The authoring tool's own id.
    pub tag: Option<Cow<'a, str>>,
    pub type_name: Option<Cow<'a, str>>,
    /// By the spatial reading, whatever --containment says.
    pub storey: Option<Cow<'a, str>>,
    /// An index into `requirements`. Null in a prohibited specification.
    pub requirement: Option<usize>,
    pub code: &'static str,
    pub message: String,
    pub expected: String,
    pub found: String,
    /// The requirement's, or else the specification's.
    pub instructions: Option<&'a str>,
    /// An index into `causes`.
    pub cause: usize,
    pub fingerprint: String,
    /// Where the path ends.
    pub whole: Option<Element<'a>>,
    /// For a partOf, a shortest path from the element upward.
    pub path: Vec<Step<'a>>,
    /// Only if the path has more than these 32 steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path_truncated: Option<bool>,
    /// `new` or `known`. Only with --baseline.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline: Option<&'static str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Step<'a> {
    pub relation: String,
    #[serde(flatten)]
    pub whole: Element<'a>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Cause<'a> {
    pub code: &'static str,
    pub count: usize,
    pub message: String,
    /// A change that is known to fix these failures.
    pub help: Option<String>,
    pub requirement: Option<usize>,
    /// The one whole that these failures go back to.
    pub whole: Option<Element<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Standing {
    pub new: usize,
    pub known: usize,
    pub fixed: usize,
}

#[test]
fn the_published_schema_is_current() {
    let schema = schemars::generate::SchemaSettings::draft2020_12()
        .for_serialize()
        .into_generator()
        .into_root_schema_for::<Report>();
    let current = serde_json::to_string_pretty(&schema).unwrap() + "\n";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/report.schema.json");
    if std::env::var_os("UPDATE_EXPECTED").is_some() {
        std::fs::write(path, &current).unwrap();
    }
    let published = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(
        published == current,
        "docs/report.schema.json is out of date: run the tests with UPDATE_EXPECTED=1"
    );
}
