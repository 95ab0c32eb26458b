//! Finds each model's partner in an earlier report.

use std::hash::Hash;
use std::path::PathBuf;
use std::sync::LazyLock;

use foldhash::HashMap;
use regex::Regex;

use super::keys::file_name;
use super::stored::StoredModel;
use crate::findings::{Model, Report};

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
        let models: Vec<Model> = report.models().collect();
        if models.len() == 1 && earlier.len() == 1 {
            return Self {
                earlier,
                partners: vec![Some(0)],
            };
        }
        let mut pairing = Self::by_path(&models, earlier);
        pairing.pair_unique(
            UniqueAmong::All,
            models.iter().map(|model| Some(file_name(model.path()))),
            earlier.iter().map(|model| Some(file_name(&model.path))),
        );
        pairing.pair_unique(
            UniqueAmong::All,
            models.iter().map(|model| Some(blurred_name(model.path()))),
            earlier.iter().map(|model| {
                let is_lossy = model.path.contains(char::REPLACEMENT_CHARACTER);
                is_lossy.then(|| blurred_name(&model.path))
            }),
        );
        // The files of a federated set often share one project, and then it tells nothing.
        pairing.pair_unique(
            UniqueAmong::Unpaired,
            models.iter().map(|model| model.project_id()),
            earlier.iter().map(|model| model.project_id.as_deref()),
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

    fn by_path(models: &[Model], earlier: &'s [StoredModel]) -> Self {
        let mut by_path = HashMap::default();
        for (index, model) in earlier.iter().enumerate() {
            by_path.entry(normal_path(&model.path)).or_insert(index);
        }
        let partner = |model: &Model| by_path.get(&normal_path(model.path())).copied();
        Self {
            earlier,
            partners: models.iter().map(partner).collect(),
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
