//! An explanation for a terminal.

use std::io;

use super::MAX_PARTS;
use crate::explore::explanation::{Branch, Explanation, Reason, ReasonData, Verdict};
use crate::findings::element::Element;
use crate::phrase::{flattened, number, quoted};
use crate::report::format::text;
use crate::report::inspect::label;
use crate::report::terminal::{BOLD, FAINT, MARGIN, PLAIN, Terminal, style_of};
use crate::report::words;
use crate::schema::Relation;

/// Deeper branches are numbered instead of indented further.
const MAX_INDENTED_DEPTH: usize = 10;

pub fn write(explanation: &Explanation, terminal: &mut Terminal) -> io::Result<()> {
    write_heading(terminal, explanation.element())?;
    terminal.gap();
    write_wholes(terminal, &explanation.wholes().collect::<Vec<_>>())?;
    terminal.gap();
    write_parts(terminal, explanation)?;

    let verdicts: Vec<_> = explanation.verdicts().collect();
    let files: Vec<_> = verdicts
        .chunk_by(|one, other| one.ids_path() == other.ids_path())
        .collect();
    for &of_one_file in &files {
        terminal.gap();
        if files.len() > 1 {
            terminal.paragraph(0, BOLD, of_one_file[0].ids_path())?;
        }
        for &verdict in of_one_file {
            write_verdict(terminal, verdict)?;
        }
    }
    Ok(())
}

fn write_heading(terminal: &mut Terminal, element: Element) -> io::Result<()> {
    terminal.paragraph(0, BOLD, &words::element(element))?;
    let mut facts = vec![words::place(element), format!("#{}", element.id())];
    if let Some(global_id) = element.global_id() {
        facts.push(global_id.to_owned());
    }
    let labelled = [
        ("tag", element.tag()),
        ("type", element.type_name()),
        ("storey", element.storey()),
    ];
    for (label, fact) in labelled {
        if let Some(fact) = fact {
            facts.push(format!("{label} {}", quoted(fact)));
        }
    }
    terminal.list(0, FAINT, &facts)
}

fn write_wholes(terminal: &mut Terminal, branches: &[Branch]) -> io::Result<()> {
    if branches.is_empty() {
        return terminal.paragraph(0, BOLD, "It is part of nothing.");
    }
    terminal.paragraph(0, BOLD, "It is")?;
    // For each branch that the next one hangs from, the line that runs down from it, if any.
    let mut trunks: Vec<&str> = Vec::new();
    for (branch, is_last) in branches.iter().zip(last_among_siblings(branches)) {
        trunks.truncate(branch.depth - 1);
        let mut lead = trunks[..trunks.len().min(MAX_INDENTED_DEPTH)].concat();
        lead += if is_last { "└─ " } else { "├─ " };
        terminal.hanging(&lead, PLAIN, &branch_text(branch))?;
        trunks.push(if is_last { "   " } else { "│  " });
    }
    Ok(())
}

/// For each branch, whether no later one starts at the same part.
fn last_among_siblings(branches: &[Branch]) -> Vec<bool> {
    let mut is_last = vec![false; branches.len()];
    let mut has_later_sibling_by_depth = Vec::new();
    for (position, branch) in branches.iter().enumerate().rev() {
        // What was seen at a greater depth hangs from this branch, and so is forgotten.
        has_later_sibling_by_depth.resize(branch.depth + 1, false);
        is_last[position] = !has_later_sibling_by_depth[branch.depth];
        has_later_sibling_by_depth[branch.depth] = true;
    }
    is_last
}

fn branch_text(branch: &Branch) -> String {
    let relation = words::relation(branch.relation);
    let note = if branch.is_repeat {
        " (see above)"
    } else {
        caveat(branch.relation)
    };
    let text = format!("{relation} {}{note}", label(branch.whole));
    if branch.depth > MAX_INDENTED_DEPTH {
        return format!("({}) {text}", branch.depth);
    }
    text
}

fn write_parts(terminal: &mut Terminal, explanation: &Explanation) -> io::Result<()> {
    let count = explanation.parts().len();
    if count == 0 {
        return terminal.paragraph(0, BOLD, "It has no parts.");
    }
    terminal.paragraph(0, BOLD, "Its direct parts")?;
    for part in explanation.parts().take(MAX_PARTS) {
        let relation = words::relation(part.relation);
        let note = caveat(part.relation);
        let text = format!("{}, {relation} it{note}", label(part.element));
        terminal.paragraph(2, PLAIN, &text)?;
    }
    if count > MAX_PARTS {
        let left_out = number(count - MAX_PARTS);
        let text = format!("and {left_out} more (--format json lists them)");
        terminal.paragraph(2, FAINT, &text)?;
    }
    Ok(())
}

fn caveat(relation: Relation) -> &'static str {
    if relation == Relation::Referenced {
        " (this makes no part)"
    } else {
        ""
    }
}

fn write_verdict(terminal: &mut Terminal, verdict: Verdict) -> io::Result<()> {
    let name = flattened(verdict.name());
    match verdict.status() {
        Some(status) => {
            let label = status.name().to_ascii_uppercase();
            terminal.headline(style_of(status), &label, &name, "")?;
        }
        None => terminal.headline(FAINT, "-", &name, "does not apply")?,
    }
    for error in verdict.errors() {
        text::fault(terminal, error)?;
    }
    for reason in verdict.reasons() {
        write_reason(terminal, reason)?;
    }
    Ok(())
}

fn write_reason(terminal: &mut Terminal, reason: Reason) -> io::Result<()> {
    let rule = reason.rule();
    let found = reason.message();
    let (style, sentence) = match reason.data {
        ReasonData::NotSelected { .. } => (FAINT, format!("{rule}, and {found}")),
        ReasonData::Prohibited => (PLAIN, format!("{rule}, but {found}")),
        ReasonData::Requirement { is_met: true, .. } => (PLAIN, format!("it {rule}, and {found}")),
        ReasonData::Requirement { .. } => (PLAIN, format!("it {rule}, but {found}")),
    };
    terminal.paragraph(MARGIN, style, &sentence)?;
    // The sentence has named the whole, which is all that a single step would say.
    if reason.path().len() > 1 {
        let is_truncated = reason.is_path_truncated();
        text::example::path(terminal, reason.path(), is_truncated, usize::MAX)?;
    }
    if let Some(help) = reason.help() {
        text::help(terminal, &help)?;
    }
    Ok(())
}
