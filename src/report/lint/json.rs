//! Every diagnostic, for programs.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::lint::{Diagnostic, Lint, LintedFile, Note, Repair};
use crate::report::format::json;
use crate::report::format::stream::write_json;

/// Each diagnostic gets one line.
const SPREAD_DEPTH: usize = 4;

pub fn write(lint: &Lint, out: &mut dyn Write) -> io::Result<()> {
    let files: Value = lint.files().iter().map(file).collect();
    let report = json!({
        "format_version": 1,
        "tool": json::tool(),
        "status": lint.status().name(),
        "files": files,
    });
    write_json(out, &report, SPREAD_DEPTH)
}

fn file(file: &LintedFile) -> Value {
    let problems: Value = file.diagnostics().iter().map(diagnostic).collect();
    let mut object = json!({
        "path": file.path(),
        "status": file.status().name(),
        "problems": problems,
    });
    if let Some(error) = file.error() {
        object["error"] = json!(json::error(error.clone()));
    }
    if let Some(made) = file.repair() {
        object["repair"] = repair(made);
    }
    object
}

fn diagnostic(diagnostic: &Diagnostic) -> Value {
    json!({
        "severity": diagnostic.severity().name(),
        "code": diagnostic.code().name(),
        "message": diagnostic.message(),
        "help": diagnostic.help(),
        "line": diagnostic.line(),
        "fixable": diagnostic.is_fixable(),
    })
}

fn repair(repair: &Repair) -> Value {
    let notes: Value = repair.notes().iter().map(note).collect();
    json!({
        "saved": repair.is_saved(),
        "mended": repair.mended(),
        "left": repair.left(),
        "notes": notes,
        "changed_fingerprints": repair.changed_fingerprints(),
        "diff": repair.diff(),
    })
}

fn note(note: &Note) -> Value {
    json!({"message": note.message(), "count": note.count()})
}
