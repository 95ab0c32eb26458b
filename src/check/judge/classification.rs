//! The classification facet.

use foldhash::HashMap;

use super::{Description, Judge, Observation, Reason, Subject, VisitValue};
use crate::check::miss::Miss;
use crate::check::reading::Reading;
use crate::codes::FailureCode;
use crate::findings::cause::Variant;
use crate::findings::found::{Found, FoundClassification};
use crate::ids::ClassificationFacet;
use crate::model::{Classifications, Element, Model};
use crate::xsd::Datum;

/// Real systems are a few levels deep. Indexing every level of a longer chain would be quadratic.
const MAX_INDEXED_LEVELS: usize = 32;

pub struct ClassificationJudge<'a> {
    facet: &'a ClassificationFacet,
    reading: Reading,
    classifications: &'a Classifications,
    /// The fit of each entry that has been looked at.
    fits: HashMap<usize, Fit>,
}

/// How one entry fits the facet.
#[derive(Clone, Copy)]
struct Fit {
    system: bool,
    /// Whether its own code matches, or an ancestor's.
    code: bool,
}

impl<'a> ClassificationJudge<'a> {
    pub fn new(model: &'a Model, facet: &'a ClassificationFacet, reading: Reading) -> Self {
        Self {
            facet,
            reading,
            classifications: model.classifications(),
            fits: HashMap::default(),
        }
    }

    fn fit(&mut self, entry: usize) -> Fit {
        if let Some(&known) = self.fits.get(&entry) {
            return known;
        }
        // An entry's fit builds on its parent's, so its unknown ancestors are worked out first.
        let mut unknown = vec![entry];
        let mut parent = self.classifications.entries[entry].parent;
        while let Some(ancestor) = parent
            && !self.fits.contains_key(&ancestor)
        {
            unknown.push(ancestor);
            parent = self.classifications.entries[ancestor].parent;
        }
        let mut code = parent.is_some_and(|known| self.fits[&known].code);
        for &entry in unknown.iter().rev() {
            code = code || self.has_code(entry);
            let system = self.has_system(entry);
            self.fits.insert(entry, Fit { system, code });
        }
        self.fits[&entry]
    }

    fn has_system(&self, entry: usize) -> bool {
        let Some(wanted) = &self.facet.system else {
            return true;
        };
        let found = self.system(entry);
        found.is_some_and(|found| self.reading.admits_name(wanted, found))
    }

    fn has_code(&self, entry: usize) -> bool {
        let Some(wanted) = &self.facet.value else {
            return true;
        };
        let found = self.classifications.entries[entry].code.as_ref();
        found.is_some_and(|found| wanted.matches_text(found))
    }

    fn system(&self, entry: usize) -> Option<&'a str> {
        self.classifications.entries[entry].system.as_deref()
    }
}

impl Judge for ClassificationJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let about = |code, entry| Reason::new(code, Subject::Classification(entry));
        let mut with_other_code = None;
        let mut with_right_code = None;
        let mut in_unnamed_system = None;
        let entries = self.classifications.of(element);
        for &entry in entries.iter() {
            let fit = self.fit(entry);
            if fit.system && fit.code {
                return Observation::witness(about(FailureCode::ClassificationProhibited, entry));
            }
            if fit.system {
                with_other_code.get_or_insert(entry);
            } else if self.system(entry).is_none_or(str::is_empty) {
                in_unnamed_system.get_or_insert(entry);
            } else if fit.code {
                with_right_code.get_or_insert(entry);
            }
        }
        if let Some(entry) = with_other_code {
            return Observation::conflict(about(FailureCode::ClassificationValue, entry));
        }
        // A system with no name may be the wanted one, so only named others count as absence.
        if let Some(entry) = in_unnamed_system {
            return Observation::conflict(about(FailureCode::ClassificationSystem, entry));
        }
        Observation::gap(match with_right_code.or(entries.first().copied()) {
            Some(entry) => about(FailureCode::ClassificationSystem, entry),
            None => Reason::bare(FailureCode::ClassificationMissing),
        })
    }

    fn describe(&mut self, _element: Element, reason: Reason) -> Description {
        let Subject::Classification(entry) = reason.subject else {
            return Description::nothing();
        };
        let variant = match self.system(entry) {
            Some(system)
                if reason.code == FailureCode::ClassificationSystem && !system.is_empty() =>
            {
                Variant::ClassificationSystem(system.to_owned())
            }
            _ => Variant::None,
        };
        let entry = &self.classifications.entries[entry];
        let found = FoundClassification {
            system: entry.system.clone(),
            code: entry.code.clone(),
        };
        Description::new(Found::Classification(Box::new(found)), variant)
    }

    fn visit_values(&mut self, element: Element, visit: &mut VisitValue) {
        let entries = &self.classifications.entries;
        for &entry in self.classifications.of(element).iter() {
            let mut chain = std::iter::successors(Some(entry), |&entry| entries[entry].parent);
            for level in chain.by_ref().take(MAX_INDEXED_LEVELS) {
                if let Some(code) = &entries[level].code {
                    visit(&Datum::Text(code.into()), None);
                }
            }
            if chain.next().is_some() {
                // An index leaves what it cannot compare to the judge.
                visit(&Datum::Compound, None);
            }
        }
    }

    fn miss(&mut self, _element: Element, reason: Reason) -> Option<Miss> {
        let Subject::Classification(entry) = reason.subject else {
            return None;
        };
        let wanted = self.facet.system.as_ref()?;
        Miss::spelling("classification system", wanted, self.system(entry)?)
    }
}
