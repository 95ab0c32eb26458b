//! Reads an earlier JSON report as a stream, and keeps only what a comparison needs.
//!
//! Keys may come in any order, and only those that the first release needed must be there, so a
//! report still serves after `jq` has sorted it or cut it down.

mod sharing;

use std::fmt;
use std::io::BufRead;
use std::sync::Arc;

use serde::de::{self, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::findings::fingerprint::{Identity, RuleKey};
use sharing::sharing_list;

const FORMAT_VERSION: u64 = 1;

pub struct StoredReport {
    pub options: StoredOptions,
    pub models: Vec<StoredModel>,
}

/// The options that change verdicts.
#[derive(Deserialize, PartialEq)]
pub struct StoredOptions {
    pub containment: String,
    pub subtypes: bool,
    pub lenient: bool,
}

/// One model, over all its checks.
pub struct StoredModel {
    pub path: String,
    pub project_id: Option<String>,
    /// The first release stored no keys, and no tasks.
    pub key: Option<String>,
    pub tasks: Vec<StoredTask>,
    pub specifications: Vec<StoredSpecification>,
    ids_paths: Vec<Option<String>>,
}

#[derive(Deserialize)]
pub struct StoredTask {
    pub key: String,
    pub title: String,
}

#[derive(Deserialize)]
#[serde(from = "SpecificationJson")]
pub struct StoredSpecification {
    /// The failures in order of fingerprint, that for want of elements included.
    pub failures: Vec<StoredFailure>,
}

#[derive(Deserialize)]
#[serde(from = "FailureJson")]
pub struct StoredFailure {
    pub fingerprint: Fingerprint,
    pub element: Arc<StoredElement>,
    /// The properties or attributes that failed, unless the report does not say.
    pub subjects: Option<Arc<Vec<String>>>,
    pub was_waived: bool,
    /// An index into the tasks of its model.
    pub task: Option<u32>,
}

#[derive(Default, PartialEq, Eq, Hash)]
pub struct StoredElement {
    pub global_id: Option<String>,
    pub class: Option<String>,
    pub name: Option<String>,
}

/// A fingerprint as two numbers, which need no allocation.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fingerprint {
    pub rule: u64,
    element: u128,
}

/// Why a report could not be read.
pub enum Unreadable {
    Json(serde_json::Error),
    Version(u64),
}

impl StoredReport {
    pub fn read(text: impl BufRead) -> Result<Self, Unreadable> {
        let mut json = serde_json::Deserializer::from_reader(text);
        let mut version = None;
        let report = json.deserialize_map(ReportVisitor {
            version: &mut version,
        });
        // Another version may have another shape, so it outranks what went wrong further on.
        if let Some(version) = version.filter(|&version| version != FORMAT_VERSION) {
            return Err(Unreadable::Version(version));
        }
        let report = report.map_err(Unreadable::Json)?;
        json.end().map_err(Unreadable::Json)?;
        Ok(report)
    }
}

impl StoredElement {
    /// There is none for the failure that nothing applies, which has no element.
    pub fn identity(&self) -> Option<Identity> {
        if *self == Self::default() {
            return None;
        }
        Some(Identity::new(
            self.global_id.as_deref(),
            self.class.as_deref().unwrap_or_default(),
            self.name.as_deref(),
        ))
    }
}

impl Fingerprint {
    /// Text that is no fingerprint gives one of no rule, which nothing matches.
    pub fn from_hex(hex: &str) -> Self {
        let parse = || {
            let (rule, element) = hex.split_at_checked(RuleKey::HEX_LENGTH)?;
            Some(Self {
                rule: u64::from_str_radix(rule, 16).ok()?,
                element: u128::from_str_radix(element, 16).ok()?,
            })
        };
        parse().unwrap_or_default()
    }

    pub fn hex(self) -> String {
        format!("{:016x}{:024x}", self.rule, self.element)
    }
}

/// Reads the top level, and notes the `format_version` even if the rest cannot be read.
struct ReportVisitor<'a> {
    version: &'a mut Option<u64>,
}

