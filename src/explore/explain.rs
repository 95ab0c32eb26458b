//! Works out the [`Explanation`] of one element.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::explanation::{BranchData, Explanation, PartData, ReasonData, VerdictData};
use super::header::ModelHeader;
use super::lookup;
use crate::check::{Engine, Examination, record};
use crate::error::Error;
use crate::findings::check::errors_of;
use crate::findings::element_set::ElementSet;
use crate::findings::status::Status;
use crate::ids::{Cardinality, Specification};
use crate::input::Input;
use crate::model::{Edge, Graph, Instance, Node};
use crate::rules::Rules;
use crate::schema::Relation;

impl Rules {
    /// Explains the element with this GlobalId, `#id`, name or tag. The rules may be loaded from no
    /// file at all.
    ///
    /// # Errors
    /// If a file could not be read, or `element` fits no element or several.
    pub fn explain(&self, model: Input, element: &str) -> Result<Explanation, Error> {
        if let Some(unreadable) = self.files.iter().find_map(|file| file.as_ref().err()) {
            return Err(unreadable.clone());
        }
        let model = self.load_model(model)?;
        let element = lookup::find(&model, element)?;
        let engine = Engine::new(&model, &self.options);

        let mut verdicts = Vec::new();
        for document in self.files.iter().flatten() {
            for specification in &document.specifications {
                verdicts.push(if self.is_valid(specification) {
                    verdict(specification, engine.examine(specification, element))
                } else {
                    VerdictData {
                        status: Some(Status::Error),
                        errors: errors_of(document, specification, self.options.lenient).collect(),
                        reasons: Vec::new(),
                    }
                });
            }
        }
        let wholes = tree_of_wholes(&model.graph, element);
        let parts = direct_parts(&model.graph, element);

        let mut named = ElementSet::default();
        named.insert(element.into());
        named.extend(wholes.iter().map(|branch| branch.whole));
        named.extend(parts.iter().map(|part| part.element));
        let reasons = verdicts.iter().flat_map(|verdict| &verdict.reasons);
        for cause in reasons.filter_map(ReasonData::cause) {
            cause.add_wholes_to(&mut named);
        }
        Ok(Explanation {
            model: ModelHeader::of(&model),
            files: self.files.clone(),
            elements: record::elements(&model, &engine.storeys(), named),
            element: element.into(),
            wholes,
            parts,
            verdicts,
        })
    }
}

fn verdict(specification: &Specification, examination: Examination) -> VerdictData {
    let mut reasons = Vec::new();
    let status = match examination {
        Examination::NotApplicable(facet, cause) => {
            reasons.push(ReasonData::NotSelected { facet, cause });
            None
        }
        Examination::Applicable(_) if specification.cardinality == Cardinality::Prohibited => {
            reasons.push(ReasonData::Prohibited);
            Some(Status::Fail)
        }
        Examination::Applicable(requirements) => {
            let mut status = Status::Pass;
            for (index, (is_met, cause)) in requirements.into_iter().enumerate() {
                if !is_met {
                    status = Status::Fail;
                }
                reasons.push(ReasonData::Requirement {
                    index,
                    is_met,
                    cause,
                });
            }
            Some(status)
        }
    };
    VerdictData {
        status,
        errors: Vec::new(),
        reasons,
    }
}

fn direct_parts(graph: &Graph, element: Instance) -> Vec<PartData> {
    let Some(node) = graph.node(element) else {
        return Vec::new();
    };
    let part = |edge: Edge| PartData {
        relation: edge.relation,
        element: graph.instance(edge.part).into(),
    };
    let mut parts: Vec<_> = graph.down(node).map(part).collect();
    parts.sort();
    parts.dedup();
    parts
}

/// An edge that the walk up from an element has yet to take.
#[derive(PartialEq)]
struct Pending {
    edge: Edge,
    depth: usize,
}

/// Walks depth first with a stack of its own, since a chain can be deeper than the call stack.
fn tree_of_wholes(graph: &Graph, element: Instance) -> Vec<BranchData> {
    let Some(start) = graph.node(element) else {
        return Vec::new();
    };
    let mut branches = Vec::new();
    let mut seen = HashSet::from_iter([start]);
    let mut stack = edges_above(graph, start, 1);
    while let Some(Pending { edge, depth }) = stack.pop() {
        let is_followed = edge.relation != Relation::Referenced;
        let is_repeat = is_followed && !seen.insert(edge.whole);
        branches.push(BranchData {
            depth,
            part: graph.instance(edge.part).into(),
            relation: edge.relation,
            whole: graph.instance(edge.whole).into(),
            is_repeat,
        });
        if is_followed && !is_repeat {
            stack.extend(edges_above(graph, edge.whole, depth + 1));
        }
    }
    branches
}

/// The edges are in reverse, so that a stack gives them by relation and then by id.
fn edges_above(graph: &Graph, node: Node, depth: usize) -> Vec<Pending> {
    let mut edges: Vec<_> = graph.up(node).map(|edge| Pending { edge, depth }).collect();
    edges.sort_by_key(|Pending { edge, .. }| Reverse((edge.relation, graph.instance(edge.whole))));
    edges.dedup();
    edges
}
