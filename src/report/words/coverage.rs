//! How much of a model was checked.

use super::MarkUp;
use crate::findings::{Model, Report};
use crate::phrase::{self, counted, number};

const MAX_UNCHECKED_CLASSES: usize = 5;

/// How much of a model was checked, and which classes were not.
pub fn summary(model: Model) -> Option<String> {
    let checked = checked(model)?;
    Some(match unchecked_classes(model) {
        Some(unchecked) => format!("{checked} {unchecked}"),
        None => checked,
    })
}

/// `57 of 245 elements (23%) were checked.`
pub fn checked(model: Model) -> Option<String> {
    let coverage = model.coverage()?;
    if coverage.elements == 0 {
        return Some("The model has no elements to check.".to_owned());
    }
    Some(format!(
        "{}.",
        checked_share(coverage.checked, coverage.elements)
    ))
}

/// The coverage of all readable models together.
pub fn overall(report: &Report) -> Option<String> {
    let coverages = report.models().filter_map(Model::coverage);
    let checked = coverages.clone().map(|coverage| coverage.checked).sum();
    let elements = coverages.map(|coverage| coverage.elements).sum();
    (elements > 0).then(|| format!("In all, {}.", checked_share(checked, elements)))
}

fn checked_share(checked: usize, elements: usize) -> String {
    let percent = phrase::percent(checked, elements);
    let verb = if checked == 1 || elements == 1 {
        "was"
    } else {
        "were"
    };
    let elements = counted(elements, "element", "elements");
    format!(
        "{} of {elements} ({percent}) {verb} checked",
        number(checked)
    )
}

/// `Not checked: 56 IfcWallStandardCase, 3 of 14 IfcDoor and 2 more classes.`
pub fn unchecked_classes(model: Model) -> Option<String> {
    unchecked_classes_with(model, str::to_owned)
}

/// The same, with each name from a file passed through `mark_up`.
pub fn unchecked_classes_with(model: Model, mark_up: MarkUp) -> Option<String> {
    let mut classes = Vec::new();
    for class in &model.coverage()?.classes {
        let name = mark_up(&phrase::label(&class.class));
        let all = number(class.elements);
        match class.elements - class.checked {
            0 => {}
            _ if class.checked == 0 => classes.push(format!("{all} {name}")),
            unchecked => classes.push(format!("{} of {all} {name}", number(unchecked))),
        }
    }
    if classes.is_empty() {
        return None;
    }
    if classes.len() > MAX_UNCHECKED_CLASSES + 1 && !model.report.options.all {
        let rest = classes.split_off(MAX_UNCHECKED_CLASSES);
        classes.push(format!("{} more classes", number(rest.len())));
    }
    Some(format!("Not checked: {}.", phrase::joined(&classes, "and")))
}
