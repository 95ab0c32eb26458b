use foldhash::HashMap;

use super::finding::{Code, Judge, Observation, Subject};
use crate::ids::AttributeFacet;
use crate::model::{Content, Element};

pub struct AttributeJudge<'a> {
    facet: &'a AttributeFacet,
    /// The positions that the name matches, by population and number of attributes.
    positions: HashMap<(usize, usize), Vec<u8>>,
}

impl<'a> AttributeJudge<'a> {
    pub fn new(facet: &'a AttributeFacet) -> Self {
        Self {
            facet,
            positions: HashMap::default(),
        }
    }
}

impl Judge for AttributeJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        let (facet, layout) = (self.facet, element.layout());
        let positions = self
            .positions
            .entry((element.population_number(), layout.len()))
            .or_insert_with(|| {
                layout
                    .iter()
                    .zip(0..)
                    .filter(|(attribute, _)| facet.name.matches_text(attribute.name))
                    .map(|(_, position)| position)
                    .collect()
            });
        let mut seen = Observation::default();
        for &position in positions.iter() {
            let reason = |code: Code| code.about(Subject::Attribute(position));
            seen = seen.and(
                match (element.content(usize::from(position)), &facet.value) {
                    (Content::Null, _) => Observation::gap(reason(Code::AttributeMissing)),
                    (Content::Empty, _) => Observation::conflict(reason(Code::AttributeEmpty)),
                    (Content::Opaque, Some(_)) => {
                        Observation::conflict(reason(Code::AttributeValue))
                    }
                    (Content::Simple(found), Some(wanted)) if !wanted.matches(&found.datum) => {
                        Observation::conflict(reason(Code::AttributeValue))
                    }
                    // Of several attributes that the name matches, one suffices.
                    _ => return Observation::witness(reason(Code::AttributeProhibited)),
                },
            );
        }
        seen.and(Observation::gap(Code::AttributeNotInClass.alone()))
    }
}
