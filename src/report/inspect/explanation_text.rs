use std::io::{self, Write};

use super::Explanation;
use super::explanation::{Branch, Judgement, MAX_PARTS};
use crate::report::format::text;
use crate::report::terminal::{BOLD, FAINT, MARGIN, PLAIN, Terminal, style_of};
use crate::report::words;
use crate::schema::Relation;

/// Deeper branches are numbered instead of indented further.
const MAX_INDENTED_DEPTH: usize = 10;

impl Explanation {
    pub(super) fn write_text(&self, out: &mut dyn Write, is_coloured: bool) -> io::Result<()> {
        let (terminal, element) = (&mut Terminal::new(out, is_coloured), self.element());
        terminal.paragraph(0, BOLD, &words::element(element))?;
        let storey = element.storey();
        let named = [
            ("tag", element.tag()),
            ("type", element.type_name()),
            ("storey", storey),
        ];
        let named = named
            .into_iter()
            .filter_map(|(label, fact)| Some(format!("{label} {}", words::quoted(&fact?))));
        let facts = [words::place(element), format!("#{}", element.id())]
            .into_iter()
            .chain(element.global_id().map(String::from))
            .chain(named);
        terminal.list(0, FAINT, &facts.collect::<Vec<_>>())?;

        terminal.gap();
        terminal.paragraph(
            0,
            BOLD,
            if self.wholes.is_empty() {
                "It is part of nothing."
            } else {
                "It is"
            },
        )?;
        self.write_tree(terminal)?;

        terminal.gap();
        terminal.paragraph(
            0,
            BOLD,
            if self.parts.is_empty() {
                "It has no parts."
            } else {
                "Its direct parts"
            },
        )?;
        for &(relation, part) in self.parts.iter().take(MAX_PARTS) {
            terminal.paragraph(
                2,
                PLAIN,
                &format!(
                    "{}, {} it{}",
                    self.label(part),
                    words::relation(relation),
                    caveat(relation)
                ),
            )?;
        }
        if self.parts.len() > MAX_PARTS {
            terminal.paragraph(
                2,
                FAINT,
                &format!(
                    "and {} more (--format json lists them)",
                    words::number(self.parts.len() - MAX_PARTS)
                ),
            )?;
        }
        terminal.gap();
        self.judgements
            .iter()
            .try_for_each(|judgement| self.write_judgement(terminal, judgement))
    }

    fn label(&self, instance: crate::model::Instance) -> String {
        let element = self.named(instance);
        let name = element
            .name()
            .map(|name| format!(" {}", words::quoted(&name)))
            .unwrap_or_default();
        format!("{}{name} #{}", element.class(), element.id())
    }

    fn write_tree(&self, terminal: &mut Terminal) -> io::Result<()> {
        let mut lead_by_depth: Vec<&str> = Vec::new();
        for (branch, is_last) in self.wholes.iter().zip(last_among_siblings(&self.wholes)) {
            lead_by_depth.truncate(branch.depth - 1);
            let above = lead_by_depth[..lead_by_depth.len().min(MAX_INDENTED_DEPTH)].concat();
            let depth = if branch.depth > MAX_INDENTED_DEPTH {
                format!("({}) ", branch.depth)
            } else {
                String::new()
            };
            let note = if branch.is_repeat {
                " (see above)"
            } else {
                caveat(branch.relation)
            };
            let text = format!(
                "{depth}{} {}{note}",
                words::relation(branch.relation),
                self.label(branch.whole)
            );
            terminal.hanging(
                &format!("{above}{}", if is_last { "└─ " } else { "├─ " }),
                PLAIN,
                &text,
            )?;
            lead_by_depth.push(if is_last { "   " } else { "│  " });
        }
        Ok(())
    }

    fn write_judgement(&self, terminal: &mut Terminal, judgement: &Judgement) -> io::Result<()> {
        let name = words::flattened(&judgement.name);
        match judgement.status {
            Some(status) => terminal.headline(
                style_of(status),
                &status.name().to_ascii_uppercase(),
                &name,
                "",
            )?,
            None => terminal.headline(FAINT, "-", &name, "does not apply")?,
        }
        judgement
            .faults
            .iter()
            .try_for_each(|fault| text::fault(terminal, fault))?;
        for reason in &judgement.reasons {
            let (style, link) = if reason.is_met {
                (PLAIN, "and")
            } else if judgement.status.is_some() {
                (PLAIN, "but")
            } else {
                (FAINT, "and")
            };
            let subject = if reason.demand.starts_with("must") {
                "it "
            } else {
                ""
            };
            terminal.paragraph(
                MARGIN,
                style,
                &format!("{subject}{}, {link} {}", reason.demand, reason.statement),
            )?;
            if reason.path.steps.len() > 1 {
                text::path(
                    terminal,
                    self.steps(&reason.path),
                    reason.path.is_truncated,
                    usize::MAX,
                )?;
            }
            reason
                .help
                .iter()
                .try_for_each(|help| text::help(terminal, help))?;
        }
        Ok(())
    }
}

fn caveat(relation: Relation) -> &'static str {
    if relation == Relation::Referenced {
        " (this makes no part)"
    } else {
        ""
    }
}

fn last_among_siblings(branches: &[Branch]) -> Vec<bool> {
    let mut has_later_sibling: Vec<bool> = Vec::new();
    let backwards = branches.iter().rev().map(|branch| {
        has_later_sibling.resize(branch.depth, false);
        !std::mem::replace(&mut has_later_sibling[branch.depth - 1], true)
    });
    backwards.collect::<Vec<_>>().into_iter().rev().collect()
}
