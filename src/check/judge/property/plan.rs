//! What a property facet makes of one shape, worked out once for all elements that have it.

use foldhash::{HashMap, HashSet};

use crate::check::judge::{Member, Observation, PropertyName, Reason, Subject};
use crate::check::reading::{Reading, spelt_otherwise};
use crate::codes::FailureCode;
use crate::ids::{DataType, PropertyFacet};
use crate::model::{MemberShapeId, NameId, Names, PropertyIndex, ShapeId, ShapedSet};
use crate::schema::Kind;
use crate::xsd::Constraint;

/// The properties of a shape that a facet is about, in the order that they are judged.
pub struct Plan {
    pub steps: Vec<Step>,
    /// The observation of every element, if no step has to read a value.
    pub decided: Option<Observation>,
    /// What came close, if the set or the property is missing.
    pub near_miss: Option<Reason>,
}

#[derive(Clone, Copy)]
pub enum Step {
    /// The shape alone settles this much.
    Decided(Observation),
    /// The element's own value settles it.
    Read(Member, MemberShapeId),
}

pub struct Planner<'a> {
    facet: &'a PropertyFacet,
    reading: Reading,
    index: &'a PropertyIndex,
    sets: NameFits<'a>,
    members: NameFits<'a>,
}

/// How the names of a model fit one constraint. Each distinct name is matched once.
struct NameFits<'a> {
    wanted: &'a Constraint,
    names: &'a Names,
    known: HashMap<NameId, NameFit>,
}

#[derive(Clone, Copy, PartialEq)]
enum NameFit {
    Exact,
    /// It differs only in letter case or spaces.
    Near,
    Other,
}

impl<'a> NameFits<'a> {
    fn new(wanted: &'a Constraint, names: &'a Names) -> Self {
        Self {
            wanted,
            names,
            known: HashMap::default(),
        }
    }

    fn of(&mut self, name: NameId) -> NameFit {
        *self.known.entry(name).or_insert_with(|| {
            let text = self.names.text(name);
            if self.wanted.matches_text(text) {
                NameFit::Exact
            } else if spelt_otherwise(self.wanted, text).is_some() {
                NameFit::Near
            } else {
                NameFit::Other
            }
        })
    }

    fn admits(&mut self, name: NameId, reading: Reading) -> bool {
        match self.of(name) {
            NameFit::Exact => true,
            NameFit::Near => reading.is_loose,
            NameFit::Other => false,
        }
    }
}

impl<'a> Planner<'a> {
    pub fn new(index: &'a PropertyIndex, facet: &'a PropertyFacet, reading: Reading) -> Self {
        Self {
            facet,
            reading,
            index,
            sets: NameFits::new(&facet.set, index.names()),
            members: NameFits::new(&facet.name, index.names()),
        }
    }

    pub fn plan(&mut self, shape: ShapeId) -> Plan {
        let index = self.index;
        let mut sets: Vec<_> = index
            .sets_of(shape)
            .filter(|set| self.sets.admits(set.shape.name, self.reading))
            .collect();
        // The sort is stable, so the element's own sets stay before its type's.
        sets.sort_by_key(|set| index.names().text(set.shape.name));

        let mut steps = Vec::new();
        for namesakes in sets.chunk_by(|one, other| one.shape.name == other.shape.name) {
            self.plan_namesakes(namesakes, &mut steps);
        }
        if steps.is_empty() {
            let reason = Reason::bare(FailureCode::PropertySetMissing);
            steps.push(Step::Decided(Observation::gap(reason)));
        }
        let lacks_something = steps.iter().any(Step::is_absence);
        Plan {
            decided: steps
                .iter()
                .try_fold(Observation::default(), Step::added_to),
            near_miss: lacks_something.then(|| self.near_miss(shape)).flatten(),
            steps,
        }
    }

    /// Whether a value of this type is one that the facet asks for.
    pub fn admits_type(&self, name: &str, kind: Kind) -> bool {
        self.reading.is_loose || has_data_type(self.facet, name, kind)
    }

