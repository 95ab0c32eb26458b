//! The shape of an answer in JSON. Keys may be added, and never removed or changed.

use std::io::{self, Write};

use serde::Serialize;

use crate::explore::find::answer::{Answer, Match};
use crate::report::format::json::{self, v1};
use crate::report::format::stream::{Stream, write_json};
use crate::report::inspect::{FORMAT_VERSION, LocatedElement, SPREAD_DEPTH};

#[derive(Serialize)]
struct Document<'a> {
    format_version: u32,
    tool: v1::Tool,
    model: v1::Model<'a>,
    elements: Stream<'a, Found<'a>>,
    hints: Vec<String>,
    warnings: Vec<v1::Warning>,
}

#[derive(Serialize)]
struct Found<'a> {
    #[serde(flatten)]
    element: LocatedElement<'a>,
    whole: Option<v1::Element<'a>>,
    path: Vec<v1::Step<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    path_truncated: bool,
}

pub fn write(answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    let document = Document {
        format_version: FORMAT_VERSION,
        tool: json::tool(),
        model: json::model(&answer.model().0),
        elements: Stream::new(answer.matches().map(found)),
        hints: answer.hints(),
        warnings: answer.warnings().iter().map(json::warning).collect(),
    };
    write_json(out, &document, SPREAD_DEPTH)
}

fn found(found: Match<'_>) -> Found<'_> {
    Found {
        element: LocatedElement::of(found.element()),
        whole: found.whole().map(json::element),
        path: json::steps(found.path()),
        path_truncated: found.is_path_truncated(),
    }
}
