//! How the templates write the text that they are given.

use std::fmt::{self, Write};

use askama::filters::{Escaper, Html};

use crate::error::printable;

/// Escapes markup, and spells out the characters that HTML forbids or that turn the text around
/// them. `askama.toml` applies it to every expression.
#[derive(Clone, Copy)]
pub struct PrintableHtml;

impl Escaper for PrintableHtml {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                out.write_char('\n')?;
            }
            Html.write_escaped_str(&mut out, &printable(line))?;
        }
        Ok(())
    }
}
