//! The objects of SARIF 2.1.0 that we write. A `§` is a section of that standard.

use serde::Serialize;

use super::uri::uri;
use crate::report::format::stream::Stream;

#[derive(Serialize)]
pub struct Log<'r> {
    #[serde(rename = "$schema")]
    pub schema: &'static str,
    pub version: &'static str,
    pub runs: [Run<'r>; 1],
}

#[derive(Serialize)]
pub struct Run<'r> {
    pub tool: Tool,
    pub invocations: [Invocation; 1],
    pub properties: RunProperties<'r>,
    pub results: Stream<'r, SarifResult<'r>>,
}

#[derive(Serialize)]
pub struct Tool {
    pub driver: Driver,
}

#[derive(Serialize)]
pub struct Driver {
    pub name: &'static str,
    pub version: &'static str,
    pub rules: Vec<Rule>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Rule {
    pub id: String,
    pub short_description: Message,
    pub full_description: Message,
    pub help: Message,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Invocation {
    pub execution_successful: bool,
    pub exit_code: u8,
    pub tool_execution_notifications: Vec<Notification>,
}

#[derive(Serialize)]
pub struct Notification {
    pub level: Level,
    pub message: Message,
}

#[derive(Serialize)]
pub struct RunProperties<'r> {
    pub verdict: String,
    pub coverage: Vec<ModelCoverage<'r>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ModelCoverage<'r> {
    pub model: &'r str,
    pub elements: usize,
    pub checked: usize,
    /// The classes of which no element was checked.
    pub unchecked_classes: Vec<&'r str>,
}

/// SARIF calls this a result.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SarifResult<'r> {
    pub rule_id: String,
    pub level: Level,
    pub message: Message,
    pub locations: [Location; 1],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub related_locations: Vec<Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partial_fingerprints: Option<Fingerprints>,
    /// Every result of a run has this, or none does (§3.27.24).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline_state: Option<BaselineState>,
    /// Every result of a run has this, or none does (§3.27.23).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suppressions: Option<Vec<Suppression>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub properties: Option<ResultProperties<'r>>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum BaselineState {
    New,
    Unchanged,
}

#[derive(Serialize)]
pub struct Fingerprints {
    #[serde(rename = "idsPartof/v1")]
    pub own: String,
    /// GitHub reads only this, and would otherwise hash the line, STEP ids and all.
    #[serde(rename = "primaryLocationLineHash")]
    pub line_hash: String,
}

#[derive(Serialize)]
pub struct Suppression {
    pub kind: &'static str,
    pub status: &'static str,
    pub justification: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ResultProperties<'r> {
    pub code: &'static str,
    pub global_id: Option<&'r str>,
}

#[derive(Serialize)]
pub struct Message {
    text: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Location {
    physical_location: PhysicalLocation,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PhysicalLocation {
    artifact_location: ArtifactLocation,
    region: Region,
}

#[derive(Serialize)]
struct ArtifactLocation {
    uri: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Region {
    start_line: u64,
}

impl Message {
    /// A text in which nothing is a placeholder (§3.11.5) or a link (§3.11.6).
    pub fn new(plain: &str) -> Self {
        let mut text = String::with_capacity(plain.len());
        for character in plain.chars() {
            match character {
                '{' | '}' => text.push(character),
                '[' | ']' | '\\' => text.push('\\'),
                _ => {}
            }
            text.push(character);
        }
        Self { text }
    }

    /// The description of a rule, which has placeholders and no links (§3.12).
    pub fn of_rule(plain: &str) -> Self {
        let text = plain.replace('{', "{{").replace('}', "}}");
        Self { text }
    }
}

impl Location {
    pub fn new(path: &str, line: u64) -> Self {
        Self {
            physical_location: PhysicalLocation {
                artifact_location: ArtifactLocation { uri: uri(path) },
                region: Region {
                    start_line: line.max(1),
                },
            },
        }
    }
}
