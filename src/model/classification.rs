//! Classification systems and their chains of references.

use foldhash::{HashMap, HashSet};

use super::links::{pairs_of_relations, read_each, related, warn_of_any_missing};
use super::{Element, Instance, Links, Model, Warnings, sharing};

/// A reference, or a system that is associated directly.
pub struct Entry {
    pub instance: Instance,
    pub code: Option<String>,
    /// The name of the system at the top of the chain.
    pub system: Option<String>,
    /// Always an earlier entry.
    pub parent: Option<usize>,
}

#[derive(Default)]
pub struct Classifications {
    pub entries: Vec<Entry>,
    index: HashMap<Instance, usize>,
    pub(super) links: Links,
}

impl Classifications {
    pub(super) fn build(model: &Model, warnings: &mut Warnings) -> Self {
        let mut pairs = pairs_of_relations(
            model,
            ("IfcRelAssociatesClassification", "RelatingClassification"),
            |_| true,
            warnings,
        );
        for (class, owners, references) in [
            (
                "IfcExternalReferenceRelationship",
                "RelatedResourceObjects",
                "RelatingReference",
            ),
            (
                "IfcMaterialClassificationRelationship",
                "ClassifiedMaterial",
                "MaterialClassifications",
            ),
        ] {
            pairs.extend(read_each(
                model,
                &model.instances_of_class(class),
                warnings,
                |relation, pairs, warnings| {
                    let references: Vec<_> = related(relation, references, warnings).collect();
                    sharing::pair_up(relation, owners, &references, pairs, warnings);
                },
            ));
        }
        let mut classifications = Self {
            links: Links::new(&pairs),
            ..Self::default()
        };
        for element in model
            .all("IfcClassification")
            .chain(model.all("IfcClassificationReference"))
        {
            warn_of_any_missing(element, "ReferencedSource", warnings);
            classifications.add_chain(element);
        }
        classifications.add_notations(model);
        classifications
    }

    /// Adds a reference after its ancestors. A cycle is cut where it closes.
    fn add_chain(&mut self, reference: Element) {
        let (mut chain, mut next) = (Vec::new(), Some(reference));
        while let Some(element) = next.filter(|element| !self.index.contains_key(&element.instance))
        {
            self.index.insert(element.instance, usize::MAX);
            chain.push(element);
            next = element.referred("ReferencedSource").next();
        }
        let mut parent = next
            .map(|known| self.index[&known.instance])
            .filter(|&index| index != usize::MAX);
        for element in chain.into_iter().rev() {
            let system = match element.is_a("IfcClassification") {
                true => Some(element.name().unwrap_or_default().into_owned()),
                false => parent.and_then(|parent| self.entries[parent].system.clone()),
            };
            let code = element
                .text("Identification")
                .or_else(|| element.text("ItemReference"))
                .map(String::from);
            parent = Some(self.push(Entry {
                instance: element.instance,
                code,
                system,
                parent,
            }));
        }
    }

    /// IFC2X3 can also classify by a notation, whose facets are codes and belong to a system's items.
    fn add_notations(&mut self, model: &Model) {
        let system_of_facet: HashMap<_, _> = model
            .all("IfcClassificationItem")
            .filter_map(|item| {
                Some((
                    item.referred("Notation").next()?.instance,
                    item.referred("ItemOf").next()?.name()?,
                ))
            })
            .collect();
        for notation in model.all("IfcClassificationNotation") {
            let mut parent = None;
            for facet in notation.referred("NotationFacets") {
                let system = system_of_facet
                    .get(&facet.instance)
                    .map(|name| name.to_string());
                let code = facet.text("NotationValue").map(String::from);
                parent = Some(self.push(Entry {
                    instance: notation.instance,
                    code,
                    system,
                    parent,
                }));
            }
        }
    }

    fn push(&mut self, entry: Entry) -> usize {
        self.index.insert(entry.instance, self.entries.len());
        self.entries.push(entry);
        self.entries.len() - 1
    }

    /// The entries that hold for an element: its own, and its type's in any other system.
    pub fn of(&self, element: Element) -> Vec<usize> {
        let entries = |owner: Element| {
            self.links
                .targets(owner.instance)
                .iter()
                .filter_map(|target| self.index.get(target).copied())
        };
        let mut inherited: Vec<_> = element
            .type_object()
            .into_iter()
            .flat_map(entries)
            .collect();
        if !inherited.is_empty() {
            let own_systems: HashSet<_> = entries(element)
                .map(|own| &self.entries[own].system)
                .collect();
            inherited.retain(|&entry| !own_systems.contains(&self.entries[entry].system));
        }
        entries(element).chain(inherited).collect()
    }

    /// The instances that are directly associated with an entry that passes the test, in order of id.
    pub fn owners_where(&self, test: impl Fn(usize) -> bool) -> Vec<Instance> {
        self.links
            .owners_where(|target| self.index.get(&target).is_some_and(|&entry| test(entry)))
            .collect()
    }
}
