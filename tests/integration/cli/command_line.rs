//! Paths, flags and streams.

use super::folder::{Folder, assert_refused, finish};
use crate::support::*;

fn example() -> Folder {
    Folder::copy_of("fixtures/example")
}

#[test]
fn one_unreadable_model_stops_nothing() {
    let folder = example();
    let office = folder.read("office.ifc");
    folder.write("truncated.ifc", &office[..office.find("#20=").unwrap()]);
    folder.write("walls.IDS", rule(&entity("IFCWALL"), ""));

    let run = folder.run("check . office.ifc --format json");

    assert_eq!(run.code, 2);
    assert_eq!(run.stderr.matches("error:").count(), 1);
    let checks = &run.json()["checks"];
    assert_eq!(column(checks, "status"), "fail pass error error");
    assert_eq!(checks[2]["error"]["code"], "model-truncated");
}

#[test]
fn an_ids_is_known_by_its_content_if_not_by_its_name() {
    let folder = example();
    folder.rename("rules.ids", "rules.xml");
    assert_eq!(folder.run("check rules.xml office.ifc").code, 1);
}

#[test]
fn a_path_in_place_of_a_command_means_check() {
    let folder = example();
    let bare = folder.run("office.ifc rules.ids --all");
    assert_eq!(bare.code, 1);
    let named = folder.run("check office.ifc rules.ids --all");
    assert_eq!(bare.stdout, named.stdout);

    assert_refused(&folder.run("chek ."), "unrecognized subcommand");
    assert_refused(&folder.run("ofice.ifc"), "ofice.ifc: there is no such file");
}

#[test]
fn a_command_wins_over_a_folder_of_its_name() {
    let folder = example();
    folder.write("lint/office.ifc", folder.read("office.ifc"));
    assert_eq!(folder.run("lint rules.ids").code, 0);
}

#[test]
fn mistakes_of_usage_exit_with_2_and_say_what_to_do() {
    let folder = example();
    let mut transcript = String::new();
    for line in [
        "check",
        "check office.ifc",
        "check rules.ids",
        "check office.ifc rules",
        "check project.toml",
        "check --config project.toml",
        "check office.ifc rules.ids --exclude *",
        "check . --only Doors",
        "check . --only Spaces --only Doors",
        "check . -o report.pdf",
        "check . --threads 0",
        "check . --allow near-mis",
        "check . --allow partof-no-whole",
        "check . --allow model-truncated",
        "check . --min-coverage 101",
        "check . --min-coverage NaN",
        "check . --update-baseline",
        "check . --baseline known.json",
    ] {
        let run = folder.run(line);
        assert_refused(&run, "error:");
        transcript += &format!("$ {line}\n{}\n", run.stderr);
    }
    // Each system has its own words for a missing file.
    let missing = std::fs::read(folder.path("project.toml")).unwrap_err();
    insta::assert_snapshot!(transcript.replace(&missing.to_string(), "(not found)"));
}

#[test]
fn only_is_repeatable() {
    let folder = example();
    assert_eq!(folder.run("check . --only Spaces").code, 0);

    let run = folder.run("check . --only Spaces --only Members --format json");
    let report = run.json();
    assert_eq!(items(&report["checks"][0]["specifications"]).len(), 2);
    assert_eq!(report["options"]["only"], "Spaces");
}

#[test]
fn an_excluded_model_is_not_read() {
    let folder = example();
    folder.write("old/broken.ifc", "");
    assert_eq!(folder.run("check .").code, 2);
    assert_eq!(folder.run("check . --exclude **/old/**").code, 1);
}

#[test]
fn too_little_coverage_fails_a_run_that_would_pass() {
    let folder = example();
    let with_minimum = |percent| folder.run(&format!("check . --only Spaces {percent}"));
    // The two spaces are checked, of twelve elements.
    assert_eq!(with_minimum("--min-coverage 16.5").code, 0);
    assert_eq!(with_minimum("--min-coverage 17%").code, 1);
}

#[test]
fn an_allowed_warning_is_not_denied() {
    let folder = example();
    folder.write(
        "rules.ids",
        folder.read("rules.ids").replace("IFC4", "IFC2X3"),
    );
    let strict = "check . --only Spaces --deny-warnings";
    assert_eq!(folder.run(strict).code, 1);

    let allowing = folder.run(&format!("{strict} --allow version-mismatch"));
    assert_eq!(allowing.code, 0);
}

#[test]
fn quiet_drops_only_the_text_report() {
    let folder = example();
    let quiet = folder.run("check . --quiet");
    assert_eq!(quiet.code, 1);
    assert_eq!(quiet.stdout + &quiet.stderr, "");

    let json = folder.run("check . --quiet --format json").json();
    assert_eq!(json["status"], "fail");
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let folder = example();
    assert!(!folder.run("check .").stdout.contains('\x1B'));
    assert!(folder.run("check . --color always").stdout.contains('\x1B'));
}

#[test]
fn a_line_break_from_a_file_cannot_start_a_line_of_standard_error() {
    let folder = example();
    let hostile = "IFCWALL&#10;::error::forged&#13;&#x9B;2J";
    folder.write("rules.ids", rule(&entity(hostile), ""));

    let run = folder.run("check . --quiet");

    assert_refused(&run, "::error::forged");
    for line in run.stderr.lines() {
        assert!(line.starts_with("error: ") || line.starts_with("help: "));
        assert!(!line.contains(char::is_control), "{line:?}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_exit_code() {
    let files = [OFFICE, "fixtures/partof.ids", "fixtures/handover.ids"];
    for format in ["text", "json", "junit", "sarif", "markdown", "html", "csv"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);

        let mut command = command(&["check", "--format", format]);
        let run = finish(command.args(files).stdout(writer));

        assert_eq!(run.code, 1, "{format}");
        assert_eq!(run.stderr, "", "{format}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let run = finish(command(&["check", "fixtures/example"]).stdout(full));
    assert_refused(&run, "free some space");
}

#[test]
fn help_and_version() {
    let version = concat!("ids-partof ", env!("CARGO_PKG_VERSION"));
    assert_eq!(run(&["--version"]).stdout.trim(), version);
    assert_says(&run(&["--help"]).stdout, "Examples: ids-partof model.ifc");
    assert_says(&run(&["help", "check"]).stdout, "ids-partof.toml");
}

#[test]
fn each_shell_gets_completions() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_says(&run(&["completions", shell]).stdout, "containment");
    }
}
