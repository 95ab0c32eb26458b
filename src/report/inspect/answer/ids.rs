//! A question as the specification that fails exactly the elements found.
//!
//! An element is found if it meets every condition, but fails a specification if it misses any one
//! requirement. So the specification has at most one requirement, and all else selects.

use std::collections::BTreeSet;

use super::sentence::{self, Verbs};
use crate::codes::ErrorCode;
use crate::error::Error;
use crate::explore::find::answer::Answer;
use crate::explore::find::question::{Direction, Test};
use crate::explore::find::selector::{ClassChoice, Selector};
use crate::explore::versions;
use crate::ids::{Cardinality, write};
use crate::options::Containment;
use crate::phrase::joined;
use crate::report::inspect::link;
use crate::schema::Version;

const USE_FIND: &str = "ask with `find` itself; --format json or csv lists what it finds";

impl Answer {
    /// The text of an IDS 1.0 file whose one specification fails exactly the elements found, when
    /// it is checked with no options. Subclasses that the query took in are listed.
    ///
    /// # Errors
    /// If IDS 1.0 cannot say what was asked. The message tells why.
    pub fn to_ids(&self) -> Result<String, Error> {
        let specification = self.specification()?;
        let document = write::Document {
            title: specification.name.clone(),
            description: None,
            specifications: vec![specification],
        };
        document.to_xml().map_err(|unwritable| {
            let help = match unwritable {
                write::Unwritable::Relations(_) => {
                    "give no --relation, or one, or --relation voids --relation fills"
                }
                _ => USE_FIND,
            };
            refusal(unwritable.to_string(), help)
        })
    }

    fn specification(&self) -> Result<write::Specification, Error> {
        self.refuse_what_no_facet_says()?;
        let question = &self.question;
        let (not_in, mut selecting): (Vec<_>, Vec<_>) =
            question.tests.iter().partition(|test| test.is_negated);

        let mut requirements = Vec::new();
        let name = if !not_in.is_empty() {
            // To be in none of several wholes is to miss the requirement to be in any of them.
            requirements.push(self.requirement(&not_in, Cardinality::Required)?);
            let wholes: Vec<_> = not_in
                .iter()
                .map(|test| sentence::noun(&test.selector))
                .collect();
            format!(
                "Every {} is {} an {}",
                self.subject(&selecting),
                link::phrase(question.relations),
                joined(&wholes, "or")
            )
        } else if let Some(last) = selecting.pop() {
            requirements.push(self.requirement(&[last], Cardinality::Prohibited)?);
            let clause = sentence::clause(last, false, question.relations, Verbs::SINGULAR);
            format!("No {} {clause}", self.subject(&selecting))
        } else {
            format!("There is no {}", self.subject(&[]))
        };

        let mut applicability = self.selecting_facets()?;
        for test in selecting {
            applicability.push(self.part_of(&[test])?);
        }
        let facets = applicability.iter();
        let facets = facets.chain(requirements.iter().map(|required| &required.facet));
        Ok(write::Specification {
            name,
            description: None,
            versions: self.versions(facets),
            // A required specification would also fail a model in which nothing is found.
            cardinality: if requirements.is_empty() {
                Cardinality::Prohibited
            } else {
                Cardinality::Optional
            },
            applicability,
            requirements,
        })
    }

    fn refuse_what_no_facet_says(&self) -> Result<(), Error> {
        for test in &self.question.tests {
            if test.direction == Direction::ToParts {
                let message = "IDS 1.0 can ask for an element's wholes, but not for its parts";
                return Err(refusal(message, USE_FIND));
            }
            if !matches!(test.selector, Selector::Classes { name: None, .. }) {
                let message = "IDS 1.0 knows a whole only by its class and predefined type, and \
                               not by its name or GlobalId";
                return Err(refusal(message, USE_FIND));
            }
        }
        let reading = self.options.containment;
        if self.question.depends_on_containment() && reading != Containment::Strict {
            let message = "IDS 1.0 cannot say how containment is to be read";
            let help = format!(
                "leave --containment out here, and check the rule with --containment {}",
                reading.name()
            );
            return Err(refusal(message, help));
        }
        Ok(())
    }

