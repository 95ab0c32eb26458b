use super::finding::{Code, Judge, Observation};
use crate::ids::EntityFacet;
use crate::model::{ClassInstances, Element, Model};
use crate::schema::Alias;

pub struct EntityJudge<'a> {
    facet: &'a EntityFacet,
    subtypes: bool,
    aliases: Vec<&'static Alias>,
    /// By population, once one of its instances has been seen.
    by_name: Vec<Option<ClassFit>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ClassFit {
    Matches,
    /// It would match with `--subtypes`.
    Subclass,
    Other,
}

impl<'a> EntityJudge<'a> {
    pub fn new(model: &Model, facet: &'a EntityFacet, subtypes: bool) -> Self {
        Self {
            facet,
            subtypes,
            aliases: facet.aliases(model.schema).collect(),
            by_name: vec![None; model.populations.len()],
        }
    }

    /// False if no instance of the population can match, even as a subclass.
    pub fn may_fit(&self, population: &ClassInstances) -> bool {
        match population.class {
            Some(class) => {
                self.facet.names(class, true)
                    || self.aliases.iter().any(|alias| alias.is_for(class))
            }
            None => self.facet.name.matches_text(&population.name),
        }
    }

    #[inline]
    pub fn class_fit(&mut self, element: Element) -> ClassFit {
        let by_name =
            *self.by_name[element.population_number()].get_or_insert_with(|| {
                match element.class() {
                    Some(class) if self.facet.names(class, self.subtypes) => ClassFit::Matches,
                    Some(class) if self.facet.names(class, true) => ClassFit::Subclass,
                    None if self.facet.name.matches_text(element.class_name()) => ClassFit::Matches,
                    _ => ClassFit::Other,
                }
            });
        let goes_by = |alias: &&Alias| {
            element.class().is_some_and(|class| alias.is_for(class))
                && element
                    .type_object()
                    .is_some_and(|type_object| type_object.is_a(alias.type_class))
        };
        if by_name != ClassFit::Matches && self.aliases.iter().any(goes_by) {
            ClassFit::Matches
        } else {
            by_name
        }
    }

    pub fn has_predefined_type(&self, element: Element) -> bool {
        self.facet.predefined_type.as_ref().is_none_or(|wanted| {
            let matches = |name: &str| wanted.matches_text(name);
            element.predefined_type().is_some_and(|found| {
                matches(&found.item) || found.custom.as_deref().is_some_and(matches)
            })
        })
    }
}

impl Judge for EntityJudge<'_> {
    fn observe(&mut self, element: Element) -> Observation {
        match self.class_fit(element) {
            ClassFit::Matches if self.has_predefined_type(element) => {
                Observation::witness(Code::EntityProhibited.alone())
            }
            ClassFit::Matches => Observation::conflict(Code::EntityPredefinedType.alone()),
            ClassFit::Subclass => Observation::conflict(Code::EntitySubclass.alone()),
            ClassFit::Other => Observation::conflict(Code::EntityClass.alone()),
        }
    }
}
