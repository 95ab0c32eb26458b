//! However a file is split, wrapped or framed, the result is the same.

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Condvar, Mutex};
use std::thread::ThreadId;
use std::time::Duration;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{Mixed, describe, file, read, read_with, seeded};
use crate::{Error, Filter, Keep, KeepAll, Options, Reader, Table, Text, lines};

const KEYWORDS: &[&str] = &[
    "POINT",
    "POINT",
    "Wall",
    "PROPERTY",
    "RELATION",
    "A_KEYWORD_OF_MORE_THAN_THIRTY_TWO_BYTES",
];
const VALUES: &[&str] = &[
    "$",
    "#12",
    "1.5E3",
    "-1.#IND",
    ".T.",
    "(#1,\n#2,#3,#4,#5,#6)",
    "T('plain text')",
];
const PIECES_OF_STRINGS: &[&str] = &[
    "abc",
    "''",
    ");",
    "#7=WALL(",
    "/*",
    "*/",
    r"\S\'5",
    r"\\",
    r"\N\",
    r"\X2\00E4\X0\",
    "\n",
    "=",
    "0123456789012345678901234",
];
const GAPS: &[&str] = &[" ", "\r\n", "\r", "/* ');#9=A(); */", "/**/"];
const LINE_ENDS: &[&str] = &["\n", "\r\n", "\r", ""];
const DAMAGING_BYTES: &[u8] = b"';=/*\\#(),1 \0\n\xFF";

fn gap() -> impl Strategy<Value = &'static str> {
    prop_oneof![12 => Just(""), 1 => select(GAPS)]
}

fn value() -> impl Strategy<Value = String> {
    let string = vec(select(PIECES_OF_STRINGS), 0..4);
    let string = string.prop_map(|pieces| format!("'{}'", pieces.concat()));
    let value = prop_oneof![1 => string, 4 => select(VALUES).prop_map(String::from)];
    (value, gap()).prop_map(|(value, gap)| value + gap)
}

prop_compose! {
    /// What follows the `=` of a record.
    fn record_body()(
        before in gap(),
        keyword in select(KEYWORDS),
        values in vec(value(), 0..7),
        after in gap(),
        line_end in select(LINE_ENDS),
    ) -> String {
        format!("{before}{keyword}({}){after};{line_end}", values.join(","))
    }
}

prop_compose! {
    /// A sound file, with everything in it that could mislead a framer.
    fn awkward_file()(
        bodies in vec(record_body(), 0..30),
        first_id in select(&[0u64, 99_999_990][..]),
    ) -> Vec<u8> {
        let mut data = String::new();
        for (id, body) in (first_id..).zip(bodies) {
            data.push_str(&format!("#{id}={body}"));
        }
        file(data)
    }
}

/// All that a caller can learn from a table.
#[derive(Debug, PartialEq)]
struct Contents {
    records: Vec<String>,
    lines: Vec<u64>,
    defined: Vec<u64>,
}

impl Contents {
    fn of(table: &Table) -> Self {
        Self {
            records: describe(table),
            lines: table.records().map(|record| record.line()).collect(),
            defined: (0..200).filter(|&id| table.defines(id)).collect(),
        }
    }
}

fn outcome(reader: Result<Reader, Error>, options: &Options) -> Result<Contents, String> {
    match reader.and_then(|reader| reader.read(&Mixed, options)) {
        Ok(table) => Ok(Contents::of(&table)),
        Err(error) => Err(error.to_string()),
    }
}

/// The outcome by the scalar framer alone, with the whole file in one block.
fn reference_outcome(bytes: &[u8]) -> Result<Contents, String> {
    let scalar = Options {
        vectorised: false,
        block_size: 1 << 20,
        ..Options::default()
    };
    outcome(Reader::from_stream(bytes), &scalar)
}

fn assert_agreement(bytes: &[u8], sizes: impl IntoIterator<Item = usize>) {
    let expected = reference_outcome(bytes);
    for size in sizes {
        let in_blocks = Options {
            block_size: size,
            ..Options::default()
        };
        let found = outcome(Reader::from_stream(bytes), &in_blocks);
        assert_eq!(found, expected, "in blocks of {size}");

        let in_segments = Options {
            segment_size: size as u64,
            block_size: 200,
            threads: 1 + size % 3,
            ..Options::default()
        };
        let found = outcome(Reader::from_bytes(bytes), &in_segments);
        assert_eq!(found, expected, "in segments of {size}");
    }
}

