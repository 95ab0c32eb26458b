//! One element that fails one requirement.

use super::cause::{Cause, FailureData};
use super::element::Element;
use super::found::Found;
use super::specification::Specification;
use crate::codes::FailureCode;
use crate::ids::{FacetKind, PropertyFacet};
use crate::schema::Relation;

/// One element that fails one requirement.
#[derive(Clone, Copy)]
pub struct Failure<'r> {
    pub(crate) cause: Cause<'r>,
    /// Its position among the failures of its cause.
    pub(crate) position: usize,
}

/// One step of a path, from a part to its whole.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'r> {
    /// The relation that leads to the whole.
    pub relation: Relation,
    /// Where the step ends.
    pub whole: Element<'r>,
}

impl<'r> Failure<'r> {
    /// The element that fails.
    pub fn element(self) -> Element<'r> {
        self.specification().element(self.data().element)
    }

    /// The cause that it shares with like failures, which also gives the requirement.
    pub fn cause(self) -> Cause<'r> {
        self.cause
    }

    /// The specification that the element fails.
    pub fn specification(self) -> Specification<'r> {
        self.cause.specification
    }

    /// What went wrong.
    pub fn code(self) -> FailureCode {
        self.cause.code()
    }

    /// For a partOf, the whole where the path ends.
    pub fn whole(self) -> Option<Element<'r>> {
        let found = self.found_data().whole()?;
        Some(self.specification().element(found.whole))
    }

    /// For a partOf, a shortest path from the element upward, of at most 32 steps.
    pub fn path(self) -> impl ExactSizeIterator<Item = Step<'r>> + Clone {
        let found = self.found_data().whole();
        let steps = found.map_or(&[][..], |found| &found.path.steps);
        steps.iter().map(move |step| Step {
            relation: step.relation,
            whole: self.specification().element(step.whole),
        })
    }

    /// Whether the path goes on beyond the steps that [`Failure::path`] gives.
    pub fn is_path_truncated(self) -> bool {
        let found = self.found_data().whole();
        found.is_some_and(|found| found.path.is_truncated)
    }

    /// The attribute or property that failed, such as `Pset_DoorCommon.FireRating`.
    ///
    /// There is none for other facets, or where a restriction names it and nothing matched that.
    pub fn subject(self) -> Option<String> {
        match (
            &self.cause.requirement()?.facet_data().kind,
            self.found_data(),
        ) {
            (FacetKind::Attribute(_), Found::Attribute { name, .. }) => Some((*name).to_owned()),
            (FacetKind::Attribute(facet), _) => facet.name.as_simple().map(str::to_owned),
            (FacetKind::Property(facet), _) => self.property_subject(facet),
            _ => None,
        }
    }

    /// Every attribute or property that failed, [`Failure::subject`] first. There are several where
    /// a restriction matches several properties, and more than one of them fails.
    pub fn subjects(self) -> Vec<String> {
        let mut subjects = Vec::from_iter(self.subject());
        let mut others = self.cause.data.aside(self.data()).subjects.to_vec();
        others.retain(|other| !subjects.contains(other));
        others.sort();
        others.dedup();
        subjects.extend(others);
        subjects
    }

    /// A name for the failure that survives a re-export of the model and a reordering of the IDS.
    pub fn fingerprint(self) -> String {
        let rule = self.specification().rule_key(self.cause.requirement);
        rule.fingerprint(Some(self.element()))
    }

    pub(crate) fn data(self) -> FailureData {
        self.cause.data.failures[self.position]
    }

    pub(crate) fn found_data(self) -> &'r Found {
        self.cause.data.found(self.data())
    }

    fn property_subject(self, facet: &PropertyFacet) -> Option<String> {
        // A near miss is not the property that was asked for, so its names do not count.
        let is_near_miss = matches!(
            self.code(),
            FailureCode::PropertyOtherSet | FailureCode::PropertySpelling
        );
        match self.found_data() {
            Found::Property(found) if !is_near_miss => {
                Some(format!("{}.{}", found.set, found.name))
            }
            Found::Set(set) => Some(format!("{set}.{}", facet.name.as_simple()?)),
            _ => {
                let set = facet.set.as_simple()?;
                Some(format!("{set}.{}", facet.name.as_simple()?))
            }
        }
    }
}
