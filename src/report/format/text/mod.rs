//! What is wrong, where, why, and what to do, on one screen.

mod matrix;

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::totals;
use crate::Error;
use crate::findings::{Cause, Check, Failure, Specification};
use crate::report::terminal::{
    BOLD, FAINT, HELP, MARGIN, PLAIN, Terminal, WARNING, WIDTH, style_of,
};
use crate::report::words::{self, counted, number};
use crate::report::{Report, Status};

// What is shown without `--all`.
const MAX_CAUSES: usize = 6;
const MAX_EXAMPLES: usize = 2;
const MAX_STEPS: usize = 6;
const MAX_WARNINGS_OF_A_KIND: usize = 2;

pub fn write(report: &Report, out: &mut dyn Write, is_coloured: bool) -> io::Result<()> {
    let terminal = &mut Terminal::new(out, is_coloured);
    for check in report
        .checks()
        .filter(|check| check.specifications().next().is_some())
    {
        terminal.gap();
        terminal.paragraph(0, BOLD, &totals::title(check))?;
        terminal.gap();

        for outcome in check.specifications() {
            headline(terminal, outcome)?;
            details(terminal, outcome)?;
        }
        warnings(terminal, check)?;
    }
    for error in report.errors() {
        terminal.gap();
        terminal.headline(
            style_of(Status::Error),
            "ERROR",
            words::file_name(&error.file),
            "not checked",
        )?;
        fault(terminal, error)?;
    }
    if report.checks().count() > 1 {
        matrix::write(terminal, report)?;
    }
    terminal.gap();
    terminal.paragraph(
        0,
        style_of(report.status()),
        &totals::sentences(report).join(" "),
    )
}

fn headline(terminal: &mut Terminal, outcome: Specification) -> io::Result<()> {
    let (style, label) = match outcome.status() {
        _ if outcome.is_accepted() => (WARNING, "KNOWN".to_owned()),
        status => (style_of(status), status.name().to_ascii_uppercase()),
    };
    if outcome.gate_status() != Status::Pass {
        terminal.gap();
    }
    terminal.headline(
        style,
        &label,
        &words::flattened(outcome.name()),
        &outcome.tally(),
    )
}

pub fn fault(terminal: &mut Terminal, error: &Error) -> io::Result<()> {
    terminal.paragraph(
        MARGIN,
        PLAIN,
        &format!("{}: {}", error.place(), error.message),
    )?;
    help(terminal, &error.help)
}

pub fn help(terminal: &mut Terminal, help: &str) -> io::Result<()> {
    terminal.hanging("      help: ", HELP, help)
}

/// Everything below a specification's headline.
pub fn details(terminal: &mut Terminal, outcome: Specification) -> io::Result<()> {
    if (outcome.status() == crate::findings::Status::Error) {
        terminal.paragraph(MARGIN, PLAIN, "The specification is invalid.")?;
    }
    outcome
        .errors()
        .try_for_each(|error| fault(terminal, &error))?;
    if let Some(emptiness) = outcome.emptiness() {
        let message = emptiness.message;
        let remedy = emptiness.help;
        let demand = if outcome.lacks_elements() {
            " At least one is required."
        } else {
            ""
        };
        terminal.paragraph(
            MARGIN,
            if demand.is_empty() { FAINT } else { PLAIN },
            &(message + demand),
        )?;
        remedy
            .iter()
            .try_for_each(|remedy| help(terminal, remedy))?;
    }
    if let Some(standing) = outcome
        .baseline()
        .filter(|standing| standing.new + standing.known + standing.fixed > 0)
    {
        let [new, known, fixed] = [standing.new, standing.known, standing.fixed].map(number);
        terminal.paragraph(
            MARGIN,
            PLAIN,
            &format!("{new} new, {known} known, {fixed} fixed"),
        )?;
    }
    let mut groups = outcome
        .causes()
        .filter(|group| outcome.check.report().options.all || group.new_count() > 0);
    let mut last_requirement = None;
    for group in groups.by_ref().take(if outcome.check.report().options.all {
        usize::MAX
    } else {
        MAX_CAUSES
    }) {
        if last_requirement.replace(group.requirement) != Some(group.requirement) {
            terminal.paragraph(MARGIN, PLAIN, &group.sentence())?;
            if let Some(instructions) = group.instructions() {
                terminal.hanging(
                    "      instructions: ",
                    PLAIN,
                    &words::flattened(instructions),
                )?;
            }
            terminal.gap();
        }
        cause(terminal, group)?;
    }
    let left_out: Vec<_> = groups.map(Cause::count).collect();
    if !left_out.is_empty() {
        let (failures, causes) = (
            counted(left_out.iter().sum(), "failure", "failures"),
            counted(left_out.len(), "more cause", "more causes"),
        );
        terminal.paragraph(
            MARGIN,
            FAINT,
            &format!("and {failures} with {causes} (--all lists them)"),
        )?;
    }
    if outcome.gate_status() != Status::Pass {
        terminal.gap();
    }
    Ok(())
}

