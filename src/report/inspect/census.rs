use std::cmp::Reverse;
use std::io::{self, Write};

use foldhash::HashMap;
use serde_json::json;

use super::ViewFormat;
use super::diagram::{Arrow, Diagram, Node};
use crate::model::{ClassInstances, Model};
use crate::report::format::{json, write_json};
use crate::report::terminal::{BOLD, FAINT, PLAIN, Terminal, WARNING, padded};
use crate::report::words::{self, number};
use crate::schema::{Relation, Relations};
use crate::{Error, Input, Options, Rules};

/// Which classes of a model are part of which, by relation, with counts.
pub struct Census {
    model: Model,
    /// By name.
    classes: Vec<ClassCount>,
}

struct ClassCount {
    name: String,
    count: usize,
    part_of_nothing: usize,
    /// A relation, the class of a direct whole, and how many of this class have such a whole. Largest first.
    wholes: Vec<(Relation, String, usize)>,
}

impl Census {
    /// Reads a model. Of the options, only the encoding matters.
    pub fn new(model: Input, options: &Options) -> Result<Self, Error> {
        let model = Rules::load([], options)?.load_model(model)?;
        // Type objects are rarely related, and would bury the rest as "part of nothing".
        let is_shown = |population: &&ClassInstances| match population.class {
            Some(class) if !class.is_a("IfcTypeObject") => {
                population.is_object && !population.instances.is_empty()
            }
            _ => population
                .instances
                .iter()
                .any(|&instance| model.graph.node(instance).is_some()),
        };
        let mut classes: Vec<_> = model
            .populations
            .iter()
            .filter(is_shown)
            .map(|population| count(&model, population))
            .collect();
        classes.sort_by(|one, other| one.name.cmp(&other.name));
        Ok(Self { model, classes })
    }

    /// Writes the census.
    pub fn write(&self, format: ViewFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ViewFormat::Text | ViewFormat::ColouredText => self.write_text(&mut Terminal::new(
                &mut out,
                format == ViewFormat::ColouredText,
            )),
            ViewFormat::Json => self.write_json(&mut out),
            ViewFormat::Dot => self.diagram().write_dot(&mut out),
            ViewFormat::Mermaid => self.diagram().write_mermaid(&mut out),
        }?;
        out.flush()
    }

    fn write_text(&self, terminal: &mut Terminal) -> io::Result<()> {
        terminal.paragraph(
            0,
            BOLD,
            &format!(
                "{} ({}): what each class is directly part of",
                self.model.name, self.model.schema_name
            ),
        )?;
        terminal.gap();
        for class in &self.classes {
            terminal.line(&[(BOLD, &format!("{:>9} {}", number(class.count), class.name))])?;
            for (relation, whole, count) in &class.wholes {
                let phrase = format!(
                    "{:>13} {} {whole} ",
                    number(*count),
                    words::relation(*relation)
                );
                terminal.line(&[(PLAIN, &padded(&phrase, 46)), (FAINT, &relation.keyword())])?;
            }
            if class.part_of_nothing > 0 {
                terminal.line(&[(
                    WARNING,
                    &format!("{:>13} part of nothing", number(class.part_of_nothing)),
                )])?;
            }
        }
        Ok(())
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let classes = self
            .classes
            .iter()
            .map(|class| json!({"class": class.name, "count": class.count, "part_of_nothing": class.part_of_nothing}));
        let relations = self.classes.iter().flat_map(|class| {
            class.wholes.iter().map(|(relation, whole, count)| json!({"part": class.name, "relation": relation.keyword(), "whole": whole, "count": count}))
        });
        let (classes, relations): (Vec<_>, Vec<_>) = (classes.collect(), relations.collect());
        let header = crate::check::record::header(&self.model);
        let model = json::model(&header);
        write_json(
            out,
            &json!({"format_version": 1, "tool": json::tool(), "model": model, "classes": classes, "relations": relations}),
            2,
        )
    }

    fn diagram(&self) -> Diagram {
        let id = |name: &str| {
            format!(
                "c{}",
                self.classes
                    .partition_point(|class| class.name.as_str() < name)
            )
        };
        let mut diagram = Diagram::default();
        for class in &self.classes {
            let is_stray = class.part_of_nothing > 0 && class.name != "IfcProject";
            let strays =
                is_stray.then(|| format!("{} part of nothing", number(class.part_of_nothing)));
            let lines = [format!("{} {}", number(class.count), class.name)]
                .into_iter()
                .chain(strays)
                .collect();
            diagram.nodes.push(Node {
                id: id(&class.name),
                lines,
                is_highlighted: is_stray,
            });
            diagram
                .arrows
                .extend(class.wholes.iter().map(|(relation, whole, count)| Arrow {
                    part: id(&class.name),
                    whole: id(whole),
                    label: format!("{} {}", number(*count), words::relation(*relation)),
                    is_dashed: false,
                }));
        }
        diagram
    }
}

fn count(model: &Model, population: &ClassInstances) -> ClassCount {
    let (mut counts, mut part_of_nothing, graph) =
        (HashMap::<_, usize>::default(), 0, &model.graph);
    for &instance in &population.instances {
        let edges = graph
            .node(instance)
            .into_iter()
            .flat_map(|node| graph.up(node))
            .filter(|edge| Relations::ALL.contains(edge.relation));
        let mut kinds: Vec<_> = edges
            .map(|edge| {
                (
                    edge.relation,
                    model.element(graph.instance(edge.whole)).class_name(),
                )
            })
            .collect();
        kinds.sort_unstable();
        kinds.dedup();
        part_of_nothing += usize::from(kinds.is_empty());
        kinds
            .into_iter()
            .for_each(|kind| *counts.entry(kind).or_default() += 1);
    }
    let mut wholes: Vec<_> = counts
        .into_iter()
        .map(|((relation, whole), count)| (relation, whole.to_owned(), count))
        .collect();
    wholes.sort_by_key(|(relation, whole, count)| (Reverse(*count), *relation, whole.clone()));
    ClassCount {
        name: population.name.clone(),
        count: population.instances.len(),
        part_of_nothing,
        wholes,
    }
}
