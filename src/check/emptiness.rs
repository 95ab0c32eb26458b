//! Why an applicability selects nothing.

use std::cmp::Reverse;

use super::classes::ClassFit;
use super::engine::Engine;
use super::selected::Selected;
use super::selection::Stage;
use super::value_index::Column;
use crate::codes::FailureCode;
use crate::findings::cause::CauseData;
use crate::findings::element_set::ElementId;
use crate::findings::specification::{ClassCount, Emptiness, WiderSelection};
use crate::ids::{Cardinality, EntityFacet, Facet};

/// How many of the rejected elements are searched for one that comes close.
const SAMPLE_SIZE: usize = 300;

/// The failures that are close by their very kind. Another value, or another whole, is not.
const CLOSE: &[FailureCode] = &[
    FailureCode::EntitySubclass,
    FailureCode::PartOfSubclass,
    FailureCode::PartOfOtherRelation,
    FailureCode::PartOfReferencedOnly,
    FailureCode::PropertySpelling,
    FailureCode::PropertyOtherSet,
    FailureCode::PropertyDataType,
];

impl<'a> Engine<'a> {
    /// The subclasses of the named class that the model has and the facet does not match, most
    /// numerous first.
    pub fn passed_over_subclasses(&self, entity: &EntityFacet) -> Vec<ClassCount> {
        let fits = self.entities.classes.fits(entity);
        let mut subclasses = Vec::new();
        for (number, population) in self.model.populations.iter().enumerate() {
            let is_subclass = matches!(fits.of_population(number), ClassFit::SubclassOf(_));
            // Other subclasses than those of objects may have been dropped while reading.
            if is_subclass && population.is_object && !self.reading.subtypes {
                subclasses.push(ClassCount {
                    class: population.name.clone(),
                    count: population.instances.len(),
                });
            }
        }
        subclasses.sort_by_key(|found| (Reverse(found.count), found.class.clone()));
        subclasses
    }

    pub(super) fn why_empty(&self, applicability: &'a [Facet]) -> Option<Emptiness> {
        let stages = self.stages(applicability, self.reading);
        let position = stages.iter().position(|stage| stage.after.is_empty())?;
        let stage = &stages[position];
        let subclasses = match stage.facet.as_entity() {
            Some(entity) if stage.before.is_empty() => self.passed_over_subclasses(entity),
            _ => Vec::new(),
        };
        Some(Emptiness {
            facet: stage.index,
            selected_before: (position > 0).then_some(stage.before.len()),
            subclasses,
            nearest_miss: self.nearest_miss(&stages[0].before, stage),
            remedy: self.wider_selection(applicability),
        })
    }

    /// A rejected element that a small change to the model or the facet would select.
    fn nearest_miss(&self, candidates: &Selected, stage: &Stage<'a>) -> Option<CauseData> {
        let rejected = &stage.before;
        let causes_of =
            |elements: &[ElementId]| self.find_causes(stage.facet, Cardinality::Required, elements);
        if rejected.is_empty() {
            return None;
        }
        // Where a value is asked for, only an element that nearly has it is close.
        if let Some((column, wanted)) = Column::of(stage.facet) {
            let index = self.index(candidates, rejected, column, stage.facet);
            let nearest = index.first_near(wanted, |element| rejected.has(element))?;
            return causes_of(&[nearest]).pop();
        }
        let stride = rejected.len().div_ceil(SAMPLE_SIZE);
        let sample: Vec<_> = rejected.iter().copied().step_by(stride).collect();
        let mut causes = causes_of(&sample).into_iter();
        causes.find(|cause| CLOSE.contains(&cause.code))
    }

    fn wider_selection(&self, applicability: &'a [Facet]) -> Option<WiderSelection> {
        for alternative in self.alternatives(applicability) {
            let selected = self.select(applicability, alternative.reading);
            // Other subclasses than those of objects may have been dropped, so their number is not
            // known.
            let is_object = |&element| self.element(element).population().is_object;
            if !selected.is_empty() && selected.iter().all(is_object) {
                return Some(WiderSelection {
                    flag: alternative.flag,
                    selected: selected.len(),
                });
            }
        }
        None
    }
}
