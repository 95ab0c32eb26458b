//! Writes XML in which any text stays text.

use std::borrow::Cow;
use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};

use crate::phrase::is_printable_ascii;

/// An indented document that is being written.
pub struct Xml<W: Write> {
    writer: Writer<W>,
}

/// Pairs of a name and a value.
type Attributes<'a> = &'a [(&'a str, &'a str)];

impl<W: Write> Xml<W> {
    /// Writes a whole document, and flushes it.
    pub fn document(
        out: W,
        root: &str,
        attributes: Attributes,
        children: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut xml = Self {
            writer: Writer::new_with_indent(out, ' ', 2),
        };
        let declaration = BytesDecl::new("1.0", Some("UTF-8"), None);
        xml.writer.write_event(Event::Decl(declaration))?;
        xml.parent(root, attributes, children)?;

        let mut out = xml.writer.into_inner();
        writeln!(out)?;
        out.flush()
    }

    /// Writes an element that holds others.
    pub fn parent(
        &mut self,
        name: &str,
        attributes: Attributes,
        children: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let tag = start_tag(name, attributes);
        self.writer.write_event(Event::Start(tag.borrow()))?;
        children(self)?;
        self.writer.write_event(Event::End(tag.to_end()))
    }

    /// Writes an element that holds a text, or nothing.
    pub fn leaf(&mut self, name: &str, attributes: Attributes, text: &str) -> io::Result<()> {
        if text.is_empty() {
            let tag = start_tag(name, attributes);
            return self.writer.write_event(Event::Empty(tag));
        }
        let text = allowed(text);
        self.parent(name, attributes, |xml| {
            xml.writer.write_event(Event::Text(BytesText::new(&text)))
        })
    }
}

fn start_tag<'a>(name: &'a str, attributes: Attributes) -> BytesStart<'a> {
    let mut tag = BytesStart::new(name);
    for &(name, value) in attributes {
        tag.push_attribute((name, &*allowed(value)));
    }
    tag
}

/// XML 1.0 cannot hold most control characters, even as references.
pub fn allowed(text: &str) -> Cow<'_, str> {
    let is_forbidden = |character| match character {
        '\n' | '\t' => false,
        '\u{FFFE}' | '\u{FFFF}' => true,
        other => other < ' ',
    };
    if is_printable_ascii(text) || !text.contains(is_forbidden) {
        return text.into();
    }
    text.replace(is_forbidden, "\u{FFFD}").into()
}
