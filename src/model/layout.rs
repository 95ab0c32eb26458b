//! Where the attributes of a record are, worked out once for each class.

use ifc_step_parser::Record;

use crate::schema::{Attribute, Class, Schema};

const GLOBAL_ID_LENGTH: usize = 22;
/// The attributes that can name a user-defined type.
const CUSTOM_TYPES: [&str; 4] = ["ElementType", "ProcessType", "ResourceType", "ObjectType"];

/// A list of attributes, with the positions of those that are read of very many records.
pub(super) struct Layout {
    pub attributes: &'static [Attribute],
    pub global_id: Option<usize>,
    pub name: Option<usize>,
    pub tag: Option<usize>,
    pub predefined_type: Option<usize>,
    pub custom_types: Vec<usize>,
}

impl Layout {
    fn new(attributes: &'static [Attribute]) -> Self {
        let position = |name| position(attributes, name);
        Self {
            attributes,
            global_id: position("GlobalId"),
            name: position("Name"),
            tag: position("Tag"),
            predefined_type: position("PredefinedType"),
            custom_types: CUSTOM_TYPES.into_iter().filter_map(position).collect(),
        }
    }

    pub fn position(&self, attribute: &str) -> Option<usize> {
        position(self.attributes, attribute)
    }
}

fn position(attributes: &[Attribute], name: &str) -> Option<usize> {
    attributes.iter().position(|own| own.name == name)
}

/// The layouts that the records of one keyword can have.
pub(super) enum Layouts {
    /// A record has the draft layout with its number of attributes, or else the usual one.
    Known { usual: Layout, drafts: Vec<Layout> },
    /// A record has the attributes of `IfcRoot` if it starts with a GlobalId, or else none.
    Unknown { rooted: Layout, empty: Layout },
}

impl Layouts {
    pub fn new(schema: &'static Schema, class: Option<&'static Class>) -> Self {
        match class {
            Some(class) => Self::Known {
                usual: Layout::new(&class.attributes),
                drafts: class
                    .draft_attributes
                    .iter()
                    .map(|attributes| Layout::new(attributes))
                    .collect(),
            },
            None => Self::Unknown {
                rooted: Layout::new(schema.class("IFCROOT").map_or(&[], |root| &root.attributes)),
                empty: Layout::new(&[]),
            },
        }
    }

    #[inline(always)]
    pub fn of(&self, record: Record) -> &Layout {
        match self {
            Self::Known { usual, drafts } if drafts.is_empty() => usual,
            _ => self.choose_for(record),
        }
    }

    #[cold]
    fn choose_for(&self, record: Record) -> &Layout {
        match self {
            Self::Known { usual, drafts } => drafts
                .iter()
                .find(|draft| draft.attributes.len() == record.attribute_count())
                .unwrap_or(usual),
            Self::Unknown { rooted, empty } => match record.attribute(0).text() {
                Some(first) if first.spelling().len() == GLOBAL_ID_LENGTH => rooted,
                _ => empty,
            },
        }
    }

    /// Whether any of the layouts passes the test.
    pub fn any(&self, test: impl Fn(&Layout) -> bool) -> bool {
        match self {
            Self::Known { usual, drafts } => test(usual) || drafts.iter().any(test),
            Self::Unknown { rooted, .. } => test(rooted),
        }
    }
}
