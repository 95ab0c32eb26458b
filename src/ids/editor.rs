//! Makes edits of XML in the manner of the file: its prefixes, indentation and line endings.

use super::Span;
use super::fix::Edit;
use super::markup::{self, XS_NAMESPACE};
use super::xml::{Attribute, Element};

/// New XML, a line at a time, indented from its own first line.
pub type Lines = Vec<String>;

const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];
const LINE_BREAK: [char; 2] = ['\r', '\n'];

#[derive(Clone, Copy)]
pub struct Editor<'a> {
    text: &'a str,
    line_ending: &'static str,
    /// One level of indentation.
    indent: &'a str,
    /// The prefix that the root gives to XML Schema, without its colon.
    pub xs_prefix: Option<&'a str>,
}

impl<'a> Editor<'a> {
    pub fn new(text: &'a str, root: &Element<'a>) -> Self {
        let from_first_break = text.find(LINE_BREAK).map_or("", |at| &text[at..]);
        let line_ending = ["\r\n", "\r"]
            .into_iter()
            .find(|ending| from_first_break.starts_with(ending));
        let xs_prefix = root
            .attributes
            .iter()
            .filter(|attribute| attribute.value == XS_NAMESPACE)
            .find_map(|attribute| attribute.name.strip_prefix("xmlns:"));
        let first_child = root.children.first();
        Self {
            text,
            line_ending: line_ending.unwrap_or("\n"),
            indent: first_child
                .and_then(|child| indentation(text, child))
                .unwrap_or("  "),
            xs_prefix,
        }
    }

    pub fn set_value(&self, attribute: &Attribute, value: &str) -> Edit {
        let mut value = markup::escaped(value);
        if self.text[attribute.span.clone()].ends_with('\'') {
            value = value.replace('\'', "&apos;");
        }
        Edit::replace(attribute.value_span.clone(), value)
    }

    pub fn replace_attribute(&self, attribute: &Attribute, name: &str, value: &str) -> Edit {
        let written = markup::attributes(&[(name, value)]);
        Edit::replace(attribute.span.clone(), written.trim_start())
    }

    /// Removes the space before the attribute too.
    pub fn remove_attribute(&self, attribute: &Attribute) -> Edit {
        let before = self.text[..attribute.span.start].trim_end_matches(SPACE);
        Edit::remove(before.len()..attribute.span.end)
    }

    pub fn add_attributes(&self, element: &Element, attributes: &[(&str, &str)]) -> Edit {
        let offset = match element.attributes.last() {
            Some(last) => last.span.end,
            None => name_span(element, element.span.start + "<".len()).end,
        };
        Edit::insert(offset, markup::attributes(attributes))
    }

    /// `name` includes any prefix.
    pub fn rename(&self, element: &Element, name: &str) -> Vec<Edit> {
        let in_start_tag = name_span(element, element.span.start + "<".len());
        let mut edits = vec![Edit::replace(in_start_tag, name)];
        if !element.end_tag.is_empty() {
            let in_end_tag = name_span(element, element.end_tag.start + "</".len());
            edits.push(Edit::replace(in_end_tag, name));
        }
        edits
    }

    /// Replaces the text of an element that has no children by `xml`, and keeps its comments.
    pub fn replace_content(&self, element: &Element, xml: &str) -> Edit {
        let mut replacement = xml.to_owned();
        for after_opening in self.text[element.content()].split("<!--").skip(1) {
            if let Some((comment, _)) = after_opening.split_once("-->") {
                replacement += &format!("<!--{comment}-->");
            }
        }
        Edit::replace(element.content(), replacement)
    }

    /// Puts a new element around all the children of `parent`.
    pub fn wrap_children(&self, parent: &Element, name: &str) -> Vec<Edit> {
        let (Some(first), Some(last)) = (parent.children.first(), parent.children.last()) else {
            return Vec::new();
        };
        let prefix = parent.prefix;
        vec![
            Edit::insert(first.span.start, format!("<{prefix}{name}>")),
            Edit::insert(last.end_tag.end, format!("</{prefix}{name}>")),
        ]
    }

