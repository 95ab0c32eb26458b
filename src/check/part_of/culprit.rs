//! Finds the whole whose place, rather than the element's own, is what fails it.

use super::{PartOfJudge, Path};
use crate::check::finding::{Code, Failure, Subject};
use crate::model::{Element, Instance};
use crate::schema::{Class, Relations};

/// How far up its hosts an element is followed.
const MAX_HOSTS: usize = 32;

fn is_place(class: &Class) -> bool {
    class.is_spatial() || class.is_a("IfcProject")
}

impl PartOfJudge<'_> {
    pub fn culprit(
        &self,
        code: Code,
        failure: &Failure,
        path: impl FnOnce() -> Path,
    ) -> Option<Instance> {
        let model = self.searches.model;
        let is_movable = |whole: &Instance| !model.element(*whole).class().is_some_and(is_place);
        match (code, failure.subject) {
            (Code::PartOfPredefinedType, Subject::Instance(whole)) => Some(whole),
            (Code::PartOfNoWhole, _) if self.walk.goes_through_hosts() => {
                self.top_host(failure.element)
            }
            (Code::PartOfOtherWhole, Subject::Instance(end))
                if self.is_stranded_place(model.element(end)) =>
            {
                Some(end)
            }
            (Code::PartOfOtherWhole, _) => {
                // A roof that holds skylights is no misplaced part of a wall. A loose assembly or group may well be.
                let gathers = |whole: &Instance| {
                    model
                        .element(*whole)
                        .class()
                        .is_some_and(|class| class.is_any(&["IfcElementAssembly", "IfcGroup"]))
                };
                path()
                    .steps
                    .iter()
                    .map(|step| step.whole)
                    .take_while(is_movable)
                    .last()
                    .filter(|whole| self.seeks_a_place() || gathers(whole))
            }
            (Code::PartOfProhibited, Subject::Instance(forbidden)) => path()
                .steps
                .iter()
                .map(|step| step.whole)
                .take_while(|whole| *whole != forbidden && is_movable(whole))
                .last(),
            _ => None,
        }
    }

    /// A storey that is in no building matters to a facet that seeks a place, and not to one that seeks a system.
    fn is_stranded_place(&self, end: Element) -> bool {
        let graph = &end.model.graph;
        let has_no_whole = graph
            .node(end.instance)
            .is_some_and(|node| graph.up(node).next().is_none());
        has_no_whole && end.class().is_some_and(Class::is_spatial) && self.seeks_a_place()
    }

    fn seeks_a_place(&self) -> bool {
        let names = |class| {
            self.facet
                .whole
                .as_ref()
                .is_none_or(|whole| whole.names(class, true))
        };
        *self.seeks_a_place.get_or_init(|| {
            self.searches
                .model
                .schema
                .classes
                .iter()
                .any(|class| is_place(class) && names(class))
        })
    }

    fn top_host(&self, element: Instance) -> Option<Instance> {
        let (model, graph) = (self.searches.model, &self.searches.model.graph);
        let host_of = |&node: &_| {
            graph
                .up(node)
                .find(|edge| Relations::HOSTING.contains(edge.relation))
                .map(|edge| edge.whole)
        };
        let hosts = std::iter::successors(graph.node(element), host_of)
            .skip(1)
            .take(MAX_HOSTS)
            .map(|host| graph.instance(host));
        hosts
            .take_while(|&host| {
                host != element && !model.element(host).class().is_some_and(is_place)
            })
            .last()
    }
}
