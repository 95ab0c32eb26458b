//! The files of a BCF archive, as its schemas and packaging rules lay them out.

use std::io::{self, BufWriter, Write};

use foldhash::HashSet;
use uuid::Uuid;
use zip::ZipWriter;
use zip::write::{SimpleFileOptions, StreamWriter};

use super::topic::{Topic, is_global_id};
use crate::error::printable;
use crate::findings::Model;
use crate::phrase::{clipped, file_name};
use crate::report::format::TOOL;
use crate::report::format::date::Date;
use crate::report::format::xml::Xml;

/// BCF asks that a viewpoint select no more than this.
const MAX_COMPONENTS: usize = 1_000;
/// A zip's comment holds 65,535 bytes, and a character can take four.
const MAX_COMMENT_CHARACTERS: usize = 16_000;

type Zip<'w> = ZipWriter<StreamWriter<FailsOnce<'w>>>;

pub struct Archive<'w> {
    zip: Zip<'w>,
    date: String,
    topics: HashSet<Uuid>,
}

/// One of a topic's viewpoints.
struct Viewpoint<'t> {
    guid: String,
    file_name: String,
    global_ids: &'t [&'t str],
}

impl<'w> Archive<'w> {
    pub fn start(out: &'w mut dyn Write, date: Date) -> io::Result<Self> {
        let mut archive = Self {
            zip: ZipWriter::new_stream(FailsOnce { out: Some(out) }),
            date: date.day_and_time(),
            topics: HashSet::default(),
        };
        let file = start_file(&mut archive.zip, "bcf.version")?;
        Xml::document(file, "Version", &[("VersionId", "2.1")], |xml| {
            xml.leaf("DetailedVersion", &[], "2.1")
        })?;
        Ok(archive)
    }

    /// Adds a topic's folder, unless the archive has it: an unreadable model comes up in each of
    /// its checks.
    pub fn add(&mut self, topic: &Topic) -> io::Result<()> {
        if !self.topics.insert(topic.guid) {
            return Ok(());
        }
        let folder = topic.guid.to_string();
        let options = SimpleFileOptions::default();
        self.zip.add_directory(&folder, options)?;

        let viewpoints = viewpoints(topic);
        let file = start_file(&mut self.zip, &format!("{folder}/markup.bcf"))?;
        write_markup(file, topic, &viewpoints, &self.date)?;
        for viewpoint in &viewpoints {
            let file = start_file(&mut self.zip, &format!("{folder}/{}", viewpoint.file_name))?;
            write_viewpoint(file, viewpoint)?;
        }
        Ok(())
    }

    pub fn finish(mut self, comment: &[String]) -> io::Result<()> {
        // `unzip` prints the comment to the terminal.
        let lines: Vec<_> = comment.iter().map(|line| printable(line)).collect();
        let comment = clipped(&lines.join("\n"), MAX_COMMENT_CHARACTERS);
        self.zip.set_comment(comment)?;
        self.zip.finish()?;
        Ok(())
    }
}

fn start_file<'z>(zip: &'z mut Zip, name: &str) -> io::Result<BufWriter<&'z mut dyn Write>> {
    zip.start_file(name, SimpleFileOptions::default())?;
    Ok(BufWriter::new(zip))
}

fn viewpoints<'t>(topic: &'t Topic) -> Vec<Viewpoint<'t>> {
    let mut viewpoints = Vec::new();
    for (index, global_ids) in topic.global_ids.chunks(MAX_COMPONENTS).enumerate() {
        // Readers of BCF 1.0 know only the first name.
        let file_name = match index {
            0 => "viewpoint.bcfv".to_owned(),
            _ => format!("viewpoint-{}.bcfv", index + 1),
        };
        viewpoints.push(Viewpoint {
            guid: topic.viewpoint_guid(index).to_string(),
            file_name,
            global_ids,
        });
    }
    viewpoints
}

fn write_markup(
    file: impl Write,
    topic: &Topic,
    viewpoints: &[Viewpoint],
    date: &str,
) -> io::Result<()> {
    Xml::document(file, "Markup", &[], |xml| {
        if let Some(model) = topic.model {
            write_header(xml, model)?;
        }
        write_topic(xml, topic, date)?;
        for (index, viewpoint) in viewpoints.iter().enumerate() {
            xml.parent("Viewpoints", &[("Guid", &viewpoint.guid)], |xml| {
                xml.leaf("Viewpoint", &[], &viewpoint.file_name)?;
                xml.leaf("Index", &[], &index.to_string())
            })?;
        }
        Ok(())
    })
}

fn write_header(xml: &mut Xml<impl Write>, model: Model) -> io::Result<()> {
    let project_id = model.project_id().filter(|text| is_global_id(text));
    let attribute = project_id.map(|global_id| ("IfcProject", global_id));
    xml.parent("Header", &[], |xml| {
        xml.parent("File", attribute.as_slice(), |xml| {
            xml.leaf("Filename", &[], file_name(model.path()))
        })
    })
}

fn write_topic(xml: &mut Xml<impl Write>, topic: &Topic, date: &str) -> io::Result<()> {
    let guid = topic.guid.to_string();
    let attributes = [
        ("Guid", guid.as_str()),
        ("TopicType", "Error"),
        ("TopicStatus", if topic.is_open { "Open" } else { "Closed" }),
    ];
    // The schema fixes the order of these elements.
    xml.parent("Topic", &attributes, |xml| {
        xml.leaf("Title", &[], &topic.title)?;
        for label in &topic.labels {
            xml.leaf("Labels", &[], label)?;
        }
        xml.leaf("CreationDate", &[], date)?;
        xml.leaf("CreationAuthor", &[], TOOL)?;
        // An importer that has the topic already goes by this date to tell which is newer.
        xml.leaf("ModifiedDate", &[], date)?;
        xml.leaf("ModifiedAuthor", &[], TOOL)?;
        if let Some(assignee) = topic.model.and_then(Model::assignee) {
            xml.leaf("AssignedTo", &[], assignee)?;
        }
        xml.leaf("Description", &[], &topic.description)
    })
}

fn write_viewpoint(file: impl Write, viewpoint: &Viewpoint) -> io::Result<()> {
    let attributes = [("Guid", viewpoint.guid.as_str())];
    Xml::document(file, "VisualizationInfo", &attributes, |xml| {
        xml.parent("Components", &[], |xml| {
            xml.parent("Selection", &[], |xml| {
                for global_id in viewpoint.global_ids {
                    xml.leaf("Component", &[("IfcGuid", global_id)], "")?;
                }
                Ok(())
            })?;
            xml.leaf("Visibility", &[("DefaultVisibility", "true")], "")
        })
    })
}

/// Discards whatever is written after its first error.
///
/// A `ZipWriter` that is dropped tries to finish its archive, and prints to standard error if that
/// fails as well.
struct FailsOnce<'w> {
    out: Option<&'w mut dyn Write>,
}

impl Write for FailsOnce<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(out) = self.out.take() {
            out.write_all(bytes)?;
            self.out = Some(out);
        }
        Ok(bytes.len())
    }

    /// The report's writer is flushed once, when the archive is complete.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
