//! A query whose texts have been read.

use super::selector::Selector;
use super::{Condition, Query};
use crate::codes::ErrorCode;
use crate::error::Error;
use crate::model::Model;
use crate::schema::{Relation, Relations};

pub struct Question {
    pub what: Selector,
    pub tests: Vec<Test>,
    pub relations: Relations,
}

/// A [`Condition`] whose text has been read.
pub struct Test {
    pub direction: Direction,
    /// Whether an element passes by reaching nothing that the selector names.
    pub is_negated: bool,
    pub selector: Selector,
}

/// Where a test looks from an element.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    ToWholes,
    ToParts,
}

impl Question {
    pub(super) fn read(query: &Query, model: &Model) -> Result<Self, Error> {
        let what = match &query.what {
            Some(text) => Selector::read(text, "WHAT", model)?,
            None => Selector::products(model),
        };
        let tests = query.conditions.iter().map(|one| Test::read(one, model));
        Ok(Self {
            what,
            tests: tests.collect::<Result<_, _>>()?,
            relations: relations(&query.relations)?,
        })
    }

    /// Whether the reading of containment can change the answer.
    pub fn depends_on_containment(&self) -> bool {
        self.relations == Relations::CONTAINMENT && !self.tests.is_empty()
    }
}

impl Test {
    fn read(condition: &Condition, model: &Model) -> Result<Self, Error> {
        let (flag, direction, text) = match condition {
            Condition::In(text) => ("--in", Direction::ToWholes, text),
            Condition::NotIn(text) => ("--not-in", Direction::ToWholes, text),
            Condition::Has(text) => ("--has", Direction::ToParts, text),
            Condition::HasNo(text) => ("--has-no", Direction::ToParts, text),
        };
        Ok(Self {
            direction,
            is_negated: matches!(condition, Condition::NotIn(_) | Condition::HasNo(_)),
            selector: Selector::read(text, flag, model)?,
        })
    }
}

fn relations(chosen: &[Relation]) -> Result<Relations, Error> {
    if chosen.contains(&Relation::Referenced) {
        let message = "being referenced in a spatial structure makes no part";
        let help = "use one of the six other relations";
        return Err(Error::new(
            ErrorCode::QueryInvalid,
            "--relation",
            message,
            help,
        ));
    }
    if chosen.is_empty() {
        return Ok(Relations::ALL);
    }
    Ok(Relations::of(chosen))
}
