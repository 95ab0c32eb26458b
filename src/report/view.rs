//! A report as every format walks it: checks, their outcomes, the groups of those, and their items.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::baseline::Standing;
use super::fingerprint::{self, RuleKey};
use super::words::{self, FailureWords, Wording};
use super::{Report, Status};
use crate::check::{Cause, Failure, Path, Storeys, Subject, Verdict};
use crate::error::Warning;
use crate::ids::{Cardinality, Document, Level, Problem, Requirement, Specification};
use crate::model::{Element, Instance, Model};
use crate::{Error, Options};

/// One model against one IDS.
#[derive(Clone, Copy)]
pub struct Check<'r> {
    pub report: &'r Report,
    pub model: usize,
    pub file: usize,
}

/// One specification on one model.
pub struct Outcome<'r> {
    pub options: &'r Options,
    pub model: &'r Model,
    pub document: &'r Document,
    pub specification: &'r Specification,
    /// `None` if the specification is invalid.
    pub verdict: Option<&'r Verdict>,
    /// Only with a baseline.
    pub standing: Option<&'r Standing>,
    storeys: &'r Storeys,
    wording: OnceCell<Wording>,
    keys: OnceCell<Vec<RuleKey>>,
}

/// The failures of one cause.
#[derive(Clone, Copy)]
pub struct Group<'a> {
    pub outcome: &'a Outcome<'a>,
    pub index: usize,
    pub requirement: Option<usize>,
    pub cause: &'a Cause,
}

/// One element failing one requirement.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub group: Group<'a>,
    position: usize,
}

impl<'r> Check<'r> {
    pub fn model(self) -> Option<&'r Model> {
        Some(&self.report.models[self.model].as_ref().ok()?.model)
    }

    pub fn document(self) -> Option<&'r Document> {
        self.report.rules.files[self.file].as_ref().ok()
    }

    pub fn model_name(self) -> &'r str {
        self.report.models[self.model].as_ref().map_or_else(|error| &error.file, |findings| &findings.model.name)
    }

    pub fn ids_name(self) -> &'r str {
        self.report.rules.files[self.file].as_ref().map_or_else(|error| &error.file, |document| &document.source.name)
    }

    pub fn error(self) -> Option<&'r Error> {
        self.report.models[self.model].as_ref().err().or(self.report.rules.files[self.file].as_ref().err())
    }

    pub fn outcomes(self) -> impl Iterator<Item = Outcome<'r>> {
        let readable = self.report.models[self.model].as_ref().ok().zip(self.document());
        readable.into_iter().flat_map(move |(findings, document)| {
            document.specifications.iter().enumerate().map(move |(index, specification)| Outcome {
                options: &self.report.rules.options,
                model: &findings.model,
                document,
                specification,
                verdict: findings.verdicts[self.file][index].as_ref(),
                standing: self
                    .report
                    .comparison
                    .as_ref()
                    .map(|comparison| &comparison.standings[self.model][self.file][index]),
                storeys: &findings.storeys,
                wording: OnceCell::new(),
                keys: OnceCell::new(),
            })
        })
    }

    /// True to the model, whatever a baseline knows.
    pub fn status(self) -> Status {
        let unreadable = self.error().map(|_| Status::Error);
        self.outcomes().map(|outcome| outcome.status()).chain(unreadable).max().unwrap_or(Status::Pass)
    }

    /// What this check makes of the exit code.
    pub fn gate_status(self) -> Status {
        let denied = (self.report.rules.options.deny_warnings && !self.warnings().is_empty()).then_some(Status::Fail);
        let unreadable = self.error().map(|_| Status::Error);
        self.outcomes()
            .map(|outcome| outcome.gate_status())
            .chain(denied)
            .chain(unreadable)
            .max()
            .unwrap_or(Status::Pass)
    }

    /// Those of one code stand together.
    pub fn warnings(self) -> Vec<Warning> {
        let mut warnings = self.model().map(|model| model.warnings.clone()).unwrap_or_default();
        let Some(document) = self.document() else { return warnings };
        let lenient = self.report.rules.options.lenient;
        let problems = document
            .problems
            .iter()
            .chain(document.specifications.iter().flat_map(|specification| &specification.problems));
        warnings.extend(
            problems.filter(|problem| problem.level != Level::Dated && !problem.level.invalidates(lenient)).map(
                |problem| {
                    let Error { code, message, help, file, line } = located(document, problem);
                    Warning { code, message: format!("{message}; {help}"), file, line: line.unwrap_or(1), count: 1 }
                },
            ),
        );
        warnings.extend(self.model().and_then(|model| version_mismatch(model, document)));
        warnings.sort_by_key(|warning| warning.code);
        warnings
    }
}

