//! `<info>`, which no verdict depends on.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::Level;
use crate::ids::xml::Element;
use crate::schema::Kind;
use crate::xsd::Moment;

const ENTRIES: [&str; 8] = [
    "title",
    "copyright",
    "version",
    "description",
    "author",
    "date",
    "purpose",
    "milestone",
];

pub fn title(root: &Element) -> Option<String> {
    entry(root, "title")
}

pub fn version(root: &Element) -> Option<String> {
    entry(root, "version").filter(|text| !text.is_empty())
}

fn entry(root: &Element, name: &str) -> Option<String> {
    Some(root.child("info")?.child(name)?.text.trim().to_owned())
}

impl Reader<'_> {
    pub(super) fn info(&mut self, root: &Element) {
        let Some(info) = root.child("info") else {
            let help = "add <info> with a <title>";
            self.flaw(
                ProblemCode::Missing,
                &root.span,
                "<ids> has no <info>",
                help,
            );
            return;
        };
        if info.child("title").is_none() {
            let message = "<info> has no <title>";
            self.flaw(ProblemCode::Missing, &info.span, message, "add one");
        }
        self.order(info, &ENTRIES);
        for entry in &info.children {
            if !ENTRIES.contains(&entry.name) {
                self.unknown_element(Level::Flaw, entry, &ENTRIES);
            } else if let Some(form) = missed_form(entry) {
                let message = format!("<{}> is not {form}", entry.name);
                let help = "correct it, or leave it out";
                self.flaw(ProblemCode::Info, &entry.span, message, help);
            }
        }
    }
}

/// The form that an entry should have and does not.
fn missed_form(entry: &Element) -> Option<&'static str> {
    match entry.name {
        "author" if !is_address(&entry.text) => Some("an e-mail address"),
        "date" if Moment::parse(Kind::Date, &entry.text).is_none() => {
            Some("a date such as 2026-01-31")
        }
        _ => None,
    }
}

fn is_address(text: &str) -> bool {
    text.split_once('@')
        .is_some_and(|(user, host)| !user.is_empty() && host.contains('.'))
}
