//! JSON that is written as it is produced, with one failure to a line for diff and grep.

use std::cell::Cell;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::ser::{CompactFormatter, Formatter, PrettyFormatter};

/// An array whose items are made while it is written, which can happen once.
pub struct Stream<'a, T>(Cell<Option<Box<dyn Iterator<Item = T> + 'a>>>);

impl<'a, T> Stream<'a, T> {
    pub fn new(items: impl Iterator<Item = T> + 'a) -> Self {
        Self(Cell::new(Some(Box::new(items))))
    }
}

impl<T: Serialize> Serialize for Stream<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}

/// Arrays and objects deeper than `spread_depth` stay on one line.
pub fn write_json(
    out: &mut dyn Write,
    value: &impl Serialize,
    spread_depth: usize,
) -> io::Result<()> {
    let formatter = Shallow {
        pretty: PrettyFormatter::new(),
        depth: 0,
        spread_depth,
    };
    let mut buffered = io::BufWriter::with_capacity(1 << 16, out);
    value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut buffered,
        formatter,
    ))?;
    writeln!(buffered)?;
    buffered.flush()
}

/// Writes as [`PrettyFormatter`] does near the top, and as [`CompactFormatter`] does below.
struct Shallow {
    pretty: PrettyFormatter<'static>,
    /// How many arrays and objects are open.
    depth: usize,
    spread_depth: usize,
}

impl Shallow {
    fn is_spread(&self) -> bool {
        self.depth <= self.spread_depth
    }
}

impl Formatter for Shallow {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        if self.is_spread() {
            return self.pretty.begin_array(out);
        }
        CompactFormatter.begin_array(out)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        let is_spread = self.is_spread();
        self.depth -= 1;
        if is_spread {
            return self.pretty.end_array(out);
        }
        CompactFormatter.end_array(out)
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if self.is_spread() {
            return self.pretty.begin_array_value(out, first);
        }
        CompactFormatter.begin_array_value(out, first)
    }

    fn end_array_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.is_spread() {
            return self.pretty.end_array_value(out);
        }
        CompactFormatter.end_array_value(out)
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        if self.is_spread() {
            return self.pretty.begin_object(out);
        }
        CompactFormatter.begin_object(out)
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        let is_spread = self.is_spread();
        self.depth -= 1;
        if is_spread {
            return self.pretty.end_object(out);
        }
        CompactFormatter.end_object(out)
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if self.is_spread() {
            return self.pretty.begin_object_key(out, first);
        }
        CompactFormatter.begin_object_key(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.is_spread() {
            return self.pretty.begin_object_value(out);
        }
        CompactFormatter.begin_object_value(out)
    }

    fn end_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.is_spread() {
            return self.pretty.end_object_value(out);
        }
        CompactFormatter.end_object_value(out)
    }
}
