//! Works out which models a run checks, and against which IDS files.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use foldhash::{HashMap, HashSet};
use ids_partof::gate::Assignment;

use super::arguments::CheckArguments;
use crate::cli::diagnostic::Diagnostic;
use crate::cli::inputs::{self, Exclusions, Inputs};
use crate::cli::project::{CheckSection, PlacedGlob, Project};

/// The models of a run and their rules. Each model is here once, however often it was named.
#[derive(Default)]
pub struct Delivery {
    /// Each model, with its rules as indexes into `ids`.
    pub models: Vec<Assignment>,
    pub ids: Vec<PathBuf>,
    /// The files that hold the models.
    pub model_files: Vec<PathBuf>,
    /// A message about each file that may matter and is not checked.
    pub skipped: Vec<String>,
    /// The patterns that left files out, as they were written.
    pub exclusions: Vec<String>,
}

/// A delivery in the making.
struct Gathering<'a> {
    project: Option<&'a Project>,
    /// What the project file leaves out. It is no part of the delivery.
    not_delivered: Exclusions,
    /// What `--exclude` leaves out of this one run. It still counts as delivered.
    not_wanted: Exclusions,
    delivery: Delivery,
    /// The position in `delivery.models` of each model, by its real path.
    positions: HashMap<PathBuf, usize>,
}

impl Delivery {
    /// Models among the PATHs take the place of the project's models, and IDS files that of its
    /// IDS files.
    pub fn gather(arguments: &CheckArguments, project: Option<&Project>) -> Result<Self> {
        let mut gathering = Gathering::new(&arguments.exclude, project)?;
        let typed = gathering.find_typed(&arguments.paths)?;
        let sections = project.map_or(&[][..], |project| &project.checks);
        if sections.is_empty() {
            refuse_incomplete(&typed, project)?;
        }

        for file in &typed.models {
            gathering.add_models(file);
        }
        for section in sections {
            let members = if typed.models.is_empty() {
                gathering.add_models_of(section)?
            } else {
                gathering.models_matching(section)?
            };
            gathering.assign(&members, section, typed.ids.is_empty())?;
        }
        let every_model: Vec<usize> = (0..gathering.delivery.models.len()).collect();
        gathering.hold_to(&every_model, &typed.ids);

        if typed.models.is_empty() {
            gathering.note_unnamed_models();
        }
        gathering.finish()
    }

    pub fn model_names(&self) -> Vec<&str> {
        let models = self.models.iter();
        models.map(|assignment| assignment.model.name()).collect()
    }
}

impl<'a> Gathering<'a> {
    fn new(typed_exclusions: &[String], project: Option<&'a Project>) -> Result<Self> {
        let mut delivery = Delivery::default();
        let mut not_delivered = Exclusions::default();
        // As with any flag, the command line takes the place of the project file's key.
        if let Some(project) = project.filter(|_| typed_exclusions.is_empty()) {
            for placed in &project.exclude {
                not_delivered
                    .add(&placed.folder, &placed.glob)
                    .map_err(|error| placed.mistake(error))?;
                delivery.exclusions.push(placed.glob.clone());
            }
        }
        let mut not_wanted = not_delivered.clone();
        for pattern in typed_exclusions {
            not_wanted.add(Path::new(""), pattern)?;
            delivery.exclusions.push(pattern.clone());
        }
        Ok(Self {
            project,
            not_delivered,
            not_wanted,
            delivery,
            positions: HashMap::default(),
        })
    }

    fn find_typed(&mut self, paths: &[PathBuf]) -> Result<Inputs> {
        let is_toml = |path: &&PathBuf| path.extension().is_some_and(|ending| ending == "toml");
        if let Some(path) = paths.iter().find(is_toml) {
            bail!(Diagnostic::new(
                format!("{}: a project file is no model or IDS", path.display()),
                "put --config before it",
            ));
        }
        let typed = inputs::find(Path::new(""), paths, &self.not_wanted)?;
        // The project's files must not stand in for PATHs that were all excluded.
        if !paths.is_empty() && typed.models.is_empty() && typed.ids.is_empty() {
            bail!(all_excluded());
        }
        self.note_skipped_by(&typed);
        Ok(typed)
    }

    /// Adds the models of a file, and returns their positions.
    fn add_models(&mut self, file: &Path) -> Vec<usize> {
        self.delivery.model_files.push(file.to_owned());
        let mut positions = Vec::new();
        for model in inputs::open_models(file, &self.not_wanted) {
            let models = &mut self.delivery.models;
            let real_path = real_path(Path::new(model.name()));
            positions.push(*self.positions.entry(real_path).or_insert_with(|| {
                models.push(Assignment::new(model, []));
                models.len() - 1
            }));
        }
        positions
    }

    /// Adds the models that a section names, and returns their positions.
    fn add_models_of(&mut self, section: &CheckSection) -> Result<Vec<usize>> {
        let mut positions = Vec::new();
        for placed in &section.models {
            for file in self.find(placed, "model", |found| found.models)? {
                positions.extend(self.add_models(&file));
            }
        }
        Ok(positions)
    }

    /// The positions of the models from the command line that a section is for.
    fn models_matching(&self, section: &CheckSection) -> Result<Vec<usize>> {
        let names = self.delivery.model_names();
        Ok(PlacedGlob::positions_matching(&section.models, &names)?)
    }

