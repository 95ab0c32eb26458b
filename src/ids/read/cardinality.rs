//! Cardinality in each of its spellings: `cardinality`, `use`, and `minOccurs` with `maxOccurs`.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::xml::{Attribute, Element};
use crate::ids::{Cardinality, Level, suggest};

const ALL: [Cardinality; 3] = [
    Cardinality::Required,
    Cardinality::Optional,
    Cardinality::Prohibited,
];

impl Reader {
    pub(super) fn specification_cardinality(
        &mut self,
        specification: &Element,
        applicability: &Element,
    ) -> Cardinality {
        let older = self.older_cardinality(specification, |cardinality| {
            let (least, most) = match cardinality {
                Cardinality::Required => (1, "unbounded"),
                Cardinality::Optional => (0, "unbounded"),
                Cardinality::Prohibited => (0, "0"),
            };
            format!("<applicability minOccurs=\"{least}\" maxOccurs=\"{most}\">")
        });
        let current = self.occurs(applicability);
        self.agreed(specification, older, current)
    }

    pub(super) fn facet_cardinality(&mut self, facet: &Element) -> Cardinality {
        let older = self.older_cardinality(facet, |cardinality| {
            format!("cardinality=\"{}\"", cardinality.name())
        });
        let current = facet
            .attribute("cardinality")
            .and_then(|attribute| self.named_cardinality(attribute));
        self.agreed(facet, older, current)
    }

    fn older_cardinality(
        &mut self,
        element: &Element,
        successor: impl Fn(Cardinality) -> String,
    ) -> Option<Cardinality> {
        let attribute = ["use", "minOccurs", "maxOccurs"]
            .into_iter()
            .find_map(|name| element.attribute(name))?;
        let named = element
            .attribute("use")
            .and_then(|attribute| self.named_cardinality(attribute));
        let counted = self.occurs(element);
        let cardinality = self.agreed(element, named, counted);
        self.older_form(
            &attribute.span,
            &format!("`{}` on <{}>", attribute.name, element.name),
            &successor(cardinality),
        );
        Some(cardinality)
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
            let message = format!(
                "<{}> is given as both {} and {}",
                element.name,
                one.name(),
                other.name()
            );
            self.report(
                Level::Invalid,
                ProblemCode::Cardinality,
                &element.span,
                message,
                "keep one",
            );
        }
        other.or(one).unwrap_or_default()
    }

    fn named_cardinality(&mut self, attribute: &Attribute) -> Option<Cardinality> {
        let written = attribute.value.trim();
        let found = ALL
            .into_iter()
            .find(|cardinality| cardinality.name().eq_ignore_ascii_case(written));
        match found {
            Some(cardinality) => self.spelling(&attribute.span, written, cardinality.name()),
            None => {
                let help = suggest::remedy(
                    written,
                    ALL.map(Cardinality::name),
                    "use required, optional or prohibited",
                );
                self.report(
                    Level::Invalid,
                    ProblemCode::Cardinality,
                    &attribute.span,
                    format!("`{written}` is no cardinality"),
                    help,
                );
            }
        }
        found
    }

    fn occurs(&mut self, element: &Element) -> Option<Cardinality> {
        let mut count = |name| {
            let attribute = element.attribute(name)?;
            let count = match attribute.value.trim() {
                "unbounded" if name == "maxOccurs" => Some(u64::MAX),
                number => number.parse().ok(),
            };
            if count.is_none() {
                let message = format!("`{}` is no value for {name}", attribute.value);
                self.report(
                    Level::Invalid,
                    ProblemCode::Cardinality,
                    &attribute.span,
                    message,
                    "use 0 or 1, or `unbounded` for maxOccurs",
                );
            }
            count
        };
        match (count("minOccurs"), count("maxOccurs")) {
            (None, None) => None,
            (Some(0), Some(0)) => Some(Cardinality::Prohibited),
            (Some(0), _) => Some(Cardinality::Optional),
            (least, most) => {
                if least.unwrap_or(1) > 1
                    || most == Some(0)
                    || most.is_some_and(|most| most > 1 && most < u64::MAX)
                {
                    let message = format!(
                        "IDS counts no elements, so this <{}> is simply required",
                        element.name
                    );
                    let help = "minOccurs and maxOccurs are 1 and unbounded (required), 0 and unbounded (optional), or both 0 (prohibited)";
                    self.report(
                        Level::Doubt,
                        ProblemCode::Occurs,
                        &element.span,
                        message,
                        help,
                    );
                }
                Some(Cardinality::Required)
            }
        }
    }
}