    /// Adds a last child: on lines of its own, unless the parent is written on one line.
    pub fn append_child(&self, parent: &Element, child: &[String]) -> Vec<Edit> {
        let content = &self.text[parent.content()];
        let has_lines = content.contains(LINE_BREAK);
        let margin = indentation(self.text, parent);
        let mut xml = String::new();
        match margin.filter(|_| has_lines || parent.children.is_empty()) {
            Some(margin) => {
                for line in child {
                    xml.extend([self.line_ending, margin, self.indent, line]);
                }
                if !has_lines {
                    xml.extend([self.line_ending, margin]);
                }
            }
            None => xml.extend(child.iter().map(|line| line.trim_start())),
        }
        if !parent.end_tag.is_empty() {
            let offset = parent.span.end + content.trim_end_matches(SPACE).len();
            return vec![Edit::insert(offset, xml)];
        }
        let name = format!("{}{}", parent.prefix, parent.name);
        let before_slash = &self.text[..parent.span.end - "/>".len()];
        let tag_end = before_slash.trim_end_matches(SPACE).len()..parent.span.end;
        // Writing the name over itself keeps another fix from changing it under the new end tag.
        let mut edits = self.rename(parent, &name);
        edits.push(Edit::replace(tag_end, format!(">{xml}</{name}>")));
        edits
    }

    /// Sorts the children. Each takes along the comments above it, and one that ends its line.
    pub fn sort_children(&self, parent: &Element, rank: impl Fn(&Element) -> usize) -> Edit {
        let start = self.after_line_comment(parent.span.end, parent);
        let mut end = start;
        let mut blocks = Vec::new();
        for child in &parent.children {
            let block_end = self.after_line_comment(child.end_tag.end, parent);
            blocks.push((rank(child), &self.text[end..block_end]));
            end = block_end;
        }
        blocks.sort_by_key(|&(rank, _)| rank);
        let sorted: String = blocks.into_iter().map(|(_, block)| block).collect();
        Edit::replace(start..end, sorted)
    }

    /// The end of the comment that fills the rest of the line, or else `offset` itself.
    fn after_line_comment(&self, offset: usize, parent: &Element) -> usize {
        let rest = self.text[offset..parent.end_tag.start].trim_start_matches([' ', '\t']);
        let comment = rest.strip_prefix("<!--");
        match comment.and_then(|comment| comment.split_once("-->")) {
            Some((_, after)) if after.trim_start_matches(' ').starts_with(LINE_BREAK) => {
                parent.end_tag.start - after.len()
            }
            _ => offset,
        }
    }

    /// A new element of IDS around some lines, with the prefix of its neighbour.
    pub fn element(&self, neighbour: &Element, name: &str, content: Lines) -> Lines {
        self.nest(&format!("{}{name}", neighbour.prefix), &[], content)
    }

    pub fn simple_value(&self, neighbour: &Element, value: &str) -> String {
        let prefix = neighbour.prefix;
        let value = markup::escaped(value);
        format!("<{prefix}simpleValue>{value}</{prefix}simpleValue>")
    }

    /// A restriction on text that has one `facet`, such as `pattern`, for each value.
    pub fn restriction(&self, facet: &str, values: &[&str]) -> Lines {
        let prefix = self.xs_prefix.unwrap_or("xs");
        let base = format!("{prefix}:string");
        let mut attributes = vec![("base", base.as_str())];
        if self.xs_prefix.is_none() {
            attributes.push(("xmlns:xs", XS_NAMESPACE));
        }
        let line = |value: &&str| {
            let value = markup::attributes(&[("value", value)]);
            format!("<{prefix}:{facet}{value}/>")
        };
        let content = values.iter().map(line).collect();
        self.nest(&format!("{prefix}:restriction"), &attributes, content)
    }

    fn nest(&self, name: &str, attributes: &[(&str, &str)], content: Lines) -> Lines {
        let mut lines = vec![format!("<{name}{}>", markup::attributes(attributes))];
        lines.extend(content.iter().map(|line| self.indent.to_owned() + line));
        lines.push(format!("</{name}>"));
        lines
    }
}

/// The element's name with its prefix, if that is written at `start`.
fn name_span(element: &Element, start: usize) -> Span {
    start..start + element.prefix.len() + element.name.len()
}

/// The space before an element, if it is the first thing on its line.
fn indentation<'a>(text: &'a str, element: &Element) -> Option<&'a str> {
    let before = &text[..element.span.start];
    let earlier_lines = before.trim_end_matches([' ', '\t']);
    earlier_lines
        .ends_with(LINE_BREAK)
        .then(|| &before[earlier_lines.len()..])
}
