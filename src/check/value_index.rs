//! Finds the elements that have a value, so that 400 specifications which ask for different values
//! of one property cost one pass over that property.

use std::sync::{Arc, Mutex};

use foldhash::HashMap;

use super::judge::Judge;
use super::memo::{Memo, lock};
use super::reading::loosely;
use super::selected::Selected;
use crate::findings::element_set::ElementId;
use crate::ids::{Facet, FacetKind, meaning};
use crate::model::Model;
use crate::schema::Kind;
use crate::xsd::{Constraint, Datum};

/// An index costs about as much as this many passes, so the first questions do without one.
const QUESTIONS_WITHOUT_INDEX: usize = 3;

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
pub struct ValueIndexes {
    built: Memo<(Selected, Column), Arc<ValueIndex>>,
    questions: Mutex<HashMap<(Selected, Column), usize>>,
}

impl ValueIndexes {
    /// Counts a question about a column, and tells whether there have been enough for an index.
    pub fn pays_off(&self, elements: &Selected, column: &Column) -> bool {
        let mut questions = lock(&self.questions);
        let count = questions
            .entry((elements.clone(), column.clone()))
            .or_default();
        *count += 1;
        *count > QUESTIONS_WITHOUT_INDEX
    }

    /// The judge must read loosely, so that the index serves every reading.
    pub fn get<'j>(
        &self,
        model: &Model,
        elements: &Selected,
        column: Column,
        loose_judge: impl FnOnce() -> Box<dyn Judge + 'j>,
    ) -> Arc<ValueIndex> {
        self.built.get((elements.clone(), column), || {
            Arc::new(ValueIndex::new(model, elements, &mut *loose_judge()))
        })
    }
}

/// The distinct values of one column, each with the elements that have it.
#[derive(Default)]
pub struct ValueIndex {
    texts: Vec<Entry>,
    /// The positions in `texts`, by the text without its case and spaces.
    texts_by_loose_spelling: HashMap<String, Vec<usize>>,
    /// The numbers, booleans and dates.
    others: Vec<Entry>,
    /// The elements with a value that only their judge can decide on.
    uncompared: Vec<ElementId>,
}

struct Entry {
    value: Datum<'static>,
    elements: Vec<ElementId>,
}

/// A value other than text, in a form that can be hashed.
#[derive(PartialEq, Eq, Hash)]
enum OtherKey {
    Temporal(Kind, String),
    Integer(i64),
    Real { bits: u64, rounding_bits: u64 },
    Boolean(bool),
}

/// An index while it is being filled.
#[derive(Default)]
struct Builder {
    index: ValueIndex,
    text_positions: HashMap<String, usize>,
    other_positions: HashMap<OtherKey, usize>,
}

impl ValueIndex {
    fn new(model: &Model, elements: &[ElementId], judge: &mut dyn Judge) -> Self {
        let mut builder = Builder::default();
        for &element in elements {
            let mut add = |value: &Datum| builder.add(value, element);
            judge.visit_values(model.element(element.into()), &mut add);
        }
        builder.index
    }

    /// The elements that can meet a constraint by any reading, in order.
    pub fn shortlist(&self, wanted: &Constraint) -> Vec<ElementId> {
        let mut elements = self.uncompared.clone();
        self.add_matching(wanted, &mut elements);
        in_order(elements)
    }

    /// The elements with a value that matches, or would but for its case and spaces, in order.
    pub fn near(&self, wanted: &Constraint) -> Vec<ElementId> {
        let mut elements = Vec::new();
        self.add_matching(wanted, &mut elements);
        in_order(elements)
    }

    fn add_matching(&self, wanted: &Constraint, elements: &mut Vec<ElementId>) {
        for literal in wanted.literals() {
            let positions = self.texts_by_loose_spelling.get(&loosely(&literal.text));
            for &position in positions.into_iter().flatten() {
                elements.extend(&self.texts[position].elements);
            }
        }
        let mut alternatives = wanted.alternatives.iter();
        let is_listed = alternatives.all(|alternative| !alternative.literals().is_empty());
        let unlisted_texts = if is_listed { &[][..] } else { &self.texts };
        for entry in unlisted_texts.iter().chain(&self.others) {
            if wanted.matches(&entry.value) {
                elements.extend(&entry.elements);
            }
        }
    }
}

fn in_order(mut elements: Vec<ElementId>) -> Vec<ElementId> {
    elements.sort();
    elements.dedup();
    elements
}

impl Builder {
    fn add(&mut self, value: &Datum, element: ElementId) {
        let elements = match *value {
            Datum::Compound => &mut self.index.uncompared,
            Datum::Text(ref text) => self.elements_with_text(text),
            Datum::Temporal(kind, ref text) => self
                .elements_with(OtherKey::Temporal(kind, text.to_string()), || {
                    Datum::Temporal(kind, text.to_string().into())
                }),
            Datum::Integer(integer) => {
                self.elements_with(OtherKey::Integer(integer), || Datum::Integer(integer))
            }
            Datum::Real { value, rounding } => {
                let key = OtherKey::Real {
                    bits: value.to_bits(),
                    rounding_bits: rounding.to_bits(),
                };
                self.elements_with(key, || Datum::Real { value, rounding })
            }
            Datum::Boolean(boolean) => {
                self.elements_with(OtherKey::Boolean(boolean), || Datum::Boolean(boolean))
            }
        };
        elements.push(element);
    }

    fn elements_with_text(&mut self, text: &str) -> &mut Vec<ElementId> {
        let index = &mut self.index;
        if let Some(&position) = self.text_positions.get(text) {
            return &mut index.texts[position].elements;
        }
        let position = index.texts.len();
        self.text_positions.insert(text.to_owned(), position);
        let alike = index.texts_by_loose_spelling.entry(loosely(text));
        alike.or_default().push(position);
        index.texts.push(Entry {
            value: Datum::Text(text.to_owned().into()),
            elements: Vec::new(),
        });
        &mut index.texts[position].elements
    }

    fn elements_with(
        &mut self,
        key: OtherKey,
        value: impl FnOnce() -> Datum<'static>,
    ) -> &mut Vec<ElementId> {
        let others = &mut self.index.others;
        let position = *self.other_positions.entry(key).or_insert_with(|| {
            others.push(Entry {
                value: value(),
                elements: Vec::new(),
            });
            others.len() - 1
        });
        &mut others[position].elements
    }
}
