//! The property facet. It judges shapes, and reads an element's own values only where it must.

mod plan;

use std::sync::Arc;

use foldhash::HashMap;

use self::plan::{Plan, Planner, Step};
use super::value::typed_value;
use super::{
    Description, Judge, Likeness, Member, Observation, PropertyName, Reason, Subject, VisitValue,
};
use crate::check::miss::Miss;
use crate::check::reading::Reading;
use crate::check::unreadable::{UnreadableValues, ValuePlace};
use crate::codes::FailureCode;
use crate::findings::cause::Variant;
use crate::findings::found::{Found, FoundProperty};
use crate::ids::{Cardinality, PropertyFacet};
use crate::model::{Element, Measured, Model, Property, PropertyIndex, ShapeId, ValueKey, Values};
use crate::schema::Kind;
use crate::xsd::{Datum, Extent};

/// Where nearly every element has a shape of its own, more plans than this would only fill memory.
const MAX_PLANS: usize = 1 << 12;

/// A property with more values than this is judged once, however many elements share it.
const MAX_REREAD_VALUES: usize = 8;

/// Some exporters share one property among thousands of sets, so this many verdicts are remembered.
const MAX_RECENT_VERDICTS: usize = 1 << 7;

pub struct PropertyJudge<'a> {
    model: &'a Model,
    index: &'a PropertyIndex,
    facet: &'a PropertyFacet,
    planner: Planner<'a>,
    plans: Vec<Plan>,
    /// The position in `plans` for each shape that has one.
    plan_positions: HashMap<ShapeId, usize>,
    /// The latest entry of `plan_positions` that was asked for, since like elements come in runs.
    latest_plan: Option<(ShapeId, usize)>,
    long_lists: HashMap<ValueKey, FailureCode>,
    recent_verdicts: HashMap<ValueKey, FailureCode>,
    /// The failures that [`Subject::Several`] points at, and the position of each.
    several: Vec<Several>,
    several_positions: HashMap<Several, usize>,
    unreadable: Arc<UnreadableValues>,
}

/// A failure under a restriction that several properties have a part in.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Several {
    /// The one that is reported.
    first: Subject,
    all: Vec<Subject>,
}

impl<'a> PropertyJudge<'a> {
    pub fn new(
        model: &'a Model,
        facet: &'a PropertyFacet,
        reading: Reading,
        unreadable: Arc<UnreadableValues>,
    ) -> Self {
        let index = model.properties();
        Self {
            model,
            index,
            facet,
            planner: Planner::new(index, facet, reading),
            plans: Vec::new(),
            plan_positions: HashMap::default(),
            latest_plan: None,
            long_lists: HashMap::default(),
            recent_verdicts: HashMap::default(),
            several: Vec::new(),
            several_positions: HashMap::default(),
            unreadable,
        }
    }

    /// The position in `plans` of the plan for the element's shape.
    #[inline]
    fn plan_for(&mut self, element: Element) -> usize {
        let shape = self.index.shape_of(element.instance);
        if let Some((latest, position)) = self.latest_plan
            && latest == shape
        {
            return position;
        }
        let position = match self.plan_positions.get(&shape) {
            Some(&position) => position,
            None => self.add_plan(shape),
        };
        self.latest_plan = Some((shape, position));
        position
    }

    #[cold]
    fn add_plan(&mut self, shape: ShapeId) -> usize {
        if self.plans.len() == MAX_PLANS {
            self.plans.clear();
            self.plan_positions.clear();
        }
        self.plan_positions.insert(shape, self.plans.len());
        self.plans.push(self.planner.plan(shape));
        self.plans.len() - 1
    }

    fn take_step(&mut self, element: Element, step: Step) -> Observation {
        let member = match step {
            Step::Decided(observation) => return observation,
            Step::Read(member, _) => member,
        };
        let code = self.judge_value(property_at(element, member));
        let reason = Reason::new(code, Subject::Member(member));
        if code == FailureCode::PropertyProhibited {
            Observation::witness(reason)
        } else {
            Observation::conflict(reason)
        }
    }

