//! Cardinality in each of its spellings: `cardinality`, `use`, and `minOccurs` with `maxOccurs`.

use super::Reader;
use super::facet::Role;
use crate::codes::ProblemCode;
use crate::ids::fix::{Edit, Fix};
use crate::ids::xml::{Attribute, Element};
use crate::ids::{Cardinality, markup};
use crate::suggest;

/// The attributes that gave a specification or a facet its cardinality before IDS 1.0.
pub const OLDER_ATTRIBUTES: [&str; 3] = ["use", "minOccurs", "maxOccurs"];
pub const OCCURS_HELP: &str = "minOccurs and maxOccurs are 1 and unbounded (required), \
                               0 and unbounded (optional), or both 0 (prohibited)";

const ALL: [Cardinality; 3] = [
    Cardinality::Required,
    Cardinality::Optional,
    Cardinality::Prohibited,
];
const UNBOUNDED: u64 = u64::MAX;

impl Reader<'_> {
    pub(super) fn specification_cardinality(
        &mut self,
        specification: &Element,
        applicability: &Element,
    ) -> Cardinality {
        let older = self.older_cardinality(specification);
        let current = self.occurs(applicability);
        let cardinality = self.agreed(specification, older, current);
        if let Some(first) = older_attributes(specification).next() {
            let occurs = older.unwrap_or_default().occurs();
            let mut edits = self.removals(older_attributes(specification));
            if current.is_none() {
                edits.push(self.editor.add_attributes(applicability, &occurs));
            }
            let what = format!("`{}` on <specification>", first.name);
            let successor = format!("<applicability{}>", markup::attributes(&occurs));
            self.older_form(&first.span, &what, &successor)
                .fixed_by(Fix::new(edits));
        }
        cardinality
    }

    pub(super) fn facet_cardinality(&mut self, facet: &Element, role: Role) -> Cardinality {
        let older = self.older_cardinality(facet);
        let attribute = facet.attribute("cardinality");
        let current = attribute.and_then(|attribute| self.named_cardinality(facet, attribute));
        let cardinality = self.agreed(facet, older, current);

        let has_place = role == Role::Requirement && facet.name != "entity";
        if let Some(older) = older {
            self.older_facet_cardinality(facet, older, has_place);
        }
        if !has_place || !allowed_cardinalities(facet).contains(&cardinality) {
            self.misplaced_cardinality(facet, role, cardinality);
        }
        cardinality
    }

    /// `has_place` is whether IDS 1.0 lets this facet have a cardinality.
    fn older_facet_cardinality(&mut self, facet: &Element, older: Cardinality, has_place: bool) {
        let Some(first) = older_attributes(facet).next() else {
            return;
        };
        let mut edits = self.removals(older_attributes(facet));
        let mut successor = "no cardinality on this facet".to_owned();
        if has_place {
            let name = older.name();
            successor = format!("cardinality=\"{name}\"");
            if facet.attribute("cardinality").is_none() {
                edits[0] = self.editor.replace_attribute(first, "cardinality", name);
            }
        }
        if !allowed_cardinalities(facet).contains(&older) {
            successor = format!("no {} {} facet", older.name(), facet.name);
        }
        let what = format!("`{}` on <{}>", first.name, facet.name);
        let problem = self.older_form(&first.span, &what, &successor);
        if has_place || older == Cardinality::Required {
            problem.fixed_by(Fix::new(edits));
        }
    }

    fn misplaced_cardinality(&mut self, facet: &Element, role: Role, cardinality: Cardinality) {
        let code = ProblemCode::Cardinality;
        let attribute = facet.attribute("cardinality");
        let span = attribute.map_or(&facet.span, |attribute| &attribute.span);
        let message = match role {
            Role::Applicability => "a facet in an applicability selects, and has no cardinality",
            Role::Requirement => "an entity facet has no cardinality in IDS 1.0",
        };
        match (cardinality, role, attribute) {
            (Cardinality::Required, _, Some(attribute)) => {
                let edit = self.editor.remove_attribute(attribute);
                self.flaw(code, span, message, "remove it").fixed_by(edit);
            }
            (Cardinality::Required, _, None) => {}
            (_, Role::Applicability, _) => {
                let help = "move the facet to the requirements: without its cardinality it would \
                            select the elements that meet it";
                self.invalid(code, span, message, help);
            }
            (Cardinality::Optional, Role::Requirement, _) => {
                let message = format!("the {} facet cannot be optional", facet.name);
                self.invalid(code, span, message, "make it required, or remove the facet");
            }
            (Cardinality::Prohibited, Role::Requirement, Some(_)) => {
                let help = "require the classes that are allowed, or select this one in a \
                            prohibited specification";
                self.flaw(code, span, message, help);
            }
            // It is written in an older form, which has been reported.
            (Cardinality::Prohibited, Role::Requirement, None) => {}
        }
    }

    fn removals<'e>(&self, attributes: impl Iterator<Item = &'e Attribute<'e>>) -> Vec<Edit> {
        let removal = |attribute| self.editor.remove_attribute(attribute);
        attributes.map(removal).collect()
    }

    fn older_cardinality(&mut self, element: &Element) -> Option<Cardinality> {
        older_attributes(element).next()?;
        let attribute = element.attribute("use");
        let named = attribute.and_then(|attribute| self.named_cardinality(element, attribute));
        let counted = self.occurs(element);
        Some(self.agreed(element, named, counted))
    }

    fn agreed(
        &mut self,
        element: &Element,
        one: Option<Cardinality>,
        other: Option<Cardinality>,
    ) -> Cardinality {
        if let (Some(one), Some(other)) = (one, other)
            && one != other
        {
            let both = format!("{} and {}", one.name(), other.name());
            let message = format!("<{}> is given as both {both}", element.name);
            self.invalid(ProblemCode::Cardinality, &element.span, message, "keep one");
        }
        other.or(one).unwrap_or_default()
    }

    fn named_cardinality(
        &mut self,
        element: &Element,
        attribute: &Attribute,
    ) -> Option<Cardinality> {
        let written = attribute.value.trim();
        let is_written = |known: &Cardinality| known.name().eq_ignore_ascii_case(written);
        if let Some(cardinality) = ALL.into_iter().find(is_written) {
            self.keyword_attribute(attribute, cardinality.name());
            return Some(cardinality);
        }
        let allowed = allowed_cardinalities(element);
        let otherwise = match allowed {
            [_] => "remove it",
            [_, _] => "use required or prohibited",
            _ => "use required, optional or prohibited",
        };
        let message = format!("`{written}` is no cardinality");
        let help = suggest::remedy(written, allowed.iter().map(|one| one.name()), otherwise);
        self.invalid(ProblemCode::Cardinality, &attribute.span, message, help);
        None
    }

    fn occurs(&mut self, element: &Element) -> Option<Cardinality> {
        let least = self.count(element, "minOccurs");
        let most = self.count(element, "maxOccurs");
        match (least, most) {
            (None, None) => None,
            (Some(0), Some(0)) => Some(Cardinality::Prohibited),
            (Some(0), _) => Some(Cardinality::Optional),
            (None | Some(1), None | Some(1 | UNBOUNDED)) => Some(Cardinality::Required),
            _ => {
                let name = element.name;
                let message =
                    format!("IDS counts no elements, so this <{name}> is simply required");
                self.doubt(ProblemCode::Occurs, &element.span, message, OCCURS_HELP);
                Some(Cardinality::Required)
            }
        }
    }

    fn count(&mut self, element: &Element, name: &str) -> Option<u64> {
        let attribute = element.attribute(name)?;
        let count = match attribute.value.trim() {
            "unbounded" if name == "maxOccurs" => Some(UNBOUNDED),
            number => number.parse().ok(),
        };
        if count.is_none() {
            let message = format!("`{}` is no value for {name}", attribute.value);
            let help = "use 0 or 1, or `unbounded` for maxOccurs";
            self.invalid(ProblemCode::Cardinality, &attribute.span, message, help);
        }
        count
    }
}

fn older_attributes<'e>(element: &'e Element) -> impl Iterator<Item = &'e Attribute<'e>> {
    let names = OLDER_ATTRIBUTES.into_iter();
    names.filter_map(|name| element.attribute(name))
}

/// What IDS 1.0 lets a requirement of this kind be.
fn allowed_cardinalities(element: &Element) -> &'static [Cardinality] {
    match element.name {
        "entity" => &[Cardinality::Required],
        "partOf" => &[Cardinality::Required, Cardinality::Prohibited],
        _ => &ALL,
    }
}
