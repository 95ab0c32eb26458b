//! An element between its wholes and its direct parts, as boxes and arrows.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::MAX_PARTS;
use crate::explore::explanation::Explanation;
use crate::findings::element::Element;
use crate::phrase::{clipped, counted};
use crate::report::inspect::diagram::{Arrow, Diagram, Node};
use crate::report::words;
use crate::schema::Relation;

/// A longer name would make its box too wide.
const MAX_NAME_CHARACTERS: usize = 60;

struct Edge<'e> {
    part: Element<'e>,
    relation: Relation,
    whole: Element<'e>,
    /// How many steps from the explained element the edge ends.
    distance: usize,
}

pub fn of(explanation: &Explanation) -> Diagram {
    let subject = explanation.element();
    let mut diagram = Diagram::default();
    let mut by_id = BTreeMap::from([(subject.id(), subject)]);
    for edge in edges(explanation) {
        by_id.insert(edge.part.id(), edge.part);
        by_id.insert(edge.whole.id(), edge.whole);
        diagram.arrows.push(Arrow {
            part: node_id(edge.part),
            whole: node_id(edge.whole),
            label: words::relation(edge.relation).to_owned(),
            is_dashed: edge.relation == Relation::Referenced,
            importance: usize::MAX - edge.distance,
        });
    }
    for element in by_id.into_values() {
        let mut lines = vec![format!("{} #{}", element.class(), element.id())];
        if let Some(name) = element.name() {
            lines.push(clipped(name, MAX_NAME_CHARACTERS));
        }
        diagram.nodes.push(Node {
            id: node_id(element),
            lines,
            is_highlighted: element.id() == subject.id(),
        });
    }

    let parts_left_out = explanation.parts().len().saturating_sub(MAX_PARTS);
    if parts_left_out > 0 {
        diagram.nodes.push(Node {
            id: "more".to_owned(),
            lines: vec![counted(parts_left_out, "more part", "more parts")],
            is_highlighted: false,
        });
        diagram.arrows.push(Arrow {
            part: "more".to_owned(),
            whole: node_id(subject),
            label: "part of".to_owned(),
            is_dashed: true,
            importance: usize::MAX,
        });
    }
    diagram
}

/// The edges up to the wholes, and then those from the parts.
fn edges(explanation: &Explanation) -> Vec<Edge<'_>> {
    let upward = explanation.wholes().map(|branch| Edge {
        part: branch.part,
        relation: branch.relation,
        whole: branch.whole,
        distance: branch.depth,
    });
    let downward = explanation.parts().take(MAX_PARTS).map(|part| Edge {
        part: part.element,
        relation: part.relation,
        whole: explanation.element(),
        distance: 1,
    });
    // On a cycle, one edge is both above and below the element.
    let mut seen = HashSet::default();
    let is_new = |edge: &Edge| seen.insert((edge.part.id(), edge.relation, edge.whole.id()));
    upward.chain(downward).filter(is_new).collect()
}

fn node_id(element: Element) -> String {
    format!("e{}", element.id())
}
