//! Writes IDS 1.0 from plain data. What the IDS schema cannot hold is refused, never bent.

use super::markup::{self, IDS_NAMESPACE, SCHEMA_LOCATION, XS_NAMESPACE, XSI_NAMESPACE};
use super::{Cardinality, PartOfFacet};
use crate::schema::{Relations, Version};

#[derive(Clone, Debug)]
pub struct Document {
    pub title: String,
    pub description: Option<String>,
    pub specifications: Vec<Specification>,
}

#[derive(Clone, Debug)]
pub struct Specification {
    pub name: String,
    pub description: Option<String>,
    /// With no version, all three are declared.
    pub versions: Vec<Version>,
    pub cardinality: Cardinality,
    /// The facets that select, in any order.
    pub applicability: Vec<Facet>,
    pub requirements: Vec<Requirement>,
}

#[derive(Clone, Debug)]
pub struct Requirement {
    pub facet: Facet,
    pub cardinality: Cardinality,
}

#[derive(Clone, Debug)]
pub enum Facet {
    Entity(Entity),
    PartOf {
        relations: Relations,
        whole: Entity,
    },
    Attribute {
        name: String,
        /// The alternatives. With none, any value will do.
        values: Vec<String>,
    },
}

#[derive(Clone, Debug)]
pub struct Entity {
    /// The alternatives, in any letter case. With none, any class will do.
    pub classes: Vec<String>,
    pub predefined_type: Option<String>,
}

/// What IDS 1.0 cannot say.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Unwritable {
    #[error("an IDS needs at least one specification")]
    NoSpecification,
    #[error("an applicability needs at least one facet")]
    EmptyApplicability,
    #[error("an applicability holds at most one entity facet")]
    SecondEntity,
    #[error("a prohibited specification has no requirements")]
    ProhibitedWithRequirements,
    #[error("in IDS 1.0 no {facet} facet can be {}", cardinality.name())]
    Cardinality {
        facet: &'static str,
        cardinality: Cardinality,
    },
    #[error(
        "a partOf of IDS 1.0 cannot name just {}: it takes all six relations, voids and fills \
         together, or one of the other four",
        .0.keywords()
    )]
    Relations(Relations),
    #[error("XML cannot hold the character {0:?}, which a value needs")]
    Character(char),
}

/// Whether a partOf of IDS 1.0 can allow exactly these relations.
pub fn can_name(relations: Relations) -> bool {
    relations == Relations::ALL || PartOfFacet::RELATIONS.contains(&relations)
}

impl Document {
    /// The text of the file, to be saved as UTF-8.
    pub fn to_xml(&self) -> Result<String, Unwritable> {
        if self.specifications.is_empty() {
            return Err(Unwritable::NoSpecification);
        }
        let mut xml = Writer::default();
        xml.line(r#"<?xml version="1.0" encoding="UTF-8"?>"#);
        let namespaces = [
            ("xmlns", IDS_NAMESPACE),
            ("xmlns:xs", XS_NAMESPACE),
            ("xmlns:xsi", XSI_NAMESPACE),
            ("xsi:schemaLocation", SCHEMA_LOCATION),
        ];
        xml.open("ids", &namespaces);
        xml.open("info", &[]);
        xml.text_element("title", &self.title);
        if let Some(description) = &self.description {
            xml.text_element("description", description);
        }
        xml.close();
        xml.open("specifications", &[]);
        for specification in &self.specifications {
            xml.specification(specification)?;
        }
        xml.close();
        xml.close();
        Ok(xml.text)
    }
}

impl Facet {
    /// The facet's place in the sequence that the IDS schema gives an applicability.
    fn rank(&self) -> u8 {
        match self {
            Self::Entity(_) => 0,
            Self::PartOf { .. } => 1,
            Self::Attribute { .. } => 2,
        }
    }
}

#[derive(Default)]
struct Writer {
    text: String,
    /// The elements that are not closed yet, from the root down.
    open: Vec<&'static str>,
}

impl Writer {
    fn specification(&mut self, specification: &Specification) -> Result<(), Unwritable> {
        let is_declared = |version: &Version| {
            specification.versions.is_empty() || specification.versions.contains(version)
        };
        let versions = Version::ALL.into_iter().filter(is_declared);
        let versions = versions.map(Version::name).collect::<Vec<_>>().join(" ");
        let mut attributes = vec![("name", &*specification.name), ("ifcVersion", &versions)];
        if let Some(description) = &specification.description {
            attributes.push(("description", description));
        }
        self.open("specification", &attributes);
        self.applicability(specification)?;
        if !specification.requirements.is_empty() {
            if specification.cardinality == Cardinality::Prohibited {
                return Err(Unwritable::ProhibitedWithRequirements);
            }
            self.open("requirements", &[]);
            for requirement in &specification.requirements {
                self.facet(&requirement.facet, Some(requirement.cardinality))?;
            }
            self.close();
        }
        self.close();
        Ok(())
    }

