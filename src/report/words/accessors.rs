//! The accessors of the findings that give words: the JSON report's messages and descriptions.

use super::emptiness::EmptinessWords;
use super::found::Statement;
use super::{Listing, cause, emptiness, facet, found, value};
use crate::codes::FailureCode;
use crate::findings::found::Found;
use crate::findings::wording::{RequirementWording, Wording};
use crate::findings::{BaselineState, Cause, Failure, Report, Requirement, Specification, Status};
use crate::ids::{Cardinality, Facet, FacetKind};
use crate::phrase::{label, listed, number};
use crate::schema::Schema;

const MAX_OTHER_SUBJECTS: usize = 5;

impl Report {
    /// How much of a long list of allowed values the messages of this run tell.
    pub(crate) fn listing(&self) -> Listing<'static> {
        if self.options.all {
            Listing::Complete
        } else {
            Listing::Brief
        }
    }
}

impl<'r> Specification<'r> {
    /// What it applies to, with every listed value: `Every IfcDoor that has …`.
    pub fn applicability(self) -> String {
        format!("Every {}", self.subject(Listing::Complete))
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
    pub(crate) fn emptiness(self) -> Option<EmptinessWords> {
        let emptiness = self.data().emptiness.as_ref()?;
        Some(emptiness::describe(self, emptiness))
    }

    /// The rule that a required specification breaks by applying to nothing.
    pub(crate) fn existence_rule(self, listing: Listing) -> String {
        format!("There must be at least one {}.", self.subject(listing))
    }

    /// The applicability as a noun: `IfcDoor that has …`.
    pub(crate) fn subject(self, listing: Listing) -> String {
        facet::subject(self.schema(), &self.definition().applicability, listing)
    }

    pub(crate) fn schema(self) -> &'static Schema {
        self.contents().header.schema
    }

    fn wording(self) -> &'r Wording {
        let listing = self.check.report().listing();
        let make = || facet::wording(self.schema(), self.definition(), listing);
        self.data().wording.get_or_init(make)
    }
}

impl Requirement<'_> {
    /// The applicability and this requirement as one sentence, with every allowed value.
    pub fn description(self) -> String {
        self.description_with(Listing::Complete)
    }

    /// All the values that its facet names, such as `one of EI30, EI60`. For an entity or a whole
    /// these are the predefined types.
    pub fn allowed_values(self) -> Option<String> {
        value::of_facet(self.facet_data(), Listing::Complete)
    }

    pub(crate) fn description_with(self, listing: Listing) -> String {
        // What was found for the requirement has no bearing on the applicability.
        let subject = self.specification.subject(match listing {
            Listing::NearestTo(_) => Listing::Brief,
            other => other,
        });
        let predicate = self.predicate(listing);
        match self.cardinality() {
            Cardinality::Prohibited => format!("No {subject} may {predicate}."),
            other => format!("Every {subject} {}.", facet::demand(other, &predicate)),
        }
    }

    /// `be contained in an IfcBuildingStorey`
    pub(crate) fn predicate(self, listing: Listing) -> String {
        let schema = self.specification.schema();
        facet::predicate(schema, self.facet_data(), listing).infinitive()
    }
}

impl<'r> Cause<'r> {
    /// What its failures have in common: `14 have no property set Pset_DoorCommon`.
    pub fn message(self) -> String {
        let schema = self.specification.schema();
        let elements = &self.specification.contents().elements;
        cause::cause_message(schema, elements, self.facet(), self.data)
    }

    /// A change that is known to fix its failures.
    pub fn help(self) -> Option<String> {
        let schema = self.specification.schema();
        let elements = &self.specification.contents().elements;
        cause::cause_help(schema, elements, self.facet()?, self.data)
    }

    /// The rule that is broken, as one sentence.
    pub(crate) fn sentence(self) -> String {
        match self.specification.check.report().listing() {
            Listing::Complete => self.sentence_with(Listing::Complete),
            _ => self.sentence_with(self.failure(0).nearest_first()),
        }
    }

    pub(crate) fn sentence_with(self, listing: Listing) -> String {
        match self.requirement() {
            Some(requirement) => requirement.description_with(listing),
            None => format!("There must be no {}.", self.specification.subject(listing)),
        }
    }

