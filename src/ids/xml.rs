//! An XML tree with source positions. No DTD or external entity is ever loaded.

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{NamespaceResolver, ResolveResult};
use quick_xml::{NsReader, XmlVersion};

use super::{SourceText, Span};
use crate::Error;
use crate::codes::ErrorCode;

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
pub struct Element {
    /// Without its prefix.
    pub name: String,
    pub namespace: Namespace,
    /// The start tag.
    pub span: Span,
    pub attributes: Vec<Attribute>,
    pub children: Vec<Element>,
    pub text: String,
    /// What stands between the tags.
    pub content: Span,
}

#[derive(Debug)]
pub struct Attribute {
    /// With its prefix only if that belongs to another vocabulary.
    pub name: String,
    /// Whether it was written as `ids:name`, which the IDS schema does not allow.
    pub was_prefixed: bool,
    pub value: String,
    pub span: Span,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name == name)
    }

    /// An attribute's value, unless it is blank.
    pub fn filled(&self, name: &str) -> Option<String> {
        self.attribute(name)
            .map(|attribute| attribute.value.clone())
            .filter(|value| !value.trim().is_empty())
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }
}

pub fn parse(source: &SourceText) -> Result<Element, Error> {
    let broken = |at: usize, cause: String| {
        source.error(
            ErrorCode::IdsXml,
            at,
            format!("the XML is broken: {cause}"),
            REPAIR,
        )
    };
    if !source.text.trim_start().starts_with('<') {
        return Err(source.error(
            ErrorCode::IdsNotIds,
            0,
            "this is not an IDS: it is not XML",
            "give an .ids file",
        ));
    }
    let mut reader = NsReader::from_str(&source.text);
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut root): (Vec<Element>, Option<Element>) = (Vec::new(), None);
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            let inside = open
                .last()
                .map(|element| format!(" (inside <{}>)", element.name))
                .unwrap_or_default();
            broken(reader.error_position() as usize, format!("{error}{inside}"))
        })?;
        let text = match event {
            Event::Start(_) if root.is_some() => {
                return Err(broken(start, "there is a second root element".into()));
            }
            Event::Start(_) if open.len() >= MAX_DEPTH => {
                return Err(source.error(
                    ErrorCode::IdsTooDeep,
                    start,
                    format!("elements nest more than {MAX_DEPTH} deep"),
                    REPAIR,
                ));
            }
            Event::Start(tag) => {
                let span = start..reader.buffer_position() as usize;
                open.push(
                    element(&source.text, &tag, reader.resolver(), span)
                        .map_err(|error| broken(start, error.to_string()))?,
                );
                continue;
            }
            Event::End(_) => {
                let Some(mut closed) = open.pop() else {
                    continue;
                };
                closed.content.end = start.max(closed.content.start);
                match open.last_mut() {
                    Some(parent) => parent.children.push(closed),
                    None => root = Some(closed),
                }
                continue;
            }
            Event::Text(text) => text.xml10_content().into_owned(),
            Event::CData(text) => text.xml10_content().into_owned(),
            Event::GeneralRef(reference) => {
                quick_xml::escape::unescape(&format!("&{};", &*reference))
                    .map_err(|_| {
                        broken(
                            start,
                            format!("`&{};` is no character or predefined entity", &*reference),
                        )
                    })?
                    .into_owned()
            }
            // Entities and default attributes would change the meaning, so they cannot just be passed over.
            Event::DocType(declaration) if declaration.contains('[') => {
                return Err(source.error(
                    ErrorCode::IdsDtd,
                    start,
                    "the file has a DTD, which is never loaded",
                    "remove the <!DOCTYPE …>",
                ));
            }
            Event::Eof => {
                let cause = match open.last() {
                    Some(last) => {
                        format!(
                            "the file is truncated inside <{}> of line {}",
                            last.name,
                            source.line(last.span.start)
                        )
                    }
                    None => "there is no element".to_owned(),
                };
                return root.ok_or_else(|| broken(source.text.trim_end().len(), cause));
            }
            _ => continue,
        };
        match open.last_mut() {
            Some(parent) => parent.text += &text,
            None if text.trim_matches(|c: char| c <= ' ').is_empty() => {}
            None => {
                return Err(broken(
                    start,
                    "there is text outside the root element".into(),
                ));
            }
        }
    }
}

fn element(
    text: &str,
    tag: &BytesStart,
    resolver: &NamespaceResolver,
    span: Span,
) -> quick_xml::Result<Element> {
    let (mut attributes, mut at) = (Vec::new(), span.start + 1 + tag.name().into_inner().len());
    for attribute in tag.attributes() {
        let attribute = attribute?;
        let find = |from: usize, wanted: fn(char) -> bool| {
            Some(from + text.get(from..span.end)?.find(wanted)?)
        };
        let start = find(at, |c| !c.is_ascii_whitespace()).unwrap_or(span.start);
        at = find(start, |c| c == '"' || c == '\'')
            .map_or(span.end, |quote| quote + attribute.value.len() + 2);
        let value = attribute
            .normalized_value(XmlVersion::Implicit1_0)?
            .into_owned();
        let (resolved, local_name) = resolver.resolve_attribute(attribute.key);
        let was_prefixed = namespace_of(&resolved) != Namespace::Other
            || matches!(resolved, ResolveResult::Unknown(ref prefix) if prefix != "xsi");
        let name = if was_prefixed {
            local_name.into_inner()
        } else {
            attribute.key.into_inner()
        };
        attributes.push(Attribute {
            name: name.to_owned(),
            was_prefixed,
            value,
            span: start..at,
        });
    }
    let (name, content) = (tag.local_name().into_inner().to_owned(), span.end..span.end);
    let namespace = namespace_of(&resolver.resolve_element(tag.name()).0);
    Ok(Element {
        name,
        namespace,
        span,
        attributes,
        children: Vec::new(),
        text: String::new(),
        content,
    })
}

fn namespace_of(resolved: &ResolveResult) -> Namespace {
    match resolved {
        ResolveResult::Bound(uri)
            if uri.into_inner() == "http://standards.buildingsmart.org/IDS" =>
        {
            Namespace::Ids
        }
        ResolveResult::Bound(uri) if uri.into_inner() == "http://www.w3.org/2001/XMLSchema" => {
            Namespace::XmlSchema
        }
        _ => Namespace::Other,
    }
}
