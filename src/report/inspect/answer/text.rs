//! An answer for a terminal: the elements by whole, and within a whole by chain.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io;

use unicode_width::UnicodeWidthStr;

use super::sentence::{self, Verbs};
use crate::explore::find::answer::{Answer, Match};
use crate::findings::element::Element;
use crate::phrase::{counted, number, quoted};
use crate::report::inspect::label;
use crate::report::terminal::{BOLD, FAINT, HELP, PLAIN, Terminal, WARNING, WIDTH};
use crate::report::words;

/// An answer with more elements than this is cut short, unless all are asked for.
const MAX_LISTED_IN_FULL: usize = 50;
const MAX_WHOLES: usize = 12;
const MAX_ELEMENTS_OF_A_WHOLE: usize = 5;

const BULLET: &str = "    - ";

pub fn write(answer: &Answer, terminal: &mut Terminal) -> io::Result<()> {
    let question = &answer.question;
    let count = answer.matches().len();
    let subject = sentence::subject(question, &question.tests, Verbs::for_count(count));
    let heading = match count {
        0 => format!("Found no {subject}."),
        _ => format!("Found {} {subject}.", number(count)),
    };
    terminal.paragraph(0, BOLD, &heading)?;

    let groups = by_whole(answer);
    if answer.options.all || count <= MAX_LISTED_IN_FULL {
        for group in &groups {
            write_group(terminal, group, group.len())?;
        }
    } else {
        write_largest_groups(terminal, &groups)?;
    }

    terminal.gap();
    for hint in answer.hints() {
        terminal.paragraph(0, HELP, &hint)?;
    }
    write_warnings(terminal, answer)
}

/// The matches of each whole, with the largest group first. Those of one chain stand together.
fn by_whole(answer: &Answer) -> Vec<Vec<Match<'_>>> {
    let mut by_chain = BTreeMap::<_, Vec<_>>::new();
    for found in answer.matches() {
        by_chain
            .entry(found.chain_number())
            .or_default()
            .push(found);
    }
    let mut chains: Vec<_> = by_chain.into_values().collect();
    chains.sort_by_key(|alike| alike[0].path().len());

    let mut by_whole = BTreeMap::<_, Vec<_>>::new();
    for alike in chains {
        let whole = alike[0].whole().map(Element::id);
        by_whole.entry(whole).or_default().extend(alike);
    }
    let mut groups: Vec<_> = by_whole.into_values().collect();
    // What is part of nothing is the most likely to be a mistake, so it is never cut off.
    groups.sort_by_key(|group| (group[0].whole().is_some(), Reverse(group.len())));
    groups
}

fn write_largest_groups(terminal: &mut Terminal, groups: &[Vec<Match>]) -> io::Result<()> {
    let (shown, left_out) = groups.split_at(groups.len().min(MAX_WHOLES));
    for group in shown {
        write_group(terminal, group, MAX_ELEMENTS_OF_A_WHOLE)?;
    }
    terminal.gap();
    if left_out.is_empty() {
        return terminal.paragraph(0, FAINT, "--all lists every element.");
    }
    let note = format!(
        "{} in {}. --all lists every element.",
        counted(left_out.iter().map(Vec::len).sum(), "more is", "more are"),
        counted(left_out.len(), "other whole", "other wholes")
    );
    terminal.paragraph(0, FAINT, &note)
}

fn write_group(terminal: &mut Terminal, group: &[Match], most: usize) -> io::Result<()> {
    let whole = group[0].whole();
    let title = whole.map_or_else(|| "Part of nothing".to_owned(), label);
    let count = counted(group.len(), "element", "elements");
    terminal.gap();
    terminal.paragraph(0, BOLD, &format!("{title} ({count})"))?;

    let (shown, left_out) = group.split_at(group.len().min(most));
    for alike in shown.chunk_by(|one, other| one.chain_number() == other.chain_number()) {
        if whole.is_some() {
            terminal.paragraph(2, FAINT, &chain(alike[0]))?;
        }
        for found in alike {
            write_element(terminal, found.element())?;
        }
    }
    if !left_out.is_empty() {
        terminal.paragraph(2, FAINT, &format!("and {} more", number(left_out.len())))?;
    }
    Ok(())
}

/// `aggregated in IfcCurtainWall "Facade" #20, which is contained in it`, where "it" is the whole.
fn chain(found: Match) -> String {
    let whole = found.whole().map(Element::id);
    let mut steps = Vec::new();
    for (position, step) in found.path().enumerate() {
        let is_last = position + 1 == found.path().len();
        steps.push(if is_last && Some(step.whole.id()) == whole {
            format!("{} it", words::relation(step.relation))
        } else {
            format!("{} {}", words::relation(step.relation), label(step.whole))
        });
    }
    if found.is_path_truncated() {
        steps.push("part of it by further steps".to_owned());
    }
    steps.join(", which is ")
}

/// `IfcDoor "Front door", tag "D-01", 3Ply5kAA819bvTpf9dqcUg`, on two lines if one is too short.
fn write_element(terminal: &mut Terminal, element: Element) -> io::Result<()> {
    let mut pieces = vec![words::element(element)];
    // Some tools end each name with the tag.
    let name = element.name().unwrap_or_default();
    if let Some(tag) = element.tag().filter(|&tag| !name.ends_with(tag)) {
        pieces.push(format!("tag {}", quoted(tag)));
    }
    if let Some(global_id) = element.global_id() {
        pieces.push(global_id.to_owned());
    }
    let line = pieces.join(", ");
    if pieces.len() == 1 || BULLET.len() + line.width() <= WIDTH {
        return terminal.hanging(BULLET, PLAIN, &line);
    }
    terminal.hanging(BULLET, PLAIN, &pieces[0])?;
    terminal.paragraph(BULLET.len(), PLAIN, &pieces[1..].join(", "))
}

/// Shows the first warning of each code, since a faulty model can have very many.
fn write_warnings(terminal: &mut Terminal, answer: &Answer) -> io::Result<()> {
    let warnings = answer.warnings();
    for alike in warnings.chunk_by(|one, other| one.code == other.code) {
        let total: usize = alike.iter().map(|warning| warning.count).sum();
        let mut text = format!("{}: {}", alike[0].code.name(), alike[0].message);
        if total > 1 {
            text += &format!(" (and {} more of this kind)", number(total - 1));
        }
        terminal.hanging("WARN  ", WARNING, &text)?;
    }
    Ok(())
}
