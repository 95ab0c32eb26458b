//! Copies out of a model what reports need to know of it and of its elements.

use rayon::prelude::*;

use super::part_of::Storeys;
use crate::findings::element::{Elements, Facts, Page, PageWriter};
use crate::findings::element_set::{ElementId, ElementPositions, ElementSet};
use crate::findings::fingerprint::Identities;
use crate::findings::model::Header;
use crate::identity::Identity;
use crate::model::{Element, Instance, Model};

impl From<Instance> for ElementId {
    fn from(instance: Instance) -> Self {
        Self(instance.index() as u32)
    }
}

impl From<ElementId> for Instance {
    fn from(element: ElementId) -> Self {
        Self::at(element.0 as usize)
    }
}

pub fn header(model: &Model) -> Header {
    Header {
        path: model.name.clone(),
        schema_name: model.schema_name.clone(),
        schema_line: model.schema_line,
        schema: model.schema,
        project_id: model.project_id(),
        sha256: model.sha256.clone(),
    }
}

pub fn elements(model: &Model, storeys: &Storeys, members: ElementSet) -> Elements {
    let name_of = |element: ElementId| model.element(element.into()).name().map(String::from);
    let fill_page = |members: &[ElementId]| {
        let mut page = PageWriter::with_room_for(members.len());
        for &member in members {
            add_to(&mut page, model.element(member.into()), storeys);
        }
        page.finish(name_of)
    };
    let pages = members
        .to_vec()
        .par_chunks(Page::LENGTH)
        .map(fill_page)
        .collect();
    let classes = model.populations.iter().map(|class| class.name.clone());
    Elements::new(model.name.clone(), members, pages, classes.collect())
}

fn add_to(page: &mut PageWriter, element: Element, storeys: &Storeys) {
    let id_of = |other: Element| ElementId::from(other.instance);
    let [global_id, name, tag] = element.labels();
    page.push(&Facts {
        step_id: element.id(),
        line: element.line(),
        class: element.population_number() as u16,
        global_id: global_id.as_deref(),
        name: name.as_deref(),
        tag: tag.as_deref(),
        type_object: element.type_object().map(id_of),
        storey: storeys.of(element).map(id_of),
    });
}

pub fn identities(model: &Model, members: ElementSet) -> Identities {
    let mut known = model.identities.iter().peekable();
    let mut hashes = Vec::with_capacity(members.len());
    for member in members.to_vec() {
        let member = Instance::from(member);
        while known.next_if(|(object, _)| *object < member).is_some() {}
        hashes.push(match known.peek() {
            Some(&&(object, identity)) if object == member => identity,
            _ => {
                let element = model.element(member);
                Identity::new(
                    element.global_id().as_deref(),
                    element.class_name(),
                    element.name().as_deref(),
                )
            }
        });
    }
    Identities {
        hashes,
        positions: ElementPositions::new(members),
    }
}
