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

pub use shape::{
    MemberShape, MemberShapeId, SetListId, SetShape, SetShapeId, Shape, ShapeId, ShapedSet,
    ValueType,
};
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

impl Property {
    /// The record that holds the value.
    pub fn source(self) -> Instance {
        self.source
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

    pub fn shape_count(&self) -> usize {
        self.shapes.distinct.len()
    }

    #[inline]
    pub fn shape_of(&self, instance: Instance) -> ShapeId {
        ShapeId(self.shapes.by_instance[instance.index()])
    }

    pub fn shape(&self, id: ShapeId) -> Shape {
        self.shapes.distinct[id.index()]
    }

    pub fn set_list_count(&self) -> usize {
        self.shapes.set_lists.len()
    }

    pub fn set_list(&self, id: SetListId) -> &[SetShapeId] {
        &self.shapes.set_lists[id.index()]
    }

    pub fn set_shape_count(&self) -> usize {
        self.sets.shapes.len()
    }

    pub fn set_shape(&self, id: SetShapeId) -> &SetShape {
        &self.sets.shapes[id.index()]
    }

    pub fn member_shape_count(&self) -> usize {
        self.member_shapes.len()
    }

    pub fn member_shape(&self, id: MemberShapeId) -> &MemberShape {
        &self.member_shapes[id.index()]
    }

    /// The sets of a shape: the element's own, and then its type's.
    pub fn sets_of(&self, id: ShapeId) -> impl Iterator<Item = ShapedSet<'_>> {
        let shape = self.shape(id);
        let own = self.set_list(shape.own);
        let all = own.iter().chain(self.set_list(shape.of_type));
        all.enumerate().map(move |(position, &id)| ShapedSet {
            position,
            is_of_type: position >= own.len(),
            id,
            shape: self.set_shape(id),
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
        let shape = self.member_shape(self.set_shape(set.shape).members[position]);
        Property {
            set: set.named_by,
            source: self.sets.sources(set)[position],
            attribute: shape.attribute,
        }
    }
}

impl<'m> Element<'m> {
    #[inline]
    pub fn shape(self) -> ShapeId {
        self.model.properties().shape_of(self.instance)
    }

    /// The set at a position of the element's shape.
    pub fn property_set(self, position: usize) -> Self {
        let index = self.model.properties();
        let set = index.sets.get(index.set_at(self, position));
        self.model.element(set.instance)
    }

    /// The property at these positions of the element's shape.
    #[inline]
    pub fn property(self, set_position: usize, member_position: usize) -> Property {
        let index = self.model.properties();
        index.member_at(index.set_at(self, set_position), member_position)
    }

    /// The sets of this instance itself, without its type's.
    pub fn own_property_sets(self) -> impl Iterator<Item = Self> {
        let index = self.model.properties();
        let sets = index.links.targets(self.instance).iter();
        sets.map(move |&set| self.model.element(index.sets.get(set).instance))
    }

    /// The name of this set. One without a name goes by its class, as the material properties of
    /// IFC2X3 must.
    pub fn set_name(self) -> Cow<'m, str> {
        let index = self.model.properties();
        match index.sets.find(self.instance) {
            Some(set) => {
                let shape = index.set_shape(index.sets.get(set).shape);
                index.names.text(shape.name).into()
            }
            None => self.name().unwrap_or(self.class_name().into()),
        }
    }

    /// The members of this set.
    pub fn properties(self) -> Vec<Property> {
        let index = self.model.properties();
        let Some(set) = index.sets.find(self.instance) else {
            return Vec::new();
        };
        let count = index.set_shape(index.sets.get(set).shape).members.len();
        (0..count)
            .map(|position| index.member_at(set, position))
            .collect()
    }
}
