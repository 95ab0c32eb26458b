//! The attribute facet.

use std::sync::Arc;

use foldhash::HashMap;

use super::value::typed_value;
use super::{Description, Judge, Likeness, Observation, Reason, Subject, VisitValue};
use crate::check::unreadable::{UnreadableValues, ValuePlace};
use crate::codes::FailureCode;
use crate::findings::cause::Variant;
use crate::findings::found::{self, Found};
use crate::ids::AttributeFacet;
use crate::model::{Content, Element};
use crate::xsd::{Constraint, Datum};

pub struct AttributeJudge<'a> {
    value: Option<&'a Constraint>,
    positions: Positions<'a>,
    unreadable: Arc<UnreadableValues>,
}

/// The attributes that the facet's name matches.
struct Positions<'a> {
    name: &'a Constraint,
    /// The key is the population and the number of attributes, which together settle the layout.
    by_layout: HashMap<(usize, usize), Vec<u8>>,
}

impl<'a> AttributeJudge<'a> {
    pub fn new(facet: &'a AttributeFacet, unreadable: Arc<UnreadableValues>) -> Self {
        Self {
            value: facet.value.as_ref(),
            positions: Positions {
                name: &facet.name,
                by_layout: HashMap::default(),
            },
            unreadable,
        }
    }
}

impl Positions<'_> {
    fn of(&mut self, element: Element) -> &[u8] {
        let layout = element.layout();
        let key = (element.population_number(), layout.len());
        self.by_layout.entry(key).or_insert_with(|| {
            let mut positions = Vec::new();
            for (attribute, position) in layout.iter().zip(0..) {
                if self.name.matches_text(attribute.name) {
                    positions.push(position);
                }
            }
            positions
        })
    }
}

impl Judge for AttributeJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let population = element.population_number();
        let mut seen = Observation::default();
        for &position in self.positions.of(element) {
            let vacant = Subject::VacantAttribute {
                population,
                position,
            };
            let filled = Subject::Attribute {
                element: element.instance,
                position,
            };
            let place = ValuePlace::Attribute {
                element: element.instance,
                position: usize::from(position),
            };
            let complies = match element.content(usize::from(position)) {
                Content::Null => {
                    let reason = Reason::new(FailureCode::AttributeMissing, vacant);
                    seen = seen.and(Observation::gap(reason));
                    continue;
                }
                content @ (Content::Empty | Content::StrayUnknown) => {
                    if matches!(content, Content::StrayUnknown) {
                        self.unreadable.note(place);
                    }
                    let reason = Reason::new(FailureCode::AttributeEmpty, vacant);
                    seen = seen.and(Observation::conflict(reason));
                    continue;
                }
                // An instance equals no value, whether or not the file has it.
                Content::Opaque if self.value.is_some() => false,
                Content::Opaque => {
                    for reference in element.lost_references(usize::from(position)) {
                        self.unreadable.note_lost(reference);
                    }
                    true
                }
                Content::Simple(found) => {
                    self.unreadable.inspect(&found, place, self.value.is_some());
                    self.value.is_none_or(|wanted| wanted.matches(&found.datum))
                }
            };
            // Of several attributes that the name matches, one suffices.
            if complies {
                return Observation::witness(Reason::new(FailureCode::AttributeProhibited, filled));
            }
            let reason = Reason::new(FailureCode::AttributeValue, filled);
            seen = seen.and(Observation::conflict(reason));
        }
        let not_in_class =
            Reason::new(FailureCode::AttributeNotInClass, Subject::Class(population));
        seen.and(Observation::gap(not_in_class))
    }

    fn describe(&mut self, element: Element, reason: Reason) -> Description {
        let (Subject::Attribute { position, .. } | Subject::VacantAttribute { position, .. }) =
            reason.subject
        else {
            let class = Variant::Class(element.class_name().to_owned());
            return Description::new(Found::Nothing, class);
        };
        let name = element.layout()[usize::from(position)].name;
        let content = Box::new(match element.content(usize::from(position)) {
            Content::Null => found::Content::Null,
            Content::Empty | Content::StrayUnknown => found::Content::Empty,
            Content::Opaque => found::Content::Opaque,
            Content::Simple(value) => found::Content::Simple(typed_value(&value)),
        });
        Description::new(Found::Attribute { name, content }, Variant::Attribute(name))
    }

    fn visit_values(&mut self, element: Element, visit: &mut VisitValue) {
        let positions = self.positions.of(element);
        let likeness = (positions.len() == 1).then_some(Likeness::Attribute);
        for &position in positions {
            match element.content(usize::from(position)) {
                Content::Simple(found) => visit(&found.datum, likeness),
                // An index leaves what it cannot compare to the judge, which warns of it.
                Content::StrayUnknown => visit(&Datum::Compound, None),
                Content::Null | Content::Empty | Content::Opaque => {}
            }
        }
    }
}
