//! Chooses the chain of wholes that is shown with each element found.

use std::cell::LazyCell;

use foldhash::HashMap;

use super::answer::{Chain, MatchData, Matches};
use super::finder::Finder;
use super::question::{Direction, Question};
use crate::check::part_of::Search;
use crate::model::{Instance, Model};
use crate::options::Containment;
use crate::schema::Relations;

/// Gives each element its path to the whole that was asked for, or else to where it is instead.
pub(super) fn matches(finder: &Finder, question: &Question, found: &[Instance]) -> Matches {
    let model = finder.model;
    let mut tests = question.tests.iter();
    let asked_for = tests.find(|test| test.direction == Direction::ToWholes && !test.is_negated);
    if let Some(test) = asked_for {
        let search = finder.search(&finder.select(&test.selector));
        return with_chains(found, |element| follow(&search, model, element));
    }

    let by_chosen = Whereabouts::new(model, finder.relations, finder.options.containment);
    let by_any = LazyCell::new(|| Whereabouts::new(model, Relations::ALL, Containment::Strict));
    with_chains(found, |element| {
        by_chosen.chain(element).or_else(|| by_any.chain(element))
    })
}

fn with_chains(found: &[Instance], chain_of: impl Fn(Instance) -> Option<Chain>) -> Matches {
    let mut matches = Matches::default();
    let mut positions = HashMap::default();
    for &element in found {
        let chain = chain_of(element).unwrap_or_default();
        let position = positions.entry(chain).or_insert_with_key(|chain| {
            matches.chains.push(chain.clone());
            matches.chains.len() - 1
        });
        matches.elements.push(MatchData {
            element: element.into(),
            chain: *position,
        });
    }
    matches
}

fn follow(search: &Search, model: &Model, element: Instance) -> Option<Chain> {
    let whole = search.nearest(&model.graph, element)?;
    Some(Chain {
        path: search.path(&model.graph, element),
        whole: Some(whole.into()),
    })
}

/// Tells where an element is, by some relations.
struct Whereabouts<'m> {
    model: &'m Model,
    /// The searches for a spatial element, for the end of a chain, and, since a cycle has no end,
    /// for any whole. The first that finds something counts.
    searches: [Search; 3],
}

impl<'m> Whereabouts<'m> {
    fn new(model: &'m Model, relations: Relations, containment: Containment) -> Self {
        let graph = &model.graph;
        let search = |wholes: &[Instance]| Search::read_as(graph, relations, containment, wholes);
        let places = model.instances_where(|instances| {
            let class = instances.class;
            class.is_some_and(|class| class.is_spatial())
        });
        let mut wholes: Vec<_> = graph.wholes().map(|whole| graph.instance(whole)).collect();
        wholes.sort();
        let for_any_whole = search(&wholes);
        wholes.retain(|&whole| for_any_whole.nearest(graph, whole).is_none());
        Self {
            model,
            searches: [search(&places), search(&wholes), for_any_whole],
        }
    }

    fn chain(&self, element: Instance) -> Option<Chain> {
        let mut searches = self.searches.iter();
        searches.find_map(|search| follow(search, self.model, element))
    }
}
