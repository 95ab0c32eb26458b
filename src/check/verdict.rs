//! What one specification makes of a model, or of one element.

use std::cmp::Reverse;
use std::sync::Arc;

use super::cause;
use super::engine::{Engine, Question};
use super::miss::Missed;
use super::selected::Selected;
use super::selection::in_order;
use crate::findings::cause::CauseData;
use crate::findings::element_set::ElementSet;
use crate::findings::specification::{RequirementCause, SpecificationData};
use crate::ids::{Cardinality, Specification};
use crate::model::Instance;

/// What a specification finds in a model. That of an invalid one is empty.
#[derive(Default)]
pub(super) struct Verdict {
    pub data: SpecificationData,
    /// What it would have reached by other readings.
    pub missed: Vec<Arc<Missed>>,
}

/// What one specification makes of one element. Each cause has one failure.
pub enum Examination {
    /// The index of the applicability's facet that rejects it, and why.
    NotApplicable(usize, CauseData),
    /// For each requirement: whether it is met, and what decides that.
    Applicable(Vec<(bool, CauseData)>),
}

impl<'a> Engine<'a> {
    pub(super) fn check(&self, specification: &'a Specification) -> Verdict {
        let applicable = self.select(&specification.applicability, self.reading);
        let mut data = SpecificationData {
            is_valid: true,
            applicable: applicable.0.clone(),
            ..SpecificationData::default()
        };
        if applicable.is_empty() {
            data.emptiness = self.why_empty(&specification.applicability);
        } else {
            data.causes = self.causes_of(specification, &applicable);
            data.failed = count_failing(&data.causes, applicable.len());
        }
        Verdict {
            data,
            missed: self.missed_by(specification, &applicable),
        }
    }

    pub fn examine(&self, specification: &'a Specification, element: Instance) -> Examination {
        let failure = |facet, cardinality| {
            self.find_causes(facet, cardinality, &[element.into()])
                .pop()
        };
        for (index, facet) in in_order(&specification.applicability) {
            if let Some(rejection) = failure(facet, Cardinality::Required) {
                return Examination::NotApplicable(index, rejection);
            }
        }
        let mut requirements = Vec::new();
        for requirement in &specification.requirements {
            let facet = &requirement.facet;
            if let Some(cause) = failure(facet, requirement.cardinality) {
                requirements.push((false, cause));
                continue;
            }
            // What a facet that is met has seen shows as the failure of the opposite cardinality.
            let evidence = failure(facet, Cardinality::Prohibited)
                .or_else(|| failure(facet, Cardinality::Required));
            requirements.extend(evidence.map(|cause| (true, cause)));
        }
        Examination::Applicable(requirements)
    }

    /// The causes of all requirements, largest first.
    fn causes_of(
        &self,
        specification: &'a Specification,
        applicable: &Selected,
    ) -> Vec<RequirementCause> {
        let mut causes = Vec::new();
        if specification.cardinality == Cardinality::Prohibited {
            causes.push(RequirementCause {
                requirement: None,
                cause: Arc::new(cause::prohibited(applicable)),
            });
        }
        for (index, requirement) in specification.requirements.iter().enumerate() {
            let question = Question {
                elements: applicable.clone(),
                facet: &requirement.facet.key,
                cardinality: requirement.cardinality,
            };
            let found = self.causes.get_without_waiting(question, || {
                let found =
                    self.find_causes(&requirement.facet, requirement.cardinality, applicable);
                found.into_iter().map(Arc::new).collect()
            });
            for cause in found {
                causes.push(RequirementCause {
                    requirement: Some(index),
                    cause,
                });
            }
        }
        causes.sort_by_key(|stored| Reverse(stored.cause.failures.len()));
        causes
    }
}

/// How many elements have at least one failure. The causes are largest first.
fn count_failing(causes: &[RequirementCause], applicable: usize) -> usize {
    let Some(largest) = causes.first() else {
        return 0;
    };
    let in_largest = largest.cause.failures.len();
    if causes.len() == 1 || in_largest == applicable {
        return in_largest;
    }
    let failing = causes.iter().flat_map(|stored| stored.cause.elements());
    failing.collect::<ElementSet>().len()
}
