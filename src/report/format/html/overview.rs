//! The top of the page: the verdict, the figures, the options and the matrix.

use super::tone;
use crate::findings::{Check, Ids, Model, Report, Specification, Status};
use crate::phrase::{counted, file_name, number, percent, prose, quoted};
use crate::report::words::{LabelCounts, verdict};

pub struct Overview<'r> {
    pub title: String,
    pub verdict: String,
    pub tone: &'static str,
    pub figures: Vec<Figure>,
    /// The options that bear on the verdict, as they are typed.
    pub flags: Vec<String>,
    pub ids_files: Vec<Ids<'r>>,
    pub matrix: Vec<MatrixRow<'r>>,
}

/// A headline number.
pub struct Figure {
    pub name: &'static str,
    pub value: String,
    pub note: String,
}

pub struct MatrixRow<'r> {
    pub model: Model<'r>,
    /// A cell for each IDS file. It is empty if the model was not held to that file.
    pub cells: Vec<Option<MatrixCell<'r>>>,
}

pub struct MatrixCell<'r> {
    pub check: Check<'r>,
    pub text: String,
    pub tone: &'static str,
}

impl<'r> Overview<'r> {
    pub fn of(report: &'r Report) -> Self {
        let ids_files: Vec<_> = report.used_ids_files().collect();
        let matrix = report.models().map(|model| matrix_row(model, &ids_files));
        Self {
            title: title(report),
            verdict: verdict::of_run(report),
            tone: tone(report.status(), verdict::is_plain_pass(report)),
            figures: vec![
                specifications_met(report),
                checks_met(report),
                elements_checked(report),
                tasks_open(report),
            ],
            flags: flags(report),
            matrix: matrix.collect(),
            ids_files,
        }
    }
}

impl MatrixRow<'_> {
    /// The share of the model's elements that was checked.
    pub fn coverage(&self) -> String {
        let coverage = self.model.coverage();
        coverage.map_or("–".to_owned(), |all| percent(all.checked, all.elements))
    }
}

impl<'r> MatrixCell<'r> {
    pub fn of(check: Check<'r>) -> Self {
        let counts = LabelCounts::of(check.specifications());
        let is_plain_pass = check.status() == Status::Pass && counts.passed > 0;
        Self {
            check,
            text: verdict::of_check(check),
            tone: tone(check.gate_status(), is_plain_pass),
        }
    }
}

fn matrix_row<'r>(model: Model<'r>, ids_files: &[Ids]) -> MatrixRow<'r> {
    let cell = |ids: &Ids| {
        let check = model.checks().find(|check| check.ids().index == ids.index);
        check.map(MatrixCell::of)
    };
    MatrixRow {
        model,
        cells: ids_files.iter().map(cell).collect(),
    }
}

fn title(report: &Report) -> String {
    if let Some(title) = &report.options().title {
        return prose(title);
    }
    match report.models().collect::<Vec<_>>()[..] {
        [only] => file_name(only.path()).to_owned(),
        ref models => format!("Delivery of {}", counted(models.len(), "model", "models")),
    }
}

fn specifications_met(report: &Report) -> Figure {
    let counts = LabelCounts::of(report.specifications());
    let in_use = counts.all() - counts.unused;
    let note = match counts.unused {
        0 => String::new(),
        unused => format!("{} more applied to nothing", number(unused)),
    };
    Figure {
        name: "Specifications met",
        value: format!("{} of {}", number(counts.passed), number(in_use)),
        note,
    }
}

/// One check is one element held to one specification. A specification whose verdict rests on no
/// element counts as one check.
fn checks_met(report: &Report) -> Figure {
    let mut met = 0;
    let mut all = 0;
    let is_in_use = |specification: &Specification| !specification.is_unused();
    for specification in report.specifications().filter(is_in_use) {
        all += specification.applicable().max(1);
        met += match specification.status() {
            Status::Pass => specification.passed().max(1),
            Status::Fail | Status::Error => specification.passed(),
        };
    }
    Figure {
        name: "Checks met",
        value: percent(met, all),
        note: format!("{} of {}", number(met), number(all)),
    }
}

fn elements_checked(report: &Report) -> Figure {
    let mut checked = 0;
    let mut all = 0;
    for coverage in report.models().filter_map(Model::coverage) {
        checked += coverage.checked;
        all += coverage.elements;
    }
    Figure {
        name: "Elements checked",
        value: percent(checked, all),
        note: format!("{} of {}", number(checked), number(all)),
    }
}

fn tasks_open(report: &Report) -> Figure {
    let tasks = report.models().map(|model| model.tasks().len()).sum();
    let failures = report.specifications().map(Specification::open_count).sum();
    Figure {
        name: "Tasks",
        value: number(tasks),
        note: counted(failures, "open failure", "open failures"),
    }
}

fn flags(report: &Report) -> Vec<String> {
    let options = report.options();
    let mut flags = vec![format!("--containment {}", options.containment.name())];
    if options.subtypes {
        flags.push("--subtypes".to_owned());
    }
    if options.lenient {
        flags.push("--lenient".to_owned());
    }
    if let Some(encoding) = &options.encoding {
        flags.push(format!("--encoding {encoding}"));
    }
    for text in &options.only_any {
        flags.push(format!("--only {}", quoted(text)));
    }
    for pattern in &options.exclude {
        flags.push(format!("--exclude {}", quoted(pattern)));
    }
    for code in &options.allow {
        flags.push(format!("--allow {code}"));
    }
    if options.deny_warnings {
        flags.push("--deny-warnings".to_owned());
    }
    if let Some(minimum) = options.min_coverage {
        flags.push(format!("--min-coverage {minimum}"));
    }
    match report.comparison() {
        Some(earlier) if earlier.accepts_known => {
            flags.push(format!("--baseline {}", earlier.path));
        }
        Some(earlier) => flags.push(format!("--compare {}", earlier.path)),
        None => {}
    }
    flags
}
