//! From an XML tree to specifications.
//!
//! Whatever cannot be understood becomes a problem, never a default. Where the remedy is certain,
//! the problem carries it as a fix.

mod attribute;
mod base;
mod cardinality;
mod class_name;
mod constraint;
mod data_type;
mod facet;
mod info;
mod namespace;
mod part_of;
mod pattern;
mod property;
mod shape;
mod specification;
mod value_type;

use std::rc::Rc;

use foldhash::HashMap;

use super::editor::Editor;
use super::fix::Edit;
use super::markup::SCHEMA_LOCATION;
use super::xml::{self, Attribute, Element};
use super::{Document, EntityFacet, Level, Problem, SourceText, Span, Specification};
use crate::codes::{ErrorCode, ProblemCode};
use crate::error::Error;
use crate::schema::{Schema, Version};
use crate::xsd::{Pattern, PatternError};

const SECTIONS: [&str; 2] = ["info", "specifications"];
/// Looking for the nearest name is slow, and after this many names the author has the idea.
const MAX_SUGGESTIONS: usize = 50;

struct Reader<'a> {
    editor: Editor<'a>,
    /// The problems of the specification being read.
    problems: Vec<Problem>,
    /// The versions that it declares.
    versions: Vec<Version>,
    /// Whether it declares a version that could only be guessed at.
    has_unknown_version: bool,
    /// The entity facets of its applicability.
    entities: Vec<EntityFacet>,
    /// Whether anything shows the file to be older than IDS 1.0.
    is_old: bool,
    // A catalogue repeats itself, so whatever is slow is done once for equal input.
    patterns: HashMap<String, Result<Pattern, PatternError>>,
    attribute_tables: HashMap<attribute::Scope, Rc<attribute::AttributeTable>>,
    suggestions: HashMap<Misspelling, Option<String>>,
}

#[derive(PartialEq, Eq, Hash)]
struct Misspelling {
    code: ProblemCode,
    written: String,
    scope: attribute::Scope,
}

pub fn document(source: SourceText) -> Result<Document, Error> {
    let root = xml::parse(&source)?;
    if root.name != "ids" {
        let message = format!("this is not an IDS: its root element is <{}>", root.name);
        let help = "give a file whose root element is <ids>";
        return Err(source.error(ErrorCode::IdsNotIds, root.span.start, message, help));
    }
    let mut reader = Reader::new(Editor::new(&source.text, &root));
    reader.root(&root);
    let problems = std::mem::take(&mut reader.problems);
    let mut specifications = reader.specifications(&root);
    if specifications.is_empty() {
        let offset = root.child("specifications").unwrap_or(&root).span.start;
        let message = "the IDS has no specification";
        let help = "add a <specification>: an IDS that asks for nothing cannot be passed";
        return Err(source.error(ErrorCode::IdsNoSpecification, offset, message, help));
    }
    for specification in &mut specifications {
        settle_spellings(&mut specification.problems, reader.is_old);
    }
    let title = info::title(&root);
    let version = info::version(&root);
    Ok(Document {
        source,
        title,
        version,
        specifications,
        problems,
    })
}

/// A spelling that IDS 1.0 forbids was allowed before it, and only the whole file tells its age.
fn settle_spellings(problems: &mut [Problem], is_old: bool) {
    for problem in problems {
        if problem.level != Level::Spelling || problem.code != ProblemCode::Spelling {
            continue;
        }
        if is_old {
            problem.level = Level::Dated;
        } else {
            problem.help += "; --lenient reads it as meant";
        }
    }
}

impl<'a> Reader<'a> {
    fn new(editor: Editor<'a>) -> Self {
        Self {
            editor,
            problems: Vec::new(),
            versions: Vec::new(),
            has_unknown_version: false,
            entities: Vec::new(),
            is_old: false,
            patterns: HashMap::default(),
            attribute_tables: HashMap::default(),
            suggestions: HashMap::default(),
        }
    }

    fn root(&mut self, root: &Element) {
        self.schema_location(root);
        self.namespaces(root);
        self.attributes(root, &[]);
        self.order(root, &SECTIONS);
        self.info(root);
        for stray in root.children_named("specification") {
            let message = "this <specification> is outside <specifications>";
            self.flaw(ProblemCode::Order, &stray.span, message, "move it inside");
        }
    }

    fn schema_location(&mut self, root: &Element) {
        let mut attributes = root.attributes.iter();
        let Some(location) = attributes.find(|found| found.name.ends_with("schemaLocation")) else {
            return;
        };
        let address = location.value.to_ascii_lowercase();
        let marks_of_age = ["ids_0", "ids/0.", "ids0"];
        if marks_of_age.iter().any(|mark| address.contains(mark)) {
            let edit = self.editor.set_value(location, SCHEMA_LOCATION);
            let successor = "http://standards.buildingsmart.org/IDS/1.0/ids.xsd";
            self.older_form(&location.span, "this schema location", successor)
                .fixed_by(edit);
        }
    }