fn cause(terminal: &mut Terminal, group: Cause) -> io::Result<()> {
    let standing = group
        .specification
        .baseline()
        .map(|_| format!(" ({} new)", number(group.new_count())))
        .unwrap_or_default();
    terminal.paragraph(MARGIN, BOLD, &(group.message() + &standing))?;
    let shown = if group.specification.check.report().options.all {
        group.count()
    } else {
        group.new_count().min(MAX_EXAMPLES)
    };
    group
        .examples()
        .take(shown)
        .try_for_each(|item| example(terminal, item))?;
    if group.count() > shown {
        terminal.paragraph(
            MARGIN + 2,
            FAINT,
            &format!(
                "and {} more (--all lists them)",
                number(group.count() - shown)
            ),
        )?;
    }
    group
        .help()
        .iter()
        .try_for_each(|advice| help(terminal, advice))?;
    terminal.gap();
    Ok(())
}

fn example(terminal: &mut Terminal, item: Failure) -> io::Result<()> {
    let element = item.element();
    let mut heading = format!("{}  {}", words::place(element), words::element(element));
    let mut facts = Vec::new();
    match element.global_id() {
        Some(global_id) if MARGIN + 4 + heading.width() + global_id.width() <= WIDTH => {
            heading += &format!("  {global_id}")
        }
        global_id => facts.extend(global_id.map(String::from)),
    }
    for (label, fact) in [
        ("tag", element.tag()),
        ("type", element.type_name()),
        ("storey", item.element().storey()),
    ] {
        facts.extend(
            fact.filter(|fact| !fact.is_empty())
                .map(|fact| format!("{label} {}", words::quoted(&fact))),
        );
    }
    facts.extend(
        (item
            .baseline()
            .map(|state| state == crate::findings::BaselineState::Known)
            == Some(true))
        .then(|| "known".to_owned()),
    );
    terminal.paragraph(MARGIN + 2, PLAIN, &heading)?;
    terminal.list(MARGIN + 4, FAINT, &facts)?;
    if item.code().is_part_of() {
        let most = if item.specification().check.report().options.all {
            usize::MAX
        } else {
            MAX_STEPS
        };
        path(terminal, item.path(), item.is_path_truncated(), most)
    } else if item.code().varies_by_element() {
        terminal.paragraph(MARGIN + 4, PLAIN, &item.message())
    } else {
        Ok(())
    }
}

pub fn path<'r>(
    terminal: &mut Terminal,
    steps: impl ExactSizeIterator<Item = crate::findings::Step<'r>>,
    is_truncated: bool,
    most: usize,
) -> io::Result<()> {
    let is_cut = is_truncated || steps.len() > most;
    for step in steps.take(most) {
        terminal.paragraph(MARGIN + 4, PLAIN, &words::step(step))?;
    }
    if is_cut {
        terminal.paragraph(MARGIN + 4, FAINT, "and further up")?;
    }
    Ok(())
}

fn warnings(terminal: &mut Terminal, check: Check) -> io::Result<()> {
    terminal.gap();
    for kind in check
        .warnings()
        .chunk_by(|one, other| one.code == other.code)
    {
        let total: usize = kind.iter().map(|warning| warning.count).sum();
        terminal.headline(
            WARNING,
            "WARN",
            kind[0].code.name(),
            &counted(total, "time", "times"),
        )?;
        let shown = if check.report().options.all {
            kind.len()
        } else {
            kind.len().min(MAX_WARNINGS_OF_A_KIND)
        };
        for warning in &kind[..shown] {
            terminal.paragraph(
                MARGIN,
                PLAIN,
                &format!(
                    "{}:{}: {}",
                    words::file_name(&warning.file),
                    warning.line,
                    warning.message
                ),
            )?;
        }
        if total > shown {
            terminal.paragraph(
                MARGIN,
                FAINT,
                &format!("and {} more", number(total - shown)),
            )?;
        }
    }
    Ok(())
}
