//! A summary for a pull-request comment: the verdict, the tasks, and what does not pass.

use std::io::{self, Write};

use super::TOOL;
use crate::error::printable;
use crate::findings::{Failure, Model, Report, Specification, Status, Task};
use crate::phrase::{self, counted, listed_lazily, number, prose};
use crate::report::words::progress::{self, Progress};
use crate::report::words::{
    self, Label, Listing, Passage, coverage, distinct, hints, review, task, verdict, warnings,
};

/// GitHub refuses a comment of over 65,536 characters, and a job may post more than this report.
const MAX_BYTES: usize = 30_000;
/// Room that the other sections leave for the warnings, which come last.
const BYTES_FOR_WARNINGS: usize = 6_000;
const MAX_SPAN_CHARACTERS: usize = 600;
const MAX_TASKS: usize = 10;
const MAX_PASSAGES: usize = 3;
const MAX_NAMES: usize = 3;
const MAX_UNUSED_NAMES: usize = 10;
const MAX_STEPS: usize = 6;

/// Sections are added until one does not fit.
struct Page {
    text: String,
    limit: usize,
    is_full: bool,
    left_out: usize,
}

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut page = Page {
        text: opening(report),
        limit: MAX_BYTES - BYTES_FOR_WARNINGS,
        is_full: false,
        left_out: 0,
    };
    for error in report.errors() {
        page.add(|| format!("\n**ERROR** {}\n", span(&error.summary())));
    }
    add_matrix(&mut page, report);
    for model in report.models().filter(|model| model.error().is_none()) {
        page.add(|| model_section(model));
    }
    add_specifications(&mut page, report);

    page.limit = MAX_BYTES;
    page.is_full = false;
    add_warnings(&mut page, report);
    if page.left_out > 0 {
        let sections = counted(page.left_out, "section is", "sections are");
        page.text += &format!("\n{sections} left out for length. The HTML report has them.\n");
    }
    out.write_all(page.text.as_bytes())
}

impl Page {
    fn add(&mut self, make_section: impl FnOnce() -> String) {
        if !self.is_full {
            let section = make_section();
            self.is_full = self.text.len() + section.len() > self.limit;
            if !self.is_full {
                self.text += &section;
                return;
            }
        }
        self.left_out += 1;
    }
}

fn opening(report: &Report) -> String {
    let mut text = format!("## {TOOL}: {}\n\n", verdict::of_run(report));
    if let Some(title) = &report.options.title {
        text += &format!("{}\n\n", span(title));
    }
    text += &verdict::sentences_with(report, span).join(" ");
    text.push('\n');
    for hint in hints::of_run(report) {
        text += &format!("\n{hint}\n");
    }
    text
}

/// A row for each check, as a matrix of many IDS files would be too wide.
fn add_matrix(page: &mut Page, report: &Report) {
    if report.checks().count() < 2 {
        return;
    }
    page.add(|| "\n| Model | IDS | Result |\n|---|---|---|\n".to_owned());
    // Within a table even a code span ends at a bare pipe.
    let cell = |path| span(path).replace('|', "\\|");
    for check in report.checks() {
        let model = cell(check.model().path());
        let ids = cell(check.ids().path());
        page.add(|| format!("| {model} | {ids} | {} |\n", verdict::of_check(check)));
    }
}

fn model_section(model: Model) -> String {
    let mut facts = Vec::new();
    if let Some(assignee) = model.assignee() {
        facts.push(format!("Assigned to {}.", span(assignee)));
    }
    facts.extend(coverage::checked(model));
    facts.extend(coverage::unchecked_classes_with(model, span));
    facts.extend(progress::partner_with(model, span));
    if model.report.comparison().is_some() && model.report.models().len() > 1 {
        let changes = Progress::of(model.specifications()).changes();
        facts.push(format!("Failures: {changes}."));
    }
    let mut section = format!("\n### {}\n\n{}\n", span(model.path()), facts.join(" "));

    let tasks = task::worth_showing(model);
    let shown = tasks.len().min(MAX_TASKS);
    if shown > 0 {
        section.push('\n');
    }
    for &task in &tasks[..shown] {
        section += &task_item(task);
    }
    let rest = model.tasks().len() - shown;
    if rest > 0 && shown > 0 {
        section += &format!("- and {}\n", counted(rest, "more task", "more tasks"));
    } else if rest > 0 {
        let tasks = counted(rest, "task is", "tasks are");
        section += &format!("\n{tasks} open, with no new failure.\n");
    }
    section
}

fn task_item(task: Task) -> String {
    let mut item = format!("- [ ] {}\n", span(&task::marked_title(task)));
    for detail in task.outline() {
        item += &format!("  - {}\n", span(&detail));
    }
    if !task.types().is_empty() {
        let types = task.types().iter();
        let types =
            types.map(|count| format!("{} ({})", name(&count.name), number(count.elements)));
        item += &format!("  - Types: {}\n", listed_lazily(types, MAX_NAMES));
    }
    item
}

