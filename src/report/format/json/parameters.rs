//! A facet as data, in the shape of [`v1`].

use super::v1;
use crate::findings::{Allowed, EntityParameters, Parameters};

impl<'a> From<Parameters<'a>> for v1::Parameters<'a> {
    fn from(parameters: Parameters<'a>) -> Self {
        match parameters {
            Parameters::Entity(entity) => Self::Entity(entity.into()),
            Parameters::PartOf { relations, entity } => Self::PartOf {
                relations: relations
                    .iter()
                    .map(|relation| relation.keyword())
                    .collect(),
                entity: entity.map(Into::into),
            },
            Parameters::Attribute { name, value } => Self::Attribute {
                name: name.into(),
                value: value.map(Into::into),
            },
            Parameters::Property {
                property_set,
                base_name,
                data_type,
                value,
            } => Self::Property {
                property_set: property_set.into(),
                base_name: base_name.into(),
                data_type,
                value: value.map(Into::into),
            },
            Parameters::Classification { system, value } => Self::Classification {
                system: system.map(Into::into),
                value: value.map(Into::into),
            },
            Parameters::Material { value } => Self::Material {
                value: value.map(Into::into),
            },
        }
    }
}

impl<'a> From<EntityParameters<'a>> for v1::Entity<'a> {
    fn from(entity: EntityParameters<'a>) -> Self {
        Self {
            name: entity.name.into(),
            predefined_type: entity.predefined_type.map(Into::into),
            includes_subclasses: entity.includes_subclasses,
        }
    }
}

impl<'a> From<Allowed<'a>> for v1::Allowed<'a> {
    fn from(allowed: Allowed<'a>) -> Self {
        let limits = allowed.limits.into_iter().map(|limit| v1::Limit {
            kind: limit.kind.name(),
            value: limit.value,
        });
        Self {
            values: allowed.values,
            patterns: allowed.patterns,
            limits: limits.collect(),
            alternatives: allowed.alternatives.into_iter().map(Into::into).collect(),
        }
    }
}
