//! Gathers what came close to a question, and tries it under the other readings.

use std::collections::BTreeSet;

use super::finder::{Finder, Stages};
use super::miss::{Elsewhere, Miss, elsewhere, miss};
use super::question::{Direction, Question};
use super::selector::Selector;
use crate::check::reach::unchecked_subclass_message;
use crate::codes::WarningCode;
use crate::error::Warning;
use crate::findings::cause::Remedy;
use crate::model::{Instance, Model};
use crate::options::Containment;
use crate::schema::Relations;

pub enum Hint {
    /// A selector names nothing in the model.
    NothingNamed { selector: Place, miss: Miss },
    /// The test with this index rejected all the elements that were left.
    AllRejected {
        test: usize,
        rejected: usize,
        whereabouts: Elsewhere,
    },
    /// Another reading finds other elements.
    OtherReading { change: Remedy, found: usize },
}

/// Where a selector stands in its question.
#[derive(Clone, Copy)]
pub enum Place {
    What,
    Test(usize),
}

#[derive(Default)]
pub(super) struct Advice {
    pub hints: Vec<Hint>,
    pub warnings: Vec<Warning>,
}

impl Question {
    pub fn selector(&self, place: Place) -> &Selector {
        match place {
            Place::What => &self.what,
            Place::Test(index) => &self.tests[index].selector,
        }
    }

    fn places(&self) -> impl Iterator<Item = Place> + use<> {
        let tests = (0..self.tests.len()).map(Place::Test);
        [Place::What].into_iter().chain(tests)
    }
}

pub(super) fn advise(finder: &Finder, question: &Question, stages: &Stages) -> Advice {
    let mut adviser = Adviser {
        finder,
        question,
        stages,
        advice: Advice::default(),
    };
    adviser.note_what_names_nothing();
    adviser.note_the_test_that_rejected_all();
    adviser.try_subtypes();
    adviser.try_other_containment();
    adviser.try_all_relations();
    adviser.advice
}

struct Adviser<'a, 'm> {
    finder: &'a Finder<'m>,
    question: &'a Question,
    stages: &'a Stages,
    advice: Advice,
}

impl Adviser<'_, '_> {
    /// This matters even if something was found: nothing is in a storey whose name is misspelt.
    fn note_what_names_nothing(&mut self) {
        for place in self.question.places() {
            let selector = self.question.selector(place);
            if self.finder.select(selector).is_empty() {
                self.advice.hints.push(Hint::NothingNamed {
                    selector: place,
                    miss: miss(self.finder, selector),
                });
            }
        }
    }

    fn note_the_test_that_rejected_all(&mut self) {
        let Some(index) = self.stages.first_test_leaving_nothing() else {
            return;
        };
        let rejected = self.stages.before_test(index);
        if rejected.is_empty() {
            return;
        }
        let test = &self.question.tests[index];
        let whereabouts = if test.direction == Direction::ToWholes && !test.is_negated {
            elsewhere(self.finder, &test.selector, rejected)
        } else {
            Elsewhere::NotAsked
        };
        self.advice.hints.push(Hint::AllRejected {
            test: index,
            rejected: rejected.len(),
            whereabouts,
        });
    }

    fn try_subtypes(&mut self) {
        let passed_over = |place: Place| {
            let choices = self.question.selector(place).choices().iter();
            let engine = &self.finder.engine;
            let mut subclasses: Vec<_> = choices
                .clone()
                .flat_map(|choice| engine.passed_over_subclasses(&choice.facet()))
                .collect();
            subclasses.retain(|found| choices.clone().all(|choice| choice.class != found.class));
            subclasses
        };
        let mut subclasses: Vec<_> = self.question.places().flat_map(passed_over).collect();
        if subclasses.is_empty() {
            return;
        }
        let mut options = self.finder.options.clone();
        options.subtypes = true;
        let other = Finder::new(self.finder.model, self.finder.relations, &options);
        let stages = other.stages(self.question);
        let is_answer_changed = self.note_if_different(Remedy::Subtypes, stages.found());
        if is_answer_changed || stages.candidates != self.stages.candidates {
            let mut seen = BTreeSet::new();
            subclasses.retain(|found| seen.insert(found.class.clone()));
            let model = self.finder.model;
            self.advice.warnings.push(Warning {
                code: WarningCode::UncheckedSubclass.into(),
                message: unchecked_subclass_message(&subclasses),
                file: model.name.clone(),
                line: first_line(model, &subclasses[0].class),
                count: 1,
            });
        }
    }

    /// A reading that finds the same as a narrower one is not worth a hint of its own.
    fn try_other_containment(&mut self) {
        if !self.question.depends_on_containment() {
            return;
        }
        let mut previous = None;
        for &containment in Containment::ALL {
            if containment == self.finder.options.containment {
                continue;
            }
            let mut options = self.finder.options.clone();
            options.containment = containment;
            let other = Finder::new(self.finder.model, self.finder.relations, &options);
            let found = other.stages(self.question).found().to_vec();
            if previous.as_ref() != Some(&found) {
                self.note_if_different(Remedy::Containment(containment), &found);
            }
            previous = Some(found);
        }
    }

    fn try_all_relations(&mut self) {
        if self.stages.found().is_empty() && self.finder.relations != Relations::ALL {
            let other = Finder::new(self.finder.model, Relations::ALL, &self.finder.options);
            self.note_if_different(Remedy::AnyRelation, other.stages(self.question).found());
        }
    }

    /// Returns whether the change finds other elements.
    fn note_if_different(&mut self, change: Remedy, found: &[Instance]) -> bool {
        let is_different = found != self.stages.found();
        if is_different {
            let found = found.len();
            self.advice.hints.push(Hint::OtherReading { change, found });
        }
        is_different
    }
}

/// The line where the model has its first instance of a class.
fn first_line(model: &Model, class: &str) -> u64 {
    let instances = model.instances_where(|instances| instances.name == class);
    let first = instances.first();
    first.map_or(model.schema_line, |&first| model.element(first).line())
}
