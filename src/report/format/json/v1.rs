//! The shape of `format_version` 1. Keys may be added, and never removed or changed.
//!
//! The doc comments become the descriptions in `docs/report.schema.json`.

#[cfg(test)]
use schemars::JsonSchema;
use serde::Serialize;

use super::failures::Failures;
use crate::report::format::stream::Stream;

/// The JSON report of ids-partof. Later releases add keys and codes.
#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Report<'a> {
    #[cfg_attr(test, schemars(extend("const" = 1)))]
    pub format_version: u32,
    pub tool: Tool,
    pub options: Options<'a>,
    /// As the exit code. Only this status follows a baseline, waivers and --min-coverage.
    #[cfg_attr(test, schemars(extend("enum" = ["pass", "fail", "error"])))]
    pub status: &'static str,
    /// The warnings about the run. Those about a model or an IDS are in `checks`.
    pub warnings: Vec<RunWarning<'a>>,
    /// One for each readable model, over all its IDS files.
    #[cfg_attr(test, schemars(with = "Vec<ModelSummary>"))]
    pub models: Stream<'a, ModelSummary<'a>>,
    /// One for each model and each IDS that it was held to.
    #[cfg_attr(test, schemars(with = "Vec<Check>"))]
    pub checks: Stream<'a, Check<'a>>,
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
    /// The first of `only_any`.
    pub only: Option<&'a str>,
    pub baseline: Option<&'a str>,
    pub deny_warnings: bool,
    /// The text of every --only.
    pub only_any: &'a [String],
    pub compare: Option<&'a str>,
    pub allow: Vec<&'static str>,
    pub min_coverage: Option<f64>,
    pub title: Option<&'a str>,
    pub checksums: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct RunWarning<'a> {
    pub code: &'static str,
    pub message: &'a str,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct ModelSummary<'a> {
    pub path: &'a str,
    /// A name for the model that lasts from one delivery to the next.
    pub key: &'a str,
    pub assignee: Option<&'a str>,
    /// The path of its counterpart in the report of --baseline or --compare.
    pub partner: Option<&'a str>,
    pub coverage: Coverage<'a>,
    /// Those that mend the most failures come first.
    pub tasks: Vec<Task<'a>>,
}

/// It counts every product but features, virtual elements, ports and annotations.
#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Coverage<'a> {
    pub elements: usize,
    /// How many of them a valid specification applies to.
    pub checked: usize,
    /// Those with the most unchecked elements come first.
    pub classes: Vec<ClassCoverage<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct ClassCoverage<'a> {
    pub class: &'a str,
    pub elements: usize,
    pub checked: usize,
}

