#[derive(Clone, Copy, Debug)]
pub struct Attribute {
    pub name: &'static str,
    pub type_name: &'static str,
}

#[derive(Debug)]
pub struct Class {
    pub name: &'static str,
    pub upper: String,
    pub is_abstract: bool,
    /// Whether `IfcResourceObjectSelect` admits it, so that it can be classified without being rooted.
    pub is_resource: bool,
    /// The names from the root down to this class.
    pub lineage: Vec<&'static str>,
    /// In the order of a record, inherited ones first.
    pub attributes: Vec<Attribute>,
    /// This class's row of the table, which also lists its derived and inverse attributes.
    declared: &'static str,
}

impl Class {
    pub(super) fn new(
        name: &'static str,
        is_abstract: bool,
        parent: Option<&Self>,
        declared: &'static str,
    ) -> Self {
        let (lineage, inherited) = parent
            .map(|parent| (&parent.lineage[..], &parent.attributes[..]))
            .unwrap_or_default();
        let own = declared
            .split_ascii_whitespace()
            .filter_map(|attribute| attribute.split_once([':']));
        let own = own.map(|(name, type_name)| Attribute { name, type_name });
        Self {
            name,
            upper: name.to_ascii_uppercase(),
            is_abstract,
            is_resource: false,
            lineage: [lineage, &[name]].concat(),
            attributes: inherited.iter().copied().chain(own).collect(),
            declared,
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

    /// `derived` or `inverse`, if this class itself declares such an attribute. No file holds their values.
    pub fn unstored_attribute(&self, name: &str) -> Option<&'static str> {
        self.declared
            .split(' ')
            .find_map(|attribute| match attribute.split_at_checked(1)? {
                ("=", derived) if derived == name => Some("derived"),
                ("<", inverse) if inverse == name => Some("inverse"),
                _ => None,
            })
    }
}