impl<'de> Visitor<'de> for ReportVisitor<'_> {
    type Value = StoredReport;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a report")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<StoredReport, A::Error> {
        let mut options = None;
        let mut checks = None;
        let mut models = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "format_version" => *self.version = Some(map.next_value()?),
                "options" => options = Some(map.next_value()?),
                "checks" => checks = Some(map.next_value()?),
                "models" => models = map.next_value()?,
                _ => {
                    map.next_value::<IgnoredAny>()?;
                }
            }
        }
        if self.version.is_none() {
            return Err(de::Error::missing_field("format_version"));
        }
        let checks = checks.ok_or_else(|| de::Error::missing_field("checks"))?;
        Ok(StoredReport {
            options: options.ok_or_else(|| de::Error::missing_field("options"))?,
            models: group_by_model(checks, models),
        })
    }
}

#[derive(Deserialize)]
struct ModelJson {
    path: String,
    key: Option<String>,
    #[serde(default)]
    tasks: Vec<StoredTask>,
}

#[derive(Deserialize)]
struct CheckJson {
    model: CheckedModelJson,
    ids: Option<IdsJson>,
    #[serde(deserialize_with = "sharing_list")]
    specifications: Vec<StoredSpecification>,
}

#[derive(Deserialize)]
struct CheckedModelJson {
    path: String,
    project_id: Option<String>,
}

#[derive(Deserialize)]
struct IdsJson {
    path: Option<String>,
}

/// Its `fingerprint`, `waiver` and `task` are those of the failure for want of elements.
#[derive(Deserialize)]
struct SpecificationJson {
    fingerprint: Option<String>,
    waiver: Option<IgnoredAny>,
    task: Option<u32>,
    #[serde(deserialize_with = "sharing_list")]
    failures: Vec<StoredFailure>,
}

#[derive(Deserialize)]
struct FailureJson {
    fingerprint: String,
    global_id: Option<String>,
    class: Option<String>,
    name: Option<String>,
    #[serde(default, deserialize_with = "present")]
    subject: Option<Option<String>>,
    #[serde(default)]
    other_subjects: Vec<String>,
    waiver: Option<IgnoredAny>,
    task: Option<u32>,
}

/// Tells a key that is `null` from one that is absent.
fn present<'de, D: Deserializer<'de>>(json: D) -> Result<Option<Option<String>>, D::Error> {
    Option::deserialize(json).map(Some)
}

impl From<FailureJson> for StoredFailure {
    fn from(json: FailureJson) -> Self {
        let with_others = |first: Option<String>| first.into_iter().chain(json.other_subjects);
        Self {
            fingerprint: Fingerprint::from_hex(&json.fingerprint),
            element: Arc::new(StoredElement {
                global_id: json.global_id,
                class: json.class,
                name: json.name,
            }),
            subjects: json
                .subject
                .map(|first| Arc::new(with_others(first).collect())),
            was_waived: json.waiver.is_some(),
            task: json.task,
        }
    }
}

impl From<SpecificationJson> for StoredSpecification {
    fn from(json: SpecificationJson) -> Self {
        let mut failures = json.failures;
        if let Some(fingerprint) = &json.fingerprint {
            failures.push(StoredFailure {
                fingerprint: Fingerprint::from_hex(fingerprint),
                element: Arc::default(),
                subjects: None,
                was_waived: json.waiver.is_some(),
                task: json.task,
            });
        }
        failures.shrink_to_fit();
        failures.sort_by_key(|failure| failure.fingerprint);
        Self { failures }
    }
}

fn group_by_model(checks: Vec<CheckJson>, details: Vec<ModelJson>) -> Vec<StoredModel> {
    let mut models: Vec<StoredModel> = Vec::new();
    for check in checks {
        let ids_path = check.ids.and_then(|ids| ids.path);
        let earlier = models
            .iter()
            .rposition(|model| model.path == check.model.path);
        // The first release spelled alike the names that are not UTF-8. Meeting an IDS for the
        // second time is then the sign of another file.
        let may_be_namesake = check.model.path.contains(char::REPLACEMENT_CHARACTER);
        let index = match earlier {
            Some(index) if !(may_be_namesake && models[index].ids_paths.contains(&ids_path)) => {
                index
            }
            _ => {
                models.push(StoredModel {
                    path: check.model.path,
                    project_id: check.model.project_id,
                    key: None,
                    tasks: Vec::new(),
                    specifications: Vec::new(),
                    ids_paths: Vec::new(),
                });
                models.len() - 1
            }
        };
        models[index].ids_paths.push(ids_path);
        models[index].specifications.extend(check.specifications);
    }
    for detail in details {
        if let Some(model) = models.iter_mut().find(|model| model.path == detail.path) {
            model.key = detail.key;
            model.tasks = detail.tasks;
        }
    }
    models
}
