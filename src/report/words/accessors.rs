//! The accessors of the findings that give words: the JSON report's messages and descriptions.

use super::found::Statement;
use super::{cause, emptiness, facet, found, number};
use crate::codes::FailureCode;
use crate::findings::wording::Wording;
use crate::findings::{Cause, Failure, Requirement, Specification, Status};
use crate::ids::{Cardinality, Facet};

impl<'r> Specification<'r> {
    /// What it applies to: `Every IfcDoor that has …`.
    pub fn applicability(self) -> String {
        format!("Every {}", self.wording().subject)
    }

    /// Why it is invalid, or why nothing applies, with any remedy.
    pub fn message(self) -> Option<String> {
        if self.status() == Status::Error {
            let mut lines = Vec::new();
            for error in self.errors() {
                let line = error.line.unwrap_or(1);
                lines.push(format!("line {line}: {}; {}", error.message, error.help));
            }
            return Some(lines.join("\n"));
        }
        let emptiness = self.emptiness()?;
        Some(match emptiness.help {
            Some(help) => format!("{} {help}.", emptiness.message),
            None => emptiness.message,
        })
    }

    pub(crate) fn status_name(self) -> &'static str {
        self.status().name_for_specification()
    }

    /// The counts in brief: `3 of 4 pass`.
    pub(crate) fn tally(self) -> String {
        let applicable = number(self.applicable());
        match (self.applicable(), self.cardinality()) {
            _ if self.status() == Status::Error => "not checked".to_owned(),
            (0, Cardinality::Prohibited) => "none found".to_owned(),
            (0, _) => "none applies".to_owned(),
            (_, Cardinality::Prohibited) => format!("{applicable} found"),
            _ => format!("{} of {applicable} pass", number(self.passed())),
        }
    }

    /// Why nothing applies, and a flag that would change that.
    pub(crate) fn emptiness(self) -> Option<emptiness::EmptinessWords> {
        let emptiness = self.data().emptiness.as_ref()?;
        Some(emptiness::describe(self, emptiness))
    }

    pub(crate) fn wording(self) -> &'r Wording {
        let make = || facet::wording(self.contents().header.schema, self.definition());
        self.data().wording.get_or_init(make)
    }
}

impl Requirement<'_> {
    /// The applicability and this requirement as one sentence.
    pub fn description(self) -> String {
        let wording = self.specification.wording();
        let subject = &wording.subject;
        let predicate = &wording.requirements[self.index()].predicate;
        match self.cardinality() {
            Cardinality::Prohibited => format!("No {subject} may {predicate}."),
            cardinality => format!("Every {subject} {}.", facet::demand(cardinality, predicate)),
        }
    }
}

impl<'r> Cause<'r> {
    /// What its failures have in common: `14 have no property set Pset_DoorCommon`.
    pub fn message(self) -> String {
        let contents = self.specification.contents();
        let schema = contents.header.schema;
        cause::cause_message(schema, &contents.elements, self.facet(), self.data)
    }

    /// A change that is known to fix its failures.
    pub fn help(self) -> Option<String> {
        let contents = self.specification.contents();
        let schema = contents.header.schema;
        cause::cause_help(schema, &contents.elements, self.facet()?, self.data)
    }

    /// The rule that is broken, as one sentence.
    pub(crate) fn sentence(self) -> String {
        match self.requirement() {
            Some(requirement) => requirement.description(),
            None => format!("There must be no {}.", self.specification.wording().subject),
        }
    }
    /// Its failures in the order that they are worth showing: new ones before known ones.
    pub(crate) fn examples(self) -> impl Iterator<Item = Failure<'r>> {
        let is_known =
            |failure: &Failure| failure.baseline() == Some(crate::findings::BaselineState::Known);
        let new = self.failures().filter(move |failure| !is_known(failure));
        new.chain(self.failures().filter(is_known))
    }

    pub(crate) fn facet(self) -> Option<&'r Facet> {
        self.requirement().map(Requirement::facet_data)
    }
}

impl<'r> Failure<'r> {
    /// What was found and what was expected: `FireRating is "EI30"; expected "EI60"`.
    pub fn message(self) -> String {
        format!(
            "{}; expected {}",
            self.statement().sentence,
            self.expected()
        )
    }

    /// What the requirement asks for.
    pub fn expected(self) -> &'r str {
        let Some(requirement) = self.cause.requirement else {
            return "no such element";
        };
        let words = &self.specification().wording().requirements[requirement];
        let is_about_value = matches!(
            self.code(),
            FailureCode::AttributeValue
                | FailureCode::PropertyValue
                | FailureCode::MaterialValue
                | FailureCode::ClassificationValue
        );
        let detail = if is_about_value {
            words.value.as_ref()
        } else if self.code() == FailureCode::PropertyDataType {
            words.data_type.as_ref()
        } else {
            None
        };
        detail.unwrap_or(&words.thing)
    }

    /// What the element has instead.
    pub fn found(self) -> String {
        self.statement().found
    }

    pub(crate) fn statement(self) -> Statement {
        let facet = self.cause.facet();
        found::statement(self.element(), facet, self.code(), self.found_data())
    }
}
