//! Boxes and arrows, as DOT or Mermaid. Parts are drawn below their wholes.

use std::io::{self, Write};

use crate::error::printable;

#[derive(Default)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

pub struct Node {
    /// Letters and digits.
    pub id: String,
    pub lines: Vec<String>,
    pub is_highlighted: bool,
}

pub struct Arrow {
    pub part: String,
    pub whole: String,
    pub label: String,
    pub is_dashed: bool,
}

const HIGHLIGHT: &str = "#ffe9a8";

impl Diagram {
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        // Graphviz also reads character entities in a quoted label.
        let escaped = |text: &String| {
            printable(text)
                .replace('\\', r"\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
        };
        writeln!(out, "digraph parts {{\n  rankdir=BT;")?;
        writeln!(
            out,
            "  node [shape=box, style=\"rounded,filled\", fillcolor=\"#f3f5f8\", fontname=\"sans-serif\", fontsize=11];"
        )?;
        writeln!(
            out,
            "  edge [color=\"#596474\", fontname=\"sans-serif\", fontsize=10];"
        )?;
        for node in &self.nodes {
            let label = node
                .lines
                .iter()
                .map(escaped)
                .collect::<Vec<_>>()
                .join(r"\n");
            let fill = if node.is_highlighted {
                format!(", fillcolor=\"{HIGHLIGHT}\"")
            } else {
                String::new()
            };
            writeln!(out, "  {} [label=\"{label}\"{fill}];", node.id)?;
        }
        for Arrow {
            part,
            whole,
            label,
            is_dashed,
        } in &self.arrows
        {
            writeln!(
                out,
                "  {part} -> {whole} [label=\" {}\"{}];",
                escaped(label),
                if *is_dashed { ", style=dashed" } else { "" }
            )?;
        }
        writeln!(out, "}}")
    }

    pub fn write_mermaid(&self, out: &mut dyn Write) -> io::Result<()> {
        let entity = |c: char| {
            if c.is_ascii_punctuation() && !",.-".contains(c) {
                format!("#{};", u32::from(c))
            } else {
                c.to_string()
            }
        };
        let escaped = |text: &String| printable(text).chars().map(entity).collect::<String>();
        writeln!(out, "flowchart BT")?;
        for node in &self.nodes {
            writeln!(
                out,
                "  {}[\"{}\"]",
                node.id,
                node.lines
                    .iter()
                    .map(escaped)
                    .collect::<Vec<_>>()
                    .join("<br/>")
            )?;
        }
        for Arrow {
            part,
            whole,
            label,
            is_dashed,
        } in &self.arrows
        {
            writeln!(
                out,
                "  {part} {}|\"{}\"| {whole}",
                if *is_dashed { "-.->" } else { "-->" },
                escaped(label)
            )?;
        }
        self.nodes
            .iter()
            .filter(|node| node.is_highlighted)
            .try_for_each(|node| writeln!(out, "  style {} fill:{HIGHLIGHT},color:#000", node.id))
    }
}
