//! The kept records of a file, by position and by id.

use crate::ends::Ends;
use crate::id_set::IdSet;
use crate::store::{Row, Store};
use crate::value::{List, Value};

/// The kept records of a file, in order of id. A record's place in that order is its *position*.
#[derive(Debug)]
pub struct Table {
    rows: Vec<Row>,
    chunks: Vec<Box<[u8]>>,
    keywords: Vec<String>,
    defined: IdSet,
    /// This is `None` where the ids are so sparse that it would be larger than the rows.
    directory: Option<Directory>,
}

/// Finds the position of an id with no search, by counting the kept ids below it.
#[derive(Debug)]
struct Directory {
    spans: Vec<Span>,
}

/// Sixty-four ids in a row.
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    /// Bit `n` is set if the span's id number `n` was kept.
    kept: u64,
    /// Bit `n` is set if the file has that id, kept or not.
    defined: u64,
    /// The position of the first of those.
    first_position: usize,
}

impl Directory {
    /// `rows` must be in order of id.
    fn new(rows: &[Row], defined: &IdSet) -> Option<Self> {
        let last_span = usize::try_from(rows.last()?.id / 64).ok()?;
        if last_span > rows.len() {
            return None;
        }
        let span = |number| Span {
            defined: defined.word(number),
            ..Span::default()
        };
        let mut spans: Vec<_> = (0..=last_span as u64).map(span).collect();
        for (position, row) in rows.iter().enumerate().rev() {
            let span = &mut spans[(row.id / 64) as usize];
            span.kept |= 1 << (row.id % 64);
            span.first_position = position;
        }
        Some(Self { spans })
    }

    #[inline]
    fn span_of(&self, id: u64) -> Option<&Span> {
        self.spans.get(usize::try_from(id / 64).ok()?)
    }

    #[inline]
    fn position(&self, id: u64) -> Option<usize> {
        let span = self.span_of(id)?;
        let bit = 1 << (id % 64);
        let kept_below = (span.kept & (bit - 1)).count_ones() as usize;
        (span.kept & bit != 0).then_some(span.first_position + kept_below)
    }
}

impl Table {
    pub(crate) fn new(mut store: Store, keywords: Vec<String>) -> Self {
        store.seal();
        let mut rows = store.rows;
        if !rows.is_sorted_by_key(|row| row.id) {
            rows.sort_unstable_by_key(|row| row.id);
        }
        Self {
            directory: Directory::new(&rows, &store.defined),
            rows,
            chunks: store.chunks,
            keywords,
            defined: store.defined,
        }
    }

    /// How many records were kept.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether no record was kept.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The record at a position.
    ///
    /// # Panics
    /// If `position` is not below [`Table::len`].
    #[inline]
    pub fn record(&self, position: usize) -> Record<'_> {
        Record {
            table: self,
            row: &self.rows[position],
        }
    }

    /// The kept records in order of id.
    pub fn records(&self) -> impl ExactSizeIterator<Item = Record<'_>> {
        self.rows.iter().map(|row| Record { table: self, row })
    }

    /// The position of the record with this id, if it was kept.
    #[inline]
    pub fn position(&self, id: u64) -> Option<usize> {
        match &self.directory {
            Some(directory) => directory.position(id),
            None => self.rows.binary_search_by_key(&id, |row| row.id).ok(),
        }
    }

    /// Whether the file has a record with this id, kept or not.
    #[inline]
    pub fn defines(&self, id: u64) -> bool {
        match self
            .directory
            .as_ref()
            .and_then(|directory| directory.span_of(id))
        {
            Some(span) => span.defined & (1 << (id % 64)) != 0,
            None => self.defined.contains(id),
        }
    }

    /// The upper-case keywords by [`Record::keyword_number`]. The numbering differs from run to
    /// run, and may hold keywords that no kept record has.
    pub fn keywords(&self) -> &[String] {
        &self.keywords
    }
}

/// One instance of the file.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    table: &'a Table,
    row: &'a Row,
}

impl<'a> Record<'a> {
    /// The number after `#`.
    #[inline]
    pub fn id(self) -> u64 {
        self.row.id
    }

    /// The line that the record starts on.
    #[inline]
    pub fn line(self) -> u64 {
        u64::from(self.row.line)
    }

    /// The class name in upper case.
    pub fn keyword(self) -> &'a str {
        &self.table.keywords[self.keyword_number()]
    }

    /// An index into [`Table::keywords`].
    #[inline]
    pub fn keyword_number(self) -> usize {
        usize::from(self.row.keyword)
    }

    /// How many attributes are written, up to 65,535.
    #[inline]
    pub fn attribute_count(self) -> usize {
        usize::from(self.row.attribute_count)
    }

    /// The attributes in order.
    #[inline]
    pub fn attributes(self) -> List<'a> {
        List::new(self.stored().1)
    }

    /// One attribute, or [`Value::Null`] past the last.
    #[inline(always)]
    pub fn attribute(self, index: usize) -> Value<'a> {
        let (ends, list) = self.stored();
        match (ends.before(index), ends.get(index)) {
            (Some(before), Some(end)) => Value::decode(&list[before + 1..], end - before - 1),
            _ => self.seek_attribute(index),
        }
    }

    /// The ids that an attribute refers to, whether it is one reference or a list of them.
    #[inline]
    pub fn references_at(self, index: usize) -> impl Iterator<Item = u64> + use<'a> {
        self.attributes_from(index).references_at(0)
    }

    /// An attribute whose end is not noted.
    #[inline(never)]
    fn seek_attribute(self, index: usize) -> Value<'a> {
        self.attributes_from(index).get(0)
    }

    /// The attributes from the one at `index` on.
    #[inline]
    fn attributes_from(self, index: usize) -> List<'a> {
        if index >= self.attribute_count() && self.row.attribute_count < u16::MAX {
            return List::new(&[]);
        }
        let (ends, list) = self.stored();
        if let Some(before) = ends.before(index) {
            return List::new(&list[before..]);
        }
        let known = ends.known_count();
        let before = ends.before(known).unwrap_or(0);
        List::new(&list[before..]).skip(index - known)
    }

    /// The ends of the first attributes, and the bytes from the `(` on.
    #[inline(always)]
    fn stored(self) -> (Ends, &'a [u8]) {
        let chunk = &self.table.chunks[self.row.chunk as usize];
        let (ends, list) = chunk[self.row.start as usize..]
            .split_first_chunk()
            .expect("a record starts with its ends");
        (Ends(*ends), list)
    }
}

impl std::fmt::Debug for Record<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            formatter,
            "#{}={}{:?}",
            self.id(),
            self.keyword(),
            self.attributes()
        )
    }
}
