//! An XML tree that borrows from its source and knows its place in it.
//!
//! No DTD or external entity is ever loaded.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion};

use super::markup::{IDS_NAMESPACE, XS_NAMESPACE};
use super::{SourceText, Span};
use crate::codes::ErrorCode;
use crate::error::Error;

/// IDS itself needs 11.
const MAX_DEPTH: usize = 64;
const REPAIR: &str = "repair the XML, or save it again from the IDS editor";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Namespace {
    Ids,
    XmlSchema,
    Other,
}

#[derive(Debug)]
pub struct Element<'a> {
    /// The prefix with its colon, or nothing.
    pub prefix: &'a str,
    pub name: &'a str,
    pub namespace: Namespace,
    /// The start tag.
    pub span: Span,
    /// The end tag. For `<a/>` it is the empty span after that tag.
    pub end_tag: Span,
    pub attributes: Vec<Attribute<'a>>,
    pub children: Vec<Element<'a>>,
    /// The element's own text, without the indentation of its children.
    pub text: Cow<'a, str>,
}

#[derive(Debug)]
pub struct Attribute<'a> {
    /// The name, with its prefix only if that belongs to another vocabulary.
    pub name: &'a str,
    /// Whether it was written as `ids:name`, which the IDS schema does not allow.
    pub was_prefixed: bool,
    pub value: Cow<'a, str>,
    /// From the name to the closing quote.
    pub span: Span,
    /// What stands between the quotes.
    pub value_span: Span,
}

impl<'a> Element<'a> {
    pub fn attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        let mut attributes = self.attributes.iter();
        attributes.find(|attribute| attribute.name == name)
    }

    /// An attribute's value, unless it is blank.
    pub fn filled(&self, name: &str) -> Option<String> {
        let value = &self.attribute(name)?.value;
        (!value.trim().is_empty()).then(|| value.to_string())
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children_named(name).next()
    }

    pub fn children_named<'e>(&'e self, name: &str) -> impl Iterator<Item = &'e Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// What stands between the tags.
    pub fn content(&self) -> Span {
        self.span.end..self.end_tag.start
    }

    fn add_text(&mut self, text: Cow<'a, str>) {
        if !self.children.is_empty() && text.trim_ascii().is_empty() {
            return;
        }
        if self.text.is_empty() {
            self.text = text;
        } else {
            *self.text.to_mut() += &text;
        }
    }
}

/// Returns the root element.
pub fn parse(source: &SourceText) -> Result<Element<'_>, Error> {
    if !source.text.trim_start().starts_with('<') {
        let message = "this is not an IDS: it is not XML";
        return Err(source.error(ErrorCode::IdsNotIds, 0, message, "give an .ids file"));
    }
    let mut parser = Parser {
        source,
        reader: NsReader::from_str(&source.text),
        open: Vec::new(),
        root: None,
    };
    loop {
        let start = parser.position();
        match parser.next_event()? {
            Event::Start(tag) => parser.open_element(&tag, start)?,
            Event::Empty(tag) => {
                parser.open_element(&tag, start)?;
                parser.close_element(parser.position());
            }
            Event::End(_) => parser.close_element(start),
            Event::Text(text) => parser.text(text.xml10_content(), start)?,
            Event::CData(text) => parser.text(text.xml10_content(), start)?,
            Event::GeneralRef(_) => parser.reference(start)?,
            // Entities and default attributes would change the meaning, so a DTD cannot just be
            // passed over.
            Event::DocType(declaration) if declaration.contains('[') => {
                let message = "the file has a DTD, which is never loaded";
                let help = "remove the <!DOCTYPE …>";
                return Err(source.error(ErrorCode::IdsDtd, start, message, help));
            }
            Event::DocType(_) | Event::Comment(_) | Event::Decl(_) | Event::PI(_) => {}
            Event::Eof => return parser.finish(),
        }
    }
}

struct Parser<'a> {
    source: &'a SourceText,
    reader: NsReader<&'a [u8]>,
    /// The elements whose end tag is still to come, from the root down.
    open: Vec<Element<'a>>,
    root: Option<Element<'a>>,
}

