//! A damaged file is refused with its cause and line.

use super::{file, read};
use crate::ErrorKind;

#[track_caller]
fn assert_file_refused(bytes: &[u8], message_start: &str) {
    let message = read(bytes).unwrap_err().to_string();
    assert!(message.starts_with(message_start), "{message}");
}

#[track_caller]
fn assert_refused(data: &str, message_start: &str) {
    assert_file_refused(&file(data), message_start);
}

#[test]
fn a_lost_semicolon() {
    assert_refused("#1=A()\n#2=A();", "line 4: record #1 runs into");
    assert_refused("#1=A();\n#2=A()", "line 5: record #2 runs into");
    assert_refused("#1\n2=A()\n#3=A();", "line 4: record #12 runs into");
}

#[test]
fn a_lost_semicolon_in_the_header() {
    assert_file_refused(
        b"ISO-10303-21;HEADER;\nFILE_NAME('')\nFILE_SCHEMA(('IFC4'));",
        "line 2: a statement runs into",
    );
    assert_file_refused(
        b"ISO-10303-21;HEADER;ENDSEC;DATA\n#1=A();ENDSEC;END-ISO-10303-21;",
        "line 1: a statement runs into",
    );
}

#[test]
fn an_id_that_is_defined_twice() {
    assert_refused("#1=A();\r#2=A();\r\n#1=B();", "line 6: #1 is defined twice");
}

#[test]
fn a_string_or_comment_that_never_ends() {
    assert_refused("#1=A(\n'open);", "line 5: a string starts here");
    assert_refused("#1=A();\n/* open", "line 5: a comment starts here");
    assert_refused(
        "#1=A('6' wall');\n#2=A();\n#3=A('6' wall');",
        "line 4: a string never ends where it should",
    );
}

#[test]
fn bad_syntax_in_a_record() {
    let in_record = "line 4: syntax error in record #1: expected";
    assert_refused("#1=A(1 2);", &format!("{in_record} `,` or `)`"));
    assert_refused("#1=A(1.#2);", &format!("{in_record} `,` or `)`"));
    assert_refused("#1=A(1E);", &format!("{in_record} a value"));
    assert_refused("#1=A(nanny);", &format!("{in_record} a value"));
    assert_refused("#1=A(1));", &format!("{in_record} `;`"));
    assert_refused(
        "#18446744073709551616=A();",
        "line 4: syntax error in a statement: expected a 64-bit id",
    );
}

#[test]
fn bad_syntax_in_a_wrapped_record_is_found_on_its_own_line() {
    let fault = "syntax error in record #12: expected a value, found `,2)`";
    assert_refused("#12=A(1,\n,2);", &format!("line 5: {fault}"));
    assert_refused("#1\n2=A\r\nB(1\n0,\n,2);", &format!("line 8: {fault}"));
}

#[test]
fn sections_out_of_order() {
    let in_statement = "line 5: syntax error in a statement: expected";
    assert_refused("ENDSEC;\n#1=A();", &format!("{in_statement} `DATA;`"));
    assert_refused(
        "#1=A();\nEND-ISO-10303-21;",
        &format!("{in_statement} `ENDSEC;`"),
    );
    assert_refused(
        "ENDSEC;END-ISO-10303-21;\n#1=A();",
        "line 5: more records follow",
    );
}

#[test]
fn zeros() {
    assert_refused("#1=A(1,\0\0\0,2);", "line 4: the file is damaged");
    assert_refused(
        "#1=A();\n#2=A('a\0\0\0\0\0\0\0\0b');",
        "line 5: the file is damaged",
    );
}

#[test]
fn lists_that_nest_too_deep() {
    let nested = |depth| format!("#1=A{}{};", "(".repeat(depth), ")".repeat(depth));
    assert!(read(&file(nested(64))).is_ok());
    assert_refused(
        &nested(65),
        "line 4: the lists in record #1 nest more than 64 deep",
    );
}

#[test]
fn a_file_that_is_not_step() {
    assert_file_refused(b" \n", "line 1: the file is empty");
    let error = read(b"solid cube").unwrap_err();
    assert!(matches!(error.kind, ErrorKind::NotStep));
}

#[test]
fn padding_after_the_end_is_no_damage() {
    let padded = [&file("#1=A();")[..], b"\r\n\x1A\0\0 it's = over = ; /*"].concat();
    assert_eq!(read(&padded).unwrap().len(), 1);
}
