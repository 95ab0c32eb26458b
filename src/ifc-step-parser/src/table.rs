//! The kept records of a file, by position and by id.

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
    directory: Directory,
}

/// Narrows the search for an id to a few rows, however sparse the ids are.
#[derive(Debug)]
struct Directory {
    /// The position of the first row in each span of ids, and then the number of rows.
    starts: Vec<u32>,
    /// A span has `1 << shift` ids.
    shift: u32,
}

impl Directory {
    /// `rows` must be in order of id.
    fn new(rows: &[Row]) -> Self {
        let highest_id = rows.last().map_or(0, |row| row.id);
        let most_spans = rows.len() as u64 / 2 + 2;
        let shift = match (highest_id / most_spans).checked_ilog2() {
            Some(bits) => (bits + 1).min(63),
            None => 0,
        };
        let mut starts = vec![0; (highest_id >> shift) as usize + 2];
        for row in rows {
            starts[(row.id >> shift) as usize + 1] += 1;
        }
        for span in 1..starts.len() {
            starts[span] += starts[span - 1];
        }
        Self { starts, shift }
    }

    /// The positions among which the id must be, if it was kept.
    #[inline]
    fn candidates(&self, id: u64) -> Option<std::ops::Range<usize>> {
        let span = usize::try_from(id >> self.shift).ok()?;
        let &[start, end] = self.starts.get(span..)?.first_chunk()?;
        Some(start as usize..end as usize)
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
            directory: Directory::new(&rows),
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
        let candidates = self.directory.candidates(id)?;
        let rows = &self.rows[candidates.clone()];
        let within = rows.binary_search_by_key(&id, |row| row.id).ok()?;
        Some(candidates.start + within)
    }

    /// Whether the file has a record with this id, kept or not.
    pub fn defines(&self, id: u64) -> bool {
        self.defined.contains(id)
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
        let chunk = &self.table.chunks[self.row.chunk as usize];
        List::new(&chunk[self.row.start as usize..])
    }

    /// One attribute, or [`Value::Null`] past the last.
    #[inline]
    pub fn attribute(self, index: usize) -> Value<'a> {
        self.attributes().get(index)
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
