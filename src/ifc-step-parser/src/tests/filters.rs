//! What a filter decides.

use super::{Mixed, describe, file, read_with, records};
use crate::{Filter, Keep};

#[test]
fn the_filter_chooses_records_and_every_id_is_noted() {
    let data = "#1=POINT(not checked);#2=PROPERTY('ab',1);#3=PROPERTY('abc',1);#4=WALL();";
    let table = read_with(&file(data), &Mixed).unwrap();
    let kept: Vec<_> = table.records().map(|record| record.id()).collect();
    assert_eq!(kept, [2, 4]);
    assert!((1..=4).all(|id| table.defines(id)));
}

#[test]
fn an_attribute_that_is_not_kept_reads_as_null_and_is_still_checked() {
    let data = "#1=RELATION( 'name' , $ , (#2, T( 'a' )) ,(#3),'kept');";
    let table = read_with(&file(data), &Mixed).unwrap();
    assert_eq!(describe(&table), records("#1=RELATION($,$,$,(#3),'kept');"));
    assert_eq!(table.record(0).attribute_count(), 5);

    assert!(read_with(&file("#1=RELATION(1 2,$,$,$);"), &Mixed).is_err());
}

#[test]
fn a_complex_instance_is_a_record_of_its_deepest_class() {
    struct DeeperIfLonger;

    impl Filter for DeeperIfLonger {
        fn keep(&self, _keyword: &str) -> Keep {
            Keep::Always
        }

        fn depth(&self, keyword: &str) -> usize {
            keyword.len()
        }
    }

    let bytes = file("#1=( AAA(3) B(1,')') cc() );");
    let table = read_with(&bytes, &DeeperIfLonger).unwrap();
    assert_eq!(describe(&table), records("#1=AAA(1,')',3);"));
}
