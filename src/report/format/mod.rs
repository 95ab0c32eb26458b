//! A file for each format.

mod bcf;
mod csv;
mod html;
pub(super) mod json;
mod junit;
mod markdown;
mod rows;
mod sarif;
mod stream;
pub(super) mod text;
mod totals;
mod xlsx;
mod xml;

use std::io::{self, Write};
use std::time::{SystemTime, UNIX_EPOCH};

use super::Report;
pub(super) use stream::write_json;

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
    /// One self-contained page.
    Html,
    /// A row for each failure.
    Csv,
    /// A workbook with a summary, and a row for each failure.
    Xlsx,
    /// BCF 2.1, with a topic for each cause.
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

/// Seconds since 1970, for the formats that must have a date: `SOURCE_DATE_EPOCH` if set, or else now.
fn timestamp() -> io::Result<i64> {
    const END_OF_9999: i64 = 253_402_300_799;
    match std::env::var("SOURCE_DATE_EPOCH")
        .ok()
        .filter(|seconds| !seconds.is_empty())
    {
        Some(seconds) => (seconds
            .trim()
            .parse()
            .ok()
            .filter(|seconds| (0..=END_OF_9999).contains(seconds)))
        .ok_or_else(|| {
            io::Error::other(format!(
                "SOURCE_DATE_EPOCH is `{seconds}`, not a count of seconds since 1970"
            ))
        }),
        None => Ok(SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .map_or(0, |since| since.as_secs() as i64)),
    }
}
