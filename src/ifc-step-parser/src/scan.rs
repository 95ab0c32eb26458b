//! Reads the statements after the header, on one thread.

use fearless_simd::{Level, dispatch, prelude::*};
use foldhash::HashMap;

use crate::error::{Error, ErrorKind, Fault};
use crate::frame::{self, Frame, Open, line_breaks, string_end};
use crate::head::{self, Head};
use crate::header::{START_MARKER, ends_early, first_word};
use crate::keywords::{Class, KeywordCache, Keywords};
use crate::store::Store;
use crate::syntax::Copier;
use crate::value::value_end;
use crate::vector::Run;
use crate::window::Window;
use crate::{Keep, List, Options, Text};

const MAX_REMEMBERED_NAMES: usize = 1 << 14;

#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    Data,
    Between,
    AfterEnd,
}

/// How far a scan has come, and what it has gathered.
#[derive(Default)]
pub(crate) struct Scanned {
    pub store: Store,
    /// The offset after the last statement.
    pub offset: u64,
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

pub(crate) struct Scanner<'a> {
    keywords: &'a Keywords<'a>,
    options: &'a Options,
    cache: KeywordCache,
    wanted_names: HashMap<Box<[u8]>, bool>,
    section: Section,
    /// Line breaks that were cut out of the statement now being read.
    cut_lines: u64,
}