    fn subject(&self, selecting: &[&Test]) -> String {
        sentence::subject(&self.question, selecting.iter().copied(), Verbs::SINGULAR)
    }

    /// The facets for the objects that the question looks among.
    fn selecting_facets(&self) -> Result<Vec<write::Facet>, Error> {
        let attribute = |name: &str, value: &str| write::Facet::Attribute {
            name: name.to_owned(),
            values: vec![value.to_owned()],
        };
        let mut facets = Vec::new();
        match &self.question.what {
            Selector::Products(products) => {
                let classes = products.with_subclasses.iter().copied();
                facets.push(write::Facet::Entity(entity(classes, None)?));
            }
            Selector::Classes { choices, name } => {
                facets.push(write::Facet::Entity(self.entity(choices)?));
                if let Some(name) = name {
                    facets.push(attribute("Name", name));
                }
            }
            Selector::GlobalId {
                global_id, classes, ..
            } => {
                if classes.is_empty() {
                    let message = format!("no object has the GlobalId {global_id}");
                    return Err(refusal(message, "check the GlobalId and its letter case"));
                }
                let classes = classes.iter().map(String::as_str);
                facets.push(write::Facet::Entity(entity(classes, None)?));
                facets.push(attribute("GlobalId", global_id));
            }
        }
        Ok(facets)
    }

    fn requirement(
        &self,
        tests: &[&Test],
        cardinality: Cardinality,
    ) -> Result<write::Requirement, Error> {
        let facet = self.part_of(tests)?;
        Ok(write::Requirement { facet, cardinality })
    }

    /// The facet for being part of a whole that any of these tests names.
    fn part_of(&self, tests: &[&Test]) -> Result<write::Facet, Error> {
        let choices = tests.iter().flat_map(|test| test.selector.choices());
        Ok(write::Facet::PartOf {
            relations: self.question.relations,
            whole: self.entity(choices)?,
        })
    }

    fn entity<'c>(
        &self,
        choices: impl IntoIterator<Item = &'c ClassChoice>,
    ) -> Result<write::Entity, Error> {
        let mut classes = BTreeSet::new();
        let mut predefined_types = BTreeSet::new();
        for choice in choices {
            if self.options.subtypes && !choice.with_subclasses.is_empty() {
                classes.extend(choice.with_subclasses.iter().copied());
            } else {
                classes.insert(choice.class.as_str());
            }
            predefined_types.insert(choice.predefined_type.as_deref());
        }
        if predefined_types.len() > 1 {
            let message = "an entity facet of IDS 1.0 cannot give each class a predefined type \
                           of its own";
            return Err(refusal(message, "give all the classes one type, or none"));
        }
        entity(classes, predefined_types.pop_first().flatten())
    }

    fn versions<'f>(&self, facets: impl Iterator<Item = &'f write::Facet>) -> Vec<Version> {
        let mut classes = Vec::new();
        for facet in facets {
            if let write::Facet::Entity(entity) | write::Facet::PartOf { whole: entity, .. } = facet
            {
                classes.extend(entity.classes.iter().map(String::as_str));
            }
        }
        let own = [self.model().0.schema.version];
        match versions::having(&classes, &own) {
            none if none.is_empty() => own.to_vec(),
            some => some,
        }
    }
}

fn entity<'c>(
    classes: impl IntoIterator<Item = &'c str>,
    predefined_type: Option<&str>,
) -> Result<write::Entity, Error> {
    let classes: Vec<_> = classes.into_iter().map(str::to_owned).collect();
    let is_in_a_schema = |class: &str| {
        let mut versions = Version::ALL.iter();
        versions.any(|version| version.schema().class(class).is_some())
    };
    if let Some(unknown) = classes.iter().find(|class| !is_in_a_schema(class)) {
        let message = format!("an IDS cannot name {unknown}, which no IFC schema has");
        return Err(refusal(message, USE_FIND));
    }
    Ok(write::Entity {
        classes,
        predefined_type: predefined_type.map(str::to_owned),
    })
}

fn refusal(message: impl Into<String>, help: impl Into<String>) -> Error {
    Error::new(ErrorCode::QueryNotIds, "--format ids", message, help)
}
