//! A model's own outline, with how much was checked and how much fails in each part of it.

/// The outline of a model. It counts the elements that [`Coverage`](super::Coverage) counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tree {
    /// The project, sites, buildings, storeys and like places, depth first. Spaces are no nodes.
    /// A place counts all that is below it. An element is in its container, or else in its host's.
    pub places: Vec<TreeNode>,
    /// The systems, zones and other groups, depth first. A group counts its own members, and an
    /// element can be a member of several.
    pub groups: Vec<TreeNode>,
    /// The elements that are in no place, as a node for each class, largest first.
    pub unplaced: Vec<TreeNode>,
}

/// One line of the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeNode {
    /// How many nodes are above it. Its parent is the last earlier node of a lower depth.
    pub depth: usize,
    /// The class of the place or group, or of the unplaced elements.
    pub class: String,
    /// The name of the place or group.
    pub name: Option<String>,
    /// The elements in it.
    pub counts: Counts,
}

/// A number of elements, and how they fared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// How many elements there are.
    pub elements: usize,
    /// How many of them a specification applies to.
    pub checked: usize,
    /// How many of them fail, whatever a baseline or waiver accepts.
    pub failing: usize,
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.elements += other.elements;
        self.checked += other.checked;
        self.failing += other.failing;
    }
}
