//! A draft in words, and as an IDS.

use super::link;
use crate::codes::ErrorCode;
use crate::error::Error;
use crate::explore::draft::{Draft, DraftRule, KindCount};
use crate::ids::{Cardinality, write};
use crate::phrase::{file_name, joined, listed, number};
use crate::schema::Relations;

/// A title names no more models than this.
const MAX_NAMED_MODELS: usize = 3;

impl Draft {
    /// The rules as the text of an IDS 1.0 file. Each is an optional specification.
    ///
    /// # Errors
    /// If there is no rule, since an IDS needs at least one.
    pub fn to_ids(&self) -> Result<String, Error> {
        let models = self.models().iter();
        let names = models.map(|model| file_name(model.path()).to_owned());
        let names = listed(names, MAX_NAMED_MODELS);
        let document = write::Document {
            title: format!("PartOf rules drafted from {names}"),
            description: Some(self.description()),
            specifications: self.rules().iter().map(specification).collect(),
        };
        document.to_xml().map_err(|unwritable| {
            let message = format!("no partOf rule can be drafted, and {unwritable}");
            let help = "`ids-partof graph` shows what is part of what; try a lower --share";
            Error::new(ErrorCode::IdsNoSpecification, &names, message, help)
        })
    }

    fn description(&self) -> String {
        let followers = if self.share() < 100.0 {
            format!("at least {}% of", self.share())
        } else {
            "all".to_owned()
        };
        format!(
            "Each rule is followed by {followers} the elements that it applies to. Delete the \
             rules that hold only by chance."
        )
    }
}

impl DraftRule {
    /// The rule as a sentence: `Every IfcDoor fills an opening in an IfcWall`.
    pub fn name(&self) -> String {
        let wholes: Vec<_> = self.wholes.iter().map(|whole| whole.name).collect();
        let wholes = joined(&wholes, "or");
        let verb = if self.relations == Relations::OPENINGS {
            "fills an opening in".to_owned()
        } else {
            format!("is {}", link::phrase(self.relations))
        };
        format!("Every {} {verb} an {wholes}", self.parts.name)
    }

    /// The counts behind the rule: `Followed by 22 of 24 IfcWindow when drafted (91%).`
    pub fn description(&self) -> String {
        let mut text = format!(
            "Followed by {} of {} {} when drafted",
            number(self.followed()),
            number(self.parts.count),
            self.parts.name
        );
        if self.followed() < self.parts.count {
            text += &format!(" ({}%)", self.followed() * 100 / self.parts.count);
        }
        if self.wholes.len() > 1 {
            let in_whole =
                |whole: &KindCount| format!("{} in an {}", number(whole.count), whole.name);
            let counts: Vec<_> = self.wholes.iter().map(in_whole).collect();
            text += &format!(": {}", counts.join(", "));
        }
        text + "."
    }
}

fn specification(rule: &DraftRule) -> write::Specification {
    let part_of = write::Facet::PartOf {
        relations: rule.relations,
        whole: entity(&rule.wholes),
    };
    write::Specification {
        name: rule.name(),
        description: Some(rule.description()),
        versions: rule.versions.clone(),
        cardinality: Cardinality::Optional,
        applicability: vec![write::Facet::Entity(entity([&rule.parts]))],
        requirements: vec![write::Requirement {
            facet: part_of,
            cardinality: Cardinality::Required,
        }],
    }
}

fn entity<'a>(kinds: impl IntoIterator<Item = &'a KindCount>) -> write::Entity {
    let classes = kinds.into_iter().flat_map(|kind| &kind.classes);
    write::Entity {
        classes: classes.map(|&class| class.to_owned()).collect(),
        predefined_type: None,
    }
}
