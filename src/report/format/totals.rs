//! The sentences about a whole run, model or check, which every report for people shares.

use foldhash::HashSet;

use crate::codes::{Code, WarningCode};
use crate::findings::{
    BaselineState, Cause, Check, Model, Remedy, Report, Specification, Status, Task,
};
use crate::phrase::{self, counted, file_name, listed, number};
use crate::report::words::{self, Label};

const MAX_UNCHECKED_CLASSES: usize = 5;
/// A flag is worth a word at the end if it would accept one failure in this many.
const FAILURES_PER_ACCEPTED: usize = 10;

/// Sets a name from a file apart from our own words, for a format that would act on it.
pub type MarkUp = fn(&str) -> String;

/// How many specifications have each label.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub passed: usize,
    pub failed: usize,
    pub invalid: usize,
    pub unused: usize,
    pub known: usize,
    pub waived: usize,
}

/// How many failures are in each state. A waived one is neither open, new nor known.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub new: usize,
    pub known: usize,
    pub fixed: usize,
    pub removed: usize,
    pub waived: usize,
    pub open: usize,
}

impl Counts {
    pub fn of<'r>(specifications: impl Iterator<Item = Specification<'r>>) -> Self {
        let mut counts = Self::default();
        for specification in specifications {
            match specification.label() {
                Label::Pass => counts.passed += 1,
                Label::Fail => counts.failed += 1,
                Label::Invalid => counts.invalid += 1,
                Label::Unused => counts.unused += 1,
                Label::Known => counts.known += 1,
                Label::Waived => counts.waived += 1,
            }
        }
        counts
    }

    /// How many specifications gave a verdict on the model.
    pub fn judged(self) -> usize {
        self.passed + self.failed + self.known + self.waived
    }

    pub fn all(self) -> usize {
        self.judged() + self.invalid + self.unused
    }
}

impl Progress {
    pub fn of<'r>(specifications: impl Iterator<Item = Specification<'r>>) -> Self {
        let mut progress = Self::default();
        for specification in specifications {
            let open = specification.open_count();
            progress.open += open;
            progress.waived += specification.waived_count();
            if let Some(diff) = specification.baseline() {
                let new = open_new_count(specification);
                progress.new += new;
                progress.known += open - new;
                progress.fixed += diff.fixed;
                progress.removed += diff.removed;
            }
        }
        progress
    }

    /// Whether a comparison found any failure, in this run or the earlier one.
    pub fn has_changes(self) -> bool {
        self.new + self.known + self.fixed + self.removed > 0
    }

    /// `1 new, 2 known, 1 fixed, 1 removed`
    pub fn changes(self) -> String {
        let [new, known, fixed, removed] =
            [self.new, self.known, self.fixed, self.removed].map(number);
        format!("{new} new, {known} known, {fixed} fixed, {removed} removed")
    }
}

fn open_new_count(specification: Specification) -> usize {
    let is_new = specification.emptiness_state() == Some(BaselineState::New)
        && specification.emptiness_waiver().is_none();
    usize::from(is_new) + specification.causes().map(open_new_failures).sum::<usize>()
}

/// How many failures of a cause are neither known nor waived.
fn open_new_failures(cause: Cause) -> usize {
    if cause.open_count() == cause.count() {
        return cause.new_count();
    }
    let open = cause.failures().filter(|one| one.waiver().is_none());
    let new = open.filter(|one| one.baseline() != Some(BaselineState::Known));
    new.count()
}

/// The run in a few words. It is a bare `pass` only if something was checked and nothing fails.
pub fn verdict(report: &Report) -> String {
    if report.status() != Status::Pass || is_plain_pass(report) {
        return report.status().name().to_owned();
    }
    let progress = Progress::of(report.specifications());
    if progress.open > 0 {
        format!("no new failures; {} open", number(progress.open))
    } else if progress.waived > 0 {
        format!("pass; {} waived", number(progress.waived))
    } else {
        "nothing checked".to_owned()
    }
}

/// Whether the run passes on its own merits, with nothing known or waived.
pub fn is_plain_pass(report: &Report) -> bool {
    let counts = Counts::of(report.specifications());
    report.status() == Status::Pass && counts.passed > 0 && counts.passed == counts.judged()
}

/// `1 of 2 specifications failed, on 3 elements.` and whatever else bears on the exit code.
pub fn sentences(report: &Report) -> Vec<String> {
    sentences_with(report, str::to_owned)
}

/// The same, with each name from a file passed through `mark_up`.
pub fn sentences_with(report: &Report, mark_up: MarkUp) -> Vec<String> {
    let mut sentences = of_specifications(report);
    sentences.extend(of_files(report));
    sentences.extend(of_gates(report, mark_up));
    sentences.extend(of_review(report, mark_up));
    sentences
}

