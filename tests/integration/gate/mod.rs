//! Baselines, comparisons and waivers.

mod baseline;
mod formats;
mod nothing_hidden;
mod pairing;
mod stored_reports;
mod update;
mod waivers;
#[cfg(unix)]
mod walkthrough;

use ids_partof::{Baseline, Format, Input, Report};

use crate::support::*;

/// A model of walls with these GlobalIds, and nothing else.
fn walls(global_ids: &[&str]) -> String {
    let mut records = String::new();
    for (global_id, id) in global_ids.iter().zip(1..) {
        records += &format!("#{id}=IFCWALL('{global_id}',$,$,$,$,$,$,$,$);\n");
    }
    model(&records)
}

fn for_walls(name: &str, requirements: &str) -> String {
    named_specification(name, &entity("IFCWALL"), requirements)
}

/// A report as a later run would read it.
fn stored(report: &Report) -> Baseline {
    Baseline::load(Input::bytes("known.json", bytes(report, Format::Json))).unwrap()
}

fn against(earlier: &Report, mut report: Report) -> Report {
    report.compare(&stored(earlier)).unwrap();
    report
}

/// For each specification, its counts that are not zero, as in `1 new, 2 known`.
fn changes(report: &Report) -> Vec<String> {
    let mut changes = Vec::new();
    for specification in report.specifications() {
        let diff = specification.baseline().unwrap();
        let mut counts = vec![
            format!("{} new", diff.new),
            format!("{} known", diff.known),
            format!("{} fixed", diff.fixed),
            format!("{} removed", diff.removed),
        ];
        counts.retain(|count| !count.starts_with('0'));
        changes.push(counts.join(", "));
    }
    changes
}
