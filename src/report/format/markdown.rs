//! A summary for a pull-request comment: what does not pass, with one example of each cause.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::{TOOL, totals};
use crate::error::printable;
use crate::findings::{Cause, Check, Specification};
use crate::report::words::{self, counted};
use crate::report::{Report, Status};

/// GitHub refuses a comment of over 65,536 characters.
const MAX_BYTES: usize = 30_000;
const MAX_CAUSES: usize = 3;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut page = format!(
        "## {TOOL}: {}\n\n{}\n",
        report.status().name(),
        escaped(&totals::sentences(report).join(" "))
    );
    let mut left_out = 0;
    for check in report.checks() {
        let unmet = check
            .specifications()
            .filter(|outcome| outcome.gate_status() != Status::Pass);
        for section in [heading(check)]
            .into_iter()
            .chain(unmet.map(|outcome| specification(outcome)))
        {
            if left_out > 0 || page.len() + section.len() > MAX_BYTES {
                left_out += 1;
            } else {
                page += &section;
            }
        }
    }
    if left_out > 0 {
        let _ = writeln!(
            page,
            "\n{} left out for length. The HTML report has them.",
            counted(left_out, "section is", "sections are")
        );
    }
    out.write_all(page.as_bytes())
}

fn heading(check: Check) -> String {
    let mut section = format!(
        "\n### {}: {}\n",
        escaped(&totals::title(check)),
        totals::cell(check)
    );
    if let Some(error) = check.error() {
        let _ = writeln!(section, "\n**ERROR** {}", escaped(&error.summary()));
    }
    let warnings = check.warnings();
    let kinds = warnings.chunk_by(|one, other| one.code == other.code);
    let kinds: Vec<_> = kinds
        .map(|kind| {
            format!(
                "`{}` ({})",
                kind[0].code,
                words::number(kind.iter().map(|warning| warning.count).sum())
            )
        })
        .collect();
    if !kinds.is_empty() {
        let _ = writeln!(section, "\nWarnings: {}", kinds.join(", "));
    }
    section
}

fn specification(outcome: Specification) -> String {
    let (label, name) = (
        outcome.status_name().to_ascii_uppercase(),
        escaped(outcome.name()),
    );
    let mut section = format!("\n**{label}** {name} ({})\n\n", outcome.tally());
    if let Some(message) = outcome.message() {
        let _ = writeln!(section, "- {}", escaped(&message));
    }
    let mut groups = outcome.causes().filter(|group| group.new_count() > 0);
    section.extend(groups.by_ref().take(MAX_CAUSES).map(cause));
    if let more @ 1.. = groups.count() {
        let _ = writeln!(
            section,
            "- and {}",
            counted(more, "more cause", "more causes")
        );
    }
    section
}

fn cause(group: Cause) -> String {
    let new = group
        .specification
        .baseline()
        .map(|_| format!(" ({} new)", words::number(group.new_count())))
        .unwrap_or_default();
    let mut lines = format!(
        "- {} **{}**{new}\n",
        escaped(&group.sentence()),
        escaped(&group.message())
    );
    let example = group.examples().next().map(|item| {
        let element = item.element();
        let steps: Vec<_> = item.path().take(6).map(words::step).collect();
        let detail = if steps.is_empty() {
            item.statement().sentence
        } else {
            steps.join(" → ")
        };
        format!(
            "{} ({}): {detail}",
            words::element(element),
            words::place(element)
        )
    });
    for (label, text) in [
        ("Example", example),
        ("Help", group.help()),
        ("Instructions", group.instructions().map(str::to_owned)),
    ] {
        lines.extend(text.map(|text| format!("  - {label}: {}\n", escaped(&text))));
    }
    lines
}

fn escaped(text: &str) -> String {
    let text = words::clipped(&words::flattened(text), 600);
    printable(&text)
        .chars()
        .flat_map(|c| ["\\`*_[]<>|~&#@$!".contains(c).then_some('\\'), Some(c)])
        .flatten()
        .collect()
}
