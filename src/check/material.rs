use foldhash::HashMap;

use super::finding::{Code, Judge, Observation, Subject};
use crate::model::{Element, Instance};
use crate::xsd::Constraint;

/// From a usage down to a material there are four levels. Only a cycle has more than this.
const MAX_LEVELS: usize = 8;

pub struct MaterialJudge<'a> {
    wanted: Option<&'a Constraint>,
    /// For each set, layer or material seen, the one at or below it whose name matches.
    matches: HashMap<Instance, Option<Instance>>,
}

impl<'a> MaterialJudge<'a> {
    pub fn new(wanted: Option<&'a Constraint>) -> Self {
        Self {
            wanted,
            matches: HashMap::default(),
        }
    }

    fn find_match(&mut self, material: Element, level: usize) -> Option<Instance> {
        let Some(wanted) = self.wanted else {
            return Some(material.instance);
        };
        if let Some(&known) = self.matches.get(&material.instance) {
            return known;
        }
        let found = match material
            .material_names()
            .any(|name| wanted.matches_text(&name))
        {
            true => Some(material.instance),
            false if level == MAX_LEVELS => None,
            false => material
                .material_parts()
                .find_map(|part| self.find_match(part, level + 1)),
        };
        self.matches.insert(material.instance, found);
        found
    }
}

impl Judge for MaterialJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let mut seen = Observation::default();
        for material in element.materials() {
            if let Some(found) = self.find_match(material, 1) {
                return Observation::witness(
                    Code::MaterialProhibited.about(Subject::Instance(found)),
                );
            }
            seen = seen.and(Observation::conflict(
                Code::MaterialValue.about(Subject::Instance(material.instance)),
            ));
        }
        seen.and(Observation::gap(Code::MaterialMissing.alone()))
    }
}
