//! Makes the fixes that a file's problems carry, and says what that changes.

use similar::TextDiff;

use super::diagnostic::diagnose;
use crate::codes::ErrorCode;
use crate::error::{Error, printable};
use crate::ids::fix::{Caveat, Fix, Patch};
use crate::ids::{Document, SourceText, Specification};
use crate::input::{Input, checksum};
use crate::options::Options;

/// Fixes that touch one another take a pass each. Real files need three.
const MAX_PASSES: usize = 16;

/// The changes that mend one file.
#[derive(Clone, Debug)]
pub struct Repair {
    pub(super) is_saved: bool,
    mended: usize,
    left: usize,
    notes: Vec<Note>,
    changed_fingerprints: Vec<String>,
    path: String,
    old_text: String,
    new_text: String,
}

/// A way in which the mended file does not say exactly what the file said.
#[derive(Clone, Debug)]
pub struct Note {
    caveat: Caveat,
    count: usize,
}

pub(super) struct Mended {
    pub bytes: Vec<u8>,
    pub document: Document,
    pub repair: Repair,
}

impl Repair {
    /// Whether the file was written, as it is not for a preview.
    pub fn is_saved(&self) -> bool {
        self.is_saved
    }

    /// How many of the file's diagnostics are mended.
    pub fn mended(&self) -> usize {
        self.mended
    }

    /// How many diagnostics the mended file has.
    pub fn left(&self) -> usize {
        self.left
    }

    /// Where a rule becomes wider or narrower, because IDS 1.0 has no exact equal.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The names of the specifications whose failures get other fingerprints. A baseline that
    /// holds them must be made again.
    pub fn changed_fingerprints(&self) -> &[String] {
        &self.changed_fingerprints
    }

    /// The changes, as a unified diff.
    pub fn diff(&self) -> String {
        let diff = TextDiff::from_lines(&self.old_text, &self.new_text);
        let path = printable(&self.path);
        diff.unified_diff().header(&path, &path).to_string()
    }
}

impl Note {
    /// What differs, in a sentence or two.
    pub fn message(&self) -> &'static str {
        self.caveat.text()
    }

    /// The number of places where it differs so.
    pub fn count(&self) -> usize {
        self.count
    }
}

/// Makes every fix in memory, or gives `None` if no problem has one.
pub(super) fn mend(original: &Document, options: &Options) -> Result<Option<Mended>, Error> {
    let source = &original.source;
    let mut notes = Vec::new();
    let Some(mut text) = fix_once(original, &mut notes) else {
        return Ok(None);
    };
    ensure_encoding_is_kept(source)?;
    for _ in 0..MAX_PASSES {
        let bytes = source.encoding.encode(&text);
        let Ok(document) = Document::read(Input::bytes(&source.name, bytes.clone())) else {
            break;
        };
        if let Some(next) = fix_once(&document, &mut notes) {
            text = next;
            continue;
        }
        if !has_same_rules(original, &document) {
            break;
        }
        let repair = Repair {
            is_saved: false,
            mended: fixes(original).count(),
            left: diagnose(&document, options).len(),
            notes,
            changed_fingerprints: changed_fingerprints(original, &document),
            path: source.name.clone(),
            old_text: as_stored(source),
            new_text: as_stored(&document.source),
        };
        return Ok(Some(Mended {
            bytes,
            document,
            repair,
        }));
    }
    let message = "the file cannot be mended without changing its rules, and is left as it was";
    let help = "make by hand the changes that lint names";
    Err(not_fixed(&source.name, message, help))
}

pub(super) fn not_fixed(file: &str, message: impl Into<String>, help: &str) -> Error {
    Error::new(ErrorCode::IdsNotFixed, file, message, help)
}

/// The text after as many fixes as can be made at once, or `None` if there are none.
fn fix_once(document: &Document, notes: &mut Vec<Note>) -> Option<String> {
    let mut patch = Patch::default();
    for fix in fixes(document) {
        if patch.add(fix)
            && let Some(caveat) = fix.caveat
        {
            match notes.iter_mut().find(|note| note.caveat == caveat) {
                Some(note) => note.count += 1,
                None => notes.push(Note { caveat, count: 1 }),
            }
        }
    }
    (!patch.is_empty()).then(|| patch.apply(&document.source.text))
}

fn fixes(document: &Document) -> impl Iterator<Item = &Fix> {
    let specifications = document.specifications.iter();
    let problems = specifications.flat_map(|specification| &specification.problems);
    let all = document.problems.iter().chain(problems);
    all.filter_map(|problem| problem.fix.as_ref())
}

/// Some legacy encodings have two codes for one character, and an encoder writes only one.
fn ensure_encoding_is_kept(source: &SourceText) -> Result<(), Error> {
    if checksum::of_bytes(&source.encoding.encode(&source.text)) == source.sha256 {
        return Ok(());
    }
    let encoding = source.encoding.encoding.name();
    let message = format!("writing the file as {encoding} again would change other bytes of it");
    let help = "save the file as UTF-8, and fix that";
    Err(not_fixed(&source.name, message, help))
}

/// A patch applies only if it has the byte-order mark that the file has.
fn as_stored(source: &SourceText) -> String {
    let has_mark = source.encoding.mark_length > 0;
    format!("{}{}", if has_mark { "\u{FEFF}" } else { "" }, source.text)
}

/// The last guard before a user's file is overwritten: no rule is lost, gained or turned around.
fn has_same_rules(old: &Document, new: &Document) -> bool {
    let is_same = |old: &Specification, new: &Specification| {
        let is_valid = |one: &Specification| one.faults(true).next().is_none();
        let cardinalities = |one: &Specification| -> Vec<_> {
            let requirements = one.requirements.iter();
            requirements.map(|required| required.cardinality).collect()
        };
        old.name == new.name
            && is_valid(old) == is_valid(new)
            && old.cardinality == new.cardinality
            && old.applicability.len() == new.applicability.len()
            && cardinalities(old) == cardinalities(new)
    };
    let mut pairs = old.specifications.iter().zip(&new.specifications);
    old.specifications.len() == new.specifications.len()
        && pairs.all(|(old, new)| is_same(old, new))
}

fn changed_fingerprints(old: &Document, new: &Document) -> Vec<String> {
    let pairs = old.specifications.iter().zip(&new.specifications);
    pairs
        .filter(|(old, new)| meanings(old) != meanings(new))
        .map(|(old, _)| old.name.clone())
        .collect()
}

/// What fingerprints take from a specification's facets. The applicability's order is not in it.
fn meanings(specification: &Specification) -> Vec<&str> {
    let facets = specification.facets();
    let mut meanings: Vec<_> = facets.map(|facet| facet.meaning.as_str()).collect();
    meanings[..specification.applicability.len()].sort_unstable();
    meanings
}
