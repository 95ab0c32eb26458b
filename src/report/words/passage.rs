//! The causes of a specification as a reader wants them, with a missing set said once.

use super::{Listing, facet, value};
use crate::codes::FailureCode;
use crate::findings::{BaselineState, Cause, Failure, Specification};
use crate::ids::{Cardinality, FacetKind, PropertyFacet};
use crate::phrase::{label, listed, number};

const MAX_PROPERTIES: usize = 20;

/// One cause, or several that are the same elements lacking several properties of one set.
pub struct Passage<'r> {
    /// There is at least one.
    causes: Vec<Cause<'r>>,
}

impl<'r> Passage<'r> {
    /// Those with new failures come first, and then the largest. Without `--all`, a cause that does
    /// not fail the run is left out.
    pub fn all_of(specification: Specification<'r>) -> Vec<Self> {
        let lists_all = specification.check.report().options.all;
        let mut passages: Vec<Self> = Vec::new();
        for cause in specification.causes() {
            if !lists_all && cause.blocking_count() == 0 {
                continue;
            }
            match Self::admitting(&mut passages, cause) {
                Some(passage) => passage.causes.push(cause),
                None => passages.push(Self {
                    causes: vec![cause],
                }),
            }
        }
        for passage in &mut passages {
            passage.causes.sort_by_key(|cause| cause.requirement);
        }
        passages.sort_by_cached_key(|passage| passage.first().new_count() == 0);
        passages
    }

    pub fn causes(&self) -> &[Cause<'r>] {
        &self.causes
    }

    /// The cause whose failures serve as examples.
    pub fn first(&self) -> Cause<'r> {
        self.causes[0]
    }

    /// What the IDS asks, as one sentence.
    pub fn rule(&self) -> String {
        let first = self.first();
        let Some(property) = missing_property(first).filter(|_| self.causes.len() > 1) else {
            return first.sentence();
        };
        let listing = first.specification.check.report().listing();
        let subject = first.specification.subject(listing);
        let lead = format!(
            "Every {subject} must have {} properties in {}",
            number(self.causes.len()),
            value::name(&property.set)
        );
        if listing == Listing::Complete {
            let terms: Vec<_> = self
                .causes
                .iter()
                .filter_map(|&cause| terms(cause))
                .collect();
            return format!("{lead}: {}.", terms.join("; "));
        }
        let properties = self
            .causes
            .iter()
            .filter_map(|&cause| missing_property(cause));
        let names = properties.map(|property| value::name(&property.name));
        format!("{lead}: {}.", listed(names, MAX_PROPERTIES))
    }

    /// `14 have no property set Pset_DoorCommon`
    pub fn message(&self) -> String {
        let first = self.first();
        if self.causes.len() == 1 || first.code() == FailureCode::PropertySetMissing {
            return first.message();
        }
        format!(
            "{} {} {}, but none of these in it",
            number(first.count()),
            facet::Verb::Have.after(first.count()),
            label(&first.data.variant.name())
        )
    }

    /// The author's instructions. Those for each of several properties need `--all`.
    pub fn instructions(&self) -> Vec<String> {
        let first = self.first();
        let mut all = self.causes.iter().map(|cause| cause.instructions());
        if all.all(|instructions| instructions == first.instructions()) {
            return first
                .instructions()
                .into_iter()
                .map(str::to_owned)
                .collect();
        }
        let mut lines = Vec::new();
        lines.extend(first.specification.instructions().map(str::to_owned));
        if !first.specification.check.report().options.all {
            return lines;
        }
        for &cause in &self.causes {
            let own = cause
                .requirement()
                .and_then(|requirement| requirement.instructions());
            if let (Some(own), Some(property)) = (own, missing_property(cause)) {
                lines.push(format!("{}: {own}", value::name(&property.name)));
            }
        }
        lines
    }

    /// Whether two causes are of the same elements, and the same of those are known or waived.
    pub fn have_same_elements(one: Cause, other: Cause) -> bool {
        let marks = |failure: Failure| {
            let is_known = failure.baseline() == Some(BaselineState::Known);
            (is_known, failure.waiver().is_some())
        };
        let review = &one.specification.check.model.entry().review;
        let is_reviewed = !review.diffs.is_empty() || !review.waived.is_empty();
        one.count() == other.count()
            && one.data.elements().eq(other.data.elements())
            && (!is_reviewed || one.failures().map(marks).eq(other.failures().map(marks)))
    }

    fn admitting<'a>(passages: &'a mut [Self], cause: Cause) -> Option<&'a mut Self> {
        missing_property(cause)?;
        // Causes come in order of size, so only the last few passages can have these elements.
        let recent = passages.iter_mut().rev();
        let mut as_large = recent.take_while(|passage| passage.first().count() == cause.count());
        as_large.find(|passage| passage.admits(cause))
    }

    fn admits(&self, cause: Cause) -> bool {
        let first = self.first();
        let (Some(own), Some(other)) = (missing_property(first), missing_property(cause)) else {
            return false;
        };
        first.code() == cause.code()
            && first.data.variant == cause.data.variant
            && own.set.as_simple().is_some()
            && own.set.as_simple() == other.set.as_simple()
            && Self::have_same_elements(first, cause)
    }
}

/// The facet, if the cause is that a required property is simply not there.
fn missing_property(cause: Cause<'_>) -> Option<&PropertyFacet> {
    let is_missing = matches!(
        cause.code(),
        FailureCode::PropertySetMissing | FailureCode::PropertyMissing
    );
    let is_required = cause.requirement()?.cardinality() == Cardinality::Required;
    match &cause.facet()?.kind {
        FacetKind::Property(property) if is_missing && is_required => Some(property),
        _ => None,
    }
}

/// `FireRating (IFCLABEL) set to one of EI30, EI60`
fn terms(cause: Cause) -> Option<String> {
    let property = missing_property(cause)?;
    let mut terms = value::name_with(&property.name, Listing::Complete);
    if let Some(data_type) = &property.data_type {
        terms += &format!(" ({})", label(data_type.name()));
    }
    if let Some(value) = cause.requirement()?.allowed_values() {
        terms += &format!(" set to {value}");
    }
    Some(terms)
}
