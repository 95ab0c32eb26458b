//! BCF 2.1: a topic for each cause, whose viewpoint selects the failing elements.

use std::io::{self, Cursor, Write};

use foldhash::HashSet;
use oxsdatatypes::{DateTime, DayTimeDuration};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::xml::Xml;
use super::{TOOL, rows};
use crate::findings::fingerprint::{digest, hex, identity};
use crate::findings::{Cause, Check, Specification};
use crate::report::{Report, words};

const MAX_EXAMPLES: usize = 10;

struct Topic {
    /// What makes it the same topic in the next run. Counts and STEP ids have no part in it.
    identity: String,
    title: String,
    code: &'static str,
    description: String,
    global_ids: Vec<String>,
}

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let date =
        date(super::timestamp()?).ok_or_else(|| io::Error::other("the date is out of range"))?;
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("bcf.version", SimpleFileOptions::default())?;
    Xml::document(&mut zip, "Version", &[("VersionId", "2.1")], |xml| {
        xml.leaf("DetailedVersion", &[], "2.1")
    })?;
    let projects: Vec<_> = report.models().map(|model| model.project_id()).collect();
    let mut used = HashSet::default();
    for check in report.checks() {
        let project = check.model().project_id();
        // The project survives a change of file name, but can tell models apart only if it is theirs alone.
        let is_shared = projects
            .iter()
            .filter(|other| other.as_deref() == project)
            .count()
            > 1;
        let model = project
            .filter(|_| !is_shared)
            .unwrap_or(words::file_name(check.model().path()));
        for topic in topics(check) {
            let mut guids =
                (0u32..).map(|repeat| guid(&format!("{model}\n{}\n{repeat}", topic.identity)));
            let guid = guids
                .find(|guid| used.insert(guid.clone()))
                .unwrap_or_default();
            write_topic(
                &mut zip,
                &topic,
                &guid,
                (check.model().path(), project),
                &date,
            )?;
        }
    }
    out.write_all(&zip.finish()?.into_inner())
}

fn topics(check: Check) -> Vec<Topic> {
    let mut topics = Vec::from_iter(check.error().map(|error| Topic {
        identity: error.code.to_owned(),
        title: format!("{} could not be read", words::file_name(&error.file)),
        code: error.code,
        description: error.to_string(),
        global_ids: Vec::new(),
    }));
    for outcome in check.specifications() {
        topics.extend(
            without_element(outcome)
                .into_iter()
                .chain(outcome.causes().map(of_cause)),
        );
    }
    topics
}

fn without_element(outcome: Specification) -> Option<Topic> {
    let (code, title) = (
        rows::code_without_element(outcome)?,
        format!("{}: {}", outcome.name(), outcome.tally()),
    );
    Some(Topic {
        identity: outcome.rule_key(None).hex() + code,
        title,
        code,
        description: outcome.message()?,
        global_ids: Vec::new(),
    })
}

fn of_cause(group: Cause) -> Topic {
    let (outcome, cause) = (group.specification, group.data);
    let culprit = group.whole().map(identity).unwrap_or_default();
    let remedy = cause.remedy.map(words::flag).unwrap_or_default();
    let mut lines = vec![group.sentence(), group.message()];
    lines.extend(group.help().map(|help| format!("Help: {help}")));
    lines.extend(
        group
            .instructions()
            .map(|instructions| format!("Instructions: {instructions}")),
    );
    lines.extend(group.examples().take(MAX_EXAMPLES).map(|item| {
        format!(
            "{}: {}",
            words::element(item.element()),
            item.statement().sentence
        )
    }));
    lines.extend(
        (group.count() > MAX_EXAMPLES)
            .then(|| format!("and {} more", words::number(group.count() - MAX_EXAMPLES))),
    );
    let global_ids = group
        .failures()
        .filter_map(|item| item.element().global_id())
        .filter(|global_id| is_global_id(global_id));
    Topic {
        identity: [
            &outcome.rule_key(group.requirement).hex(),
            cause.code.name(),
            &cause.variant.name(),
            &remedy,
            &culprit,
        ]
        .join("\n"),
        title: format!("{}: {}", words::flattened(outcome.name()), group.message()),
        code: cause.code.name(),
        description: lines.join("\n"),
        global_ids: global_ids.map(String::from).collect(),
    }
}

fn write_topic(
    zip: &mut ZipWriter<Cursor<Vec<u8>>>,
    topic: &Topic,
    topic_guid: &str,
    (file, project): (&str, Option<&str>),
    date: &str,
) -> io::Result<()> {
    let viewpoint_guid = guid(topic_guid);
    zip.start_file(
        format!("{topic_guid}/markup.bcf"),
        SimpleFileOptions::default(),
    )?;
    Xml::document(io::BufWriter::new(&mut *zip), "Markup", &[], |xml| {
        let project = project
            .filter(|project| is_global_id(project))
            .map(|project| ("IfcProject", project));
        xml.parent("Header", &[], |xml| {
            xml.parent("File", project.as_slice(), |xml| {
                xml.leaf("Filename", &[], words::file_name(file))
            })
        })?;
        xml.parent(
            "Topic",
            &[
                ("Guid", topic_guid),
                ("TopicType", "Error"),
                ("TopicStatus", "Open"),
            ],
            |xml| {
                let fields = [
                    ("Title", &*topic.title),
                    ("Labels", topic.code),
                    ("CreationDate", date),
                    ("CreationAuthor", TOOL),
                    ("Description", &topic.description),
                ];
                fields
                    .into_iter()
                    .try_for_each(|(name, text)| xml.leaf(name, &[], text))
            },
        )?;
        if topic.global_ids.is_empty() {
            return Ok(());
        }
        xml.parent("Viewpoints", &[("Guid", &viewpoint_guid)], |xml| {
            xml.leaf("Viewpoint", &[], "viewpoint.bcfv")
        })
    })?;
    if topic.global_ids.is_empty() {
        return Ok(());
    }
    zip.start_file(
        format!("{topic_guid}/viewpoint.bcfv"),
        SimpleFileOptions::default(),
    )?;
    Xml::document(
        io::BufWriter::new(zip),
        "VisualizationInfo",
        &[("Guid", &viewpoint_guid)],
        |xml| {
            xml.parent("Components", &[], |xml| {
                xml.parent("Selection", &[], |xml| {
                    topic
                        .global_ids
                        .iter()
                        .try_for_each(|id| xml.leaf("Component", &[("IfcGuid", id)], ""))
                })?;
                xml.leaf("Visibility", &[("DefaultVisibility", "true")], "")
            })
        },
    )
}

fn is_global_id(text: &str) -> bool {
    text.len() == 22
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$')
}

/// A name-based UUID, of version 8.
fn guid(name: &str) -> String {
    let mut bytes: [u8; 16] = digest([name.as_bytes()]);
    (bytes[6], bytes[8]) = (0x80 | bytes[6] & 0x0F, 0x80 | bytes[8] & 0x3F);
    [0..4, 4..6, 6..8, 8..10, 10..16]
        .map(|range| hex(&bytes[range]))
        .join("-")
}

fn date(timestamp: i64) -> Option<String> {
    let epoch: DateTime = "1970-01-01T00:00:00Z".parse().ok()?;
    Some(
        epoch
            .checked_add_day_time_duration(DayTimeDuration::new(timestamp))?
            .to_string(),
    )
}
