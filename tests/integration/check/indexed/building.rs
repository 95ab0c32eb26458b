//! Random walls and types with few distinct names and values, so that much is shared.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::model;

/// Some differ only in case or spaces, which an index files together and a judge must tell apart.
pub const TEXTS: &[&str] = &["A", "a", "A B", "AB", "C"];
pub const SETS: &[&str] = &["Common", "common", "Extra"];
pub const PROPERTIES: &[&str] = &["Mark", "mark", "Rating"];
pub const SYSTEMS: &[&str] = &["Uniclass", "NL-SfB"];

#[derive(Clone, Debug)]
pub enum Value {
    Label(&'static str),
    Text(&'static str),
    Integer(i64),
    Null,
}

#[derive(Clone, Debug)]
pub struct Property {
    pub name: &'static str,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub struct Set {
    pub name: &'static str,
    pub properties: Vec<Property>,
}

#[derive(Clone, Debug)]
pub struct Classification {
    pub system: &'static str,
    pub code: &'static str,
}

/// What both a wall and a wall type can have.
#[derive(Clone, Debug)]
pub struct Data {
    pub sets: Vec<Set>,
    pub material: Option<&'static str>,
    pub classification: Option<Classification>,
}

#[derive(Clone, Debug)]
pub struct Wall {
    pub name: Option<&'static str>,
    /// A user-defined predefined type.
    pub kind: Option<&'static str>,
    pub has_type: bool,
    pub own: Data,
}

/// The STEP id of a wall is its position plus one.
#[derive(Clone, Debug)]
pub struct Building {
    pub walls: Vec<Wall>,
    pub wall_type: Data,
}

/// Gives each record the next STEP id.
#[derive(Default)]
struct Writer {
    records: String,
    count: usize,
}

impl Building {
    pub fn to_model(&self) -> String {
        let mut writer = Writer::default();
        let mut walls = Vec::new();
        for wall in &self.walls {
            let item = if wall.kind.is_some() {
                ".USERDEFINED."
            } else {
                "$"
            };
            let name = text(wall.name);
            let kind = text(wall.kind);
            walls.push(writer.add(format!("IFCWALL(@,{name},$,{kind},$,$,$,{item})")));
        }
        let sets: Vec<_> = self
            .wall_type
            .sets
            .iter()
            .map(|set| writer.add_set(set))
            .collect();
        let sets = if sets.is_empty() {
            "$".to_owned()
        } else {
            format!("({})", sets.join(","))
        };
        let wall_type = writer.add(format!("IFCWALLTYPE(@,$,$,$,{sets},$,$,$,.NOTDEFINED.)"));
        writer.associate(&wall_type, &self.wall_type);

        for (wall, id) in self.walls.iter().zip(&walls) {
            if wall.has_type {
                writer.add(format!("IFCRELDEFINESBYTYPE(@,$,$,({id}),{wall_type})"));
            }
            for set in &wall.own.sets {
                let set = writer.add_set(set);
                writer.add(format!("IFCRELDEFINESBYPROPERTIES(@,$,$,({id}),{set})"));
            }
            writer.associate(id, &wall.own);
        }
        model(&writer.records)
    }
}

fn text(text: Option<&str>) -> String {
    text.map_or("$".to_owned(), |text| format!("'{text}'"))
}

impl Writer {
    /// Returns a reference to the record.
    fn add(&mut self, record: String) -> String {
        self.count += 1;
        self.records += &format!("#{}={record};\n", self.count);
        format!("#{}", self.count)
    }

    fn add_set(&mut self, set: &Set) -> String {
        let mut members = Vec::new();
        for Property { name, value } in &set.properties {
            let value = match value {
                Value::Label(text) => format!("IFCLABEL('{text}')"),
                Value::Text(text) => format!("IFCTEXT('{text}')"),
                Value::Integer(integer) => format!("IFCINTEGER({integer})"),
                Value::Null => "$".to_owned(),
            };
            members.push(self.add(format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)")));
        }
        self.add(format!(
            "IFCPROPERTYSET(@,'{}',$,({}))",
            set.name,
            members.join(",")
        ))
    }

    fn associate(&mut self, owner: &str, data: &Data) {
        if let Some(name) = data.material {
            let material = self.add(format!("IFCMATERIAL('{name}',$,$)"));
            self.add(format!(
                "IFCRELASSOCIATESMATERIAL(@,$,$,({owner}),{material})"
            ));
        }
        if let Some(Classification { system, code }) = data.classification {
            let system = self.add(format!("IFCCLASSIFICATION($,$,$,'{system}',$,$,$)"));
            let code = self.add(format!(
                "IFCCLASSIFICATIONREFERENCE($,'{code}',$,{system},$,$)"
            ));
            self.add(format!(
                "IFCRELASSOCIATESCLASSIFICATION(@,$,$,({owner}),{code})"
            ));
        }
    }
}

pub fn buildings() -> impl Strategy<Value = Building> {
    let maybe_text = || option::of(select(TEXTS));
    let wall = (maybe_text(), maybe_text(), any::<bool>(), data());
    let wall = wall.prop_map(|(name, kind, has_type, own)| Wall {
        name,
        kind,
        has_type,
        own,
    });
    (vec(wall, 1..16), data()).prop_map(|(walls, wall_type)| Building { walls, wall_type })
}

fn data() -> impl Strategy<Value = Data> {
    let classification = (select(SYSTEMS), select(TEXTS));
    let classification = classification.prop_map(|(system, code)| Classification { system, code });
    let parts = (
        vec(sets(), 0..4),
        option::of(select(TEXTS)),
        option::of(classification),
    );
    parts.prop_map(|(sets, material, classification)| Data {
        sets,
        material,
        classification,
    })
}

fn sets() -> impl Strategy<Value = Set> {
    let value = prop_oneof![
        4 => select(TEXTS).prop_map(Value::Label),
        1 => select(TEXTS).prop_map(Value::Text),
        2 => (0..4i64).prop_map(Value::Integer),
        1 => Just(Value::Null),
    ];
    let property = (select(PROPERTIES), value).prop_map(|(name, value)| Property { name, value });
    (select(SETS), vec(property, 1..4)).prop_map(|(name, properties)| Set { name, properties })
}