fn add_specifications(page: &mut Page, report: &Report) {
    for check in report.checks() {
        let is_told = |specification: &Specification| {
            let has_news = specification
                .baseline()
                .is_some_and(|diff| !diff.resolved.is_empty());
            specification.status() != Status::Pass || has_news
        };
        let told: Vec<_> = check.specifications().filter(is_told).collect();
        if told.is_empty() {
            continue;
        }
        let model = span(check.model().path());
        let ids = span(check.ids().path());
        page.add(|| {
            format!(
                "\n### {model} against {ids}: {}\n",
                verdict::of_check(check)
            )
        });
        for specification in told {
            page.add(|| specification_section(specification));
        }
    }
    let unused = distinct::unused_everywhere(report);
    if !unused.is_empty() {
        let names = listed_lazily(
            unused.iter().map(|unused| name(unused.name())),
            MAX_UNUSED_NAMES,
        );
        page.add(|| format!("\n**UNUSED** Optional, and applied in no model: {names}\n"));
    }
}

fn specification_section(specification: Specification) -> String {
    let mut items = Vec::new();
    if specification.label() == Label::Fail {
        items.extend(specification.description().map(prose_span));
    }
    if specification.lacks_elements() {
        items.push(span(&specification.existence_rule(Listing::Brief)));
    }
    items.extend(specification.message().as_deref().map(span));
    let passages = Passage::all_of(specification);
    items.extend(passages.iter().take(MAX_PASSAGES).map(passage_item));
    let left_out = passages.iter().skip(MAX_PASSAGES).flat_map(Passage::causes);
    if let more @ 1.. = left_out.count() {
        items.push(format!(
            "and {}",
            counted(more, "more cause", "more causes")
        ));
    }
    for note in review::notes(specification, MAX_NAMES) {
        items.push(format!("{}: {}", note.label, span(&note.text)));
    }

    let label = specification.label().name().to_ascii_uppercase();
    let mut tally = specification.tally();
    let progress = Progress::of([specification]);
    if progress.has_changes() {
        tally += &format!("; {}", progress.changes());
    }
    let mut section = format!("\n**{label}** {} ({tally})\n", name(specification.name()));
    items.retain(|item| !item.is_empty());
    if !items.is_empty() {
        section.push('\n');
    }
    for item in items {
        section += &format!("- {item}\n");
    }
    section
}

fn passage_item(passage: &Passage) -> String {
    let cause = passage.first();
    let mut item = format!("**{}**{}", span(&passage.message()), progress::marks(cause));
    let mut add = |label: &str, text: &str| {
        if !text.trim().is_empty() {
            item += &format!("\n  - {label}: {}", span(text));
        }
    };
    add("Rule", &passage.rule());
    if let Some(failure) = cause.examples().next() {
        add("Example", &example(failure));
    }
    if let Some(help) = cause.help() {
        add("Help", &help);
    }
    if let Some(instructions) = passage.instructions().first() {
        add("Instructions", instructions);
    }
    item
}

fn example(failure: Failure) -> String {
    let mut steps: Vec<_> = failure.path().take(MAX_STEPS).map(words::step).collect();
    if failure.is_path_truncated() || failure.path().len() > MAX_STEPS {
        steps.push("and further up".to_owned());
    }
    let detail = if steps.is_empty() {
        failure.statement().sentence
    } else {
        steps.join(" → ")
    };
    let element = failure.element();
    format!(
        "{} ({}): {detail}",
        words::element(element),
        words::place(element)
    )
}

fn add_warnings(page: &mut Page, report: &Report) {
    let kinds = warnings::by_code(report);
    if !kinds.is_empty() {
        page.add(|| "\n### Warnings\n\n".to_owned());
    }
    for kind in kinds {
        page.add(|| {
            let mut item = format!("- `{}` ({})\n", kind.code, number(kind.count));
            for line in &kind.lines {
                item += &format!("  - {}\n", span(line));
            }
            item
        });
    }
}

fn name(name: &str) -> String {
    span(&phrase::heading(name))
}

/// An author's own words. Blank ones give nothing.
fn prose_span(text: &str) -> String {
    match prose(text) {
        text if text.is_empty() => text,
        text => span(&text),
    }
}

/// Text from a file, as a code span. Only there does GitHub neither mention `@name` nor link `#5`.
fn span(text: &str) -> String {
    let text = phrase::clipped(&phrase::flattened(text), MAX_SPAN_CHARACTERS);
    let text = printable(&text);
    let runs = text.split(|character| character != '`');
    let fence = "`".repeat(runs.map(str::len).max().unwrap_or(0) + 1);
    // A reader strips one space from each end, which keeps the text apart from the fence.
    let needs_room = text.is_empty() || text.starts_with('`') || text.ends_with('`');
    let room = if needs_room { " " } else { "" };
    format!("{fence}{room}{text}{room}{fence}")
}
