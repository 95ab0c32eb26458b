use anyhow::Result;
use ids_partof::{Baseline, Format, Input, Report, Rules, Status};

use super::arguments::{Check, ReportFormat};
use super::console;
use super::inputs::Inputs;
use super::outputs::Output;
use super::progress::Progress;

pub fn run(arguments: &Check) -> Result<Status> {
    let mut options = arguments.reading.options();
    (options.all, options.deny_warnings) = (arguments.all, arguments.deny_warnings);
    (options.only, options.encoding) = (arguments.only.clone(), arguments.encoding.clone());

    // Whatever can be refused is, before the long part.
    let inputs = Inputs::gather(&arguments.paths)?;
    let read: Vec<_> = inputs
        .models
        .iter()
        .chain(&inputs.ids)
        .chain(&arguments.baseline)
        .collect();
    let outputs = arguments
        .output
        .iter()
        .map(|path| Output::plan(path, &read))
        .collect::<Result<Vec<_>>>()?;
    let baseline = arguments
        .baseline
        .as_ref()
        .map(|path| Baseline::load(Input::file(path)))
        .transpose()?;
    let rules = Rules::load(inputs.ids.iter().map(Input::file), &options)?;
    if let Some(baseline) = &baseline {
        rules.check([]).compare(baseline)?;
    }

    let (report, failures) =
        Progress::while_reading(&inputs.models, !arguments.quiet, |progress| -> Result<_> {
            let mut report = rules.check(inputs.models.iter().map(|path| progress.input(path)));
            baseline
                .iter()
                .try_for_each(|baseline| report.compare(baseline))?;
            progress.set_message("writing reports");
            let failures: Vec<_> = outputs
                .iter()
                .filter_map(|output| output.write(&report).err())
                .collect();
            Ok((report, failures))
        })?;
    print(&report, arguments)?;
    let mut status = report.status();
    for failure in failures {
        console::error(failure);
        status = Status::Error;
    }
    // Freeing a large model takes longer than leaving it to the system.
    std::mem::forget(report);
    Ok(status)
}

fn print(report: &Report, arguments: &Check) -> Result<()> {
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
    // With no verdict at all, a text report would only repeat the errors.
    let has_text = arguments.format == ReportFormat::Text
        && !arguments.quiet
        && report.summaries().next().is_some();
    if has_text || arguments.format != ReportFormat::Text {
        console::print(format == Format::ColouredText, |out| {
            report.write(format, out)
        })?;
    }
    report.errors().for_each(|error| console::error(error));
    if !has_text {
        report.invalid().for_each(|error| console::error(&error));
    }
    Ok(())
}
