//! Boxes and arrows, as DOT or Mermaid. Parts are drawn below their wholes.

use std::cmp::Reverse;
use std::io::{self, Write};

use foldhash::HashSet;

use crate::error::printable;
use crate::phrase::number;

const HIGHLIGHT: &str = "#ffe9a8";

const DOT_PREAMBLE: &str = r##"digraph parts {
  rankdir=BT;
  node [shape=box, style="rounded,filled", fillcolor="#f3f5f8", fontname="sans-serif", fontsize=11];
  edge [color="#596474", fontname="sans-serif", fontsize=10];"##;

/// By default Mermaid draws nothing at all of a diagram with more arrows than this.
const MAX_MERMAID_ARROWS: usize = 500;

/// Nor does it draw a diagram of over 50,000 characters. This leaves room for the note.
const MAX_MERMAID_BYTES: usize = 49_500;

#[derive(Default)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

pub struct Node {
    /// The id holds only letters and digits, and so needs no quoting.
    pub id: String,
    pub lines: Vec<String>,
    pub is_highlighted: bool,
}

pub struct Arrow {
    pub part: String,
    pub whole: String,
    pub label: String,
    pub is_dashed: bool,
    /// Where not all arrows fit, the more important ones are kept.
    pub importance: usize,
}

impl Diagram {
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{DOT_PREAMBLE}")?;
        for node in &self.nodes {
            let lines: Vec<_> = node.lines.iter().map(|line| dot_text(line)).collect();
            write!(out, "  {} [label=\"{}\"", node.id, lines.join(r"\n"))?;
            if node.is_highlighted {
                write!(out, ", fillcolor=\"{HIGHLIGHT}\"")?;
            }
            writeln!(out, "];")?;
        }
        for arrow in &self.arrows {
            write!(out, "  {} -> {}", arrow.part, arrow.whole)?;
            write!(out, " [label=\" {}\"", dot_text(&arrow.label))?;
            if arrow.is_dashed {
                write!(out, ", style=dashed")?;
            }
            writeln!(out, "];")?;
        }
        writeln!(out, "}}")
    }

    /// Writes as many arrows as Mermaid will draw, and a box that says so if those are not all.
    pub fn write_mermaid(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut count = self.arrows.len().min(MAX_MERMAID_ARROWS);
        let mut text = self.mermaid(&self.most_important_arrows(count));
        while text.len() > MAX_MERMAID_BYTES && count > 0 {
            count = count * 9 / 10;
            text = self.mermaid(&self.most_important_arrows(count));
        }
        out.write_all(text.as_bytes())?;
        if count < self.arrows.len() {
            let drawn = number(count);
            let total = number(self.arrows.len());
            let note = format!("Mermaid can draw only {drawn} of the {total} edges.");
            writeln!(out, "  note[\"{note}<br/>--format dot has them all.\"]")?;
        }
        Ok(())
    }

    /// The arrows stay in their order.
    fn most_important_arrows(&self, count: usize) -> Vec<&Arrow> {
        let mut positions: Vec<_> = (0..self.arrows.len()).collect();
        positions.sort_by_key(|&position| Reverse(self.arrows[position].importance));
        positions.truncate(count);
        positions.sort_unstable();
        positions.iter().map(|&kept| &self.arrows[kept]).collect()
    }

    /// A diagram of these arrows, without the nodes that only the other arrows touch.
    fn mermaid(&self, arrows: &[&Arrow]) -> String {
        let drawn = ends(arrows.iter().copied());
        let connected = ends(&self.arrows);
        let is_shown = |node: &&Node| drawn.contains(&node.id) || !connected.contains(&node.id);
        let nodes: Vec<_> = self.nodes.iter().filter(is_shown).collect();

        let mut text = "flowchart BT\n".to_owned();
        for node in &nodes {
            let lines: Vec<_> = node.lines.iter().map(|line| mermaid_text(line)).collect();
            text += &format!("  {}[\"{}\"]\n", node.id, lines.join("<br/>"));
        }
        for arrow in arrows {
            let line = if arrow.is_dashed { "-.->" } else { "-->" };
            let label = mermaid_text(&arrow.label);
            text += &format!("  {} {line}|\"{label}\"| {}\n", arrow.part, arrow.whole);
        }
        for node in nodes.iter().filter(|node| node.is_highlighted) {
            text += &format!("  style {} fill:{HIGHLIGHT},color:#000\n", node.id);
        }
        text
    }
}

/// The ids of the nodes that these arrows touch.
fn ends<'a>(arrows: impl IntoIterator<Item = &'a Arrow>) -> HashSet<&'a String> {
    let arrows = arrows.into_iter();
    arrows
        .flat_map(|arrow| [&arrow.part, &arrow.whole])
        .collect()
}

/// Text for a quoted label, in which Graphviz also reads character entities.
fn dot_text(text: &str) -> String {
    printable(text)
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

/// Text for a quoted label, in which Mermaid reads HTML and Markdown.
fn mermaid_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        if character.is_ascii_punctuation() && !",.-".contains(character) {
            escaped += &format!("#{};", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped
}
