use std::cell::OnceCell;
use std::sync::Arc;

use super::walk::{Phase, Walk};
use super::{Search, Searches};
use crate::Containment;
use crate::check::engine::Reading;
use crate::check::entity::{ClassFit, EntityJudge};
use crate::check::finding::{Code, Judge, Observation, Reason, Subject};
use crate::ids::PartOfFacet;
use crate::model::{ClassInstances, Element, Instance};
use crate::schema::{Relation, Relations};

/// A set of wholes to search for.
#[derive(Clone, Copy)]
enum Goal {
    Matching,
    /// Of the right class, whatever their predefined type.
    RightClass,
    Subclass,
    MatchingByAnyRelation,
    /// Those that have no whole themselves.
    ChainEnd,
    Any,
}

pub struct PartOfJudge<'a> {
    pub(super) searches: &'a Searches<'a>,
    pub(super) facet: &'a PartOfFacet,
    pub(super) walk: Walk,
    /// Tests single wholes. `None` if any whole will do.
    entity: Option<EntityJudge<'a>>,
    subtypes: bool,
    by_goal: [OnceCell<Arc<Search>>; 6],
    pub(super) seeks_a_place: OnceCell<bool>,
}

impl<'a> PartOfJudge<'a> {
    pub fn new(searches: &'a Searches<'a>, facet: &'a PartOfFacet, reading: Reading) -> Self {
        let entity = facet
            .whole
            .as_ref()
            .map(|whole| EntityJudge::new(searches.model, whole, reading.subtypes));
        let (walk, (by_goal, seeks_a_place)) = (
            Walk::new(facet.relations, reading.containment),
            Default::default(),
        );
        Self {
            searches,
            facet,
            walk,
            entity,
            subtypes: reading.subtypes,
            by_goal,
            seeks_a_place,
        }
    }

    #[inline]
    fn search(&self, goal: Goal) -> &Arc<Search> {
        self.by_goal[goal as usize].get_or_init(|| self.start_search(goal))
    }

    fn start_search(&self, goal: Goal) -> Arc<Search> {
        let (searches, model) = (self.searches, self.searches.model);
        let mut entity = self
            .facet
            .whole
            .as_ref()
            .map(|whole| EntityJudge::new(model, whole, self.subtypes));
        let named = |population: &ClassInstances| {
            self.entity
                .as_ref()
                .is_none_or(|entity| entity.may_fit(population))
        };
        let any_relation = Walk::new(Relations::ALL, Containment::Strict);
        match goal {
            Goal::Matching => searches.towards(self.walk, named, |whole| {
                fits(&mut entity, whole, ClassFit::Matches)
            }),
            Goal::Subclass => searches.towards(self.walk, named, |whole| {
                fits(&mut entity, whole, ClassFit::Subclass)
            }),
            Goal::MatchingByAnyRelation => searches.towards(any_relation, named, |whole| {
                fits(&mut entity, whole, ClassFit::Matches)
            }),
            Goal::RightClass => {
                let can_differ = self
                    .facet
                    .whole
                    .as_ref()
                    .is_some_and(|whole| whole.predefined_type.is_some());
                let has_class = |whole: Element| {
                    entity
                        .as_mut()
                        .is_some_and(|entity| entity.class_fit(whole) == ClassFit::Matches)
                };
                searches.towards(
                    self.walk,
                    |population| can_differ && named(population),
                    has_class,
                )
            }
            Goal::ChainEnd => {
                let any = self.search(Goal::Any);
                searches.towards(
                    self.walk,
                    |_| true,
                    |whole| {
                        any.nearest_from(&model.graph, whole.instance, Phase::Whole)
                            .is_none()
                    },
                )
            }
            Goal::Any => searches.towards(self.walk, |_| true, |_| true),
        }
    }

    fn nearest(&self, goal: Goal, element: Element) -> Option<Instance> {
        self.search(goal)
            .nearest(&element.model.graph, element.instance)
    }

    fn referencing_whole(&mut self, element: Element) -> Option<Instance> {
        let (model, graph) = (element.model, &element.model.graph);
        let edges = graph
            .up(graph.node(element.instance)?)
            .filter(|edge| edge.relation == Relation::Referenced && edge.whole != edge.part);
        edges
            .map(|edge| graph.instance(edge.whole))
            .filter(|&whole| fits(&mut self.entity, model.element(whole), ClassFit::Matches))
            .min()
    }
}

fn fits(entity: &mut Option<EntityJudge>, whole: Element, wanted: ClassFit) -> bool {
    match entity {
        Some(entity) => entity.class_fit(whole) == wanted && entity.has_predefined_type(whole),
        None => wanted == ClassFit::Matches,
    }
}

impl Judge for PartOfJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        match self.nearest(Goal::Matching, element) {
            Some(whole) => {
                Observation::witness(Code::PartOfProhibited.about(Subject::Instance(whole)))
            }
            None => Observation::gap(Code::PartOfNoWhole.alone()),
        }
    }

    fn shortlist(&mut self) -> Option<Vec<Instance>> {
        self.search(Goal::Matching).is_empty().then(Vec::new)
    }

    fn refine(&mut self, element: Element, reason: Reason) -> Reason {
        if reason.code == Code::PartOfProhibited {
            return reason;
        }
        let first_of = |judge: &Self, goals: &[(Code, Goal)]| {
            goals
                .iter()
                .find_map(|&(code, goal)| Some((code, judge.nearest(goal, element)?)))
        };
        let near_misses = [
            (Code::PartOfPredefinedType, Goal::RightClass),
            (Code::PartOfSubclass, Goal::Subclass),
            (Code::PartOfOtherRelation, Goal::MatchingByAnyRelation),
        ];
        first_of(self, &near_misses)
            .or_else(|| Some((Code::PartOfReferencedOnly, self.referencing_whole(element)?)))
            .or_else(|| {
                first_of(
                    self,
                    &[
                        (Code::PartOfOtherWhole, Goal::ChainEnd),
                        (Code::PartOfOtherWhole, Goal::Any),
                    ],
                )
            })
            .map_or(reason, |(code, whole)| code.about(Subject::Instance(whole)))
    }

    fn search_behind(&self, reason: Reason) -> Option<&Arc<Search>> {
        let goal = match (reason.code, reason.subject) {
            (Code::PartOfProhibited, _) => Goal::Matching,
            (Code::PartOfPredefinedType, _) => Goal::RightClass,
            (Code::PartOfSubclass, _) => Goal::Subclass,
            (Code::PartOfOtherRelation, _) => Goal::MatchingByAnyRelation,
            (Code::PartOfOtherWhole, Subject::Instance(whole)) => {
                if self
                    .search(Goal::ChainEnd)
                    .is_target(&self.searches.model.graph, whole)
                {
                    Goal::ChainEnd
                } else {
                    Goal::Any
                }
            }
            _ => return None,
        };
        Some(self.search(goal))
    }
}