fn of_specifications(report: &Report) -> Vec<String> {
    let counts = Counts::of(report.specifications());
    let all = counted(counts.all(), "specification", "specifications");
    let failing = counts.failed + counts.known + counts.waived;
    let elements: usize = report.models().map(Model::failed).sum();
    let mut sentences = Vec::new();
    if failing > 0 && elements > 0 {
        let elements = counted(elements, "element", "elements");
        sentences.push(format!(
            "{} of {all} failed, on {elements}.",
            number(failing)
        ));
    } else if failing > 0 {
        sentences.push(format!("{} of {all} failed.", number(failing)));
    } else if counts.passed > 0 {
        sentences.push(format!("{} of {all} passed.", number(counts.passed)));
    } else if counts.all() > 0 {
        sentences.push("Nothing was checked.".to_owned());
    }

    // After "Nothing was checked" the counts need their noun.
    let some = |count| match counts.judged() {
        0 => counted(count, "specification", "specifications"),
        _ => number(count),
    };
    match counts.unused {
        0 => {}
        1 => sentences.push(format!("{} is optional and applies to nothing.", some(1))),
        count => sentences.push(format!(
            "{} are optional and apply to nothing.",
            some(count)
        )),
    }
    match counts.invalid {
        0 => {}
        1 => sentences.push(format!("{} is invalid and was not checked.", some(1))),
        count => sentences.push(format!("{} are invalid and were not checked.", some(count))),
    }
    sentences
}

fn of_files(report: &Report) -> Vec<String> {
    let mut sentences = Vec::new();
    let unreadable = report.unreadable().count();
    if unreadable > 0 {
        let files = counted(unreadable, "file", "files");
        sentences.push(format!("{files} could not be read."));
    }
    let is_incomplete = |model: &Model| model.checks().any(Check::is_incomplete);
    let incomplete = report.models().filter(is_incomplete).count();
    if incomplete > 0 {
        let models = counted(incomplete, "model has", "models have");
        sentences.push(format!("{models} lost records, and so cannot pass."));
    }
    sentences
}

fn of_review(report: &Report, mark_up: MarkUp) -> Vec<String> {
    let progress = Progress::of(report.specifications());
    let mut sentences = Vec::new();
    if progress.waived > 0 {
        let failures = counted(progress.waived, "failure is", "failures are");
        let rest = if progress.open == 0 {
            ", and none is open"
        } else {
            ""
        };
        sentences.push(format!("{failures} waived{rest}."));
    }
    let Some(comparison) = report.comparison() else {
        return sentences;
    };
    if comparison.accepts_known {
        sentences.push(format!("Against the baseline: {}.", progress.changes()));
    } else {
        let earlier = mark_up(file_name(&comparison.path));
        sentences.push(format!("Since {earlier}: {}.", progress.changes()));
    }
    let is_unpaired = |model: &Model| model.error().is_none() && model.partner().is_none();
    let unpaired = report.models().filter(is_unpaired).count();
    if unpaired > 0 {
        let models = counted(unpaired, "model is", "models are");
        sentences.push(format!("{models} not in it, by path, name or project."));
    }
    if comparison.accepts_known && progress.new == 0 && progress.open > 0 {
        sentences.push(format!("No new failures; {} open.", number(progress.open)));
    }
    sentences
}

fn of_gates(report: &Report, mark_up: MarkUp) -> Vec<String> {
    let mut sentences = Vec::new();
    let lacking: Vec<_> = report.models().filter(|one| one.lacks_coverage()).collect();
    if let Some(minimum) = report.options.min_coverage
        && !lacking.is_empty()
    {
        let names = lacking.iter().map(|one| mark_up(file_name(one.path())));
        sentences.push(format!(
            "Less of {} was checked than the {minimum}% that --min-coverage demands.",
            listed(names, 3)
        ));
    }
    let warns = !report.warnings().is_empty() || report.checks().any(Check::has_denied_warnings);
    if report.options.deny_warnings && warns {
        let sentence = "There are warnings, and --deny-warnings makes them fail the run.";
        sentences.push(sentence.to_owned());
    }
    sentences
}

