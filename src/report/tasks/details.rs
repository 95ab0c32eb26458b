//! What a task consists of, line by line.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::title;
use super::work::{Target, is_near_miss};
use crate::codes::FailureCode;
use crate::findings::task::{OpenPortion, distinct_elements};
use crate::findings::{BaselineState, Cause, Failure, Requirement, Task};
use crate::ids::{Cardinality, FacetKind};
use crate::phrase::{label, listed, number, quoted};
use crate::report::words::value::{self, Listing};
use crate::report::words::{facet, noun};

const MAX_OUTLINE_LINES: usize = 3;
const MAX_PROPERTIES: usize = 12;
const MAX_SPECIFICATIONS: usize = 2;

/// One thing to do, and the portions that need it.
struct Detail<'r> {
    line: String,
    portions: Vec<OpenPortion<'r>>,
}

impl<'r> Task<'r> {
    /// A line for each thing to do, with every allowed value: `Add FireRating (IFCLABEL): one of
    /// EI30, EI60`. A line that holds for only some of the elements says for how many.
    pub fn details(self) -> Vec<String> {
        if let Some(specification) = self.lacking().next() {
            let mut lines = vec![specification.existence_rule(Listing::Complete)];
            lines.extend(specification.emptiness().map(|words| words.message));
            return lines;
        }
        let details = distinct_details(self, Listing::Complete);
        let mut lines: Vec<_> = details
            .iter()
            .map(|detail| with_reach(self, detail))
            .collect();
        lines.extend(further_properties(self, usize::MAX));
        lines
    }

    /// The length of [`Task::details`], without the cost of counting the elements of each line.
    pub(crate) fn detail_count(self) -> usize {
        if self.lacking().next().is_some() {
            return self.details().len();
        }
        let has_further = further_properties(self, 0).is_some();
        distinct_details(self, Listing::Complete).len() + usize::from(has_further)
    }

    /// The changes that are known to mend its failures, such as another flag.
    pub fn help(self) -> Vec<String> {
        let of_lacking = self
            .lacking()
            .filter_map(|lacking| lacking.emptiness()?.help);
        let all = of_lacking.chain(self.causes().filter_map(Cause::help));
        let mut seen = HashSet::default();
        all.filter(|help| seen.insert(help.clone())).collect()
    }

    /// A line or two that add to the title, for a report that has no room for the details.
    pub(crate) fn outline(self) -> Vec<String> {
        if let Some(specification) = self.lacking().next() {
            return specification.message().into_iter().collect();
        }
        let names = title::property_names(self.portions());
        if !title::are_named(&names) {
            return vec![listed(names, MAX_PROPERTIES)];
        }
        let details = distinct_details(self, Listing::Brief);
        let title_has_value = title::shared_value(self.portions()).is_some();
        let adds = |detail: &&Detail| detail.adds_to_title(title_has_value);
        let mut details: Vec<_> = details.iter().filter(adds).collect();
        let rest = details.split_off(details.len().min(MAX_OUTLINE_LINES));
        let mut lines: Vec<_> = details
            .iter()
            .map(|detail| with_reach(self, detail))
            .collect();
        if !rest.is_empty() {
            lines.push(format!("and {} more", number(rest.len())));
        }
        lines.extend(further_properties(self, MAX_PROPERTIES));
        lines
    }

    /// The failure that is most worth showing: a new one if there is any, and one with a chain.
    pub(crate) fn example(self) -> Option<Failure<'r>> {
        let first_of = |portion: OpenPortion<'r>| {
            let new = portion.failures().find(|&failure| !is_known(failure));
            new.or(portion.failures().next())
        };
        let candidates = self.portions().filter_map(first_of);
        candidates.min_by_key(|&failure| (is_known(failure), failure.path().len() == 0))
    }
}

/// An element fails a requirement once, however many of the properties that it matches are wrong.
fn further_properties(task: Task, most: usize) -> Option<String> {
    let matches_several =
        |portion: &OpenPortion| match portion.cause.facet().map(|facet| &facet.kind) {
            Some(FacetKind::Property(facet)) => {
                facet.set.as_simple().and(facet.name.as_simple()).is_none()
            }
            _ => false,
        };
    let portions = task.portions().filter(matches_several);
    let failures = portions.flat_map(OpenPortion::failures);
    let names: BTreeSet<_> = failures.flat_map(Failure::other_subjects).collect();
    if names.is_empty() {
        return None;
    }
    let names = names.iter().map(|name| label(name));
    Some(format!("Also mend {}", listed(names, most)))
}

fn is_known(failure: Failure) -> bool {
    failure.baseline() == Some(BaselineState::Known)
}

impl Detail<'_> {
    /// Whether it can say more than the title: a value, a data type, or where a property is now.
    fn adds_to_title(&self, title_has_value: bool) -> bool {
        let cause = self.portions[0].cause;
        let Some(facet) = cause.facet() else {
            return true;
        };
        let has_value = value::wanted(facet).is_some() && !title_has_value;
        is_near_miss(cause.code()) || has_value || facet::data_type(facet).is_some()
    }
}

