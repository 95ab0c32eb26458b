//! CSV and XLSX.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Data, Reader};
use ids_partof::{Baseline, Format, Input, Options};

use super::scenes::*;
use crate::cli::folder::{Folder, finish};
use crate::support::*;

const RELEASED_COLUMNS: &str = "model,ids,specification,requirement,code,message,cause,help,\
    instructions,global_id,class,name,tag,type_name,storey,id,line,expected,found,path,\
    fingerprint,baseline,";
const RELEASED_SUMMARY_COLUMNS: &str =
    "model,ids,specification,status,applicable,passed,failed,new,known,fixed,message,";

struct Table {
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    fn of_csv(bytes: &[u8]) -> Self {
        let mut reader = csv::Reader::from_reader(bytes);
        Self {
            headings: reader.headers().unwrap().deserialize(None).unwrap(),
            rows: reader.deserialize().map(Result::unwrap).collect(),
        }
    }

    fn of_sheet(workbook: &[u8], name: &str) -> Self {
        let range = open(workbook).worksheet_range(name).unwrap();
        let texts = |row: &[Data]| row.iter().map(Data::to_string).collect();
        let mut rows = range.rows().map(texts);
        Self {
            headings: rows.next().unwrap(),
            rows: rows.collect(),
        }
    }

    fn column(&self, heading: &str) -> Vec<&str> {
        let index = self.headings.iter().position(|found| found == heading);
        self.rows.iter().map(|row| &*row[index.unwrap()]).collect()
    }

    /// The first row with this value in this column.
    fn row(&self, heading: &str, value: &str) -> HashMap<&str, &str> {
        let index = self.column(heading).iter().position(|cell| *cell == value);
        let cells = self.rows[index.unwrap()].iter().map(String::as_str);
        let headings = self.headings.iter().map(String::as_str);
        headings.zip(cells).collect()
    }
}

fn open(workbook: &[u8]) -> calamine::Xlsx<Cursor<&[u8]>> {
    calamine::Xlsx::new(Cursor::new(workbook)).unwrap()
}

#[test]
fn released_sheets_and_columns_keep_their_places() {
    let workbook = bytes(&awkward(), Format::Xlsx);
    assert_eq!(
        open(&workbook).sheet_names(),
        ["Summary", "Failures", "To do", "Coverage"]
    );
    let summary = Table::of_sheet(&workbook, "Summary").headings.join(",");
    assert!(summary.starts_with(RELEASED_SUMMARY_COLUMNS), "{summary}");

    let csv = Table::of_csv(&bytes(&awkward(), Format::Csv));
    assert!(csv.headings.join(",").starts_with(RELEASED_COLUMNS));
    assert_eq!(
        Table::of_sheet(&workbook, "Failures").headings,
        csv.headings
    );
}

#[test]
fn csv_cells_cannot_act_on_a_spreadsheet_or_terminal() {
    let table = Table::of_csv(&bytes(&awkward(), Format::Csv));
    assert_eq!(
        table.column("name"),
        [&format!("'{AWKWARD_NAME}"), "\u{FFFD}[2J\u{FFFD}", ""]
    );
}

#[test]
fn a_row_has_its_path_and_its_models_coverage() {
    let table = Table::of_csv(&bytes(&awkward(), Format::Csv));
    assert_eq!(
        table.column("code"),
        [
            "partof-other-whole",
            "partof-other-whole",
            "ids-unknown-element"
        ]
    );
    let row = table.row("id", "10");
    assert_says(row["path"], "contained in IfcBuildingStorey \"Ground\"");
    assert_says(row["coverage"], "2 of 4 elements");
}

#[test]
fn a_workbook_holds_names_as_text_and_counts_as_numbers() {
    let workbook = bytes(&awkward(), Format::Xlsx);
    let failures = Table::of_sheet(&workbook, "Failures");
    assert_eq!(failures.column("name")[0], AWKWARD_NAME);
    assert_eq!(failures.column("tag")[0], "<r>&</r>");
    let formulas = open(&workbook).worksheet_formula("Failures").unwrap();
    assert!(formulas.is_empty());
    let summary = open(&workbook).worksheet_range("Summary").unwrap();
    assert_eq!(summary[(1, 6)], Data::Float(2.0));
}

