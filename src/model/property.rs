//! Property sets, quantity sets and predefined sets, behind one view.

use std::borrow::Cow;

use ifc_step_parser::Value;

use super::element::members;
use super::links::{pairs_of_relations, read_each, related, warn_of_any_missing};
use super::{
    ClassInstances, Content, Element, Instance, Links, Measured, Model, NOT_LOADED, Needs, Warnings,
};

/// The attribute that lists a set's members, in each class of set that has one.
const MEMBER_LISTS: [&str; 4] = [
    "HasProperties",
    "Quantities",
    "Properties",
    "ExtendedProperties",
];
/// The attributes of a predefined set that are not properties.
const NOT_PROPERTIES: [&str; 6] = [
    "GlobalId",
    "OwnerHistory",
    "Name",
    "Description",
    "Material",
    "ProfileDefinition",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Property {
    pub set: Instance,
    /// The property or quantity. In a predefined set, the set itself.
    source: Instance,
    /// In a predefined set, the position of the attribute.
    slot: Option<u8>,
}

pub struct Values<'m> {
    pub values: Vec<Measured<'m>>,
    /// Whether this is a bounded value that lacks a bound.
    pub is_open: bool,
    pub is_table: bool,
}

fn has_unit(population: &ClassInstances) -> bool {
    population.class.is_some_and(|class| {
        class.is_any(&["IfcProperty", "IfcPhysicalQuantity"]) && class.position("Unit").is_some()
    })
}

/// Links only the sets that can matter: those with a wanted name or a kept member.
pub(super) fn link_sets(model: &Model, needs: &dyn Needs, warnings: &mut Warnings) -> Links {
    let sets = model.instances_where(|population| {
        ["IfcPropertySet", "IfcElementQuantity"].contains(&population.name.as_str())
    });
    let idle = read_each(model, &sets, warnings, |set, idle, warnings| {
        let has_member = set
            .member_list()
            .is_some_and(|list| related(set, list, warnings).count() > 0);
        idle.extend((!has_member && !needs.reads_set(&set.set_name())).then_some(set.instance));
    });
    read_each::<()>(
        model,
        &model.instances_where(has_unit),
        warnings,
        |property, _, warnings| _ = warn_of_any_missing(property, "Unit", warnings),
    );
    let mut is_idle = vec![false; model.table.len()];
    idle.iter()
        .flatten()
        .for_each(|set| is_idle[set.0 as usize] = true);
    let matters = |set: Element| !is_idle[set.instance.0 as usize];

    let mut pairs = pairs_of_relations(
        model,
        ("IfcRelDefinesByProperties", "RelatingPropertyDefinition"),
        matters,
        warnings,
    );
    pairs.extend(read_each(
        model,
        &model.instances_of_class("IfcTypeObject"),
        warnings,
        |owner, pairs, warnings| {
            pairs.extend(
                related(owner, "HasPropertySets", warnings)
                    .filter(|&set| matters(set))
                    .map(|set| (owner.instance, set.instance)),
            );
        },
    ));
    let of_resources = model
        .all("IfcMaterialProperties")
        .chain(model.all("IfcProfileProperties"));
    let owners = |set: Element<'_>| {
        set.referred("Material")
            .chain(set.referred("ProfileDefinition"))
            .map(|owner| (owner.instance, set.instance))
            .collect::<Vec<_>>()
    };
    pairs.push(of_resources.flat_map(owners).collect());
    Links::new(&pairs)
}

impl<'m> Element<'m> {
    /// The sets of this instance itself, without its type's.
    pub fn own_property_sets(self) -> impl Iterator<Item = Self> {
        let links = self.model.property_sets.as_ref().expect(NOT_LOADED);
        links
            .targets(self.instance)
            .iter()
            .map(move |&set| self.model.element(set))
    }

