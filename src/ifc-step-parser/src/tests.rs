use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{Error, ErrorKind, Filter, Keep, KeepAll, Options, Reader, Table, Text, Value};

const START: &str = "ISO-10303-21;\nHEADER;FILE_SCHEMA(('IFC4'));ENDSEC;\nDATA;\n";
const END: &str = "\nENDSEC;\nEND-ISO-10303-21;";

fn file(data: &str) -> Vec<u8> {
    format!("{START}{data}{END}").into_bytes()
}

fn read(bytes: &[u8]) -> Result<Table, Error> {
    Reader::from_bytes(bytes)?.read(&KeepAll, &Options::default())
}

fn records(data: &str) -> Vec<String> {
    read(&file(data))
        .unwrap()
        .records()
        .map(|record| format!("{record:?}"))
        .collect()
}

fn refusal(bytes: &[u8]) -> String {
    read(bytes).unwrap_err().to_string()
}

#[test]
fn every_kind_of_value() {
    assert_eq!(
        records(
            "#1=A($,*,-7,+1.,.5,5E-04,99999999999999999999,'x',.T.,\"0F\",#2,(),((1),(2,3)),B(C('y')));"
        ),
        [concat!(
            "#1=A[Null, Derived, Integer(-7), Real(1.0), Real(0.5), Real(0.0005), Real(1e20), Text(\"x\"), ",
            "Enumeration(\"T\"), Binary(\"0F\"), Reference(2), List([]), ",
            "List([List([Integer(1)]), List([Integer(2), Integer(3)])]), ",
            "Typed(Typed { keyword: \"B\", arguments: [Typed(Typed { keyword: \"C\", arguments: [Text(\"y\")] })] })]"
        )]
    );
}

#[test]
fn layout_and_case_mean_nothing() {
    let loose = "/* #9=X(); */ #2 /* it's; */ =\r\n ifcPump ( /* ' */ 'a' , ( #1 , B ( 1 ) ) ) /* ) */ ;;\nENDSEC;DATA('b',());#1=A();";
    assert_eq!(records(loose), records("#1=A();#2=IFCPUMP('a',(#1,B(1)));"));
}

#[test]
fn attributes_are_counted() {
    let table = read(&file("#1=A();#2=A((1,2),B(3),$);#3=A(B(()));")).unwrap();
    assert_eq!(
        table
            .records()
            .map(|record| record.attribute_count())
            .collect::<Vec<_>>(),
        [0, 3, 1]
    );
}

#[test]
fn references_are_read_from_one_value_or_a_list() {
    let table = read(&file(
        "#1=A(#2,(#3,$,'#9',#123456789012),SET((#5,#6)),'#7',$,());",
    ))
    .unwrap();
    let found: Vec<Vec<_>> = (0..7)
        .map(|index| table.record(0).attributes().references_at(index).collect())
        .collect();
    assert_eq!(
        found,
        [
            vec![2],
            vec![3, 123_456_789_012],
            vec![5, 6],
            vec![],
            vec![],
            vec![],
            vec![]
        ]
    );
}

