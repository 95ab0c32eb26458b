//! `<partOf>` in its three published forms.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::xml::{Attribute, Element};
use crate::ids::{EntityFacet, Level, PartOfFacet, suggest};
use crate::schema::{Relation, Relations};
use crate::xsd::Constraint;

const ASSEMBLY: &str = "IfcElementAssembly";
/// With `ASSEMBLY`, the 16 wholes of IDS 0.6.
const GROUPS: [&str; 15] = [
    "IfcAsset",
    "IfcBuildingSystem",
    "IfcBuiltSystem",
    "IfcCondition",
    "IfcDistributionCircuit",
    "IfcDistributionSystem",
    "IfcElectricalCircuit",
    "IfcGroup",
    "IfcInventory",
    "IfcStructuralAnalysisModel",
    "IfcStructuralLoadCase",
    "IfcStructuralLoadGroup",
    "IfcStructuralResultGroup",
    "IfcSystem",
    "IfcZone",
];

impl Reader {
    pub(super) fn part_of(&mut self, element: &Element) -> Option<PartOfFacet> {
        self.sequence(element, &["entity"]);
        let entity = element.child("entity");
        let on_entity = entity.and_then(|entity| entity.attribute("relation"));
        let given = [element.attribute("relation"), on_entity];
        if let Some(class) = element.attribute("entity") {
            if entity.is_some() || given[0].is_some() {
                let message = "this partOf mixes the form of IDS 0.6 with a later one";
                self.report(
                    Level::Invalid,
                    ProblemCode::Repeated,
                    &class.span,
                    message,
                    "remove the `entity` attribute",
                );
            }
            return self.part_of_0_6(class);
        }
        if let Some(relation) = on_entity {
            self.older_form(&relation.span, "`relation` on <entity>", "it on <partOf>");
        }
        if let [Some(_), Some(second)] = given {
            self.report(
                Level::Invalid,
                ProblemCode::Repeated,
                &second.span,
                "the relation is given twice",
                "keep the one on <partOf>",
            );
        }
        let relations = given
            .into_iter()
            .flatten()
            .next()
            .map_or(Some(Relations::ALL), |relation| self.relations(relation));
        let Some(entity) = entity else {
            self.older_form(
                &element.span,
                "a partOf with no entity",
                "an <entity> whose name has the pattern `.*`",
            );
            return Some(PartOfFacet {
                relations: relations?,
                whole: None,
            });
        };
        self.attributes(entity, &["relation"]);
        let whole = if entity
            .child("simpleValue")
            .or(entity.child("restriction"))
            .is_some()
        {
            self.older_form(
                &entity.span,
                "a value directly in <entity>",
                "<entity><name>…</name></entity>",
            );
            EntityFacet {
                name: self.class_names(entity)?,
                predefined_type: None,
                includes_subclasses: false,
            }
        } else {
            self.entity(entity)?
        };
        Some(PartOfFacet {
            relations: relations?,
            whole: Some(whole),
        })
    }

    fn part_of_0_6(&mut self, class: &Attribute) -> Option<PartOfFacet> {
        let (written, allowed) = (class.value.trim(), GROUPS.into_iter().chain([ASSEMBLY]));
        let Some(name) = allowed
            .clone()
            .find(|name| name.eq_ignore_ascii_case(written))
        else {
            let help =
                suggest::remedy(written, allowed, "use the 1.0 form, with a nested <entity>");
            let message =
                format!("`{written}` is none of the 16 wholes that this form of partOf allows");
            self.report(
                Level::Invalid,
                ProblemCode::UnknownClass,
                &class.span,
                message,
                help,
            );
            return None;
        };
        let relation = if name == ASSEMBLY {
            Relation::Aggregates
        } else {
            Relation::AssignsToGroup
        };
        let upper = name.to_ascii_uppercase();
        let successor = format!(
            "<partOf relation=\"{}\"><entity><name><simpleValue>{upper}</simpleValue></name></entity></partOf>, and lists any subclasses",
            relation.keyword()
        );
        self.older_form(&class.span, "`entity` as an attribute", &successor);
        let whole = EntityFacet {
            name: Constraint::simple(upper),
            predefined_type: None,
            includes_subclasses: true,
        };
        Some(PartOfFacet {
            relations: Relations::of(&[relation]),
            whole: Some(whole),
        })
    }

    fn relations(&mut self, attribute: &Attribute) -> Option<Relations> {
        let written = attribute
            .value
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        let choices = Relation::PART_WHOLE
            .map(|relation| Relations::of(&[relation]))
            .into_iter()
            .chain([Relations::OPENINGS]);
        let Some(relations) = choices
            .clone()
            .find(|choice| choice.keywords().eq_ignore_ascii_case(&written))
        else {
            let names: Vec<_> = choices.map(Relations::keywords).collect();
            let otherwise = format!(
                "use one of {}, or leave it out to allow all six",
                names[..6].join(", ")
            );
            let help = suggest::remedy(&written, names.iter().map(String::as_str), &otherwise);
            self.report(
                Level::Invalid,
                ProblemCode::UnknownRelation,
                &attribute.span,
                format!("partOf has no relation `{written}`"),
                help,
            );
            return None;
        };
        self.spelling(&attribute.span, &written, &relations.keywords());
        if relations != Relations::OPENINGS
            && relations
                .iter()
                .all(|relation| Relations::OPENINGS.contains(relation))
        {
            let message = format!(
                "the IDS 1.0 schema does not list {} alone",
                relations.keywords()
            );
            let help = format!(
                "IDS 1.0 writes relation=\"{}\", which allows both",
                Relations::OPENINGS.keywords()
            );
            self.report(
                Level::Dated,
                ProblemCode::RelationAlone,
                &attribute.span,
                message,
                help,
            );
        }
        Some(relations)
    }
}