    /// A set without a name goes by its class, as the material properties of IFC2X3 must.
    pub fn set_name(self) -> Cow<'m, str> {
        self.overridden_set()
            .unwrap_or(self)
            .name()
            .unwrap_or(self.class_name().into())
    }

    /// The members of this set, apart from those that were dropped for their name.
    pub fn properties(self) -> Vec<Property> {
        let Some(set) = self.overridden_set() else {
            return self.listed_properties();
        };
        let overriding = self.referred("OverridingProperties");
        let mut properties: Vec<_> = overriding
            .map(|source| Property {
                set: set.instance,
                source: source.instance,
                slot: None,
            })
            .collect();
        let names: foldhash::HashSet<_> = properties
            .iter()
            .map(|property| property.name(self.model))
            .collect();
        properties.extend(
            set.listed_properties()
                .into_iter()
                .filter(|property| !names.contains(&property.name(self.model))),
        );
        properties
    }

    fn member_list(self) -> Option<&'static str> {
        self.layout()
            .iter()
            .rev()
            .map(|attribute| attribute.name)
            .find(|name| MEMBER_LISTS.contains(name))
    }

    fn listed_properties(self) -> Vec<Property> {
        let property = |source, slot| Property {
            set: self.instance,
            source,
            slot,
        };
        match self.member_list() {
            Some(list) => self
                .referred(list)
                .map(|source| property(source.instance, None))
                .collect(),
            None => {
                let slots = self
                    .layout()
                    .iter()
                    .zip(0..)
                    .filter(|(attribute, _)| !NOT_PROPERTIES.contains(&attribute.name));
                let filled = slots
                    .filter(|&(_, slot)| !matches!(self.value_at(usize::from(slot)), Value::Null));
                filled
                    .map(|(_, slot)| property(self.instance, Some(slot)))
                    .collect()
            }
        }
    }

    /// In IFC2X3 a relation can stand for a set with some of its properties replaced.
    fn overridden_set(self) -> Option<Self> {
        (self.class_name() == "IfcRelOverridesProperties")
            .then(|| self.referred("RelatingPropertyDefinition").next())?
    }
}

impl Property {
    pub fn name(self, model: &Model) -> Cow<'_, str> {
        let source = model.element(self.source);
        match self.slot {
            Some(slot) => source.layout()[usize::from(slot)].name.into(),
            None => source.name().unwrap_or_default(),
        }
    }

    /// Complex and reference properties have none.
    pub fn values(self, model: &Model) -> Values<'_> {
        let source = model.element(self.source);
        let mut values = Vec::new();
        let mut read = |attribute: &str, unit: Option<u64>| {
            let declared = source
                .layout()
                .iter()
                .find(|own| own.name == attribute)
                .map_or("", |own| own.type_name);
            let count_before = values.len();
            for member in members(source.value(attribute)) {
                if let Content::Simple(value) = model.content(member, declared, unit) {
                    values.push(value);
                }
            }
            values.len() > count_before
        };
        let unit = |attribute| source.ids_in(attribute).next();
        let is_whole = match (self.slot, source.class_name()) {
            (Some(slot), _) => read(source.layout()[usize::from(slot)].name, None),
            (_, "IfcPropertySingleValue") => read("NominalValue", unit("Unit")),
            (_, "IfcPropertyListValue") => read("ListValues", unit("Unit")),
            (_, "IfcPropertyEnumeratedValue") => read(
                "EnumerationValues",
                source
                    .referred("EnumerationReference")
                    .find_map(|enumeration| enumeration.ids_in("Unit").next()),
            ),
            (_, "IfcPropertyTableValue") => {
                read("DefiningValues", unit("DefiningUnit"))
                    | read("DefinedValues", unit("DefinedUnit"))
            }
            (_, "IfcPropertyBoundedValue") => {
                let has_both =
                    read("LowerBoundValue", unit("Unit")) & read("UpperBoundValue", unit("Unit"));
                read("SetPointValue", unit("Unit"));
                has_both
            }
            // The value of every simple quantity follows its name, description and unit.
            _ if source.is_a("IfcPhysicalSimpleQuantity") => source
                .layout()
                .get(3)
                .is_some_and(|value| read(value.name, unit("Unit"))),
            _ => false,
        };
        Values {
            values,
            is_open: !is_whole,
            is_table: source.class_name() == "IfcPropertyTableValue",
        }
    }
}
