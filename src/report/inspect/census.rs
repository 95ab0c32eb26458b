//! A census as text, JSON and a diagram.

use std::io::{self, Write};

use serde::Serialize;

use super::diagram::{Arrow, Diagram, Node};
use super::{FORMAT_VERSION, ViewFormat, write_sorted_json};
use crate::explore::census::Census;
use crate::phrase::number;
use crate::report::format::json::{self, v1};
use crate::report::terminal::{BOLD, FAINT, PLAIN, Terminal, WARNING, padded};
use crate::report::words;

/// The column where the keywords of the relations start.
const KEYWORD_COLUMN: usize = 46;

impl Census {
    /// Writes the census.
    pub fn write(&self, format: ViewFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ViewFormat::Text => write_text(self, &mut Terminal::new(&mut out, false)),
            ViewFormat::ColouredText => write_text(self, &mut Terminal::new(&mut out, true)),
            ViewFormat::Json => write_sorted_json(&mut out, &document(self)),
            ViewFormat::Dot => diagram(self).write_dot(&mut out),
            ViewFormat::Mermaid => diagram(self).write_mermaid(&mut out),
        }?;
        out.flush()
    }
}

fn write_text(census: &Census, terminal: &mut Terminal) -> io::Result<()> {
    let title = format!(
        "{} ({}): what each class is directly part of",
        census.model().path(),
        census.model().schema()
    );
    terminal.paragraph(0, BOLD, &title)?;
    terminal.gap();
    for class in census.classes() {
        let heading = format!("{:>9} {}", number(class.count), class.class);
        terminal.line(&[(BOLD, &heading)])?;
        for whole in &class.wholes {
            let relation = words::relation(whole.relation);
            let phrase = format!("{:>13} {relation} {} ", number(whole.count), whole.class);
            terminal.line(&[
                (PLAIN, &padded(&phrase, KEYWORD_COLUMN)),
                (FAINT, whole.relation.keyword()),
            ])?;
        }
        if class.part_of_nothing > 0 {
            let phrase = format!("{:>13} part of nothing", number(class.part_of_nothing));
            terminal.line(&[(WARNING, &phrase)])?;
        }
    }
    Ok(())
}

#[derive(Serialize)]
struct Document<'a> {
    format_version: u32,
    tool: v1::Tool,
    model: v1::Model<'a>,
    classes: Vec<ClassRow<'a>>,
    relations: Vec<RelationRow<'a>>,
}

#[derive(Serialize)]
struct ClassRow<'a> {
    class: &'a str,
    count: usize,
    part_of_nothing: usize,
}

#[derive(Serialize)]
struct RelationRow<'a> {
    part: &'a str,
    relation: &'static str,
    whole: &'a str,
    count: usize,
}

fn document(census: &Census) -> Document<'_> {
    let mut classes = Vec::new();
    let mut relations = Vec::new();
    for class in census.classes() {
        classes.push(ClassRow {
            class: &class.class,
            count: class.count,
            part_of_nothing: class.part_of_nothing,
        });
        for whole in &class.wholes {
            relations.push(RelationRow {
                part: &class.class,
                relation: whole.relation.keyword(),
                whole: &whole.class,
                count: whole.count,
            });
        }
    }
    Document {
        format_version: FORMAT_VERSION,
        tool: json::tool(),
        model: json::model(&census.model().0),
        classes,
        relations,
    }
}

fn diagram(census: &Census) -> Diagram {
    let classes = census.classes();
    let node_id = |name: &str| {
        let position = classes.partition_point(|class| class.class.as_str() < name);
        format!("c{position}")
    };
    let mut diagram = Diagram::default();
    for class in classes {
        let mut lines = vec![format!("{} {}", number(class.count), class.class)];
        let has_strays = class.part_of_nothing > 0 && class.class != "IfcProject";
        if has_strays {
            lines.push(format!("{} part of nothing", number(class.part_of_nothing)));
        }
        diagram.nodes.push(Node {
            id: node_id(&class.class),
            lines,
            is_highlighted: has_strays,
        });
        for whole in &class.wholes {
            let relation = words::relation(whole.relation);
            diagram.arrows.push(Arrow {
                part: node_id(&class.class),
                whole: node_id(&whole.class),
                label: format!("{} {relation}", number(whole.count)),
                is_dashed: false,
                importance: whole.count,
            });
        }
    }
    diagram
}
