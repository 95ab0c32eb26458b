//! What a model has instead of what was asked for.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::finder::Finder;
use super::selector::{ClassChoice, Selector, known_class};
use crate::explore::census::{WholeCount, count_wholes};
use crate::model::{Instance, Model};
use crate::phrase::quoted;
use crate::suggest;

/// What a model has instead of what a selector names.
pub enum Miss {
    /// Nothing comes close.
    Far,
    /// It has a class of a similar name, or a superclass.
    Class(String),
    /// It has only subclasses of a class that was named.
    Subclasses {
        class: String,
        present: BTreeSet<&'static str>,
    },
    PredefinedType(Present),
    Name(Present),
}

/// The values that the objects of the right class have.
pub struct Present {
    pub values: BTreeSet<String>,
    /// The one that was probably meant.
    pub nearest: Option<String>,
}

/// Where the elements are that a test rejected for not being part of some whole.
pub enum Elsewhere {
    /// The test asked for something else than a whole.
    NotAsked,
    /// They are in these wholes of the right class, with the largest count first.
    SameClass(Vec<OtherWhole>),
    /// They are in no whole of the right class, and directly in these.
    OtherClasses(Vec<WholeCount>),
}

pub struct OtherWhole {
    /// The whole's class, and its name or else its STEP id.
    pub label: String,
    pub count: usize,
}

/// Drops the name and then the predefined type, to see which part of the selector is at fault.
pub(super) fn miss(finder: &Finder, selector: &Selector) -> Miss {
    let Selector::Classes { choices, name } = selector else {
        return Miss::Far;
    };
    let model = finder.model;
    let of_right_type = finder.of_classes(choices);
    if let Some(name) = name
        && !of_right_type.is_empty()
    {
        let names = of_right_type.iter().map(|&one| model.element(one).name());
        let names = names.flatten().map(String::from).collect();
        return Miss::Name(Present::new(names, name));
    }
    for choice in choices {
        let of_right_class = finder.engine.matching(&choice.facet_of_any_type());
        if let Some(wanted) = &choice.predefined_type
            && !of_right_class.is_empty()
        {
            let types = predefined_types(model, &of_right_class);
            return Miss::PredefinedType(Present::new(types, wanted));
        }
    }
    for choice in choices {
        let present = present_subclasses(model, choice);
        if !present.is_empty() {
            let class = choice.class.clone();
            return Miss::Subclasses { class, present };
        }
    }
    let close = choices.iter().find_map(|choice| close_class(model, choice));
    close.map_or(Miss::Far, |class| Miss::Class(class.to_owned()))
}

fn predefined_types(model: &Model, instances: &[Instance]) -> BTreeSet<String> {
    let mut types = BTreeSet::new();
    for &instance in instances {
        if let Some(found) = model.element(instance).predefined_type() {
            types.insert(found.custom.as_deref().unwrap_or(&found.item).to_owned());
        }
    }
    types
}

fn present_subclasses(model: &Model, choice: &ClassChoice) -> BTreeSet<&'static str> {
    let populations = model.populations.iter();
    populations
        .filter(|population| !population.instances.is_empty())
        .filter_map(|population| population.class)
        .filter(|class| class.name != choice.class && class.is_a(&choice.class))
        .map(|class| class.name)
        .collect()
}

/// A class that the model has: the nearest superclass, or else one with a similar name.
fn close_class<'m>(model: &'m Model, choice: &ClassChoice) -> Option<&'m str> {
    let classes = model.populations.iter();
    let objects = classes.filter(|class| class.is_object && !class.instances.is_empty());
    let present: BTreeSet<_> = objects.map(|class| class.name.as_str()).collect();
    let lineage = known_class(&choice.class, model).map_or(&[][..], |class| &class.lineage);
    let mut upward = lineage.iter().rev().copied();
    upward
        .find(|ancestor| present.contains(ancestor))
        .or_else(|| suggest::nearest(&choice.class, present))
}

impl Present {
    fn new(mut values: BTreeSet<String>, wanted: &str) -> Self {
        values.remove("");
        let candidates = || values.iter().map(String::as_str);
        let fragment = wanted.to_lowercase();
        let nearest = suggest::nearest(wanted, candidates())
            .or_else(|| candidates().find(|value| value.to_lowercase().contains(&fragment)));
        Self {
            nearest: nearest.map(str::to_owned),
            values,
        }
    }
}

/// Where these elements are, given that they are in none of the wholes that were wanted.
pub(super) fn elsewhere(finder: &Finder, wanted: &Selector, elements: &[Instance]) -> Elsewhere {
    let model = finder.model;
    let choices = wanted.choices().iter();
    let of_right_class = finder.matching_any(choices.map(ClassChoice::facet_of_any_type));

    let search = finder.search(&of_right_class);
    let mut counts = BTreeMap::<Instance, usize>::new();
    for &element in elements {
        if let Some(whole) = search.nearest(&model.graph, element) {
            *counts.entry(whole).or_default() += 1;
        }
    }
    if counts.is_empty() {
        return Elsewhere::OtherClasses(count_wholes(model, elements));
    }
    let mut wholes = Vec::new();
    for (whole, count) in counts {
        let whole = model.element(whole);
        let label = match whole.name() {
            Some(name) => format!("{} {}", whole.class_name(), quoted(&name)),
            None => format!("{} #{}", whole.class_name(), whole.id()),
        };
        wholes.push(OtherWhole { label, count });
    }
    wholes.sort_by_key(|whole| Reverse(whole.count));
    Elsewhere::SameClass(wholes)
}
