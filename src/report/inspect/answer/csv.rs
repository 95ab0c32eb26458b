//! An answer as a table, with a row for each element.

use std::io::{self, Write};

use crate::explore::find::answer::{Answer, Match};
use crate::findings::element::Element;
use crate::report::format::csv::CsvWriter;
use crate::report::words;

const COLUMNS: [&str; 11] = [
    "id",
    "global_id",
    "class",
    "name",
    "tag",
    "type_name",
    "storey",
    "whole_global_id",
    "whole_class",
    "whole_name",
    "path",
];

pub fn write(answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = CsvWriter::new(out);
    writer.row(COLUMNS)?;
    for found in answer.matches() {
        let element = found.element();
        let whole = found.whole();
        let cells: [&str; COLUMNS.len()] = [
            &element.id().to_string(),
            element.global_id().unwrap_or_default(),
            element.class(),
            element.name().unwrap_or_default(),
            element.tag().unwrap_or_default(),
            element.type_name().unwrap_or_default(),
            element.storey().unwrap_or_default(),
            whole.and_then(Element::global_id).unwrap_or_default(),
            whole.map(Element::class).unwrap_or_default(),
            whole.and_then(Element::name).unwrap_or_default(),
            &path(found),
        ];
        writer.row(cells)?;
    }
    writer.finish()
}

fn path(found: Match) -> String {
    let mut steps: Vec<_> = found.path().map(words::step).collect();
    if found.is_path_truncated() {
        steps.push("and further up".to_owned());
    }
    steps.join(", ")
}
