//! What a property facet without a value can see of a member, a set and an element.

use crate::model::interning::{Interner, NameId, dense_id};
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
    /// One of a model's distinct [`Shape`]s.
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
pub struct Shape {
    pub own: SetListId,
    pub of_type: SetListId,
}

/// One of the sets of a [`Shape`].
#[derive(Clone, Copy)]
pub struct ShapedSet<'m> {
    /// The position among the element's own sets and then its type's.
    pub position: usize,
    pub is_of_type: bool,
    pub id: SetShapeId,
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
        // The empty list and the empty shape come first, so that zeroed memory stands for them.
        let mut set_lists = Interner::<Box<[SetShapeId]>>::default();
        let no_sets = SetListId(set_lists.intern(Box::default()));
        let mut own_lists = vec![no_sets.0; records.len()];
        let mut list = Vec::new();
        for (owner, sets) in sets.iter() {
            list.clear();
            list.extend(sets.iter().map(|&set| shape_of_set(set)));
            own_lists[owner.index()] = set_lists.intern_ref(list.as_slice());
        }

        let own_list = |instance: Instance| SetListId(own_lists[instance.index()]);
        let mut distinct = Interner::default();
        let empty = distinct.intern(Shape {
            own: no_sets,
            of_type: no_sets,
        });
        let mut by_instance = vec![empty; records.len()];
        let with_sets = sets.iter().map(|(owner, _)| owner);
        let with_type_only = types
            .iter()
            .map(|(occurrence, _)| occurrence)
            .filter(|&occurrence| own_list(occurrence) == no_sets);
        for instance in with_sets.chain(with_type_only) {
            by_instance[instance.index()] = distinct.intern(Shape {
                own: own_list(instance),
                of_type: types.first(instance).map_or(no_sets, own_list),
            });
        }
        Self {
            set_lists: set_lists.into_items(),
            distinct: distinct.into_items(),
            by_instance,
        }
    }
}