impl<'a> Scanner<'a> {
    pub fn new(keywords: &'a Keywords<'a>, options: &'a Options) -> Self {
        let (cache, wanted_names) = Default::default();
        Self {
            keywords,
            options,
            cache,
            wanted_names,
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
        (self.section, self.cut_lines) = (Section::Data, 0);
        let (level, mut run) = (Level::new(), Run::default());
        loop {
            if self.options.vectorised && self.section == Section::Data && self.cut_lines == 0 {
                let until_stop = usize::try_from(bounds.stop.saturating_sub(window.offset()))
                    .unwrap_or(usize::MAX);
                let bytes = &window.bytes()[..window.bytes().len().min(until_stop)];
                let length =
                    dispatch!(level, simd => self.plain_records(simd, bytes, &mut run, scanned))?;
                window.advance(length);
            }
            let bytes = window.bytes();
            match frame::frame(bytes) {
                Ok(Frame::Complete(end)) => {
                    let statement = &bytes[..end];
                    self.statement(statement, scanned.line, &mut scanned.store)?;
                    scanned.line += line_breaks(statement) + std::mem::take(&mut self.cut_lines);
                    window.advance(end + 1);
                    if window.offset() > bounds.stop && self.section == Section::Data {
                        scanned.offset = window.offset();
                        return Ok(());
                    }
                }
                Ok(Frame::Open(open)) => {
                    if !self.read_on(window, open, scanned.line, bounds)? {
                        scanned.is_finished = true;
                        return Ok(());
                    }
                }
                Err(fault) if self.section == Section::AfterEnd => window.advance(fault.at + 1),
                Err(fault) => return Err(self.after_cut(fault.locate(bytes, scanned.line))),
            }
        }
    }

    /// Reads more of an open statement. Returns false at the proper end of the file.
    fn read_on(
        &mut self,
        window: &mut Window,
        mut open: Open,
        line: u64,
        bounds: Bounds,
    ) -> Result<bool, Error> {
        let block_size = self.options.block_size;
        // The middle of a long record that is not kept need not stay in memory.
        if let Some(comma) = open.last_comma.filter(|&comma| comma > block_size / 2)
            && let Ok(head) = head::parse(window.bytes())
            && !head.keyword.is_empty()
            && self
                .cache
                .get(head.keyword, self.keywords)
                .is_ok_and(|class| class.keep == Keep::Never)
        {
            let middle = head.open + 1..comma;
            self.cut_lines += line_breaks(&window.bytes()[middle.clone()]);
            open.inside
                .iter_mut()
                .for_each(|fault| fault.at -= middle.len());
            window.cut(middle);
        }
        let read_so_far = window.offset() + window.bytes().len() as u64;
        let until_stop = bounds.stop.saturating_sub(read_so_far).saturating_add(4096);
        let wanted = if read_so_far > bounds.stop {
            block_size
        } else {
            until_stop.min(block_size as u64) as usize
        };
        if read_so_far > bounds.give_up {
            return Err(ErrorKind::Truncated.at(line));
        }
        match window
            .refill(wanted)
            .map_err(|error| ErrorKind::Io(error).at(line + line_breaks(window.bytes())))?
        {
            0 if self.section == Section::AfterEnd => Ok(false),
            0 => Err(self.after_cut(ends_early(open, window.bytes(), line))),
            _ => Ok(true),
        }
    }

    /// Corrects the line of an error that lies after the part cut out of a record.
    fn after_cut(&self, mut error: Error) -> Error {
        if !matches!(error.kind, ErrorKind::RunsOn(_)) {
            error.line += self.cut_lines;
        }
        error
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
        let (store, first_line) = (&mut scanned.store, scanned.line);
        let mut start = 0;
        for &end in run.ends() {
            let statement = &bytes[start..end as usize];
            let line = |offset| first_line + run.line_breaks_before(start + offset);
            let head = match bytes[start..].first_chunk() {
                Some(first) if statement.ends_with(b")") => {
                    head::parse_usual(simd, first, &self.cache)
                }
                _ => None,
            };
            match head {
                Some(head) if !store.defined.insert(head.id) => {
                    return Err(ErrorKind::DuplicateId(head.id).at(line(head.start)));
                }
                Some(head) if head.class.keep == Keep::Never => {}
                Some(head) => self
                    .keep(
                        statement,
                        head.open,
                        head.id,
                        head.class,
                        line(head.start),
                        store,
                    )
                    .map_err(|fault| fault.locate(statement, line(0)))?,
                None => self.statement(statement, line(0), store)?,
            }
            start = end as usize + 1;
        }
        if start > 0 {
            scanned.line += run.line_breaks_before(start - 1);
        }
        Ok(start)
    }

    /// Reads any framed statement that starts on `line`.
    #[inline(never)]
    fn statement(&mut self, statement: &[u8], line: u64, store: &mut Store) -> Result<(), Error> {
        let at = frame::skip_gap(statement, 0);
        let result = match (self.section, head::parse(statement)) {
            (Section::Data, Ok(head)) => self.record(
                statement,
                &head,
                line + line_breaks(&statement[..at]),
                store,
            ),
            (Section::AfterEnd, head)
                if head.is_ok() || first_word(statement).0 == START_MARKER =>
            {
                Err(Fault {
                    at,
                    kind: ErrorKind::AfterEnd,
                })
            }
            (Section::AfterEnd, _) => Ok(()),
            _ if at == statement.len() => Ok(()),
            (section, head) => {
                let (word, after) = first_word(statement);
                let is_alone = after == statement.len();
                let is_named = statement.get(after) == Some(&b'(') && frame::is_closed(statement);
                match (section, word.as_str(), head) {
                    (Section::Data, "ENDSEC", _) if is_alone => Ok(Section::Between),
                    (Section::Data, "DATA" | "END-ISO-10303-21", _) => Err(Fault {
                        at,
                        kind: ErrorKind::syntax(None, "`ENDSEC;`", &statement[at..]),
                    }),
                    (Section::Data, _, Err(fault)) => Err(fault),
                    (_, "DATA", _) if is_alone || is_named => Ok(Section::Data),
                    (_, "END-ISO-10303-21", _) if is_alone => Ok(Section::AfterEnd),
                    _ => Err(Fault {
                        at,
                        kind: ErrorKind::syntax(
                            None,
                            "`DATA;` or `END-ISO-10303-21;`",
                            &statement[at..],
                        ),
                    }),
                }
                .map(|section| self.section = section)
            }
        };
        result.map_err(|fault| fault.locate(statement, line))
    }

    fn record(
        &mut self,
        statement: &[u8],
        head: &Head,
        line: u64,
        store: &mut Store,
    ) -> Result<(), Fault> {
        let at_start = |kind| Fault {
            at: head.start,
            kind,
        };
        if !frame::is_closed(statement) {
            return Err(frame::runs_on(statement));
        }
        if !store.defined.insert(head.id) {
            return Err(at_start(ErrorKind::DuplicateId(head.id)));
        }
        if head.keyword.is_empty() {
            let mut parts = Vec::new();
            Copier::new(statement, head.open, Some(head.id), &mut parts).copy_complex()?;
            let (keyword, attributes) = self.flatten(&parts);
            let class = self.cache.get(keyword, self.keywords).map_err(at_start)?;
            return self
                .keep(&attributes, 0, head.id, class, line, store)
                .map_err(|fault| at_start(fault.kind));
        }
        let class = self
            .cache
            .get(head.keyword, self.keywords)
            .map_err(at_start)?;
        self.keep(statement, head.open, head.id, class, line, store)
    }

    /// The deepest keyword of a compacted complex instance, and all its attributes as one list.
    fn flatten<'b>(&self, complex: &'b [u8]) -> (&'b [u8], Vec<u8>) {
        let (mut parts, mut rest) = (Vec::new(), &complex[1..]);
        while rest.len() > 1 {
            let (part, after) = rest.split_at(value_end(rest));
            parts.push(part.split_at(head::keyword_end(part, 0)));
            rest = after;
        }
        parts.sort_by_cached_key(|part| {
            self.keywords
                .filter
                .depth(&String::from_utf8_lossy(part.0).to_uppercase())
        });
        let attributes: Vec<_> = parts
            .iter()
            .flat_map(|part| List::new(part.1).spellings())
            .collect();
        (
            parts.last().map_or(&[], |part| part.0),
            [b"(", &attributes.join(&b',')[..], b")"].concat(),
        )
    }

    #[inline(never)]
    fn keep(
        &mut self,
        statement: &[u8],
        open: usize,
        id: u64,
        class: Class,
        line: u64,
        store: &mut Store,
    ) -> Result<(), Fault> {
        if class.keep == Keep::Always
            || (class.keep == Keep::ByName && self.wants_name(&statement[open + 1..]))
        {
            let start = store.open_chunk.len();
            let attribute_count =
                Copier::new(statement, open, Some(id), &mut store.open_chunk).copy()?;
            store.push(id, line, class.number, start, attribute_count);
        }
        Ok(())
    }

    fn wants_name(&mut self, attributes: &[u8]) -> bool {
        let name = match attributes.first() {
            Some(b'\'')
                if let Some(end) = string_end(attributes, 0)
                    && attributes.get(end) == Some(&b',') =>
            {
                &attributes[1..end - 1]
            }
            _ => return true,
        };
        if let Some(&is_wanted) = self.wanted_names.get(name) {
            return is_wanted;
        }
        let is_wanted = self.keywords.filter.keeps_name(Text::new(name));
        if self.wanted_names.len() < MAX_REMEMBERED_NAMES {
            self.wanted_names.insert(name.into(), is_wanted);
        }
        is_wanted
    }
}