#[test]
fn string_escapes() {
    let cases: [(&[u8], &str); 15] = [
        (b"it''s", "it's"),
        (b"C string\0", "C string\0"),
        (br"a\\b", r"a\b"),
        (br"C:\temp\X\new\", r"C:\temp\X\new\"),
        (br"\X\E4\S\d", "ää"),
        (br"\PE\\S\P\PA\\S\P", "аÐ"),
        (br"\S\' 5", "§ 5"),
        (br"\S\''5", "§5"),
        (br"\X2\00E4\X0\\S\'5", "ä§5"),
        (br"\X2\D83DDE00\X0\\X4\0001F600\X0\", "😀😀"),
        (br"\X2\00e\X0\", r"\X2\00e\X0\"),
        (b"wrap\r\nped \\X2\\00\nE4\\X0\\", "wrapped ä"),
        ("止水栓".as_bytes(), "止水栓"),
        (b"T\xFCr \x80", "Tür €"),
        (b");#2=B(/*", ");#2=B(/*"),
    ];
    for (spelling, meaning) in cases {
        let table = read(
            &[
                START.as_bytes(),
                b"#1=A('",
                spelling,
                b"',7);",
                END.as_bytes(),
            ]
            .concat(),
        )
        .unwrap();
        assert_eq!(
            table.record(0).attribute(0).text().unwrap().decode(None),
            meaning
        );
        assert_eq!(table.record(0).attribute(1).number(), Some(7.0));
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
    for spelling in [&b"\x95\xC7\x8AK"[..], br"\X\95\S\G\X\8AK"] {
        assert_eq!(
            Text::new(spelling).decode(Some(encoding_rs::SHIFT_JIS)),
            "壁階"
        );
    }
}

#[test]
fn a_complex_instance_is_a_record_of_its_deepest_class() {
    struct ByLength;
    impl Filter for ByLength {
        fn keep(&self, _: &str) -> Keep {
            Keep::Always
        }
        fn depth(&self, keyword: &str) -> usize {
            keyword.len()
        }
    }
    let bytes = file("#1=( AAA(3) B(1,')') cc() );");
    let table = Reader::from_bytes(&bytes)
        .unwrap()
        .read(&ByLength, &Options::default())
        .unwrap();
    assert_eq!(
        format!("{:?}", table.record(0)),
        "#1=AAA[Integer(1), Text(\")\"), Integer(3)]"
    );
}

#[test]
fn sparse_and_huge_ids_are_found() {
    let ids = [u64::MAX, 0, 5, 1 << 40, 123_456_789, 12_345_678];
    let table = read(&file(
        &ids.map(|id| format!("#{id}=A(#{id});{:70}", "")).concat(),
    ))
    .unwrap();
    for id in ids {
        assert!(
            matches!(table.record(table.position(id).unwrap()).attribute(0), Value::Reference(own) if own == id)
        );
        assert!(table.defines(id) && !table.defines(id ^ 2) && table.position(id ^ 2).is_none());
    }
}

#[test]
fn damage_is_refused_with_its_line() {
    let deep = format!("#1=A({}{});", "(".repeat(64), ")".repeat(64));
    for (data, message) in [
        ("#1=A()\n#2=A();", "line 4: record #1 runs into"),
        ("#1=A();\n#2=A()", "line 5: record #2 runs into"),
        ("#1=A();\r#2=A();\r\n#1=B();", "line 6: #1 is defined twice"),
        (
            "#1=A(\n'open);",
            "line 5: a string starts here and never ends",
        ),
        (
            "#1=A();\n/* open",
            "line 5: a comment starts here and never ends",
        ),
        (
            "#1=A('6' wall');\n#2=A();\n#3=A('6' wall');",
            "line 4: a string never ends where it should",
        ),
        (
            "#1=A(1,\n,2);",
            "line 5: syntax error in record #1: expected a value, found `,2)`",
        ),
        (
            "#1=A(1 2);",
            "line 4: syntax error in record #1: expected `,` or `)`",
        ),
        (
            "#1=A(1E);",
            "line 4: syntax error in record #1: expected a value",
        ),
        (
            "#1=A(1));",
            "line 4: syntax error in record #1: expected `;`",
        ),
        (
            "#18446744073709551616=A();",
            "line 4: syntax error in a statement: expected a 64-bit id",
        ),
        (
            "ENDSEC;\n#1=A();",
            "line 5: syntax error in a statement: expected `DATA;`",
        ),
        (
            "ENDSEC;END-ISO-10303-21;\n#1=A();",
            "line 5: more records follow",
        ),
        ("#1=A(1,\0\0\0,2);", "line 4: the file is damaged"),
        (
            "#1=A();\n#2=A('a\0\0\0\0\0\0\0\0b');",
            "line 5: the file is damaged",
        ),
        (
            "#1=A();\nEND-ISO-10303-21;",
            "line 5: syntax error in a statement: expected `ENDSEC;`",
        ),
        (
            &deep,
            "line 4: the lists in record #1 nest more than 64 deep",
        ),
    ] {
        assert!(
            refusal(&file(data)).starts_with(message),
            "{data}: {}",
            refusal(&file(data))
        );
    }
    assert!(
        refusal(b"ISO-10303-21;HEADER;\nFILE_NAME('')\nFILE_SCHEMA(('IFC4'));")
            .starts_with("line 2: a statement runs into")
    );
    assert_eq!(refusal(b" \n"), "line 1: the file is empty");
    assert!(matches!(
        read(b"solid cube").unwrap_err().kind,
        ErrorKind::NotStep
    ));
    assert!(
        refusal(b"ISO-10303-21;HEADER;ENDSEC;DATA\n#1=A();ENDSEC;END-ISO-10303-21;")
            .contains("runs into")
    );
}

#[test]
fn padding_after_the_end_is_ignored() {
    assert_eq!(
        read(&[&file("#1=A();")[..], b"\r\n\x1A\0\0 it's = over = ; /*"].concat())
            .unwrap()
            .len(),
        1
    );
}

/// Drops one class and picks another by name, so that each path of the scanner is taken.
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
        name.spelling().len().is_multiple_of(2)
    }
}

#[test]
fn the_filter_chooses_records_and_every_id_is_noted() {
    let bytes = file("#1=POINT(not checked);#2=PROPERTY('ab',1);#3=PROPERTY('abc',1);#4=WALL();");
    let table = Reader::from_bytes(&bytes)
        .unwrap()
        .read(&Mixed, &Options::default())
        .unwrap();
    assert_eq!(
        table
            .records()
            .map(|record| record.id())
            .collect::<Vec<_>>(),
        [2, 4]
    );
    assert!((1..=4).all(|id| table.defines(id)));
}

fn outcome(reader: Result<Reader, Error>, options: &Options) -> Result<Vec<String>, String> {
    let table = reader
        .and_then(|reader| reader.read(&Mixed, options))
        .map_err(|error| error.to_string())?;
    let defined = format!(
        "{:?}",
        (0..200).filter(|&id| table.defines(id)).collect::<Vec<_>>()
    );
    Ok(table
        .records()
        .map(|record| format!("{}:{record:?}", record.line()))
        .chain([defined])
        .collect())
}

fn awkward_file() -> impl Strategy<Value = Vec<u8>> {
    let gap = || prop_oneof![12 => Just(""), 1 => prop::sample::select(&[" ", "\r\n", "\r", "/* ');#9=A(); */", "/**/"][..])];
    let pieces = &[
        "abc",
        "''",
        ");",
        "#7=WALL(",
        "/*",
        "*/",
        r"\S\'5",
        r"\\",
        "\n",
        "=",
        "0123456789012345678901234",
    ][..];
    let string = prop::collection::vec(prop::sample::select(pieces), 0..4)
        .prop_map(|text| format!("'{}'", text.concat()));
    let simple = prop::sample::select(
        &[
            "$",
            "#12",
            "1.5E3",
            ".T.",
            "(#1,\n#2,#3,#4,#5,#6)",
            "T('plain text')",
        ][..],
    );
    let value = (
        prop_oneof![1 => string, 4 => simple.prop_map(String::from)],
        gap(),
    )
        .prop_map(|(value, gap)| value + gap);
    let keyword = prop::sample::select(
        &[
            "POINT",
            "POINT",
            "Wall",
            "PROPERTY",
            "A_KEYWORD_OF_MORE_THAN_THIRTY_TWO_BYTES",
        ][..],
    );
    let ending = prop::sample::select(&["\n", "\r\n", "\r", ""][..]);
    let record = (
        keyword,
        prop::collection::vec(value, 0..7),
        gap(),
        gap(),
        ending,
    );
    (
        prop::collection::vec(record, 0..30),
        prop::sample::select(&[0u64, 99_999_990][..]),
    )
        .prop_map(|(records, first)| {
            let spelt = records.into_iter().zip(first..).map(
                |((keyword, values, before, after, ending), id)| {
                    format!(
                        "#{id}={before}{keyword}({}){after};{ending}",
                        values.join(",")
                    )
                },
            );
            file(&spelt.collect::<String>())
        })
}

fn scalar() -> Options {
    Options {
        vectorised: false,
        block_size: 1 << 20,
        ..Options::default()
    }
}

fn assert_every_boundary_agrees(bytes: &[u8], sizes: impl Iterator<Item = usize>) {
    let expected = outcome(Reader::from_stream(bytes), &scalar());
    for size in sizes {
        let blocks = Options {
            block_size: size,
            ..Options::default()
        };
        assert_eq!(
            outcome(Reader::from_stream(bytes), &blocks),
            expected,
            "blocks of {size}"
        );
        let segments = Options {
            segment_size: size as u64,
            block_size: 200,
            threads: 1 + size % 3,
            ..Options::default()
        };
        assert_eq!(
            outcome(Reader::from_bytes(bytes), &segments),
            expected,
            "segments of {size}"
        );
    }
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_fast_scanner_agrees_with_the_scalar_one_at_every_boundary(bytes in awkward_file()) {
        prop_assert!(outcome(Reader::from_stream(&bytes[..]), &scalar()).is_ok());
        assert_every_boundary_agrees(&bytes, 1..bytes.len());
    }

    #[test]
    fn a_file_cut_anywhere_is_refused(bytes in awkward_file()) {
        for length in 0..bytes.len() {
            let message = refusal(&bytes[..length]);
            prop_assert!(length == 0 || message.contains("truncated"), "cut at {}: {}", length, message);
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_scanners_agree_on_damaged_files(
        mut bytes in awkward_file(),
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"';=/*\\#(),1 \0\n\xFF"[..])), 1..4),
    ) {
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        assert_every_boundary_agrees(&bytes, [7, 64, 129, 500, 100_000].into_iter());
    }
}
