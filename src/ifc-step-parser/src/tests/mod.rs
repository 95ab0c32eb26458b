//! Tests of the whole reader. They are within the crate because they set its private options.

mod agreement;
mod damage;
mod filters;
mod outline;
mod strings;
mod values;

use proptest::test_runner::{Config, RngSeed};

use crate::{Error, Filter, Keep, KeepAll, Options, Reader, Table, Text};

const START: &str = "ISO-10303-21;\nHEADER;FILE_SCHEMA(('IFC4'));ENDSEC;\nDATA;\n";
const END: &str = "\nENDSEC;\nEND-ISO-10303-21;";

/// A file with this data section, which starts on line 4.
fn file(data: impl AsRef<[u8]>) -> Vec<u8> {
    [START.as_bytes(), data.as_ref(), END.as_bytes()].concat()
}

fn read_with(bytes: &[u8], filter: &dyn Filter) -> Result<Table, Error> {
    Reader::from_bytes(bytes)?.read(filter, &Options::default())
}

fn read(bytes: &[u8]) -> Result<Table, Error> {
    read_with(bytes, &KeepAll)
}

/// Each record with its decoded values.
fn describe(table: &Table) -> Vec<String> {
    let records = table.records();
    records.map(|record| format!("{record:?}")).collect()
}

fn records(data: &str) -> Vec<String> {
    describe(&read(&file(data)).unwrap())
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Drops one class, picks another by name and blanks some attributes, so that each path of the
/// scanner is taken.
struct Mixed;

impl Filter for Mixed {
    fn keep(&self, keyword: &str) -> Keep {
        match keyword {
            "POINT" => Keep::Never,
            "PROPERTY" => Keep::ByName,
            _ => Keep::Always,
        }
    }

    fn keeps_name(&self, name: Text<'_>) -> bool {
        name.decode(None).len().is_multiple_of(2)
    }

    fn keeps_attribute(&self, keyword: &str, index: usize) -> bool {
        keyword != "RELATION" || index >= 3
    }
}
