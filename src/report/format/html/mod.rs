//! The acceptance record: one page that needs no network.
//!
//! The modules choose what the page shows, and `templates/` lays that out.

mod escape;
mod limits;
mod outline;
mod overview;
mod review;
mod specifications;
mod tasks;

use std::io::{self, Write};

use askama::Template;

use super::date::Date;
use super::{TOOL, VERSION};
use crate::error::Warning;
use crate::findings::{Check, Model, Report, RunWarning, Specification, Status};
use crate::phrase::{self, clipped, counted, file_name, heading, label, number, prose, quoted};
use crate::report::words::progress::{self, Progress};
use crate::report::words::task::type_line;
use crate::report::words::{self, Listing, coverage, distinct, hints, verdict};
use limits::{Limits, Listed, budget};
use outline::Outline;
use overview::Overview;
use review::{Resolution, WaiverRow};
use specifications::CheckSection;
use tasks::TaskCard;

/// A list of elements that is no longer than this starts out unfolded.
const MAX_UNFOLDED: usize = 5;
/// More systems and groups than this start out folded, or they would push the tasks far down.
const MAX_UNFOLDED_GROUPS: usize = 12;
/// A rule with a long list of allowed values shows this much of each end until it is unfolded.
const PREVIEW_CHARACTERS: usize = 110;
/// An invalid specification has a line for each of its mistakes, of which there can be any number.
const MAX_MESSAGE_CHARACTERS: usize = 5_000;

#[derive(Template)]
#[template(path = "page.html", config = "src/report/format/html/askama.toml")]
struct Page<'r> {
    report: &'r Report,
    date: String,
    overview: Overview<'r>,
    run_warnings: Listed<&'r RunWarning>,
    unused_everywhere: Listed<Specification<'r>>,
    sections: Vec<ModelSection<'r>>,
    waivers: Vec<WaiverRow<'r>>,
    /// Whether any list leaves something out.
    is_abridged: bool,
}

/// All that the page says of one model.
struct ModelSection<'r> {
    model: Model<'r>,
    progress: Progress,
    outline: Outline,
    tasks: Listed<TaskCard<'r>>,
    checks: Vec<CheckSection<'r>>,
    resolution: Resolution<'r>,
    warnings: Listed<&'r Warning>,
}

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut limits = Limits::new(report.options().all);
    let most_warnings = limits.share(budget::WARNINGS, [report.warnings().len()]);
    let unused = distinct::unused_everywhere(report);
    let most_unused = limits.share(budget::SPECIFICATIONS, [unused.len()]);
    let page = Page {
        report,
        date: Date::of_run(report.options())?.day(),
        overview: Overview::of(report),
        run_warnings: Listed::first(report.warnings(), most_warnings),
        unused_everywhere: Listed::first(unused, most_unused),
        sections: model_sections(report, &mut limits),
        waivers: review::waivers(report, &mut limits),
        is_abridged: limits.has_cut,
    };
    page.write_into(out)
}

impl Page<'_> {
    const STYLE: &'static str = include_str!("report.css");
    const SCRIPT: &'static str = include_str!("report.js");
}

fn model_sections<'r>(report: &'r Report, limits: &mut Limits) -> Vec<ModelSection<'r>> {
    let outline_shares = outline::Shares::new(report, limits);
    let task_shares = tasks::Shares::new(report, limits);
    let specification_shares = specifications::Shares::new(report, limits);
    let most_resolved = limits.share(budget::RESOLVED, report.models().map(Resolution::length));
    let warning_count = |model: Model| distinct::warnings(model.checks()).len();
    let most_warnings = limits.share(budget::WARNINGS, report.models().map(warning_count));

    let mut sections = Vec::new();
    for model in report.models() {
        let of_check = |check| CheckSection::of(check, &specification_shares);
        sections.push(ModelSection {
            model,
            progress: Progress::of(model.specifications()),
            outline: Outline::of(model, &outline_shares),
            tasks: tasks::cards(model, &task_shares),
            checks: model.checks().map(of_check).collect(),
            resolution: Resolution::of(model, most_resolved),
            warnings: Listed::first(distinct::warnings(model.checks()), most_warnings),
        });
    }
    sections
}

/// The `id` of a part of the page, which links lead to.
trait Anchor {
    fn anchor(&self) -> String;
}

impl Anchor for Model<'_> {
    fn anchor(&self) -> String {
        format!("model-{}", self.index + 1)
    }
}

impl Anchor for Check<'_> {
    fn anchor(&self) -> String {
        format!("{}-ids-{}", self.model().anchor(), self.index + 1)
    }
}

impl Anchor for Specification<'_> {
    fn anchor(&self) -> String {
        format!("{}-{}", self.check().anchor(), self.index + 1)
    }
}

/// Both ends of a rule that is too long to show at first. Its long list is between them.
fn preview(text: &str) -> Option<String> {
    let length = text.chars().count();
    if length <= 4 * PREVIEW_CHARACTERS {
        return None;
    }
    let end: String = text.chars().skip(length - PREVIEW_CHARACTERS).collect();
    Some(format!("{} {end}", clipped(text, PREVIEW_CHARACTERS)))
}

/// The class that colours a verdict. Green is kept for a pass with no failure behind it.
fn tone(status: Status, is_plain_pass: bool) -> &'static str {
    match status {
        Status::Pass if !is_plain_pass => "qualified",
        _ => status.name(),
    }
}
