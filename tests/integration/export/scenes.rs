//! The runs that every format is tried on.

use ids_partof::{Input, Options, Report, Rules};

use crate::cli::folder::Folder;
use crate::support::*;

/// The name of the first beam in `awkward.ifc`. That of the second holds control characters.
pub const AWKWARD_NAME: &str = "=1+1 <script>&\"[a](b){0}";

/// Two failures of one cause, a pass, an invalid specification and an unused one. The names try to
/// be markup, and a column is neither checked nor placed.
pub fn awkward() -> Report {
    awkward_as("my models/awkward.ifc", &Options::default())
}

pub fn awkward_as(model_path: &str, options: &Options) -> Report {
    let ids = Input::file("fixtures/export/awkward.ids");
    let model = Input::bytes(model_path, read("fixtures/export/awkward.ifc"));
    Rules::load([ids], options).unwrap().check([model])
}

/// A named wall that passes, with these further records.
pub fn passing_wall(records: &str, options: &Options) -> Report {
    let model = model(&format!("#1=IFCWALL(@,'Wall',$,$,$,$,$,$);{records}"));
    let ids = rule(&entity("IFCWALL"), &attribute("Name", ""));
    check_with(model, &ids, options)
}

/// A run in which no element fails and which still does not pass, with the code that says why.
pub struct Blocked {
    pub code: &'static str,
    pub report: Report,
}

pub fn blocked_runs() -> Vec<Blocked> {
    let short_record = "#2=IFCWALL(@,'Short');";
    let column = "#2=IFCCOLUMN(@,$,$,$,$,$,$,$);";
    let lost_storey = "#2=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#1),#99);";
    let doors = rule(&entity("IFCDOOR"), "");
    let outside_spaces = rule(&entity("IFCWALL"), &prohibited(&part_of("", "IFCSPACE")));
    let wall = "#1=IFCWALL(@,$,$,$,$,$,$,$);";
    vec![
        Blocked {
            code: "attribute-count",
            report: passing_wall(short_record, &options(|set| set.deny_warnings = true)),
        },
        Blocked {
            code: "coverage-low",
            report: passing_wall(column, &options(|set| set.min_coverage = Some(80.0))),
        },
        Blocked {
            code: "model-incomplete",
            report: check(model(&format!("{wall}{lost_storey}")), &outside_spaces),
        },
        Blocked {
            code: "file-empty",
            report: check("", &doors),
        },
        Blocked {
            code: "nothing-checked",
            report: rules(&doors, &Options::default()).check([]),
        },
    ]
}

/// A model of so many walls, which have no name and no material.
pub fn walls(count: usize) -> String {
    let records = (1..=count).map(|id| format!("#{id}=IFCWALL(@,$,$,$,$,$,$,$);\n"));
    model(&records.collect::<String>())
}

/// A failure in which the element, its tag and the specification have names of 50 KB.
pub fn long_names() -> Report {
    let name = "x".repeat(50_000);
    let model = model(&format!("#1=IFCWALL(@,'{name}',$,$,$,$,'{name}',$);"));
    let specification = named_specification(&name, &entity("IFCWALL"), &attribute("Name", "Wall"));
    check(model, &ids(&specification))
}

/// Whether a text holds more of one of the [`long_names`] than anyone would read.
pub fn holds_long_name(text: &str) -> bool {
    text.contains(&"x".repeat(2_001))
}

/// The Harbour office after its second week, in which one failure was waived, some were fixed or
/// removed, one is new, and a model was renamed. The reports are `week-1.*` and `week-2.*`.
pub fn two_weeks(flag: &str, extension: &str) -> Folder {
    let folder = Folder::first_week();
    let first = folder.run(&format!("check -o week-1.json -o week-1.{extension}"));
    assert_eq!(first.code, 1, "{}", first.stderr);

    folder.rename("delivery", "week-1");
    folder.rename("week-2", "delivery");
    let project = folder.read("ids-partof.toml") + &folder.read("waiver.toml");
    folder.write("ids-partof.toml", project);
    let second = folder.run(&format!("check {flag} week-1.json -o week-2.{extension}"));
    assert_eq!(second.code, 1, "{}", second.stderr);
    folder
}
