//! Builds a model's outline, and counts the checked and the failing elements in each part of it.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::coverage;
use super::part_of::Search;
use super::places::{Places, is_place};
use super::reached::Reached;
use crate::findings::tree::{Counts, Tree, TreeNode};
use crate::model::{ClassInstances, Instance, Model};
use crate::options::Containment;
use crate::schema::{Relation, Relations};

/// The relations that make a group part of another.
const SUBGROUPING: Relations = Relations::of(&[Relation::Aggregates, Relation::AssignsToGroup]);

/// A place or group on its way into the outline.
struct Branch {
    instance: Instance,
    parent: Option<Instance>,
    counts: Counts,
}

pub fn outline(model: &Model, reached: &Reached) -> Tree {
    let places = model.instances_where(is_place);
    let mut chains = Places::new(model);

    let mut by_place = HashMap::<Instance, Counts>::default();
    let mut unplaced = Vec::new();
    for class in model
        .populations
        .iter()
        .filter(|class| coverage::is_counted(class))
    {
        let is_place_itself = is_place(class);
        let mut in_no_place = Counts::default();
        for &element in &class.instances {
            let place = if is_place_itself {
                Some(element)
            } else {
                chains.above(element)
            };
            let counts = match place {
                Some(place) => by_place.entry(place).or_default(),
                None => &mut in_no_place,
            };
            *counts += counts_of(element, reached);
        }
        if in_no_place.elements > 0 {
            unplaced.push(TreeNode {
                depth: 0,
                class: class.name.clone(),
                name: None,
                counts: in_no_place,
            });
        }
    }
    unplaced.sort_by_key(|node| (Reverse(node.counts.elements), node.class.clone()));

    let branch = |&place: &Instance| Branch {
        instance: place,
        parent: chains.above(place),
        counts: by_place.get(&place).copied().unwrap_or_default(),
    };
    let mut places = depth_first(model, &places.iter().map(branch).collect::<Vec<_>>());
    add_counts_upward(&mut places);
    Tree {
        places,
        groups: depth_first(model, &groups(model, reached)),
        unplaced,
    }
}

fn is_group(instances: &ClassInstances) -> bool {
    instances.class.is_some_and(|class| class.is_a("IfcGroup"))
}

fn counts_of(element: Instance, reached: &Reached) -> Counts {
    Counts {
        elements: 1,
        checked: usize::from(reached.applicable.contains(element.into())),
        failing: usize::from(reached.failing.contains(element.into())),
    }
}

fn groups(model: &Model, reached: &Reached) -> Vec<Branch> {
    let graph = &model.graph;
    let is_counted: Vec<_> = model.populations.iter().map(coverage::is_counted).collect();
    let groups = model.instances_where(is_group);
    let search = Search::read_as(graph, SUBGROUPING, Containment::Strict, &groups);

    let mut branches = Vec::new();
    for &group in &groups {
        let edges = graph
            .node(group)
            .into_iter()
            .flat_map(|node| graph.down(node));
        let mut members: Vec<_> = edges
            .filter(|edge| edge.relation == Relation::AssignsToGroup)
            .map(|edge| graph.instance(edge.part))
            .filter(|&member| is_counted[model.element(member).population_number()])
            .collect();
        members.sort_unstable();
        members.dedup();

        let mut counts = Counts::default();
        for member in members {
            counts += counts_of(member, reached);
        }
        branches.push(Branch {
            instance: group,
            parent: search.nearest(graph, group),
            counts,
        });
    }
    branches
}

/// Puts each branch below its parent. A cycle is cut at its lowest id.
fn depth_first(model: &Model, branches: &[Branch]) -> Vec<TreeNode> {
    let mut children = HashMap::<Instance, Vec<&Branch>>::default();
    for branch in branches {
        if let Some(parent) = branch.parent {
            children.entry(parent).or_default().push(branch);
        }
    }
    let roots = branches.iter().filter(|branch| branch.parent.is_none());

    let mut nodes = Vec::new();
    let mut seen = HashSet::default();
    // Whatever no root leads to lies on or below a cycle, so each branch gets a turn as a start.
    for start in roots.chain(branches) {
        let mut stack = vec![(start, 0)];
        while let Some((branch, depth)) = stack.pop() {
            if !seen.insert(branch.instance) {
                continue;
            }
            let element = model.element(branch.instance);
            nodes.push(TreeNode {
                depth,
                class: element.class_name().to_owned(),
                name: element.name().map(String::from),
                counts: branch.counts,
            });
            for &child in children.get(&branch.instance).into_iter().flatten().rev() {
                stack.push((child, depth + 1));
            }
        }
    }
    nodes
}

/// Adds to each node the counts of all nodes below it.
fn add_counts_upward(nodes: &mut [TreeNode]) {
    // Going backwards, this holds for each depth the sum of the nodes that await their parent.
    let mut waiting = Vec::new();
    for node in nodes.iter_mut().rev() {
        if waiting.len() < node.depth + 2 {
            waiting.resize(node.depth + 2, Counts::default());
        }
        node.counts += std::mem::take(&mut waiting[node.depth + 1]);
        waiting[node.depth] += node.counts;
    }
}
