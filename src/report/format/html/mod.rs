//! One page that needs no network. The template escapes everything that it is given.

use std::io::{self, Write};

use askama::Template;

use super::{TOOL, VERSION, totals};
use crate::findings::{Cause, Check, Failure, Specification};
use crate::report::Report;
use crate::report::words::{self, number};

/// More rows than this make a browser slow to open the page and to search it.
const MAX_ROWS: usize = 3_000;

#[derive(Template)]
#[template(path = "report.html", config = "src/report/format/html/askama.toml")]
struct Page<'a> {
    report: &'a Report,
    checks: Vec<(Check<'a>, Vec<Specification<'a>>)>,
    rows_per_cause: usize,
    left_out: usize,
}

struct StoreyCount {
    name: String,
    applicable: usize,
    failed: usize,
}

struct Link {
    relation: &'static str,
    whole: String,
}

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let checks: Vec<(_, Vec<_>)> = report
        .checks()
        .map(|check| (check, check.specifications().collect()))
        .collect();
    let sizes: Vec<_> = checks
        .iter()
        .flat_map(|(_, outcomes)| outcomes)
        .flat_map(|specification| specification.causes())
        .map(Cause::count)
        .collect();
    let rows = |most: usize| sizes.iter().map(|&size| size.min(most)).sum::<usize>();
    // The largest share that keeps the page within its rows, so that small causes are shown whole.
    let fitting = Vec::from_iter(1..=MAX_ROWS)
        .partition_point(|&most| rows(most) <= MAX_ROWS)
        .max(1);
    let rows_per_cause = if report.options.all {
        usize::MAX
    } else {
        fitting
    };
    Page {
        report,
        checks,
        rows_per_cause,
        left_out: rows(usize::MAX) - rows(rows_per_cause),
    }
    .write_into(out)
}

impl Page<'_> {
    const STYLE: &'static str = include_str!("report.css");
    const SCRIPT: &'static str = include_str!("report.js");
}

fn storeys(check: &Check) -> Vec<StoreyCount> {
    let places = check.model().tree().map_or(&[][..], |tree| &tree.places);
    let storeys = places
        .iter()
        .filter(|place| place.class == "IfcBuildingStorey");
    storeys
        .map(|storey| StoreyCount {
            name: storey.name.clone().unwrap_or_default(),
            applicable: storey.counts.checked,
            failed: storey.counts.failing,
        })
        .collect()
}

fn chain(item: &Failure) -> Vec<Link> {
    let links = item.path().map(|step| Link {
        relation: words::relation(step.relation),
        whole: words::element(step.whole),
    });
    links
        .chain(item.is_path_truncated().then(|| Link {
            relation: "and further up",
            whole: "…".to_owned(),
        }))
        .collect()
}
