//! Classification systems and their chains of references.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::element::Element;
use super::links::{Link, Links};
use super::records::{Instance, Record, Records};
use super::references::{End, follow, pair_ends};
use super::sharing;
use super::value::warn_of_wrong_type;
use super::warnings::Warnings;
use crate::error::Error;
use crate::schema::Class;

const CLASSIFYING: &[&str] = &[
    "IfcClassification",
    "IfcClassificationReference",
    "IfcClassificationNotation",
];

/// A reference, a facet of a notation, or a system.
pub struct Entry {
    pub code: Option<String>,
    /// The name of the system at the top of the chain.
    pub system: Option<String>,
    /// The position of the parent, which is always an earlier entry.
    pub parent: Option<usize>,
}

pub struct Classifications {
    pub entries: Vec<Entry>,
    /// The positions of the entries that each instance has itself.
    links: Links<usize>,
}

impl Classifications {
    pub(super) fn build(
        records: &Records,
        types: &Links<Instance>,
        warnings: &mut Warnings,
    ) -> Result<Self, Error> {
        let associations = read_associations(records, warnings)?;
        let mut reader = EntryReader::default();
        let systems = records.all("IfcClassification");
        for record in systems.chain(records.all("IfcClassificationReference")) {
            reader.add_chain(record, warnings);
        }
        reader.add_notations(records, warnings);

        let to_entry = |link: &Link<Instance>| {
            Some(Link {
                owner: link.owner,
                target: *reader.positions.get(&link.target)?,
            })
        };
        let links = associations.iter().flatten().filter_map(to_entry).collect();
        let links = Links::new(&[links]);
        sharing::limit_types(records, types, &links)?;
        Ok(Self {
            entries: reader.entries,
            links,
        })
    }

    /// The positions of the entries that hold for an element: its own, and its type's in any other
    /// system.
    pub fn of(&self, element: Element) -> Cow<'_, [usize]> {
        let own = self.links.targets(element.instance);
        let of_type = match element.type_object() {
            Some(type_object) => self.links.targets(type_object.instance),
            None => &[],
        };
        let system = |entry: usize| &self.entries[entry].system;
        match (own, of_type) {
            (_, []) => own.into(),
            ([], _) => of_type.into(),
            (&[entry], &[overridden]) if system(entry) == system(overridden) => own.into(),
            _ => {
                let own_systems: HashSet<_> = own.iter().map(|&entry| system(entry)).collect();
                let inherited = of_type
                    .iter()
                    .filter(|&&entry| !own_systems.contains(system(entry)));
                own.iter().chain(inherited).copied().collect()
            }
        }
    }
}

/// What the three classes of relation give to objects, resources and materials.
fn read_associations(
    records: &Records,
    warnings: &mut Warnings,
) -> Result<Vec<Vec<Link<Instance>>>, Error> {
    let classifications = |attribute| {
        End::new(records, attribute, "a classification", |class| {
            class.is_any(CLASSIFYING)
        })
    };
    // Much can be classified that is kept only if an applicability selects it.
    let classified = |attribute, noun, admits: fn(&Class) -> bool| {
        End::new(records, attribute, noun, admits).admitting_dropped()
    };
    let mut associations = pair_ends(
        records,
        "IfcRelAssociatesClassification",
        &classified("RelatedObjects", "an object", |class| {
            class.is_any(&["IfcObjectDefinition", "IfcPropertyDefinition"])
        }),
        &classifications("RelatingClassification"),
        warnings,
    )?;
    // This relation also attaches documents and libraries.
    let references = End::new(records, "RelatingReference", "a reference", |class| {
        class.is_any(&["IfcExternalReference", "IfcClassification"])
    });
    associations.extend(pair_ends(
        records,
        "IfcExternalReferenceRelationship",
        &classified("RelatedResourceObjects", "a resource", |class| {
            class.is_resource
        }),
        &references,
        warnings,
    )?);
    associations.extend(pair_ends(
        records,
        "IfcMaterialClassificationRelationship",
        &End::new(records, "ClassifiedMaterial", "a material", |class| {
            class.is_a("IfcMaterial")
        }),
        &classifications("MaterialClassifications"),
        warnings,
    )?);
    Ok(associations)
}

#[derive(Default)]
struct EntryReader {
    entries: Vec<Entry>,
    /// The entry of each instance. That of a notation is its last facet.
    positions: HashMap<Instance, usize>,
}

impl EntryReader {
    /// Adds a reference after its ancestors. A cycle is cut where it closes.
    fn add_chain(&mut self, reference: Record, warnings: &mut Warnings) {
        let mut chain = Vec::new();
        let mut in_chain = HashSet::default();
        let mut parent = None;
        let mut next = Some(reference);
        while let Some(record) = next {
            parent = self.positions.get(&record.instance).copied();
            if parent.is_some() || !in_chain.insert(record.instance) {
                break;
            }
            chain.push(record);
            next = follow(record, "ReferencedSource", warnings).next();
        }
        for record in chain.into_iter().rev() {
            let system = if record.is_a("IfcClassification") {
                system_name(record, warnings)
            } else {
                parent.and_then(|parent| self.entries[parent].system.clone())
            };
            let code = record
                .readable_text("Identification", warnings)
                .or_else(|| record.readable_text("ItemReference", warnings));
            let entry = Entry {
                code: code.map(String::from),
                system,
                parent,
            };
            parent = Some(self.add(record.instance, entry));
        }
    }

    /// IFC2X3 can also classify by a notation, whose facets are codes. A facet belongs to the
    /// system of the item that has it.
    fn add_notations(&mut self, records: &Records, warnings: &mut Warnings) {
        let mut system_of_facet = HashMap::default();
        for item in records.all("IfcClassificationItem") {
            let facet = follow(item, "Notation", warnings).next();
            let system = follow(item, "ItemOf", warnings).next();
            if let Some(facet) = facet
                && let Some(system) = system
                && let Some(&entry) = self.positions.get(&system.instance)
            {
                system_of_facet.insert(facet.instance, entry);
            }
        }
        for notation in records.all("IfcClassificationNotation") {
            let facets: Vec<_> = follow(notation, "NotationFacets", warnings).collect();
            let mut parent = None;
            for facet in facets {
                let code = facet.readable_text("NotationValue", warnings);
                let system = system_of_facet.get(&facet.instance);
                let entry = Entry {
                    code: code.map(String::from),
                    system: system.and_then(|&system| self.entries[system].system.clone()),
                    parent,
                };
                parent = Some(self.add(notation.instance, entry));
            }
        }
    }

    fn add(&mut self, instance: Instance, entry: Entry) -> usize {
        let position = self.entries.len();
        self.positions.insert(instance, position);
        self.entries.push(entry);
        position
    }
}

/// The name of a system is empty if it is null, and absent if it cannot be read.
fn system_name(system: Record, warnings: &mut Warnings) -> Option<String> {
    let name = system.value("Name");
    match name.text() {
        Some(_) => system.readable_text("Name", warnings).map(String::from),
        None if warn_of_wrong_type(system, "Name", name, warnings) => None,
        None => Some(String::new()),
    }
}
