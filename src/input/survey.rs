//! Looks into an input before it is read: what it holds, and the models of an archive.

use std::io;
use std::path::Path;
use std::sync::Arc;

use super::archive::{self, Archive, Listing, Member};
use super::content::{self, Content};
use super::source::{Handle, Source, Stored};
use super::stream::Peeked;
use super::{Input, gzip, name_of, refusal};
use crate::error::Error;

impl Input {
    /// What the input holds, by its first bytes or, for a zip, by its members. A stream cannot be
    /// looked into without using it up, and is [`Content::Other`].
    pub fn content(&self) -> Content {
        let stored = match &self.source {
            Source::Stored(stored) => stored,
            Source::Stream(_) => return Content::Other,
            Source::Member(..) => return Content::Model,
        };
        match stored.open_seekable() {
            Ok(Some(handle)) => content_of(&self.name, &handle).unwrap_or(Content::Model),
            Ok(None) => {
                let name = &self.name;
                let message = format!(
                    "{name} is a pipe or a device, and was not read: to check it, name it by itself"
                );
                Content::Skipped(vec![archive::skipped_warning(name, message)])
            }
            Err(_) => Content::Model,
        }
    }

    /// The name of every model in a zip, such as `delivery.zip/north.ifc`. Anything else has none.
    pub fn model_names(&self) -> Vec<String> {
        let Source::Stored(stored) = &self.source else {
            return Vec::new();
        };
        let members = list(stored).map_or(Vec::new(), |listing| listing.members);
        let models = members.iter().filter(|member| member.is_model());
        models.map(|model| self.name_of_member(model)).collect()
    }

    /// Expands a zip of several models into one input for each, named `delivery.zip/north.ifc`.
    ///
    /// Anything else is returned as it is: a single model, an `.ifczip` with one model in its main
    /// folder, a stream, and a file that cannot be read. No file stays open.
    pub fn models(self) -> Vec<Input> {
        self.models_except(|_| false)
    }

    /// As [`Input::models`], but without the members for whose name `is_excluded` holds.
    pub fn models_except(self, is_excluded: impl Fn(&str) -> bool) -> Vec<Input> {
        let Source::Stored(stored) = &self.source else {
            return vec![self];
        };
        let Some(listing) = list(stored) else {
            return vec![self];
        };
        let is_ifczip = content::has_ending(&self.name, &[".ifczip"]);
        if listing.models().len() < 2 || (is_ifczip && listing.main_model().is_some()) {
            return vec![self];
        }

        let mut models = Vec::new();
        let mut warnings = Vec::new();
        for member in listing.members {
            let name = self.name_of_member(&member);
            if is_excluded(&name) {
                continue;
            }
            if member.is_model() {
                let model = Input::new(name, Source::Member(stored.clone(), member));
                models.push(model.counting_into(Arc::clone(&self.progress)));
            } else {
                warnings.extend(member.skipped_warning(&self.name));
            }
        }
        // What was skipped is said once for the whole archive.
        if let Some(first) = models.first_mut() {
            first.warnings = warnings;
        }
        models
    }

    fn name_of_member(&self, member: &Member) -> String {
        format!("{}/{}", self.name, member.path)
    }
}

/// The member that a path such as `delivery.zip/north.ifc` leads to, or `None` if it leads into no
/// zip.
pub(super) fn member_at(path: &Path) -> Option<Result<Source, Error>> {
    let archive = path.ancestors().skip(1).find(|above| above.is_file())?;
    let within = path.strip_prefix(archive).ok()?;
    let stored = Stored::Path(archive.to_owned());
    let listing = list(&stored)?;
    let mut members = listing.members.iter();
    match members.find(|member| Path::new(&member.path) == within) {
        Some(member) => Some(Ok(Source::Member(stored, member.clone()))),
        None => Some(Err(refusal::of_missing_member(&name_of(path), &listing))),
    }
}

/// The members, if this is a zip that can be read. Reading it as a model reports any fault.
fn list(stored: &Stored) -> Option<Listing> {
    let handle = stored.open_seekable().ok()??;
    let stream = handle.rewound().and_then(Peeked::new).ok()?;
    if !archive::is_zip(stream.start()) {
        return None;
    }
    listing_of(&handle).ok()
}

fn listing_of(zip: &Handle) -> io::Result<Listing> {
    Ok(Archive::open(zip.rewound()?)?.list()?)
}

fn content_of(name: &str, handle: &Handle) -> io::Result<Content> {
    let stream = Peeked::new(handle.rewound()?)?;
    if archive::is_zip(stream.start()) {
        return Ok(content_of_zip(name, &listing_of(handle)?));
    }
    if !gzip::is_gzip(stream.start()) {
        return Content::of_unpacked(stream);
    }
    let content = Content::of_unpacked(gzip::unpack(stream))?;
    if let Content::Ids = content {
        let message = format!("the IDS in {name} was not used: to check against it, unpack it");
        let warning = archive::skipped_warning(name, message);
        return Ok(Content::Skipped(vec![warning]));
    }
    Ok(content)
}

fn content_of_zip(name: &str, listing: &Listing) -> Content {
    if !listing.models().is_empty() {
        return Content::Model;
    }
    let warnings = listing.skipped_warnings(name, None);
    if warnings.is_empty() {
        Content::Other
    } else {
        Content::Skipped(warnings)
    }
}
