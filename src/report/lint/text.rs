//! A source snippet for each kind of mistake, and the totals.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::kinds::{self, Kind};
use super::{paragraph, repair};
use crate::error::printable;
use crate::lint::{Diagnostic, Lint, LintedFile, Severity};
use crate::phrase::counted;

/// A snippet needs more room than prose, to show a tag whole.
const SNIPPET_WIDTH: usize = 100;
/// The most line numbers that are given for one mistake.
const MAX_LINES: usize = 5;
/// The most other mistakes that are listed under a snippet.
const MAX_LISTED: usize = 20;

pub fn write(lint: &Lint, out: &mut dyn Write, is_coloured: bool) -> io::Result<()> {
    let renderer = if is_coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let renderer = renderer.term_width(SNIPPET_WIDTH);
    for file in lint.files() {
        let kinds = if lint.shows_all {
            kinds::each(file.diagnostics())
        } else {
            kinds::of(file.diagnostics())
        };
        for kind in kinds {
            writeln!(out, "{}", snippet(file, &kind, &renderer))?;
            write_repeats(out, &kind)?;
            writeln!(out)?;
        }
    }
    repair::write_summaries(lint, out)?;
    write_totals(lint, out)
}

fn snippet(file: &LintedFile, kind: &Kind, renderer: &Renderer) -> String {
    let diagnostic = kind.shown[0];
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

/// Counts the diagnostics that the snippet stands for, and says where they are.
fn write_repeats(out: &mut dyn Write, kind: &Kind) -> io::Result<()> {
    if kind.count() == 1 {
        return Ok(());
    }
    let first = kind.shown[0];
    // This lines up with the snippet's help, which stands right of the line number.
    let margin = " ".repeat(first.line().to_string().len() + 1);
    let lead = format!("{margin}= note: ");
    if kind.listed.is_empty() {
        return paragraph(out, &lead, &places(&kind.shown));
    }
    paragraph(out, &lead, &format!("{} of this kind:", kind.count()))?;
    let lead = format!("{margin}  - ");
    paragraph(out, &lead, &format!("the above: {}", places(&kind.shown)))?;
    for repeats in kind.listed.iter().take(MAX_LISTED) {
        let diagnostic = repeats[0];
        let mut line = format!("{}: {}", diagnostic.message(), places(repeats));
        if !diagnostic.is_fixable() {
            line += &format!("; {}", diagnostic.help());
        }
        paragraph(out, &lead, &line)?;
    }
    let hidden: usize = kind.listed.iter().skip(MAX_LISTED).map(Vec::len).sum();
    if hidden > 0 {
        paragraph(out, &lead, &format!("{hidden} more, which --all shows"))?;
    }
    Ok(())
}

/// Such as "19 times, on lines 21, 36, 44, 60, 71, …".
fn places(repeats: &[&Diagnostic]) -> String {
    let mut lines: Vec<_> = repeats
        .iter()
        .map(|repeat| repeat.line().to_string())
        .collect();
    lines.dedup();
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    if lines.len() > MAX_LINES {
        lines.truncate(MAX_LINES);
        lines.push("…".to_owned());
    }
    let lines = lines.join(", ");
    match repeats.len() {
        1 => format!("on {noun} {lines}"),
        count => format!("{count} times, on {noun} {lines}"),
    }
}

fn write_totals(lint: &Lint, out: &mut dyn Write) -> io::Result<()> {
    let all = || lint.files().iter().flat_map(LintedFile::diagnostics);
    let count = |severity| {
        all()
            .filter(|diagnostic| diagnostic.severity() == severity)
            .count()
    };
    let read = lint.files().iter().filter(|file| file.was_read()).count();
    let errors = counted(count(Severity::Error), "error", "errors");
    let warnings = counted(count(Severity::Warning), "warning", "warnings");
    let files = counted(read, "file", "files");
    let mut repairs = lint.files().iter().filter_map(LintedFile::repair);
    let left = if repairs.any(|repair| repair.is_saved()) {
        " left"
    } else {
        ""
    };
    write!(out, "{errors} and {warnings}{left} in {files}.")?;

    let unread = lint.files().len() - read;
    if unread > 0 {
        let unread = counted(unread, "file", "files");
        write!(out, " {unread} could not be read.")?;
    }
    let unfixed = lint.errors().count() - unread;
    if unfixed > 0 {
        let unfixed = counted(unfixed, "file", "files");
        write!(out, " {unfixed} could not be fixed.")?;
    }
    writeln!(out)?;

    let fixable = all().filter(|diagnostic| diagnostic.is_fixable()).count();
    if fixable > 0 && unfixed == 0 {
        writeln!(out, "--fix mends {fixable} of them, and --diff shows how.")?;
    }
    Ok(())
}
