//! Reads the statements after the header, on one thread.
//!
//! The vector framer takes each run of plain records. The scalar framer takes the one statement at
//! which that stops, and hands back.

use fearless_simd::{Level, dispatch, prelude::*};

use crate::error::{Error, ErrorKind};
use crate::filter::Keep;
use crate::frame::{self, Frame, Open};
use crate::head;
use crate::keywords::Keywords;
use crate::lines::{self, count_breaks};
use crate::options::Options;
use crate::record::{RecordReader, store_plain};
use crate::section::Section;
use crate::store::Store;
use crate::token::skip_gap;
use crate::vector::Run;
use crate::window::Window;

/// A read that reaches the end of a segment takes this much more, to finish the record there.
const OVERSHOOT: u64 = 4096;

/// How far a scan has come, and what it has gathered.
#[derive(Default)]
pub(crate) struct Scanned {
    pub store: Store,
    /// The offset after the last statement.
    pub offset: u64,
    /// The line that `offset` is on.
    pub line: u64,
    pub is_finished: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    /// The scan ends after the first record whose semicolon is at or past this offset.
    pub stop: u64,
    /// The scan fails sooner than read past this offset.
    pub give_up: u64,
}

impl Bounds {
    pub const TO_THE_END: Self = Self {
        stop: u64::MAX,
        give_up: u64::MAX,
    };
}

pub(crate) struct Scanner<'a> {
    options: &'a Options,
    records: RecordReader<'a>,
    section: Section,
    /// The line breaks that were cut out of the statement now being read.
    cut_lines: u64,
}

impl<'a> Scanner<'a> {
    pub fn new(keywords: &'a Keywords<'a>, options: &'a Options) -> Self {
        Self {
            options,
            records: RecordReader::new(keywords),
            section: Section::Data,
            cut_lines: 0,
        }
    }

    /// `window` must start between two statements of a data section.
    pub fn scan(
        &mut self,
        window: &mut Window,
        scanned: &mut Scanned,
        bounds: Bounds,
    ) -> Result<(), Error> {
        self.section = Section::Data;
        self.cut_lines = 0;
        let level = Level::new();
        let mut run = Run::default();
        loop {
            if self.options.vectorised && self.section == Section::Data && self.cut_lines == 0 {
                let bytes = window.bytes_before(bounds.stop);
                let length =
                    dispatch!(level, simd => self.plain_records(simd, bytes, &mut run, scanned))?;
                window.advance(length);
            }
            let bytes = window.bytes();
            match frame::frame(bytes) {
                Ok(Frame::Complete(end)) => {
                    let statement = &bytes[..end];
                    self.statement(statement, scanned.line, &mut scanned.store)?;
                    scanned.line += count_breaks(statement) + self.cut_lines;
                    self.cut_lines = 0;
                    window.advance(end + 1);
                    if window.offset() > bounds.stop && self.section == Section::Data {
                        scanned.offset = window.offset();
                        return Ok(());
                    }
                }
                Ok(Frame::Open(mut open)) => {
                    self.cut_unkept_middle(window, &mut open);
                    if self.read_more(window, scanned.line, bounds)? {
                        continue;
                    }
                    if self.section != Section::AfterEnd {
                        return Err(self.after_cut(open.into_error(window.bytes(), scanned.line)));
                    }
                    scanned.is_finished = true;
                    return Ok(());
                }
                // Padding after the end marker need not make sense.
                Err(fault) if self.section == Section::AfterEnd => window.advance(fault.at + 1),
                Err(fault) => return Err(self.after_cut(fault.locate(bytes, scanned.line))),
            }
        }
    }

