//! JSON that is written as it is produced, with one failure to a line so that it diffs and greps well.

use std::cell::Cell;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::ser::{Formatter, PrettyFormatter};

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

struct Shallow {
    pretty: PrettyFormatter<'static>,
    depth: usize,
    spread_depth: usize,
}

/// Defines a method of `Formatter`: pretty near the top, compact below. The number is what it adds to the depth.
macro_rules! by_depth {
    ($($method:ident($($argument:ident: $type:ty)?) $change:literal;)*) => {$(
        fn $method<W: ?Sized + Write>(&mut self, out: &mut W $(, $argument: $type)?) -> io::Result<()> {
            let before = self.depth;
            self.depth = before.saturating_add_signed($change);
            if self.depth.max(before) <= self.spread_depth {
                self.pretty.$method(out $(, $argument)?)
            } else {
                serde_json::ser::CompactFormatter.$method(out $(, $argument)?)
            }
        }
    )*};
}

impl Formatter for Shallow {
    by_depth! {
        begin_array() 1;
        end_array() -1;
        begin_array_value(first: bool) 0;
        end_array_value() 0;
        begin_object() 1;
        end_object() -1;
        begin_object_key(first: bool) 0;
        begin_object_value() 0;
        end_object_value() 0;
    }
}
