//! Counts how many of a model's elements the specifications reached.

use std::cmp::Reverse;

use crate::findings::coverage::{ClassCoverage, Coverage};
use crate::findings::element_set::ElementSet;
use crate::model::{ClassInstances, Model};

/// The products that are no building elements in their own right, and rarely have rules.
const UNCOUNTED: &[&str] = &[
    "IfcFeatureElement",
    "IfcVirtualElement",
    "IfcPort",
    "IfcAnnotation",
];

/// Whether the instances of a class count as elements of the model.
pub fn is_counted(instances: &ClassInstances) -> bool {
    let class = instances.class;
    !instances.instances.is_empty()
        && class.is_some_and(|class| class.is_a("IfcProduct") && !class.is_any(UNCOUNTED))
}

pub fn measure(model: &Model, applicable: &ElementSet) -> Coverage {
    let mut classes = Vec::new();
    for class in model.populations.iter().filter(|class| is_counted(class)) {
        let instances = class.instances.iter();
        let checked = instances.filter(|&&instance| applicable.contains(instance.into()));
        classes.push(ClassCoverage {
            class: class.name.clone(),
            elements: class.instances.len(),
            checked: checked.count(),
        });
    }
    classes.sort_by_key(|class| (Reverse(class.elements - class.checked), class.class.clone()));
    Coverage {
        elements: classes.iter().map(|class| class.elements).sum(),
        checked: classes.iter().map(|class| class.checked).sum(),
        classes,
    }
}
