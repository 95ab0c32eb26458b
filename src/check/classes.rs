//! Which of a model's classes an entity facet names, worked out once for each distinct name.

use std::sync::Arc;

use super::memo::Memo;
use super::selected::Selected;
use crate::ids::{EntityFacet, meaning};
use crate::model::{ClassInstances, Element, Model};
use crate::schema::Alias;

pub struct Classes<'m> {
    pub model: &'m Model,
    /// The key is the meaning of the name, and whether it includes subclasses by itself.
    fits: Memo<(String, bool), Arc<ClassFits>>,
    /// The key is the numbers of the populations.
    instances: Memo<Vec<usize>, Selected>,
}

/// How each class of a model fits one name.
pub struct ClassFits {
    by_population: Vec<ClassFit>,
    /// The matching names that IFC2X3 occurrences go by, if they have the right type object.
    aliases: Vec<&'static Alias>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ClassFit {
    Named,
    /// It would match with `--subtypes`, as a subclass of this class.
    SubclassOf(&'static str),
    Other,
}

impl<'m> Classes<'m> {
    pub fn new(model: &'m Model) -> Self {
        Self {
            model,
            fits: Memo::default(),
            instances: Memo::default(),
        }
    }

    pub fn fits(&self, facet: &EntityFacet) -> Arc<ClassFits> {
        let key = (meaning::constraint(&facet.name), facet.includes_subclasses);
        self.fits.get(key, || {
            let populations = self.model.populations.iter();
            Arc::new(ClassFits {
                by_population: populations.map(|class| class_fit(facet, class)).collect(),
                aliases: facet.aliases(self.model.schema).collect(),
            })
        })
    }

    /// The instances of the populations that pass a test, which is given each with its number.
    pub fn instances_where(&self, test: impl Fn(usize, &ClassInstances) -> bool) -> Selected {
        let mut numbers = Vec::new();
        for (number, population) in self.model.populations.iter().enumerate() {
            if !population.instances.is_empty() && test(number, population) {
                numbers.push(number);
            }
        }
        self.instances.get(numbers.clone(), || {
            let instances = self.model.instances_of(&numbers);
            Selected(instances.into_iter().map(Into::into).collect())
        })
    }

    /// The instances whose class matches, or may go by a matching name.
    pub fn candidates(&self, fits: &ClassFits, subtypes: bool) -> Selected {
        self.instances_where(|number, population| {
            fits.of_population(number).matches(subtypes) || fits.has_alias_for(population)
        })
    }
}

fn class_fit(facet: &EntityFacet, population: &ClassInstances) -> ClassFit {
    let Some(class) = population.class else {
        // The schema lacks this class, so it has a name and no supertypes.
        let is_named = facet.name.matches_text(&population.name);
        return if is_named {
            ClassFit::Named
        } else {
            ClassFit::Other
        };
    };
    if population.instances.is_empty() {
        return ClassFit::Other;
    }
    let is_named = |name: &&&str| facet.name.matches_text(&name.to_ascii_uppercase());
    match class.lineage.iter().rev().find(is_named) {
        Some(&named) if named == class.name || facet.includes_subclasses => ClassFit::Named,
        Some(&named) => ClassFit::SubclassOf(named),
        None => ClassFit::Other,
    }
}

impl ClassFit {
    pub fn matches(self, subtypes: bool) -> bool {
        match self {
            Self::Named => true,
            Self::SubclassOf(_) => subtypes,
            Self::Other => false,
        }
    }
}

impl ClassFits {
    pub fn of_population(&self, number: usize) -> ClassFit {
        self.by_population[number]
    }

    #[inline]
    pub fn of(&self, element: Element) -> ClassFit {
        let by_name = self.by_population[element.population_number()];
        if by_name != ClassFit::Named && self.aliases.iter().any(|alias| goes_by(element, alias)) {
            return ClassFit::Named;
        }
        by_name
    }

    /// Whether the class alone cannot tell if a candidate matches.
    pub fn has_aliases(&self) -> bool {
        !self.aliases.is_empty()
    }

    /// Whether `--subtypes` lets the name match any more classes of the model.
    pub fn has_subclasses(&self) -> bool {
        let mut fits = self.by_population.iter();
        fits.any(|fit| matches!(fit, ClassFit::SubclassOf(_)))
    }

    fn has_alias_for(&self, population: &ClassInstances) -> bool {
        let Some(class) = population.class else {
            return false;
        };
        self.aliases.iter().any(|alias| alias.is_for(class))
    }
}

fn goes_by(element: Element, alias: &Alias) -> bool {
    let has_the_type = |type_object: Element| type_object.is_a(alias.type_class);
    element.class().is_some_and(|class| alias.is_for(class))
        && element.type_object().is_some_and(has_the_type)
}
