//! Inverse attributes: from an object to what relations attach to it.

use super::element::references;
use super::{Element, Instance, Model, Warnings};

/// Pairs of an owner and a target. Look-ups need [`Links::sorted`].
#[derive(Default)]
pub struct Links(Vec<(Instance, Instance)>);

impl Links {
    /// From the `RelatedObjects` of every relation of a class to what its `relating` attribute names.
    pub fn from_relations(model: &Model, class: &str, relating: &str, warnings: &mut Warnings) -> Self {
        let (mut links, mut targets) = (Self::default(), Vec::new());
        for relation in model.all(class) {
            targets.clear();
            if relation.is_a("IfcRelOverridesProperties") {
                targets.push(relation.instance);
            } else {
                targets.extend(related(relation, relating, warnings).map(|target| target.instance));
            }
            for owner in related(relation, "RelatedObjects", warnings) {
                links.0.extend(targets.iter().map(|&target| (owner.instance, target)));
            }
        }
        links
    }

    pub fn add(&mut self, owner: Element, target: Element) {
        self.0.push((owner.instance, target.instance));
    }

    pub fn sorted(mut self) -> Self {
        self.0.sort();
        self.0.dedup();
        self
    }

    pub fn pairs(&self) -> &[(Instance, Instance)] {
        &self.0
    }

    pub fn targets(&self, owner: Instance) -> impl Iterator<Item = Instance> + Clone {
        let first = self.0.partition_point(|pair| pair.0 < owner);
        self.0[first..].iter().take_while(move |pair| pair.0 == owner).map(|pair| pair.1)
    }
}

/// The kept instances that a relation's attribute names, with a warning for each that the file lacks.
pub fn related<'m>(
    relation: Element<'m>,
    attribute: &str,
    warnings: &mut Warnings,
) -> impl Iterator<Item = Element<'m>> {
    references(relation.value(attribute)).filter_map(move |id| {
        let found = relation.model.by_id(id);
        if found.is_none() && !relation.model.table.defines(id) {
            warn_of_missing(relation, id, warnings);
        }
        found
    })
}

pub fn warn_of_missing(relation: Element, id: u64, warnings: &mut Warnings) {
    warnings.add("missing-instance", relation.line(), || {
        format!("{} refers to #{id}, which the file does not have", relation.label())
    });
}
