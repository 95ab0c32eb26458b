//! An IDS's own mistakes, shown as source snippets or as JSON.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde_json::{Value, json};

use super::ViewFormat;
use super::format::{json, write_json};
use super::terminal::WIDTH;
use super::words::counted;
use crate::error::printable;
use crate::lint::{Diagnostic, Lint, LintedFile, Severity};

impl Lint {
    /// Writes text or JSON. There is no diagram of mistakes, so the other formats are refused.
    pub fn write(&self, format: ViewFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ViewFormat::Text => write_text(self, &mut out, Renderer::plain())?,
            ViewFormat::ColouredText => write_text(self, &mut out, Renderer::styled())?,
            ViewFormat::Json => write_json(&mut out, &lint_json(self), 4)?,
            ViewFormat::Dot | ViewFormat::Mermaid => {
                let message = "lint writes text or JSON";
                return Err(io::Error::new(io::ErrorKind::Unsupported, message));
            }
        }
        out.flush()
    }
}

fn write_text(lint: &Lint, out: &mut dyn Write, renderer: Renderer) -> io::Result<()> {
    let renderer = renderer.term_width(WIDTH + 20);
    for file in lint.files() {
        for diagnostic in file.diagnostics() {
            writeln!(out, "{}\n", snippet(file, diagnostic, &renderer))?;
        }
    }
    let count = |severity| {
        let all = lint.files().iter().flat_map(LintedFile::diagnostics);
        all.filter(|found| found.severity() == severity).count()
    };
    let unreadable = lint.errors().count();
    let errors = counted(count(Severity::Error), "error", "errors");
    let warnings = counted(count(Severity::Warning), "warning", "warnings");
    let files = counted(lint.files().len() - unreadable, "file", "files");
    write!(out, "{errors} and {warnings} in {files}.")?;
    if unreadable > 0 {
        let unreadable = counted(unreadable, "file", "files");
        write!(out, " {unreadable} could not be read.")?;
    }
    writeln!(out)
}

fn snippet(file: &LintedFile, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
    let level = match diagnostic.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let shown = |part: &str| printable(&part.replace('\t', " ")).into_owned();
    let before = shown(&diagnostic.excerpt().before);
    let marked = shown(&diagnostic.excerpt().marked);
    let after = shown(&diagnostic.excerpt().after);
    let snippet = Snippet::source(format!("{before}{marked}{after}"))
        .path(printable(file.path()))
        .line_start(diagnostic.line() as usize)
        .annotation(AnnotationKind::Primary.span(before.len()..before.len() + marked.len()));
    let group = level
        .primary_title(printable(diagnostic.message()))
        .id(diagnostic.code().name())
        .element(snippet)
        .element(Level::HELP.message(printable(diagnostic.help())));
    renderer.render(&[group])
}

fn lint_json(lint: &Lint) -> Value {
    json!({
        "format_version": 1,
        "tool": json::tool(),
        "status": lint.status().name(),
        "files": lint.files().iter().map(file_json).collect::<Value>(),
    })
}

fn file_json(file: &LintedFile) -> Value {
    let mut object = json!({
        "path": file.path(),
        "status": file.status().name(),
        "problems": file.diagnostics().iter().map(diagnostic_json).collect::<Value>(),
    });
    if let Some(error) = file.error() {
        object["error"] = json!(json::error(error.clone()));
    }
    object
}

fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    json!({
        "severity": diagnostic.severity().name(),
        "code": diagnostic.code().name(),
        "message": diagnostic.message(),
        "help": diagnostic.help(),
        "line": diagnostic.line(),
    })
}
