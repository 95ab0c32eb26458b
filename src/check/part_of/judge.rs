//! The judge of a partOf. It looks each element up in a search that was run for all of them.

use std::cell::OnceCell;
use std::sync::Arc;

use super::culprit::Culprits;
use super::search::Search;
use super::searches::{Searches, Targets};
use super::walk::Walk;
use crate::check::judge::entity::{EntityJudge, describe_predefined_type};
use crate::check::judge::{Description, Judge, Observation, Reason, Subject};
use crate::check::miss::Miss;
use crate::check::reading::Reading;
use crate::codes::FailureCode;
use crate::findings::cause::Variant;
use crate::findings::element_set::ElementId;
use crate::findings::found::{Found, FoundWhole, Path, PathStep};
use crate::ids::{Cardinality, PartOfFacet};
use crate::model::Element;
use crate::options::Containment;
use crate::schema::{Relation, Relations};

/// The wholes to search for.
#[derive(Clone, Copy)]
enum Goal {
    Matching,
    /// The wholes of the right class, whatever their predefined type.
    RightClass,
    MatchingWithSubtypes,
    MatchingByAnyRelation,
    /// The wholes that have no whole themselves.
    ChainEnd,
    /// Any whole, for an element whose chain ends in a cycle.
    Any,
}

impl Goal {
    const COUNT: usize = Self::Any as usize + 1;

    /// What comes close where no whole matches, closest first.
    const NEAR: [Self; 3] = [
        Self::RightClass,
        Self::MatchingWithSubtypes,
        Self::MatchingByAnyRelation,
    ];
    const OTHER: [Self; 2] = [Self::ChainEnd, Self::Any];

    /// The code of a failure whose path leads to this goal.
    fn code(self) -> FailureCode {
        match self {
            Self::Matching => FailureCode::PartOfProhibited,
            Self::RightClass => FailureCode::PartOfPredefinedType,
            Self::MatchingWithSubtypes => FailureCode::PartOfSubclass,
            Self::MatchingByAnyRelation => FailureCode::PartOfOtherRelation,
            Self::ChainEnd | Self::Any => FailureCode::PartOfOtherWhole,
        }
    }
}

pub struct PartOfJudge<'a> {
    searches: Arc<Searches<'a>>,
    facet: &'a PartOfFacet,
    reading: Reading,
    walk: Walk,
    /// The judge of a single whole. There is none if any whole will do.
    entity: Option<EntityJudge<'a>>,
    by_goal: [OnceCell<Arc<Search>>; Goal::COUNT],
    culprits: OnceCell<Culprits<'a>>,
}

impl<'a> PartOfJudge<'a> {
    pub fn new(searches: Arc<Searches<'a>>, facet: &'a PartOfFacet, reading: Reading) -> Self {
        let classes = &searches.entities.classes;
        let whole = facet.whole.as_ref();
        Self {
            entity: whole.map(|whole| EntityJudge::new(classes, whole, reading)),
            searches,
            facet,
            reading,
            walk: Walk::new(facet.relations, reading.containment),
            by_goal: Default::default(),
            culprits: OnceCell::new(),
        }
    }

    #[inline]
    fn search(&self, goal: Goal) -> &Search {
        self.by_goal[goal as usize].get_or_init(|| {
            let walk = match goal {
                Goal::MatchingByAnyRelation => Walk::new(Relations::ALL, Containment::Strict),
                _ => self.walk,
            };
            self.searches.towards(walk, self.targets(goal))
        })
    }

    fn targets(&self, goal: Goal) -> Targets {
        let entities = &self.searches.entities;
        let with_subtypes = Reading {
            subtypes: true,
            ..self.reading
        };
        match (goal, &self.facet.whole) {
            (Goal::ChainEnd, _) => Targets::ChainEnds,
            (Goal::Any, _) | (_, None) => Targets::AnyWhole,
            (Goal::Matching | Goal::MatchingByAnyRelation, Some(whole)) => {
                Targets::These(entities.matching(whole, self.reading))
            }
            (Goal::MatchingWithSubtypes, Some(whole)) => {
                Targets::These(entities.matching(whole, with_subtypes))
            }
            (Goal::RightClass, Some(whole)) => {
                Targets::These(entities.of_class(whole, self.reading.subtypes))
            }
        }
    }

    #[inline]
    fn reach(&self, goal: Goal, element: Element) -> Option<Reason> {
        let graph = &element.model.graph;
        let way = self.search(goal).way_from(graph, element.instance)?;
        let subject = Subject::Whole {
            whole: graph.instance(way.target),
            first_whole: graph.instance(way.next),
            first_relation: way.relation,
        };
        Some(Reason::new(goal.code(), subject))
    }

