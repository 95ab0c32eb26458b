//! `explain` and `graph`, which share their formats.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use ids_partof::{Census, Options, Rules, Status, ViewFormat};

use super::read_model;
use crate::cli::console;
use crate::cli::inputs;
use crate::cli::shared_flags::Reading;

#[derive(Args)]
pub struct GraphArguments {
    /// A model, or - for standard input
    model: PathBuf,

    /// The format of standard output
    #[arg(long, default_value = "text")]
    format: DiagramFormat,

    /// The legacy encoding of the model's text, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
}

#[derive(Args)]
pub struct ExplainArguments {
    #[command(flatten)]
    view: GraphArguments,

    /// A GlobalId, a name, a tag, or a STEP id such as '#29'
    element: String,

    /// IDS files, or folders of them, whose verdicts on the element to add
    ids: Vec<PathBuf>,

    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum DiagramFormat {
    Text,
    Json,
    Dot,
    Mermaid,
}

pub fn explain(arguments: &ExplainArguments) -> Result<Status> {
    let view = &arguments.view;
    let mut options = arguments.reading.options();
    options.encoding.clone_from(&view.encoding);
    let files = inputs::find_ids(&arguments.ids)?;
    let rules = Rules::load(files.iter().map(|path| inputs::open(path)), &options)?;
    let explanation = read_model(&view.model, |model| {
        rules.explain(model, &arguments.element)
    })?;

    let format = view.format.for_standard_output();
    let is_coloured = format == ViewFormat::ColouredText;
    console::print(is_coloured, |out| explanation.write(format, out))?;
    Ok(explanation.status())
}

pub fn graph(arguments: &GraphArguments) -> Result<Status> {
    let mut options = Options::default();
    options.encoding.clone_from(&arguments.encoding);
    let census = read_model(&arguments.model, |model| Census::new(model, &options))?;

    let format = arguments.format.for_standard_output();
    let is_coloured = format == ViewFormat::ColouredText;
    console::print(is_coloured, |out| census.write(format, out))?;
    Ok(Status::Pass)
}

impl DiagramFormat {
    fn for_standard_output(self) -> ViewFormat {
        match self {
            Self::Text if console::has_colour() => ViewFormat::ColouredText,
            Self::Text => ViewFormat::Text,
            Self::Json => ViewFormat::Json,
            Self::Dot => ViewFormat::Dot,
            Self::Mermaid => ViewFormat::Mermaid,
        }
    }
}
