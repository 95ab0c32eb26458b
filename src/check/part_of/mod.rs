//! The partOf facet: a few searches over the relationship graph, shared by all who ask the same.

mod culprit;
mod judge;
mod search;
mod walk;

use std::sync::{Arc, OnceLock};

pub use judge::PartOfJudge;
pub use search::{Path, Search, Step};

use super::memo::Memo;
use crate::Containment;
use crate::model::{ClassInstances, Element, Model, Node};
use crate::schema::Relations;
use walk::{HostDistances, Phase, Walk};

pub struct Searches<'m> {
    model: &'m Model,
    hosts: OnceLock<HostDistances>,
    done: Memo<(Walk, Vec<Node>), Arc<Search>>,
}

impl<'m> Searches<'m> {
    pub fn new(model: &'m Model) -> Self {
        Self {
            model,
            hosts: OnceLock::new(),
            done: Memo::default(),
        }
    }

    /// The search for the wholes that pass a test.
    fn towards(
        &self,
        walk: Walk,
        may_hold_targets: impl Fn(&ClassInstances) -> bool,
        mut is_target: impl FnMut(Element) -> bool,
    ) -> Arc<Search> {
        let (model, graph) = (self.model, &self.model.graph);
        let candidates = model
            .instances_where(|population| population.is_object && may_hold_targets(population));
        let wholes = candidates
            .into_iter()
            .filter_map(|instance| graph.node(instance).filter(|&node| graph.is_whole(node)));
        let targets: Vec<_> = wholes
            .filter(|&whole| is_target(model.element(graph.instance(whole))))
            .collect();
        self.done.get((walk, targets.clone()), || {
            let hosts = walk.goes_through_hosts().then(|| {
                self.hosts
                    .get_or_init(|| walk::host_distances(graph))
                    .clone()
            });
            Arc::new(Search::new(
                graph,
                walk,
                hosts.unwrap_or_default(),
                &targets,
            ))
        })
    }

    pub fn storeys(&self) -> Storeys {
        let walk = Walk::new(Relations::CONTAINMENT, Containment::Spatial);
        Storeys(self.towards(
            walk,
            |population| population.name == "IfcBuildingStorey",
            |_| true,
        ))
    }
}

/// Tells which storey an element is on, by the spatial reading.
pub struct Storeys(Arc<Search>);

impl Storeys {
    pub fn of<'m>(&self, element: Element<'m>) -> Option<Element<'m>> {
        // A space has no container, and is itself where the spatial reading goes on up from.
        let phase = if element.class().is_some_and(|class| class.is_spatial()) {
            Phase::Whole
        } else {
            Phase::Host
        };
        Some(
            element.model.element(self.0.nearest_from(
                &element.model.graph,
                element.instance,
                phase,
            )?),
        )
    }
}
