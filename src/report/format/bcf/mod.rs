//! BCF 2.1: a topic for each task, whose viewpoints select its elements.
//!
//! The archive is streamed, and only one topic is in memory at a time.

mod archive;
mod topic;

use std::io::{self, Write};

use super::date::Date;
use super::obstacle::Obstacle;
use crate::findings::{Model, Report};
use crate::phrase::file_name;
use crate::report::words::coverage;
use crate::report::words::progress::done_tasks;
use crate::report::words::review::WaivedFailures;
use archive::Archive;
use topic::Topic;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut archive = Archive::start(out, Date::of_run(report.options())?)?;
    for obstacle in Obstacle::of_run(report) {
        archive.add(&Topic::of_obstacle(&obstacle, None))?;
    }
    for model in report.models() {
        add_open_topics(&mut archive, model)?;
        add_closed_topics(&mut archive, model)?;
    }
    archive.finish(&comment(report))
}

fn add_open_topics(archive: &mut Archive, model: Model) -> io::Result<()> {
    let mut obstacles: Vec<_> = model.checks().flat_map(Obstacle::of_check).collect();
    let specifications = model.specifications();
    obstacles.extend(specifications.filter_map(Obstacle::of_specification));
    obstacles.extend(Obstacle::of_model(model));
    for obstacle in &obstacles {
        archive.add(&Topic::of_obstacle(obstacle, Some(model)))?;
    }
    for task in model.tasks() {
        archive.add(&Topic::of_task(task))?;
    }
    Ok(())
}

fn add_closed_topics(archive: &mut Archive, model: Model) -> io::Result<()> {
    for task in done_tasks(model) {
        archive.add(&Topic::of_done_task(task, model))?;
    }
    for waived in model.specifications().flat_map(WaivedFailures::of) {
        archive.add(&Topic::of_waiver(&waived))?;
    }
    Ok(())
}

/// The archive's comment says how much was checked, even when there is no topic.
fn comment(report: &Report) -> Vec<String> {
    let mut lines = Vec::new();
    for model in report.models() {
        if let Some(coverage) = coverage::summary(model) {
            lines.push(format!("{}: {coverage}", file_name(model.path())));
        }
    }
    lines
}
