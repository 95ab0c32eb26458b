use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::finding::{Code, Judge, Observation, Reason, Subject};
use crate::ids::{DataType, PropertyFacet};
use crate::model::{Element, Instance, Measured, Model, Property};
use crate::xsd::Constraint;

/// Remembering helps with sets that many elements share. The rest would only fill memory.
const MAX_REMEMBERED_SETS: usize = 1 << 12;

pub struct PropertyJudge<'a> {
    facet: &'a PropertyFacet,
    loose_sets: HashSet<String>,
    loose_names: HashSet<String>,
    members_by_set: HashMap<Instance, Rc<[Member]>>,
}

/// A property whose name matches, or nearly does.
struct Member {
    property: Property,
    name: String,
    /// `None` if the name only nearly matches.
    observation: Option<Observation>,
}

/// A name without its case and spaces.
pub fn loosely(name: &str) -> String {
    name.chars()
        .filter(|character| !character.is_whitespace())
        .flat_map(char::to_lowercase)
        .collect()
}

impl<'a> PropertyJudge<'a> {
    pub fn new(facet: &'a PropertyFacet) -> Self {
        let loose = |names: &Constraint| names.literals().map(|name| loosely(&name.text)).collect();
        Self {
            facet,
            loose_sets: loose(&facet.set),
            loose_names: loose(&facet.name),
            members_by_set: HashMap::default(),
        }
    }

    fn members(&mut self, set: Element) -> Rc<[Member]> {
        if let Some(known) = self.members_by_set.get(&set.instance) {
            return known.clone();
        }
        let member = |property: Property| {
            let name = property.name(set.model);
            let observation = self
                .facet
                .name
                .matches_text(&name)
                .then(|| self.observe_property(set.model, property));
            (observation.is_some() || self.loose_names.contains(&loosely(&name))).then(|| Member {
                property,
                name: name.into(),
                observation,
            })
        };
        let members: Rc<[Member]> = set.properties().into_iter().filter_map(member).collect();
        if self.members_by_set.len() == MAX_REMEMBERED_SETS {
            self.members_by_set.clear();
        }
        self.members_by_set.insert(set.instance, members.clone());
        members
    }

    fn observe_property(&self, model: &Model, property: Property) -> Observation {
        let reason = |code: Code| code.about(Subject::Property(property));
        let found = property.values(model);
        if found.values.is_empty() {
            return Observation::gap(reason(Code::PropertyEmpty));
        }
        let data: Vec<_> = found
            .values
            .iter()
            .filter(|value| self.has_data_type(value))
            .map(|value| &value.datum)
            .collect();
        // The data type picks one column of a table. Anywhere else, a value of another type is still part of the range.
        let extent = if found.is_table {
            data.clone()
        } else {
            found.values.iter().map(|value| &value.datum).collect()
        };
        match &self.facet.value {
            _ if data.is_empty() => Observation::conflict(reason(Code::PropertyDataType)),
            Some(wanted) if !wanted.matches_among(&data, (!found.is_open).then_some(&extent)) => {
                Observation::conflict(reason(Code::PropertyValue))
            }
            _ => Observation::witness(reason(Code::PropertyProhibited)),
        }
    }

    fn has_data_type(&self, value: &Measured) -> bool {
        match &self.facet.data_type {
            None => true,
            Some(DataType::AnyText) => value.kind.is_textual(),
            Some(DataType::AnyNumber) => value.kind.is_numeric(),
            Some(DataType::Named(wanted)) => wanted.eq_ignore_ascii_case(value.type_name),
        }
    }

    /// The sets of one name, the occurrence's before the type's.
    fn observe_namesakes(
        &mut self,
        sets: &[(std::borrow::Cow<str>, bool, Element)],
    ) -> Observation {
        let members: Vec<_> = sets
            .iter()
            .map(|&(_, is_of_type, set)| (is_of_type, self.members(set)))
            .collect();
        let can_override = members.first().is_some_and(|first| !first.0)
            && members.last().is_some_and(|last| last.0);
        let (mut own_names, mut seen) = (HashSet::default(), None);
        for (is_of_type, members) in &members {
            for (member, observation) in members
                .iter()
                .filter_map(|member| Some((member, member.observation?)))
            {
                if can_override && !is_of_type {
                    own_names.insert(&member.name);
                } else if own_names.contains(&member.name) {
                    continue;
                }
                seen = Some(seen.map_or(observation, |seen: Observation| seen.and(observation)));
            }
        }
        seen.unwrap_or(Observation::gap(
            Code::PropertyMissing.about(Subject::Instance(sets[0].2.instance)),
        ))
    }
}

/// Each set of an element, and whether it comes from the type.
fn sets_of(element: Element<'_>) -> impl Iterator<Item = (bool, Element<'_>)> {
    let of_type = element
        .type_object()
        .into_iter()
        .flat_map(Element::own_property_sets);
    element
        .own_property_sets()
        .map(|set| (false, set))
        .chain(of_type.map(|set| (true, set)))
}

impl Judge for PropertyJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let named = sets_of(element).map(|(is_of_type, set)| (set.set_name(), is_of_type, set));
        let mut sets: Vec<_> = named
            .filter(|(name, ..)| self.facet.set.matches_text(name))
            .collect();
        sets.sort_by(|one, other| one.0.cmp(&other.0));
        let observations = sets
            .chunk_by(|one, other| one.0 == other.0)
            .map(|namesakes| self.observe_namesakes(namesakes));
        observations
            .reduce(Observation::and)
            .unwrap_or(Observation::gap(Code::PropertySetMissing.alone()))
    }

    fn refine(&mut self, element: Element, reason: Reason) -> Reason {
        if !matches!(
            reason.code,
            Code::PropertySetMissing | Code::PropertyMissing
        ) {
            return reason;
        }
        let mut in_other_set = None;
        for (_, set) in sets_of(element) {
            for member in self.members(set).iter() {
                let (set_name, subject) = (set.set_name(), Subject::Property(member.property));
                match (
                    self.facet.set.matches_text(&set_name),
                    member.observation.is_some(),
                ) {
                    (true, true) => {}
                    (true, false) => return Code::PropertySpelling.about(subject),
                    _ if self.loose_sets.contains(&loosely(&set_name)) => {
                        return Code::PropertySpelling.about(subject);
                    }
                    (false, true) => {
                        in_other_set = in_other_set.or(Some(Code::PropertyOtherSet.about(subject)))
                    }
                    (false, false) => {}
                }
            }
        }
        in_other_set.unwrap_or(reason)
    }
}
