//! What a scan gathers: every id, and the bytes of the kept records.

use crate::id_set::IdSet;

/// Bytes are held in chunks of about this size, so that growing never copies them all.
const CHUNK_SIZE: usize = 1 << 20;

#[derive(Debug)]
pub(crate) struct Row {
    pub id: u64,
    pub chunk: u32,
    pub start: u32,
    pub line: u32,
    pub keyword: u16,
    pub attribute_count: u16,
}

#[derive(Default)]
pub(crate) struct Store {
    pub rows: Vec<Row>,
    pub chunks: Vec<Box<[u8]>>,
    pub defined: IdSet,
    /// The chunk being written.
    pub open_chunk: Vec<u8>,
}

impl Store {
    /// Files the record that was just written to the open chunk from `start`.
    pub fn push(&mut self, id: u64, line: u64, keyword: u16, start: usize, attribute_count: usize) {
        self.rows.push(Row {
            id,
            chunk: self.chunks.len() as u32,
            start: start as u32,
            line: u32::try_from(line).unwrap_or(u32::MAX),
            keyword,
            attribute_count: u16::try_from(attribute_count).unwrap_or(u16::MAX),
        });
        if self.open_chunk.len() >= CHUNK_SIZE {
            self.seal();
        }
    }

    pub fn seal(&mut self) {
        if self.open_chunk.len() > 4 * CHUNK_SIZE {
            self.chunks
                .push(std::mem::take(&mut self.open_chunk).into());
        } else if !self.open_chunk.is_empty() {
            self.chunks.push(self.open_chunk[..].into());
            self.open_chunk.clear();
        }
    }

    /// Adds a sealed store whose line 0 is `first_line`, unless an id is in both.
    pub fn append(&mut self, other: Self, first_line: u64) -> bool {
        if !self.defined.absorb(other.defined) {
            return false;
        }
        self.seal();
        let (first_chunk, first_line) = (
            self.chunks.len() as u32,
            u32::try_from(first_line).unwrap_or(u32::MAX),
        );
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
