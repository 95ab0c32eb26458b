//! Drafts the partOf rules that good models follow.
//!
//! Each model is surveyed and then dropped. The survey counts, for each kind of element and each
//! relation, which kinds of whole lie how far above it. The rules are chosen from those counts.

mod choose;
mod kinds;
mod survey;

use survey::Survey;

use super::header::ModelHeader;
use crate::codes::ErrorCode;
use crate::error::{Error, Warning};
use crate::input::Input;
use crate::options::Options;
use crate::rules::Rules;
use crate::schema::{Relation, Relations, Version};

/// The partOf rules that some models follow, for a person to trim.
///
/// ```
/// use ids_partof::explore::Draft;
/// use ids_partof::{Input, Options};
///
/// let model = Input::file("fixtures/example/office.ifc");
/// let draft = Draft::new([model], 100.0, &Options::default())?;
///
/// let names: Vec<_> = draft.rules().iter().map(|rule| rule.name()).collect();
/// assert!(names.contains(&"Every IfcDoor fills an opening in an IfcWall".to_owned()));
/// assert!(draft.to_ids()?.contains("<partOf"));
/// # Ok::<(), ids_partof::Error>(())
/// ```
pub struct Draft {
    models: Vec<ModelHeader>,
    share: f64,
    rules: Vec<DraftRule>,
    warnings: Vec<Warning>,
}

/// A rule that every element of one kind is part of some kind of whole.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DraftRule {
    /// The elements that the rule applies to, with their number in all the models.
    pub parts: KindCount,
    /// The wholes, of which one must be reached. Each has the number of the parts that reach it and
    /// no earlier one.
    pub wholes: Vec<KindCount>,
    pub(crate) relations: Relations,
    pub(crate) versions: Vec<Version>,
}

/// A kind of element, and a count. A kind is a class together with those of its subclasses that
/// differ only in how they are drawn, such as `IfcWallStandardCase`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KindCount {
    /// The class that the kind is named for.
    pub name: &'static str,
    /// That class, and those of the subclasses that the models have.
    pub classes: Vec<&'static str>,
    /// A number of parts.
    pub count: usize,
}

impl Draft {
    /// Reads the models, and drafts each rule that `share` percent of its elements follow, counted
    /// over all the models. Of the options, only the encoding matters.
    ///
    /// # Errors
    /// If a model cannot be read, or `share` is not from 1 to 100.
    pub fn new(
        models: impl IntoIterator<Item = Input>,
        share: f64,
        options: &Options,
    ) -> Result<Self, Error> {
        if !(1.0..=100.0).contains(&share) {
            let message = format!("{share} is no percentage from 1 to 100");
            let help = "write 90 for the rules that nine in ten elements follow";
            return Err(Error::new(
                ErrorCode::QueryInvalid,
                "--share",
                message,
                help,
            ));
        }
        let no_rules = Rules::load([], options)?;
        let mut survey = Survey::default();
        let mut headers = Vec::new();
        let mut warnings = Vec::new();
        for input in models {
            let model = no_rules.load_model(input)?;
            survey.add(&model);
            headers.push(ModelHeader::of(&model));
            warnings.extend_from_slice(&model.warnings);
        }
        Ok(Self {
            models: headers,
            share,
            rules: choose::rules(&survey, share),
            warnings,
        })
    }

    /// The models that the rules were drafted from.
    pub fn models(&self) -> &[ModelHeader] {
        &self.models
    }

    /// The percentage of its elements that follow each rule, at least.
    pub fn share(&self) -> f64 {
        self.share
    }

    /// The rules, by relation and then by whole.
    pub fn rules(&self) -> &[DraftRule] {
        &self.rules
    }

    /// What is doubtful about the models.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl DraftRule {
    /// The relations that may lead to the whole.
    pub fn relations(&self) -> impl Iterator<Item = Relation> {
        self.relations.iter()
    }

    /// How many of the parts follow the rule.
    pub fn followed(&self) -> usize {
        self.wholes.iter().map(|whole| whole.count).sum()
    }
}
