//! The project file: flags, which rules are for which models, and waivers.

mod flags;
mod table;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{ArgMatches, Command};
use ids_partof::Input;
use ids_partof::gate::{Date, Waiver};

use super::diagnostic::Diagnostic;
use super::inputs::Glob;
use flags::Flags;
use table::{Entry, Source, Table};

const DEFAULT_NAME: &str = "ids-partof.toml";
const SECTIONS: [&str; 2] = ["check", "waive"];
const CHECK_KEYS: [&str; 3] = ["models", "ids", "assignee"];
const WAIVE_KEYS: [&str; 7] = [
    "specification",
    "global-ids",
    "types",
    "model",
    "reason",
    "approved-by",
    "until",
];

/// What a project file says.
pub struct Project {
    pub path: PathBuf,
    pub exclude: Vec<PlacedGlob>,
    pub checks: Vec<CheckSection>,
    waivers: Vec<WaiveSection>,
    flags: Flags,
}

/// A `[[check]]`: which rules are for which models.
pub struct CheckSection {
    pub models: Vec<PlacedGlob>,
    pub ids: Vec<PlacedGlob>,
    pub assignee: Option<String>,
}

/// A `[[waive]]`: an agreed exception.
struct WaiveSection {
    /// The waiver, which does not name its models yet.
    waiver: Waiver,
    /// The models that it holds for. With none, it holds for all.
    models: Vec<PlacedGlob>,
}

/// A path or glob of the project file.
pub struct PlacedGlob {
    pub glob: String,
    /// The folder that it starts from.
    pub folder: PathBuf,
    /// The file and line where it is written.
    pub place: String,
}

impl Project {
    /// The file that `--config` names or, if there is no PATH either, the one in the current
    /// folder.
    pub fn locate<'a>(config: Option<&'a Path>, paths: &[PathBuf]) -> Result<Option<&'a Path>> {
        let default = Path::new(DEFAULT_NAME);
        match config {
            Some(path) => Ok(Some(path)),
            None if !paths.is_empty() => Ok(None),
            None if default.exists() => Ok(Some(default)),
            None => bail!(Diagnostic::new(
                format!("no PATH was given, and this folder has no {DEFAULT_NAME}"),
                "name the files, as in `ids-partof check model.ifc spec.ids`, \
                 or a project file with --config",
            )),
        }
    }

    /// Reads a project file, where each flag of `command` is a key.
    pub fn read(path: &Path, command: Command) -> Result<Self> {
        let text = Input::file(path).read_to_string()?;
        let source = Source { path, text: &text };
        let document = source.parse()?;
        let mut project = Self {
            path: path.to_owned(),
            exclude: Vec::new(),
            checks: Vec::new(),
            waivers: Vec::new(),
            flags: Flags::new(command),
        };
        for entry in source.table(&document, 0).entries {
            project.add(entry)?;
        }
        Ok(project)
    }

    /// Its flags as words of the command line, but for those that the command line overrules.
    pub fn flags_beside(&self, command_line: &ArgMatches) -> Vec<OsString> {
        self.flags.not_overruled_by(command_line)
    }

    /// The file and line where a key sets its flag.
    pub fn place_of(&self, key: &str) -> Option<&str> {
        self.flags.place_of(key)
    }

    /// Its waivers, for a run over the models of these names.
    pub fn waivers_for(&self, models: &[&str]) -> Result<Vec<Waiver>, Diagnostic> {
        let mut waivers = Vec::new();
        for section in &self.waivers {
            let mut waiver = section.waiver.clone();
            if !section.models.is_empty() {
                let matching = PlacedGlob::positions_matching(&section.models, models)?;
                let names = matching.into_iter().map(|index| models[index].to_owned());
                waiver.models = Some(names.collect());
            }
            waivers.push(waiver);
        }
        Ok(waivers)
    }

    fn add(&mut self, entry: Entry) -> Result<(), Diagnostic> {
        match entry.key {
            "check" => {
                for section in entry.sections()? {
                    self.refuse_other_keys(&section, &CHECK_KEYS)?;
                    self.checks.push(check_section(&section)?);
                }
            }
            "waive" => {
                for section in entry.sections()? {
                    self.refuse_other_keys(&section, &WAIVE_KEYS)?;
                    self.waivers.push(waive_section(&section)?);
                }
            }
            // These globs start from the file's folder, and those of the flag from the current one.
            "exclude" => self.exclude = globs(entry.items())?,
            key => match self.flags.named(key) {
                Some(flag) => self.flags.set(&flag, entry)?,
                None => return Err(self.unknown_at_top(entry)),
            },
        }
        Ok(())
    }

    fn unknown_at_top(&self, entry: Entry) -> Diagnostic {
        for (section, keys) in SECTIONS.iter().zip([&CHECK_KEYS[..], &WAIVE_KEYS]) {
            if keys.contains(&entry.key) {
                let message = format!("`{}` belongs in a [[{section}]] section", entry.key);
                return entry.mistake(message, format!("put the line [[{section}]] above it"));
            }
        }
        let mut keys = self.flags.keys();
        keys.extend(SECTIONS);
        entry.unknown(&keys)
    }

    fn refuse_other_keys(&self, section: &Table, keys: &[&str]) -> Result<(), Diagnostic> {
        let mut entries = section.entries.iter();
        let Some(other) = entries.find(|entry| !keys.contains(&entry.key)) else {
            return Ok(());
        };
        if self.flags.named(other.key).is_some() {
            let message = format!("`{}` is for the whole run, not for one section", other.key);
            return Err(other.mistake(message, "move it above the first [[check]] or [[waive]]"));
        }
        Err(other.unknown(keys))
    }
}