impl<'a> Parser<'a> {
    fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn next_event(&mut self) -> Result<Event<'a>, Error> {
        self.reader.read_event().map_err(|error| {
            let mut cause = cause_of(&error);
            if let Some(element) = self.open.last() {
                cause += &format!(" (inside <{}>)", element.name);
            }
            self.broken(self.reader.error_position() as usize, &cause)
        })
    }

    fn open_element(&mut self, tag: &BytesStart, start: usize) -> Result<(), Error> {
        if self.root.is_some() {
            return Err(self.broken(start, "there is a second root element"));
        }
        if self.open.len() >= MAX_DEPTH {
            let message = format!("elements nest more than {MAX_DEPTH} deep");
            let source = self.source;
            return Err(source.error(ErrorCode::IdsTooDeep, start, message, REPAIR));
        }
        let end = self.position();
        self.refuse_odd_space(start..end)?;
        let name_end = start + 1 + tag.name().into_inner().len();
        let name_start = name_end - tag.local_name().into_inner().len();
        let attributes = self
            .attributes(tag, name_end..end)
            .map_err(|error| self.broken(start, &cause_of(&error)))?;
        let (resolved, _) = self.reader.resolver().resolve_element(tag.name());
        self.open.push(Element {
            prefix: &self.source.text[start + 1..name_start],
            name: &self.source.text[name_start..name_end],
            namespace: namespace_of(&resolved),
            span: start..end,
            end_tag: end..end,
            attributes,
            children: Vec::new(),
            text: Cow::Borrowed(""),
        });
        Ok(())
    }

    /// Text that is copied from a web page has no-break spaces. XML takes one for part of a name,
    /// and nobody can see why that name is then unknown.
    fn refuse_odd_space(&self, tag: Span) -> Result<(), Error> {
        let mut open_quote = None;
        for (offset, character) in self.source.text[tag.clone()].char_indices() {
            match open_quote {
                Some(quote) if character == quote => open_quote = None,
                None if matches!(character, '"' | '\'') => open_quote = Some(character),
                None if character.is_whitespace() && !character.is_ascii() => {
                    let message = format!(
                        "the XML is broken: a tag has a no-break or other special space (U+{:04X})",
                        u32::from(character)
                    );
                    let help = "replace each such space with an ordinary one";
                    let at = tag.start + offset;
                    return Err(self.source.error(ErrorCode::IdsXml, at, message, help));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// `rest` is the tag after its name. quick-xml gives no positions, so each attribute is found
    /// there again.
    fn attributes(
        &self,
        tag: &BytesStart,
        mut rest: Span,
    ) -> quick_xml::Result<Vec<Attribute<'a>>> {
        let text = &self.source.text;
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute?;
            let start = rest.end - text[rest.clone()].trim_ascii_start().len();
            let name_end = start + attribute.key.into_inner().len();
            let quote = name_end + text[name_end..].find(['"', '\'']).unwrap_or_default();
            let value_span = quote + 1..quote + 1 + attribute.value.len();
            rest.start = value_span.end + 1;

            let (resolved, local_name) = self.reader.resolver().resolve_attribute(attribute.key);
            let was_prefixed = namespace_of(&resolved) != Namespace::Other
                || matches!(resolved, ResolveResult::Unknown(ref prefix) if prefix != "xsi");
            let name_start = if was_prefixed {
                name_end - local_name.into_inner().len()
            } else {
                start
            };
            let value = match attribute.normalized_value(XmlVersion::Implicit1_0)? {
                Cow::Borrowed(_) => Cow::Borrowed(&text[value_span.clone()]),
                Cow::Owned(value) => Cow::Owned(value),
            };
            attributes.push(Attribute {
                name: &text[name_start..name_end],
                was_prefixed,
                value,
                span: start..rest.start,
                value_span,
            });
        }
        Ok(attributes)
    }

    fn close_element(&mut self, end_tag_start: usize) {
        let Some(mut closed) = self.open.pop() else {
            return;
        };
        closed.end_tag = end_tag_start..self.position();
        match self.open.last_mut() {
            Some(parent) => {
                // Most elements have one child, and a list would make room for four.
                if parent.children.is_empty() {
                    parent.children.reserve_exact(1);
                }
                parent.children.push(closed);
            }
            None => self.root = Some(closed),
        }
    }

    /// Reads a reference such as `&amp;`.
    fn reference(&mut self, start: usize) -> Result<(), Error> {
        let written = &self.source.text[start..self.position()];
        let Ok(character) = quick_xml::escape::unescape(written) else {
            let cause = format!("`{written}` is no character or predefined entity");
            return Err(self.broken(start, &cause));
        };
        self.text(character, start)
    }

    fn text(&mut self, text: Cow<'a, str>, start: usize) -> Result<(), Error> {
        match self.open.last_mut() {
            Some(parent) => parent.add_text(text),
            None if text.chars().all(|character| character <= ' ') => {}
            None => return Err(self.broken(start, "there is text outside the root element")),
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Element<'a>, Error> {
        if let Some(root) = self.root.take() {
            return Ok(root);
        }
        let cause = match self.open.last() {
            Some(last) => {
                let line = self.source.line(last.span.start);
                format!(
                    "the file is truncated inside <{}> of line {line}",
                    last.name
                )
            }
            None => "there is no element".to_owned(),
        };
        Err(self.broken(self.source.text.trim_end().len(), &cause))
    }

    fn broken(&self, offset: usize, cause: &str) -> Error {
        let message = format!("the XML is broken: {cause}");
        self.source
            .error(ErrorCode::IdsXml, offset, message, REPAIR)
    }
}

/// quick-xml's own message says only that the XML is ill-formed. Its source says how.
fn cause_of(error: &quick_xml::Error) -> String {
    std::error::Error::source(error).map_or_else(|| error.to_string(), ToString::to_string)
}

fn namespace_of(resolved: &ResolveResult) -> Namespace {
    let ResolveResult::Bound(uri) = resolved else {
        return Namespace::Other;
    };
    match uri.into_inner() {
        IDS_NAMESPACE => Namespace::Ids,
        XS_NAMESPACE => Namespace::XmlSchema,
        _ => Namespace::Other,
    }
}
