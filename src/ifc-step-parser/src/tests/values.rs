//! Attributes, however they are laid out.

use super::{file, read, records};
use crate::Value;

/// The one attribute of a record that is followed by another.
fn value(spelling: &str) -> String {
    let table = read(&file(format!("#1=A({spelling},7);"))).unwrap();
    assert_eq!(table.record(0).attribute(1).number(), Some(7.0));
    format!("{:?}", table.record(0).attribute(0))
}

#[test]
fn every_kind_of_value_is_decoded() {
    assert_eq!(value("$"), "Null");
    assert_eq!(value("*"), "Derived");
    assert_eq!(value("-7"), "Integer(-7)");
    assert_eq!(value("'x'"), r#"Text("x")"#);
    assert_eq!(value(".T."), r#"Enumeration("T")"#);
    assert_eq!(value("\"0F\""), r#"Binary("0F")"#);
    assert_eq!(value("#2"), "Reference(2)");
    assert_eq!(value("()"), "List([])");
    assert_eq!(
        value("((1),(2,3))"),
        "List([List([Integer(1)]), List([Integer(2), Integer(3)])])"
    );
    assert_eq!(
        value("B('y')"),
        r#"Typed(Typed { keyword: "B", arguments: [Text("y")] })"#
    );
}

#[test]
fn type_names_may_nest() {
    let table = read(&file("#1=A(B(C(4)));")).unwrap();
    assert_eq!(table.record(0).attribute(0).number(), Some(4.0));
}

#[test]
fn reals_may_be_written_loosely() {
    assert_eq!(value("+1."), "Real(1.0)");
    assert_eq!(value(".5"), "Real(0.5)");
    assert_eq!(value("5E-04"), "Real(0.0005)");
    assert_eq!(value("99999999999999999999"), "Real(1e20)");
}

#[test]
fn what_programs_print_for_no_number_is_a_real_that_is_not_finite() {
    let from_unix = ["nan", "NaN", "-nan", "NAN.", "-nan(ind)", "nan(snan)"];
    let from_windows = [
        "-1.#IND",
        "-1.#IND00",
        "1.#QNAN0",
        "1.#SNAN",
        "-1.#INDE+000",
    ];
    for spelling in from_unix.into_iter().chain(from_windows) {
        assert_eq!(value(spelling), "Real(NaN)", "{spelling}");
    }
    for spelling in ["inf", "+INF", "Infinity", "1.#INF", "1.#INF00", "1.E999"] {
        assert_eq!(value(spelling), "Real(inf)", "{spelling}");
    }
    assert_eq!(value("-1.#INF"), "Real(-inf)");
    assert_eq!(records("#1=A(B( nan ));"), records("#1=A(B(-1.#IND));"));
}

#[test]
fn a_type_name_may_start_like_no_number() {
    assert!(value("NANO(1)").starts_with("Typed"));
    assert!(value("INF(1)").starts_with("Typed"));
}

#[test]
fn layout_and_case_mean_nothing() {
    let loose = "/* #9=X(); */ #2 /* it's; */ =\r\n \
                 ifcPump ( /* ' */ 'a' , ( #1 , B ( 1 ) ) ) /* ) */ ;;\n\
                 ENDSEC;DATA('b',());#1=A();";
    assert_eq!(records(loose), records("#1=A();#2=IFCPUMP('a',(#1,B(1)));"));
}

#[test]
fn a_line_of_stars_does_not_close_a_banner() {
    let banner = "/*********\n/* #9=X(); */\n#1=A();";
    assert_eq!(records(banner), records("#1=A();"));
}

#[test]
fn attributes_are_counted() {
    let table = read(&file("#1=A();#2=A((1,2),B(3),$);#3=A(B(()));")).unwrap();
    let counts = table.records().map(|record| record.attribute_count());
    assert_eq!(counts.collect::<Vec<_>>(), [0, 3, 1]);
}

#[test]
fn references_are_read_from_one_value_or_a_list() {
    let data = "#1=A(#2,(#3,$,'#9',#123456789012),SET((#5,#6)),'#7',$,());";
    let table = read(&file(data)).unwrap();
    let attributes = table.record(0).attributes();
    let references_at = |index| attributes.references_at(index).collect::<Vec<_>>();

    assert_eq!(references_at(0), [2]);
    assert_eq!(references_at(1), [3, 123_456_789_012]);
    assert_eq!(references_at(2), [5, 6]);
    for index in 3..=6 {
        assert!(references_at(index).is_empty());
    }
}

#[test]
fn dense_ids_are_found_in_order() {
    let ids: Vec<u64> = (0..70).chain([127, 128, 400]).collect();
    let records: Vec<_> = ids.iter().rev().map(|id| format!("#{id}=A();")).collect();
    let table = read(&file(records.concat())).unwrap();
    for id in 0..500 {
        assert_eq!(table.position(id), ids.binary_search(&id).ok(), "#{id}");
    }
}

#[test]
fn sparse_and_huge_ids_are_found() {
    let ids = [u64::MAX, 0, 5, 1 << 40, 123_456_789, 12_345_678];
    // The padding makes each record long enough for the vector framer.
    let data = ids.map(|id| format!("#{id}=A(#{id});{:70}", "")).concat();
    let table = read(&file(data)).unwrap();
    for id in ids {
        let record = table.record(table.position(id).unwrap());
        assert!(matches!(record.attribute(0), Value::Reference(own) if own == id));
        assert!(table.defines(id));

        let neighbour = id ^ 2;
        assert!(!table.defines(neighbour));
        assert_eq!(table.position(neighbour), None);
    }
}

#[test]
fn an_attribute_is_found_whatever_the_length_of_those_before_it() {
    for length in 230..270 {
        let long = "x".repeat(length);
        let data = format!("#1=A($);#2=A('a',(#1,'x'),'{long}',T('b'),3,$,#1,*,(#7,#8),'c''d');");
        let table = read(&file(data + &" ".repeat(64))).unwrap();
        let record = table.record(1);
        let in_turn: Vec<_> = record.attributes().iter().collect();
        let by_index: Vec<_> = (0..10).map(|index| record.attribute(index)).collect();
        assert_eq!(format!("{by_index:?}"), format!("{in_turn:?}"));
        assert_eq!(record.references_at(8).collect::<Vec<_>>(), [7, 8]);
        assert!(matches!(record.attribute(10), Value::Null));
        assert!(matches!(table.record(0).attribute(1), Value::Null));
    }
}