    /// The code for what is wrong with a property's values, or the witness's code if nothing is.
    fn judge_value(&mut self, property: Property) -> FailureCode {
        let key = property.value_key();
        let recent = self.recent_verdicts.get(&key);
        if let Some(&known) = recent.or_else(|| self.long_lists.get(&key)) {
            return known;
        }
        let found = property.values(self.model);
        for value in &found.values {
            let is_compared = self.facet.value.is_some();
            self.unreadable
                .inspect(value, ValuePlace::Property(property), is_compared);
        }
        let code = if !found.values.iter().any(|value| self.has_type(value)) {
            FailureCode::PropertyDataType
        } else if !self.has_value(&found) {
            FailureCode::PropertyValue
        } else {
            FailureCode::PropertyProhibited
        };
        if found.values.len() > MAX_REREAD_VALUES {
            self.long_lists.insert(key, code);
        }
        if self.recent_verdicts.len() == MAX_RECENT_VERDICTS {
            self.recent_verdicts.clear();
        }
        self.recent_verdicts.insert(key, code);
        code
    }

    fn has_type(&self, value: &Measured) -> bool {
        self.planner.admits_type(value.type_name, value.kind)
    }

    fn has_value(&self, found: &Values) -> bool {
        let Some(wanted) = &self.facet.value else {
            return true;
        };
        let within = |values| Extent {
            values,
            is_open_below: found.lacks_lower,
            is_open_above: found.lacks_upper,
        };
        // Nearly every property has one value, which needs no lists.
        if let [only] = &found.values[..] {
            return wanted.matches_within(&[&only.datum], within(&[&only.datum]));
        }
        let all: Vec<_> = found.values.iter().map(|value| &value.datum).collect();
        let of_type = found.values.iter().filter(|value| self.has_type(value));
        let of_type: Vec<_> = of_type.map(|value| &value.datum).collect();
        // The data type picks one column of a table. Anywhere else, a value of another type is still
        // part of the range.
        let extent = if found.is_table { &of_type } else { &all };
        wanted.matches_within(&of_type, within(extent))
    }

    /// Where a restriction matches several properties and more than one fails, a baseline must know
    /// of them all, or the known first one would hide a new second.
    fn with_fellow_failures(
        &mut self,
        element: Element,
        first: Subject,
        cardinality: Cardinality,
    ) -> Subject {
        let plan = self.plan_for(element);
        let mut all = Vec::new();
        for position in 0..self.plans[plan].steps.len() {
            let observation = self.take_step(element, self.plans[plan].steps[position]);
            all.extend(
                observation
                    .failure(cardinality)
                    .map(|reason| reason.subject),
            );
        }
        if all.len() < 2 {
            return first;
        }
        let positions = self.several_positions.entry(Several { first, all });
        Subject::Several(*positions.or_insert_with_key(|several| {
            self.several.push(several.clone());
            self.several.len() - 1
        }))
    }

    /// The property that a subject names, as `Set.Name`.
    fn subject_name(&self, subject: Subject) -> Option<String> {
        let names = self.index.names();
        match subject {
            Subject::Member(Member { names: found, .. }) | Subject::PropertyName(found) => Some(
                format!("{}.{}", names.text(found.set), names.text(found.name)),
            ),
            Subject::Set(set) => {
                let name = self.facet.name.as_simple()?;
                Some(format!("{}.{name}", names.text(set)))
            }
            _ => None,
        }
    }

    fn describe_reason(&self, reason: Reason) -> Description {
        match reason.subject {
            Subject::Set(name) => {
                let name = self.index.names().text(name).to_owned();
                Description::new(Found::Set(name.clone()), Variant::Set(name))
            }
            Subject::PropertyName(names) => self.describe_names(reason.code, names),
            Subject::Property(property) => self.describe_values(reason.code, property),
            Subject::Several(position) => {
                let Several { first, all } = self.several[position].clone();
                let mut description = self.describe_reason(Reason::new(reason.code, first));
                let names = all
                    .into_iter()
                    .filter_map(|subject| self.subject_name(subject));
                description.aside.subjects = names.collect();
                description
            }
            _ => Description::nothing(),
        }
    }

    fn describe_names(&self, code: FailureCode, found: PropertyName) -> Description {
        let set = self.index.names().text(found.set).to_owned();
        let name = self.index.names().text(found.name).to_owned();
        let variant = if code == FailureCode::PropertySpelling {
            Variant::Spelling {
                set: set.clone(),
                property: name.clone(),
            }
        } else if code == FailureCode::PropertyOtherSet {
            Variant::Set(set.clone())
        } else {
            Variant::None
        };
        let found = FoundProperty {
            set,
            name,
            values: Vec::new(),
            value_count: 0,
            lacks_a_bound: false,
        };
        Description::new(Found::Property(Box::new(found)), variant)
    }

