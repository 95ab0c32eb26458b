use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use ids_partof::{Containment, Options};

use super::explore::{ExplainArguments, GraphArguments};
use super::lint::LintArguments;

const EXAMPLES: &str = "\
Examples:
  ids-partof check model.ifc spec.ids
  ids-partof check models/ rules/ -o report.html -o issues.bcf
  ids-partof check model.ifc spec.ids --baseline known.json
  ids-partof explain model.ifc 2Zl1StjkPQUfvnBO4_NsOL spec.ids
  ids-partof graph model.ifc
  ids-partof lint spec.ids

Exit codes: 0 everything was checked and passed, 1 something failed,
2 something could not be checked.";

const CHECK_EXAMPLES: &str = "\
Examples:
  ids-partof check model.ifc spec.ids --containment inherited
  ids-partof check models/ rules/ -o report.html -o issues.bcf
  ids-partof check model.ifc spec.ids -o known.json
  ids-partof check model.ifc spec.ids --baseline known.json
  ids-partof check - spec.ids --format json < model.ifczip";

/// Checks IFC building models against buildingSMART IDS files, and says why an element fails
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        display_order = 100
    )]
    pub color: ColorChoice,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", display_order = 101)]
    pub threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check models against IDS files
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),
    /// Show everything that one element is part of, and each specification's verdict on it
    #[command(
        after_help = "Examples:\n  ids-partof explain model.ifc '#29' spec.ids\n  ids-partof explain model.ifc Mullion --format mermaid"
    )]
    Explain(ExplainArguments),
    /// Show which classes are part of which, by relation, with counts
    #[command(
        after_help = "Example:\n  ids-partof graph model.ifc --format dot | dot -Tsvg -o parts.svg"
    )]
    Graph(GraphArguments),
    /// Find an IDS's own mistakes, with no model
    #[command(after_help = "Example:\n  ids-partof lint rules/")]
    Lint(LintArguments),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  ids-partof completions bash > ~/.local/share/bash-completion/completions/ids-partof"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Check {
    /// Models and IDS files in any order, folders of them, or - for a model on standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// The format of standard output
    #[arg(long, default_value = "text")]
    pub format: ReportFormat,
    /// Also write a report, by extension: .txt .json .xml .sarif .md .html .csv .xlsx .bcf. Repeatable
    #[arg(short, long, value_name = "FILE")]
    pub output: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    /// Fail only on what this earlier JSON report does not hold
    #[arg(long, value_name = "REPORT.json")]
    pub baseline: Option<PathBuf>,
    /// Check only the specifications whose name or identifier holds this text
    #[arg(long, value_name = "TEXT")]
    pub only: Option<String>,
    /// List every failure; in JSON, the passing elements too
    #[arg(long)]
    pub all: bool,
    /// Make a warning fail the run
    #[arg(long)]
    pub deny_warnings: bool,
    /// Print no text report and no progress
    #[arg(short, long)]
    pub quiet: bool,
    /// The legacy encoding of the models' text, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<String>,
}

#[derive(Args)]
pub struct Reading {
    /// What IFCRELCONTAINEDINSPATIALSTRUCTURE reaches
    #[arg(long, value_name = "READING", default_value = "strict")]
    containment: ContainmentReading,
    /// Let every class name match its subclasses as well
    #[arg(long)]
    subtypes: bool,
    /// Read spellings that IDS 1.0 forbids, such as IfcWall and TRUE, as meant
    #[arg(long)]
    lenient: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum ContainmentReading {
    /// An element's own container only, as the standard words it
    Strict,
    /// Also the container of the nearest assembly or host, as in ifctester
    Inherited,
    /// Also what that container is part of: what is in a space is in its storey
    Spatial,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
    Junit,
    Sarif,
    Markdown,
    Html,
    Csv,
}

impl Reading {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.containment = match self.containment {
            ContainmentReading::Strict => Containment::Strict,
            ContainmentReading::Inherited => Containment::Inherited,
            ContainmentReading::Spatial => Containment::Spatial,
        };
        (options.subtypes, options.lenient) = (self.subtypes, self.lenient);
        options
    }
}
