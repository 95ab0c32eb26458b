//! Strings and their escapes.

use super::{file, read, records};
use crate::Text;

/// Decodes a string within a record, which must still end where it should.
fn decode(spelling: impl AsRef<[u8]>) -> String {
    let table = read(&file([b"#1=A('", spelling.as_ref(), b"',7);"].concat())).unwrap();
    let record = table.record(0);
    assert_eq!(record.attribute(1).number(), Some(7.0));
    record.attribute(0).text().unwrap().decode(None).into()
}

fn has_broken_escape(spelling: &str) -> bool {
    Text::new(spelling.as_bytes()).has_broken_escape()
}

#[test]
fn escapes_are_resolved() {
    assert_eq!(decode("it''s"), "it's");
    assert_eq!(decode(r"a\\b"), r"a\b");
    assert_eq!(decode(r"\X\E4\S\d"), "ää");
    assert_eq!(decode(r"\PE\\S\P\PA\\S\P"), "аÐ");
    assert_eq!(decode(r"\X2\D83DDE00\X0\\X4\0001F600\X0\"), "😀😀");
}

#[test]
fn the_apostrophe_of_a_section_sign_may_be_single_or_doubled() {
    assert_eq!(decode(r"\S\' 5"), "§ 5");
    assert_eq!(decode(r"\S\''5"), "§5");
    assert_eq!(decode(r"\X2\00E4\X0\\S\'5"), "ä§5");
}

#[test]
fn line_breaks_and_print_directives_are_dropped() {
    assert_eq!(decode("wrap\r\nped \\X2\\00\nE4\\X0\\"), "wrapped ä");
    assert_eq!(decode("it'\n's \\S\n\\\r\n' 5"), "it's § 5");
    assert_eq!(decode(r"one\N\ two\F\\S\'5"), "one two§5");
    assert_eq!(decode(r"C:\\N\\F\\"), r"C:\N\F\");
}

#[test]
fn unescaped_text_is_utf8_or_else_windows_1252() {
    assert_eq!(decode("止水栓"), "止水栓");
    assert_eq!(decode(b"T\xFCr \x80"), "Tür €");
}

#[test]
fn a_string_may_look_like_syntax() {
    assert_eq!(decode(");#2=B(/*"), ");#2=B(/*");
    assert_eq!(decode("C string\0"), "C string\0");
}

#[test]
fn a_backslash_that_starts_no_escape_stays() {
    assert_eq!(decode(r"C:\temp\X\new\"), r"C:\temp\X\new\");
    assert_eq!(decode(r"\X2\00e\X0\"), r"\X2\00e\X0\");
}

#[test]
fn a_broken_escape_is_told_from_a_path() {
    assert!(has_broken_escape(r"\X2\00e\X0\"));
    assert!(has_broken_escape(r"\X2\00G4\X0\"));
    assert!(has_broken_escape(r"\X2\00E4 and on"));
    assert!(has_broken_escape(r"cut at \X2\00"));
    assert!(has_broken_escape(r"\X2\D83D\X0\"));
    assert!(has_broken_escape(r"\X4\00110000\X0\"));

    assert!(!has_broken_escape(r"\X2\00E4FFFD\X0\"));
    assert!(!has_broken_escape(r"C:\temp\X\new\"));
    assert!(!has_broken_escape(r"C:\X2\designs\a.rvt"));
    assert!(!has_broken_escape(r"\\X2\\00e\\X0\\"));
}

#[test]
fn a_byte_escape_without_its_digits_is_told_from_a_folder_named_x() {
    for broken in [r"a\X\ZZ", r"a\X\E", r"a\X\", r"\X\Gl", r"T\X\Fr \X\E4 \X\D"] {
        assert!(has_broken_escape(broken), "{broken}");
    }
    for sound in [
        r"a\X\E9",
        r"a\\X\\ZZ",
        r"C:\Xref\a",
        r"C:\X\new",
        r"see C:\X\new",
        r"..\X\new",
        r"\\server\X\new",
        r"plans\X\new\a.rvt",
    ] {
        assert!(!has_broken_escape(sound), "{sound}");
    }
}

#[test]
fn a_path_may_end_in_a_folder_named_s() {
    assert_eq!(
        records(r"#1=A('C:\S\','x','D:\S\',$,'\S\', 5');"),
        records(r"#1=A('C:\\S\\','x','D:\\S\\',$,'§, 5');")
    );
}

#[test]
fn legacy_bytes_may_be_raw_or_escaped() {
    let as_shift_jis = |spelling| Text::new(spelling).decode(Some(encoding_rs::SHIFT_JIS));
    assert_eq!(as_shift_jis(b"\x95\xC7\x8AK"), "壁階");
    assert_eq!(as_shift_jis(br"\X\95\S\G\X\8AK"), "壁階");
}
