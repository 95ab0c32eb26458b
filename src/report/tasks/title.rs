//! The title of a task: one instruction, on one line.

use foldhash::{HashMap, HashSet};

use super::Bundle;
use super::kinds::ElementCounts;
use super::work::{Action, Name, Target, Work};
use crate::codes::FailureCode;
use crate::findings::task::{OpenPortion, TaskData};
use crate::findings::{Cause, Element, Remedy};
use crate::ids::{Cardinality, FacetKind, PartOfFacet};
use crate::phrase::{self, counted, label, quoted};
use crate::report::words::value::{self, Listing};
use crate::report::words::{self, facet, noun};
use crate::schema::{Class, Relation, Relations};

/// BCF readers and spreadsheets show no more than about this much.
const MAX_CHARACTERS: usize = 240;
/// Properties whose names together are longer than this are counted, and not named.
const MAX_NAME_CHARACTERS: usize = 32;
/// A longer account of the allowed values is left to the details.
const MAX_VALUE_CHARACTERS: usize = 40;

pub fn title(bundle: &Bundle, counts: &ElementCounts) -> String {
    let mut title = phrase::clipped(&instruction(bundle, counts), MAX_CHARACTERS);
    if let Some(flag) = bundle.work.flag {
        title += &format!(", or check with {}", words::flag(flag));
    }
    phrase::flattened(&title)
}

/// Adds what sets them apart to titles that are equal, or that name wholes of one name. Each task
/// is at the position of its bundle.
pub fn tell_apart(tasks: &mut [TaskData], bundles: &[Bundle]) {
    let likeness = |(task, bundle): (&TaskData, &Bundle)| match misplaced_whole(bundle) {
        Some(whole) => noun::the(whole),
        None => task.title.clone(),
    };
    let likenesses: Vec<_> = tasks.iter().zip(bundles).map(likeness).collect();
    let mut counts = HashMap::<&str, usize>::default();
    for likeness in &likenesses {
        *counts.entry(likeness).or_default() += 1;
    }
    let mut taken = HashSet::default();
    for (index, task) in tasks.iter_mut().enumerate() {
        if counts[likenesses[index].as_str()] > 1 {
            task.title += &distinction(&bundles[index]);
        }
        while !taken.insert(task.title.clone()) {
            task.title += &format!(" [{}]", task.key);
        }
    }
}

fn distinction(bundle: &Bundle) -> String {
    if let Some(global_id) = misplaced_whole(bundle).and_then(Element::global_id) {
        return format!(" [{}]", label(global_id));
    }
    format!(", for {}", specification_name(bundle))
}

fn specification_name(bundle: &Bundle) -> String {
    quoted(&phrase::flattened(bundle.first_specification().name()))
}

fn instruction(bundle: &Bundle, counts: &ElementCounts) -> String {
    let elements = elements(counts);
    let target = || Target::of(bundle.portions[0].sample());
    match bundle.work.action {
        Action::AddElement => {
            let subject = bundle.first_specification().subject(Listing::Brief);
            format!("Add at least one {subject}")
        }
        Action::RemoveElements => {
            let name = specification_name(bundle);
            format!("Remove or change {elements}, forbidden by {name}")
        }
        Action::MoveWhole => move_whole(bundle, counts),
        Action::NarrowRule => format!(
            "Leave {elements} out of {} in the IDS, which asks for a place in a smaller one",
            specification_name(bundle)
        ),
        Action::SetTypeOfWholes => set_type_of_wholes(bundle, counts),
        Action::Attach | Action::Detach => placement(bundle.portions[0].cause, &elements),
        Action::ChangeClass => change_class(bundle.portions[0], &elements),
        Action::SetPredefinedType => {
            format!("Set the predefined type of {elements}{}", to_value(bundle))
        }
        Action::SetAttribute => set_value(bundle, &target().name.words(), &elements),
        Action::ClearAttribute => format!("Clear {} on {elements}", target().name.words()),
        Action::CompleteSet => complete_set(bundle, &target().set_or_system.words(), &elements),
        Action::CorrectDataTypes => format!(
            "Correct the data type of {} in {} on {elements}",
            properties(bundle),
            target().set_or_system.words()
        ),
        Action::CorrectProperty => {
            let name = format!(
                "{}.{}",
                target().set_or_system.words(),
                target().name.words()
            );
            set_value(bundle, &name, &elements)
        }
        Action::RemoveProperties => format!(
            "Remove {} from {} on {elements}",
            properties(bundle),
            target().set_or_system.words()
        ),
        Action::Classify => format!("Classify {elements}{}", in_system(target())),
        Action::CorrectClassification => {
            format!(
                "Correct the classification of {elements}{}",
                in_system(target())
            )
        }
        Action::RemoveClassification => {
            format!(
                "Remove the classification of {elements}{}",
                in_system(target())
            )
        }
        Action::AddMaterial => format!("Assign a material to {elements}"),
        Action::ChangeMaterial => format!("Change the material of {elements}{}", to_value(bundle)),
    }
}

