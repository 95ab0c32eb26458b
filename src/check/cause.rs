//! Groups the failures of one requirement by what went wrong, and tries each remedy on them.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::engine::{Engine, shares};
use super::finding::{Code, Failure, Reason, Subject};
use super::part_of::{PartOfJudge, Path, Search};
use crate::ids::{Cardinality, Facet, FacetKind};
use crate::model::{Element, Instance, Model};

/// A whole becomes a cause of its own when this many failures go back to it.
const MIN_PARTS_OF_CULPRIT: usize = 2;
const MAX_CULPRITS: usize = 5;

pub use crate::findings::cause::Remedy;
use crate::findings::cause::{CauseData, FailureData, Variant};
use crate::findings::found::Found;

#[derive(Clone, Debug)]
pub struct Cause {
    pub code: Code,
    /// What else the failures have in common, such as a class or the name of a set. May be empty.
    pub variant: String,
    pub remedy: Option<Remedy>,
    /// The one whole that all these failures go back to.
    pub culprit: Option<Instance>,
    /// In order of id, and never empty.
    pub failures: Vec<Failure>,
    search: Option<Arc<Search>>,
}

impl Cause {
    pub(super) fn prohibited(elements: &[Instance]) -> Self {
        let failures = elements
            .iter()
            .map(|&element| Failure {
                element,
                subject: Subject::Nothing,
            })
            .collect();
        Self {
            code: Code::ElementProhibited,
            variant: String::new(),
            remedy: None,
            culprit: None,
            failures,
            search: None,
        }
    }

    pub fn describe(&self, model: &Model) -> CauseData {
        let mut index_of = HashMap::<Found, u32>::default();
        let mut found = Vec::new();
        let mut failures = Vec::new();
        for failure in &self.failures {
            let element = model.element(failure.element);
            let path = self.path(model, failure);
            let one = super::describe::found(element, self.code, failure.subject, path);
            let index = *index_of.entry(one).or_insert_with_key(|one| {
                found.push(one.clone());
                found.len() as u32 - 1
            });
            failures.push(FailureData {
                element: failure.element.into(),
                found: index,
            });
        }
        let name = self.variant.clone();
        let variant = match (self.code, &found[0]) {
            (_, Found::Attribute { name, .. }) => Variant::Attribute(name),
            (Code::PropertySpelling, Found::Property(property)) => Variant::Spelling {
                set: property.set.clone(),
                property: property.name.clone(),
            },
            _ if name.is_empty() => Variant::None,
            (Code::PropertyDataType, _) => Variant::DataType(name),
            (_, Found::Set(_) | Found::Property(_)) => Variant::Set(name),
            (_, Found::PredefinedType(_)) => Variant::PredefinedType(name),
            (_, Found::Classification(_)) => Variant::ClassificationSystem(name),
            _ => Variant::Class(name),
        };
        CauseData {
            code: self.code,
            variant,
            remedy: self.remedy,
            culprit: self.culprit.map(Into::into),
            failures,
            found,
        }
    }

    /// `None` unless this is a cause of a partOf.
    pub fn path(&self, model: &Model, failure: &Failure) -> Option<Path> {
        match (self.code, failure.subject, &self.search) {
            (Code::PartOfReferencedOnly, Subject::Instance(whole), _) => {
                Some(Path::referenced_in(whole))
            }
            (Code::PartOfNoWhole, ..) => Some(Path::default()),
            (_, _, search) => Some(search.as_ref()?.path(&model.graph, failure.element)),
        }
    }
}

