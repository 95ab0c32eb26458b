//! Classes and their attributes.

use super::names::Measure;
use super::types::{Kind, Types};

#[derive(Clone, Copy, Debug)]
pub struct Attribute {
    pub name: &'static str,
    /// The declared type or class, or `[]` for any list.
    pub type_name: &'static str,
    pub kind: Kind,
    pub measure: Option<&'static Measure>,
}

impl Attribute {
    /// The stored attributes among `declarations`, which are written as in the tables.
    pub(super) fn parse_all(
        declarations: &'static str,
        types: &Types,
    ) -> impl Iterator<Item = Self> {
        let stored = declarations
            .split_ascii_whitespace()
            .filter_map(|declaration| declaration.split_once(':'));
        stored.map(|(name, type_name)| {
            let named = types.named(type_name);
            Self {
                name,
                type_name,
                kind: Kind::of(type_name, named),
                measure: named.and_then(|named| named.measure),
            }
        })
    }
}

#[derive(Clone, Debug)]
pub struct Class {
    pub name: &'static str,
    pub upper: String,
    pub is_abstract: bool,
    /// Whether `IfcResourceObjectSelect` admits the class, so that it can be classified without
    /// being rooted.
    pub is_resource: bool,
    /// The names from the root down to this class.
    pub lineage: Vec<&'static str>,
    /// The attributes in the order of a record, inherited ones first.
    pub attributes: Vec<Attribute>,
    /// The other lists of attributes that drafts of IFC gave the class. They differ in length.
    pub draft_attributes: Vec<Vec<Attribute>>,
    /// The class's own row of the table, which also lists its derived and inverse attributes.
    declarations: &'static str,
}

impl Class {
    pub(super) fn new(
        name: &'static str,
        is_abstract: bool,
        parent: Option<&Self>,
        declarations: &'static str,
        types: &Types,
    ) -> Self {
        let mut lineage = parent.map_or_else(Vec::new, |parent| parent.lineage.clone());
        lineage.push(name);
        let mut attributes = parent.map_or_else(Vec::new, |parent| parent.attributes.clone());
        attributes.extend(Attribute::parse_all(declarations, types));
        let is_listed_as_resource = types
            .named("IFCRESOURCEOBJECTSELECT")
            .is_some_and(|select| select.definition_lists(name));
        Self {
            name,
            upper: name.to_ascii_uppercase(),
            is_abstract,
            is_resource: is_listed_as_resource || parent.is_some_and(|parent| parent.is_resource),
            lineage,
            attributes,
            draft_attributes: Vec::new(),
            declarations,
        }
    }

    /// Whether this is the class so named, or a subclass of it.
    pub fn is_a(&self, name: &str) -> bool {
        self.lineage.contains(&name)
    }

    pub fn is_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.is_a(name))
    }

    pub fn is_spatial(&self) -> bool {
        self.is_any(&["IfcSpatialElement", "IfcSpatialStructureElement"])
    }

    pub fn position(&self, attribute: &str) -> Option<usize> {
        self.attributes
            .iter()
            .position(|candidate| candidate.name == attribute)
    }

    /// `derived` or `inverse`, if this class itself declares such an attribute. No file holds
    /// their values.
    pub fn unstored_attribute(&self, name: &str) -> Option<&'static str> {
        for declaration in self.declarations.split(' ') {
            if declaration.strip_prefix('=') == Some(name) {
                return Some("derived");
            }
            if declaration.strip_prefix('<') == Some(name) {
                return Some("inverse");
            }
        }
        None
    }
}
