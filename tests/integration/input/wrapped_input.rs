//! Archives, encodings and pipes read like the plain file.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use ids_partof::Status;
use zip::write::SimpleFileOptions;

use crate::support::*;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn every_wrapping_is_recognised_by_content_in_a_file_or_a_pipe() {
    let plain = read(EXAMPLE_MODEL);
    let utf16: Vec<u8> = plain.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let (plain, folder) = (plain.as_bytes(), tempfile::tempdir().unwrap());
    let path = folder.path().join("模型 one.IFC");
    let verdicts = |run: Run| run.json()["checks"][0]["specifications"].take();
    let expected = verdicts(run(&[
        "check",
        EXAMPLE_MODEL,
        EXAMPLE_IDS,
        "--format",
        "json",
    ]));
    for bytes in [
        plain.to_vec(),
        gzip(plain),
        [gzip(&plain[..700]), gzip(&plain[700..])].concat(),
        [gzip(plain), vec![0; 512]].concat(),
        gzip(&utf16),
        zip(&[
            ("__MACOSX/._a.ifc", b"junk"),
            ("notes.txt", b"hello"),
            ("folder/A.IFC", plain),
        ]),
        zip(&[("model", plain)]),
        utf16,
    ] {
        std::fs::write(&path, &bytes).unwrap();
        assert_eq!(
            verdicts(run(&[
                "check",
                path.to_str().unwrap(),
                EXAMPLE_IDS,
                "--format",
                "json"
            ])),
            expected
        );
        assert_eq!(
            verdicts(run_with_input(
                &["check", "-", EXAMPLE_IDS, "--format", "json"],
                &bytes
            )),
            expected
        );
    }
}

#[test]
fn a_cut_archive_never_passes() {
    let (plain, ids) = (model("#1=IFCWALL(@);"), rule(&entity("IFCWALL"), ""));
    for archive in [gzip(plain.as_bytes()), zip(&[("a.ifc", plain.as_bytes())])] {
        assert_eq!(check(&archive, &ids).status(), Status::Pass);
        // The last two bytes of a zip are the length of its comment.
        for length in 4..archive.len() - 2 {
            assert_says(
                &check(&archive[..length], &ids)
                    .errors()
                    .next()
                    .unwrap()
                    .message,
                "truncated",
            );
        }
    }
}

#[test]
fn an_archive_must_hold_one_step_model_of_a_sane_size() {
    let code = |archive: Vec<u8>| {
        check(archive, &rule(&entity("IFCWALL"), ""))
            .errors()
            .next()
            .unwrap()
            .code
    };
    assert_eq!(code(zip(&[("notes.txt", b"hello")])), "archive-no-model");
    assert_eq!(code(zip(&[("a.ifcxml", b"<ifcXML/>")])), "model-not-step");
    let start = model("|");
    assert_eq!(
        code(
            [
                gzip(start.split('|').next().unwrap().as_bytes()),
                gzip(&vec![b' '; 1 << 20]).repeat(10_000)
            ]
            .concat()
        ),
        "archive-too-large"
    );
}

#[test]
fn a_legacy_encoding_is_read_when_it_is_named() {
    let (model, ids) = (
        model(r"#1=IFCWALL(@,'\X\95\S\G');"),
        rule(&attribute("Name", "壁"), ""),
    );
    assert_eq!(check(&model, &ids).status(), Status::Fail);
    assert_eq!(
        check_with(
            &model,
            &ids,
            &options(|options| options.encoding = Some("shift_jis".into()))
        )
        .status(),
        Status::Pass
    );
    assert_says(
        &run(&["check", EXAMPLE_MODEL, EXAMPLE_IDS, "--encoding", "klingon"]).stderr,
        "`klingon` is no known encoding",
    );
}
