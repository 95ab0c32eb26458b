//! The property and quantity sets that IFC itself defines. They shape advice, and never a verdict.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::PropertyFacet;
use crate::schema::Version;

/// IFC keeps names with these prefixes for its own sets.
pub const PREFIXES: [&str; 2] = ["Pset_", "Qto_"];

/// The rows of each set. Their properties are parsed only when they are asked for.
static ROWS: LazyLock<BTreeMap<&str, Vec<Row>>> = LazyLock::new(|| {
    let mut rows: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for line in include_str!("table.tsv").lines() {
        if let Some((set, rest)) = line.split_once('\t')
            && let Some((schemas, groups)) = rest.split_once('\t')
        {
            rows.entry(set).or_default().push(Row { schemas, groups });
        }
    }
    rows
});

struct Row {
    schemas: &'static str,
    /// The properties by data type, each group like `IFCLABEL:Status FireRating`.
    groups: &'static str,
}

#[derive(Clone, Copy)]
pub struct Property {
    pub name: &'static str,
    /// `None` where the standard gives no single type.
    pub data_type: Option<&'static str>,
}

impl Row {
    fn is_in(&self, versions: &[Version]) -> bool {
        let mut schemas = self.schemas.split(' ');
        schemas.any(|schema| versions.iter().any(|version| version.name() == schema))
    }
}

/// The sets that any of the versions has, in alphabetical order.
pub fn names(versions: &[Version]) -> impl Iterator<Item = &'static str> {
    ROWS.iter()
        .filter(|(_, rows)| rows.iter().any(|row| row.is_in(versions)))
        .map(|(&name, _)| name)
}

/// Whether some version has a set of this name, letter case aside.
pub fn has_in_any_case(set: &str) -> bool {
    ROWS.keys().any(|known| known.eq_ignore_ascii_case(set))
}

/// The properties that any of the versions gives to a set, or `None` if none has the set.
pub fn properties(set: &str, versions: &[Version]) -> Option<Vec<Property>> {
    // This spares most checks the table.
    if !PREFIXES.iter().any(|prefix| set.starts_with(prefix)) {
        return None;
    }
    let rows = ROWS.get(set)?.iter().filter(|row| row.is_in(versions));
    let mut properties = Vec::new();
    for group in rows.flat_map(|row| row.groups.split('\t')) {
        let (data_type, names) = group.split_once(':')?;
        let data_type = Some(data_type).filter(|name| !name.is_empty());
        properties.extend(names.split(' ').map(|name| Property { name, data_type }));
    }
    (!properties.is_empty()).then_some(properties)
}

/// The properties of all the sets that a facet lists, if it names no others than standard sets.
pub fn properties_of_sets(facet: &PropertyFacet, versions: &[Version]) -> Option<Vec<Property>> {
    let mut all = Vec::new();
    for set in facet.set.as_list()? {
        all.extend(properties(set, versions)?);
    }
    Some(all)
}

/// The types that the standard gives to a facet's properties. Empty if it leaves any of them open.
pub fn data_types(facet: &PropertyFacet, versions: &[Version]) -> Vec<&'static str> {
    let properties = properties_of_sets(facet, versions).unwrap_or_default();
    let types: Option<Vec<_>> = properties
        .iter()
        .filter(|property| facet.name.matches_text(property.name))
        .map(|property| property.data_type)
        .collect();
    let mut types = types.unwrap_or_default();
    types.sort_unstable();
    types.dedup();
    types
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_complete_and_names_types_that_exist() {
        let counts = Version::ALL.map(|version| names(&[version]).count());
        assert_eq!(counts, [317, 513, 760]);
        for version in Version::ALL {
            for set in names(&[version]) {
                let properties = properties(set, &[version]).unwrap();
                for data_type in properties.iter().filter_map(|property| property.data_type) {
                    let found = version.schema().type_named(data_type);
                    assert!(found.is_some(), "{data_type} in {set} of {version:?}");
                }
            }
        }
    }
}
