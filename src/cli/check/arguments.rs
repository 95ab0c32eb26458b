//! The flags of `check`. Each is also a key of the project file.

use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use ids_partof::codes::{Code, FailureCode};
use ids_partof::{Options, Rules};

use super::outputs::format_of;
use crate::cli::shared_flags::{Reading, percentage};
use crate::cli::suggest::nearest;

const RULES: &str = "Rules";
const REPORTS: &str = "Reports";
const EXIT_CODE: &str = "What passes";

#[derive(Args)]
pub struct CheckArguments {
    /// Models and IDS files in any order, folders or archives of them, or - for a model on
    /// standard input. With none, ./ids-partof.toml names them
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,

    /// A project file: flags, which rules are for which models, and waivers
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub config: Option<PathBuf>,

    /// Leave out the files that match. Repeatable
    #[arg(long, value_name = "GLOB")]
    pub exclude: Vec<String>,

    /// The legacy encoding of the models' text, such as shift_jis
    #[arg(long, value_name = "LABEL", value_parser = encoding_label)]
    pub encoding: Option<String>,

    /// Check only the specifications whose name or identifier holds this text. Repeatable
    #[arg(long, value_name = "TEXT", help_heading = RULES)]
    pub only: Vec<String>,

    /// The format of standard output
    #[arg(long, default_value = "text", help_heading = REPORTS)]
    pub format: ReportFormat,

    /// Also write a report, by extension: .txt .json .xml .sarif .md .html .csv .xlsx .bcf. With
    /// {model} in its path, one for each model. Repeatable
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(help_heading = REPORTS, value_parser = PathBufValueParser::new().try_map(report_path))]
    pub output: Vec<PathBuf>,

    /// Show the HTML report in the browser
    #[arg(long, help_heading = REPORTS)]
    pub open: bool,

    /// A title for the reports, such as the project and the delivery
    #[arg(long, value_name = "TEXT", help_heading = REPORTS)]
    pub title: Option<String>,

    /// Record the SHA-256 of each file
    #[arg(long, help_heading = REPORTS)]
    pub checksums: bool,

    /// List every failure; in JSON, the passing elements too
    #[arg(long, help_heading = REPORTS)]
    pub all: bool,

    /// Show what is new, fixed and removed since this JSON report. Known failures still fail
    #[arg(long, value_name = "REPORT.json", value_hint = ValueHint::FilePath)]
    #[arg(help_heading = REPORTS, conflicts_with_all = ["baseline", "update_baseline"])]
    pub compare: Option<PathBuf>,

    /// Print no text report and no progress
    #[arg(short, long, help_heading = REPORTS)]
    pub quiet: bool,

    /// Fail only on what this earlier JSON report does not hold
    #[arg(long, value_name = "REPORT.json", value_hint = ValueHint::FilePath)]
    #[arg(help_heading = EXIT_CODE, conflicts_with = "compare")]
    pub baseline: Option<PathBuf>,

    /// If the run passes, write it over the baseline, so that what was fixed stays fixed
    #[arg(long, help_heading = EXIT_CODE, conflicts_with = "compare")]
    pub update_baseline: bool,

    /// Fail if less of any model's elements was checked
    #[arg(long, value_name = "PERCENT", value_parser = coverage, help_heading = EXIT_CODE)]
    pub min_coverage: Option<f64>,

    /// Make a warning fail the run
    #[arg(long, help_heading = EXIT_CODE)]
    pub deny_warnings: bool,

    /// Drop the warnings of this code, and accept what they are about. Repeatable
    #[arg(long, value_name = "CODE", value_parser = warning_code, help_heading = EXIT_CODE)]
    pub allow: Vec<Code>,

    #[command(flatten, next_help_heading = RULES)]
    pub reading: Reading,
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

impl CheckArguments {
    pub fn options(&self) -> Options {
        let mut options = self.reading.options();
        options.only_any.clone_from(&self.only);
        options.all = self.all;
        options.deny_warnings = self.deny_warnings;
        options.encoding.clone_from(&self.encoding);
        options.allow.clone_from(&self.allow);
        options.min_coverage = self.min_coverage;
        options.title.clone_from(&self.title);
        options.checksums = self.checksums;
        options
    }

    /// The report that `--baseline` or `--compare` names.
    pub fn earlier_report(&self) -> Option<&PathBuf> {
        self.baseline.as_ref().or(self.compare.as_ref())
    }
}

// The error of each parser below is the remedy. Whoever shows it names the flag and the value.

fn coverage(text: &str) -> Result<f64, &'static str> {
    match percentage(text) {
        Ok(percent) if (0.0..=100.0).contains(&percent) => Ok(percent),
        _ => Err("give a number from 0 to 100, such as 80 or 99.5"),
    }
}

fn warning_code(name: &str) -> Result<Code, String> {
    let may_warn = |code: &Code| matches!(code, Code::Warning(_) | Code::Problem(_));
    match Code::named(name) {
        Some(code) if may_warn(&code) => Ok(code),
        Some(Code::Failure(FailureCode::CoverageLow)) => {
            Err("that is a failure and no warning; lower --min-coverage, or leave it out".into())
        }
        Some(Code::Failure(_)) => {
            Err("that is a failure and no warning; accept it with a waiver or a baseline".into())
        }
        Some(_) => Err("that is an error, and only a warning can be allowed".into()),
        None => {
            let names: Vec<&str> = Code::all().filter(may_warn).map(Code::name).collect();
            Err(match nearest(name, &names) {
                Some(meant) => format!("no warning has this code; did you mean `{meant}`?"),
                None => "no warning has this code; copy it from a report, as `near-miss`".into(),
            })
        }
    }
}

fn report_path(path: PathBuf) -> Result<PathBuf, &'static str> {
    match format_of(&path) {
        Some(_) => Ok(path),
        None => Err("the extension names no format; \
                     use .txt, .json, .xml, .sarif, .md, .html, .csv, .xlsx or .bcf"),
    }
}

fn encoding_label(label: &str) -> Result<String, String> {
    let mut options = Options::default();
    options.encoding = Some(label.to_owned());
    match Rules::load([], &options) {
        Ok(_) => Ok(label.to_owned()),
        Err(error) => Err(format!("{}; {}", error.message, error.help)),
    }
}