fn wrap(bytes: &[u8], width: usize, line_end: &str) -> Vec<u8> {
    let unwrapped = lines::unwrap(bytes);
    let lines: Vec<_> = unwrapped.chunks(width).collect();
    lines.join(line_end.as_bytes())
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn the_framers_agree_at_every_boundary(bytes in awkward_file()) {
        prop_assert!(reference_outcome(&bytes).is_ok());
        assert_agreement(&bytes, 1..bytes.len());
    }

    #[test]
    fn a_file_cut_anywhere_is_refused(bytes in awkward_file()) {
        for length in 1..bytes.len() {
            let message = read(&bytes[..length]).unwrap_err().to_string();
            prop_assert!(message.contains("truncated"), "cut at {}: {}", length, message);
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_file_wrapped_at_any_width_has_the_same_records(
        bytes in awkward_file(),
        line_end in select(&LINE_ENDS[..3]),
    ) {
        let expected = describe(&read(&bytes).unwrap());
        for width in 1..=80 {
            let wrapped = wrap(&bytes, width, line_end);
            let schemas = Reader::from_bytes(&wrapped).unwrap().header().schemas();
            prop_assert_eq!(schemas, ["IFC4"]);
            prop_assert_eq!(&describe(&read(&wrapped).unwrap()), &expected, "width {}", width);
            assert_agreement(&wrapped, [7, 129]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_framers_agree_on_damaged_files(
        mut bytes in awkward_file(),
        changes in vec((any::<Index>(), select(DAMAGING_BYTES)), 1..4),
    ) {
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        assert_agreement(&bytes, [7, 64, 129, 500, 100_000]);
    }
}

#[test]
fn a_wrapped_record_is_on_the_line_of_its_first_byte() {
    let table = read_with(&file("#1=A();#\n2=\nA\nB(1\n0);\n#3=A();"), &KeepAll).unwrap();
    assert_eq!(Contents::of(&table).lines, [4, 4, 9]);
}

/// Holds each thread at its first property until all have come, so that each must do a share.
struct Rendezvous {
    expected: usize,
    arrived: Mutex<HashSet<ThreadId>>,
    arrival: Condvar,
}

impl Filter for Rendezvous {
    fn keep(&self, keyword: &str) -> Keep {
        Mixed.keep(keyword)
    }

    fn keeps_name(&self, name: Text<'_>) -> bool {
        let mut arrived = self.arrived.lock().unwrap();
        arrived.insert(std::thread::current().id());
        self.arrival.notify_all();
        // The limit only keeps a failing test from hanging.
        let limit = Duration::from_secs(60);
        let is_incomplete = |arrived: &mut HashSet<_>| arrived.len() < self.expected;
        drop(
            self.arrival
                .wait_timeout_while(arrived, limit, is_incomplete),
        );
        Mixed.keeps_name(name)
    }
}

/// A file of four segments at their real size.
fn large_file() -> Vec<u8> {
    let length = 7 * Options::default().segment_size as usize / 2;
    let coordinates = "1.5,".repeat(100);
    let mut data = String::new();
    let mut id = 0;
    while data.len() < length {
        data.push_str(&format!("#{}=PROPERTY('ab',{id});\n", id + 1));
        data.push_str(&format!("#{}=POINT(({coordinates}0.));\n", id + 2));
        id += 2;
    }
    file(data)
}

#[test]
fn any_number_of_threads_shares_a_large_file_and_gives_one_table() {
    let bytes = large_file();
    let expected = reference_outcome(&bytes).unwrap();
    for threads in 1..=4 {
        let progress = Arc::new(AtomicU64::new(0));
        let options = Options {
            threads,
            progress: Some(Arc::clone(&progress)),
            ..Options::default()
        };
        let filter = Rendezvous {
            expected: threads,
            arrived: Mutex::default(),
            arrival: Condvar::new(),
        };
        let table = Reader::from_bytes(&bytes).unwrap().read(&filter, &options);

        assert!(
            Contents::of(&table.unwrap()) == expected,
            "{threads} threads"
        );
        assert_eq!(filter.arrived.into_inner().unwrap().len(), threads);
        assert_eq!(progress.load(Ordering::Relaxed), bytes.len() as u64);
    }
}