    fn applicability(&mut self, specification: &Specification) -> Result<(), Unwritable> {
        let mut facets: Vec<_> = specification.applicability.iter().collect();
        facets.sort_by_key(|facet| facet.rank());
        match facets[..] {
            [] => return Err(Unwritable::EmptyApplicability),
            [_, Facet::Entity(_), ..] => return Err(Unwritable::SecondEntity),
            _ => {}
        }
        self.open("applicability", &specification.cardinality.occurs());
        for facet in facets {
            self.facet(facet, None)?;
        }
        self.close();
        Ok(())
    }

    /// A facet of an applicability has no cardinality.
    fn facet(&mut self, facet: &Facet, cardinality: Option<Cardinality>) -> Result<(), Unwritable> {
        let refusal = |facet, cardinality| Err(Unwritable::Cardinality { facet, cardinality });
        let mut attributes = Vec::new();
        if let Some(cardinality) = cardinality {
            attributes.push(("cardinality", cardinality.name()));
        }
        match facet {
            Facet::Entity(entity) => match cardinality {
                None | Some(Cardinality::Required) => self.entity(entity)?,
                Some(other) => return refusal("entity", other),
            },
            Facet::PartOf { relations, whole } => {
                if cardinality == Some(Cardinality::Optional) {
                    return refusal("partOf", Cardinality::Optional);
                }
                if !can_name(*relations) {
                    return Err(Unwritable::Relations(*relations));
                }
                let keywords = relations.keywords();
                if *relations != Relations::ALL {
                    attributes.insert(0, ("relation", &keywords));
                }
                self.open("partOf", &attributes);
                self.entity(whole)?;
                self.close();
            }
            Facet::Attribute { name, values } => {
                self.open("attribute", &attributes);
                self.parameter("name", std::slice::from_ref(name))?;
                if !values.is_empty() {
                    self.parameter("value", values)?;
                }
                self.close();
            }
        }
        Ok(())
    }

    fn entity(&mut self, entity: &Entity) -> Result<(), Unwritable> {
        let classes = entity.classes.iter();
        let classes: Vec<_> = classes.map(|class| class.to_ascii_uppercase()).collect();
        self.open("entity", &[]);
        self.parameter("name", &classes)?;
        if let Some(predefined_type) = &entity.predefined_type {
            self.parameter("predefinedType", std::slice::from_ref(predefined_type))?;
        }
        self.close();
        Ok(())
    }