    /// Gives models the section's assignee unless they have one, and its IDS files if they count.
    fn assign(&mut self, members: &[usize], section: &CheckSection, with_ids: bool) -> Result<()> {
        for &member in members {
            let assignee = &mut self.delivery.models[member].assignee;
            if assignee.is_none() {
                assignee.clone_from(&section.assignee);
            }
        }
        if with_ids && !members.is_empty() {
            for placed in &section.ids {
                let files = self.find(placed, "IDS file", |found| found.ids)?;
                self.hold_to(members, &files);
            }
        }
        Ok(())
    }

    fn hold_to(&mut self, members: &[usize], ids_files: &[PathBuf]) {
        let Delivery { models, ids, .. } = &mut self.delivery;
        for file in ids_files {
            let real = real_path(file);
            let known = ids.iter().position(|known| real_path(known) == real);
            let index = known.unwrap_or_else(|| {
                ids.push(file.clone());
                ids.len() - 1
            });
            for &member in members {
                models[member].ids.push(index);
            }
        }
    }

    /// The wanted files of one kind for a glob of the project file. A missing delivery is no pass,
    /// so the glob must match at least one.
    fn find(
        &mut self,
        placed: &PlacedGlob,
        kind: &str,
        of_kind: impl Fn(Inputs) -> Vec<PathBuf>,
    ) -> Result<Vec<PathBuf>> {
        let glob = [PathBuf::from(&placed.glob)];
        let found = inputs::find(&placed.folder, &glob, &self.not_delivered)
            .map_err(|error| placed.mistake(error))?;
        self.note_skipped_by(&found);

        let mut files = of_kind(found);
        if !files.iter().any(|file| inputs::is_there(file)) {
            bail!(Diagnostic::new(
                format!("{}: `{}` names no {kind}", placed.place, placed.glob),
                "check that it was delivered and is not excluded; \
                 paths start from the project file's folder",
            ));
        }
        files.retain(|file| !self.not_wanted.cover(file));
        Ok(files)
    }

    /// Notes the models that no section names, in and below the folders of those that one does.
    fn note_unnamed_models(&mut self) {
        let files = self.delivery.model_files.iter();
        let mut folders: Vec<PathBuf> = files.map(|file| folder_of(file).to_owned()).collect();
        folders.sort();
        folders.dedup();

        let mut seen: HashSet<PathBuf> = self.positions.keys().cloned().collect();
        for folder in folders {
            // It is no mistake if the search finds nothing, as where the models have odd endings.
            let found =
                inputs::find(Path::new(""), &[folder], &self.not_wanted).unwrap_or_default();
            self.note_skipped_by(&found);
            for file in &found.models {
                for model in inputs::open_models(file, &self.not_wanted) {
                    let name = model.name();
                    if seen.insert(real_path(Path::new(name))) {
                        self.note_skipped(format!(
                            "{name} was not checked, as no [[check]] names it: \
                             add it to the `models` of one, or to `exclude`"
                        ));
                    }
                }
            }
        }
    }

    fn note_skipped_by(&mut self, search: &Inputs) {
        for warning in &search.skipped {
            if !self.not_wanted.cover(Path::new(&warning.file)) {
                self.note_skipped(warning.message.clone());
            }
        }
    }

    /// Several searches may come upon the same file.
    fn note_skipped(&mut self, message: String) {
        if !self.delivery.skipped.contains(&message) {
            self.delivery.skipped.push(message);
        }
    }

    fn finish(self) -> Result<Delivery> {
        let models = &self.delivery.models;
        if models.is_empty() {
            bail!(all_excluded());
        }
        let without_rules = models.iter().find(|assignment| assignment.ids.is_empty());
        if let (Some(assignment), Some(project)) = (without_rules, self.project) {
            let model = assignment.model.name();
            bail!(Diagnostic::new(
                format!("{model}: {} has no IDS for it", project.path.display()),
                "add it to the `models` of a [[check]], name an IDS file too, \
                 or leave it out with --exclude",
            ));
        }
        Ok(self.delivery)
    }
}

/// With no `[[check]]` to fall back on, the PATHs must hold both a model and an IDS.
fn refuse_incomplete(typed: &Inputs, project: Option<&Project>) -> Result<(), Diagnostic> {
    if !typed.ids.is_empty() && !typed.models.is_empty() {
        return Ok(());
    }
    let mut files = typed.models.iter().chain(&typed.ids);
    if let Some(missing) = files.find(|path| !inputs::is_there(path)) {
        let message = format!("{}: there is no such file", missing.display());
        return Err(Diagnostic::new(message, "check the path"));
    }
    Err(match project {
        Some(project) if typed.models.is_empty() && typed.ids.is_empty() => Diagnostic::new(
            format!("{}: there is no [[check]] section", project.path.display()),
            "add one with `models` and `ids`, or name the files on the command line",
        ),
        _ if typed.ids.is_empty() => Diagnostic::new(
            "no IDS file was given",
            "name one: ids-partof check model.ifc spec.ids",
        ),
        _ => Diagnostic::new(
            "no model was given",
            "name one, or use `ids-partof lint` to check an IDS alone",
        ),
    })
}

fn all_excluded() -> Diagnostic {
    Diagnostic::new(
        "nothing is left to check",
        "the exclusions match every model; narrow them",
    )
}

/// The folder or the archive that holds a model.
fn folder_of(model: &Path) -> &Path {
    let mut above = model.ancestors().skip(1);
    above.find(|path| path.exists()).unwrap_or(Path::new("."))
}

/// One spelling for each file, and for each model in an archive.
fn real_path(path: &Path) -> PathBuf {
    let real = path.canonicalize().or_else(|_| std::path::absolute(path));
    real.unwrap_or_else(|_| path.to_owned())
}
