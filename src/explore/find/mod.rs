//! Answers a question about parts and wholes, by the same searches as a check.

pub(crate) mod answer;
mod chain;
mod finder;
pub(crate) mod hint;
pub(crate) mod miss;
pub(crate) mod question;
pub(crate) mod selector;

use answer::Answer;
use finder::Finder;
use question::Question;

use super::header::ModelHeader;
use crate::check::record;
use crate::error::Error;
use crate::findings::element_set::{ElementId, ElementSet};
use crate::input::Input;
use crate::options::Options;
use crate::rules::Rules;
use crate::schema::Relation;

/// A question about parts and wholes.
///
/// Each text in it names some objects: `IfcWall`, `IfcWall,IfcSlab`, `IfcSpace.PARKING` with a
/// predefined type, `IfcBuildingStorey=Level 1` with a name, a GlobalId, or a STEP id such as
/// `#39`. Class names may be in any case.
///
/// ```
/// use ids_partof::explore::{Condition, Query};
/// use ids_partof::{Input, Options};
///
/// let mut query = Query::default();
/// query.what = Some("IfcMember".into());
/// query.conditions.push(Condition::NotIn("IfcCurtainWall".into()));
///
/// let answer = query.find(Input::file("fixtures/example/office.ifc"), &Options::default())?;
/// let found = answer.matches().next().unwrap();
/// assert_eq!(found.element().name(), Some("Brace"));
/// assert_eq!(found.whole().unwrap().name(), Some("Level 1"));
/// # Ok::<(), ids_partof::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Query {
    /// The objects to look among. With `None`, those are all products.
    pub what: Option<String>,
    /// What must hold of an object, all of it.
    pub conditions: Vec<Condition>,
    /// The relations that lead from a part to its whole. With none, all six do.
    pub relations: Vec<Relation>,
}

/// What must hold of an object for a [`Query`] to find it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Condition {
    /// It is part of such a whole, to any depth.
    In(String),
    /// It is part of no such whole.
    NotIn(String),
    /// It has such a part, to any depth.
    Has(String),
    /// It has no such part.
    HasNo(String),
}

impl Query {
    /// Reads the model and answers. The options that matter are `containment`, `subtypes`,
    /// `encoding`, and `all` for the text of the answer.
    ///
    /// # Errors
    /// If the model cannot be read, or a text names neither classes of objects nor a GlobalId.
    pub fn find(&self, model: Input, options: &Options) -> Result<Answer, Error> {
        let model = Rules::load([], options)?.load_model(model)?;
        let question = Question::read(self, &model)?;
        let finder = Finder::new(&model, question.relations, options);
        let stages = finder.stages(&question);
        let found = stages.found();

        let matches = chain::matches(&finder, &question, found);
        let mut named: ElementSet = found.iter().map(|&one| ElementId::from(one)).collect();
        for chain in &matches.chains {
            named.extend(chain.whole);
            named.extend(chain.path.steps.iter().map(|step| step.whole));
        }
        let advice = hint::advise(&finder, &question, &stages);
        Ok(Answer {
            model: ModelHeader::of(&model),
            options: options.clone(),
            elements: record::elements(&model, &finder.engine.storeys(), named),
            matches,
            hints: advice.hints,
            warnings: [&model.warnings[..], &advice.warnings].concat(),
            question,
        })
    }
}
