//! An IDS's own mistakes, shown as source snippets.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde_json::json;

use super::format::{json, write_json};
use super::terminal::WIDTH;
use super::words::counted;
use super::{Status, ViewFormat};
use crate::error::printable;
use crate::ids::{self, Document, Problem, SourceText};
use crate::{Error, Input, Options};

/// The most of a line that is shown on either side of a mistake. Some files are a single line.
const MAX_CONTEXT_BYTES: usize = 200;

/// The mistakes in some IDS files, found without a model.
pub struct Lint {
    files: Vec<Result<(SourceText, Vec<Problem>), Error>>,
    options: Options,
}

impl Lint {
    /// Reads the files as [`Rules::load`](crate::Rules::load) does, and also holds each specification to every schema that it declares.
    pub fn new(files: impl IntoIterator<Item = Input>, options: &Options) -> Self {
        let lint = |Document {
                        source,
                        specifications,
                        mut problems,
                        ..
                    }| {
            for specification in specifications {
                problems.extend(ids::audit(&specification, options));
                problems.extend(specification.problems);
            }
            problems.sort_by_key(|problem| problem.span.start);
            (source, problems)
        };
        Self {
            files: files
                .into_iter()
                .map(|file| Document::read(file).map(lint))
                .collect(),
            options: options.clone(),
        }
    }

    /// `Fail` if an error was found, and `Error` if a file could not be read.
    pub fn status(&self) -> Status {
        self.files
            .iter()
            .map(|file| self.file_status(file))
            .max()
            .unwrap_or(Status::Error)
    }

    /// Why files could not be read.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        self.files.iter().filter_map(|file| file.as_ref().err())
    }

    /// Writes text or JSON. There is no diagram of mistakes, so the other formats are refused.
    pub fn write(&self, format: ViewFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ViewFormat::Text => self.write_text(&mut out, Renderer::plain()),
            ViewFormat::ColouredText => self.write_text(&mut out, Renderer::styled()),
            ViewFormat::Json => self.write_json(&mut out),
            ViewFormat::Dot | ViewFormat::Mermaid => Err(io::Error::new(
                io::ErrorKind::Unsupported,
                "lint writes text or JSON",
            )),
        }?;
        out.flush()
    }

    fn file_status(&self, file: &Result<(SourceText, Vec<Problem>), Error>) -> Status {
        match file {
            Err(_) => Status::Error,
            Ok((_, problems))
                if problems
                    .iter()
                    .any(|problem| self.options.deny_warnings || self.is_error(problem)) =>
            {
                Status::Fail
            }
            Ok(_) => Status::Pass,
        }
    }

    fn is_error(&self, problem: &Problem) -> bool {
        problem.level.is_lint_error(self.options.lenient)
    }

    fn write_text(&self, out: &mut dyn Write, renderer: Renderer) -> io::Result<()> {
        let renderer = renderer.term_width(WIDTH + 20);
        let (mut errors, mut warnings) = (0, 0);
        for (source, problem) in
            self.files.iter().flatten().flat_map(|(source, problems)| {
                problems.iter().map(move |problem| (source, problem))
            })
        {
            let (level, count) = if self.is_error(problem) {
                (Level::ERROR, &mut errors)
            } else {
                (Level::WARNING, &mut warnings)
            };
            *count += 1;
            let (excerpt, span) = excerpt(source, problem);
            let snippet = Snippet::source(excerpt)
                .path(printable(&source.name))
                .line_start(source.line(problem.span.start) as usize);
            let group = level
                .primary_title(printable(&problem.message))
                .id(problem.code.name())
                .element(snippet.annotation(AnnotationKind::Primary.span(span)));
            writeln!(
                out,
                "{}\n",
                renderer.render(&[group.element(Level::HELP.message(printable(&problem.help)))])
            )?;
        }
        let (errors, warnings) = (
            counted(errors, "error", "errors"),
            counted(warnings, "warning", "warnings"),
        );
        write!(
            out,
            "{errors} and {warnings} in {}.",
            counted(self.files.iter().flatten().count(), "file", "files")
        )?;
        match self.errors().count() {
            0 => writeln!(out),
            unreadable => writeln!(
                out,
                " {} could not be read.",
                counted(unreadable, "file", "files")
            ),
        }
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let files = self.files.iter().map(|file| match file {
            Err(error) => json!({"path": error.file, "status": "error", "error": json::error(error.clone()), "problems": []}),
            Ok((source, problems)) => {
                let problems = problems.iter().map(|problem| {
                    let severity = if self.is_error(problem) { "error" } else { "warning" };
                    let line = source.line(problem.span.start);
                    json!({"severity": severity, "code": problem.code.name(), "message": problem.message, "help": problem.help, "line": line})
                });
                json!({"path": source.name, "status": self.file_status(file).name(), "problems": problems.collect::<Vec<_>>()})
            }
        });
        let files: Vec<_> = files.collect();
        write_json(
            out,
            &json!({"format_version": 1, "tool": json::tool(), "status": self.status().name(), "files": files}),
            4,
        )
    }
}

/// The line that a problem starts on, and the problem's span in it.
fn excerpt(source: &SourceText, problem: &Problem) -> (String, ids::Span) {
    let (text, line) = (&source.text, source.line_span(problem.span.start));
    let start = text.floor_char_boundary(problem.span.start);
    let end = text
        .floor_char_boundary(
            problem
                .span
                .end
                .min(line.end)
                .min(start + MAX_CONTEXT_BYTES),
        )
        .max(start);
    let before = &text
        [text.ceil_char_boundary(line.start.max(start.saturating_sub(MAX_CONTEXT_BYTES)))..start];
    let after = &text[end..text.floor_char_boundary(line.end.min(end + MAX_CONTEXT_BYTES))];
    let [before, marked, after] = [before, &text[start..end], after]
        .map(|part| printable(&part.replace('\t', " ")).into_owned());
    (
        format!("{before}{marked}{after}"),
        before.len()..before.len() + marked.len(),
    )
}