impl Engine<'_> {
    /// The causes for which elements fail a facet, in the order that they first occur.
    pub(super) fn find_causes(
        &self,
        facet: &Facet,
        cardinality: Cardinality,
        elements: &[Instance],
    ) -> Vec<Cause> {
        let by_share: Vec<_> = shares(elements)
            .map(|share| self.group(facet, cardinality, share))
            .collect();
        let (mut causes, mut index_of) = (Vec::<Cause>::new(), HashMap::default());
        for cause in by_share.into_iter().flatten() {
            let key = (
                cause.code,
                cause.variant.clone(),
                cause.remedy,
                cause.search.as_ref().map(Arc::as_ptr),
            );
            let index = *index_of.entry(key).or_insert(causes.len());
            match causes.get_mut(index) {
                Some(earlier) => earlier.failures.extend(cause.failures),
                None => causes.push(cause),
            }
        }
        let FacetKind::PartOf(part_of) = &facet.kind else {
            return causes;
        };
        let judge = PartOfJudge::new(&self.searches, part_of, self.reading);
        causes
            .into_iter()
            .flat_map(|cause| split_by_culprit(cause, self.model, &judge))
            .collect()
    }

    fn group(&self, facet: &Facet, cardinality: Cardinality, elements: &[Instance]) -> Vec<Cause> {
        let mut judge = self.judge(facet, self.reading);
        let mut alternatives: Vec<_> = self
            .alternatives(facet)
            .into_iter()
            .map(|(remedy, reading)| (remedy, reading, None))
            .collect();
        let (mut causes, mut index_of, mut data_types) =
            (Vec::new(), HashMap::default(), HashMap::default());
        for element in elements
            .iter()
            .map(|&instance| self.model.element(instance))
        {
            let Some(reason) = judge.observe(element).failure(cardinality) else {
                continue;
            };
            let reason = judge.refine(element, reason);
            let by_flag = alternatives
                .iter_mut()
                .find_map(|(remedy, reading, judge)| {
                    let observation = judge
                        .get_or_insert_with(|| self.judge(facet, *reading))
                        .observe(element);
                    observation
                        .failure(cardinality)
                        .is_none()
                        .then_some(*remedy)
                });
            let remedy = by_flag
                .or((reason.code == Code::PartOfOtherRelation).then_some(Remedy::AnyRelation));
            let search = judge.search_behind(reason);
            let variant = match reason.subject {
                // Decoding a long list that many elements share would otherwise take quadratic time.
                Subject::Property(property) if reason.code == Code::PropertyDataType => data_types
                    .entry(property)
                    .or_insert_with(|| variant(element, reason))
                    .clone(),
                _ => variant(element, reason),
            };
            let key = (reason.code, variant, remedy, search.map(Arc::as_ptr));
            let index = *index_of
                .entry(key)
                .or_insert_with_key(|(code, variant, ..)| {
                    let (variant, search) = (variant.to_string(), search.cloned());
                    causes.push(Cause {
                        code: *code,
                        variant,
                        remedy,
                        culprit: None,
                        failures: Vec::new(),
                        search,
                    });
                    causes.len() - 1
                });
            causes[index].failures.push(Failure {
                element: element.instance,
                subject: reason.subject,
            });
        }
        causes
    }
}

fn variant(element: Element<'_>, reason: Reason) -> Cow<'_, str> {
    let model = element.model;
    match (reason.code, reason.subject) {
        (Code::EntityClass | Code::EntitySubclass | Code::AttributeNotInClass, _) => {
            element.class_name().into()
        }
        (Code::EntityPredefinedType, _) => element
            .predefined_type()
            .map(|found| found.custom.unwrap_or(found.item))
            .unwrap_or_default(),
        (Code::MaterialValue | Code::MaterialProhibited, _) => "".into(),
        (Code::PropertyMissing, Subject::Instance(set)) => model.element(set).set_name(),
        (_, Subject::Instance(whole)) => model.element(whole).class_name().into(),
        (_, Subject::Attribute(position)) => element.layout()[usize::from(position)].name.into(),
        (Code::PropertyOtherSet, Subject::Property(property)) => {
            model.element(property.set).set_name()
        }
        (Code::PropertySpelling, Subject::Property(property)) => format!(
            "{}.{}",
            model.element(property.set).set_name(),
            property.name(model)
        )
        .into(),
        (Code::PropertyDataType, Subject::Property(property)) => property
            .values(model)
            .values
            .first()
            .map(|value| value.type_name.to_ascii_uppercase())
            .unwrap_or_default()
            .into(),
        (Code::ClassificationSystem, Subject::Classification(entry)) => {
            model.classifications().entries[entry as usize]
                .system
                .as_deref()
                .unwrap_or_default()
                .into()
        }
        _ => "".into(),
    }
}

fn split_by_culprit(mut cause: Cause, model: &Model, judge: &PartOfJudge) -> Vec<Cause> {
    if cause.remedy.is_some() {
        return vec![cause];
    }
    let culprit_of = |failure: &Failure| {
        judge.culprit(cause.code, failure, || {
            cause.path(model, failure).unwrap_or_default()
        })
    };
    let culprits: Vec<_> = cause.failures.iter().map(culprit_of).collect();
    let mut counts = HashMap::<Instance, usize>::default();
    culprits
        .iter()
        .flatten()
        .for_each(|&culprit| *counts.entry(culprit).or_default() += 1);
    let mut ranked: Vec<_> = counts
        .into_iter()
        .filter(|&(_, count)| count >= MIN_PARTS_OF_CULPRIT)
        .collect();
    ranked.sort_by_key(|&(culprit, count)| (Reverse(count), culprit));
    ranked.truncate(MAX_CULPRITS);
    let failures = std::mem::take(&mut cause.failures);
    let mut causes: Vec<_> = ranked
        .iter()
        .map(|&(culprit, _)| Cause {
            culprit: Some(culprit),
            ..cause.clone()
        })
        .collect();
    for (failure, culprit) in failures.into_iter().zip(culprits) {
        causes
            .iter_mut()
            .find(|own| own.culprit == culprit)
            .unwrap_or(&mut cause)
            .failures
            .push(failure);
    }
    causes.extend((!cause.failures.is_empty()).then_some(cause));
    causes
}
