//! BCF archives.

use std::io::{Cursor, Read};
use std::time::{Duration, UNIX_EPOCH};

use ids_partof::{Format, Input, Options, Report};
use roxmltree::Document;
use zip::ZipArchive;

use super::scenes::*;
use crate::support::*;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

#[derive(Debug)]
struct Topic {
    guid: String,
    status: String,
    title: String,
    label: String,
    date: String,
    assignee: String,
    description: String,
    /// The GlobalIds that each viewpoint selects.
    viewpoints: Vec<Vec<String>>,
}

/// The topics are found by their folder entries, which the packaging rules ask for.
fn read_topics(bytes: &[u8]) -> Vec<Topic> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let names = archive.file_names().map(|name| name.unwrap().to_string());
    let folders: Vec<_> = names.filter(|name| name.ends_with('/')).collect();
    let read = |folder: &String| read_topic(&mut archive, folder);
    folders.iter().map(read).collect()
}

fn read_topic(archive: &mut Archive, folder: &str) -> Topic {
    let markup = member(archive, &format!("{folder}markup.bcf"));
    let markup = Document::parse(&markup).unwrap();
    let first_text = |tag| texts(&markup, tag).into_iter().next().unwrap_or_default();

    let mut viewpoints = Vec::new();
    for file in texts(&markup, "Viewpoint") {
        let viewpoint = member(archive, &format!("{folder}{file}"));
        let viewpoint = Document::parse(&viewpoint).unwrap();
        viewpoints.push(attributes(&viewpoint, "IfcGuid"));
    }
    let guid = attributes(&markup, "Guid").remove(0);
    assert_eq!(format!("{guid}/"), folder);
    Topic {
        guid,
        status: attributes(&markup, "TopicStatus").remove(0),
        title: first_text("Title"),
        label: first_text("Labels"),
        date: first_text("CreationDate"),
        assignee: first_text("AssignedTo"),
        description: first_text("Description"),
        viewpoints,
    }
}

fn member(archive: &mut Archive, name: &str) -> String {
    let mut text = String::new();
    let mut file = archive.by_name(name).unwrap();
    file.read_to_string(&mut text).unwrap();
    text
}

fn texts(document: &Document, tag: &str) -> Vec<String> {
    let nodes = document.descendants().filter(|node| node.has_tag_name(tag));
    nodes.map(|node| node.text().unwrap().to_owned()).collect()
}

fn attributes(document: &Document, name: &str) -> Vec<String> {
    let nodes = document.descendants();
    let values = nodes.filter_map(|node| node.attribute(name));
    values.map(str::to_owned).collect()
}

fn topics(report: &Report) -> Vec<Topic> {
    read_topics(&bytes(report, Format::Bcf))
}

fn guids(report: &Report) -> Vec<String> {
    topics(report).into_iter().map(|topic| topic.guid).collect()
}

#[test]
fn a_task_is_a_topic_that_selects_its_elements() {
    let report = awkward();
    let [invalid, task] = &topics(&report)[..] else {
        panic!("expected two topics");
    };
    assert_eq!(invalid.label, "ids-unknown-element");
    assert_eq!(task.title, json(&report)["models"][0]["tasks"][0]["title"]);
    assert_eq!(
        task.viewpoints,
        [["0000000000000000000010", "0000000000000000000011"]]
    );
    assert_says(&task.description, AWKWARD_NAME);
    assert_says(&task.description, "2 of 4 elements");
}

#[test]
fn a_viewpoint_selects_at_most_a_thousand() {
    let report = check(walls(2_001), &rule(&entity("IFCWALL"), &material("")));
    let viewpoints = topics(&report).remove(0).viewpoints;
    let sizes: Vec<_> = viewpoints.iter().map(Vec::len).collect();
    assert_eq!(sizes, [1_000, 1_000, 1]);
    assert_eq!(viewpoints[2], ["0000000000000000002001"]);
}

#[test]
fn a_guid_depends_on_the_models_name_and_the_task_alone() {
    let rules = rules(
        &rule(&entity("IFCWALL"), &material("")),
        &Options::default(),
    );
    let alone = guids(&rules.check([Input::bytes("week 1/ARC.ifc", walls(2))]));
    let together = guids(&rules.check([
        Input::bytes("week 2/STR.ifc", walls(5)),
        Input::bytes("week 2/ARC.ifc", walls(5)),
    ]));
    assert_eq!(alone[0], together[1]);
    assert_ne!(together[0], together[1]);
}

#[test]
fn the_next_week_closes_done_tasks_under_their_guids() {
    for flag in ["--compare", "--baseline"] {
        let folder = two_weeks(flag, "bcf");
        let read = |name| read_topics(&std::fs::read(folder.path(name)).unwrap());
        let earlier = read("week-1.bcf");
        let mut listing = String::new();
        for topic in read("week-2.bcf") {
            let is_known = earlier.iter().any(|earlier| earlier.guid == topic.guid);
            let guid = if is_known { "same GUID" } else { "new GUID" };
            listing += &format!("== {} ({guid}, {})\n", topic.status, topic.assignee);
            listing += &format!("{}\n{}\n\n", topic.title, topic.description);
        }
        insta::allow_duplicates! {
            insta::assert_snapshot!("the_next_week", listing);
        }
    }
}

#[test]
fn an_archive_with_no_topic_means_a_pass() {
    let passing = bytes(&passing_wall("", &Options::default()), Format::Bcf);
    assert!(read_topics(&passing).is_empty());
    let archive = ZipArchive::new(Cursor::new(&passing)).unwrap();
    assert_says(str::from_utf8(archive.comment()).unwrap(), "1 of 1 element");

    for Blocked { code, report } in blocked_runs() {
        let topics = topics(&report);
        let labels: Vec<_> = topics.iter().map(|topic| &topic.label).collect();
        assert_eq!(labels, [code]);
        assert_eq!(topics[0].status, "Open");
    }
}

#[test]
fn topics_carry_the_date_of_the_options() {
    let date = UNIX_EPOCH + Duration::from_secs(1_800_000_000);
    let report = awkward_as("awkward.ifc", &options(|set| set.date = Some(date)));
    assert_eq!(topics(&report)[0].date, "2027-01-15T08:00:00Z");
}

#[test]
fn long_names_are_clipped() {
    let topic = topics(&long_names()).remove(0);
    assert!(!holds_long_name(&(topic.title + &topic.description)));
}

#[test]
fn a_writer_that_fails_keeps_its_error() {
    let mut full = [0; 300];
    let error = awkward().write(Format::Bcf, &mut full[..]).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::WriteZero);
}
