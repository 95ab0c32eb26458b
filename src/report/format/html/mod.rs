//! One page that needs no network. The template escapes everything that it is given.

use std::collections::BTreeMap;
use std::io::{self, Write};

use askama::Template;

use super::{TOOL, VERSION, totals};
use crate::report::Report;
use crate::report::view::{Check, Group, Item, Outcome};
use crate::report::words::{self, number};

/// More rows than this make a browser slow to open the page and to search it.
const MAX_ROWS: usize = 3_000;

#[derive(Template)]
#[template(path = "report.html", config = "src/report/format/html/askama.toml")]
struct Page<'a> {
    report: &'a Report,
    checks: Vec<(Check<'a>, Vec<Outcome<'a>>)>,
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
        .map(|check| (check, check.outcomes().collect()))
        .collect();
    let sizes: Vec<_> = checks
        .iter()
        .flat_map(|(_, outcomes)| outcomes)
        .flat_map(Outcome::groups)
        .map(Group::len)
        .collect();
    let rows = |most: usize| sizes.iter().map(|&size| size.min(most)).sum::<usize>();
    // The largest share that keeps the page within its rows, so that small causes are shown whole.
    let fitting = Vec::from_iter(1..=MAX_ROWS)
        .partition_point(|&most| rows(most) <= MAX_ROWS)
        .max(1);
    let rows_per_cause = if report.rules.options.all {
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

/// Each element counts once. Those on no storey come last.
fn storeys(outcomes: &[Outcome]) -> Vec<StoreyCount> {
    let Some(first) = outcomes.first() else {
        return Vec::new();
    };
    let mut has_failed = foldhash::HashMap::default();
    for outcome in outcomes {
        outcome
            .passed()
            .for_each(|element| _ = has_failed.entry(element.instance).or_insert(false));
        has_failed.extend(outcome.failed().iter().map(|&element| (element, true)));
    }
    let mut by_storey = foldhash::HashMap::<_, (usize, usize)>::default();
    for (element, has_failed) in has_failed {
        let counts = by_storey
            .entry(
                first
                    .storey_of(first.model.element(element))
                    .map(|storey| storey.instance),
            )
            .or_default();
        *counts = (counts.0 + 1, counts.1 + usize::from(has_failed));
    }
    let mut by_name = BTreeMap::new();
    for (storey, (applicable, failed)) in by_storey {
        let storey = storey.map(|storey| first.model.element(storey));
        let name = storey.map_or("On no storey".to_owned(), |storey| {
            storey
                .name()
                .map_or_else(|| words::element(storey), String::from)
        });
        let count = by_name
            .entry((storey.is_none(), name.clone()))
            .or_insert(StoreyCount {
                name,
                applicable: 0,
                failed: 0,
            });
        (count.applicable, count.failed) = (count.applicable + applicable, count.failed + failed);
    }
    by_name.into_values().collect()
}

fn chain(item: &Item) -> Vec<Link> {
    let (model, path) = (item.group.outcome.model, item.path().unwrap_or_default());
    let links = path.steps.iter().map(|step| Link {
        relation: words::relation(step.relation),
        whole: words::element(model.element(step.whole)),
    });
    links
        .chain(path.is_truncated.then(|| Link {
            relation: "and further up",
            whole: "…".to_owned(),
        }))
        .collect()
}
