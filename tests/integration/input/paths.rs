//! What a folder or a wildcard on the command line stands for.

use super::files::*;
use crate::cli::folder::Folder;
use crate::support::*;

#[test]
fn a_failing_model_in_a_folder_counts_however_it_is_packed() {
    let folder = folder_with_rules();
    let failing = failing_model();
    folder.write("in/a.ifc", passing_model());
    folder.write("in/heating.gz", gzip(&failing));
    folder.write("in/roads.STP", &failing);
    folder.write("in/site.step", &failing);
    folder.write("in/structure.zip", zip(&[("frame.ifc", &failing)]));
    assert_eq!(
        outcomes(&check_in(&folder, "in")),
        [
            "in/a.ifc pass",
            "in/heating.gz fail",
            "in/roads.STP fail",
            "in/site.step fail",
            "in/structure.zip fail",
        ]
    );
}

#[test]
fn an_ids_that_is_saved_as_xml_counts() {
    let folder = folder_with_rules();
    let doors = rule(&entity("IFCDOOR"), "");
    let text = format!("\u{FEFF}<!-- {} -->{doors}", "Licence. ".repeat(2000));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("in/a.ifc", passing_model());
    folder.write("in/fire.xml", utf16);
    assert_eq!(
        outcomes(&check_in(&folder, "in")),
        ["in/a.ifc pass", "in/a.ifc fail"]
    );
}

#[test]
fn other_files_in_a_folder_are_passed_over() {
    let folder = folder_with_rules();
    folder.write("in/a.ifc", passing_model());
    folder.write("in/a.ifc.bak", failing_model());
    folder.write("in/bracket.stp", model_in("AUTOMOTIVE_DESIGN", ""));
    folder.write("in/junit.xml", "<testsuites><ids/></testsuites>");
    folder.write("in/log.gz", gzip(b"exported"));
    folder.write("in/photos.zip", zip(&[("site.jpg", b"JFIF")]));
    let report = check_in(&folder, "in");
    assert_eq!(outcomes(&report), ["in/a.ifc pass"]);
    assert!(skipped(&report).is_empty());
}

#[test]
fn a_file_that_may_be_a_model_is_refused_and_not_passed_over() {
    let folder = folder_with_rules();
    let archive = zip(&[("frame.ifc", &failing_model())]);
    folder.write("in/cut.zip", &archive[..100]);
    folder.write("in/lfs.zip", "version https://git-lfs.github.com/spec/v1\n");
    folder.write("in/model.xml", "<?xml version='1.0'?><ifc:ifcXML/>");
    assert_eq!(
        outcomes(&check_in(&folder, "in")),
        ["in/cut.zip error", "in/lfs.zip error", "in/model.xml error"]
    );
}

#[test]
fn an_archive_in_a_folder_that_holds_only_rules_is_named() {
    let folder = folder_with_rules();
    folder.write("in/a.ifc", passing_model());
    folder.write("in/r.zip", zip(&[("fire.ids", named_walls().as_bytes())]));
    let report = check_in(&folder, "in");
    assert_eq!(outcomes(&report), ["in/a.ifc pass"]);
    assert_says(&skipped(&report).concat(), "fire.ids");
}

#[cfg(unix)]
#[test]
fn a_broken_link_is_an_error_only_if_it_could_be_a_model_or_an_ids() {
    use std::os::unix::fs::symlink;

    let folder = folder_with_rules();
    folder.write("in/a.ifc", passing_model());
    symlink("gone", folder.path("in/latest")).unwrap();
    symlink("gone", folder.path("in/notes.txt")).unwrap();
    symlink(".", folder.path("in/loop")).unwrap();
    assert_eq!(outcomes(&check_in(&folder, "in")), ["in/a.ifc pass"]);

    symlink("gone", folder.path("in/b.ifc")).unwrap();
    symlink("gone", folder.path("in/c.zip")).unwrap();
    assert_eq!(
        outcomes(&check_in(&folder, "in")),
        ["in/a.ifc pass", "in/b.ifc error", "in/c.zip error"]
    );
}

