//! From an XML tree to specifications. Whatever cannot be understood becomes a problem, never a default.

mod cardinality;
mod class_name;
mod constraint;
mod facet;
mod literal_type;
mod part_of;
mod shape;
mod specification;

use super::xml::{Element, Namespace};
use super::{Document, Info, Level, Problem, SourceText, Span, Specification};
use crate::Error;
use crate::codes::{ErrorCode, ProblemCode};
use crate::schema::{Kind, Version};
use crate::xsd::Moment;

const INFO: [&str; 8] = [
    "title",
    "copyright",
    "version",
    "description",
    "author",
    "date",
    "purpose",
    "milestone",
];

#[derive(Default)]
struct Reader {
    /// Those of the specification being read.
    problems: Vec<Problem>,
    /// The versions that it declares.
    versions: Vec<Version>,
    /// Whether anything shows the file to be older than IDS 1.0.
    is_old: bool,
}

pub fn document(source: SourceText, root: &Element) -> Result<Document, Error> {
    if root.name != "ids" {
        let message = format!("this is not an IDS: its root element is <{}>", root.name);
        return Err(source.error(
            ErrorCode::IdsNotIds,
            root.span.start,
            message,
            "give a file whose root element is <ids>",
        ));
    }
    let mut reader = Reader::default();
    reader.root(root);
    let mut problems = std::mem::take(&mut reader.problems);
    let mut specifications = Vec::new();
    for child in &root.children {
        match child.name.as_str() {
            "info" => {}
            "specifications" => specifications.extend(
                child
                    .children
                    .iter()
                    .map(|child| reader.specification(child)),
            ),
            "specification" => {
                let message = "this <specification> is outside <specifications>";
                problems.push(Level::Flaw.problem(
                    ProblemCode::Order,
                    &child.span,
                    message,
                    "move it inside",
                ));
                specifications.push(reader.specification(child));
            }
            _ => specifications
                .push(reader.unknown_in_place_of_specification(child, &["info", "specifications"])),
        }
    }
    if specifications.is_empty() {
        let at = root.child("specifications").unwrap_or(root).span.start;
        let help = "add a <specification>: an IDS that asks for nothing cannot be passed";
        return Err(source.error(
            ErrorCode::IdsNoSpecification,
            at,
            "the IDS has no specification",
            help,
        ));
    }
    for specification in &mut specifications {
        for problem in &mut specification.problems {
            if problem.level == Level::Spelling && reader.is_old {
                problem.level = Level::Dated;
            } else if problem.level == Level::Spelling {
                problem.help += "; --lenient reads it as meant";
            }
        }
    }
    let entry = |name| {
        let text = root.child("info")?.child(name)?.text.trim();
        (!text.is_empty()).then(|| text.to_owned())
    };
    let info = Info {
        version: entry("version"),
        date: entry("date"),
        author: entry("author"),
        description: entry("description"),
    };
    let title = root
        .child("info")
        .and_then(|info| info.child("title"))
        .map(|title| title.text.trim().to_owned());
    Ok(Document {
        source,
        title,
        info,
        specifications,
        problems,
    })
}

impl Reader {
    fn report(
        &mut self,
        level: Level,
        code: ProblemCode,
        span: &Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.problems.push(level.problem(code, span, message, help));
    }

    /// Notes a construct of IDS 0.5 to 0.9, and how 1.0 spells it.
    fn older_form(&mut self, span: &Span, what: &str, successor: &str) {
        self.is_old = true;
        self.report(
            Level::Dated,
            ProblemCode::OlderForm,
            span,
            format!("{what} is older than IDS 1.0"),
            format!("IDS 1.0 writes {successor}"),
        );
    }

    fn root(&mut self, root: &Element) {
        if let Some(location) = root
            .attributes
            .iter()
            .find(|attribute| attribute.name.ends_with("schemaLocation"))
            && ["ids_0", "ids/0.", "ids0"]
                .iter()
                .any(|mark| location.value.to_ascii_lowercase().contains(mark))
        {
            self.older_form(
                &location.span,
                "this schema location",
                "http://standards.buildingsmart.org/IDS/1.0/ids.xsd",
            );
        }
        if let Some((element, namespace)) = outside_its_namespace(root) {
            let message = format!("<{}> is not in the namespace {namespace}", element.name);
            self.report(
                Level::Flaw,
                ProblemCode::Namespace,
                &element.span,
                message,
                "declare the namespace with xmlns",
            );
        }
        self.attributes(root, &[]);
        self.order(root, &["info", "specifications"]);
        match root.child("info") {
            Some(info) => self.info(info),
            None => self.report(
                Level::Flaw,
                ProblemCode::Missing,
                &root.span,
                "<ids> has no <info>",
                "add <info> with a <title>",
            ),
        }
    }

    fn info(&mut self, info: &Element) {
        if info.child("title").is_none() {
            self.report(
                Level::Flaw,
                ProblemCode::Missing,
                &info.span,
                "<info> has no <title>",
                "add one",
            );
        }
        self.order(info, &INFO);
        for child in &info.children {
            let is_address = |text: &str| {
                text.split_once('@')
                    .is_some_and(|(user, host)| !user.is_empty() && host.contains('.'))
            };
            let form = match child.name.as_str() {
                "author" if !is_address(&child.text) => "an e-mail address",
                "date" if Moment::parse(Kind::Date, &child.text).is_none() => {
                    "a date such as 2026-01-31"
                }
                name if INFO.contains(&name) => continue,
                _ => {
                    self.unknown_element(Level::Flaw, child, &INFO);
                    continue;
                }
            };
            self.report(
                Level::Flaw,
                ProblemCode::Info,
                &child.span,
                format!("<{}> is not {form}", child.name),
                "correct it, or leave it out",
            );
        }
    }

    /// It may be a misspelt specification, so it must show among the verdicts.
    fn unknown_in_place_of_specification(
        &mut self,
        element: &Element,
        known: &[&str],
    ) -> Specification {
        self.unknown_element(Level::Invalid, element, known);
        let name = element
            .filled("name")
            .unwrap_or_else(|| format!("<{}>", element.name));
        Specification {
            name,
            span: element.span.clone(),
            problems: std::mem::take(&mut self.problems),
            ..Specification::default()
        }
    }
}

/// The first such element, and the namespace that it belongs in.
fn outside_its_namespace(element: &Element) -> Option<(&Element, &'static str)> {
    if element.name == "restriction" {
        let stray = [element]
            .into_iter()
            .chain(&element.children)
            .find(|part| part.namespace != Namespace::XmlSchema);
        return stray.map(|stray| (stray, "http://www.w3.org/2001/XMLSchema"));
    }
    if element.namespace != Namespace::Ids {
        return Some((element, "http://standards.buildingsmart.org/IDS"));
    }
    element.children.iter().find_map(outside_its_namespace)
}
