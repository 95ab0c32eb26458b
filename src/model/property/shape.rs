//! What a property facet without a value can see of a member, a set and an element.

use foldhash::HashMap;

use crate::interner::Interner;
use crate::model::interning::{NameId, dense_id};
use crate::model::links::Links;
use crate::model::records::{Instance, Records};
use crate::model::value::Flaw;
use crate::schema::Kind;

dense_id! {
    /// One of a model's distinct [`MemberShape`]s.
    MemberShapeId
}

dense_id! {
    /// One of a model's distinct [`SetShape`]s.
    SetShapeId
}

dense_id! {
    /// One of a model's distinct lists of set shapes.
    SetListId
}

dense_id! {
    /// One of a model's distinct shapes of an element.
    ShapeId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ValueType {
    /// The data type, in upper case.
    pub name: Box<str>,
    pub kind: Kind,
    /// Why the value cannot be read, if so.
    pub flaw: Option<Flaw>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MemberShape {
    pub name: NameId,
    /// The distinct types of the values, in the order that they come. It is empty for no value.
    pub types: Box<[ValueType]>,
    /// In a predefined set, the position of the attribute.
    pub(super) attribute: Option<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SetShape {
    pub name: NameId,
    pub members: Box<[MemberShapeId]>,
}

/// The sets of an element. A type's list is held once, however many shapes share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub own: SetListId,
    pub of_type: SetListId,
}

/// One of the sets of a shape.
#[derive(Clone, Copy)]
pub struct ShapedSet<'m> {
    /// The position among the element's own sets and then its type's.
    pub position: usize,
    pub is_of_type: bool,
    pub shape: &'m SetShape,
}

/// The shape of every instance.
pub(super) struct Shapes {
    pub set_lists: Vec<Box<[SetShapeId]>>,
    pub distinct: Vec<Shape>,
    /// The position in `distinct` for each instance.
    pub by_instance: Vec<u32>,
}

impl Shapes {
    pub fn new<Set: Copy>(
        records: &Records,
        types: &Links<Instance>,
        sets: &Links<Set>,
        shape_of_set: impl Fn(Set) -> SetShapeId,
    ) -> Self {
        let mut set_lists = Interner::<Box<[SetShapeId]>>::default();
        let mut list = Vec::new();
        let mut list_of = |sets: &[Set]| {
            list.clear();
            list.extend(sets.iter().map(|&set| shape_of_set(set)));
            SetListId(set_lists.intern_ref(list.as_slice()))
        };
        let no_sets = list_of(&[]);
        let mut distinct = Interner::default();
        let empty = distinct.intern(Shape {
            own: no_sets,
            of_type: no_sets,
        });

        let mut by_instance = vec![empty; records.len()];
        let mut lists_of_types = HashMap::default();
        let with_sets = sets.iter().map(|(owner, _)| owner);
        let with_type_only = types
            .iter()
            .map(|(occurrence, _)| occurrence)
            .filter(|&occurrence| sets.targets(occurrence).is_empty());
        for instance in with_sets.chain(with_type_only) {
            let of_type = types.first(instance).map_or(no_sets, |type_object| {
                *lists_of_types
                    .entry(type_object)
                    .or_insert_with(|| list_of(sets.targets(type_object)))
            });
            let own = list_of(sets.targets(instance));
            by_instance[instance.index()] = distinct.intern(Shape { own, of_type });
        }
        Self {
            set_lists: set_lists.into_items(),
            distinct: distinct.into_items(),
            by_instance,
        }
    }
}
