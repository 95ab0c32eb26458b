//! A file for each format.

mod bcf;
pub(super) mod csv;
mod date;
mod html;
pub(super) mod json;
mod junit;
mod markdown;
mod obstacle;
mod rows;
mod sarif;
pub(super) mod stream;
mod table;
pub(super) mod text;
mod xlsx;
mod xml;

use std::io::{self, Write};

use crate::findings::Report;

const TOOL: &str = env!("CARGO_PKG_NAME");
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A form of the report. Each is rendered from the same findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal of 80 columns.
    Text,
    /// `Text` with ANSI colours.
    ColouredText,
    /// Every failure, for programs and as a baseline.
    Json,
    /// JUnit XML, for GitLab and Jenkins.
    Junit,
    /// SARIF 2.1.0, for GitHub code scanning.
    Sarif,
    /// Short enough for a pull-request comment.
    Markdown,
    /// The acceptance record: one self-contained page.
    Html,
    /// A row for each failure.
    Csv,
    /// A workbook with a summary, the failures, the tasks and the coverage.
    Xlsx,
    /// BCF 2.1, with a topic for each task.
    Bcf,
}

impl Format {
    /// The format that a file extension stands for, given without the dot and in any case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Some(match extension.to_ascii_lowercase().as_str() {
            "txt" => Self::Text,
            "json" => Self::Json,
            "xml" => Self::Junit,
            "sarif" => Self::Sarif,
            "md" => Self::Markdown,
            "html" | "htm" => Self::Html,
            "csv" => Self::Csv,
            "xlsx" => Self::Xlsx,
            "bcf" | "bcfzip" => Self::Bcf,
            _ => return None,
        })
    }

    pub(super) fn write(self, report: &Report, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Text | Self::ColouredText => text::write(report, out, self == Self::ColouredText),
            Self::Json => json::write(report, out),
            Self::Junit => junit::write(report, out),
            Self::Sarif => sarif::write(report, out),
            Self::Markdown => markdown::write(report, out),
            Self::Html => html::write(report, out),
            Self::Csv => csv::write(report, out),
            Self::Xlsx => xlsx::write(report, out),
            Self::Bcf => bcf::write(report, out),
        }
    }
}