/// A sentence for each flag that would change much.
pub fn hints(report: &Report) -> Vec<String> {
    let mut hints = Vec::new();
    for effect in flag_effects(report) {
        let flag = words::flag(effect.flag);
        let mut gains = Vec::new();
        if effect.accepted > 0 {
            gains.push(format!(
                "accept {}",
                counted(effect.accepted, "failure", "failures")
            ));
        }
        if effect.supplied > 0 {
            let more = counted(effect.supplied, "more specification", "more specifications");
            gains.push(format!("find elements for {more}"));
        }
        if effect.reaches_further && effect.supplied == 0 {
            gains.push("check elements that were passed over".to_owned());
        }
        if !gains.is_empty() {
            hints.push(format!("{flag} would {}.", phrase::joined(&gains, "and")));
        }
    }
    let needs_lenient =
        |one: &Specification| one.status() == Status::Error && one.definition().needs_lenient();
    let revived = distinct(report.specifications().filter(needs_lenient)).len();
    if revived > 0 {
        let invalid = counted(revived, "invalid specification", "invalid specifications");
        hints.push(format!("--lenient would make {invalid} run."));
    }
    hints
}

struct FlagEffect {
    flag: Remedy,
    /// The failures that it would accept, or 0 if they are a small share.
    accepted: usize,
    /// The specifications that apply to nothing, and with it would apply to something.
    supplied: usize,
    /// Whether a warning says that it would select more elements.
    reaches_further: bool,
}

fn flag_effects(report: &Report) -> Vec<FlagEffect> {
    use crate::options::Containment::{Inherited, Spatial};
    let causes = || report.specifications().flat_map(Specification::causes);
    let blocking: usize = causes().map(Cause::blocking_count).sum();
    let accepted_by = |flag| -> usize {
        let mended = causes().filter(|cause| cause.remedy() == Some(flag));
        mended.map(Cause::blocking_count).sum()
    };
    let mut warnings = report.checks().flat_map(Check::warnings);
    let misses_subclasses =
        warnings.any(|warning| warning.code == Code::Warning(WarningCode::UncheckedSubclass));

    let flags = [
        Remedy::Containment(Inherited),
        Remedy::Containment(Spatial),
        Remedy::Subtypes,
    ];
    let mut effects = Vec::new();
    for flag in flags {
        let mut accepted = accepted_by(flag);
        // A cause names the narrowest reading that mends it, and the widest mends those too.
        if flag == Remedy::Containment(Spatial) && accepted > 0 {
            accepted += accepted_by(Remedy::Containment(Inherited));
        }
        let is_supplied = |one: &Specification| {
            let wider = one.data().emptiness.as_ref().and_then(|one| one.remedy);
            wider.is_some_and(|wider| wider.flag == flag)
        };
        let is_much = accepted * FAILURES_PER_ACCEPTED >= blocking;
        effects.push(FlagEffect {
            flag,
            accepted: if is_much { accepted } else { 0 },
            supplied: report.specifications().filter(is_supplied).count(),
            reaches_further: flag == Remedy::Subtypes && misses_subclasses,
        });
    }
    effects
}

/// Each specification of an IDS once, however many models it was checked on.
pub fn distinct<'r>(all: impl Iterator<Item = Specification<'r>>) -> Vec<Specification<'r>> {
    let mut seen = HashSet::default();
    all.filter(|one| seen.insert((one.check.ids().index, one.index)))
        .collect()
}

/// The optional specifications that applied to nothing in any model.
pub fn unused_everywhere(report: &Report) -> Vec<Specification<'_>> {
    let place = |one: Specification| (one.check.ids().index, one.index);
    let used = report.specifications().filter(|one| !one.is_unused());
    let used: HashSet<_> = used.map(place).collect();
    let all = report.specifications();
    distinct(all.filter(|&one| !used.contains(&place(one))))
}

/// `57 of 245 elements (23%) were checked.`
pub fn coverage(model: Model) -> Option<String> {
    let coverage = model.coverage()?;
    if coverage.elements == 0 {
        return Some("The model has no elements to check.".to_owned());
    }
    Some(format!(
        "{}.",
        checked_share(coverage.checked, coverage.elements)
    ))
}

/// The coverage of all readable models together.
pub fn overall_coverage(report: &Report) -> Option<String> {
    let coverages = report.models().filter_map(Model::coverage);
    let checked = coverages.clone().map(|one| one.checked).sum();
    let elements = coverages.map(|one| one.elements).sum();
    (elements > 0).then(|| format!("In all, {}.", checked_share(checked, elements)))
}

fn checked_share(checked: usize, elements: usize) -> String {
    let percent = crate::phrase::percent(checked, elements);
    let verb = if checked == 1 || elements == 1 {
        "was"
    } else {
        "were"
    };
    let elements = counted(elements, "element", "elements");
    format!(
        "{} of {elements} ({percent}) {verb} checked",
        number(checked)
    )
}

/// `Not checked: 56 IfcWallStandardCase, 3 of 14 IfcDoor and 2 more classes.`
pub fn unchecked_classes(model: Model) -> Option<String> {
    unchecked_classes_with(model, str::to_owned)
}

