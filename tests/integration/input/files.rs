//! Models, archives and folders for the tests of input.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use ids_partof::{Error, Report, Status};
use serde_json::Value;
use zip::write::SimpleFileOptions;

use crate::cli::folder::Folder;
use crate::support::*;

/// An IDS that asks for the name of each wall.
pub fn named_walls() -> String {
    rule(&entity("IFCWALL"), &attribute("Name", ""))
}

pub fn passing_model() -> Vec<u8> {
    model("#1=IFCWALL(@,'Wall',$,$,$,$,$,$);").into_bytes()
}

pub fn failing_model() -> Vec<u8> {
    model("#1=IFCWALL(@,$,$,$,$,$,$,$);").into_bytes()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        let options = SimpleFileOptions::default();
        writer.start_file(*name, options).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Why the report's first file could not be read.
#[track_caller]
pub fn refusal(report: &Report) -> Error {
    assert_eq!(report.status(), Status::Error);
    let error = report.errors().next().unwrap();
    assert!(!error.help.is_empty());
    error.clone()
}

/// Each check of a JSON report, as `north.ifc pass`.
pub fn outcomes(report: &Value) -> Vec<String> {
    let outcome = |check: &Value| {
        let path = check["model"]["path"].as_str().unwrap().replace('\\', "/");
        format!("{path} {}", check["status"].as_str().unwrap())
    };
    items(&report["checks"]).iter().map(outcome).collect()
}

/// The messages of the `file-skipped` warnings of a JSON report.
pub fn skipped(report: &Value) -> Vec<&str> {
    let mut warnings = Vec::new();
    warnings.extend(report["warnings"].as_array().into_iter().flatten());
    for check in items(&report["checks"]) {
        warnings.extend(items(&check["warnings"]));
    }
    warnings.retain(|warning| warning["code"] == "file-skipped");
    let messages = warnings.iter().map(|warning| warning["message"].as_str());
    messages.flatten().collect()
}

/// A folder that holds [`named_walls`] as `rules.ids`.
pub fn folder_with_rules() -> Folder {
    let folder = Folder::empty();
    folder.write("rules.ids", named_walls());
    folder
}

/// The JSON report of `check` with `rules.ids` and these arguments.
pub fn check_in(folder: &Folder, arguments: &str) -> Value {
    let line = format!("check rules.ids --format json {arguments}");
    folder.run(&line).json()
}