impl PlacedGlob {
    /// The positions of the names that any of the globs matches.
    pub fn positions_matching(globs: &[Self], names: &[&str]) -> Result<Vec<usize>, Diagnostic> {
        let mut compiled = Vec::new();
        for placed in globs {
            let glob = Glob::new(&placed.folder, &placed.glob);
            compiled.push(glob.map_err(|error| placed.mistake(error))?);
        }
        let matches = |name: &str| compiled.iter().any(|glob| glob.matches(Path::new(name)));
        let positions = 0..names.len();
        Ok(positions.filter(|&index| matches(names[index])).collect())
    }

    /// An error about this glob, with its place in front.
    pub fn mistake(&self, error: anyhow::Error) -> Diagnostic {
        Diagnostic::from(error).at(&self.place)
    }
}

fn check_section(section: &Table) -> Result<CheckSection, Diagnostic> {
    let models = section.required("models", r#"["delivery/*.ifc"]"#)?;
    let ids = section.required("ids", r#"["rules/general.ids"]"#)?;
    Ok(CheckSection {
        models: globs(models.one_or_more()?)?,
        ids: globs(ids.one_or_more()?)?,
        assignee: optional_text(section, "assignee")?,
    })
}

fn waive_section(section: &Table) -> Result<WaiveSection, Diagnostic> {
    let specification = section.required("specification", r#""Doors sit in a wall""#)?;
    let reason = section.required("reason", r#""Free-standing by design""#)?;

    let mut waiver = Waiver::new(specification.text()?, reason.text()?);
    waiver.origin = Some(section.place.clone());
    waiver.global_ids = optional_texts(section, "global-ids")?;
    waiver.types = optional_texts(section, "types")?;
    waiver.approved_by = optional_text(section, "approved-by")?;
    waiver.until = section.optional("until").map(date).transpose()?;

    let models = match section.optional("model") {
        Some(entry) => globs(entry.one_or_more()?)?,
        None => Vec::new(),
    };
    Ok(WaiveSection { waiver, models })
}

fn globs(items: Vec<Entry>) -> Result<Vec<PlacedGlob>, Diagnostic> {
    let mut globs = Vec::new();
    for item in items {
        globs.push(PlacedGlob {
            glob: item.glob()?,
            folder: item.folder().to_owned(),
            place: item.place(),
        });
    }
    Ok(globs)
}

fn optional_text(section: &Table, key: &str) -> Result<Option<String>, Diagnostic> {
    match section.optional(key) {
        Some(entry) => Ok(Some(entry.text()?.to_owned())),
        None => Ok(None),
    }
}

/// An empty list is refused, as it is one slip away from leaving the key out, which waives all.
fn optional_texts(section: &Table, key: &str) -> Result<Option<Vec<String>>, Diagnostic> {
    let Some(entry) = section.optional(key) else {
        return Ok(None);
    };
    let mut texts = Vec::new();
    for item in entry.one_or_more()? {
        texts.push(item.text()?.to_owned());
    }
    Ok(Some(texts))
}

fn date(entry: Entry) -> Result<Date, Diagnostic> {
    let day = entry.date()?;
    Date::new(day.year, day.month, day.day)
        .ok_or_else(|| entry.mistake(format!("there is no day {day}"), "write year-month-day"))
}
