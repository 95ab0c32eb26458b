//! What an entity table means: classes, the part-whole graph, types, properties, units, materials
//! and classifications.
//!
//! [`records`] gives the table its schema. Each index is built from those records alone, and a
//! [`Model`] is the records together with the indexes that its check [`Needs`].

mod classification;
mod element;
mod graph;
mod integrity;
mod interning;
mod layout;
mod links;
mod load;
mod material;
mod needs;
mod predefined;
mod property;
mod records;
mod references;
mod sharing;
mod unit;
mod value;
mod warnings;

use std::sync::{Arc, OnceLock};

pub use classification::Classifications;
pub use element::Element;
pub use graph::{Edge, Graph, Node};
pub use interning::{NameId, Names};
pub use needs::{Needs, Support};
pub use predefined::{PredefinedTypeId, PredefinedTypes};
pub use property::{MemberShapeId, Property, PropertyIndex, ShapeId, ShapedSet, ValueKey, Values};
pub use records::{ClassInstances, Instance};
pub use references::LostReference;
pub use value::{Content, Flaw, Measured, STRAY_UNKNOWN, unreadable_message};

use crate::error::Warning;
use crate::identity::Identity;
use crate::schema::Schema;
use links::Links;
use predefined::ObjectTypes;
use records::Records;
use unit::Units;

/// An index that is there only if [`Support`] asked for its records, so that a dropped record
/// cannot pass for an absent one.
struct IfNeeded<T>(Option<T>);

impl<T> IfNeeded<T> {
    fn get(&self) -> &T {
        self.0
            .as_ref()
            .expect("internal error: a facet reads records that were not kept")
    }
}

pub struct Model {
    pub name: String,
    /// The schema as the file names it.
    pub schema_name: String,
    pub schema_line: u64,
    pub schema: &'static Schema,
    /// The instances of each keyword. Their order differs from run to run, so it must never show in
    /// a report.
    pub populations: Arc<[ClassInstances]>,
    /// The file's SHA-256 in hexadecimal, if [`Needs::wants_checksum`] asked for it.
    pub sha256: Option<String>,
    pub graph: Graph,
    /// The identity of each object that has a GlobalId, in order of id.
    pub identities: Vec<(Instance, Identity)>,
    pub warnings: Vec<Warning>,
    records: Records,
    /// The type objects of each occurrence. Only the first counts.
    types: Links<Instance>,
    properties: IfNeeded<PropertyIndex>,
    materials: IfNeeded<Links<Instance>>,
    classifications: IfNeeded<Classifications>,
    units: IfNeeded<Units>,
    /// These two read only objects, which are always kept, and so can wait until they are used.
    predefined_types: OnceLock<PredefinedTypes>,
    object_types: OnceLock<ObjectTypes>,
}

impl Model {
    pub fn element(&self, instance: Instance) -> Element<'_> {
        Element {
            model: self,
            instance,
        }
    }

    pub fn by_id(&self, id: u64) -> Option<Element<'_>> {
        Some(self.element(self.records.by_id(id)?.instance))
    }

    /// The instances of the populations that pass a test, in order of id.
    pub fn instances_where(&self, test: impl Fn(&ClassInstances) -> bool) -> Vec<Instance> {
        self.records.instances_where(test)
    }

    /// The instances of the populations with these numbers, in order of id.
    pub fn instances_of(&self, numbers: &[usize]) -> Vec<Instance> {
        self.records.instances_of(numbers)
    }

    pub fn project_id(&self) -> Option<String> {
        let project = self.records.all("IfcProject").next()?;
        Some(self.element(project.instance).global_id()?.into_owned())
    }

    pub fn properties(&self) -> &PropertyIndex {
        self.properties.get()
    }

    pub fn classifications(&self) -> &Classifications {
        self.classifications.get()
    }
}
