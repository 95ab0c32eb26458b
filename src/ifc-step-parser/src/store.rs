//! What a scan gathers: every id, and the bytes of the kept records.

use crate::ends::Ends;
use crate::id_set::IdSet;

/// Bytes are held in chunks of about this size, so that growing never copies them all.
const CHUNK_SIZE: usize = 1 << 20;

/// A kept record.
#[derive(Debug)]
pub(crate) struct Row {
    pub id: u64,
    /// The number of the chunk that holds the attributes.
    pub chunk: u32,
    /// The offset in that chunk of the record's [`Ends`], which its attributes follow.
    pub start: u32,
    pub line: u32,
    /// The number of the keyword.
    pub keyword: u16,
    pub attribute_count: u16,
}

/// A record whose attributes were just written to the open chunk.
pub(crate) struct NewRecord {
    pub id: u64,
    pub line: u64,
    pub keyword: u16,
    /// What [`Store::begin_record`] returned.
    pub start: usize,
    pub ends: Ends,
    pub attribute_count: usize,
}

#[derive(Default)]
pub(crate) struct Store {
    pub rows: Vec<Row>,
    pub chunks: Vec<Box<[u8]>>,
    /// The id of every record, kept or not.
    pub defined: IdSet,
    /// The chunk being written.
    pub open_chunk: Vec<u8>,
}

impl Store {
    /// Leaves room for a record's [`Ends`], and returns where that starts.
    #[inline]
    pub fn begin_record(&mut self) -> usize {
        let start = self.open_chunk.len();
        self.open_chunk.extend_from_slice(&Ends::default().0);
        start
    }

    #[inline]
    pub fn push(&mut self, record: NewRecord) {
        self.open_chunk[record.start..][..Ends::COUNT].copy_from_slice(&record.ends.0);
        self.rows.push(Row {
            id: record.id,
            chunk: self.chunks.len() as u32,
            start: record.start as u32,
            line: u32::try_from(record.line).unwrap_or(u32::MAX),
            keyword: record.keyword,
            attribute_count: u16::try_from(record.attribute_count).unwrap_or(u16::MAX),
        });
        if self.open_chunk.len() >= CHUNK_SIZE {
            self.seal();
        }
    }

    /// Closes the open chunk. It is copied to a block of the exact size, and its room is used
    /// again, unless one huge record has made that wasteful.
    pub fn seal(&mut self) {
        if self.open_chunk.len() > 4 * CHUNK_SIZE {
            let huge = std::mem::take(&mut self.open_chunk);
            self.chunks.push(huge.into());
        } else if !self.open_chunk.is_empty() {
            self.chunks.push(self.open_chunk[..].into());
            self.open_chunk.clear();
        }
    }

    /// Adds a sealed store whose line 0 is `first_line`. If an id is in both, this changes nothing
    /// and returns false.
    pub fn append(&mut self, other: Self, first_line: u64) -> bool {
        if !self.defined.absorb(other.defined) {
            return false;
        }
        self.seal();
        let first_chunk = self.chunks.len() as u32;
        let first_line = u32::try_from(first_line).unwrap_or(u32::MAX);
        let moved = |row: Row| Row {
            chunk: row.chunk + first_chunk,
            line: row.line.saturating_add(first_line),
            ..row
        };
        self.rows.extend(other.rows.into_iter().map(moved));
        self.chunks.extend(other.chunks);
        true
    }
}
