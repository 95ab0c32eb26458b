//! The command that checks models against IDS files.

mod arguments;
mod browser;
mod clock;
mod delivery;
mod outputs;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use ids_partof::gate::{Date, Waiver};
use ids_partof::{Baseline, Format, Input, Report, Rules, Status};

pub use arguments::CheckArguments;

use super::console;
use super::diagnostic::Diagnostic;
use super::progress::Progress;
use super::project::Project;
use arguments::ReportFormat;
use delivery::Delivery;
use outputs::Output;

/// All that is settled before the first model is read.
struct Plan<'a> {
    arguments: &'a CheckArguments,
    rules: Rules,
    earlier_report: Option<Baseline>,
    waivers: Vec<Waiver>,
    /// The day that the waivers are held to, if there are any.
    today: Option<Date>,
    outputs: Vec<Output>,
}

pub fn run(arguments: &CheckArguments, project: Option<&Project>) -> Result<Status> {
    let delivery = Delivery::gather(arguments, project)?;
    let plan = Plan::new(arguments, project, &delivery)?;

    let sizes = delivery.models.iter().map(|each| each.model.size());
    let mut failures = Vec::new();
    let report = Progress::around(sizes.sum(), !arguments.quiet, |progress| {
        let report = plan.check(delivery, progress)?;
        plan.refuse_lossy_update(&report)?;
        progress.set_message("writing reports");
        let written = plan.outputs.iter().map(|output| output.write(&report));
        failures.extend(written.filter_map(Result::err));
        anyhow::Ok(report)
    })?;

    print(&report, arguments)?;
    let mut status = report.status();
    if !failures.is_empty() {
        status = Status::Error;
    } else if arguments.open {
        browser::show(&report, &plan.outputs)?;
    }
    for failure in failures {
        console::error(failure);
    }
    if arguments.update_baseline {
        plan.update_baseline(&report, status)?;
    }
    // Freeing the findings of a large model takes longer than leaving them to the system.
    std::mem::forget((report, plan));
    Ok(status)
}

impl<'a> Plan<'a> {
    /// Whatever can be refused is refused here, before the long part.
    fn new(
        arguments: &'a CheckArguments,
        project: Option<&Project>,
        delivery: &Delivery,
    ) -> Result<Self> {
        if arguments.update_baseline {
            let place = project.and_then(|project| project.place_of("update-baseline"));
            refuse_unfit_update(arguments).map_err(|mistake| match place {
                Some(place) => mistake.at(place),
                None => mistake,
            })?;
        }
        let model_names = delivery.model_names();
        let waivers = match project {
            Some(project) => project.waivers_for(&model_names)?,
            None => Vec::new(),
        };
        let read = files_read(arguments, project, delivery);
        let outputs = outputs::plan(&arguments.output, &model_names, &read)?;

        // A malformed SOURCE_DATE_EPOCH is an error only where a waiver or a format needs the date.
        let mut options = arguments.options();
        options.date = if outputs.iter().any(Output::is_dated) {
            Some(clock::now()?)
        } else {
            clock::now().ok()
        };
        let today = if waivers.is_empty() {
            None
        } else {
            Some(Date::of(clock::now()?).context("the clock is wrong; set SOURCE_DATE_EPOCH")?)
        };
        let rules = Rules::load(delivery.ids.iter().map(Input::file), &options)?;

        let earlier_report = match arguments.earlier_report() {
            Some(path) => Some(load_earlier_report(path)?),
            None => None,
        };
        if let Some(earlier_report) = &earlier_report {
            earlier_report.ensure_comparable(&options)?;
            if arguments.update_baseline {
                earlier_report.ensure_replaceable_by_models(&model_names)?;
            }
        }
        // This makes folders, so it comes after every other reason to refuse.
        for output in &outputs {
            output.prepare()?;
        }
        Ok(Self {
            arguments,
            rules,
            earlier_report,
            waivers,
            today,
            outputs,
        })
    }

    fn check(&self, delivery: Delivery, progress: &Progress) -> Result<Report> {
        let watched = delivery.models.into_iter().map(|mut assignment| {
            assignment.model = progress.watch(assignment.model);
            assignment
        });
        let mut report = self.rules.check_assigned(watched);
        for message in delivery.skipped {
            report.warn_of_skipped_file(message);
        }
        if let Some(today) = self.today {
            report.waive(&self.waivers, today);
        }
        match &self.earlier_report {
            Some(baseline) if self.arguments.baseline.is_some() => report.compare(baseline)?,
            Some(earlier) => report.mark_changes(earlier)?,
            None => {}
        }
        Ok(report)
    }