#[test]
fn a_workbook_says_what_was_not_checked() {
    let workbook = bytes(&awkward(), Format::Xlsx);
    assert_eq!(
        Table::of_sheet(&workbook, "Summary").column("status"),
        ["fail", "pass", "invalid", "unused"]
    );
    let coverage = Table::of_sheet(&workbook, "Coverage");
    assert_eq!(coverage.row("Class", "All classes")["Checked"], "2");
    assert_eq!(coverage.row("Class", "IfcColumn")["Not checked"], "1");
}

#[test]
fn a_workbook_clips_long_names() {
    let workbook = bytes(&long_names(), Format::Xlsx);
    for sheet in ["Summary", "Failures", "To do"] {
        let table = Table::of_sheet(&workbook, sheet);
        assert!(!holds_long_name(&table.rows.concat().join(" ")), "{sheet}");
    }
}

#[test]
fn an_empty_table_means_a_pass() {
    let passing = passing_wall("", &Options::default());
    assert!(Table::of_csv(&bytes(&passing, Format::Csv)).rows.is_empty());

    for Blocked { code, report } in blocked_runs() {
        let csv = Table::of_csv(&bytes(&report, Format::Csv));
        assert_eq!(csv.column("code"), [code]);
        let summary = Table::of_sheet(&bytes(&report, Format::Xlsx), "Summary");
        let statuses = summary.column("status");
        assert!(statuses.contains(&report.status().name()), "{code}");
    }
}

#[test]
fn a_known_lack_of_elements_has_its_fingerprint() {
    let mut report = check(walls(1), &rule(&entity("IFCDOOR"), ""));
    let stored = Input::bytes("known.json", bytes(&report, Format::Json));
    report.compare(&Baseline::load(stored).unwrap()).unwrap();

    let table = Table::of_csv(&bytes(&report, Format::Csv));
    let row = table.row("code", "nothing-applies");
    assert_says(row["requirement"], "at least one IfcDoor");
    assert_eq!(row["baseline"], "known");
    assert_eq!(row["fingerprint"], verdict(&report)["fingerprint"]);
}

#[test]
fn a_waived_failure_keeps_its_row_and_has_no_task() {
    let folder = two_weeks("--compare", "csv");
    let table = Table::of_csv(folder.read("week-2.csv").as_bytes());
    let row = table.row("waived", "waived");
    assert_eq!(row["type_name"], "Shower screen");
    assert_eq!(row["waiver_reason"], "Free-standing by design");
    assert_eq!(row["waiver_approved_by"], "Client");
    assert_eq!(row["task"], "");
    assert_eq!(table.row("baseline", "new")["assignee"], "mep@example.com");
}

#[test]
fn a_workbook_lists_the_tasks_and_what_was_resolved() {
    let folder = two_weeks("--compare", "xlsx");
    let workbook = std::fs::read(folder.path("week-2.xlsx")).unwrap();
    let mut listing = String::new();
    for sheet in ["To do", "Resolved"] {
        let table = Table::of_sheet(&workbook, sheet);
        for row in &table.rows {
            for (heading, cell) in table.headings.iter().zip(row) {
                listing += format!("{heading}: {cell}").trim_end();
                listing += "\n";
            }
            listing += "\n";
        }
    }
    insta::assert_snapshot!(listing);
}

fn folder_of_many_failures() -> Folder {
    let folder = Folder::empty();
    folder.write("walls.ifc", walls(500));
    folder.write("rules.ids", rule(&entity("IFCWALL"), &material("")));
    folder
}

#[test]
#[cfg(unix)]
fn a_missing_temporary_folder_is_named() {
    let folder = folder_of_many_failures();
    let mut command = folder.command("check walls.ifc rules.ids -o report.xlsx");
    let run = finish(command.env("TMPDIR", folder.path("gone")));
    assert_says(&run.stderr, "needs a temporary file");
    assert_says(&run.stderr, "gone: No such file or directory");
    assert_eq!(run.code, 2);
}

#[test]
#[cfg(unix)]
fn a_temporary_file_that_cannot_grow_is_an_error_and_no_panic() {
    let folder = folder_of_many_failures();
    let script = r#"trap '' XFSZ; ulimit -f 100; "$0" check walls.ifc rules.ids -o report.xlsx"#;
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_ids-partof")]);
    let run = finish(shell.current_dir(folder.path("")));
    assert_says(&run.stderr, "needs a temporary file");
    assert_says(&run.stderr, "File too large");
    assert!(!run.stderr.contains("panic"), "{}", run.stderr);
    assert_eq!(run.code, 2);
    assert_eq!(folder.files_in(""), ["rules.ids", "walls.ifc"]);
}