    fn describe_values(&self, code: FailureCode, property: Property) -> Description {
        let found = property.values(self.model);
        let shown = found.values.iter().take(FoundProperty::MAX_VALUES);
        let found = FoundProperty {
            set: self.model.element(property.set).set_name().into(),
            name: property.name(self.model).into(),
            values: shown.map(typed_value).collect(),
            value_count: found.values.len(),
            lacks_a_bound: found.lacks_lower || found.lacks_upper,
        };
        let variant = match found.values.first() {
            Some(first) if code == FailureCode::PropertyDataType => {
                Variant::DataType(first.data_type.clone())
            }
            _ => Variant::None,
        };
        Description::new(Found::Property(Box::new(found)), variant)
    }
}

fn property_at(element: Element, member: Member) -> Property {
    element.property(member.set_position as usize, member.position as usize)
}

impl Judge for PropertyJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let plan = self.plan_for(element);
        let mut seen = Observation::default();
        for position in 0..self.plans[plan].steps.len() {
            seen = seen.and(self.take_step(element, self.plans[plan].steps[position]));
        }
        seen
    }

    fn failure(&mut self, element: Element, cardinality: Cardinality) -> Option<Reason> {
        let plan = self.plan_for(element);
        match &self.plans[plan].decided {
            Some(observation) => observation.failure(cardinality),
            None => self.observe(element).failure(cardinality),
        }
    }

    fn refine(&mut self, element: Element, reason: Reason, cardinality: Cardinality) -> Reason {
        let plan = self.plan_for(element);
        let plan = &self.plans[plan];
        let mut refined = match (reason.subject, plan.near_miss) {
            (Subject::Member(member), _) => {
                Reason::new(reason.code, Subject::Property(property_at(element, member)))
            }
            (_, Some(near_miss)) if plan::is_absence(reason) => near_miss,
            _ => reason,
        };
        if plan.steps.len() > 1 {
            refined.subject = self.with_fellow_failures(element, refined.subject, cardinality);
        }
        refined
    }

    fn describe(&mut self, _element: Element, reason: Reason) -> Description {
        self.describe_reason(reason)
    }

    fn visit_values(&mut self, element: Element, visit: &mut VisitValue) {
        let plan = self.plan_for(element);
        for position in 0..self.plans[plan].steps.len() {
            let Step::Read(member, shape) = self.plans[plan].steps[position] else {
                continue;
            };
            let property = property_at(element, member);
            if self.long_lists.contains_key(&property.value_key()) {
                // An index leaves what it cannot compare to the judge.
                visit(&Datum::Compound, None);
                continue;
            }
            let found = property.values(self.model);
            let is_only_value = self.plans[plan].steps.len() == 1 && found.values.len() == 1;
            let is_plain = !found.lacks_lower && !found.lacks_upper;
            let likeness = (is_only_value && is_plain).then_some(Likeness::Property {
                set: member.names.set,
                member: shape,
            });
            for value in &found.values {
                visit(&value.datum, likeness);
            }
            if found.values.len() > MAX_REREAD_VALUES {
                self.judge_value(property);
            }
        }
    }

    fn miss(&mut self, element: Element, reason: Reason) -> Option<Miss> {
        let Subject::Member(member) = reason.subject else {
            return None;
        };
        let set = self.index.names().text(member.names.set);
        let name = self.index.names().text(member.names.name);
        let misspelt = Miss::spelling("property set", &self.facet.set, set)
            .or_else(|| Miss::spelling("property", &self.facet.name, name));
        misspelt.or_else(|| {
            let values = property_at(element, member).values(self.model).values;
            // An unreadable value has a warning of its own.
            let mut readable = values.iter().filter(|value| value.unreadable.is_none());
            let found = readable
                .find(|value| !plan::has_data_type(self.facet, value.type_name, value.kind))?;
            // The literal 1 also spells `true`, but a boolean is no number of another type.
            if matches!(found.datum, Datum::Boolean(_))
                && self.facet.kind.is_some_and(Kind::is_numeric)
            {
                return None;
            }
            Some(Miss::DataType {
                property: format!("{set}.{name}"),
                found: found.type_name.to_ascii_uppercase(),
                wanted: self.facet.data_type.as_ref()?.to_string(),
            })
        })
    }
}
