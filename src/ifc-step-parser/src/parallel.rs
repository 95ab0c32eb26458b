//! Scans the segments of a seekable source on several threads.
//!
//! A thread guesses where the first record of its segment starts. Its work is used only if the
//! segment before ended exactly there and it met no error. Otherwise that segment is scanned again
//! from the right place, so the table and any error are those of a single thread.

use std::collections::BTreeMap;
use std::io;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use crate::Options;
use crate::error::{Error, ErrorKind};
use crate::keywords::Keywords;
use crate::scan::{Bounds, Scanned, Scanner};
use crate::seekable::Seekable;
use crate::window::Window;

struct Guess {
    start: u64,
    scanned: Scanned,
}

/// Joins finished segments in file order.
struct Joiner {
    scanned: Result<Scanned, Error>,
    next_segment: u64,
    waiting: BTreeMap<u64, Option<Guess>>,
}

struct Worker<'a, 'source> {
    source: &'a Seekable<'source>,
    options: &'a Options,
    scanner: Scanner<'a>,
    buffer: Vec<u8>,
    open_chunk: Vec<u8>,
}

pub(crate) fn scan(
    source: &Seekable,
    start: Scanned,
    keywords: &Keywords,
    options: &Options,
) -> Result<Scanned, Error> {
    let size = options.segment_size;
    let length = source
        .length()
        .map_err(|error| ErrorKind::Io(error).at(start.line))?;
    options.report_progress(start.offset);
    let (first, count) = (
        start.offset,
        length.saturating_sub(start.offset).div_ceil(size).max(1),
    );
    let stop = |segment: u64| {
        if segment + 1 < count {
            first + (segment + 1) * size
        } else {
            u64::MAX
        }
    };
    let unclaimed = AtomicU64::new(0);
    let joiner = Mutex::new(Joiner {
        scanned: Ok(start),
        next_segment: 0,
        waiting: BTreeMap::new(),
    });
    let work = || {
        let scanner = Scanner::new(keywords, options);
        let mut worker = Worker {
            source,
            options,
            scanner,
            buffer: Vec::new(),
            open_chunk: Vec::new(),
        };
        while let segment = unclaimed.fetch_add(1, Relaxed)
            && segment < count
        {
            let guess = worker.guess(first + segment * size, segment == 0, stop(segment));
            options.report_progress(
                stop(segment)
                    .min(length)
                    .saturating_sub(first + segment * size),
            );
            let joiner = &mut *joiner.lock().unwrap_or_else(PoisonError::into_inner);
            joiner.waiting.insert(segment, guess);
            while let Some(guess) = joiner.waiting.remove(&joiner.next_segment) {
                if let Ok(scanned) = &mut joiner.scanned
                    && let Err(error) = worker.join(scanned, guess, stop(joiner.next_segment))
                {
                    joiner.scanned = Err(error);
                    unclaimed.store(count, Relaxed);
                }
                joiner.next_segment += 1;
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..count.min(options.threads as u64) {
            // If the system has no thread to spare, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    joiner
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner)
        .scanned
}

impl<'source> Worker<'_, 'source> {
    fn window_at(&mut self, offset: u64) -> io::Result<Window<'source>> {
        Ok(Window::new(
            self.source.stream_from(offset),
            offset,
            std::mem::take(&mut self.buffer),
        ))
    }

    fn guess(&mut self, from: u64, is_boundary: bool, stop: u64) -> Option<Guess> {
        let mut window = self
            .window_at(if is_boundary { from } else { from - 1 })
            .ok()?;
        if !is_boundary {
            self.skip_to_record(&mut window, stop)?;
        }
        let mut guess = Guess {
            start: window.offset(),
            scanned: Scanned::default(),
        };
        guess.scanned.store.open_chunk = std::mem::take(&mut self.open_chunk);
        let bounds = Bounds {
            stop,
            give_up: stop.saturating_add(self.options.segment_size),
        };
        self.scanner
            .scan(&mut window, &mut guess.scanned, bounds)
            .ok()?;
        guess.scanned.store.seal();
        (self.buffer, self.open_chunk) = (
            window.into_buffer(),
            std::mem::take(&mut guess.scanned.store.open_chunk),
        );
        Some(guess)
    }

    /// Moves past the first `);`, which ends a record unless it is in a string or comment.
    fn skip_to_record(&self, window: &mut Window, stop: u64) -> Option<()> {
        while window.offset() < stop && window.refill(self.options.block_size).ok()? > 0 {
            if let Some(at) = memchr::memmem::find(window.bytes(), b");") {
                window.advance(at + 2);
                return Some(());
            }
            window.advance(window.bytes().len() - 1);
        }
        None
    }

    fn join(
        &mut self,
        scanned: &mut Scanned,
        guess: Option<Guess>,
        stop: u64,
    ) -> Result<(), Error> {
        if scanned.is_finished || scanned.offset > stop {
            return Ok(());
        }
        if let Some(Guess {
            start,
            scanned: segment,
        }) = guess
            && start == scanned.offset
            && scanned.store.append(segment.store, scanned.line)
        {
            scanned.line += segment.line;
            (scanned.offset, scanned.is_finished) = (segment.offset, segment.is_finished);
            return Ok(());
        }
        let mut window = self
            .window_at(scanned.offset)
            .map_err(|error| ErrorKind::Io(error).at(scanned.line))?;
        self.scanner.scan(
            &mut window,
            scanned,
            Bounds {
                stop,
                give_up: u64::MAX,
            },
        )?;
        self.buffer = window.into_buffer();
        Ok(())
    }
}
