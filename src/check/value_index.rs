//! Finds the elements that have a value, so that 400 specifications which ask for different values
//! of one property cost one pass over that property.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use foldhash::HashMap;

use super::judge::{Judge, Likeness};
use super::memo::Memo;
use super::reading::loose_letters;
use super::selected::Selected;
use crate::findings::element_set::ElementId;
use crate::ids::{Facet, FacetKind, meaning};
use crate::model::Model;
use crate::schema::Kind;
use crate::xsd::{Constraint, Datum};

/// What a facet's value constraint is held against. Names are given by their meaning.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Column {
    PredefinedType,
    Attribute { name: String },
    Property { set: String, name: String },
    ClassificationCode,
    Material,
}

impl Column {
    /// The column of a facet and the values that it asks for, unless it asks for none.
    pub fn of(facet: &Facet) -> Option<(Self, &Constraint)> {
        match &facet.kind {
            FacetKind::Entity(entity) => {
                Some((Self::PredefinedType, entity.predefined_type.as_ref()?))
            }
            FacetKind::PartOf(_) => None,
            FacetKind::Attribute(attribute) => {
                let wanted = attribute.value.as_ref()?;
                let name = meaning::constraint(&attribute.name);
                Some((Self::Attribute { name }, wanted))
            }
            FacetKind::Property(property) => {
                let wanted = property.value.as_ref()?;
                let set = meaning::constraint(&property.set);
                let name = meaning::constraint(&property.name);
                Some((Self::Property { set, name }, wanted))
            }
            FacetKind::Classification(classification) => {
                Some((Self::ClassificationCode, classification.value.as_ref()?))
            }
            FacetKind::Material(wanted) => Some((Self::Material, wanted.as_ref()?)),
        }
    }
}

/// The indexes of one model, each of one column over some elements.
#[derive(Default)]
pub struct ValueIndexes(Memo<(Selected, Column), Arc<ValueIndex>>);

impl ValueIndexes {
    /// The judge must read names loosely, so that the index serves every reading.
    pub fn get<'j>(
        &self,
        model: &Model,
        elements: &Selected,
        column: Column,
        loose_judge: impl FnOnce() -> Box<dyn Judge + 'j>,
    ) -> Arc<ValueIndex> {
        self.0.get((elements.clone(), column), || {
            Arc::new(ValueIndex::new(model, elements, &mut *loose_judge()))
        })
    }
}

/// The distinct values of one column, each with the elements that have it.
#[derive(Default)]
pub struct ValueIndex {
    /// The texts, in order of the hash of their loose spelling.
    texts: Vec<(u64, Entry)>,
    /// The numbers, booleans and dates.
    others: Vec<Entry>,
    /// The elements with a value that only their judge can decide on.
    uncompared: Vec<ElementId>,
}

struct Entry {
    value: Datum<'static>,
    holders: Holders,
}

/// The elements that have one value.
struct Holders {
    elements: Vec<ElementId>,
    /// The likeness of them all, if they have one. The verdict on one then holds for the rest.
    likeness: Option<Likeness>,
}

/// A value other than text, in a form that can be hashed.
#[derive(PartialEq, Eq, Hash)]
enum OtherValue {
    Temporal(Kind, String),
    Integer(i64),
    Real { bits: u64, rounding_bits: u64 },
    Boolean(bool),
}

/// An index while it is being filled.
#[derive(Default)]
struct Builder {
    texts: HashMap<String, Holders>,
    others: HashMap<OtherValue, Holders>,
    uncompared: Vec<ElementId>,
}

impl ValueIndex {
    fn new(model: &Model, elements: &[ElementId], judge: &mut dyn Judge) -> Self {
        let mut builder = Builder::default();
        for &element in elements {
            let mut add = |value: &Datum, likeness| builder.add(value, likeness, element);
            judge.visit_values(model.element(element.into()), &mut add);
        }
        builder.finish()
    }

    /// The elements that are wanted and meet a facet, in order. `meets` is asked only about those
    /// whose value can match, and only about one of many that are alike.
    pub fn select(
        &self,
        values: &Constraint,
        is_wanted: impl Fn(ElementId) -> bool,
        mut meets: impl FnMut(ElementId) -> bool,
    ) -> Vec<ElementId> {
        let mut selected = Vec::new();
        let mut to_judge = self.uncompared.clone();
        for holders in self.holders_of(values) {
            if holders.likeness.is_none() {
                to_judge.extend(&holders.elements);
            } else if meets(holders.elements[0]) {
                selected.extend(&holders.elements);
            }
        }
        selected.retain(|&element| is_wanted(element));
        to_judge.sort();
        to_judge.dedup();
        to_judge.retain(|&element| is_wanted(element) && meets(element));
        selected.extend(to_judge);
        selected.sort();
        selected.dedup();
        selected
    }

