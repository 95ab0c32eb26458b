//! What was checked of a model: by class, and along its own tree of parts and wholes.

use std::cmp::Reverse;

use super::limits::{Limits, Listed, budget};
use crate::findings::{ClassCoverage, Counts, Coverage, Model, Report, Tree, TreeNode};
use crate::phrase::label;

/// Deeper nodes are indented no further, or a narrow page would have no room for their names.
const MAX_INDENT: usize = 6;

pub struct Outline {
    pub classes: Listed<Line>,
    pub places: Listed<Line>,
    pub groups: Listed<Line>,
    pub unplaced: Listed<Line>,
}

/// A class, place or group, with its counts.
pub struct Line {
    pub indent: usize,
    pub name: String,
    /// The class of a place or group that has a name of its own.
    pub class: Option<String>,
    pub counts: Counts,
}

/// The most lines that one list shows.
pub struct Shares {
    classes: usize,
    nodes: usize,
}

impl Shares {
    pub fn new(report: &Report, limits: &mut Limits) -> Self {
        let coverages = report.models().filter_map(Model::coverage);
        let class_counts = coverages.map(|coverage| coverage.classes.len());
        let trees = report.models().filter_map(Model::tree);
        let lists = trees.flat_map(|tree| [&tree.places, &tree.groups, &tree.unplaced]);
        Self {
            classes: limits.share(budget::CLASSES, class_counts),
            nodes: limits.share(budget::TREE_NODES, lists.map(Vec::len)),
        }
    }
}

impl Outline {
    pub fn of(model: Model, shares: &Shares) -> Self {
        let no_coverage = Coverage::default();
        let classes = &model.coverage().unwrap_or(&no_coverage).classes;
        let no_tree = Tree::default();
        let tree = model.tree().unwrap_or(&no_tree);
        Self {
            classes: Listed::first(classes, shares.classes).map(Line::of_class),
            places: upper_nodes(&tree.places, shares.nodes),
            groups: upper_nodes(&tree.groups, shares.nodes),
            unplaced: upper_nodes(&tree.unplaced, shares.nodes),
        }
    }
}

/// A tree is cut from its leaves up, so that every node that is shown has its parent.
fn upper_nodes(nodes: &[TreeNode], most: usize) -> Listed<Line> {
    let rank = |node: &&TreeNode| (node.depth, Reverse(node.counts.failing));
    Listed::best(nodes.iter().collect(), most, rank).map(Line::of_node)
}

impl Line {
    fn of_class(coverage: &ClassCoverage) -> Self {
        Self {
            indent: 0,
            name: label(&coverage.class),
            class: None,
            counts: Counts {
                elements: coverage.elements,
                checked: coverage.checked,
                failing: 0,
            },
        }
    }

    fn of_node(node: &TreeNode) -> Self {
        let name = node.name.as_deref().filter(|name| !name.trim().is_empty());
        Self {
            indent: node.depth.min(MAX_INDENT),
            name: label(name.unwrap_or(&node.class)),
            class: name.map(|_| label(&node.class)),
            counts: node.counts,
        }
    }

    /// The width of the bar's checked part, in percent.
    pub fn checked_width(&self) -> usize {
        self.width(self.counts.checked)
    }

    /// The width of the bar's failing part, in percent.
    pub fn failing_width(&self) -> usize {
        self.width(self.counts.failing)
    }

    fn width(&self, count: usize) -> usize {
        (100 * count).div_ceil(self.counts.elements.max(1))
    }
}
