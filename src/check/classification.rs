use super::finding::{Code, Judge, Observation, Subject};
use crate::ids::ClassificationFacet;
use crate::model::{Element, Instance, Model};
use crate::xsd::Constraint;

pub struct ClassificationJudge<'a> {
    model: &'a Model,
    /// By entry.
    fits: Vec<Fit>,
}

#[derive(Clone, Copy)]
struct Fit {
    system: bool,
    /// By its own code, or an ancestor's.
    code: bool,
}

impl<'a> ClassificationJudge<'a> {
    pub fn new(model: &'a Model, facet: &ClassificationFacet) -> Self {
        let admits = |wanted: &Option<Constraint>, found: &Option<String>| {
            wanted.as_ref().is_none_or(|wanted| {
                found
                    .as_ref()
                    .is_some_and(|found| wanted.matches_text(found))
            })
        };
        let mut fits: Vec<Fit> = Vec::new();
        for entry in &model.classifications().entries {
            let parent = entry.parent.map(|parent| fits[parent]);
            let code =
                parent.is_some_and(|parent| parent.code) || admits(&facet.value, &entry.code);
            fits.push(Fit {
                system: admits(&facet.system, &entry.system),
                code,
            });
        }
        Self { model, fits }
    }

    fn matches(&self, entry: usize) -> bool {
        self.fits[entry].system && self.fits[entry].code
    }
}

impl Judge for ClassificationJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let entries = self.model.classifications().of(element);
        let first = |code: Code, test: &dyn Fn(usize) -> bool| {
            entries
                .iter()
                .find(|&&entry| test(entry))
                .map(|&entry| code.about(Subject::Classification(entry as u32)))
        };
        if let Some(witness) = first(Code::ClassificationProhibited, &|entry| self.matches(entry)) {
            return Observation::witness(witness);
        }
        let conflict = first(Code::ClassificationValue, &|entry| self.fits[entry].system)
            .or_else(|| first(Code::ClassificationSystem, &|entry| self.fits[entry].code))
            .or_else(|| first(Code::ClassificationSystem, &|_| true));
        conflict.map_or(
            Observation::gap(Code::ClassificationMissing.alone()),
            Observation::conflict,
        )
    }

    fn shortlist(&mut self) -> Option<Vec<Instance>> {
        if !(0..self.fits.len()).any(|entry| self.matches(entry)) {
            return Some(Vec::new());
        }
        let owners = self
            .model
            .classifications()
            .owners_where(|entry| self.matches(entry));
        let mut shortlist: Vec<_> = self
            .model
            .occurrences_of(&owners)
            .chain(owners.iter().copied())
            .collect();
        shortlist.sort();
        shortlist.dedup();
        Some(shortlist)
    }
}
