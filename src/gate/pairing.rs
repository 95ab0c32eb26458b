//! Finds each model's partner in an earlier report.

use std::hash::Hash;
use std::path::PathBuf;
use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
use regex::Regex;

use super::keys::file_name;
use super::stored::StoredModel;
use crate::findings::fingerprint::Identity;
use crate::findings::{Model, Report, Specification};

/// A run of bytes that are not UTF-8, as we write it in a name, or as the first release did.
static NOT_UTF8: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("(%[89A-F][0-9A-F]|\u{FFFD})+").expect("the pattern is valid"));

/// The models of a run, paired with those of an earlier report.
pub struct Pairing<'s> {
    earlier: &'s [StoredModel],
    /// For each model of the run, the index of its partner in `earlier`.
    partners: Vec<Option<usize>>,
}

/// The models among which a name or id must be unique to pair two of them.
#[derive(Clone, Copy, PartialEq)]
enum UniqueAmong {
    All,
    Unpaired,
}

impl<'s> Pairing<'s> {
    pub fn new(report: &Report, earlier: &'s [StoredModel]) -> Self {
        let paths: Vec<&str> = report.models().map(Model::path).collect();
        let mut pairing = Self::by_name(&paths, earlier);
        pairing.pair_by_project(report);
        pairing
    }

    /// The pairs that are known before any model is read.
    pub fn by_name(paths: &[&str], earlier: &'s [StoredModel]) -> Self {
        if paths.len() == 1 && earlier.len() == 1 {
            return Self {
                earlier,
                partners: vec![Some(0)],
            };
        }
        let mut pairing = Self::by_path(paths, earlier);
        pairing.pair_unique(
            UniqueAmong::All,
            paths.iter().map(|path| Some(file_name(path))),
            earlier.iter().map(|model| Some(file_name(&model.path))),
        );
        pairing.pair_unique(
            UniqueAmong::All,
            paths.iter().map(|path| Some(blurred_name(path))),
            earlier.iter().map(|model| {
                let is_lossy = model.path.contains(char::REPLACEMENT_CHARACTER);
                is_lossy.then(|| blurred_name(&model.path))
            }),
        );
        pairing
    }

    /// For each model of the run, the index of its partner among the earlier models.
    pub fn partners(&self) -> &[Option<usize>] {
        &self.partners
    }

    /// The earlier models that have no partner in the run.
    pub fn missing(&self) -> impl Iterator<Item = &'s StoredModel> {
        let earlier = self.earlier.iter().enumerate();
        earlier.filter_map(|(index, model)| (!self.is_taken(index)).then_some(model))
    }

    fn by_path(paths: &[&str], earlier: &'s [StoredModel]) -> Self {
        let mut by_path = HashMap::default();
        for (index, model) in earlier.iter().enumerate() {
            by_path.entry(normal_path(&model.path)).or_insert(index);
        }
        let partner = |path: &&str| by_path.get(&normal_path(path)).copied();
        Self {
            earlier,
            partners: paths.iter().map(partner).collect(),
        }
    }

    /// The files of a federated set often share one project. It then cannot tell a renamed model
    /// from a new discipline that arrives while another is missing, so the elements must.
    fn pair_by_project(&mut self, report: &Report) {
        let earlier = self.earlier;
        let projects_now = report.models().map(Model::project_id);
        let projects_earlier = earlier.iter().map(|model| model.project_id.as_deref());
        let mut unpaired: Vec<Model> = report.models().collect();
        unpaired.retain(|model| self.partners[model.index].is_none());

        self.pair_unique(
            UniqueAmong::Unpaired,
            projects_now.clone(),
            projects_earlier.clone(),
        );

        for model in unpaired {
            let is_own = |project: &Option<&str>| *project == model.project_id();
            let is_shared = projects_now.clone().filter(is_own).count() > 1
                || projects_earlier.clone().filter(is_own).count() > 1;
            if let Some(partner) = self.partners[model.index]
                && is_shared
                && failed_on_other_elements(&earlier[partner], model)
            {
                self.partners[model.index] = None;
            }
        }
    }

    /// Pairs two unpaired models if they have the same mark, and no other on either side has it.
    fn pair_unique<Mark: Eq + Hash>(
        &mut self,
        among: UniqueAmong,
        marks_now: impl Iterator<Item = Option<Mark>>,
        marks_earlier: impl Iterator<Item = Option<Mark>>,
    ) {
        let all_count = among == UniqueAmong::All;
        let now = bearers(marks_now, |index| {
            all_count || self.partners[index].is_none()
        });
        let earlier = bearers(marks_earlier, |index| all_count || !self.is_taken(index));
        for (mark, models) in now {
            if let [model] = models[..]
                && let Some(&[partner]) = earlier.get(&mark).map(Vec::as_slice)
                && self.partners[model].is_none()
                && !self.is_taken(partner)
            {
                self.partners[model] = Some(partner);
            }
        }
    }

    fn is_taken(&self, earlier: usize) -> bool {
        self.partners.contains(&Some(earlier))
    }
}

/// Whether the earlier model has failing elements, and no specification applies to any of them in
/// the model of this run.
fn failed_on_other_elements(earlier: &StoredModel, model: Model) -> bool {
    let mut failing: HashSet<Identity> = HashSet::default();
    for specification in &earlier.specifications {
        let failures = specification.failures.iter();
        failing.extend(failures.filter_map(|failure| failure.element.identity()));
    }
    let mut applicable = model
        .specifications()
        .flat_map(Specification::applicable_identities);
    !failing.is_empty() && !applicable.any(|identity| failing.contains(&identity))
}

/// For each mark, the indexes of the models that have it and that count.
fn bearers<Mark: Eq + Hash>(
    marks: impl Iterator<Item = Option<Mark>>,
    counts: impl Fn(usize) -> bool,
) -> HashMap<Mark, Vec<usize>> {
    let mut bearers: HashMap<Mark, Vec<usize>> = HashMap::default();
    for (index, mark) in marks.enumerate() {
        if let Some(mark) = mark
            && counts(index)
        {
            bearers.entry(mark).or_default().push(index);
        }
    }
    bearers
}

/// One form for `a.ifc`, `./a.ifc` and its full path.
fn normal_path(path: &str) -> PathBuf {
    std::path::absolute(path.replace('\\', "/")).unwrap_or_else(|_| path.into())
}

/// As much of a file name as the first release kept.
fn blurred_name(path: &str) -> String {
    let blurred = NOT_UTF8.replace_all(file_name(path), "\u{FFFD}");
    blurred.into_owned()
}
