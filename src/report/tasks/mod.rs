//! Turns the failures of a model into tasks.
//!
//! Each cause is divided into portions ([`divide`]), each portion is given the work that mends it
//! ([`work`]), and the portions with the same work are one task. Only integers are touched for each
//! failure, as there can be millions.

mod details;
mod divide;
mod kinds;
mod title;
mod work;

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;

use self::divide::Divider;
use self::kinds::Kinds;
use self::work::Work;
use crate::codes::FailureCode;
use crate::findings::task::{
    CauseTasks, OpenPortion, PortionPlace, SpecificationPlace, SpecificationTasks, TaskData, Tasks,
};
use crate::findings::{Cause, Failure, Model, Specification, Task};

impl<'r> Model<'r> {
    /// What a modeller has to do to it, over all its IDS files. Those that mend the most failures
    /// come first.
    pub fn tasks(self) -> impl ExactSizeIterator<Item = Task<'r>> + Clone {
        (0..self.all_tasks().list.len()).map(move |index| self.task(index))
    }

    fn task(self, index: usize) -> Task<'r> {
        Task {
            model: self,
            tasks: self.all_tasks(),
            index,
        }
    }

    fn all_tasks(self) -> &'r Tasks {
        self.entry().tasks.get_or_init(|| find_tasks(self))
    }
}

impl<'r> Specification<'r> {
    /// If it [lacks elements](Self::lacks_elements) and that is not waived, the task to add one.
    pub fn emptiness_task(self) -> Option<Task<'r>> {
        Some(self.check.model.task(self.own_tasks().of_emptiness?))
    }

    fn own_tasks(self) -> &'r SpecificationTasks {
        let tasks = self.check.model.all_tasks();
        tasks.of(SpecificationPlace::of(self))
    }
}

impl<'r> Failure<'r> {
    /// The task that mends it. A waived failure has none.
    pub fn task(self) -> Option<Task<'r>> {
        if self.waiver().is_some() {
            return None;
        }
        let specification = self.specification();
        let of_cause = &specification.own_tasks().by_cause[self.cause.index];
        let index = of_cause.by_portion[of_cause.division.portion_of(self)]?;
        Some(specification.check.model.task(index))
    }
}

/// The portions, or the specifications without elements, that need the same work.
struct Bundle<'r> {
    work: Work,
    places: Vec<PortionPlace>,
    /// The portion at each of `places`.
    portions: Vec<OpenPortion<'r>>,
    lacking: Vec<Specification<'r>>,
}

#[derive(Default)]
struct Bundles<'r> {
    list: Vec<Bundle<'r>>,
    index_by_work: HashMap<Work, usize>,
}

fn find_tasks(model: Model) -> Tasks {
    let Some(contents) = model.contents() else {
        return Tasks::default();
    };
    let mut kinds = Kinds::new(&contents.elements);
    let mut by_specification = divide_causes(model, &kinds);

    let mut bundles = Bundles::default();
    for specification in model.specifications() {
        let own = &by_specification[specification.check.index][specification.index];
        bundles.add(specification, own);
    }
    let mut list = finish(&bundles.list, &mut kinds);
    list.sort_by(|one, other| {
        let size = |task: &TaskData| Reverse((task.failures, task.elements));
        (size(one), &one.title).cmp(&(size(other), &other.title))
    });

    for (index, task) in list.iter().enumerate() {
        for place in &task.lacking {
            by_specification[place.check][place.specification].of_emptiness = Some(index);
        }
        for place in &task.portions {
            let owner = place.specification;
            let own = &mut by_specification[owner.check][owner.specification];
            own.by_cause[place.cause].by_portion[place.portion] = Some(index);
        }
    }
    Tasks {
        list,
        by_specification,
    }
}

/// The portions of every cause, by check and specification, with no task yet.
fn divide_causes(model: Model, kinds: &Kinds) -> Vec<Vec<SpecificationTasks>> {
    let mut divider = Divider::new(model);
    let mut by_check = Vec::new();
    for check in model.checks() {
        let mut by_specification = Vec::new();
        for specification in check.specifications() {
            let mut own = SpecificationTasks::default();
            for cause in specification.causes() {
                let division = Arc::clone(divider.divide(cause.data, kinds));
                own.by_cause.push(CauseTasks {
                    by_portion: vec![None; division.portions.len()],
                    division,
                });
            }
            by_specification.push(own);
        }
        by_check.push(by_specification);
    }
    by_check
}

fn finish(bundles: &[Bundle], kinds: &mut Kinds) -> Vec<TaskData> {
    let mut list = Vec::new();
    for bundle in bundles {
        let counts = kinds.count(&bundle.portions);
        let lacking = bundle.lacking.iter().copied();
        list.push(TaskData {
            key: bundle.work.key(),
            title: title::title(bundle, &counts),
            code: bundle.commonest_code(),
            failures: bundle.portions.iter().map(|portion| portion.count()).sum(),
            elements: counts.elements,
            types: counts.types,
            classes: counts.classes,
            portions: bundle.places.clone(),
            lacking: lacking.map(SpecificationPlace::of).collect(),
        });
    }
    title::tell_apart(&mut list, bundles);
    list
}

impl<'r> Bundles<'r> {
    fn add(&mut self, specification: Specification<'r>, own: &'r SpecificationTasks) {
        if specification.lacks_elements() && specification.emptiness_waiver().is_none() {
            let bundle = self.bundle_for(Work::of_emptiness(specification));
            bundle.lacking.push(specification);
        }
        // A task then lists what it asks for in the order of the IDS.
        let mut causes: Vec<Cause> = specification.causes().collect();
        causes.sort_by_key(|cause| cause.requirement);
        for cause in causes {
            let portions = &own.by_cause[cause.index].division.portions;
            for (index, portion) in portions.iter().enumerate() {
                let portion = OpenPortion::new(cause, portion);
                if portion.failures().next().is_none() {
                    continue;
                }
                let bundle = self.bundle_for(Work::of_portion(portion));
                bundle.portions.push(portion);
                bundle.places.push(PortionPlace {
                    specification: SpecificationPlace::of(specification),
                    cause: cause.index,
                    portion: index,
                });
            }
        }
    }

    fn bundle_for(&mut self, work: Work) -> &mut Bundle<'r> {
        let index = *self.index_by_work.entry(work).or_insert_with_key(|work| {
            self.list.push(Bundle {
                work: work.clone(),
                places: Vec::new(),
                portions: Vec::new(),
                lacking: Vec::new(),
            });
            self.list.len() - 1
        });
        &mut self.list[index]
    }
}

impl<'r> Bundle<'r> {
    fn commonest_code(&self) -> FailureCode {
        let mut counts = HashMap::<FailureCode, usize>::default();
        for portion in &self.portions {
            *counts.entry(portion.cause.code()).or_default() += portion.count();
        }
        let counts = counts.into_iter();
        let commonest = counts.min_by_key(|&(code, count)| (Reverse(count), code.name()));
        commonest.map_or(FailureCode::NothingApplies, |(code, _)| code)
    }

    fn first_specification(&self) -> Specification<'r> {
        match self.portions.first() {
            Some(portion) => portion.cause.specification,
            None => self.lacking[0],
        }
    }
}
