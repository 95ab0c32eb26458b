//! Narrows a model's objects down to those that a question asks for.

use super::question::{Direction, Question, Test};
use super::selector::{ClassChoice, Selector};
use crate::check::Engine;
use crate::check::part_of::{Search, wholes_of};
use crate::ids::EntityFacet;
use crate::model::{Instance, Model};
use crate::options::Options;
use crate::schema::Relations;

/// A model under one reading. Every list of instances here is in order of id.
pub struct Finder<'m> {
    pub model: &'m Model,
    pub relations: Relations,
    pub options: Options,
    pub engine: Engine<'m>,
}

/// How the objects that a question looks among were narrowed down.
pub struct Stages {
    /// The objects before any test.
    pub candidates: Vec<Instance>,
    /// What is left of them after each test, indexed like the question's tests.
    after_tests: Vec<Vec<Instance>>,
}

impl Stages {
    pub fn found(&self) -> &[Instance] {
        self.after_tests.last().unwrap_or(&self.candidates)
    }

    /// The index of the first test that left nothing.
    pub fn first_test_leaving_nothing(&self) -> Option<usize> {
        self.after_tests.iter().position(Vec::is_empty)
    }

    /// The objects that were put to the test with this index.
    pub fn before_test(&self, index: usize) -> &[Instance] {
        match index {
            0 => &self.candidates,
            _ => &self.after_tests[index - 1],
        }
    }
}

impl<'m> Finder<'m> {
    pub fn new(model: &'m Model, relations: Relations, options: &Options) -> Self {
        Self {
            model,
            relations,
            options: options.clone(),
            engine: Engine::new(model, options),
        }
    }

    pub fn stages(&self, question: &Question) -> Stages {
        let mut stages = Stages {
            candidates: self.select(&question.what),
            after_tests: Vec::new(),
        };
        for test in &question.tests {
            let passing = self.passing(test, stages.found());
            stages.after_tests.push(passing);
        }
        stages
    }

    pub fn select(&self, selector: &Selector) -> Vec<Instance> {
        match selector {
            Selector::Products(_) => self.model.instances_where(|instances| {
                let class = instances.class;
                class.is_some_and(|class| class.is_a("IfcProduct"))
            }),
            Selector::GlobalId { instances, .. } => instances.clone(),
            Selector::Classes { choices, name } => {
                let mut selected = self.of_classes(choices);
                if let Some(wanted) = name {
                    selected.retain(|&instance| {
                        let name = self.model.element(instance).name();
                        name.is_some_and(|name| name == *wanted)
                    });
                }
                selected
            }
        }
    }

    pub fn of_classes(&self, choices: &[ClassChoice]) -> Vec<Instance> {
        self.matching_any(choices.iter().map(ClassChoice::facet))
    }

    pub fn matching_any(&self, facets: impl Iterator<Item = EntityFacet>) -> Vec<Instance> {
        let mut instances = Vec::new();
        for facet in facets {
            instances.extend_from_slice(&self.engine.matching(&facet));
        }
        instances.sort();
        instances.dedup();
        instances
    }

    /// The search for the nearest of these wholes.
    pub fn search(&self, wholes: &[Instance]) -> Search {
        let containment = self.options.containment;
        Search::read_as(&self.model.graph, self.relations, containment, wholes)
    }

    fn passing(&self, test: &Test, candidates: &[Instance]) -> Vec<Instance> {
        let graph = &self.model.graph;
        let named = self.select(&test.selector);
        let keep = |reaches_named: &dyn Fn(Instance) -> bool| {
            let passes = |&candidate: &Instance| reaches_named(candidate) != test.is_negated;
            candidates.iter().copied().filter(passes).collect()
        };
        match test.direction {
            Direction::ToWholes => {
                let search = self.search(&named);
                keep(&|candidate| search.nearest(graph, candidate).is_some())
            }
            Direction::ToParts => {
                let wholes = wholes_of(graph, self.relations, self.options.containment, &named);
                keep(&|candidate| wholes.binary_search(&candidate).is_ok())
            }
        }
    }
}
