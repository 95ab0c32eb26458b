//! Whether a partOf's relations can start at the applicable classes and end at its whole.

use super::{Audit, Objection};
use crate::ids::{Level, PartOfFacet, Span};
use crate::options::{Containment, Options};
use crate::schema::{Class, Relations};

impl Audit<'_> {
    pub(super) fn part_of(&mut self, facet: &PartOfFacet, span: &Span, if_impossible: Level) {
        let relations = facet.relations;
        let options = self.options;
        // The wider readings of containment start by other relations too.
        let is_widened =
            relations == Relations::CONTAINMENT && options.containment != Containment::Strict;
        let can_be_part =
            |class: &Class| relations.iter().any(|relation| relation.admits_part(class));
        if !is_widened && self.no_applicable_class(can_be_part) {
            self.raise(Objection::NoClassIsPart(relations), if_impossible, span);
        }

        let Some(whole) = &facet.whole else { return };
        self.entity(whole, span, Level::Flaw);
        let classes = whole.classes(self.schema, options.subtypes);
        let is_reachable = |class: &Class| can_lead_to(relations, class, options);
        if classes.iter().any(|class| is_reachable(class)) {
            let mut listed = whole.listed_classes(self.schema);
            if let Some(idle) = listed.find(|class| !class.is_abstract && !is_reachable(class)) {
                let objection = Objection::unreachable_whole(relations, idle);
                self.raise(objection, Level::Doubt, span);
            }
        } else if let Some(first) = classes.first() {
            let objection = Objection::unreachable_whole(relations, first);
            self.raise(objection, if_impossible, span);
        }
    }
}

/// Whether a search by these relations can end at an instance of the class.
pub fn can_lead_to(relations: Relations, whole: &Class, options: &Options) -> bool {
    let climbs_to_project =
        relations == Relations::CONTAINMENT && options.containment == Containment::Spatial;
    relations
        .iter()
        .any(|relation| relation.admits_whole(whole))
        || (climbs_to_project && whole.is_a("IfcProject"))
}