    fn specifications(&mut self, root: &Element) -> Vec<Specification> {
        let mut specifications = Vec::new();
        for child in &root.children {
            match child.name {
                "info" => {}
                "specifications" => {
                    for element in &child.children {
                        specifications.push(self.specification(element));
                    }
                }
                "specification" => specifications.push(self.specification(child)),
                _ => specifications.push(self.unknown_specification(child, &SECTIONS)),
            }
        }
        specifications
    }

    fn report(
        &mut self,
        level: Level,
        code: ProblemCode,
        span: &Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> &mut Problem {
        self.problems
            .push_mut(level.problem(code, span, message, help))
    }

    fn invalid(
        &mut self,
        code: ProblemCode,
        span: &Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.report(Level::Invalid, code, span, message, help);
    }

    fn flaw(
        &mut self,
        code: ProblemCode,
        span: &Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> &mut Problem {
        self.report(Level::Flaw, code, span, message, help)
    }

    fn doubt(
        &mut self,
        code: ProblemCode,
        span: &Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> &mut Problem {
        self.report(Level::Doubt, code, span, message, help)
    }

    /// Notes a construct of IDS 0.5 to 0.9, and how 1.0 writes it.
    fn older_form(&mut self, span: &Span, what: &str, successor: &str) -> &mut Problem {
        self.is_old = true;
        let message = format!("{what} is older than IDS 1.0");
        let help = format!("IDS 1.0 writes {successor}");
        self.report(Level::Dated, ProblemCode::OlderForm, span, message, help)
    }

    fn misspelt(&mut self, span: &Span, written: &str, proper: &str) -> &mut Problem {
        let message = format!("IDS 1.0 does not allow the spelling `{written}`");
        let help = format!("write `{proper}`");
        self.report(Level::Spelling, ProblemCode::Spelling, span, message, help)
    }

    /// Holds a keyword to its proper spelling, which `edit` writes.
    fn keyword(&mut self, span: &Span, written: &str, proper: &str, edit: impl Fn() -> Edit) {
        if written == proper {
            return;
        }
        let words: Vec<_> = written.split_whitespace().collect();
        let trimmed = words.join(" ");
        let problem = if trimmed == proper {
            let message = format!("there is space around `{proper}`, which other tools may keep");
            let help = "remove the space";
            self.report(Level::Dated, ProblemCode::PaddedName, span, message, help)
        } else {
            self.misspelt(span, &trimmed, proper)
        };
        problem.fixed_by(edit());
    }

    fn keyword_attribute(&mut self, attribute: &Attribute, proper: &str) {
        let editor = self.editor;
        let edit = || editor.set_value(attribute, proper);
        self.keyword(&attribute.span, &attribute.value, proper, edit);
    }

    /// Reads something whose problems get no fix if one of them leaves its meaning unknown, since a
    /// fix could then settle on the wrong one.
    fn without_guessing<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let known = self.problems.len();
        let result = read(self);
        let new = &mut self.problems[known..];
        if new.iter().any(|problem| problem.level == Level::Invalid) {
            for problem in new {
                problem.fix = None;
            }
        }
        result
    }

    /// What `written` is probably a slip for. `search` runs once for each distinct slip.
    fn suggestion(
        &mut self,
        code: ProblemCode,
        written: &str,
        search: impl FnOnce(&Self) -> Option<String>,
    ) -> Option<String> {
        let misspelling = Misspelling {
            code,
            written: written.to_owned(),
            scope: self.scope(),
        };
        if let Some(known) = self.suggestions.get(&misspelling) {
            return known.clone();
        }
        if self.suggestions.len() >= MAX_SUGGESTIONS {
            return None;
        }
        let found = search(self);
        self.suggestions.insert(misspelling, found.clone());
        found
    }

    /// The versions that the specification declares, or all if none could be read.
    fn declared_versions(&self) -> &[Version] {
        if self.versions.is_empty() {
            &Version::ALL
        } else {
            &self.versions
        }
    }

    fn declared_schemas(&self) -> impl Iterator<Item = &'static Schema> {
        let versions = self.declared_versions().iter();
        versions.map(|version| version.schema())
    }

    /// Every schema, the declared ones first so that the others' tables are rarely loaded.
    fn schemas(&self) -> impl Iterator<Item = &'static Schema> {
        let is_undeclared = |version: &Version| !self.versions.contains(version);
        let others = Version::ALL.into_iter().filter(is_undeclared);
        let versions = self.versions.iter().copied().chain(others);
        versions.map(Version::schema)
    }
}
