//! Scans the segments of a seekable source on several threads.
//!
//! A thread guesses where the first record of its segment starts. Its work is used only if the
//! segment before ended exactly there and it met no error. Otherwise that segment is scanned again
//! from the right place, so the table and any error are those of a single thread.

use std::collections::BTreeMap;
use std::mem::take;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

use crate::error::{Error, ErrorKind};
use crate::keywords::Keywords;
use crate::options::Options;
use crate::scan::{Bounds, Scanned, Scanner};
use crate::seekable::Seekable;
use crate::window::Window;

/// Scans the rest of a source, from where its header ended.
pub(crate) fn scan(
    source: &Seekable,
    header: Scanned,
    keywords: &Keywords,
    options: &Options,
) -> Result<Scanned, Error> {
    let length = source.length();
    let segments = Segments {
        first_offset: header.offset,
        length: length.map_err(|error| ErrorKind::Io(error).at(header.line))?,
        size: options.segment_size,
        next_unclaimed: AtomicU64::new(0),
    };
    options.report_progress(header.offset);
    let joiner = Mutex::new(Joiner {
        scanned: Ok(header),
        next_segment: 0,
        waiting: BTreeMap::new(),
    });

    let work = || Worker::new(source, &segments, keywords, options).run(&joiner);
    std::thread::scope(|scope| {
        for _ in 1..segments.count().min(options.threads as u64) {
            // If the system has no thread to spare, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    let joiner = joiner.into_inner().unwrap_or_else(PoisonError::into_inner);
    joiner.scanned
}

/// The division of a source into numbered segments, which threads claim in order.
struct Segments {
    first_offset: u64,
    /// The length of the whole source.
    length: u64,
    size: u64,
    next_unclaimed: AtomicU64,
}

impl Segments {
    fn count(&self) -> u64 {
        let rest = self.length.saturating_sub(self.first_offset);
        rest.div_ceil(self.size).max(1)
    }

    fn start(&self, segment: u64) -> u64 {
        self.first_offset + segment * self.size
    }

    /// The last segment runs to wherever the source ends.
    fn stop(&self, segment: u64) -> u64 {
        if segment + 1 < self.count() {
            self.start(segment + 1)
        } else {
            u64::MAX
        }
    }

    fn size_of(&self, segment: u64) -> u64 {
        let end = self.stop(segment).min(self.length);
        end.saturating_sub(self.start(segment))
    }

    fn claim(&self) -> Option<u64> {
        let segment = self.next_unclaimed.fetch_add(1, Relaxed);
        (segment < self.count()).then_some(segment)
    }

    fn abandon_the_rest(&self) {
        self.next_unclaimed.store(self.count(), Relaxed);
    }
}

/// A segment as scanned from where its first record seemed to start. Its lines count from 0.
struct Guess {
    start: u64,
    scanned: Scanned,
}

/// Joins finished segments in file order.
struct Joiner {
    scanned: Result<Scanned, Error>,
    next_segment: u64,
    /// The segments that were finished early, by number. A guess that met an error is `None`.
    waiting: BTreeMap<u64, Option<Guess>>,
}

struct Worker<'a, 'source> {
    source: &'a Seekable<'source>,
    segments: &'a Segments,
    options: &'a Options,
    scanner: Scanner<'a>,
    /// Room for a window, which is passed on from segment to segment.
    spare_buffer: Vec<u8>,
    /// Room for kept records, passed on likewise.
    spare_chunk: Vec<u8>,
}

impl<'a, 'source> Worker<'a, 'source> {
    fn new(
        source: &'a Seekable<'source>,
        segments: &'a Segments,
        keywords: &'a Keywords,
        options: &'a Options,
    ) -> Self {
        Self {
            source,
            segments,
            options,
            scanner: Scanner::new(keywords, options),
            spare_buffer: Vec::new(),
            spare_chunk: Vec::new(),
        }
    }

    fn run(mut self, joiner: &Mutex<Joiner>) {
        while let Some(segment) = self.segments.claim() {
            let guess = self.guess(segment);
            self.options.report_progress(self.segments.size_of(segment));

            let joiner = &mut *joiner.lock().unwrap_or_else(PoisonError::into_inner);
            joiner.waiting.insert(segment, guess);
            while let Some(guess) = joiner.waiting.remove(&joiner.next_segment) {
                if let Ok(scanned) = &mut joiner.scanned
                    && let Err(error) = self.join(scanned, guess, joiner.next_segment)
                {
                    joiner.scanned = Err(error);
                    self.segments.abandon_the_rest();
                }
                joiner.next_segment += 1;
            }
        }
    }

    fn window_at(&mut self, offset: u64) -> Window<'source> {
        let stream = self.source.stream_from(offset);
        Window::new(stream, offset, take(&mut self.spare_buffer))
    }

    fn guess(&mut self, segment: u64) -> Option<Guess> {
        let stop = self.segments.stop(segment);
        let mut window = self.window_at_first_record(segment)?;
        let start = window.offset();
        let mut scanned = Scanned::default();
        scanned.store.open_chunk = take(&mut self.spare_chunk);
        // After a wrong guess, the whole rest of the file may seem to be one string.
        let give_up = stop.saturating_add(self.segments.size);
        let bounds = Bounds { stop, give_up };
        self.scanner.scan(&mut window, &mut scanned, bounds).ok()?;

        scanned.store.seal();
        self.spare_chunk = take(&mut scanned.store.open_chunk);
        self.spare_buffer = window.into_buffer();
        Some(Guess { start, scanned })
    }

    /// A window past the segment's first `);`, which ends a record unless it is in a string or a
    /// comment.
    fn window_at_first_record(&mut self, segment: u64) -> Option<Window<'source>> {
        let start = self.segments.start(segment);
        if segment == 0 {
            return Some(self.window_at(start));
        }
        // The `)` may be the last byte of the segment before.
        let mut window = self.window_at(start - 1);
        let stop = self.segments.stop(segment);
        while window.offset() < stop && window.refill(self.options.block_size).ok()? > 0 {
            if let Some(at) = memchr::memmem::find(window.bytes(), b");") {
                window.advance(at + 2);
                return Some(window);
            }
            window.advance(window.bytes().len() - 1);
        }
        None
    }

    /// Adds a segment to all those before it.
    fn join(
        &mut self,
        scanned: &mut Scanned,
        guess: Option<Guess>,
        segment: u64,
    ) -> Result<(), Error> {
        let stop = self.segments.stop(segment);
        let is_covered_already = scanned.is_finished || scanned.offset > stop;
        if is_covered_already {
            return Ok(());
        }
        if let Some(guess) = guess
            && guess.start == scanned.offset
            && scanned.store.append(guess.scanned.store, scanned.line)
        {
            scanned.line += guess.scanned.line;
            scanned.offset = guess.scanned.offset;
            scanned.is_finished = guess.scanned.is_finished;
            return Ok(());
        }
        let mut window = self.window_at(scanned.offset);
        let bounds = Bounds {
            stop,
            ..Bounds::TO_THE_END
        };
        self.scanner.scan(&mut window, scanned, bounds)?;
        self.spare_buffer = window.into_buffer();
        Ok(())
    }
}
