//! Reads TOML values so that every mistake has its line and a remedy.

use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml::value::Date;

use crate::cli::diagnostic::Diagnostic;
use crate::cli::suggest::nearest;

const BACKSLASH_HELP: &str =
    r"write a path with / or in single quotes, as 'rules\all.ids': in double quotes \ is an escape";
const SYNTAX_HELP: &str = concat!(
    r#"write each key once, on a line of its own, with a value such as "text", ["a", "b"], "#,
    "true or 2027-03-31",
);
const WORD_PROCESSOR_HELP: &str =
    "the line has curly quotes or a no-break space; type straight quotes and plain spaces";

/// The text of a project file.
pub struct Source<'a> {
    pub path: &'a Path,
    pub text: &'a str,
}

/// The top of the file, or one section such as a `[[check]]`.
pub struct Table<'a> {
    /// The file and line where it starts.
    pub place: String,
    /// The entries, in the order of the file.
    pub entries: Vec<Entry<'a>>,
}

/// One `key = value`.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    source: &'a Source<'a>,
    /// Where in the source it starts.
    offset: usize,
    pub key: &'a str,
    value: &'a DeValue<'a>,
}

impl<'a> Source<'a> {
    pub fn parse(&self) -> Result<DeTable<'a>, Diagnostic> {
        match DeTable::parse(self.text) {
            Ok(table) => Ok(table.into_inner()),
            Err(error) => Err(self.syntax_mistake(&error)),
        }
    }

    pub fn table(&'a self, table: &'a DeTable<'a>, offset: usize) -> Table<'a> {
        let mut entries = Vec::new();
        for (key, value) in table {
            entries.push(Entry {
                source: self,
                offset: key.span().start,
                key: key.get_ref(),
                value: value.get_ref(),
            });
        }
        entries.sort_by_key(|entry| entry.offset);
        Table {
            place: self.place(offset),
            entries,
        }
    }

    fn syntax_mistake(&self, error: &toml::de::Error) -> Diagnostic {
        let offset = error.span().map_or(0, |span| span.start);
        let line = self.text.lines().nth(self.line(offset) - 1);
        let line = line.unwrap_or_default();
        let help = if line.contains('\\') && line.contains('"') {
            BACKSLASH_HELP
        } else if line.contains(['“', '”', '„', '‘', '’', '\u{A0}']) {
            WORD_PROCESSOR_HELP
        } else {
            SYNTAX_HELP
        };
        Diagnostic::new(error.message(), help).at(&self.place(offset))
    }

    /// Gives a place such as `ids-partof.toml:12`.
    fn place(&self, offset: usize) -> String {
        format!("{}:{}", self.path.display(), self.line(offset))
    }

    fn line(&self, offset: usize) -> usize {
        let before = &self.text.as_bytes()[..offset.min(self.text.len())];
        1 + memchr::memchr_iter(b'\n', before).count()
    }
}

impl<'a> Table<'a> {
    pub fn optional(&self, key: &str) -> Option<Entry<'a>> {
        self.entries.iter().copied().find(|entry| entry.key == key)
    }

    /// The entry of this key. The remedy for its absence quotes `example` as a value.
    pub fn required(&self, key: &str, example: &str) -> Result<Entry<'a>, Diagnostic> {
        self.optional(key).ok_or_else(|| {
            Diagnostic::new(
                format!("{}: this section has no `{key}`", self.place),
                format!("add a line such as {key} = {example}"),
            )
        })
    }
}

impl<'a> Entry<'a> {
    pub fn place(self) -> String {
        self.source.place(self.offset)
    }

    /// The folder of its file, which paths start from.
    pub fn folder(self) -> &'a Path {
        self.source.path.parent().unwrap_or(Path::new(""))
    }

    pub fn mistake(self, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message, help).at(&self.place())
    }

    /// The mistake that its key is none of `keys`.
    pub fn unknown(self, keys: &[&str]) -> Diagnostic {
        let help = match nearest(self.key, keys) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the keys here are {}", keys.join(", ")),
        };
        self.mistake(format!("unknown key `{}`", self.key), help)
    }

    pub fn switch(self) -> Result<bool, Diagnostic> {
        let switch = self.value.as_bool();
        switch.ok_or_else(|| self.wrong_type("true or false", "true"))
    }

    /// Text that is not blank.
    pub fn text(self) -> Result<&'a str, Diagnostic> {
        match self.value.as_str() {
            None => Err(self.wrong_type("text in quotes", "\"…\"")),
            Some(text) if text.trim().is_empty() => Err(self.empty()),
            Some(text) => Ok(text),
        }
    }

    /// Text or a number, as it would be typed on the command line.
    pub fn word(self) -> Result<String, Diagnostic> {
        match self.value {
            DeValue::Integer(number) => Ok(number.to_string()),
            DeValue::Float(number) => Ok(number.to_string()),
            _ => Ok(self.text()?.to_owned()),
        }
    }

    /// A path or glob, with `/` between its parts on every system.
    pub fn glob(self) -> Result<String, Diagnostic> {
        let text = self.text()?;
        // "rules\new.ids" is valid TOML, and holds a line break.
        if text.contains(char::is_control) {
            let message = format!("the path `{text}` holds a control character");
            return Err(self.mistake(message, BACKSLASH_HELP));
        }
        Ok(text.replace('\\', "/"))
    }

    /// A path, taken from the folder of the file.
    pub fn path(self) -> Result<PathBuf, Diagnostic> {
        Ok(self.folder().join(self.glob()?))
    }

    pub fn date(self) -> Result<Date, Diagnostic> {
        let moment = match self.value {
            DeValue::Datetime(moment) => Some(*moment),
            DeValue::String(text) => text.parse().ok(),
            _ => None,
        };
        let day = moment.filter(|moment| moment.time.is_none());
        day.and_then(|day| day.date)
            .ok_or_else(|| self.wrong_type("a day, as year-month-day", "2027-03-31"))
    }

    /// An entry for each item of a list. A single value counts as a list of one.
    pub fn items(self) -> Vec<Self> {
        let item = |value: &'a Spanned<DeValue<'a>>| Self {
            offset: value.span().start,
            value: value.get_ref(),
            ..self
        };
        match self.value {
            DeValue::Array(values) => values.iter().map(item).collect(),
            _ => vec![self],
        }
    }

    /// As [`Entry::items`], where an empty list would be a mistake.
    pub fn one_or_more(self) -> Result<Vec<Self>, Diagnostic> {
        let items = self.items();
        if items.is_empty() {
            return Err(self.empty());
        }
        Ok(items)
    }

    /// The sections that are headed `[[key]]`.
    pub fn sections(self) -> Result<Vec<Table<'a>>, Diagnostic> {
        let mut sections = Vec::new();
        for item in self.items() {
            let Some(table) = item.value.as_table() else {
                let message = format!("`{}` must be a section", self.key);
                let help = format!("put [[{}]] on a line, and its keys below", self.key);
                return Err(item.mistake(message, help));
            };
            sections.push(self.source.table(table, item.offset));
        }
        Ok(sections)
    }

    fn empty(self) -> Diagnostic {
        self.mistake(format!("`{}` is empty", self.key), "fill it in")
    }

    fn wrong_type(self, expected: &str, example: &str) -> Diagnostic {
        self.mistake(
            format!("`{}` must be {expected}", self.key),
            format!("write it as {} = {example}", self.key),
        )
    }
}