    /// This comes before any report is written, or it would say pass beside exit code 2.
    fn refuse_lossy_update(&self, report: &Report) -> Result<()> {
        // A run with an error updates nothing, and its reports tell what could not be read.
        if let Some(baseline) = &self.earlier_report
            && self.arguments.update_baseline
            && report.status() != Status::Error
        {
            baseline.ensure_replaceable_by(report)?;
        }
        Ok(())
    }

    fn update_baseline(&self, report: &Report, status: Status) -> Result<()> {
        let Some(path) = &self.arguments.baseline else {
            return Ok(());
        };
        let outcome = if status == Status::Pass {
            let output = Output {
                path: path.clone(),
                format: Format::Json,
                model: None,
            };
            output.write(report)?;
            outcome_of_update(report)
        } else {
            "is not updated, as this run does not pass".to_owned()
        };
        if !self.arguments.quiet {
            console::note(format!("the baseline {} {outcome}", path.display()));
        }
        Ok(())
    }
}

/// What an update did to the baseline. A dropped failure would be new if its rule came back.
fn outcome_of_update(report: &Report) -> String {
    let partners = report.models().filter_map(|model| model.partner());
    let dropped: usize = partners.map(|partner| partner.unchecked_failures).sum();
    match dropped {
        0 => "now holds this run".to_owned(),
        1 => "now holds this run; 1 earlier failure is dropped, \
              as its rule was not checked again"
            .to_owned(),
        _ => format!(
            "now holds this run; {dropped} earlier failures are dropped, \
             as their rules were not checked again"
        ),
    }
}

/// Either flag may come from the project file, so the parser of the command line cannot tell.
fn refuse_unfit_update(arguments: &CheckArguments) -> Result<(), Diagnostic> {
    let Some(baseline) = &arguments.baseline else {
        return Err(Diagnostic::new(
            "--update-baseline has no baseline to update",
            "name it with --baseline; a first one is made with -o known.json",
        ));
    };
    if !arguments.only.is_empty() {
        return Err(Diagnostic::new(
            format!(
                "{}: --update-baseline would lose the specifications that --only leaves out",
                baseline.display()
            ),
            "update the baseline in a run without --only",
        ));
    }
    Ok(())
}

fn load_earlier_report(path: &Path) -> Result<Baseline> {
    if !path.exists() {
        bail!(Diagnostic::new(
            format!("{}: there is no such file", path.display()),
            "check the path; a first report to compare with is made with -o REPORT.json",
        ));
    }
    Ok(Baseline::load(Input::file(path))?)
}

fn files_read<'a>(
    arguments: &'a CheckArguments,
    project: Option<&'a Project>,
    delivery: &'a Delivery,
) -> Vec<&'a Path> {
    let delivered = delivery.model_files.iter().chain(&delivery.ids);
    delivered
        .chain(arguments.earlier_report())
        .chain(project.map(|project| &project.path))
        .map(PathBuf::as_path)
        .collect()
}

fn print(report: &Report, arguments: &CheckArguments) -> Result<()> {
    let format = match arguments.format {
        ReportFormat::Text if console::has_colour() => Format::ColouredText,
        ReportFormat::Text => Format::Text,
        ReportFormat::Json => Format::Json,
        ReportFormat::Junit => Format::Junit,
        ReportFormat::Sarif => Format::Sarif,
        ReportFormat::Markdown => Format::Markdown,
        ReportFormat::Html => Format::Html,
        ReportFormat::Csv => Format::Csv,
    };
    let is_text = arguments.format == ReportFormat::Text;
    // With no verdict at all, a text report would only repeat the errors.
    let prints_text = is_text && !arguments.quiet && report.specifications().next().is_some();
    if prints_text || !is_text {
        console::print(format == Format::ColouredText, |out| {
            report.write(format, out)
        })?;
    }
    for error in report.errors() {
        console::error(error);
    }
    if !prints_text {
        for error in report.invalid() {
            console::error(&error);
        }
    }
    // A missing model or an expired waiver should be seen in the log, whatever the format.
    if !prints_text && !arguments.quiet {
        for warning in report.warnings() {
            console::warning(Diagnostic::without_help(&warning.message));
        }
    }
    Ok(())
}