    /// Sets of one name merge a property at a time, and the element's own override its type's.
    fn plan_namesakes(&mut self, sets: &[ShapedSet], steps: &mut Vec<Step>) {
        let steps_before = steps.len();
        let mut own_names = HashSet::default();
        for set in sets {
            for (&id, position) in set.shape.members.iter().zip(0..) {
                let shape = self.index.member_shape(id);
                if !self.members.admits(shape.name, self.reading) {
                    continue;
                }
                if !set.is_of_type {
                    own_names.insert(shape.name);
                } else if own_names.contains(&shape.name) {
                    continue;
                }
                let member = Member {
                    set_position: set.position as u32,
                    position,
                    names: PropertyName {
                        set: set.shape.name,
                        name: shape.name,
                    },
                };
                steps.push(self.step(member, id));
            }
        }
        if steps.len() == steps_before {
            let set = Subject::Set(sets[0].shape.name);
            let reason = Reason::new(FailureCode::PropertyMissing, set);
            steps.push(Step::Decided(Observation::gap(reason)));
        }
    }

    fn step(&self, member: Member, id: MemberShapeId) -> Step {
        let shape = self.index.member_shape(id);
        if shape.types.is_empty() {
            let names = Subject::PropertyName(member.names);
            return Step::Decided(Observation::gap(Reason::new(
                FailureCode::PropertyEmpty,
                names,
            )));
        }
        let about = |code| Reason::new(code, Subject::Member(member));
        let mut types = shape.types.iter();
        // An unreadable value is read all the same, so that it is warned of.
        if types.clone().any(|found| found.flaw.is_some()) {
            Step::Read(member, id)
        } else if !types.any(|found| self.admits_type(&found.name, found.kind)) {
            Step::Decided(Observation::conflict(about(FailureCode::PropertyDataType)))
        } else if self.facet.value.is_none() {
            Step::Decided(Observation::witness(about(FailureCode::PropertyProhibited)))
        } else {
            Step::Read(member, id)
        }
    }

    /// A property of nearly the right names, or else one of the right name in another set.
    fn near_miss(&mut self, shape: ShapeId) -> Option<Reason> {
        let mut in_other_set = None;
        for set in self.index.sets_of(shape) {
            let set_fit = self.sets.of(set.shape.name);
            for &id in &set.shape.members {
                let name = self.index.member_shape(id).name;
                let names = Subject::PropertyName(PropertyName {
                    set: set.shape.name,
                    name,
                });
                match (set_fit, self.members.of(name)) {
                    (NameFit::Exact, NameFit::Near)
                    | (NameFit::Near, NameFit::Exact | NameFit::Near) => {
                        return Some(Reason::new(FailureCode::PropertySpelling, names));
                    }
                    (NameFit::Other, NameFit::Exact) => {
                        in_other_set
                            .get_or_insert(Reason::new(FailureCode::PropertyOtherSet, names));
                    }
                    _ => {}
                }
            }
        }
        in_other_set
    }
}

impl Step {
    /// The observation so far together with this step, unless the step has to read a value.
    fn added_to(so_far: Observation, step: &Self) -> Option<Observation> {
        match step {
            Self::Decided(observation) => Some(so_far.and(*observation)),
            Self::Read(..) => None,
        }
    }

    fn is_absence(&self) -> bool {
        matches!(self, Self::Decided(Observation { gap: Some(reason), .. }) if is_absence(*reason))
    }
}

/// Whether the reason is that the set or the property is not there at all.
pub fn is_absence(reason: Reason) -> bool {
    matches!(
        reason.code,
        FailureCode::PropertySetMissing | FailureCode::PropertyMissing
    )
}

pub fn has_data_type(facet: &PropertyFacet, name: &str, kind: Kind) -> bool {
    match &facet.data_type {
        None => true,
        Some(DataType::AnyText) => kind.is_textual(),
        Some(DataType::AnyNumber) => kind.is_numeric(),
        Some(DataType::Named(wanted)) => wanted.eq_ignore_ascii_case(name),
    }
}
