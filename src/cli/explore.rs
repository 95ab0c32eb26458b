//! The commands that look at a model without judging all of it.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use ids_partof::{Census, Input, Options, Rules, Status, ViewFormat};

use super::arguments::Reading;
use super::console;
use super::progress::Progress;

#[derive(Args)]
pub struct GraphArguments {
    /// A model, or - for standard input
    pub model: PathBuf,
    /// The format of standard output
    #[arg(long, default_value = "text")]
    pub format: DiagramFormat,
    /// The legacy encoding of the model's text, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<String>,
}

#[derive(Args)]
pub struct ExplainArguments {
    #[command(flatten)]
    pub view: GraphArguments,
    /// A GlobalId, a name, or a STEP id such as '#29'
    pub element: String,
    /// An IDS whose verdicts on the element to add
    pub ids: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DiagramFormat {
    Text,
    Json,
    Dot,
    Mermaid,
}

pub fn explain(arguments: &ExplainArguments) -> Result<Status> {
    let (view, mut options) = (&arguments.view, arguments.reading.options());
    options.encoding.clone_from(&view.encoding);
    let rules = Rules::load(arguments.ids.iter().map(Input::file), &options)?;
    let explanation = Progress::while_reading(&[&view.model], true, |progress| {
        rules.explain(progress.input(&view.model), &arguments.element)
    })?;
    print_view(view.format, |format, out| explanation.write(format, out))?;
    Ok(explanation.status())
}

pub fn graph(view: &GraphArguments) -> Result<Status> {
    let mut options = Options::default();
    options.encoding.clone_from(&view.encoding);
    let census = Progress::while_reading(&[&view.model], true, |progress| {
        Census::new(progress.input(&view.model), &options)
    })?;
    print_view(view.format, |format, out| census.write(format, out))?;
    Ok(Status::Pass)
}

fn print_view(
    format: DiagramFormat,
    write: impl FnOnce(ViewFormat, &mut dyn std::io::Write) -> std::io::Result<()>,
) -> Result<()> {
    let format = match format {
        DiagramFormat::Text if console::has_colour() => ViewFormat::ColouredText,
        DiagramFormat::Text => ViewFormat::Text,
        DiagramFormat::Json => ViewFormat::Json,
        DiagramFormat::Dot => ViewFormat::Dot,
        DiagramFormat::Mermaid => ViewFormat::Mermaid,
    };
    console::print(format == ViewFormat::ColouredText, |out| write(format, out))
}