fn distinct_details<'r>(task: Task<'r>, listing: Listing) -> Vec<Detail<'r>> {
    let mut details = Vec::new();
    let mut index_by_line = HashMap::default();
    for portion in task.portions() {
        let listing = match listing {
            Listing::Complete => Listing::Complete,
            _ => portion.sample().nearest_first(),
        };
        let entry = index_by_line.entry(line(portion, listing));
        let index = *entry.or_insert_with_key(|line| {
            details.push(Detail {
                line: line.clone(),
                portions: Vec::new(),
            });
            details.len() - 1
        });
        details[index].portions.push(portion);
    }
    details
}

/// The line, and which of the task's elements it is for unless that is all of them.
fn with_reach(task: Task, detail: &Detail) -> String {
    let elements = match detail.portions[..] {
        [only] => only.count(),
        ref several => {
            let count = several.iter().map(|portion| portion.count()).sum();
            let failures = several.iter().flat_map(|portion| portion.failures());
            distinct_elements(failures, count).len()
        }
    };
    let is_done_to_a_whole = detail.portions[0].portion.misplaced_whole.is_some();
    if elements == task.element_count() || is_done_to_a_whole {
        return detail.line.clone();
    }
    let mut reach = format!("{} of them", number(elements));
    if task.specifications().len() > 1 {
        let portions = detail.portions.iter();
        let mut names: Vec<_> = portions
            .map(|portion| portion.cause.specification.name())
            .collect();
        names.dedup();
        let names = names.into_iter().map(|name| quoted(&label(name)));
        reach += &format!(", for {}", listed(names, MAX_SPECIFICATIONS));
    }
    format!("{} ({reach})", detail.line)
}

fn line(portion: OpenPortion, listing: Listing) -> String {
    use FailureCode as Code;
    let cause = portion.cause;
    let Some(requirement) = cause.requirement() else {
        return cause.sentence_with(listing);
    };
    let target = Target::of(portion.sample());
    let name = target.name.words();
    let value = value::of_facet(requirement.facet_data(), listing);
    let data_type = facet::data_type(requirement.facet_data());
    let typed = data_type
        .map(|name| format!(" ({name})"))
        .unwrap_or_default();
    let valued = value
        .as_ref()
        .map(|value| format!(": {value}"))
        .unwrap_or_default();
    let found = label(&cause.data.variant.name());
    let rule = || match requirement.cardinality() {
        Cardinality::Prohibited => format!("None may {}", requirement.predicate(listing)),
        other => format!(
            "Each {}",
            facet::demand(other, &requirement.predicate(listing))
        ),
    };
    match cause.code() {
        Code::PartOfProhibited
        | Code::PartOfSubclass
        | Code::PartOfOtherRelation
        | Code::PartOfReferencedOnly
        | Code::PartOfOtherWhole
        | Code::PartOfNoWhole => match portion.portion.misplaced_whole {
            Some(whole) => title::placement(cause, &noun::the(cause.specification.element(whole))),
            None => rule(),
        },
        Code::PartOfPredefinedType
        | Code::EntityClass
        | Code::EntitySubclass
        | Code::EntityProhibited
        | Code::AttributeNotInClass
        | Code::ClassificationProhibited
        | Code::MaterialProhibited
        | Code::ElementProhibited
        | Code::CoverageLow
        | Code::NothingApplies => rule(),
        Code::ClassificationMissing | Code::ClassificationSystem | Code::ClassificationValue => {
            format!("Classify as {}", value.as_deref().unwrap_or("any code"))
        }
        Code::MaterialMissing | Code::MaterialValue => match value {
            Some(value) => format!("Use a material whose name or category is {value}"),
            None => "Use any material".to_owned(),
        },
        Code::EntityPredefinedType => set_value(requirement, "the predefined type", value),
        Code::AttributeValue | Code::PropertyValue => set_value(requirement, &name, value),
        Code::AttributeMissing | Code::AttributeEmpty | Code::PropertyEmpty => {
            format!("Fill in {name}{typed}{valued}")
        }
        Code::PropertySetMissing | Code::PropertyMissing => format!("Add {name}{typed}{valued}"),
        Code::PropertyOtherSet => {
            format!("Move {name}{typed} here from the set \"{found}\"{valued}")
        }
        Code::PropertySpelling => {
            let set = target.set_or_system.words();
            format!("Rename \"{found}\" to {set}.{name}{typed}{valued}")
        }
        Code::PropertyDataType => {
            let wanted = data_type.unwrap_or_default();
            format!("Export {name} as {wanted}, not {found}")
        }
        Code::AttributeProhibited | Code::PropertyProhibited => match value {
            Some(value) => format!("Set {name} to anything but {value}"),
            None => format!("Remove {name}"),
        },
    }
}

fn set_value(requirement: Requirement, name: &str, value: Option<String>) -> String {
    let value = value.unwrap_or_else(|| "a value that can be read".to_owned());
    if requirement.cardinality() == Cardinality::Optional {
        return format!("Set {name} to {value}, or leave it out");
    }
    format!("Set {name} to {value}")
}
