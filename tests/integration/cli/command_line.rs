//! Paths, flags, streams and output files.

use std::fs;

use crate::support::*;

#[test]
fn a_folder_is_checked_as_a_matrix_and_one_bad_file_stops_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("rules/.hidden")).unwrap();
    let (model, ids) = (read(EXAMPLE_MODEL), read(EXAMPLE_IDS));
    let files = [
        ("a.IFC", &model[..]),
        ("b.ifc", &model[..500]),
        ("rules/one.IDS", &ids),
        ("rules/two.ids", &rule(&entity("IFCWALL"), "")),
        ("rules/.hidden/x.ids", ""),
        ("notes.txt", ""),
    ];
    files
        .iter()
        .for_each(|(name, content)| fs::write(folder.path().join(name), content).unwrap());
    let (folder, twice) = (folder.path().to_str().unwrap(), folder.path().join("a.IFC"));
    let shown = run(&["check", folder, twice.to_str().unwrap()]);
    assert_eq!(shown.code, 2);
    assert_says(
        &shown.stdout,
        "one.IDS two.ids a.IFC 1 of 2 fail pass b.ifc unreadable unreadable",
    );
    assert_eq!(shown.stderr.matches("truncated").count(), 1);
    let checks = &run(&["check", folder, "--format", "json"]).json()["checks"];
    assert_eq!(column(checks, "status"), "fail pass error error");
    assert!(
        checks[2]["error"]["line"].is_u64()
            && checks[2]["error"]["file"]
                .as_str()
                .unwrap()
                .ends_with("b.ifc")
    );
}

#[test]
fn an_ids_is_known_by_its_content_if_not_by_its_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.xml");
    fs::copy(EXAMPLE_IDS, &path).unwrap();
    assert_eq!(
        run(&["check", path.to_str().unwrap(), EXAMPLE_MODEL]).code,
        1
    );
}

#[test]
fn mistakes_of_usage_exit_with_2_and_say_what_to_do() {
    for (arguments, message) in [
        (&["check", EXAMPLE_MODEL][..], "no IDS file was given"),
        (&["check", EXAMPLE_IDS], "no model was given"),
        (
            &["check", EXAMPLE_MODEL, "rules"],
            "rules: there is no such file",
        ),
        (
            &["check", "missing.ifc", EXAMPLE_IDS],
            "missing.ifc: cannot read the file",
        ),
        (
            &["check", "fixtures/example", "docs"],
            "docs: the folder has no",
        ),
        (
            &["check", "fixtures/example", "--only", "Doors"],
            "no specification has `Doors`",
        ),
        (
            &["check", "fixtures/example", "-o", "report.pdf"],
            "the extension names no format",
        ),
        (
            &["check", "fixtures/example", "-o", "no/such/folder.json"],
            "create its folder first",
        ),
        (
            &["check", "fixtures/example", "--threads", "0"],
            "invalid value",
        ),
        (&["lint", "missing.ids", "--format", "dot"], "invalid value"),
    ] {
        let refused = run(arguments);
        assert_eq!(
            (refused.code, refused.stdout.as_str()),
            (2, ""),
            "{arguments:?}"
        );
        assert_says(&refused.stderr, message);
    }
}

#[test]
fn only_quiet_and_colour() {
    let with_flags = |flags: &[&str]| run(&[&["check", "fixtures/example"], flags].concat());
    assert_eq!(with_flags(&["--only", "Spaces"]).code, 0);
    let quiet = with_flags(&["--quiet"]);
    assert_eq!(
        (quiet.code, quiet.stdout + &quiet.stderr),
        (1, String::new())
    );
    assert_eq!(
        with_flags(&["--quiet", "--format", "json"]).json()["status"],
        "fail"
    );
    assert!(
        with_flags(&["--color", "always"]).stdout.contains('\x1B')
            && !with_flags(&[]).stdout.contains('\x1B')
    );
}

#[test]
fn lint_exits_by_what_it_finds() {
    let codes = [
        "fixtures/example",
        "fixtures/cases/partof/draft-0.6-ifc4.ids",
        "fixtures/cases/partof/misspelt-class.ids",
        "fixtures/cases/input/cut.ids",
    ];
    assert_eq!(codes.map(|path| run(&["lint", path]).code), [0, 0, 1, 2]);
}

#[test]
fn one_run_writes_every_format_and_the_same_bytes_each_time() {
    let extensions = [
        "txt", "json", "xml", "sarif", "md", "html", "csv", "XLSX", "bcf",
    ];
    let write = |threads| {
        let folder = tempfile::tempdir().unwrap();
        let paths =
            extensions.map(|extension| folder.path().join("report").with_extension(extension));
        let outputs = paths.iter().flat_map(|path| ["-o", path.to_str().unwrap()]);
        let shown = run(&["check", "fixtures/example", "--threads", threads]
            .into_iter()
            .chain(outputs)
            .collect::<Vec<_>>());
        assert_eq!(
            (
                shown.code,
                shown.stdout,
                fs::read_dir(folder.path()).unwrap().count()
            ),
            (1, read(&paths[0]), extensions.len())
        );
        paths.map(|path| fs::read(path).unwrap())
    };
    assert!(write("1") == write("3"));
}

#[test]
fn a_report_is_never_written_over_an_input_or_in_part() {
    let folder = tempfile::tempdir().unwrap();
    let [ids, link, workbook] = ["rules.xml", "link.xml", "old.xlsx"]
        .map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    fs::copy(EXAMPLE_IDS, &ids).unwrap();
    fs::hard_link(&ids, &link).unwrap();
    assert_says(
        &run(&["check", EXAMPLE_MODEL, &ids, "-o", &link]).stderr,
        "no report is written over it",
    );
    assert_eq!(read(&link), read(EXAMPLE_IDS));

    fs::write(&workbook, "earlier").unwrap();
    let failed = command(&["check", "fixtures/example", "-o", &workbook])
        .env("SOURCE_DATE_EPOCH", "yesterday")
        .output()
        .unwrap();
    assert_eq!(
        (
            failed.status.code(),
            read(&workbook).as_str(),
            fs::read_dir(folder.path()).unwrap().count()
        ),
        (Some(2), "earlier", 3)
    );
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_exit_code() {
    for format in ["text", "json", "junit", "sarif", "markdown", "html", "csv"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(&[
            "check",
            OFFICE,
            "fixtures/partof.ids",
            "fixtures/handover.ids",
            "--format",
            format,
        ])
        .stdout(writer)
        .output()
        .unwrap();
        assert_eq!(
            (
                output.status.code(),
                String::from_utf8(output.stderr).unwrap()
            ),
            (Some(1), String::new()),
            "{format}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let output = command(&["check", "fixtures/example"])
        .stdout(fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_says(
        &String::from_utf8(output.stderr).unwrap(),
        "free some space",
    );
}

#[test]
fn help_version_and_completions() {
    assert_eq!(
        run(&["--version"]).stdout.trim(),
        concat!("ids-partof ", env!("CARGO_PKG_VERSION"))
    );
    assert_says(
        &run(&["--help"]).stdout,
        "Examples: ids-partof check model.ifc spec.ids",
    );
    ["bash", "zsh", "fish", "powershell"]
        .iter()
        .for_each(|shell| assert_says(&run(&["completions", shell]).stdout, "containment"));
}