    /// The middle of a long record that is not kept, such as a mesh, need not stay in memory.
    fn cut_unkept_middle(&mut self, window: &mut Window, open: &mut Open) {
        if let Some(comma) = open.last_comma
            && comma > self.options.block_size / 2
            && let Ok(head) = head::parse(window.bytes())
            && !head.keyword.is_empty()
            && let Ok(class) = self.records.class(head.keyword)
            && class.keep == Keep::Never
        {
            let middle = head.open + 1..comma;
            self.cut_lines += count_breaks(&window.bytes()[middle.clone()]);
            if let Some(fault) = &mut open.inside {
                fault.at -= middle.len();
            }
            window.cut(middle);
        }
    }

    /// Corrects the line of an error that lies after the part cut out of a record.
    fn after_cut(&self, mut error: Error) -> Error {
        let is_at_record_start = matches!(error.kind, ErrorKind::RunsOn(_));
        if !is_at_record_start {
            error.line += self.cut_lines;
        }
        error
    }

    /// Reads more of an open statement that starts on `line`. Returns false at the end of the file.
    fn read_more(&self, window: &mut Window, line: u64, bounds: Bounds) -> Result<bool, Error> {
        let read_so_far = window.offset() + window.bytes().len() as u64;
        if read_so_far > bounds.give_up {
            return Err(ErrorKind::Truncated.at(line));
        }
        let block_size = self.options.block_size as u64;
        let wanted = match bounds.stop.checked_sub(read_so_far) {
            Some(until_stop) => until_stop.saturating_add(OVERSHOOT).min(block_size),
            None => block_size,
        };
        match window.refill(wanted as usize) {
            Ok(count) => Ok(count > 0),
            Err(error) => Err(ErrorKind::Io(error).at(line + count_breaks(window.bytes()))),
        }
    }

    /// Reads the plain records at the start of `bytes`, and returns their length.
    #[inline(always)]
    fn plain_records<S: Simd>(
        &mut self,
        simd: S,
        bytes: &[u8],
        run: &mut Run,
        scanned: &mut Scanned,
    ) -> Result<usize, Error> {
        run.find(simd, bytes);
        let first_line = scanned.line;
        let store = &mut scanned.store;
        let mut start = 0;
        for &end in run.ends() {
            let statement = &bytes[start..end as usize];
            let line_at = |offset| first_line + run.line_breaks_before(start + offset);
            let usual_head = match bytes[start..].first_chunk() {
                Some(beginning) if statement.ends_with(b")") => {
                    head::parse_usual(simd, beginning, &self.records.cache)
                }
                _ => None,
            };
            if let Some(head) = usual_head {
                if !store.defined.insert(head.id) {
                    return Err(ErrorKind::DuplicateId(head.id).at(line_at(head.start)));
                }
                if self.records.wants(statement, head) {
                    let line = line_at(head.start);
                    store_plain(simd, &bytes[start..], statement.len(), head, line, store)
                        .map_err(|fault| fault.locate(statement, line_at(0)))?;
                }
            } else {
                self.statement(statement, line_at(0), store)?;
            }
            start = end as usize + 1;
        }
        if start > 0 {
            scanned.line += run.line_breaks_before(start - 1);
        }
        Ok(start)
    }

    /// Reads any framed statement whose first byte is on `line`.
    #[inline(never)]
    fn statement(&mut self, statement: &[u8], line: u64, store: &mut Store) -> Result<(), Error> {
        let start = skip_gap(statement, 0);
        let start_line = line + count_breaks(&statement[..start]);
        if self.section == Section::Data
            && let Ok(head) = head::parse(statement)
        {
            let read = self.records.read(statement, &head, start_line, store);
            return read.map_err(|fault| fault.locate(statement, line));
        }

        // This is a record with a line break in its head, or no record at all.
        let unwrapped = lines::unwrap(&statement[start..]);
        let read = if self.section == Section::Data
            && let Ok(head) = head::parse(&unwrapped)
        {
            self.records.read(&unwrapped, &head, start_line, store)
        } else {
            let next = self.section.after(&unwrapped);
            next.map(|section| self.section = section)
        };
        read.map_err(|fault| fault.rewrap(statement, start).locate(statement, line))
    }
}