    fn reach_first(&self, goals: &[Goal], element: Element) -> Option<Reason> {
        // Goals often come down to the matching wholes, which have already been found wanting.
        let matching = self.search(Goal::Matching);
        let mut others = goals
            .iter()
            .filter(|&&goal| !std::ptr::eq(self.search(goal), matching));
        others.find_map(|&goal| self.reach(goal, element))
    }

    /// A matching whole that the element is only referenced in.
    fn referencing_whole(&mut self, element: Element) -> Option<Reason> {
        let graph = &element.model.graph;
        let mut matches = |whole| {
            let entity = self.entity.as_mut();
            entity.is_none_or(|entity| entity.matches(element.model.element(whole)))
        };
        let whole = graph
            .up(graph.node(element.instance)?)
            .filter(|edge| edge.relation == Relation::Referenced && edge.whole != edge.part)
            .map(|edge| graph.instance(edge.whole))
            .filter(|&whole| matches(whole))
            .min()?;
        let subject = Subject::Whole {
            whole,
            first_whole: whole,
            first_relation: Relation::Referenced,
        };
        Some(Reason::new(FailureCode::PartOfReferencedOnly, subject))
    }

    /// The path behind a reason that points at a whole.
    fn path(&self, element: Element, reason: Reason, whole: ElementId) -> Path {
        let goals = [Goal::Matching]
            .into_iter()
            .chain(Goal::NEAR)
            .chain(Goal::OTHER);
        let of_code = goals.filter(|goal| goal.code() == reason.code);
        let mut paths = of_code.map(|goal| {
            self.search(goal)
                .path(&element.model.graph, element.instance)
        });
        // No search leads to a whole that only references the element.
        match paths.find(|path| !path.steps.is_empty()) {
            Some(path) => path,
            None => Path {
                steps: vec![PathStep {
                    relation: Relation::Referenced,
                    whole,
                }],
                is_truncated: false,
            },
        }
    }

    fn culprits(&self) -> &Culprits<'a> {
        self.culprits
            .get_or_init(|| Culprits::new(self.searches.model, self.facet, self.walk))
    }
}

impl Judge for PartOfJudge<'_> {
    #[inline]
    fn observe(&mut self, element: Element) -> Observation {
        match self.reach(Goal::Matching, element) {
            Some(whole) => Observation::witness(whole),
            None => Observation::gap(Reason::bare(FailureCode::PartOfNoWhole)),
        }
    }

    fn refine(&mut self, element: Element, reason: Reason, _cardinality: Cardinality) -> Reason {
        if reason.code == FailureCode::PartOfProhibited {
            return reason;
        }
        let found = self
            .reach_first(&Goal::NEAR, element)
            .or_else(|| self.referencing_whole(element))
            .or_else(|| self.reach_first(&Goal::OTHER, element));
        if let Some(found) = found {
            return found;
        }
        match self.culprits().top_host(element.instance) {
            Some(host) => Reason::new(reason.code, Subject::Host(host)),
            None => reason,
        }
    }

    fn describe(&mut self, element: Element, reason: Reason) -> Description {
        let whole = match reason.subject {
            Subject::Whole { whole, .. } => element.model.element(whole),
            Subject::Host(host) => {
                let mut description = Description::nothing();
                description.aside.culprit = Some(host.into());
                return description;
            }
            _ => return Description::nothing(),
        };
        let is_of_other_type = reason.code == FailureCode::PartOfPredefinedType;
        let found = FoundWhole {
            whole: whole.instance.into(),
            predefined_type: is_of_other_type
                .then(|| describe_predefined_type(whole))
                .flatten(),
            path: self.path(element, reason, whole.instance.into()),
        };
        let culprit = self.culprits().of(reason.code, &found);
        let class = Variant::Class(whole.class_name().to_owned());
        let mut description = Description::new(Found::Whole(Box::new(found)), class);
        description.aside.culprit = culprit;
        description
    }

    fn shortlist(&mut self, most: usize) -> Option<Vec<ElementId>> {
        let parts = self
            .search(Goal::Matching)
            .few_parts(&self.searches.model.graph, most)?;
        Some(parts.into_iter().map(ElementId::from).collect())
    }

    fn miss(&mut self, element: Element, reason: Reason) -> Option<Miss> {
        let Subject::Whole { whole, .. } = reason.subject else {
            return None;
        };
        self.entity
            .as_ref()?
            .miss_of(element.model.element(whole), true)
    }
}
