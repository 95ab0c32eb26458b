//! The command that checks models against IDS files.

mod arguments;
mod baseline;
mod browser;
mod delivery;
mod outputs;

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};
use ids_partof::gate::{Date, Waiver};
use ids_partof::{Baseline, Format, Input, Options, Report, Rules, Status};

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
    let mut write_errors = Vec::new();
    let report = Progress::around(sizes.sum(), !arguments.quiet, |progress| {
        let report = plan.check(delivery, progress)?;
        plan.refuse_lossy_update(&report)?;
        progress.set_message("writing reports");
        for output in &plan.outputs {
            if let Err(error) = output.write(&report) {
                write_errors.push(error);
            }
        }
        anyhow::Ok(report)
    })?;

    print(&report, arguments)?;
    let mut status = report.status();
    if !write_errors.is_empty() {
        status = Status::Error;
    } else if arguments.open {
        browser::show(&report, &plan.outputs)?;
    }
    for error in write_errors {
        console::error(error);
    }
    if arguments.update_baseline
        && let Some(path) = &arguments.baseline
    {
        let outcome = baseline::update(path, &report, status)?;
        if !arguments.quiet {
            console::note(format!("the baseline {} {outcome}", path.display()));
        }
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
            baseline::refuse_unfit_update(arguments, project)?;
        }
        let model_names = delivery.model_names();
        let waivers = match project {
            Some(project) => project.waivers_for(&model_names)?,
            None => Vec::new(),
        };
        let read = files_read(arguments, project, delivery);
        let outputs = outputs::plan(&arguments.output, &model_names, &read)?;

        let mut options = arguments.options();
        options.exclude.clone_from(&delivery.exclusions);
        // A malformed SOURCE_DATE_EPOCH is an error only where a waiver or a format needs the date.
        options.date = if outputs.iter().any(Output::is_dated) {
            Some(date_of_run(&options)?)
        } else {
            date_of_run(&options).ok()
        };
        let today = if waivers.is_empty() {
            None
        } else {
            let moment = date_of_run(&options)?;
            Some(Date::of(moment).context("the clock is wrong; set SOURCE_DATE_EPOCH")?)
        };
        let rules = Rules::load(delivery.ids.iter().map(Input::file), &options)?;

        let earlier_report = match arguments.earlier_report() {
            Some(path) => Some(baseline::load(path)?),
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
}

fn date_of_run(options: &Options) -> Result<SystemTime, Diagnostic> {
    options.date_of_run().map_err(|error| {
        let help = "set it to a number such as 1798761600, or unset it";
        Diagnostic::new(error.to_string(), help)
    })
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
