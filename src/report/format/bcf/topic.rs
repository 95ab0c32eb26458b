//! What a topic says, and what makes it the same topic in the next run.

use uuid::Uuid;

use crate::findings::fingerprint::digest;
use crate::findings::{EarlierTask, Element, Model, Task};
use crate::phrase::{clipped, heading, label, number, prose, quoted};
use crate::report::format::obstacle::Obstacle;
use crate::report::words::review::WaivedFailures;
use crate::report::words::task::{specification_line, type_line};
use crate::report::words::{self, coverage};

/// A list in a description has at most this many lines, enough for the properties of a large set.
const MAX_LINES: usize = 100;
/// The viewpoints select all the elements, so a description names only a few.
const MAX_EXAMPLES: usize = 10;
/// A line can hold all the allowed values of a property, of which there may be thousands.
const MAX_LINE_CHARACTERS: usize = 1_000;

pub struct Topic<'r> {
    pub guid: Uuid,
    pub model: Option<Model<'r>>,
    pub is_open: bool,
    pub title: String,
    pub labels: Vec<&'static str>,
    pub description: String,
    /// The elements that its viewpoints select.
    pub global_ids: Vec<&'r str>,
}

impl<'r> Topic<'r> {
    pub fn of_task(task: Task<'r>) -> Self {
        let model = task.model();
        let mut labels = vec![task.code().name()];
        if model.report.comparison().is_some() {
            labels.push(if task.new_count() > 0 { "new" } else { "known" });
        }
        let global_ids = task.elements().filter_map(Element::global_id);
        Self {
            guid: task_guid(model, task.key()),
            model: Some(model),
            is_open: true,
            title: task.title().to_owned(),
            labels,
            description: describe_task(task),
            global_ids: global_ids.filter(|text| is_global_id(text)).collect(),
        }
    }

    /// Importing this closes the topic that the task had.
    pub fn of_done_task(task: &EarlierTask, model: Model<'r>) -> Self {
        let description = "Its failures were fixed or waived, or their elements were removed.";
        Self {
            guid: task_guid(model, &task.key),
            model: Some(model),
            is_open: false,
            title: clipped(&task.title, MAX_LINE_CHARACTERS),
            labels: vec!["closed"],
            description: description.to_owned(),
            global_ids: Vec::new(),
        }
    }

    /// A waiver leaves nothing to do, so its topic is closed and selects nothing.
    pub fn of_waiver(waived: &WaivedFailures<'r>) -> Self {
        let specification = waived.specification;
        let model = specification.check().model();
        let rule = specification.rule_key(None).hex();
        let justification = words::waiver(waived.terms);

        let mut description = Description::default();
        description.paragraph(&format!("Waived: {justification}"));
        description.paragraph(&specification.message().unwrap_or_default());
        let elements = waived.elements.iter().copied();
        description.list("Elements", elements.map(element_line), MAX_LINES);
        Self {
            guid: guid([model.key(), "waiver", &rule, &justification]),
            model: Some(model),
            is_open: false,
            title: format!("Waived: {}", heading(specification.name())),
            labels: vec!["waived"],
            description: description.finish(),
            global_ids: Vec::new(),
        }
    }

    pub fn of_obstacle(obstacle: &Obstacle, model: Option<Model<'r>>) -> Self {
        let model_key = model.map_or("", Model::key);
        let mut description = Description::default();
        description.paragraph(&obstacle.located_message());
        Self {
            guid: guid([
                model_key,
                obstacle.code.name(),
                &obstacle.title,
                &obstacle.message,
            ]),
            model,
            is_open: true,
            title: obstacle.title.clone(),
            labels: vec![obstacle.code.name()],
            description: description.finish(),
            global_ids: Vec::new(),
        }
    }

    /// The GUID of its viewpoint at this position.
    pub fn viewpoint_guid(&self, index: usize) -> Uuid {
        guid([&self.guid.to_string(), &index.to_string()])
    }
}

/// Whether BCF's schemas take this for an IFC GlobalId.
pub fn is_global_id(text: &str) -> bool {
    let is_digit = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
    text.len() == 22 && text.bytes().all(is_digit)
}

/// Issue trackers know a topic by this, so the recipe must not change.
fn task_guid(model: Model, task_key: &str) -> Uuid {
    guid([model.key(), task_key])
}

fn guid<const N: usize>(parts: [&str; N]) -> Uuid {
    Uuid::new_v8(digest(parts.map(str::as_bytes)))
}

fn describe_task(task: Task) -> String {
    let details = task.details().into_iter();
    let instructions = task.instructions().into_iter().map(prose);
    let wholes = task.wholes().into_iter().map(element_line);
    let types = task.types().iter().map(type_line);
    let specifications = task.specifications().into_iter().map(specification_line);

    let mut description = Description::default();
    description.list("What to do", details, MAX_LINES);
    description.list("Instructions", instructions, MAX_LINES);
    description.list("Help", task.help().into_iter(), MAX_LINES);
    description.list("Wholes to change", wholes, MAX_EXAMPLES);
    description.list("Types", types, MAX_LINES);
    description.list("Elements", task.elements().map(element_line), MAX_EXAMPLES);
    description.list("Asked for by", specifications, MAX_LINES);
    if let Some(coverage) = coverage::summary(task.model()) {
        description.paragraph(&format!("In this model, {coverage}"));
    }
    description.finish()
}

fn element_line(element: Element) -> String {
    let mut line = words::element(element);
    if let Some(tag) = element.tag() {
        line += &format!(", tag {}", label(tag));
    }
    if let Some(storey) = element.storey() {
        line += &format!(", storey {}", quoted(storey));
    }
    line
}

/// Plain text in paragraphs, which is all that BCF has.
#[derive(Default)]
struct Description {
    paragraphs: Vec<String>,
}

impl Description {
    fn paragraph(&mut self, text: &str) {
        if !text.is_empty() {
            self.paragraphs.push(clipped(text, MAX_LINE_CHARACTERS));
        }
    }

    fn list(&mut self, title: &str, lines: impl ExactSizeIterator<Item = String>, most: usize) {
        let count = lines.len();
        if count == 0 {
            return;
        }
        let mut text = format!("{title}:");
        for line in lines.take(most) {
            text += &format!("\n- {}", clipped(&line, MAX_LINE_CHARACTERS));
        }
        if count > most {
            text += &format!("\n- and {} more", number(count - most));
        }
        self.paragraphs.push(text);
    }

    fn finish(self) -> String {
        self.paragraphs.join("\n\n")
    }
}
