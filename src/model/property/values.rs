//! The values that each class of property and quantity holds.

use super::Property;
use crate::model::Model;
use crate::model::needs::PROPERTIES;
use crate::model::records::{Record, Records, for_each_member};
use crate::model::references::{follow_id, warn_of_any_missing};
use crate::model::unit::unit_named_by;
use crate::model::value::{self, Content, Declared, Measured};
use crate::model::warnings::Warnings;
use crate::schema::Class;

/// The value of every simple quantity follows its name, description and unit.
const QUANTITY_VALUE: usize = 3;

pub struct Values<'m> {
    pub values: Vec<Measured<'m>>,
    /// Whether this is a bounded value that lacks its lower bound.
    pub lacks_lower: bool,
    /// Whether this is a bounded value that lacks its upper bound.
    pub lacks_upper: bool,
    pub is_table: bool,
}

impl Property {
    /// The values in SI units. Complex and reference properties have none.
    pub fn values(self, model: &Model) -> Values<'_> {
        let records = &model.records;
        let source = records.get(self.source);
        let of_attribute = self
            .attribute
            .map(|position| [Column::of_attribute(source, position)]);
        let columns = match &of_attribute {
            Some(column) => column,
            None => model.properties().value_layouts.columns(source),
        };
        let mut values = Vec::new();
        let mut lacks_lower = false;
        let mut lacks_upper = false;
        let mut is_table = false;
        for column in columns {
            let count_before = values.len();
            column.read(source, |value| values.push(value));
            let read = &mut values[count_before..];
            match column.role {
                Role::Plain => {}
                Role::LowerBound => lacks_lower = read.is_empty(),
                Role::UpperBound => lacks_upper = read.is_empty(),
                Role::TableColumn => is_table = true,
            }
            if read.iter().any(|value| value.kind.is_numeric()) {
                let own_unit = column.own_unit(source);
                for value in read {
                    value.convert(records, model.units.get(), own_unit);
                }
            }
        }
        Values {
            values,
            lacks_lower,
            lacks_upper,
            is_table,
        }
    }
}

/// Where the values of each population of properties or quantities are.
pub(super) struct ValueLayouts(Vec<Option<Vec<Column>>>);

impl ValueLayouts {
    pub fn new(records: &Records) -> Self {
        Self(records.by_population(|population| {
            let class = population.class?;
            class.is_any(PROPERTIES).then(|| columns_of(class))
        }))
    }

    pub fn is_property(&self, record: Record) -> bool {
        self.0[record.population_number()].is_some()
    }

    pub fn columns(&self, property: Record) -> &[Column] {
        let columns = &self.0[property.population_number()];
        columns.as_deref().unwrap_or_default()
    }
}

/// An attribute that holds a value, or a list of them.
pub(super) struct Column {
    position: usize,
    declared: Declared<'static>,
    role: Role,
    unit: UnitSource,
}

#[derive(Clone, Copy)]
enum Role {
    Plain,
    LowerBound,
    UpperBound,
    TableColumn,
}

#[derive(Clone, Copy)]
enum UnitSource {
    Project,
    /// The attribute at this position may name a unit.
    Attribute(usize),
    /// The attribute at this position may name an enumeration, which may name a unit.
    Enumeration(usize),
}

fn columns_of(class: &Class) -> Vec<Column> {
    let unit_in = |attribute| {
        let position = class.position(attribute);
        position.map_or(UnitSource::Project, UnitSource::Attribute)
    };
    let column = |attribute, role, unit| {
        Some(Column {
            position: class.position(attribute)?,
            declared: Declared::ANY_VALUE,
            role,
            unit,
        })
    };
    let columns = match class.name {
        "IfcPropertySingleValue" => vec![column("NominalValue", Role::Plain, unit_in("Unit"))],
        "IfcPropertyListValue" => vec![column("ListValues", Role::Plain, unit_in("Unit"))],
        "IfcPropertyEnumeratedValue" => {
            let enumeration = class.position("EnumerationReference");
            let unit = enumeration.map_or(UnitSource::Project, UnitSource::Enumeration);
            vec![column("EnumerationValues", Role::Plain, unit)]
        }
        "IfcPropertyTableValue" => vec![
            column("DefiningValues", Role::TableColumn, unit_in("DefiningUnit")),
            column("DefinedValues", Role::TableColumn, unit_in("DefinedUnit")),
        ],
        "IfcPropertyBoundedValue" => vec![
            column("LowerBoundValue", Role::LowerBound, unit_in("Unit")),
            column("UpperBoundValue", Role::UpperBound, unit_in("Unit")),
            column("SetPointValue", Role::Plain, unit_in("Unit")),
        ],
        _ if class.is_a("IfcPhysicalSimpleQuantity") => {
            let value = class.attributes.get(QUANTITY_VALUE);
            vec![value.map(|value| Column {
                position: QUANTITY_VALUE,
                declared: Declared::by(value),
                role: Role::Plain,
                unit: unit_in("Unit"),
            })]
        }
        _ => Vec::new(),
    };
    columns.into_iter().flatten().collect()
}

impl Column {
    /// The attribute of a predefined set at this position.
    pub fn of_attribute(set: Record, position: u8) -> Self {
        let position = usize::from(position);
        Self {
            position,
            declared: Declared::by(&set.layout().attributes[position]),
            role: Role::Plain,
            unit: UnitSource::Project,
        }
    }

    /// Visits each value as it is written, without converting its unit. Returns whether it passed
    /// over a [`Content::StrayUnknown`].
    #[inline]
    pub fn read<'m>(&self, source: Record<'m>, mut visit: impl FnMut(Measured<'m>)) -> bool {
        let records = source.records;
        let mut has_stray_unknown = false;
        for_each_member(source.value_at(self.position), |member| {
            match value::read(records, member, self.declared) {
                Content::Simple(value) => visit(value),
                Content::StrayUnknown => has_stray_unknown = true,
                Content::Null | Content::Empty | Content::Opaque => {}
            }
        });
        has_stray_unknown
    }

    /// The id of the unit that overrides the project's.
    fn own_unit(&self, source: Record) -> Option<u64> {
        match self.unit {
            UnitSource::Project => None,
            UnitSource::Attribute(position) => source.value_at(position).reference(),
            UnitSource::Enumeration(position) => {
                let enumeration = source.value_at(position).reference()?;
                unit_named_by(source.records, enumeration, "Unit")
            }
        }
    }

    /// Follows the references that [`Column::own_unit`] does.
    #[inline]
    pub fn warn_of_lost_unit(&self, source: Record, warnings: &mut Warnings) {
        let (UnitSource::Attribute(position) | UnitSource::Enumeration(position)) = self.unit
        else {
            return;
        };
        if let Some(id) = source.value_at(position).reference()
            && let Some(referred) = follow_id(source, id, warnings)
            && matches!(self.unit, UnitSource::Enumeration(_))
        {
            warn_of_any_missing(referred, "Unit", warnings);
        }
    }
}