    /// With no values, the parameter allows any.
    fn parameter(&mut self, name: &'static str, values: &[String]) -> Result<(), Unwritable> {
        let mut characters = values.iter().flat_map(|value| value.chars());
        if let Some(character) = characters.find(|&character| !markup::can_hold(character)) {
            return Err(Unwritable::Character(character));
        }
        if let [only] = values {
            let value = markup::escaped(only);
            self.line(&format!(
                "<{name}><simpleValue>{value}</simpleValue></{name}>"
            ));
            return Ok(());
        }
        self.open(name, &[]);
        self.open("xs:restriction", &[("base", "xs:string")]);
        if values.is_empty() {
            self.line(r#"<xs:pattern value=".*"/>"#);
        }
        for value in values {
            let value = markup::escaped(value);
            self.line(&format!(r#"<xs:enumeration value="{value}"/>"#));
        }
        self.close();
        self.close();
        Ok(())
    }

    fn text_element(&mut self, name: &str, text: &str) {
        self.line(&format!("<{name}>{}</{name}>", markup::escaped(text)));
    }

    fn open(&mut self, name: &'static str, attributes: &[(&str, &str)]) {
        self.line(&format!("<{name}{}>", markup::attributes(attributes)));
        self.open.push(name);
    }

    fn close(&mut self) {
        if let Some(name) = self.open.pop() {
            self.line(&format!("</{name}>"));
        }
    }

    fn line(&mut self, line: &str) {
        self.text += &"  ".repeat(self.open.len());
        self.text += line;
        self.text.push('\n');
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ids;
    use crate::input::Input;
    use crate::schema::Relation;

    fn entity(classes: &[&str]) -> Entity {
        Entity {
            classes: classes.iter().map(|&class| class.to_owned()).collect(),
            predefined_type: None,
        }
    }

    fn named(value: &str) -> Facet {
        Facet::Attribute {
            name: "Name".to_owned(),
            values: vec![value.to_owned()],
        }
    }

    fn part_of(relations: Relations, cardinality: Cardinality) -> Requirement {
        let whole = entity(&[]);
        let facet = Facet::PartOf { relations, whole };
        Requirement { facet, cardinality }
    }

    fn document(applicability: Vec<Facet>, requirement: Requirement) -> Document {
        Document {
            title: "Doors & <windows>".to_owned(),
            description: None,
            specifications: vec![Specification {
                name: "A \"door\"\nin a wall".to_owned(),
                description: Some("14 of 14".to_owned()),
                versions: vec![Version::Ifc4, Version::Ifc4],
                cardinality: Cardinality::Optional,
                applicability,
                requirements: vec![requirement],
            }],
        }
    }

    #[test]
    fn what_is_written_is_read_back_with_no_problem() {
        let value = " a\t<b> & \"c\"\r\n";
        let doors = Facet::Entity(entity(&["IfcDoor", "IfcWindow"]));
        let requirement = part_of(Relations::OPENINGS, Cardinality::Prohibited);
        let xml = document(vec![named(value), doors], requirement).to_xml();
        let read = ids::Document::read(Input::bytes("test.ids", xml.unwrap())).unwrap();

        let specification = &read.specifications[0];
        assert_eq!(read.problems, []);
        assert_eq!(specification.problems, []);
        assert_eq!(read.title.as_deref(), Some("Doors & <windows>"));
        assert_eq!(specification.name, "A \"door\"\nin a wall");
        assert_eq!(specification.cardinality, Cardinality::Optional);
        assert!(specification.applicability[1].meaning.contains(value));
        let requirement = &specification.requirements[0];
        assert_eq!(requirement.cardinality, Cardinality::Prohibited);
    }

    #[test]
    fn what_the_ids_schema_cannot_hold_is_refused() {
        let fills = Relations::of(&[Relation::Fills]);
        let by_fills = part_of(fills, Cardinality::Required);
        assert_eq!(
            document(vec![named("A")], by_fills).to_xml(),
            Err(Unwritable::Relations(fills))
        );

        let by_any = part_of(Relations::ALL, Cardinality::Required);
        assert_eq!(
            document(vec![named("\u{1}")], by_any.clone()).to_xml(),
            Err(Unwritable::Character('\u{1}'))
        );

        let walls = Facet::Entity(entity(&["IfcWall"]));
        assert_eq!(
            document(vec![walls.clone(), walls], by_any).to_xml(),
            Err(Unwritable::SecondEntity)
        );
    }
}
