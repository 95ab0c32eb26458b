//! What CSV and XLSX need to know of a row.

/// A row of a table. The cells of the default row give the headings.
pub trait TableRow: Default {
    /// The cells from left to right. Programs read released columns by position, so a new one
    /// goes last.
    fn cells(&self) -> Vec<Cell<'_>>;
}

/// One value, and the column that it belongs in.
pub struct Cell<'a> {
    pub heading: &'static str,
    pub value: Value<'a>,
}

/// The kind of a value decides how a workbook shows it. An empty text leaves its cell blank.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// A name, code or id.
    Name(&'a str),
    /// A sentence or a path.
    Text(&'a str),
    /// Text for people, which wraps within its cell.
    Paragraph(&'a str),
    Number(Option<u64>),
}

impl<'a> Cell<'a> {
    pub fn name(heading: &'static str, name: &'a str) -> Self {
        let value = Value::Name(name);
        Self { heading, value }
    }

    pub fn text(heading: &'static str, text: &'a str) -> Self {
        let value = Value::Text(text);
        Self { heading, value }
    }

    pub fn paragraph(heading: &'static str, text: &'a str) -> Self {
        let value = Value::Paragraph(text);
        Self { heading, value }
    }

    pub fn number(heading: &'static str, number: Option<u64>) -> Self {
        let value = Value::Number(number);
        Self { heading, value }
    }

    pub fn count(heading: &'static str, count: impl Into<Option<usize>>) -> Self {
        Self::number(heading, count.into().map(|count| count as u64))
    }
}