    /// Its failures in the order that they are worth showing: new, then known, then waived.
    pub(crate) fn examples(self) -> impl Iterator<Item = Failure<'r>> {
        let is_known = |failure: &Failure| failure.baseline() == Some(BaselineState::Known);
        let is_waived = |failure: &Failure| failure.waiver().is_some();
        let open = self.failures().filter(move |failure| !is_waived(failure));
        let new = open.clone().filter(move |failure| !is_known(failure));
        let waived = self.failures().filter(is_waived);
        new.chain(open.filter(is_known)).chain(waived)
    }

    pub(crate) fn facet(self) -> Option<&'r Facet> {
        self.requirement().map(Requirement::facet_data)
    }
}

impl<'r> Failure<'r> {
    /// What was found and what was expected: `FireRating is "EI30"; expected "EI60"`.
    pub fn message(self) -> String {
        self.statement().message(&self.expected())
    }

    /// What the requirement asks for. Without [`Options::all`](crate::Options::all), a long list of
    /// allowed values is cut to those nearest to what was found.
    pub fn expected(self) -> String {
        let Some(index) = self.cause.requirement else {
            return "no such element".to_owned();
        };
        let specification = self.specification();
        if !specification.check.report().options.all
            && let Some(nearest) = self.expected_nearest()
        {
            return nearest;
        }
        self.expected_by(&specification.wording().requirements[index])
    }

    /// What the element has instead.
    pub fn found(self) -> String {
        self.statement().found
    }

    /// The listing that starts with the allowed values nearest to what was found.
    pub(crate) fn nearest_first(self) -> Listing<'r> {
        found::first_value(self.found_data()).map_or(Listing::Brief, Listing::NearestTo)
    }

    /// The message for a reader who has the rule at hand, and needs no long list again.
    pub(crate) fn brief_message(self) -> String {
        let statement = self.statement();
        if !self.cause.facet().is_some_and(value::is_long) {
            return statement.message(&self.expected());
        }
        match self.expected_nearest() {
            Some(nearest) => statement.message(&nearest),
            None => statement.sentence,
        }
    }

    /// What the requirement asks for, if it allows many values and one was found to compare.
    fn expected_nearest(self) -> Option<String> {
        let specification = self.specification();
        let requirement = &specification.definition().requirements[self.cause.requirement?];
        if !value::is_long(&requirement.facet) {
            return None;
        }
        let listing = Listing::NearestTo(found::first_value(self.found_data())?);
        let wording = facet::requirement_wording(specification.schema(), requirement, listing);
        Some(self.expected_by(&wording))
    }

    pub(crate) fn statement(self) -> Statement {
        let facet = self.cause.facet();
        let mut statement = found::statement(self.element(), facet, self.code(), self.found_data());
        let others = self.other_subjects();
        if !others.is_empty() {
            let verb = if others.len() == 1 { "fails" } else { "fail" };
            let names = listed(others.iter().map(|name| label(name)), MAX_OTHER_SUBJECTS);
            statement.sentence += &format!(" ({names} {verb} too)");
        }
        statement
    }

    /// The properties that fail under the same restriction, beyond the one that was found.
    pub(crate) fn other_subjects(self) -> Vec<String> {
        if self.cause.data.aside(self.data()).subjects.is_empty() {
            return Vec::new();
        }
        self.subjects().into_iter().skip(1).collect()
    }

    /// Whether its words name its element or class. Otherwise they are the same for every failure
    /// of its cause that found the same.
    pub(crate) fn has_own_words(self) -> bool {
        let Some(facet) = self.cause.facet() else {
            return true;
        };
        matches!(self.found_data(), Found::Nothing)
            && matches!(facet.kind, FacetKind::Entity(_) | FacetKind::Attribute(_))
    }

    fn expected_by(self, wording: &RequirementWording) -> String {
        let is_about_value = matches!(
            self.code(),
            FailureCode::AttributeValue
                | FailureCode::PropertyValue
                | FailureCode::MaterialValue
                | FailureCode::ClassificationValue
        );
        let detail = if is_about_value {
            wording.value.as_ref()
        } else if self.code() == FailureCode::PropertyDataType {
            wording.data_type.as_ref()
        } else {
            None
        };
        detail.unwrap_or(&wording.expected).clone()
    }
}
