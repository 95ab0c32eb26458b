//! Counts which classes of a model are directly part of which.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::header::ModelHeader;
use crate::error::Error;
use crate::input::Input;
use crate::model::{ClassInstances, Instance, Model};
use crate::options::Options;
use crate::rules::Rules;
use crate::schema::{Relation, Relations};

/// Which classes of a model are part of which, by relation, with counts.
pub struct Census {
    model: ModelHeader,
    classes: Vec<ClassCensus>,
}

/// The instances of one class, and what they are directly part of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClassCensus {
    /// The class, such as `IfcWall`.
    pub class: String,
    /// How many instances it has.
    pub count: usize,
    /// How many of them have no whole.
    pub part_of_nothing: usize,
    /// The classes of their direct wholes, by relation, with the largest count first.
    pub wholes: Vec<WholeCount>,
}

/// How many parts have a direct whole of one class by one relation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WholeCount {
    /// The relation that leads to the whole.
    pub relation: Relation,
    /// The class of the whole.
    pub class: String,
    /// The number of parts.
    pub count: usize,
}

impl Census {
    /// Reads a model. Of the options, only the encoding matters.
    pub fn new(model: Input, options: &Options) -> Result<Self, Error> {
        let model = Rules::load([], options)?.load_model(model)?;
        let mut classes = Vec::new();
        for class in model.populations.iter() {
            if is_shown(&model, class) {
                classes.push(ClassCensus::of(&model, class));
            }
        }
        classes.sort_by(|one, other| one.class.cmp(&other.class));
        Ok(Self {
            model: ModelHeader::of(&model),
            classes,
        })
    }

    /// The model that was counted.
    pub fn model(&self) -> &ModelHeader {
        &self.model
    }

    /// The classes that the model has, by name.
    pub fn classes(&self) -> &[ClassCensus] {
        &self.classes
    }
}

/// Type objects are rarely related, and would bury the rest as "part of nothing". So they, and
/// unknown classes, are shown only if a relation names one of them.
fn is_shown(model: &Model, class: &ClassInstances) -> bool {
    let is_related = |&instance: &Instance| model.graph.node(instance).is_some();
    match class.class {
        Some(known) if !known.is_a("IfcTypeObject") => {
            class.is_object && !class.instances.is_empty()
        }
        _ => class.instances.iter().any(is_related),
    }
}

impl ClassCensus {
    fn of(model: &Model, class: &ClassInstances) -> Self {
        let has_no_whole = |&&part: &&Instance| direct_wholes(model, part).next().is_none();
        Self {
            class: class.name.clone(),
            count: class.instances.len(),
            part_of_nothing: class.instances.iter().filter(has_no_whole).count(),
            wholes: count_wholes(model, &class.instances),
        }
    }
}

/// What these parts are directly part of, with the largest count first.
pub(super) fn count_wholes(model: &Model, parts: &[Instance]) -> Vec<WholeCount> {
    let mut counts = HashMap::<_, usize>::default();
    let mut of_one_part = Vec::new();
    for &part in parts {
        // A part of two systems counts once.
        of_one_part.extend(direct_wholes(model, part));
        of_one_part.sort_unstable();
        of_one_part.dedup();
        for whole in of_one_part.drain(..) {
            *counts.entry(whole).or_default() += 1;
        }
    }
    let mut wholes = Vec::new();
    for ((relation, class), count) in counts {
        wholes.push(WholeCount {
            relation,
            class: class.to_owned(),
            count,
        });
    }
    wholes.sort_by_key(|whole| (Reverse(whole.count), whole.relation, whole.class.clone()));
    wholes
}

/// The relation to each direct whole, and the whole's class.
fn direct_wholes(model: &Model, part: Instance) -> impl Iterator<Item = (Relation, &str)> {
    let graph = &model.graph;
    let edges = graph.node(part).into_iter().flat_map(|node| graph.up(node));
    edges
        .filter(|edge| Relations::ALL.contains(edge.relation))
        .map(|edge| {
            let whole = model.element(graph.instance(edge.whole));
            (edge.relation, whole.class_name())
        })
}
