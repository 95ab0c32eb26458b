//! Which models an archive stands for, and the archives that are refused.

use std::io::Cursor;

use ids_partof::{Input, Options, Report, Status};

use super::files::*;
use crate::support::*;

fn check_input(input: Input) -> Report {
    rules(&named_walls(), &Options::default()).check([input])
}

fn names(inputs: &[Input]) -> Vec<&str> {
    inputs.iter().map(Input::name).collect()
}

fn two_models() -> Vec<u8> {
    zip(&[
        ("south.ifc", &failing_model()),
        ("north.ifc", &passing_model()),
    ])
}

fn model_with_library(folder: &str) -> Vec<u8> {
    zip(&[
        (&format!("{folder}libraries/doors.ifc"), &failing_model()),
        (&format!("{folder}model.ifc"), &passing_model()),
    ])
}

#[test]
fn every_packing_is_recognised_by_content_in_a_file_or_a_pipe() {
    let text = read(EXAMPLE_MODEL);
    let plain = text.as_bytes();
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let packings = [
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
        zip(&[("model", &utf16)]),
        utf16,
    ];
    let verdicts = |path: &str, piped: &[u8]| {
        let run = run_with_input(&["check", path, EXAMPLE_IDS, "--format", "json"], piped);
        run.json()["checks"][0]["specifications"].take()
    };

    let expected = verdicts(EXAMPLE_MODEL, b"");
    assert_eq!(verdicts("-", plain), expected);
    let folder = folder_with_rules();
    let path = folder.path("模型 one.IFC");
    for bytes in packings {
        std::fs::write(&path, &bytes).unwrap();
        assert_eq!(verdicts(path.to_str().unwrap(), b""), expected);
        assert_eq!(verdicts("-", &bytes), expected);
    }
}

#[test]
fn an_archive_of_several_models_is_checked_like_a_folder() {
    let report = json(&check_input(Input::bytes("delivery.zip", two_models())));
    assert_eq!(
        outcomes(&report),
        ["delivery.zip/north.ifc pass", "delivery.zip/south.ifc fail"]
    );
    assert!(skipped(&report).is_empty());
}

#[test]
fn expanding_twice_changes_nothing() {
    let once = Input::bytes("delivery.ifczip", two_models()).models();
    let twice: Vec<_> = once.into_iter().flat_map(Input::models).collect();
    assert_eq!(
        names(&twice),
        ["delivery.ifczip/north.ifc", "delivery.ifczip/south.ifc"]
    );
}

#[test]
fn an_ifczip_means_the_one_model_of_its_main_folder() {
    for main_folder in ["", "project/"] {
        let input = Input::bytes("a.IfcZip", model_with_library(main_folder));
        let report = json(&check_input(input));
        assert_eq!(outcomes(&report), ["a.IfcZip pass"]);
        assert_eq!(skipped(&report).len(), 1);
        assert_says(skipped(&report)[0], "libraries/doors.ifc");
    }
}

#[test]
fn a_plain_zip_has_no_main_folder() {
    let models = Input::bytes("a.zip", model_with_library("")).models();
    assert_eq!(
        names(&models),
        ["a.zip/libraries/doors.ifc", "a.zip/model.ifc"]
    );
}

#[test]
fn an_ids_or_archive_within_an_archive_is_named_once() {
    let cad = model_in("AUTOMOTIVE_DESIGN", "");
    let delivery = zip(&[
        ("a.ifc", &passing_model()),
        ("b.stp", &passing_model()),
        ("bracket.stp", cad.as_bytes()),
        ("fire.xml", named_walls().as_bytes()),
        ("notes.txt", b"hello"),
        ("old.ifczip", &two_models()),
    ]);
    let report = json(&check_input(Input::bytes("d.zip", delivery)));
    assert_eq!(outcomes(&report), ["d.zip/a.ifc pass", "d.zip/b.stp pass"]);

    let messages = skipped(&report).join("\n");
    assert_eq!(messages.matches("fire.xml").count(), 1, "{messages}");
    assert_eq!(messages.matches("old.ifczip").count(), 1, "{messages}");
    assert_eq!(messages.lines().count(), 2, "{messages}");
}

#[test]
fn a_member_can_be_named_as_reports_name_it() {
    let folder = folder_with_rules();
    folder.write("delivery.zip", two_models());
    assert_eq!(
        outcomes(&check_in(&folder, "delivery.zip/south.ifc")),
        ["delivery.zip/south.ifc fail"]
    );
    assert_eq!(folder.run("graph delivery.zip/north.ifc").code, 0);

    let ambiguous = folder.run("graph delivery.zip");
    assert_eq!(ambiguous.code, 2);
    assert_says(&ambiguous.stderr, "as in delivery.zip/north.ifc");

    let missing = folder.run("graph delivery.zip/west.ifc");
    assert_says(
        &missing.stderr,
        "no such model (it has north.ifc, south.ifc)",
    );
}

#[test]
fn a_piped_archive_of_several_models_is_refused() {
    let piped = Input::stream("-", Cursor::new(two_models()));
    assert_eq!(refusal(&check_input(piped)).code, "archive-several-models");
}

#[test]
fn a_cut_archive_never_passes() {
    let model = passing_model();
    let rules = rules(&named_walls(), &Options::default());
    let check = |bytes: &[u8]| rules.check([Input::bytes("a", bytes)]);
    for archive in [gzip(&model), zip(&[("a.ifc", &model)])] {
        assert_eq!(check(&archive).status(), Status::Pass);
        // The last two bytes of a zip are the length of its comment.
        for length in 4..archive.len() - 2 {
            assert_says(&refusal(&check(&archive[..length])).message, "truncated");
        }
    }
}

#[test]
fn an_archive_must_hold_a_step_model() {
    let code = |archive| refusal(&check(archive, &named_walls())).code;
    assert_eq!(code(zip(&[("notes.txt", b"hello")])), "archive-no-model");
    assert_eq!(code(zip(&[("a.ifcxml", b"<ifcXML/>")])), "model-not-step");
}

#[test]
fn an_archive_cannot_expand_without_bound() {
    let header = gzip(b"ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;");
    let ten_gigabytes = gzip(&vec![b' '; 1 << 20]).repeat(10_000);
    let report = check([header, ten_gigabytes].concat(), &named_walls());
    assert_eq!(refusal(&report).code, "archive-too-large");
}

#[cfg(unix)]
#[test]
fn only_a_piped_zip_needs_the_temporary_folder_and_its_lack_is_blamed() {
    use std::io::Write;

    let folder = folder_with_rules();
    let archive = zip(&[("a.ifc", &passing_model())]);
    folder.write("a.zip", &archive);
    let check = |model| {
        let mut command = command(&["check", model, "rules.ids"]);
        command.current_dir(folder.path(""));
        command.env("TMPDIR", folder.path("no-such-folder"));
        command.spawn().unwrap()
    };
    assert!(check("a.zip").wait_with_output().unwrap().status.success());

    let mut piped = check("-");
    piped.stdin.take().unwrap().write_all(&archive).unwrap();
    let output = piped.wait_with_output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_says(&message, "no-such-folder cannot be written to");
    assert_says(&message, "set TMPDIR");
}
