//! The accessors of a reason that give words.

use crate::explore::explanation::{Reason, ReasonData};
use crate::ids::Facet;
use crate::report::words::{self, Listing, facet};
use crate::schema::Schema;

impl<'e> Reason<'e> {
    /// What the specification asks: `must be contained in an IfcBuildingStorey`.
    pub fn rule(self) -> String {
        let specification = self.verdict.specification;
        let applicability = &specification.applicability;
        let schema = self.schema();
        match *self.data {
            ReasonData::NotSelected { facet: index, .. } => {
                let clause = facet::clause(schema, &applicability[index]);
                format!("applies only to what {clause}")
            }
            ReasonData::Prohibited => {
                let subject = facet::subject(schema, applicability, Listing::Brief);
                format!("there must be no {subject}")
            }
            ReasonData::Requirement { index, .. } => {
                let requirement = &specification.requirements[index];
                let predicate = facet::predicate(schema, &requirement.facet, Listing::Brief);
                facet::demand(requirement.cardinality, &predicate.infinitive())
            }
        }
    }

    /// What was found: `it is part of IfcSite "Harbour"`.
    pub fn message(self) -> String {
        let Some(cause) = self.data.cause() else {
            return "it is one".to_owned();
        };
        let element = self.verdict.explanation.element();
        words::statement(element, self.facet(), cause.code, &cause.found[0]).sentence
    }

    /// A change that is known to make the element meet the facet.
    pub fn help(self) -> Option<String> {
        if self.is_met() {
            return None;
        }
        let elements = self.verdict.explanation.element().elements;
        words::cause_help(self.schema(), elements, self.facet()?, self.data.cause()?)
    }

    fn facet(self) -> Option<&'e Facet> {
        let specification = self.verdict.specification;
        match *self.data {
            ReasonData::NotSelected { facet, .. } => Some(&specification.applicability[facet]),
            ReasonData::Prohibited => None,
            ReasonData::Requirement { index, .. } => Some(&specification.requirements[index].facet),
        }
    }

    fn schema(self) -> &'static Schema {
        self.verdict.explanation.model().0.schema
    }
}
