//! The material facet.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::{Description, Judge, Observation, Reason, Subject, VisitValue};
use crate::check::miss::Miss;
use crate::check::reading::Reading;
use crate::codes::FailureCode;
use crate::findings::cause::Variant;
use crate::findings::found::{Found, FoundMaterial};
use crate::model::{Element, Instance};
use crate::xsd::{Constraint, Datum};

/// From a usage down to a material there are four levels. Only a cycle has more than this.
const MAX_LEVELS: usize = 8;

/// How many sets, layers and materials are looked at for the names in a message or an index.
const MAX_NAMED: usize = 100;

pub struct MaterialJudge<'a> {
    wanted: Option<&'a Constraint>,
    reading: Reading,
    /// For each set, layer or material seen, the one at or below it whose name matches.
    matches: HashMap<Instance, Option<Instance>>,
    names: HashMap<Instance, Arc<Names>>,
}

/// The distinct names and categories at and below one material, from the top down.
struct Names {
    names: Vec<String>,
    is_complete: bool,
}

impl<'a> MaterialJudge<'a> {
    pub fn new(wanted: Option<&'a Constraint>, reading: Reading) -> Self {
        Self {
            wanted,
            reading,
            matches: HashMap::default(),
            names: HashMap::default(),
        }
    }

    fn find_match(&mut self, material: Element, level: usize) -> Option<Instance> {
        let Some(wanted) = self.wanted else {
            return Some(material.instance);
        };
        if let Some(&known) = self.matches.get(&material.instance) {
            return known;
        }
        let mut own_names = material.material_names();
        let found = if own_names.any(|name| self.reading.admits_name(wanted, &name)) {
            Some(material.instance)
        } else if level < MAX_LEVELS {
            let mut parts = material.material_parts();
            parts.find_map(|part| self.find_match(part, level + 1))
        } else {
            None
        };
        self.matches.insert(material.instance, found);
        found
    }

    fn names(&mut self, material: Element) -> Arc<Names> {
        if let Some(known) = self.names.get(&material.instance) {
            return known.clone();
        }
        // Each wall has a usage of its own, which only leads on to a set that many share.
        let mut parts = material.material_parts();
        let top = match (parts.next(), parts.next()) {
            (Some(only), None) if material.material_names().next().is_none() => only,
            _ => material,
        };
        let names = self.names.entry(top.instance);
        names.or_insert_with(|| Arc::new(names_below(top))).clone()
    }
}

fn names_below(top: Element) -> Names {
    let mut names = Vec::new();
    let mut seen = HashSet::default();
    let mut stack = vec![top];
    while seen.len() < MAX_NAMED
        && let Some(material) = stack.pop()
    {
        if !seen.insert(material.instance) {
            continue;
        }
        for name in material.material_names() {
            if !names.iter().any(|known| *known == name) {
                names.push(name.into_owned());
            }
        }
        let parts: Vec<_> = material.material_parts().collect();
        stack.extend(parts.into_iter().rev());
    }
    Names {
        names,
        is_complete: stack.is_empty(),
    }
}

impl Judge for MaterialJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let mut seen = Observation::default();
        for material in element.materials() {
            if let Some(found) = self.find_match(material, 1) {
                let reason = Reason::new(FailureCode::MaterialProhibited, Subject::Material(found));
                return Observation::witness(reason);
            }
            let other = Subject::Material(material.instance);
            seen = seen.and(Observation::conflict(Reason::new(
                FailureCode::MaterialValue,
                other,
            )));
        }
        seen.and(Observation::gap(Reason::bare(FailureCode::MaterialMissing)))
    }

    fn describe(&mut self, element: Element, reason: Reason) -> Description {
        let Subject::Material(material) = reason.subject else {
            return Description::nothing();
        };
        let material = element.model.element(material);
        let found = FoundMaterial {
            class: material.class_name().to_owned(),
            names: self.names(material).names.clone(),
        };
        Description::new(Found::Material(Box::new(found)), Variant::None)
    }

    fn visit_values(&mut self, element: Element, visit: &mut VisitValue) {
        for material in element.materials() {
            let found = self.names(material);
            for name in &found.names {
                visit(&Datum::Text(name.into()), None);
            }
            if !found.is_complete {
                // An index leaves what it cannot compare to the judge.
                visit(&Datum::Compound, None);
            }
        }
    }

    fn miss(&mut self, element: Element, reason: Reason) -> Option<Miss> {
        let Subject::Material(material) = reason.subject else {
            return None;
        };
        let wanted = self.wanted?;
        let mut names = element.model.element(material).material_names();
        names.find_map(|name| Miss::spelling("material", wanted, &name))
    }
}