fn version_mismatch(model: &Model, document: &Document) -> Option<Warning> {
    let mut others = document
        .specifications
        .iter()
        .filter(|specification| !specification.versions_or_all().contains(&model.schema.version));
    let first = others.next()?;
    let declared = first.versions.iter().map(|version| version.name()).collect::<Vec<_>>().join(" and ");
    let which = words::counted(1 + others.count(), "specification is", "specifications are");
    let message =
        format!("{which} written for {declared}, and checked all the same against this {} model", model.schema_name);
    Some(Warning {
        code: "version-mismatch",
        message,
        file: document.source.name.clone(),
        line: document.source.line(first.span.start),
        count: 1,
    })
}

pub fn located(document: &Document, problem: &Problem) -> Error {
    document.source.error(problem.code, problem.span.start, &problem.message, &problem.help)
}

pub fn faults<'a>(
    document: &'a Document,
    specification: &'a Specification,
    options: &Options,
) -> impl Iterator<Item = Error> + use<'a> {
    specification.faults(options.lenient).map(|problem| located(document, problem))
}

impl<'r> Outcome<'r> {
    pub fn status(&self) -> Status {
        self.verdict.map_or(Status::Error, |verdict| if verdict.is_met { Status::Pass } else { Status::Fail })
    }

    pub fn gate_status(&self) -> Status {
        if self.is_known() { Status::Pass } else { self.status() }
    }

    /// Whether it fails, and only in ways that the baseline holds.
    pub fn is_known(&self) -> bool {
        self.status() == Status::Fail && self.standing.is_some_and(|standing| standing.new == 0)
    }

    pub fn status_name(&self) -> &'static str {
        if self.verdict.is_some() { self.status().name() } else { "invalid" }
    }

    pub fn line(&self) -> u64 {
        self.document.source.line(self.specification.span.start)
    }

    pub fn applicable(&self) -> usize {
        self.verdict.map_or(0, |verdict| verdict.applicable.len())
    }

    pub fn failed(&self) -> &'r [Instance] {
        self.verdict.map_or(&[], |verdict| &verdict.failed)
    }

    pub fn passed(&self) -> impl Iterator<Item = Element<'r>> {
        let applicable = self.verdict.map_or(&[][..], |verdict| &verdict.applicable).iter();
        applicable
            .filter(|element| self.failed().binary_search(element).is_err())
            .map(|&element| self.model.element(element))
    }

    /// Whether it fails for want of any applicable element.
    pub fn is_unmet_for_lack_of_elements(&self) -> bool {
        self.status() == Status::Fail && self.applicable() == 0
    }

    pub fn faults(&self) -> impl Iterator<Item = Error> + use<'r> {
        faults(self.document, self.specification, self.options)
    }

    /// "3 of 4 pass"
    pub fn tally(&self) -> String {
        let (applicable, passed) =
            (words::number(self.applicable()), words::number(self.applicable() - self.failed().len()));
        match (self.verdict, self.applicable(), self.specification.cardinality) {
            (None, ..) => "not checked".to_owned(),
            (_, 0, Cardinality::Prohibited) => "none found".to_owned(),
            (_, 0, _) => "none applies".to_owned(),
            (_, _, Cardinality::Prohibited) => format!("{applicable} found"),
            _ => format!("{passed} of {applicable} pass"),
        }
    }

    /// Why it is invalid, or why nothing applied, with any remedy.
    pub fn message(&self) -> Option<String> {
        if self.verdict.is_none() {
            let faults = self
                .faults()
                .map(|fault| format!("line {}: {}; {}", fault.line.unwrap_or(1), fault.message, fault.help));
            return Some(faults.collect::<Vec<_>>().join("\n"));
        }
        let (message, help) = self.emptiness()?;
        Some(help.map_or_else(|| message.clone(), |help| format!("{message} {help}.")))
    }

    /// Why nothing applied, and a flag that would change that.
    pub fn emptiness(&self) -> Option<(String, Option<String>)> {
        Some(words::emptiness(self.model, self.specification, self.verdict?.emptied.as_ref()?))
    }

    pub fn wording(&self) -> &Wording {
        self.wording.get_or_init(|| Wording::new(self.model.schema, self.specification))
    }

    /// The key of a requirement, or of the specification as a whole.
    pub fn key(&self, requirement: Option<usize>) -> RuleKey {
        self.keys.get_or_init(|| fingerprint::rule_keys(self.specification))[requirement.map_or(0, |index| index + 1)]
    }

    /// The fingerprint of the failure that nothing applies.
    pub fn own_fingerprint(&self) -> Option<String> {
        self.is_unmet_for_lack_of_elements().then(|| self.key(None).fingerprint(None))
    }

    pub fn storey_of(&self, element: Element<'r>) -> Option<Element<'r>> {
        self.storeys.of(element)
    }

    /// Largest first.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group<'_>> + Clone {
        let causes = self.verdict.map_or(&[][..], |verdict| &verdict.causes).iter().enumerate();
        causes.map(|(index, blame)| Group { outcome: self, index, requirement: blame.requirement, cause: &blame.cause })
    }

    /// By element, and then by requirement.
    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        let groups: Vec<_> = self.groups().collect();
        let places = groups
            .iter()
            .flat_map(|group| group.items())
            .map(|item| (item.failure().element, item.group.index as u32, item.position as u32));
        let mut places: Vec<_> = places.collect();
        places.sort_by_key(|&(element, group, _)| (element, groups[group as usize].requirement));
        places
            .into_iter()
            .map(move |(_, group, position)| Item { group: groups[group as usize], position: position as usize })
    }
}

