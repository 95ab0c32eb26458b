//! What the reports say.

mod explanations;
mod json;
mod junit;
mod markdown;
mod partition;
mod tasks;
mod text;

use ids_partof::gate::{Date, Waiver};
use ids_partof::{Baseline, Format, Input, Options, Report, Rules};

use crate::support::{bytes, read};

const WORKSHOP: &str = "fixtures/reports/workshop.ifc";
const STRUCTURE: &str = "fixtures/reports/structure.ids";
const DATA: &str = "fixtures/reports/data.ids";

/// A name that would act in a terminal, in Markdown or in XML.
const HOSTILE: &str = "@octocat #5 `a` <b>*x*</b> | \u{1b}[31m https://example.com";

/// The text of a model, under the name `workshop.ifc`, against IDS files.
fn check_workshop(model: &str, ids_files: &[&str], options: &Options) -> Report {
    let rules = Rules::load(ids_files.iter().map(Input::file), options).unwrap();
    rules.check([Input::bytes("workshop.ifc", model)])
}

fn workshop(ids_files: &[&str]) -> Report {
    check_workshop(&read(WORKSHOP), ids_files, &Options::default())
}

fn as_baseline(report: &Report) -> Baseline {
    Baseline::load(Input::bytes("last-week.json", bytes(report, Format::Json))).unwrap()
}

fn waive(report: &mut Report, waivers: &[Waiver]) {
    report.waive(waivers, Date::new(2027, 1, 1).unwrap());
}

/// The workshop a week on, against its first report: the pump has left its room, the door "Back"
/// has become a window, the loose beam has a new GlobalId, and two specifications are waived.
fn second_week() -> Report {
    let first = read(WORKSHOP);
    let model = first
        .replace("(#30),#4)", "(#30),#3)")
        .replace("#11=IFCDOOR(", "#11=IFCWINDOW(")
        .replace(&global_id_of(&first, "#25="), "0000000000000000000025");
    let mut report = check_workshop(&model, &[STRUCTURE], &Options::default());

    let mut fans = Waiver::new("Fans are in a system", "A distribution system will do");
    fans.approved_by = Some("Client".to_owned());
    fans.until = Date::new(2027, 3, 31);
    let survey_point = Waiver::new("Survey point", "Not surveyed yet");
    waive(&mut report, &[fans, survey_point]);
    report
        .compare(&as_baseline(&workshop(&[STRUCTURE])))
        .unwrap();
    report
}

/// The first string of the record that starts so.
fn global_id_of(model: &str, start: &str) -> String {
    let record = model.lines().find(|line| line.starts_with(start)).unwrap();
    record.split('\'').nth(1).unwrap().to_owned()
}