/// One piece of work for a modeller. Every failure that is not waived belongs to exactly one.
#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Task<'a> {
    /// A name that the task keeps from one delivery to the next.
    pub key: &'a str,
    /// No other task of the model has the same.
    pub title: &'a str,
    /// It is 0 for the task to add an element that a specification requires.
    pub failures: usize,
    pub elements: usize,
    /// The type objects of the elements, largest first. An element with none is in none.
    pub types: Vec<TypeCount<'a>>,
    /// The classes of the elements, largest first.
    pub classes: Vec<TypeCount<'a>>,
    /// A line for each thing to do, with every allowed value.
    pub details: Vec<String>,
    /// The names of the specifications that ask for it.
    pub specifications: Vec<&'a str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct TypeCount<'a> {
    pub name: &'a str,
    pub elements: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Check<'a> {
    pub model: Model<'a>,
    pub ids: Ids<'a>,
    #[cfg_attr(test, schemars(extend("enum" = ["pass", "fail", "error"])))]
    pub status: &'static str,
    /// Only if a file could not be read, or if the check would pass but the model has lost records.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Error>,
    pub warnings: Vec<Warning>,
    /// In the order of the IDS, invalid ones included.
    #[cfg_attr(test, schemars(with = "Vec<Specification>"))]
    pub specifications: Stream<'a, Specification<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Model<'a> {
    pub path: &'a str,
    pub schema: Option<&'a str>,
    /// The GlobalId of its IfcProject.
    pub project_id: Option<&'a str>,
    /// Only with --checksums.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sha256: Option<&'a str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Ids<'a> {
    pub path: &'a str,
    pub title: Option<&'a str>,
    pub version: Option<&'a str>,
    /// Only with --checksums.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sha256: Option<&'a str>,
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
    /// An optional specification that applies to nothing has `pass`, and `applicable` 0.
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
    /// Only with `fingerprint`. An index into its model's `tasks`, or null if it is waived.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub task: Option<Option<usize>>,
    /// Only with `fingerprint`, if that failure is waived.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub waiver: Option<Waiver<'a>>,
    /// A count of elements, as are `passed` and `failed`.
    pub applicable: usize,
    pub passed: usize,
    pub failed: usize,
    pub requirements: Vec<Requirement<'a>>,
    /// One for each element and requirement, by id. Never capped.
    #[cfg_attr(test, schemars(with = "Vec<Failure>"))]
    pub failures: Failures<'a>,
    /// Largest first.
    pub causes: Vec<Cause<'a>>,
    /// Only with --all.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<Vec<Element>>"))]
    pub passes: Option<Stream<'a, Element<'a>>>,
    /// Only with --baseline or --compare.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline: Option<Baseline>,
    /// The failures of the earlier report that are gone. Only with `baseline`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<Vec<Resolved>>"))]
    pub resolved: Option<Stream<'a, Resolved<'a>>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Requirement<'a> {
    pub facet: &'static str,
    pub cardinality: &'static str,
    /// The rule as one sentence, with every allowed value.
    pub description: String,
    pub instructions: Option<&'a str>,
    pub parameters: Parameters<'a>,
}

/// The facet as data. Its keys depend on `facet`, and one that is null allows anything.
#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
#[serde(untagged)]
pub enum Parameters<'a> {
    Entity(Entity<'a>),
    PartOf {
        /// All six if the facet names none.
        relations: Vec<&'static str>,
        entity: Option<Entity<'a>>,
    },
    Attribute {
        name: Allowed<'a>,
        value: Option<Allowed<'a>>,
    },
    Property {
        property_set: Allowed<'a>,
        base_name: Allowed<'a>,
        data_type: Option<&'a str>,
        value: Option<Allowed<'a>>,
    },
    Classification {
        system: Option<Allowed<'a>>,
        value: Option<Allowed<'a>>,
    },
    Material {
        value: Option<Allowed<'a>>,
    },
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Entity<'a> {
    pub name: Allowed<'a>,
    pub predefined_type: Option<Allowed<'a>>,
    /// True only in a partOf of IDS 0.6.
    pub includes_subclasses: bool,
}

/// What one parameter allows. Each of `values`, `patterns` and `limits` must be met, if present.
#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Allowed<'a> {
    /// One of these. A simple value is a list of one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<&'a str>,
    /// One of these XML Schema patterns.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub patterns: Vec<&'a str>,
    /// All of these.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub limits: Vec<Limit>,
    /// What may be met instead. Only before IDS 1.0.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<Allowed<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Limit {
    /// The name in XML Schema, such as `minInclusive` or `maxLength`.
    pub kind: &'static str,
    pub value: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Element<'a> {
    /// The STEP id.
    pub id: u64,
    pub global_id: Option<&'a str>,
    pub class: &'a str,
    pub name: Option<&'a str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Failure<'a> {
    #[serde(flatten)]
    pub element: Element<'a>,
    pub line: u64,
    /// The authoring tool's own id.
    pub tag: Option<&'a str>,
    pub type_name: Option<&'a str>,
    /// By the spatial reading, whatever --containment says.
    pub storey: Option<&'a str>,
    /// An index into `requirements`. Null in a prohibited specification.
    pub requirement: Option<usize>,
    pub code: &'static str,
    pub message: &'a str,
    /// Without --all, a long list is cut to the values nearest to the one found.
    pub expected: &'a str,
    pub found: &'a str,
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
    /// `new` or `known`. Only with --baseline or --compare.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline: Option<&'static str>,
    /// An index into its model's `tasks`. Null if it is waived.
    pub task: Option<usize>,
    /// The attribute or property that failed, such as `Pset_DoorCommon.FireRating`.
    pub subject: Option<&'a str>,
    /// Only if a restriction names the property, and further ones that it matches fail too.
    #[serde(skip_serializing_if = "<[String]>::is_empty")]
    pub other_subjects: &'a [String],
    /// Only if it is waived.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub waiver: Option<Waiver<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Waiver<'a> {
    pub reason: &'a str,
    pub approved_by: Option<&'a str>,
    /// The last day that it holds, such as `2027-03-31`.
    pub until: Option<&'a str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Step<'a> {
    pub relation: &'static str,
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

/// Counts of failures.
#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Baseline {
    pub new: usize,
    pub known: usize,
    /// Their elements now pass.
    pub fixed: usize,
    /// Their elements are gone, or no longer apply.
    pub removed: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(JsonSchema))]
pub struct Resolved<'a> {
    #[cfg_attr(test, schemars(extend("enum" = ["fixed", "removed"])))]
    pub state: &'static str,
    pub fingerprint: &'a str,
    pub global_id: Option<&'a str>,
    /// Null if the failure was that nothing applied.
    pub class: Option<&'a str>,
    pub name: Option<&'a str>,
}

/// The keys that are always written, and that the first reports of this version lack. The schema
/// describes those reports too, and so cannot require them. Each list follows a JSON pointer.
#[cfg(test)]
const ADDED_KEYS: [(&str, &[&str]); 6] = [
    ("/required", &["warnings", "models"]),
    (
        "/$defs/Options/required",
        &[
            "only_any",
            "compare",
            "allow",
            "min_coverage",
            "title",
            "checksums",
        ],
    ),
    ("/$defs/Ids/required", &["version"]),
    ("/$defs/Requirement/required", &["parameters"]),
    ("/$defs/Failure/required", &["task", "subject"]),
    ("/$defs/Baseline/required", &["removed"]),
];

#[test]
fn the_published_schema_is_current() {
    let mut schema = schemars::generate::SchemaSettings::draft2020_12()
        .for_serialize()
        .into_generator()
        .into_root_schema_for::<Report>();
    for (pointer, added) in ADDED_KEYS {
        let required = schema.pointer_mut(pointer).unwrap().as_array_mut().unwrap();
        required.retain(|key| !added.contains(&key.as_str().unwrap()));
    }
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
