use std::cmp::Reverse;
use std::sync::Arc;

use super::cause::Cause;
use super::engine::Engine;
use super::part_of::Storeys;
use super::selection::in_order;
use crate::findings::cause::CauseData;
use crate::findings::element_set::ElementSet;
use crate::findings::specification::{RequirementCause, SpecificationData};
use crate::ids::{Cardinality, Specification};
use crate::model::Instance;

/// What one specification makes of one element. Each cause has one failure.
pub enum Examination {
    /// The index of the applicability's facet that rejects it, and why.
    NotApplicable(usize, CauseData),
    /// For each requirement: whether it is met, and what decides that.
    Applicable(Vec<(bool, CauseData)>),
}

impl Engine<'_> {
    pub fn check(&self, specification: &Specification) -> SpecificationData {
        let applicable = self.select(&specification.applicability, self.reading);
        let is_prohibited = specification.cardinality == Cardinality::Prohibited;
        if applicable.is_empty() {
            return SpecificationData {
                is_valid: true,
                emptiness: self.why_empty(&specification.applicability),
                ..SpecificationData::default()
            };
        }
        let selection: String = specification
            .applicability
            .iter()
            .map(|facet| facet.meaning.as_str())
            .collect();
        let mut causes = Vec::from_iter(is_prohibited.then(|| RequirementCause {
            requirement: None,
            cause: Cause::prohibited(&applicable).describe(self.model).into(),
        }));
        for (index, requirement) in specification.requirements.iter().enumerate() {
            let (facet, cardinality) = (&requirement.facet, requirement.cardinality);
            let find = || {
                self.find_causes(facet, cardinality, &applicable)
                    .into_iter()
                    .map(|cause| Arc::new(cause.describe(self.model)))
                    .collect()
            };
            let found = self.causes.get_without_waiting(
                (selection.clone(), facet.meaning.clone(), cardinality),
                find,
            );
            causes.extend(found.into_iter().map(|cause| RequirementCause {
                requirement: Some(index),
                cause,
            }));
        }
        causes.sort_by_key(|blame| Reverse(blame.cause.failures.len()));
        let failed: ElementSet = causes
            .iter()
            .flat_map(|stored| stored.cause.elements())
            .collect();
        SpecificationData {
            is_valid: true,
            applicable: applicable.iter().map(|&element| element.into()).collect(),
            failed: failed.len(),
            causes,
            ..SpecificationData::default()
        }
    }

    pub fn examine(&self, specification: &Specification, element: Instance) -> Examination {
        let cause = |facet, cardinality| {
            self.find_causes(facet, cardinality, &[element])
                .pop()
                .map(|cause| cause.describe(self.model))
        };
        for (index, facet) in in_order(&specification.applicability) {
            if let Some(rejection) = cause(facet, Cardinality::Required) {
                return Examination::NotApplicable(index, rejection);
            }
        }
        let findings = specification.requirements.iter().filter_map(|requirement| {
            let facet = &requirement.facet;
            // What a facet that is met has seen shows as the failure of the opposite cardinality.
            let evidence = || {
                cause(facet, Cardinality::Prohibited)
                    .or_else(|| cause(facet, Cardinality::Required))
            };
            cause(facet, requirement.cardinality)
                .map(|failure| (false, failure))
                .or_else(|| Some((true, evidence()?)))
        });
        Examination::Applicable(findings.collect())
    }

    pub fn storeys(&self) -> Storeys {
        self.searches.storeys()
    }
}