/// `14 doors of 4 types`. The types are told where editing them is less work than the elements.
fn elements(counts: &ElementCounts) -> String {
    let classes = counts.classes.iter().map(|class| class.name.as_str());
    let elements = noun::counted_elements(counts.elements, classes);
    let typed: usize = counts.types.iter().map(|count| count.elements).sum();
    if typed < counts.elements || counts.types.len() == counts.elements {
        return elements;
    }
    let types = counted(counts.types.len(), "type", "types");
    format!("{elements} of {types}")
}

fn misplaced_whole<'r>(bundle: &Bundle<'r>) -> Option<Element<'r>> {
    let portion = bundle.portions.first()?;
    let key = portion.portion.misplaced_whole?;
    Some(portion.cause.specification.element(key))
}

fn move_whole(bundle: &Bundle, counts: &ElementCounts) -> String {
    let whole = misplaced_whole(bundle).expect("the work is to move a whole");
    let mut failures = bundle
        .portions
        .iter()
        .flat_map(|portion| portion.failures());
    let fails_itself = failures.any(|failure| failure.data().element == whole.key);
    let instruction = placement(bundle.portions[0].cause, &noun::the(whole));
    match counts.elements - usize::from(fails_itself) {
        0 => instruction,
        parts => format!("{instruction} ({})", counted(parts, "part", "parts")),
    }
}

fn set_type_of_wholes(bundle: &Bundle, counts: &ElementCounts) -> String {
    let mut keys = Vec::new();
    for portion in &bundle.portions {
        portion.add_wholes_to(&mut keys);
    }
    keys.sort_unstable();
    keys.dedup();
    let specification = bundle.first_specification();
    let wholes = match keys[..] {
        [only] => noun::the(specification.element(only)),
        _ => {
            let classes = keys.iter().map(|&key| specification.element(key).class());
            noun::counted_elements(keys.len(), classes)
        }
    };
    format!(
        "Set the predefined type of {wholes}{} ({})",
        to_value(bundle),
        counted(counts.elements, "part", "parts")
    )
}

/// What meets the partOf of a cause: `Put 3 doors in a storey`.
pub fn placement(cause: Cause, what: &str) -> String {
    let Some(FacetKind::PartOf(part_of)) = cause.facet().map(|facet| &facet.kind) else {
        unreachable!("only a partOf fails with the codes of a partOf");
    };
    let whole = wanted_whole(cause, part_of);
    if cause.code() == FailureCode::PartOfProhibited {
        return format!("Take {what} out of {whole}");
    }
    // These elements are in such a whole already, by a way that does not count.
    let is_indirect = matches!(cause.remedy(), Some(Remedy::Containment(_)));
    let directly = if is_indirect { "directly " } else { "" };
    match facet::only_relation(part_of.relations) {
        Some(Relation::Contained | Relation::Referenced) => {
            format!("Put {what} {directly}in {whole}")
        }
        Some(Relation::Aggregates) => format!("Aggregate {what} into {whole}"),
        Some(Relation::AssignsToGroup) => format!("Assign {what} to {whole}"),
        Some(Relation::Nests) => format!("Nest {what} in {whole}"),
        Some(Relation::Voids) => format!("Cut {what} out of {whole}"),
        Some(Relation::Fills) => format!("Set {what} in {whole}"),
        None if part_of.relations == Relations::OPENINGS => format!("Host {what} in {whole}"),
        None if seeks_a_place(cause, part_of) => format!("Put {what} in {whole}"),
        None => format!("Make {what} part of {whole}"),
    }
}

fn seeks_a_place(cause: Cause, part_of: &PartOfFacet) -> bool {
    let schema = cause.specification.schema();
    let wholes = part_of.whole.iter();
    let mut classes = wholes
        .flat_map(|whole| whole.listed_classes(schema))
        .peekable();
    classes.peek().is_some() && classes.all(Class::is_spatial)
}

/// `a storey` where one class is wanted, and else the facet's own words.
fn wanted_whole(cause: Cause, part_of: &PartOfFacet) -> String {
    let schema = cause.specification.schema();
    // A subclass goes by much the same noun, so only the class name shows what is wrong with it.
    let needs_class_name = cause.code() == FailureCode::PartOfSubclass;
    if let Some(whole) = &part_of.whole
        && let Some(name) = whole.name.as_simple()
        && whole.predefined_type.is_none()
        && !needs_class_name
    {
        return noun::indefinite(facet::in_schema_case(schema, name));
    }
    facet::whole(schema, part_of, Listing::Brief)
}

