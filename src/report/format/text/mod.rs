//! What is wrong, where, why, and what to do.
//!
//! One model against one IDS is told specification by specification. Several pairs would be too
//! long that way, and are told as a matrix and each model's tasks. `--all` gives both.

pub mod example;
mod matrix;
mod review;
pub mod specification;
mod tasks;
mod warnings;

use std::io::{self, Write};

use crate::error::Error;
use crate::findings::{Check, Model, Report, Specification, Status};
use crate::phrase::{self, counted, file_name, listed, prose};
use crate::report::terminal::{BOLD, FAINT, HELP, PLAIN, Terminal, WARNING, style_of};
use crate::report::words::progress::{self, Progress};
use crate::report::words::{self, Label, coverage, distinct, hints, verdict};

/// Further failing specifications of a check get only their headline.
const MAX_DETAILED_SPECIFICATIONS: usize = 20;
const MAX_UNUSED_NAMES: usize = 8;

pub fn write(report: &Report, out: &mut dyn Write, is_coloured: bool) -> io::Result<()> {
    let terminal = &mut Terminal::new(out, is_coloured);
    let is_one_pair = report.checks().count() == 1;
    if is_one_pair || report.options.all {
        for check in report.checks() {
            write_check(terminal, check)?;
        }
    }
    if is_one_pair {
        for model in report.models() {
            tasks::write_titles(terminal, model)?;
        }
    } else if report.checks().next().is_some() {
        write_delivery(terminal, report)?;
    }
    warnings::write(terminal, report)?;
    write_errors(terminal, report)?;
    write_ending(terminal, report)
}

fn write_check(terminal: &mut Terminal, check: Check) -> io::Result<()> {
    if check.specifications().len() == 0 {
        return Ok(());
    }
    terminal.gap();
    terminal.paragraph(0, BOLD, &words::check_title(check))?;
    write_assignee(terminal, check.model())?;
    terminal.gap();

    let lists_all = check.report().options.all;
    let mut unused = Vec::new();
    let mut failing = 0;
    for specification in check.specifications() {
        let label = specification.label();
        failing += usize::from(label == Label::Fail);
        if label == Label::Unused && !lists_all {
            unused.push(specification);
        } else if label == Label::Fail && failing > MAX_DETAILED_SPECIFICATIONS && !lists_all {
            specification::write_headline(terminal, specification)?;
        } else {
            specification::write(terminal, specification)?;
        }
    }
    write_unused(terminal, &unused, "none applies")?;
    if failing > MAX_DETAILED_SPECIFICATIONS && !lists_all {
        terminal.gap();
        let note = format!(
            "Only the first {MAX_DETAILED_SPECIFICATIONS} failing specifications are explained. \
             --only picks others, and --all explains all."
        );
        terminal.paragraph(0, FAINT, &note)?;
    }
    Ok(())
}

/// Optional specifications that apply to nothing share one headline.
fn write_unused(terminal: &mut Terminal, unused: &[Specification], note: &str) -> io::Result<()> {
    let Some(first) = unused.first() else {
        return Ok(());
    };
    let lists_all = first.check.report().options.all;
    let most = if lists_all {
        usize::MAX
    } else {
        MAX_UNUSED_NAMES
    };
    let count = counted(
        unused.len(),
        "optional specification",
        "optional specifications",
    );
    terminal.gap();
    terminal.headline(FAINT, "NONE", &count, note)?;
    let names = unused.iter().map(|unused| phrase::heading(unused.name()));
    terminal.body(0, FAINT, &listed(names, most))
}

fn write_delivery(terminal: &mut Terminal, report: &Report) -> io::Result<()> {
    matrix::write(terminal, report)?;
    for model in report.models().filter(|model| model.error().is_none()) {
        write_model(terminal, model)?;
    }
    if !report.options.all {
        let invalid = report.specifications();
        let invalid = invalid.filter(|specification| specification.status() == Status::Error);
        for specification in distinct::specifications(invalid) {
            specification::write(terminal, specification)?;
        }
    }
    let note = match report.models().len() {
        1 => "none applies",
        _ => "applied in no model",
    };
    write_unused(terminal, &distinct::unused_everywhere(report), note)
}

fn write_model(terminal: &mut Terminal, model: Model) -> io::Result<()> {
    terminal.gap();
    terminal.paragraph(0, BOLD, &words::model_title(model))?;
    write_assignee(terminal, model)?;
    write_coverage(terminal, model)?;
    if let Some(partner) = progress::partner(model) {
        terminal.paragraph(0, WARNING, &partner)?;
    }
    if model.report.comparison().is_some() {
        let changes = Progress::of(model.specifications()).changes();
        terminal.paragraph(0, PLAIN, &format!("Failures: {changes}."))?;
    }
    tasks::write(terminal, model)?;
    if !model.report.options.all {
        review::write_for_model(terminal, model)?;
    }
    Ok(())
}

fn write_assignee(terminal: &mut Terminal, model: Model) -> io::Result<()> {
    match model.assignee() {
        Some(name) => terminal.paragraph(0, PLAIN, &format!("Assigned to {}", prose(name))),
        None => Ok(()),
    }
}

fn write_coverage(terminal: &mut Terminal, model: Model) -> io::Result<()> {
    let Some(text) = coverage::summary(model) else {
        return Ok(());
    };
    let style = if model.lacks_coverage() {
        style_of(Status::Fail)
    } else {
        PLAIN
    };
    terminal.paragraph(0, style, &text)
}

fn write_errors(terminal: &mut Terminal, report: &Report) -> io::Result<()> {
    for error in report.errors() {
        let is_unreadable = report.unreadable().any(|other| std::ptr::eq(other, error));
        let note = if is_unreadable {
            "not checked"
        } else {
            "incomplete"
        };
        let style = style_of(Status::Error);
        terminal.gap();
        terminal.headline(style, "ERROR", file_name(&error.file), note)?;
        fault(terminal, error)?;
    }
    Ok(())
}

/// The last screen: the coverage, the flags that would change much, and the verdict.
fn write_ending(terminal: &mut Terminal, report: &Report) -> io::Result<()> {
    terminal.gap();
    if report.checks().count() == 1 {
        for model in report.models() {
            write_coverage(terminal, model)?;
            if let Some(partner) = progress::partner(model).filter(|_| model.partner().is_some()) {
                terminal.paragraph(0, WARNING, &partner)?;
            }
        }
    } else if let Some(coverage) = coverage::overall(report) {
        terminal.paragraph(0, PLAIN, &coverage)?;
    }
    for hint in hints::of_run(report) {
        terminal.paragraph(0, HELP, &hint)?;
    }
    let style = match report.status() {
        Status::Pass if !verdict::is_plain_pass(report) => WARNING.bold(),
        status => style_of(status),
    };
    terminal.sentences(style, &verdict::sentences(report))
}

pub fn fault(terminal: &mut Terminal, error: &Error) -> io::Result<()> {
    let message = phrase::message(&error.message);
    terminal.body(0, PLAIN, &format!("{}: {message}", error.place()))?;
    help(terminal, &error.help)
}

pub fn help(terminal: &mut Terminal, help: &str) -> io::Result<()> {
    terminal.labelled("help", HELP, &phrase::message(help))
}

/// `and 3 more (--all lists them)`, with any noun in `what`.
fn write_left_out(terminal: &mut Terminal, depth: usize, what: &str) -> io::Result<()> {
    terminal.body(depth, FAINT, &format!("and {what} (--all lists them)"))
}
