//! What `explore` has found, as text, JSON, diagrams, CSV and IDS.

mod answer;
mod census;
mod diagram;
mod draft;
mod explanation;
mod link;

use std::io::{self, Write};

use serde::Serialize;

use super::format::json::{self, v1};
use super::format::stream::write_json;
use crate::findings::element::Element;
use crate::phrase::quoted;

/// A form of an [`Explanation`](crate::Explanation), a [`Census`](crate::Census) or a
/// [`Lint`](crate::Lint).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ViewFormat {
    /// For a terminal of 80 columns.
    Text,
    /// `Text` with ANSI colours.
    ColouredText,
    /// For programs.
    Json,
    /// A diagram for Graphviz.
    Dot,
    /// A diagram for Markdown pages.
    Mermaid,
}

const FORMAT_VERSION: u32 = 1;

/// The arrays of a document are spread over lines, with one item to each.
const SPREAD_DEPTH: usize = 2;

/// An element in JSON, with what helps to find it.
#[derive(Serialize)]
struct LocatedElement<'a> {
    #[serde(flatten)]
    element: v1::Element<'a>,
    line: u64,
    tag: Option<&'a str>,
    type_name: Option<&'a str>,
    storey: Option<&'a str>,
}

impl<'a> LocatedElement<'a> {
    fn of(element: Element<'a>) -> Self {
        Self {
            element: json::element(element),
            line: element.line(),
            tag: element.tag(),
            type_name: element.type_name(),
            storey: element.storey(),
        }
    }
}

/// Writes JSON with the keys of every object in alphabetical order.
fn write_sorted_json(out: &mut dyn Write, document: &impl Serialize) -> io::Result<()> {
    write_json(out, &serde_json::to_value(document)?, SPREAD_DEPTH)
}

/// `IfcWall "North" #12`
fn label(element: Element) -> String {
    match element.name() {
        Some(name) => format!("{} {} #{}", element.class(), quoted(name), element.id()),
        None => format!("{} #{}", element.class(), element.id()),
    }
}