#[cfg(unix)]
#[test]
fn a_pipe_in_a_folder_is_named_and_not_opened() {
    let folder = folder_with_rules();
    folder.write("in/a.ifc", passing_model());
    let pipes = ["in/pipe.ifc", "in/pipe.ids", "in/pipe.xml", "in/pipe"];
    let mut mkfifo = std::process::Command::new("mkfifo");
    mkfifo.args(pipes.map(|pipe| folder.path(pipe)));
    assert!(mkfifo.status().unwrap().success());

    let report = check_in(&folder, "in");
    assert_eq!(outcomes(&report), ["in/a.ifc pass"]);
    assert_eq!(skipped(&report).len(), 3);
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_utf8_stay_distinct() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let folder = folder_with_rules();
    for name in [b"T\xE4r.ifc", b"T\xFCr.ifc"] {
        let path = folder.path("").join(OsStr::from_bytes(name));
        std::fs::write(path, passing_model()).unwrap();
    }
    assert_eq!(
        outcomes(&check_in(&folder, "*.ifc")),
        ["T%E4r.ifc pass", "T%FCr.ifc pass"]
    );
}

/// Passing models, for wildcards and exclusions to pick from.
fn delivery() -> Folder {
    let folder = folder_with_rules();
    let model = passing_model();
    folder.write("in/ARC[2].ifc", &model);
    folder.write("in/ARC.pdf", "%PDF");
    folder.write("in/STR.ifc", &model);
    folder.write("in/old/ARC.ifc", &model);
    let members = [("ELE.ifc", &model[..]), ("old/ELE.ifc", &model[..])];
    folder.write("in/MEP.zip", zip(&members));
    folder
}

fn models(folder: &Folder, arguments: &str) -> Vec<String> {
    let outcomes = outcomes(&check_in(folder, arguments));
    let path = |outcome: &String| outcome.strip_suffix(" pass").unwrap().to_owned();
    outcomes.iter().map(path).collect()
}

#[test]
fn wildcards_are_expanded() {
    let folder = delivery();
    let matches = |pattern| models(&folder, pattern);
    assert_eq!(matches("in/*.ifc"), ["in/ARC[2].ifc", "in/STR.ifc"]);
    assert_eq!(matches(r"in\S??.ifc"), ["in/STR.ifc"]);
    assert_eq!(matches("in/ARC*"), ["in/ARC[2].ifc"]);
    assert_eq!(matches("in/ARC[2]*"), ["in/ARC[2].ifc"]);
    assert_eq!(matches("in/{STR,ELE}*"), ["in/STR.ifc"]);
    assert_eq!(matches("**/ARC.ifc"), ["in/old/ARC.ifc"]);
    assert_eq!(matches("i*/o*"), ["in/old/ARC.ifc"]);
    assert_eq!(matches("in/MEP.zip/E*"), ["in/MEP.zip/ELE.ifc"]);
}

#[test]
fn a_wildcard_that_matches_nothing_is_an_error() {
    let folder = delivery();
    for pattern in ["in/*CIV*", "out/*.ifc", "in/*.pdf"] {
        let refused = folder.run(&format!("check rules.ids in/STR.ifc {pattern}"));
        assert_eq!(refused.code, 2);
        assert_says(
            &refused.stderr,
            &format!("{pattern}: the pattern matches no"),
        );
    }
}

#[test]
fn a_folder_whose_backslash_swallowed_its_closing_quote_is_explained() {
    let refused = run(&["check", r#"C:\t\models" rules.ids"#]);
    assert_eq!(refused.code, 2);
    assert_says(&refused.stderr, "arrived as one argument");
    assert_says(&refused.stderr, r#"the last backslash: "C:\t\models""#);
}

#[test]
fn an_exclusion_leaves_out_files_folders_and_members() {
    let folder = delivery();
    let without = |pattern| models(&folder, &format!("in --exclude {pattern}"));
    let current = ["in/ARC[2].ifc", "in/MEP.zip/ELE.ifc", "in/STR.ifc"];
    assert_eq!(without("old"), current);
    assert_eq!(without("**/old/**"), current);
    assert_eq!(
        without("ELE*"),
        ["in/ARC[2].ifc", "in/STR.ifc", "in/old/ARC.ifc"]
    );
}

#[test]
fn an_exclusion_with_a_slash_starts_in_the_current_folder() {
    let folder = delivery();
    let without = |pattern| models(&folder, &format!("in/old in/STR.ifc --exclude {pattern}"));
    assert_eq!(without("./in/old/"), ["in/STR.ifc"]);
    assert_eq!(without(r"in\S*"), ["in/old/ARC.ifc"]);
    assert_eq!(without("old/*"), ["in/old/ARC.ifc", "in/STR.ifc"]);
}