    /// The first wanted element with a value that matches, or would but for its case and spaces.
    pub fn first_near(
        &self,
        values: &Constraint,
        is_wanted: impl Fn(ElementId) -> bool,
    ) -> Option<ElementId> {
        let first_wanted = |holders: &Holders| {
            let mut elements = holders.elements.iter().copied();
            elements.find(|&element| is_wanted(element))
        };
        self.holders_of(values)
            .into_iter()
            .filter_map(first_wanted)
            .min()
    }

    /// The holders of each value that matches, or that is a listed one in another spelling.
    fn holders_of(&self, values: &Constraint) -> Vec<&Holders> {
        let mut found = Vec::new();
        for literal in values.literals() {
            let wanted = loose_hash(&literal.text);
            let start = self.texts.partition_point(|(hash, _)| *hash < wanted);
            let alike = self.texts[start..]
                .iter()
                .take_while(|(hash, _)| *hash == wanted);
            found.extend(alike.map(|(_, entry)| &entry.holders));
        }
        let mut alternatives = values.alternatives.iter();
        let are_listed = alternatives.all(|alternative| !alternative.literals().is_empty());
        let unlisted_texts = if are_listed { &[][..] } else { &self.texts };
        for entry in unlisted_texts
            .iter()
            .map(|(_, entry)| entry)
            .chain(&self.others)
        {
            if values.matches(&entry.value) {
                found.push(&entry.holders);
            }
        }
        found
    }
}

/// A hash that is equal for texts which differ only in letter case and spaces.
fn loose_hash(text: &str) -> u64 {
    let mut hasher = foldhash::quality::FixedState::default().build_hasher();
    for letter in loose_letters(text) {
        letter.hash(&mut hasher);
    }
    hasher.finish()
}

impl Holders {
    fn new(likeness: Option<Likeness>) -> Self {
        Self {
            elements: Vec::with_capacity(1),
            likeness,
        }
    }

    fn add(&mut self, element: ElementId, likeness: Option<Likeness>) {
        self.elements.push(element);
        if self.likeness != likeness {
            self.likeness = None;
        }
    }
}

impl OtherValue {
    fn into_datum(self) -> Datum<'static> {
        match self {
            Self::Temporal(kind, text) => Datum::Temporal(kind, text.into()),
            Self::Integer(integer) => Datum::Integer(integer),
            Self::Real {
                bits,
                rounding_bits,
            } => Datum::Real {
                value: f64::from_bits(bits),
                rounding: f64::from_bits(rounding_bits),
            },
            Self::Boolean(boolean) => Datum::Boolean(boolean),
        }
    }
}

impl Builder {
    fn add(&mut self, value: &Datum, likeness: Option<Likeness>, element: ElementId) {
        let other = match *value {
            Datum::Compound => return self.uncompared.push(element),
            Datum::Text(ref text) => return self.add_text(text, likeness, element),
            Datum::Temporal(kind, ref text) => OtherValue::Temporal(kind, text.to_string()),
            Datum::Integer(integer) => OtherValue::Integer(integer),
            Datum::Real { value, rounding } => OtherValue::Real {
                bits: value.to_bits(),
                rounding_bits: rounding.to_bits(),
            },
            Datum::Boolean(boolean) => OtherValue::Boolean(boolean),
        };
        let holders = self
            .others
            .entry(other)
            .or_insert_with(|| Holders::new(likeness));
        holders.add(element, likeness);
    }

    fn add_text(&mut self, text: &str, likeness: Option<Likeness>, element: ElementId) {
        let holders = match self.texts.get_mut(text) {
            Some(known) => known,
            None => self
                .texts
                .entry(text.to_owned())
                .or_insert(Holders::new(likeness)),
        };
        holders.add(element, likeness);
    }

    fn finish(self) -> ValueIndex {
        let mut index = ValueIndex {
            uncompared: self.uncompared,
            ..ValueIndex::default()
        };
        for (text, holders) in self.texts {
            let hash = loose_hash(&text);
            let value = Datum::Text(text.into());
            index.texts.push((hash, Entry { value, holders }));
        }
        index.texts.sort_unstable_by_key(|(hash, _)| *hash);
        for (other, holders) in self.others {
            let value = other.into_datum();
            index.others.push(Entry { value, holders });
        }
        index
    }
}
