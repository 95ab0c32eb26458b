//! Random facets, and what the rules say of each on one wall, read with no index or cache.

use std::collections::BTreeSet;

use ids_partof::findings::Cardinality;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use super::building::{Building, Data, PROPERTIES, Property, SETS, SYSTEMS, TEXTS, Value, Wall};
use crate::support;

/// A constraint on text.
#[derive(Clone, Copy, Debug)]
pub enum Wanted {
    Exactly(&'static str),
    Either(&'static str, &'static str),
    StartingWith(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub enum WantedValue {
    Any,
    Label(Wanted),
    IntegerAtLeast(i64),
}

#[derive(Clone, Copy, Debug)]
pub enum Facet {
    Name(Wanted),
    PredefinedType(Wanted),
    Material(Wanted),
    Classification {
        system: &'static str,
        code: Option<Wanted>,
    },
    Property {
        set: Wanted,
        name: Wanted,
        value: WantedValue,
    },
}

/// What a facet makes of one of the things that it is about.
#[derive(Clone, Copy, PartialEq)]
enum Seen {
    Complies,
    Absent,
    Differs,
}

impl Wanted {
    fn admits(self, text: &str) -> bool {
        match self {
            Self::Exactly(wanted) => text == wanted,
            Self::Either(one, other) => text == one || text == other,
            Self::StartingWith(start) => text.starts_with(start),
        }
    }

    fn sees(self, found: Option<&str>) -> Seen {
        match found {
            None => Seen::Absent,
            Some(found) if self.admits(found) => Seen::Complies,
            Some(_) => Seen::Differs,
        }
    }

    fn to_parameter(self) -> String {
        match self {
            Self::Exactly(wanted) => wanted.to_owned(),
            Self::Either(one, other) => format!("enumeration={one};enumeration={other}"),
            Self::StartingWith(start) => format!("pattern={start}.*"),
        }
    }
}

impl WantedValue {
    fn sees(self, found: &Value) -> Seen {
        let complies = match (self, found) {
            (_, Value::Null) => return Seen::Absent,
            (Self::Any, _) => true,
            (Self::Label(wanted), Value::Label(text)) => wanted.admits(text),
            (Self::IntegerAtLeast(least), Value::Integer(integer)) => *integer >= least,
            _ => false,
        };
        if complies {
            Seen::Complies
        } else {
            Seen::Differs
        }
    }
}

impl Facet {
    pub fn is_met(self, cardinality: Cardinality, wall: &Wall, building: &Building) -> bool {
        let of_type = wall.has_type.then_some(&building.wall_type);
        let seen = self.look_at(wall, of_type);
        match cardinality {
            Cardinality::Required => seen.iter().all(|&seen| seen == Seen::Complies),
            Cardinality::Optional => !seen.contains(&Seen::Differs),
            Cardinality::Prohibited => !seen.contains(&Seen::Complies),
        }
    }

    fn look_at(self, wall: &Wall, of_type: Option<&Data>) -> Vec<Seen> {
        match self {
            Self::Name(wanted) => vec![wanted.sees(wall.name)],
            Self::PredefinedType(wanted) => vec![wanted.sees(wall.kind)],
            Self::Material(wanted) => {
                let inherited = of_type.and_then(|data| data.material);
                vec![wanted.sees(wall.own.material.or(inherited))]
            }
            Self::Classification { system, code } => {
                let own_first = [Some(&wall.own), of_type].into_iter().flatten();
                let found = own_first
                    .filter_map(|data| data.classification.as_ref())
                    .find(|found| found.system == system);
                let wanted = code.unwrap_or(Wanted::StartingWith(""));
                vec![wanted.sees(found.map(|found| found.code))]
            }
            Self::Property { set, name, value } => {
                look_at_properties(set, name, value, &wall.own, of_type)
            }
        }
    }

    pub fn to_xml(self) -> String {
        match self {
            Self::Name(wanted) => support::attribute("Name", &wanted.to_parameter()),
            Self::PredefinedType(wanted) => {
                support::entity(&format!("IFCWALL/{}", wanted.to_parameter()))
            }
            Self::Material(wanted) => support::material(&wanted.to_parameter()),
            Self::Classification { system, code } => {
                support::classification(system, &code.map(Wanted::to_parameter).unwrap_or_default())
            }
            Self::Property { set, name, value } => {
                let (data_type, value) = match value {
                    WantedValue::Any => ("", String::new()),
                    WantedValue::Label(wanted) => ("IFCLABEL", wanted.to_parameter()),
                    WantedValue::IntegerAtLeast(least) => {
                        ("IFCINTEGER", format!("minInclusive={least}"))
                    }
                };
                support::property(&set.to_parameter(), &name.to_parameter(), data_type, &value)
            }
        }
    }
}

fn look_at_properties(
    set: Wanted,
    name: Wanted,
    value: WantedValue,
    own: &Data,
    of_type: Option<&Data>,
) -> Vec<Seen> {
    let all_sets = [Some(own), of_type]
        .into_iter()
        .flatten()
        .flat_map(|data| &data.sets);
    let set_names: BTreeSet<_> = all_sets
        .map(|set| set.name)
        .filter(|name| set.admits(name))
        .collect();
    let mut seen = Vec::new();
    for set_name in set_names {
        let own_properties = properties_in(own, set_name);
        let mut properties = of_type
            .map(|data| properties_in(data, set_name))
            .unwrap_or_default();
        properties.retain(|inherited| own_properties.iter().all(|own| own.name != inherited.name));
        properties.extend(own_properties);
        properties.retain(|property| name.admits(property.name));
        if properties.is_empty() {
            seen.push(Seen::Absent);
        }
        seen.extend(
            properties
                .iter()
                .map(|property| value.sees(&property.value)),
        );
    }
    if seen.is_empty() {
        seen.push(Seen::Absent);
    }
    seen
}

fn properties_in<'a>(data: &'a Data, set_name: &str) -> Vec<&'a Property> {
    let namesakes = data.sets.iter().filter(|set| set.name == set_name);
    namesakes.flat_map(|set| &set.properties).collect()
}

fn wanted(texts: &'static [&'static str]) -> impl Strategy<Value = Wanted> {
    prop_oneof![
        4 => select(texts).prop_map(Wanted::Exactly),
        1 => (select(texts), select(texts)).prop_map(|(one, other)| Wanted::Either(one, other)),
        1 => select(texts).prop_map(|text| Wanted::StartingWith(&text[..1])),
    ]
}

/// Several facets that differ only in their value, as those of a catalogue do.
pub fn like_facets() -> impl Strategy<Value = Vec<Facet>> {
    let names = (wanted(SETS), wanted(PROPERTIES), select(SYSTEMS));
    let values = (wanted(TEXTS), option::of(0..4i64));
    let values = prop::collection::vec(values, 6..9);
    (0..7, names, values).prop_map(|(kind, (set, name, system), values)| {
        let facet = |(text, least): (Wanted, Option<i64>)| match (kind, least) {
            (0, _) => Facet::Name(text),
            (1, _) => Facet::PredefinedType(text),
            (2, _) => Facet::Material(text),
            (3, _) => Facet::Classification {
                system,
                code: least.map(|_| text),
            },
            (4, Some(least)) => Facet::Property {
                set,
                name,
                value: WantedValue::IntegerAtLeast(least),
            },
            (4, None) => Facet::Property {
                set,
                name,
                value: WantedValue::Any,
            },
            _ => Facet::Property {
                set,
                name,
                value: WantedValue::Label(text),
            },
        };
        values.into_iter().map(facet).collect()
    })
}
