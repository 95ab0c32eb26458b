//! The rules of partOf as a plain walk up from one element, with no thought for speed.

use std::collections::{BTreeMap, BTreeSet};

use ids_partof::Containment;
use ids_partof::codes::FailureCode;
use ids_partof::findings::Relation;

use super::graph::{Fit, Graph};

pub const ALL_SIX: &[Relation] = &[
    Relation::Aggregates,
    Relation::AssignsToGroup,
    Relation::Contained,
    Relation::Nests,
    Relation::Voids,
    Relation::Fills,
];

const HOSTING: &[Relation] = &[
    Relation::Aggregates,
    Relation::Nests,
    Relation::Voids,
    Relation::Fills,
];

#[derive(Clone, Copy)]
pub struct Walk<'a> {
    pub graph: &'a Graph,
    pub relations: &'a [Relation],
    pub containment: Containment,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    element: usize,
    /// Whether it was reached as a whole, and not as the start or one of its hosts.
    is_whole: bool,
}

/// The end of a path. The order makes the nearest the least, and gives ties to the lowest id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct End {
    pub distance: usize,
    pub whole: usize,
}

#[derive(Debug, PartialEq)]
pub struct Failure {
    pub element: usize,
    pub code: FailureCode,
    pub end: Option<End>,
}

impl Walk<'_> {
    pub fn failure(self, element: usize, is_prohibited: bool) -> Option<Failure> {
        let failure = |code, end| Some(Failure { element, code, end });
        match (self.nearest_of(element, Fit::Matching), is_prohibited) {
            (Some(end), true) => return failure(FailureCode::PartOfProhibited, Some(end)),
            (Some(_), false) | (None, true) => return None,
            (None, false) => {}
        }
        let by_any_relation = Self {
            relations: ALL_SIX,
            ..self
        };
        let closest_first = [
            (
                FailureCode::PartOfPredefinedType,
                self.nearest_of(element, Fit::OtherType),
            ),
            (
                FailureCode::PartOfSubclass,
                self.nearest_of(element, Fit::Subclass),
            ),
            (
                FailureCode::PartOfOtherRelation,
                by_any_relation.nearest_of(element, Fit::Matching),
            ),
            (
                FailureCode::PartOfReferencedOnly,
                self.referencing_whole(element),
            ),
            (FailureCode::PartOfOtherWhole, self.end_of_chain(element)),
        ];
        for (code, end) in closest_first {
            if end.is_some() {
                return failure(code, end);
            }
        }
        failure(FailureCode::PartOfNoWhole, None)
    }

    pub fn nearest_of(self, element: usize, fit: Fit) -> Option<End> {
        self.nearest(element, |whole| self.graph.elements[whole] == fit)
    }

    fn nearest(self, element: usize, is_wanted: impl Fn(usize) -> bool) -> Option<End> {
        let wholes = self.wholes(Position {
            element,
            is_whole: false,
        });
        let ends = wholes
            .into_iter()
            .map(|(whole, distance)| End { distance, whole });
        ends.filter(|end| is_wanted(end.whole)).min()
    }

    fn referencing_whole(self, element: usize) -> Option<End> {
        let references = self.graph.up(element, &[Relation::Referenced]);
        let whole = references
            .iter()
            .map(|edge| edge.whole)
            .filter(|&whole| whole != element && self.graph.elements[whole] == Fit::Matching)
            .min()?;
        Some(End { distance: 1, whole })
    }

    /// The nearest whole that has none itself or, in a cycle, the nearest whole.
    fn end_of_chain(self, element: usize) -> Option<End> {
        let has_no_whole = |element| {
            let position = Position {
                element,
                is_whole: true,
            };
            self.wholes(position).is_empty()
        };
        self.nearest(element, has_no_whole)
            .or_else(|| self.nearest(element, |_| true))
    }

    /// The distance of every whole other than the start itself.
    fn wholes(self, start: Position) -> BTreeMap<usize, usize> {
        let mut distances = BTreeMap::new();
        let mut level = BTreeSet::from([start]);
        for distance in 1..=2 * self.graph.elements.len() {
            level = level
                .iter()
                .flat_map(|&position| self.steps(position))
                .collect();
            for position in &level {
                if position.is_whole && position.element != start.element {
                    distances.entry(position.element).or_insert(distance);
                }
            }
        }
        distances
    }

    fn steps(self, from: Position) -> Vec<Position> {
        let containment = if self.relations == [Relation::Contained] {
            self.containment
        } else {
            Containment::Strict
        };
        let mut edges = self.graph.up(from.element, self.relations);
        if containment == Containment::Spatial && from.is_whole {
            edges.extend(self.graph.up(from.element, &[Relation::Aggregates]));
        }
        let mut steps = Vec::new();
        for edge in edges {
            steps.push(Position {
                element: edge.whole,
                is_whole: true,
            });
        }
        if containment == Containment::Strict {
            return steps;
        }
        for edge in self.graph.up(from.element, HOSTING) {
            let through_this_host = self.host_distance(edge.whole).map(|distance| distance + 1);
            if through_this_host.is_some() && through_this_host == self.host_distance(from.element)
            {
                steps.push(Position {
                    element: edge.whole,
                    is_whole: false,
                });
            }
        }
        steps
    }

    /// How many hosts up the nearest one with a container is.
    fn host_distance(self, element: usize) -> Option<usize> {
        let has_container = |&host: &usize| !self.graph.up(host, &[Relation::Contained]).is_empty();
        let mut level = BTreeSet::from([element]);
        for distance in 0..self.graph.elements.len() {
            if level.iter().any(has_container) {
                return Some(distance);
            }
            let edges = level.iter().flat_map(|&host| self.graph.up(host, HOSTING));
            level = edges.map(|edge| edge.whole).collect();
        }
        None
    }
}
