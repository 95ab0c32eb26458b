//! Finds the element that a user means.

use crate::Error;
use crate::codes::ErrorCode;
use crate::model::{Element, Instance, Model};
use crate::report::words;

const MAX_CANDIDATES: usize = 20;

/// `wanted` is a `#id`, a GlobalId or a name. A bare number that is no name is an id.
pub fn find(model: &Model, wanted: &str) -> Result<Instance, Error> {
    let objects: Vec<_> = model
        .instances_where(|population| population.is_object)
        .into_iter()
        .map(|instance| model.element(instance))
        .collect();
    let those =
        |test: &dyn Fn(&Element) -> bool| objects.iter().copied().filter(test).collect::<Vec<_>>();
    let by_id = |digits: Option<&str>| {
        Vec::from_iter(digits.and_then(|digits| model.by_id(digits.parse().ok()?)))
    };
    let readings: [&dyn Fn() -> _; 4] = [
        &|| by_id(wanted.strip_prefix('#')),
        &|| {
            those(&|element| {
                element
                    .global_id()
                    .is_some_and(|global_id| global_id == wanted)
            })
        },
        &|| those(&|element| element.name().is_some_and(|name| name == wanted)),
        &|| by_id(Some(wanted)),
    ];
    match readings
        .iter()
        .map(|reading| reading())
        .find(|found| !found.is_empty())
        .as_deref()
    {
        Some([only]) => Ok(only.instance),
        Some(several) => {
            let message = format!(
                "{} fits {} elements:{}",
                words::quoted(wanted),
                words::number(several.len()),
                listing(several)
            );
            Err(Error::new(
                ErrorCode::ElementAmbiguous,
                &model.name,
                message,
                "name one by its GlobalId, or by its id in quotes: '#12'",
            ))
        }
        None => {
            let part = wanted.to_lowercase();
            let similar = those(&|element| {
                element
                    .name()
                    .is_some_and(|name| name.to_lowercase().contains(&part))
            });
            let hint = if similar.is_empty() {
                String::new()
            } else {
                format!("; these have it in their name:{}", listing(&similar))
            };
            let message = format!(
                "no object has the GlobalId, id or name {}{hint}",
                words::quoted(wanted)
            );
            Err(Error::new(
                ErrorCode::ElementNotFound,
                &model.name,
                message,
                "give a GlobalId, a whole name, or an id in quotes: '#12'",
            ))
        }
    }
}

fn label(element: Element) -> String {
    match element.name().filter(|name| !name.is_empty()) {
        Some(name) => format!("{} {}", element.class_name(), words::quoted(&name)),
        None => format!("{} #{}", element.class_name(), element.id()),
    }
}

fn listing(elements: &[Element]) -> String {
    let line = |&element: &Element| {
        let description = format!(
            "#{} {} {}",
            element.id(),
            element.global_id().unwrap_or_default(),
            label(element)
        );
        format!("\n  {}", crate::error::printable(&description))
    };
    let more = (elements.len() > MAX_CANDIDATES).then(|| {
        format!(
            "\n  and {} more",
            words::number(elements.len() - MAX_CANDIDATES)
        )
    });
    elements
        .iter()
        .take(MAX_CANDIDATES)
        .map(line)
        .chain(more)
        .collect()
}
