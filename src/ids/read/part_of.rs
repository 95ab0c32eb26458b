//! `<partOf>` in its three published forms.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::fix::{Caveat, Fix};
use crate::ids::xml::{Attribute, Element};
use crate::ids::{EntityFacet, Level, PartOfFacet};
use crate::schema::{Relation, Relations};
use crate::suggest;

const ASSEMBLY: &str = "IfcElementAssembly";
/// The wholes of IDS 0.6: an assembly, and 15 kinds of group.
const WHOLES_OF_0_6: [&str; 16] = [
    ASSEMBLY,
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
/// The IDS manual and some editors write these, although the IDS schema does not list them.
const HALVES_OF_OPENINGS: [Relations; 2] = [
    Relations::of(&[Relation::Voids]),
    Relations::of(&[Relation::Fills]),
];

impl Reader<'_> {
    pub(super) fn part_of(&mut self, element: &Element) -> Option<PartOfFacet> {
        self.sequence(element, &["entity"]);
        if let Some(class) = element.attribute("entity") {
            return self.part_of_0_6(element, class);
        }
        let relations = match self.relation_attribute(element) {
            Some(attribute) => self.relations(attribute),
            None => Some(Relations::ALL),
        };
        let whole = match element.child("entity") {
            Some(entity) => Some(self.whole(entity)?),
            None => {
                self.any_whole(element);
                None
            }
        };
        Some(PartOfFacet {
            relations: relations?,
            whole,
        })
    }

    /// The earliest files of IDS 0.9 put the relation on the entity.
    fn relation_attribute<'e>(&mut self, element: &'e Element) -> Option<&'e Attribute<'e>> {
        let own = element.attribute("relation");
        let entity = element.child("entity");
        let Some(on_entity) = entity.and_then(|entity| entity.attribute("relation")) else {
            return own;
        };
        let editor = self.editor;
        let fix = Fix::new([
            editor.add_attributes(element, &[("relation", &on_entity.value)]),
            editor.remove_attribute(on_entity),
        ]);
        self.older_form(&on_entity.span, "`relation` on <entity>", "it on <partOf>")
            .fixed_by(fix);
        if own.is_some() {
            let message = "the relation is given twice";
            let help = "keep the one on <partOf>";
            self.invalid(ProblemCode::Repeated, &on_entity.span, message, help);
        }
        own.or(Some(on_entity))
    }

    fn any_whole(&mut self, element: &Element) {
        let editor = self.editor;
        let name = editor.element(element, "name", editor.restriction("pattern", &[".*"]));
        let entity = editor.element(element, "entity", name);
        let successor = "an <entity> whose name has the pattern `.*`";
        self.older_form(&element.span, "a partOf with no entity", successor)
            .fixed_by(Fix::new(editor.append_child(element, &entity)));
    }

    fn whole(&mut self, entity: &Element) -> Option<EntityFacet> {
        self.attributes_of_any_age(entity, &[], &["relation"]);
        if entity.child("simpleValue").is_none() && entity.child("restriction").is_none() {
            return self.entity(entity);
        }
        let fix = Fix::new(self.editor.wrap_children(entity, "name"));
        let successor = "<entity><name>…</name></entity>";
        self.older_form(&entity.span, "a value directly in <entity>", successor)
            .fixed_by(fix);
        Some(EntityFacet {
            name: self.class_names(entity)?,
            predefined_type: None,
            includes_subclasses: false,
        })
    }

    fn part_of_0_6(&mut self, element: &Element, class: &Attribute) -> Option<PartOfFacet> {
        if element.child("entity").is_some() || element.attribute("relation").is_some() {
            let message = "this partOf mixes the form of IDS 0.6 with a later one";
            let help = "remove the `entity` attribute, and name the whole in a nested <entity>";
            self.invalid(ProblemCode::Repeated, &class.span, message, help);
        }
        let written = class.value.trim();
        let is_written = |name: &&str| name.eq_ignore_ascii_case(written);
        let Some(name) = WHOLES_OF_0_6.into_iter().find(is_written) else {
            self.unknown_whole_of_0_6(class);
            return None;
        };
        let relation = if name == ASSEMBLY {
            Relation::Aggregates
        } else {
            Relation::AssignsToGroup
        };

        let keyword = relation.keyword();
        let entity = self.entity_with_subclasses(element, name);
        let fix = entity.map(|entity| {
            let mut edits = self.editor.append_child(element, &entity);
            edits.push(self.editor.replace_attribute(class, "relation", keyword));
            let mut fix = Fix::new(edits);
            fix.caveat = self
                .has_subclasses(name)
                .then_some(Caveat::SubclassesListed);
            fix
        });
        let mut successor = format!(
            "<partOf relation=\"{keyword}\"> around an <entity> that lists {} and any subclasses",
            name.to_ascii_uppercase()
        );
        if self.has_unknown_version {
            successor += "; these depend on the schema, so correct the ifcVersion first";
        } else if fix.is_none() {
            successor += "; these differ by schema, so give each ifcVersion its own specification";
        }
        let problem = self.older_form(&class.span, "`entity` as an attribute", &successor);
        problem.fix = fix;
        Some(PartOfFacet {
            relations: Relations::of(&[relation]),
            whole: Some(EntityFacet::with_subclasses(name)),
        })
    }

    fn has_subclasses(&self, name: &str) -> bool {
        let mut classes = self.schemas().flat_map(|schema| &schema.classes);
        classes.any(|class| class.name != name && class.is_a(name))
    }

    fn unknown_whole_of_0_6(&mut self, class: &Attribute) {
        let written = class.value.trim();
        // The name of another class is no slip.
        let meant = suggest::nearest(written, WHOLES_OF_0_6).filter(|_| !self.is_class(written));
        let message =
            format!("`{written}` is none of the 16 wholes that this form of partOf allows");
        let help = suggest::question_or(meant, "use the 1.0 form, with a nested <entity>");
        self.invalid(ProblemCode::UnknownClass, &class.span, message, help);
    }

    fn relations(&mut self, attribute: &Attribute) -> Option<Relations> {
        let words: Vec<_> = attribute.value.split_whitespace().collect();
        let written = words.join(" ");
        let mut known = PartOfFacet::RELATIONS.into_iter().chain(HALVES_OF_OPENINGS);
        let is_written = |known: &Relations| known.keywords().eq_ignore_ascii_case(&written);
        let Some(relations) = known.find(is_written) else {
            self.unknown_relation(attribute, &written);
            return None;
        };
        self.keyword_attribute(attribute, &relations.keywords());
        if HALVES_OF_OPENINGS.contains(&relations) {
            let alone = relations.keywords();
            let both = Relations::OPENINGS.keywords();
            let message = format!("the IDS 1.0 schema does not list {alone} alone");
            let help = format!("IDS 1.0 writes relation=\"{both}\", which allows both");
            let code = ProblemCode::RelationAlone;
            self.report(Level::Dated, code, &attribute.span, message, help);
        }
        Some(relations)
    }

    fn unknown_relation(&mut self, attribute: &Attribute, written: &str) {
        let names = PartOfFacet::RELATIONS.map(Relations::keywords);
        // The name of another relation is no slip.
        let meant = suggest::nearest(written, names.iter().map(String::as_str))
            .filter(|_| !self.is_class(written));
        let otherwise = format!(
            "use one of `{}`, or leave it out to allow all six",
            names.join("`, `")
        );
        let message = format!("partOf has no relation `{written}`");
        let help = suggest::question_or(meant, &otherwise);
        self.invalid(ProblemCode::UnknownRelation, &attribute.span, message, help);
    }
}