impl<'a> Group<'a> {
    pub fn len(self) -> usize {
        self.cause.failures.len()
    }

    pub fn items(self) -> impl Iterator<Item = Item<'a>> + Clone {
        (0..self.len()).map(move |position| Item { group: self, position })
    }

    /// New failures before known ones.
    pub fn examples(self) -> impl Iterator<Item = Item<'a>> {
        let with_standing = |is_known| self.items().filter(move |item| (item.is_known() == Some(true)) == is_known);
        with_standing(false).chain(with_standing(true))
    }

    pub fn new_count(self) -> usize {
        self.items().filter(|item| item.is_known() != Some(true)).count()
    }

    fn definition(self) -> Option<&'a Requirement> {
        Some(&self.outcome.specification.requirements[self.requirement?])
    }

    /// The rule as one sentence.
    pub fn sentence(self) -> String {
        self.outcome.wording().sentence(self.requirement)
    }

    /// The requirement's, or else the specification's.
    pub fn instructions(self) -> Option<&'a str> {
        self.definition().and_then(|requirement| requirement.instructions.as_deref()).or(self
            .outcome
            .specification
            .instructions
            .as_deref())
    }

    pub fn message(self) -> String {
        words::cause_message(self.outcome.model, self.definition().map(|requirement| &requirement.facet), self.cause)
    }

    pub fn help(self) -> Option<String> {
        words::cause_help(self.outcome.model, &self.definition()?.facet, self.cause)
    }
}

impl<'a> Item<'a> {
    fn failure(self) -> &'a Failure {
        &self.group.cause.failures[self.position]
    }

    pub fn element(self) -> Element<'a> {
        self.group.outcome.model.element(self.failure().element)
    }

    pub fn tag(self) -> Option<Cow<'a, str>> {
        self.element().text("Tag")
    }

    pub fn type_name(self) -> Option<Cow<'a, str>> {
        self.element().type_object()?.name()
    }

    pub fn storey(self) -> Option<Cow<'a, str>> {
        self.group.outcome.storey_of(self.element())?.name()
    }

    /// `None` unless the requirement is a partOf.
    pub fn path(self) -> Option<Path> {
        self.group.cause.path(self.group.outcome.model, self.failure())
    }

    /// Where the path ends.
    pub fn whole(self) -> Option<Element<'a>> {
        match self.failure().subject {
            Subject::Instance(whole) if self.group.cause.code.is_part_of() => {
                Some(self.group.outcome.model.element(whole))
            }
            _ => None,
        }
    }

    pub fn words(self) -> FailureWords {
        let Group { outcome, requirement, cause, .. } = self.group;
        let facet = self.group.definition().map(|requirement| &requirement.facet);
        FailureWords::new(
            words::finding(outcome.model, facet, cause.code, self.failure()),
            outcome.wording().expected(requirement, cause.code),
        )
    }

    pub fn fingerprint(self) -> String {
        self.group.outcome.key(self.group.requirement).fingerprint(Some(self.element()))
    }

    /// `None` without a baseline.
    pub fn is_known(self) -> Option<bool> {
        Some(self.group.outcome.standing?.is_known[self.group.index][self.position])
    }

    pub fn standing_name(self) -> Option<&'static str> {
        self.is_known().map(|is_known| if is_known { "known" } else { "new" })
    }
}
