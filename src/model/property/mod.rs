//! Property sets, quantity sets and predefined sets, behind one index.
//!
//! A model has millions of properties but few *shapes*. The shape of an element is all that a facet
//! without a value can see of it: the names of its sets and of their members, and the members' data
//! types. A judge works out once for each shape which positions match, and reads only those.

mod members;
mod owners;
mod sets;
mod shape;
mod values;

use std::borrow::Cow;

pub use shape::{MemberShape, MemberShapeId, ShapeId, ShapedSet};
pub use values::Values;

use super::Model;
use super::element::Element;
use super::interning::Names;
use super::links::Links;
use super::needs::Needs;
use super::records::{Instance, Records};
use super::sharing;
use super::warnings::Warnings;
use crate::error::Error;
use members::MemberReader;
use sets::{SetNumber, Sets};
use shape::Shapes;
use values::ValueLayouts;

/// One member of one set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Property {
    pub set: Instance,
    /// The property or quantity. In a predefined set, this is the set itself.
    source: Instance,
    /// In a predefined set, the position of the attribute.
    attribute: Option<u8>,
}

/// Names a property's values, which are the same in every set that has the property.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ValueKey {
    source: Instance,
    attribute: Option<u8>,
}

impl Property {
    /// The record that holds the value.
    pub fn source(self) -> Instance {
        self.source
    }

    pub fn value_key(self) -> ValueKey {
        ValueKey {
            source: self.source,
            attribute: self.attribute,
        }
    }

    pub fn name(self, model: &Model) -> Cow<'_, str> {
        let source = model.element(self.source);
        match self.attribute {
            Some(position) => source.layout()[usize::from(position)].name.into(),
            None => source.name().unwrap_or_default(),
        }
    }
}

/// The properties that a check can read. Members that were dropped for their name are not in it,
/// and nor are the sets that this leaves empty, unless their own name is wanted.
pub struct PropertyIndex {
    names: Names,
    member_shapes: Vec<MemberShape>,
    value_layouts: ValueLayouts,
    sets: Sets,
    /// The sets that each instance has itself.
    links: Links<SetNumber>,
    shapes: Shapes,
}

impl PropertyIndex {
    pub(super) fn build(
        records: &Records,
        types: &Links<Instance>,
        needs: &dyn Needs,
        warnings: &mut Warnings,
    ) -> Result<Self, Error> {
        let value_layouts = ValueLayouts::new(records);
        let mut members = MemberReader::new(records, &value_layouts, warnings);
        let sets = Sets::read(records, needs, &mut members, warnings)?;
        let (names, member_shapes) = members.finish();
        let links = owners::link(records, &sets, warnings)?;
        sharing::limit_types(records, types, &links)?;
        let shapes = Shapes::new(records, types, &links, |set| sets.get(set).shape);
        Ok(Self {
            names,
            member_shapes,
            value_layouts,
            sets,
            links,
            shapes,
        })
    }

    /// The distinct names of sets and members.
    pub fn names(&self) -> &Names {
        &self.names
    }

    #[inline]
    pub fn shape_of(&self, instance: Instance) -> ShapeId {
        ShapeId(self.shapes.by_instance[instance.index()])
    }

    pub fn member_shape(&self, id: MemberShapeId) -> &MemberShape {
        &self.member_shapes[id.index()]
    }

    /// The sets of a shape: the element's own, and then its type's.
    pub fn sets_of(&self, id: ShapeId) -> impl Iterator<Item = ShapedSet<'_>> {
        let shape = self.shapes.distinct[id.index()];
        let own = &self.shapes.set_lists[shape.own.index()];
        let of_type = &self.shapes.set_lists[shape.of_type.index()];
        let all = own.iter().chain(of_type);
        all.enumerate().map(move |(position, &id)| ShapedSet {
            position,
            is_of_type: position >= own.len(),
            shape: &self.sets.shapes[id.index()],
        })
    }

    #[inline]
    fn set_at(&self, element: Element, position: usize) -> SetNumber {
        let own = self.links.targets(element.instance);
        match element.model.types.first(element.instance) {
            Some(type_object) if position >= own.len() => {
                self.links.targets(type_object)[position - own.len()]
            }
            _ => own[position],
        }
    }

    #[inline]
    fn member_at(&self, set: SetNumber, position: usize) -> Property {
        let set = self.sets.get(set);
        let members = &self.sets.shapes[set.shape.index()].members;
        Property {
            set: set.named_by,
            source: self.sets.sources(set)[position],
            attribute: self.member_shape(members[position]).attribute,
        }
    }
}

impl<'m> Element<'m> {
    /// The name of this set. One without a name goes by its class.
    pub fn set_name(self) -> Cow<'m, str> {
        self.name().unwrap_or(self.class_name().into())
    }

    /// The property at these positions of the element's shape: see [`PropertyIndex::sets_of`].
    #[inline]
    pub fn property(self, set_position: usize, member_position: usize) -> Property {
        let index = self.model.properties();
        index.member_at(index.set_at(self, set_position), member_position)
    }
}
