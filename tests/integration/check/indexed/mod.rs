//! Holds selection through indexes, and judging by shapes, to a plain reading of each element.
//!
//! Specifications share their indexes and judges, so each case is a small catalogue of like ones.

mod building;
mod facet;

use ids_partof::findings::{Cardinality, Element, Specification};
use proptest::prelude::*;

use self::building::{Building, buildings};
use self::facet::{Facet, like_facets};
use crate::support::*;

const CARDINALITIES: &[Cardinality] = &[
    Cardinality::Required,
    Cardinality::Optional,
    Cardinality::Prohibited,
];

/// One specification of the catalogue.
struct Entry {
    applicability: Vec<Facet>,
    requirement: Facet,
    cardinality: Cardinality,
}

/// The STEP ids of the applicable walls, by their verdict.
#[derive(Debug, Default, PartialEq)]
struct Verdicts {
    passing: Vec<u64>,
    failing: Vec<u64>,
}

impl Entry {
    fn to_xml(&self) -> String {
        let mut applicability: String = self
            .applicability
            .iter()
            .map(|facet| facet.to_xml())
            .collect();
        if !matches!(self.applicability[0], Facet::PredefinedType(_)) {
            applicability.insert_str(0, &entity("IFCWALL"));
        }
        let requirement = match self.cardinality {
            Cardinality::Required => self.requirement.to_xml(),
            Cardinality::Optional => optional(&self.requirement.to_xml()),
            Cardinality::Prohibited => prohibited(&self.requirement.to_xml()),
        };
        named_specification("Entry", &applicability, &requirement)
    }

    fn read_plainly(&self, building: &Building) -> Verdicts {
        let mut verdicts = Verdicts::default();
        for (wall, id) in building.walls.iter().zip(1..) {
            let selects = |facet: &Facet| facet.is_met(Cardinality::Required, wall, building);
            if !self.applicability.iter().all(selects) {
                continue;
            }
            if self.requirement.is_met(self.cardinality, wall, building) {
                verdicts.passing.push(id);
            } else {
                verdicts.failing.push(id);
            }
        }
        verdicts
    }
}

fn reported(specification: Specification) -> Verdicts {
    assert!(
        specification.errors().next().is_none(),
        "{:?}",
        specification.message()
    );
    Verdicts {
        passing: specification.passes().unwrap().map(Element::id).collect(),
        failing: specification.failing_elements().map(Element::id).collect(),
    }
}

/// Every other entry also selects by a second facet.
fn catalogue(
    selectors: &[Facet],
    narrowers: &[Facet],
    requirements: &[Facet],
    cardinality: Cardinality,
) -> Vec<Entry> {
    let is_entity = |facet| matches!(facet, Facet::PredefinedType(_));
    let mut entries = Vec::new();
    for (index, &selector) in selectors.iter().enumerate() {
        let mut applicability = vec![selector];
        let narrower = narrowers[index % narrowers.len()];
        if index % 2 == 1 && !is_entity(narrower) {
            applicability.push(narrower);
        }
        let requirement = requirements[index % requirements.len()];
        entries.push(Entry {
            applicability,
            requirement,
            // IDS gives an entity facet no cardinality.
            cardinality: if is_entity(requirement) {
                Cardinality::Required
            } else {
                cardinality
            },
        });
    }
    entries
}

fn check_catalogue(building: &Building, entries: &[Entry]) {
    let specifications: String = entries.iter().map(Entry::to_xml).collect();
    let options = options(|options| options.all = true);
    let report = check_with(building.to_model(), &ids(&specifications), &options);

    let found: Vec<_> = report.specifications().map(reported).collect();
    let expected: Vec<_> = entries
        .iter()
        .map(|entry| entry.read_plainly(building))
        .collect();
    assert_eq!(found, expected);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_catalogue_agrees_with_a_plain_reading(
        building in buildings(),
        selectors in like_facets(),
        narrowers in like_facets(),
        requirements in like_facets(),
        cardinality in prop::sample::select(CARDINALITIES),
    ) {
        check_catalogue(&building, &catalogue(&selectors, &narrowers, &requirements, cardinality));
    }
}
