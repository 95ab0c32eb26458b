//! The searches of one model, each run once.

use std::sync::{Arc, OnceLock};

use super::search::Search;
use super::walk::{HostDistances, Phase, Walk};
use crate::check::entities::Entities;
use crate::check::memo::Memo;
use crate::check::selected::Selected;
use crate::model::{Element, Model, Node};
use crate::options::Containment;
use crate::schema::{Class, Relations};

pub struct Searches<'m> {
    pub(super) model: &'m Model,
    pub(super) entities: Arc<Entities<'m>>,
    hosts: OnceLock<HostDistances>,
    done: Memo<(Walk, Targets), Arc<Search>>,
}

/// The wholes that a search is for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Targets {
    These(Selected),
    AnyWhole,
    /// The wholes that have no whole themselves.
    ChainEnds,
}

/// Tells which storey an element is on, by the spatial reading.
pub struct Storeys(Arc<Search>);

impl<'m> Searches<'m> {
    pub fn new(entities: Arc<Entities<'m>>) -> Self {
        Self {
            model: entities.classes.model,
            entities,
            hosts: OnceLock::new(),
            done: Memo::default(),
        }
    }

    pub fn storeys(&self) -> Storeys {
        let classes = &self.entities.classes;
        let storeys = classes.instances_where(|_, class| class.name == "IfcBuildingStorey");
        let walk = Walk::new(Relations::CONTAINMENT, Containment::Spatial);
        Storeys(self.towards(walk, Targets::These(storeys)))
    }

    pub(super) fn towards(&self, walk: Walk, targets: Targets) -> Arc<Search> {
        let graph = &self.model.graph;
        self.done.get((walk, targets.clone()), || {
            let hosts = if walk.goes_through_hosts() {
                self.hosts.get_or_init(|| HostDistances::new(graph)).clone()
            } else {
                HostDistances::default()
            };
            Arc::new(Search::new(graph, walk, hosts, &self.nodes(walk, &targets)))
        })
    }

    fn nodes(&self, walk: Walk, targets: &Targets) -> Vec<Node> {
        let graph = &self.model.graph;
        match targets {
            Targets::These(selected) => {
                let nodes = selected.instances().filter_map(|whole| graph.node(whole));
                nodes.filter(|&node| graph.is_whole(node)).collect()
            }
            Targets::AnyWhole => graph.wholes().collect(),
            Targets::ChainEnds => {
                let any = self.towards(walk, Targets::AnyWhole);
                let has_no_whole = |&whole: &Node| any.way_up(graph, whole, Phase::Whole).is_none();
                graph.wholes().filter(has_no_whole).collect()
            }
        }
    }
}

impl Storeys {
    pub fn of<'m>(&self, element: Element<'m>) -> Option<Element<'m>> {
        let graph = &element.model.graph;
        let node = graph.node(element.instance)?;
        let as_element = self.0.way_up(graph, node, Phase::Host);
        // A space has no container, and is itself where the spatial reading goes on up from.
        let way = as_element.or_else(|| {
            let is_place = element.class().is_some_and(Class::is_spatial);
            self.0
                .way_up(graph, node, Phase::Whole)
                .filter(|_| is_place)
        })?;
        Some(element.model.element(graph.instance(way.target)))
    }
}
