//! Finds the element that a user means.

use crate::codes::ErrorCode;
use crate::error::{Error, printable};
use crate::model::{Element, Instance, Model};
use crate::phrase::{number, quoted};

/// An error lists no more elements than this.
const MAX_CANDIDATES: usize = 20;

/// A way to name an element.
#[derive(Clone, Copy)]
enum Key {
    /// A STEP id with its `#`.
    StepId,
    GlobalId,
    Name,
    Tag,
    /// A STEP id alone. It goes last, because many tags and some names are numbers too.
    BareStepId,
}

/// The one element that `wanted` names, by the first key that fits any.
pub fn find(model: &Model, wanted: &str) -> Result<Instance, Error> {
    let objects = model.instances_where(|class| class.is_object);
    let objects: Vec<_> = objects.iter().map(|&one| model.element(one)).collect();
    for key in Key::IN_ORDER {
        match key.look_up(model, &objects, wanted)[..] {
            [] => {}
            [only] => return Ok(only.instance),
            ref several => return Err(ambiguous(model, wanted, several)),
        }
    }
    Err(not_found(model, wanted, &objects))
}

impl Key {
    const IN_ORDER: [Self; 5] = [
        Self::StepId,
        Self::GlobalId,
        Self::Name,
        Self::Tag,
        Self::BareStepId,
    ];

    fn look_up<'m>(
        self,
        model: &'m Model,
        objects: &[Element<'m>],
        wanted: &str,
    ) -> Vec<Element<'m>> {
        let by_id = |digits: &str| model.by_id(digits.parse().ok()?);
        let read = match self {
            Self::StepId => return Vec::from_iter(wanted.strip_prefix('#').and_then(by_id)),
            Self::BareStepId => return Vec::from_iter(by_id(wanted)),
            Self::GlobalId => Element::global_id,
            Self::Name => Element::name,
            Self::Tag => Element::tag,
        };
        let fits = |object: &Element<'m>| read(*object).is_some_and(|text| text == wanted);
        let mut fitting: Vec<_> = objects.iter().copied().filter(fits).collect();
        // Exporters repeat an occurrence's name or tag on its type object.
        let is_occurrence = |object: &Element| !object.is_a("IfcTypeObject");
        if matches!(self, Self::Name | Self::Tag) && fitting.iter().any(is_occurrence) {
            fitting.retain(is_occurrence);
        }
        fitting
    }
}

fn ambiguous(model: &Model, wanted: &str, candidates: &[Element]) -> Error {
    let count = number(candidates.len());
    let message = format!("{} fits {count} elements:", quoted(wanted));
    let help = "name one by its GlobalId, or by its id in quotes: '#12'";
    Error::new(ErrorCode::ElementAmbiguous, &model.name, message, help)
        .with_candidates(listing(candidates))
}

fn not_found(model: &Model, wanted: &str, objects: &[Element]) -> Error {
    let fragment = wanted.to_lowercase();
    let has_fragment = |object: &Element| {
        let name = object.name();
        name.is_some_and(|name| name.to_lowercase().contains(&fragment))
    };
    let similar: Vec<_> = objects.iter().copied().filter(has_fragment).collect();

    let mut message = format!(
        "no object has the GlobalId, id, name or tag {}",
        quoted(wanted)
    );
    if !similar.is_empty() {
        message += "; these have it in their name:";
    }
    let help = "give a GlobalId, a whole name, a tag, or an id in quotes: '#12'";
    Error::new(ErrorCode::ElementNotFound, &model.name, message, help)
        .with_candidates(listing(&similar))
}

/// A line for each of the first elements, and one that counts the rest.
fn listing(elements: &[Element]) -> Vec<String> {
    let mut lines = Vec::new();
    for &element in elements.iter().take(MAX_CANDIDATES) {
        lines.push(printable(&candidate(element)).into_owned());
    }
    if elements.len() > MAX_CANDIDATES {
        let left_out = number(elements.len() - MAX_CANDIDATES);
        lines.push(format!("and {left_out} more"));
    }
    lines
}

/// Describes an element as `#12 2Zl1StjkPQUfvnBO4_NsOL IfcWall "North"`.
fn candidate(element: Element) -> String {
    let id = element.id();
    let global_id = element.global_id().unwrap_or_default();
    let name = match element.name() {
        Some(name) if !name.is_empty() => quoted(&name),
        _ => format!("#{id}"),
    };
    format!("#{id} {global_id} {} {name}", element.class_name())
}