fn change_class(portion: OpenPortion, elements: &str) -> String {
    let cause = portion.cause;
    let Some(entity) = cause.facet().and_then(|facet| facet.as_entity()) else {
        let name = Target::of(portion.sample()).name.words();
        return format!("Export {elements} as a class that has the attribute {name}");
    };
    let class = facet::class(cause.specification.schema(), entity, Listing::Brief);
    if cause.code() == FailureCode::EntityProhibited {
        return format!("Export {elements} as something other than an {class}");
    }
    format!("Export {elements} as an {class}")
}

fn set_value(bundle: &Bundle, name: &str, elements: &str) -> String {
    if let Some(value) = shared_value(bundle.portions.iter().copied()) {
        return format!("Set {name} to {value} on {elements}");
    }
    let blank = [FailureCode::AttributeMissing, FailureCode::AttributeEmpty];
    if has_only(bundle, &blank) {
        return format!("Fill in {name} on {elements}");
    }
    format!("Correct {name} on {elements}")
}

fn complete_set(bundle: &Bundle, set: &str, elements: &str) -> String {
    let properties = properties(bundle);
    if has_only(bundle, &[FailureCode::PropertySetMissing]) {
        format!("Add {set} with {properties} to {elements}")
    } else if has_only(bundle, &[FailureCode::PropertyEmpty]) {
        format!("Fill in {properties} in {set} on {elements}")
    } else if has_only(bundle, &[FailureCode::PropertyOtherSet]) {
        format!("Move {properties} into {set} on {elements}")
    } else if has_only(bundle, &[FailureCode::PropertySpelling]) {
        format!("Correct the spelling of {properties} in {set} on {elements}")
    } else {
        format!("Add {properties} to {set} on {elements}")
    }
}

fn has_only(bundle: &Bundle, codes: &[FailureCode]) -> bool {
    let mut portions = bundle.portions.iter();
    portions.all(|portion| codes.contains(&portion.cause.code()))
}

/// `FireRating and IsExternal`, or `10 properties`.
fn properties(bundle: &Bundle) -> String {
    let names = property_names(bundle.portions.iter().copied());
    if !are_named(&names) {
        return counted(names.len(), "property", "properties");
    }
    phrase::joined(&names, "and")
}

/// Whether a title has room for the names of these properties.
pub fn are_named(names: &[String]) -> bool {
    let characters = names.iter().map(|name| name.chars().count());
    names.len() == 1 || characters.sum::<usize>() <= MAX_NAME_CHARACTERS
}

/// The properties or attributes that the portions are about, each once.
pub fn property_names<'r>(portions: impl Iterator<Item = OpenPortion<'r>>) -> Vec<String> {
    let names = portions.map(|portion| Target::of(portion.sample()).name.words());
    let mut seen = HashSet::default();
    names.filter(|name| seen.insert(name.clone())).collect()
}

/// The one value that all portions are to be set to, if it is quickly said.
pub fn shared_value<'r>(mut portions: impl Iterator<Item = OpenPortion<'r>>) -> Option<String> {
    let value_of = |portion: OpenPortion| {
        let requirement = portion.cause.requirement()?;
        let facet = requirement.facet_data();
        let is_to_be_set = requirement.cardinality() != Cardinality::Prohibited
            && Work::of_portion(portion).action.sets_a_value();
        // A pattern is no instruction to a modeller, and is left to the details.
        let mut restrictions = value::wanted(facet)?.alternatives.iter();
        let is_plain = restrictions.all(|restriction| restriction.patterns.is_empty());
        value::of_facet(facet, Listing::Brief).filter(|_| is_to_be_set && is_plain)
    };
    let value = value_of(portions.next()?)?;
    let is_short = value.chars().count() <= MAX_VALUE_CHARACTERS;
    let is_shared = is_short && portions.all(|other| value_of(other).as_ref() == Some(&value));
    is_shared.then_some(value)
}

/// ` to "EI60"`, or nothing if there is no [`shared_value`].
fn to_value(bundle: &Bundle) -> String {
    let value = shared_value(bundle.portions.iter().copied());
    value
        .map(|value| format!(" to {value}"))
        .unwrap_or_default()
}

fn in_system(target: Target) -> String {
    match target.set_or_system {
        Name::Absent => String::new(),
        system => format!(" in {}", system.words()),
    }
}
