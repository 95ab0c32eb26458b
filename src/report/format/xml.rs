//! Writes XML in which any text stays text.

use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};

pub struct Xml<W: Write>(Writer<W>);

type Attributes<'a> = &'a [(&'a str, &'a str)];

impl<W: Write> Xml<W> {
    pub fn document(
        out: W,
        root: &str,
        attributes: Attributes,
        children: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut xml = Self(Writer::new_with_indent(out, ' ', 2));
        xml.0
            .write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        xml.parent(root, attributes, children)?;
        writeln!(xml.0.get_mut())
    }

    pub fn parent(
        &mut self,
        name: &str,
        attributes: Attributes,
        children: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let start = start(name, attributes);
        self.0.write_event(Event::Start(start.borrow()))?;
        children(self)?;
        self.0.write_event(Event::End(start.to_end()))
    }

    pub fn leaf(&mut self, name: &str, attributes: Attributes, text: &str) -> io::Result<()> {
        if text.is_empty() {
            return self.0.write_event(Event::Empty(start(name, attributes)));
        }
        self.parent(name, attributes, |xml| {
            xml.0
                .write_event(Event::Text(BytesText::new(&allowed(text))))
        })
    }
}

fn start<'a>(name: &'a str, attributes: Attributes) -> BytesStart<'a> {
    let mut start = BytesStart::new(name);
    attributes
        .iter()
        .for_each(|&(key, value)| start.push_attribute((key, allowed(value).as_str())));
    start
}

/// XML 1.0 cannot hold most control characters, even as references.
pub fn allowed(text: &str) -> String {
    text.replace(
        |c: char| (c < ' ' && c != '\n' && c != '\t') || c == '\u{FFFE}' || c == '\u{FFFF}',
        "\u{FFFD}",
    )
}
