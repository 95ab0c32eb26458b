//! The files that `-o` and `--open` write.

use std::fs;

use super::folder::{Folder, assert_refused, finish};
use crate::support::*;

fn example() -> Folder {
    Folder::copy_of("fixtures/example")
}

#[test]
fn one_run_writes_every_format_and_the_same_bytes_each_time() {
    let extensions = "txt json xml sarif md html csv XLSX bcf".split(' ');
    let outputs: Vec<String> = extensions
        .map(|extension| format!("-o OUT/report.{extension}"))
        .collect();
    let line = format!("check office.ifc rules.ids {}", outputs.join(" "));
    let folder = example();

    let run = folder.run(&line.replace("OUT", "first"));
    folder.run(&line.replace("OUT", "new/second"));

    assert_eq!(run.code, 1);
    assert_eq!(run.stdout, folder.read("first/report.txt"));
    assert_eq!(folder.files_in("first").len(), outputs.len());
    for name in folder.files_in("first") {
        let first = fs::read(folder.path("first").join(&name)).unwrap();
        let second = fs::read(folder.path("new/second").join(&name)).unwrap();
        assert!(first == second, "{name} differs");
    }
}

#[test]
fn each_model_can_have_a_file_of_its_own() {
    let folder = example();
    folder.write("annex.v2.ifc", folder.read("office.ifc"));
    folder.write("broken.ifc", "");

    folder.run("check . -o out/{model}/{model}-tasks.json");

    assert_eq!(
        folder.files_in("out"),
        [
            "annex.v2/annex.v2-tasks.json",
            "broken/broken-tasks.json",
            "office/office-tasks.json",
        ]
    );
    let office = folder.json("out/office/office-tasks.json");
    assert_eq!(office["status"], "fail");
    assert_eq!(items(&office["checks"]).len(), 1);
    let broken = folder.json("out/broken/broken-tasks.json");
    assert_eq!(broken["status"], "error");
}

#[test]
fn two_reports_for_one_file_are_refused_before_any_work() {
    let folder = example();
    let with_summary = folder.run("check . -o out/office.json -o out/{model}.json");
    assert_refused(&with_summary, "the reports on the whole run and on");

    folder.write("annex/Office.ifc", folder.read("office.ifc"));
    let namesakes = folder.run("check . -o out/all.json -o out/{model}.bcf");
    assert_refused(&namesakes, "would both be written to this file");
    assert!(!folder.path("out").exists());
}

#[test]
fn no_report_is_written_over_an_input() {
    let folder = example();
    fs::hard_link(folder.path("rules.ids"), folder.path("link.xml")).unwrap();

    let run = folder.run("check office.ifc rules.ids -o link.xml");

    assert_refused(&run, "no report is written over it");
    assert_eq!(folder.read("link.xml"), read(EXAMPLE_IDS));
}

#[test]
fn a_path_that_cannot_be_written_is_refused() {
    let run = example().run("check . -o office.ifc/report.json");
    assert_refused(&run, "cannot write the report");
}

#[test]
fn a_date_that_is_no_number_is_refused() {
    let folder = example();
    folder.write("old.xlsx", "earlier");
    let mut command = folder.command("check office.ifc rules.ids -o old.xlsx");

    let run = finish(command.env("SOURCE_DATE_EPOCH", "yesterday"));

    assert_refused(&run, "SOURCE_DATE_EPOCH is `yesterday`");
    assert_eq!(folder.read("old.xlsx"), "earlier");
}

#[cfg(target_os = "linux")]
#[test]
fn a_report_that_cannot_be_written_makes_the_exit_code_2_and_spares_the_others() {
    let folder = example();
    std::os::unix::fs::symlink("/dev/full", folder.path("full.json")).unwrap();

    let run = folder.run("check office.ifc rules.ids --only Spaces -o full.json -o other.json");

    assert_eq!(run.code, 2);
    assert_says(&run.stderr, "free some space");
    assert_eq!(folder.json("other.json")["status"], "pass");
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_hidden_file() {
    use std::process::Command;

    let folder = Folder::empty();
    let walls: String = (1..20_000).map(|id| format!("#{id}=IFCWALL(@);")).collect();
    folder.write("walls.ifc", model(&walls));
    folder.write("rules.ids", rule(&entity("IFCWALL"), &material("")));
    fs::create_dir(folder.path("out")).unwrap();
    // Nobody reads this pipe, so the run cannot end before it is interrupted.
    let made = Command::new("mkfifo").arg(folder.path("pipe.csv")).status();
    assert!(made.unwrap().success());

    let mut command = folder.command("check walls.ifc rules.ids -o out/a.json -o pipe.csv");
    let mut child = command.spawn().unwrap();
    let has_begun = || {
        let mut files = fs::read_dir(folder.path("out")).unwrap().flatten();
        files.any(|file| file.metadata().is_ok_and(|file| file.len() > 0))
    };
    while !has_begun() {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    let interrupt = format!("kill -INT {}", child.id());
    let sent = Command::new("sh").args(["-c", &interrupt]).status();
    assert!(sent.unwrap().success());

    assert_eq!(child.wait().unwrap().code(), Some(130));
    let left = folder.files_in("out");
    assert!(left.iter().all(|name| name == "a.json"), "{left:?}");
}

#[cfg(unix)]
#[test]
fn open_shows_the_page_that_was_asked_for_or_else_a_temporary_one() {
    let folder = example();
    fs::create_dir(folder.path("temporary")).unwrap();
    let open = |flags: &str| {
        let mut command = folder.command(&format!("check office.ifc rules.ids --open {flags}"));
        // With no browser to be found, the warning names the page.
        command.env("BROWSER", folder.path("no-browser"));
        finish(command.env("TMPDIR", folder.path("temporary")))
    };

    let asked_for = open("-o page.html");
    assert_eq!(asked_for.code, 1);
    assert_says(&asked_for.stderr, "/page.html yourself");
    assert!(folder.files_in("temporary").is_empty());

    let temporary = open("");
    let page = format!("temporary/{}", folder.files_in("temporary")[0]);
    assert_says(&temporary.stderr, &format!("{page} yourself"));
    assert_eq!(folder.read(&page), folder.read("page.html"));
}

#[test]
#[cfg(unix)]
fn a_workbook_without_a_temporary_folder_gets_only_the_remedy_for_that() {
    let folder = example();
    let mut command = folder.command("check office.ifc rules.ids -o report.xlsx");
    let run = finish(command.env("TMPDIR", folder.path("gone")));
    assert_eq!(run.code, 2);
    assert_says(&run.stderr, "set TMPDIR to a folder with room");
    assert!(!run.stderr.contains("help:"), "{}", run.stderr);
}
