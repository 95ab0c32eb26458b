use crate::id_set::IdSet;
use crate::store::{Row, Store};
use crate::{List, Value};

/// The kept records of a file, in order of id. A record's place in that order is its *position*.
#[derive(Debug)]
pub struct Table {
    rows: Vec<Row>,
    chunks: Vec<Box<[u8]>>,
    keywords: Vec<String>,
    defined: IdSet,
    /// For each span of `1 << shift` ids, the position of its first record.
    spans: Vec<u32>,
    shift: u32,
}

impl Table {
    pub(crate) fn new(mut store: Store, keywords: Vec<String>) -> Self {
        store.seal();
        let Store {
            mut rows,
            chunks,
            defined,
            ..
        } = store;
        if !rows.is_sorted_by_key(|row| row.id) {
            rows.sort_unstable_by_key(|row| row.id);
        }
        let highest = rows.last().map_or(0, |row| row.id);
        let shift = (highest / (rows.len() as u64 / 2 + 2))
            .checked_ilog2()
            .map_or(0, |bits| bits + 1)
            .min(63);
        let mut spans = vec![0; (highest >> shift) as usize + 2];
        for row in &rows {
            spans[(row.id >> shift) as usize + 1] += 1;
        }
        for span in 1..spans.len() {
            spans[span] += spans[span - 1];
        }
        Self {
            rows,
            chunks,
            keywords,
            defined,
            spans,
            shift,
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
        let &[first, end] = self
            .spans
            .get(usize::try_from(id >> self.shift).ok()?..)?
            .first_chunk()?;
        let within = self.rows[first as usize..end as usize]
            .binary_search_by_key(&id, |row| row.id)
            .ok()?;
        Some(first as usize + within)
    }

    /// Whether the file has a record with this id, kept or not.
    pub fn defines(&self, id: u64) -> bool {
        self.defined.contains(id)
    }

    /// The upper-case keywords by [`Record::keyword_number`]. The numbering differs from run to run,
    /// and may hold keywords that no kept record has.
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
        List::new(&self.table.chunks[self.row.chunk as usize][self.row.start as usize..])
    }

    /// One attribute, or [`Value::Null`] past the last.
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
