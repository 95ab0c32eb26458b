use std::cmp::Reverse;
use std::sync::Arc;

use super::cause::Cause;
use super::engine::Engine;
use super::part_of::Storeys;
use super::selection::{Emptied, in_order};
use crate::ids::{Cardinality, Specification};
use crate::model::Instance;

/// What one valid specification finds in one model.
#[derive(Debug, Default)]
pub struct Verdict {
    pub is_met: bool,
    pub applicable: Arc<[Instance]>,
    /// The applicable elements with at least one failure, in order of id.
    pub failed: Vec<Instance>,
    /// Largest first.
    pub causes: Vec<Blame>,
    pub emptied: Option<Emptied>,
}

#[derive(Debug)]
pub struct Blame {
    /// `None` in a prohibited specification.
    pub requirement: Option<usize>,
    pub cause: Arc<Cause>,
}

/// What one specification makes of one element. Each cause has one failure.
pub enum Examination {
    /// The index of the applicability's facet that rejects it, and why.
    NotApplicable(usize, Cause),
    /// For each requirement: whether it is met, and what decides that.
    Applicable(Vec<(bool, Cause)>),
}

impl Engine<'_> {
    pub fn check(&self, specification: &Specification) -> Verdict {
        let applicable = self.select(&specification.applicability, self.reading);
        let is_prohibited = specification.cardinality == Cardinality::Prohibited;
        if applicable.is_empty() {
            let emptied = self.why_empty(&specification.applicability);
            return Verdict {
                is_met: specification.cardinality != Cardinality::Required,
                emptied,
                ..Verdict::default()
            };
        }
        let selection: String = specification
            .applicability
            .iter()
            .map(|facet| facet.meaning.as_str())
            .collect();
        let mut causes = Vec::from_iter(is_prohibited.then(|| Blame {
            requirement: None,
            cause: Cause::prohibited(&applicable).into(),
        }));
        for (index, requirement) in specification.requirements.iter().enumerate() {
            let (facet, cardinality) = (&requirement.facet, requirement.cardinality);
            let find = || {
                self.find_causes(facet, cardinality, &applicable)
                    .into_iter()
                    .map(Arc::new)
                    .collect()
            };
            let found = self.causes.get_without_waiting(
                (selection.clone(), facet.meaning.clone(), cardinality),
                find,
            );
            causes.extend(found.into_iter().map(|cause| Blame {
                requirement: Some(index),
                cause,
            }));
        }
        causes.sort_by_key(|blame| Reverse(blame.cause.failures.len()));
        let mut failed: Vec<_> = causes
            .iter()
            .flat_map(|blame| &blame.cause.failures)
            .map(|failure| failure.element)
            .collect();
        failed.sort();
        failed.dedup();
        Verdict {
            is_met: failed.is_empty(),
            applicable,
            failed,
            causes,
            emptied: None,
        }
    }

    pub fn examine(&self, specification: &Specification, element: Instance) -> Examination {
        let cause = |facet, cardinality| self.find_causes(facet, cardinality, &[element]).pop();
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