pub fn unchecked_classes_with(model: Model, mark_up: MarkUp) -> Option<String> {
    let mut classes = Vec::new();
    for class in &model.coverage()?.classes {
        let name = mark_up(&phrase::label(&class.class));
        let all = number(class.elements);
        match class.elements - class.checked {
            0 => {}
            _ if class.checked == 0 => classes.push(format!("{all} {name}")),
            unchecked => classes.push(format!("{} of {all} {name}", number(unchecked))),
        }
    }
    if classes.is_empty() {
        return None;
    }
    if classes.len() > MAX_UNCHECKED_CLASSES + 1 && !model.report.options.all {
        let rest = classes.split_off(MAX_UNCHECKED_CLASSES);
        classes.push(format!("{} more classes", number(rest.len())));
    }
    Some(format!("Not checked: {}.", phrase::joined(&classes, "and")))
}

/// What a reader would not expect of a model's partner in the earlier report.
pub fn partner(model: Model) -> Option<String> {
    partner_with(model, str::to_owned)
}

pub fn partner_with(model: Model, mark_up: MarkUp) -> Option<String> {
    if model.report.comparison().is_none() || model.error().is_some() {
        return None;
    }
    let name = mark_up(file_name(model.path()));
    let Some(partner) = model.partner() else {
        return Some(format!(
            "{name} is not in the earlier report, so its failures are new."
        ));
    };
    let is_renamed = file_name(&partner.path) != file_name(model.path());
    let earlier = mark_up(&phrase::message(&partner.path));
    is_renamed.then(|| format!("{name} is compared with {earlier}."))
}

/// What follows the message of a cause: ` (2 new, 1 waived)`. It is empty if there is no news.
pub fn marks(cause: Cause) -> String {
    let mut marks = Vec::new();
    if cause.specification.baseline().is_some() {
        marks.push(format!("{} new", number(open_new_failures(cause))));
    }
    if let waived @ 1.. = cause.count() - cause.open_count() {
        marks.push(format!("{} waived", number(waived)));
    }
    if marks.is_empty() {
        return String::new();
    }
    format!(" ({})", marks.join(", "))
}

/// The tasks that fail the run, or all with `--all`. Those with new failures come first.
pub fn tasks_to_show(model: Model<'_>) -> Vec<Task<'_>> {
    let is_shown = |task: &Task| model.report.options.all || task.blocking_count() > 0;
    let mut tasks: Vec<_> = model.tasks().filter(is_shown).collect();
    tasks.sort_by_cached_key(|task| task.new_count() == 0);
    tasks
}

/// The title, and how much of the task is new since the earlier report.
pub fn marked_title(task: Task) -> String {
    let title = task.title();
    match task.new_count() {
        0 => title.to_owned(),
        _ if task.model().report.comparison().is_none() => title.to_owned(),
        new if new >= task.failure_count() => format!("{title} (new)"),
        new => format!("{title} ({})", counted(new, "new failure", "new failures")),
    }
}

/// One cell of the matrix of models by IDS files: `pass`, `2 of 9 fail`.
pub fn cell(check: Check) -> String {
    if check.is_incomplete() {
        return "incomplete".to_owned();
    }
    if check.error().is_some() {
        return "unreadable".to_owned();
    }
    let counts = Counts::of(check.specifications());
    let failing = counts.failed + counts.known;
    if counts.invalid > 0 && counts.failed > 0 {
        format!(
            "{} fail, {} invalid",
            number(failing),
            number(counts.invalid)
        )
    } else if counts.invalid > 0 {
        format!("{} invalid", number(counts.invalid))
    } else if counts.failed > 0 {
        format!("{} of {} fail", number(failing), number(counts.judged()))
    } else if check.has_denied_warnings() {
        "warnings".to_owned()
    } else if counts.known > 0 {
        format!("{} open", number(Progress::of(check.specifications()).open))
    } else if counts.waived > 0 {
        format!(
            "{} waived",
            number(Progress::of(check.specifications()).waived)
        )
    } else if counts.passed > 0 {
        "pass".to_owned()
    } else if counts.unused > 0 {
        "unused".to_owned()
    } else {
        "left out".to_owned()
    }
}

/// `office.ifc (IFC4)`
pub fn model_title(model: Model) -> String {
    match model.schema() {
        Some(schema) => format!("{} ({})", model.path(), phrase::label(schema)),
        None => model.path().to_owned(),
    }
}

/// `office.ifc (IFC4) against rules.ids`
pub fn title(check: Check) -> String {
    let model = model_title(check.model());
    format!("{model} against {}", check.ids().path())
}
