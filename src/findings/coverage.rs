//! How much of a model the specifications reached.

/// How many of a model's elements any valid specification applies to.
///
/// The elements are the products, apart from openings and other features, virtual elements, ports
/// and annotations.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// How many elements the model has.
    pub elements: usize,
    /// How many of them were checked.
    pub checked: usize,
    /// The same for each class, those with the most unchecked elements first.
    pub classes: Vec<ClassCoverage>,
}

/// The coverage of one class, without its subclasses.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassCoverage {
    /// The class, such as `IfcWallStandardCase`.
    pub class: String,
    /// How many elements it has.
    pub elements: usize,
    /// How many of them were checked.
    pub checked: usize,
}

impl Coverage {
    /// The checked share, from 0 to 100. Nothing was checked in a model with no elements.
    pub fn percent(&self) -> f64 {
        if self.elements == 0 {
            return 0.0;
        }
        100.0 * self.checked as f64 / self.elements as f64
    }
}
